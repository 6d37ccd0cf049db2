package exprparse

type tokenKind uint8

const (
	noToken tokenKind = iota
	numberToken
	nameToken
	operatorToken // also brackets until they are paired, and separators
	groupToken    // text is the opening bracket, "|" for bars, or "^" for a superscript
)

type token struct {
	kind    tokenKind
	text    string
	at, end int  // columns
	spaced  bool // a space comes before it

	number float64
	order  int     // of a name: how many times it is differentiated
	by     string  // and with respect to what, if that is written
	inner  []token // of a group
}

func (t token) is(operator string) bool { return t.kind == operatorToken && t.text == operator }
func (t token) isPlainName() bool       { return t.kind == nameToken && t.order == 0 }
func (t token) isBracketed() bool       { return t.kind == groupToken && t.text != "|" && t.text != "^" }
func (t token) isOperand() bool         { return t.kind != noToken && t.kind != operatorToken }

// content returns the only token in a pair of brackets, or no token.
func (t token) content() token {
	if t.kind == groupToken && t.text != "|" && len(t.inner) == 1 {
		return t.inner[0]
	}
	return token{}
}

// tokenAt returns no token outside the list, which spares patterns their bounds checks.
func tokenAt(tokens []token, i int) token {
	if i < 0 || i >= len(tokens) {
		return token{}
	}
	return tokens[i]
}
