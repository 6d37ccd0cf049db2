package exprparse

import (
	"maps"
	"slices"
)

// A Scope gives names their meanings. Its zero value knows only the built-in names,
// and a declared name hides one of those.
type Scope struct {
	// Time names the independent variable, if there is one: x(t) then means x.
	Time string

	names       map[string]meaning // by canonical name
	shown       map[string]string
	spellings   []string
	definitions []*definition
}

type definition struct {
	name      string
	arguments []string
	body      Formula
}

// Set gives a name a value. A derivative's name ends in primes, as in x'.
func (s *Scope) Set(name string, value *Expr) { s.declare(name, meaning{value: value}) }

// Define gives a name a formula; with arguments, it is a function. Definitions may
// use one another in any order, but not in a circle.
func (s *Scope) Define(name string, arguments []string, body Formula) {
	d := &definition{name, arguments, body}
	s.definitions = append(s.definitions, d)
	s.declare(name, meaning{definition: d})
}

// ShowAs makes readings show a declared name as text.
func (s *Scope) ShowAs(name, text string) { s.shown[Canonical(name)] = text }

func (s *Scope) declare(name string, m meaning) {
	if s.names == nil {
		s.names, s.shown = map[string]meaning{}, map[string]string{}
	}
	s.names[Canonical(name)], s.shown[Canonical(name)] = m, name
	s.spellings = append(s.spellings, name)
}

// Has reports whether name is declared.
func (s *Scope) Has(name string) bool {
	_, ok := s.names[Canonical(name)]
	return ok
}

// Clone returns a copy that can be changed on its own.
func (s *Scope) Clone() *Scope {
	return &Scope{s.Time, maps.Clone(s.names), maps.Clone(s.shown), slices.Clone(s.spellings), slices.Clone(s.definitions)}
}
