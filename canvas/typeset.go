package canvas

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const thinSpace, hairSpace = "\u2009", "\u200a"

// verbatim sets text exactly as it was typed.
func verbatim(text string) richText { return richText(nil).append(shown(text, false), face{}) }

// typeset sets text that may hold formulas as a book would: italic variables,
// Greek letters for their names, raised powers, true minus signs and primes,
// and products without a star where that cannot change their meaning. Nothing
// in the text is markup: what it does not recognise stays as typed.
func typeset(text string) richText {
	t := typesetter{tokens: tokenize(shown(text, false))}
	t.set(0, len(t.tokens), baseline)
	return t.out
}

// tokenize splits text into names, numbers and single characters.
func tokenize(text string) []string {
	var tokens []string
	for text != "" {
		first, n := utf8.DecodeRuneInString(text)
		switch {
		case unicode.IsLetter(first):
			n = len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool {
				return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_'
			}))
		case isNumber(text):
			n = numberLength(text)
		}
		tokens, text = append(tokens, text[:n]), text[n:]
	}
	return tokens
}

func numberLength(text string) int {
	rest := strings.TrimLeft(text, "0123456789.")
	for _, mark := range []string{"e-", "e+", "e"} {
		if exponent, ok := strings.CutPrefix(rest, mark); ok && isNumber(exponent) {
			rest = strings.TrimLeft(exponent, "0123456789")
			break
		}
	}
	return len(text) - len(rest)
}

func isNumber(token string) bool { return token != "" && token[0] >= '0' && token[0] <= '9' }

func isName(token string) bool {
	r, _ := utf8.DecodeRuneInString(token)
	return unicode.IsLetter(r)
}

// symbol splits a name into a single letter and a subscript, as in x, k2, mu or g_Na.
func symbol(name string) (letter rune, sub string, ok bool) {
	stem, sub, found := strings.Cut(name, "_")
	if !found {
		stem = strings.TrimRight(name, "0123456789")
		sub = name[len(stem):]
	} else if sub == "" {
		return 0, "", false
	}
	if letter, size := utf8.DecodeRuneInString(stem); size == len(stem) {
		return letter, sub, unicode.IsLower(letter) || unicode.IsUpper(letter)
	}
	for i := len(greekNames) - 1; i >= 0; i-- { // backwards, to pass over the final sigma
		if stem == greekNames[i] {
			return 'α' + rune(i), sub, true
		}
	}
	return 0, "", false
}

func isSymbol(token string) bool {
	_, _, ok := symbol(token)
	return ok
}

type typesetter struct {
	tokens []string
	out    richText
}

func (t *typesetter) token(i int) string {
	if i < 0 || i >= len(t.tokens) {
		return ""
	}
	return t.tokens[i]
}

func (t *typesetter) set(from, to int, at level) {
	upright := face{level: at}
	for i := from; i < to; i++ {
		token, before, after := t.tokens[i], t.token(i-1), t.token(i+1)
		switch {
		case isName(token):
			t.setName(i, at)
			continue
		case token == "^" && at == baseline:
			if start, end, next := t.exponent(i); next > i {
				t.set(start, end, superscript)
				i = next - 1
				continue
			}
		case token == "*":
			token = t.product(i)
		case token == "-":
			if hyphen := isWord(before) && (isName(after) || isNumber(after)) || isName(before) && isWord(after) && t.token(i+2) != "("; !hyphen {
				token = t.spaced(i, "−", at)
			}
		case token == "+", token == "=":
			token = t.spaced(i, token, at)
		case token == "'" && (before == "'" || isName(before) && !isName(after)):
			token = "′"
			if last := t.out[len(t.out)-1]; last.italic && (unicode.IsUpper(last.char) || strings.ContainsRune(tallLetters, last.char)) {
				token = hairSpace + token
			}
		case isNumber(token):
			if at == baseline && t.setPowerOfTen(i) {
				continue
			}
			token = strings.Replace(token, "-", "−", 1)
		}
		t.out = t.out.append(token, upright)
	}
}

