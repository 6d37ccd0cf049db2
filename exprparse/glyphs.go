package exprparse

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// lookalikes are what word processors and PDFs put in place of ASCII.
var lookalikes = map[rune]string{
	'-': "−–—‐‑‒―˗", '*': "·⋅∙•×∗✕⨯⋆\u2062", '/': "÷∕⁄", '^': "ˆ", '|': "∣│", '~': "¬",
	'\'': "’‘′´`ʹʼ˙\u0307", '"': "″”“ʺ¨\u0308", '≤': "⩽≦", '≥': "⩾≧", '=': "≔",
	'd': "∂", 'Δ': "∆", '(': "⟨〖", ')': "⟩〗", '\n': "\r\u0085\u2028\u2029",
}

var plainGlyphs = func() map[rune]rune {
	plain := map[rune]rune{}
	for to, from := range lookalikes {
		for _, r := range from {
			plain[r] = to
		}
	}
	return plain
}()

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵝᵞᵟᶿᵠ"
	dotAbove     = '\u0307'
	twoDotsAbove = '\u0308'
)

// A glyph is a character in its plainest form. One typed character may give several.
type glyph struct {
	r        rune
	column   int
	raised   bool // it was a superscript
	fraction bool // it was part of a character such as ½
}

// glyphsOf undoes typography: italics, full width, ligatures, subscripts, curly quotes, ẋ.
func glyphsOf(text string) []glyph {
	runes := []rune(text)
	glyphs := make([]glyph, 0, len(runes))
	for column, r := range runes {
		g := glyph{r: r, column: column}
		if r <= unicode.MaxASCII && r != '\r' {
			glyphs = append(glyphs, g)
			continue
		}
		inWord := column+1 < len(runes) && unicode.IsLetter(runes[column+1])
		plain := plainForm(r, inWord)
		g.raised = strings.ContainsRune(superscripts, r)
		g.fraction = unicode.Is(unicode.No, r) && strings.ContainsRune(plain, '⁄')
		for _, g.r = range plain {
			if p, ok := plainGlyphs[g.r]; ok {
				g.r = p
			}
			glyphs = append(glyphs, g)
		}
	}
	// Some PDFs give the dot of ẋ before its letter.
	for i := len(glyphs) - 2; i >= 0; i-- {
		a, b := &glyphs[i], &glyphs[i+1]
		if r := runes[a.column]; (r == '˙' || r == '¨') && unicode.IsLetter(b.r) && (i == 0 || !unicode.IsLetter(glyphs[i-1].r)) {
			a.r, b.r = b.r, a.r
		}
	}
	return glyphs
}

func plainForm(r rune, inWord bool) string {
	if _, ok := plainGlyphs[r]; ok {
		return string(r)
	}
	if unicode.Is(unicode.Cf, r) {
		return "" // zero-width spaces, byte-order marks and the like
	}
	// ẋ and ẍ are derivatives, but the ö within a word is a letter.
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && (parts[1] == dotAbove || parts[1] == twoDotsAbove && !inWord) {
		return string(parts)
	}
	return norm.NFKC.String(string(r))
}

// greekLetters is in Unicode's order from α, which has two sigmas.
var greekLetters = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda
	mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega`)

// Canonical returns one spelling for all the ways to write a name:
// μ, µ and mu are the same name, and so are x1, x_1 and x₁.
func Canonical(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r == '_' || r > unicode.MaxASCII }) {
		return name
	}
	var b strings.Builder
	runes := []rune(norm.NFKC.String(name))
	for i, r := range runes {
		switch {
		case 'α' <= r && r <= 'ω':
			b.WriteString(greekLetters[r-'α'])
		case 'Α' <= r && r <= 'Ω':
			word := greekLetters[r-'Α']
			b.WriteString(strings.ToUpper(word[:1]) + word[1:])
		case r == '_' && i > 0 && unicode.IsLetter(runes[i-1]) && i+1 < len(runes) && isDigit(runes[i+1]):
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// isGreek reports whether name is one Greek letter, as a symbol or spelled out.
func isGreek(name string) bool {
	name = strings.ToLower(Canonical(name))
	return name == "eps" || slices.Contains(greekLetters, name)
}

// isOneSymbol reports whether name is what a textbook prints as one letter, perhaps with an index.
func isOneSymbol(name string) bool {
	name = strings.TrimRight(name, "0123456789_")
	return len([]rune(name)) == 1 || isGreek(name)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
