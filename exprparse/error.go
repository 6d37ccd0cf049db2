package exprparse

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// An Error is a mistake at a place in typed text.
type Error struct {
	Text    string   // the line as typed
	Line    int      // which of the given texts it is in, from 0
	Column  int      // in runes of Text, from 0
	Message string   // a plain sentence
	Missing []string // every name that lacks a value, if that is the fault
}

func (e *Error) Error() string { return e.Message }

// caretReach is how many characters Caret shows on each side, so that its lines do not wrap.
const caretReach = 36

// Caret returns two lines: the text, safe to print, and a caret under the place.
// A long text is cut down to the part around the place.
func (e *Error) Caret() string {
	text := []rune(Harmless(e.Text))
	column := min(max(e.Column, 0), len(text))
	start := max(0, min(column-caretReach, len(text)-2*caretReach))
	end := min(len(text), start+2*caretReach)
	before, after := string(text[start:column]), string(text[column:end])
	if start > 0 {
		before = "..." + before
	}
	if end < len(text) {
		after += "..."
	}
	return before + after + "\n" + strings.Repeat(" ", uniseg.StringWidth(before)) + "^"
}

// Harmless replaces, rune for rune, whatever a terminal would act on or not show.
func Harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return '?'
		}
		return r
	}, text)
}