// setPowerOfTen sets 1e4 as 10⁴ and 2e-3 as 2×10⁻³, unless an operator beside it would take only a part.
func (t *typesetter) setPowerOfTen(i int) bool {
	mantissa, power, found := strings.Cut(t.tokens[i], "e")
	exponent, err := strconv.Atoi(power)
	if !found || err != nil || t.token(i+1) == "^" || t.token(i-1) == "^" || t.token(i-2) == "^" || mantissa != "1" && t.followsDivision(i) {
		return false
	}
	if mantissa != "1" {
		t.out = t.out.append(mantissa+"×", face{})
	}
	t.out = t.out.append("10", face{}).append(strings.Replace(strconv.Itoa(exponent), "-", "−", 1), face{level: superscript})
	return true
}

// tallLetters lean into a prime when they are italic.
const tallLetters = "dflβδθ"

// spaced puts spaces round the operator at i if it was typed tight between two operands.
func (t *typesetter) spaced(i int, operator string, at level) string {
	before, after := t.token(i-1), t.token(i+1)
	if at == baseline && (endsOperand(before) || before == "'") && (startsOperand(after) || after == "-") {
		return " " + operator + " "
	}
	return operator
}

func startsOperand(token string) bool { return isName(token) || isNumber(token) || token == "(" }

func endsOperand(token string) bool { return isName(token) || isNumber(token) || token == ")" }

func isWord(token string) bool { return isName(token) && !isSymbol(token) }

func (t *typesetter) setName(i int, at level) {
	name := t.tokens[i]
	letter, sub, ok := symbol(name)
	article := (name == "a" || name == "A") && t.token(i+1) == " " && isName(t.token(i+2))
	suffix := t.token(i-1) == "'" && isName(t.token(i-2))
	// In "dy/dx" the d is part of the formula too.
	differential := len(name) == 2 && name[0] == 'd' && (t.token(i-1) == "/" || t.token(i+1) == "/")
	switch {
	case differential:
		t.out = t.out.append(name, face{italic: true, level: at})
	case name == "sqrt" && t.token(i+1) == "(":
		t.out = t.out.append("√", face{level: at})
	case name == "log10":
		t.out = t.out.append("log", face{level: at}).append("10", face{level: cmp.Or(at, subscript)})
	case !ok || article || suffix || sub != "" && at != baseline:
		t.out = t.out.append(name, face{level: at})
	default:
		t.out = t.out.append(string(letter), face{italic: true, level: at}).append(sub, face{level: subscript})
	}
}

// exponent finds the tokens to raise after the caret at i, and the token after
// them. If next is 0 the power must stay as typed, as a tower of powers does.
func (t *typesetter) exponent(i int) (start, end, next int) {
	start = i + 1
	if t.token(start) == "(" {
		end = t.partner(start, 1)
		start, next = start+1, end+1
	} else {
		end = start
		if t.token(end) == "-" {
			end++
		}
		if !isNumber(t.token(end)) && (!isName(t.token(end)) || t.token(end+1) == "(") {
			return 0, 0, 0
		}
		end, next = end+1, end+1
	}
	base := i - 1
	if t.token(base) == ")" {
		base = t.partner(base, -1)
	}
	if end <= start || base < 0 || t.token(next) == "^" || t.token(base-1) == "^" || slices.Contains(t.tokens[start:end], "^") {
		return 0, 0, 0
	}
	return start, end, next
}

// partner returns the bracket that matches the one at i, searching by step, or -1.
func (t *typesetter) partner(i, step int) int {
	for depth := 0; t.token(i) != ""; i += step {
		switch t.tokens[i] {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			return i
		}
	}
	return -1
}

// product returns what stands for the star at i.
func (t *typesetter) product(i int) string {
	before, after := t.token(i-1), t.token(i+1)
	if !endsOperand(before) || !startsOperand(after) {
		return "*"
	}
	call := isName(after) && t.token(i+2) == "("
	switch {
	// Set side by side, a/b*c would read as a/(bc), and 2*3 as 23.
	case isNumber(after), t.followsDivision(i), isName(before) && !isSymbol(before), isName(after) && !isSymbol(after) && !call:
		return thinSpace + "·" + thinSpace
	case call, after == "e" && isNumber(before):
		return thinSpace
	}
	return ""
}

// followsDivision reports whether the term that holds token i has a division before it.
func (t *typesetter) followsDivision(i int) bool {
	for i--; i >= 0; i-- {
		switch t.tokens[i] {
		case ")":
			i = t.partner(i, -1)
		case "/":
			return true
		case "-":
			if sign := t.token(i - 1); sign != "/" && sign != "^" && sign != "*" {
				return false
			}
		case "+", "=", "(", ",":
			return false
		}
	}
	return false
}
