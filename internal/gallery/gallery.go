// Package gallery holds the built-in examples, each a .rf file under examples/.
package gallery

import (
	"embed"
	"strings"
	"sync"

	"rf/internal/formats"
	"rf/internal/portrait"
)

//go:embed examples
var files embed.FS

// An Example is a portrait with a name for the command line.
type Example struct {
	Name     string
	Group    string
	Document portrait.Document
}

// groups lists the examples in the order of a course.
var groups = []struct{ title, names string }{
	{"Oscillators", "vanderpol"},
}

// All returns every example, group by group.
var All = sync.OnceValue(func() (examples []Example) {
	for _, group := range groups {
		for name := range strings.FieldsSeq(group.names) {
			example, _ := Find(name)
			examples = append(examples, example)
		}
	}
	return examples
})

// Find returns the example of that name, in any case.
func Find(name string) (Example, bool) {
	for _, group := range groups {
		for known := range strings.FieldsSeq(group.names) {
			if strings.EqualFold(known, name) {
				document, err := read(known)
				return Example{known, group.title, document}, err == nil
			}
		}
	}
	return Example{}, false
}

func read(name string) (portrait.Document, error) {
	data, err := files.ReadFile("examples/" + name + ".rf")
	if err != nil {
		return portrait.Document{}, err
	}
	return formats.Decode(name+".rf", data)
}

// Search returns the examples that mention every word of the query, those that do so in their name first.
func Search(query string) []Example {
	var named, others []Example
	for _, e := range All() {
		switch {
		case mentions(e.Name, query):
			named = append(named, e)
		case mentions(e.Name+" "+e.Group+" "+e.Document.Title+" "+e.Document.About, query):
			others = append(others, e)
		}
	}
	return append(named, others...)
}

func mentions(text, query string) bool {
	text = strings.ToLower(text)
	for word := range strings.FieldsSeq(strings.ToLower(query)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}
