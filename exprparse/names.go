package exprparse

import (
	"slices"
	"strconv"
	"strings"
)

// A meaning is what a name or number stands for. At most one field is set.
type meaning struct {
	value      *Expr
	definition *definition
	builtin    *builtin
	argument   int // of the function being defined, counted from 1
}

func (m meaning) isFunction() bool {
	return m.builtin != nil || m.definition != nil && len(m.definition.arguments) > 0
}

func (m meaning) isVariable() bool { return m.value != nil && m.value.varies }

// A term is a token whose meaning is known.
type term struct {
	token
	meaning
}

// declared looks a name up among the arguments, then in the scope.
func (n *normaliser) declared(name string, order int) (meaning, bool) {
	key := Canonical(name) + strings.Repeat("'", order)
	if i := slices.Index(n.arguments, key); i >= 0 {
		return meaning{argument: i + 1}, true
	}
	m, ok := n.scope.names[key]
	return m, ok
}

// resolve gives each token its meaning, and splits names that are products.
func (n *normaliser) resolve(tokens []token) ([]term, error) {
	tokens = foldDerivatives(tokens, func(d token) bool {
		_, isQuotient := n.declared("d"+d.by, 0)
		_, known := n.declared(d.text, d.order)
		return known && !isQuotient && n.isTime(d.by)
	})
	var terms []term
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if t.is("!") && !tokenAt(tokens, i-1).isOperand() {
			terms = append(terms, term{token{kind: nameToken, text: "not", at: t.at}, meaning{builtin: builtins["not"]}})
			continue
		}
		if t.kind != nameToken {
			terms = append(terms, term{token: t})
			continue
		}
		found, err := n.resolveName(tokens, i)
		if err != nil {
			return nil, err
		}
		terms = append(terms, found...)
		if next := tokenAt(tokens, i+1); next.isBracketed() {
			drop, err := n.isTimeArgument(found[len(found)-1], next)
			if err != nil {
				return nil, err
			} else if drop {
				i++
			}
		}
	}
	return terms, nil
}

func (n *normaliser) isTime(name string) bool {
	return n.scope.Time != "" && Canonical(name) == Canonical(n.scope.Time)
}

// isTimeArgument finds the brackets of x(t), which is x. Other brackets after a value are a factor.
func (n *normaliser) isTimeArgument(name term, group token) (bool, error) {
	ofTime := group.content().isPlainName() && n.isTime(group.content().text)
	switch {
	case name.kind != nameToken || name.isFunction() || n.isTime(name.text):
		return false, nil
	case name.isVariable() && !ofTime:
		return false, n.checkVariableCall(name.token, group)
	case !name.isVariable() && ofTime && !group.spaced:
		return false, n.errorf(name.token, "%s(%s) is ambiguous: define the function, as in %[1]s(%[2]s) = sin(%[2]s), or write %[1]s or %[1]s*%[2]s", name.text, group.content().text)
	}
	return name.isVariable(), nil
}

// checkVariableCall refuses x(t-1) and x(2), which look like a delay and an index more than products.
func (n *normaliser) checkVariableCall(x, group token) error {
	shift := tokenAt(group.inner, 1)
	if n.scope.Time == "t" && tokenAt(group.inner, 0).text == "t" && shift.is("-") && len(group.inner) == 3 {
		return n.errorf(group, "this looks like a delay, which is not supported; for a product write %s*(...)", x.text)
	}
	if _, err := strconv.Atoi(group.content().text); err == nil && !group.spaced {
		return n.errorf(group, "%s(%s) looks like an index; give each variable its own name, or write a * for a product", x.text, group.content().text)
	}
	return nil
}

func (n *normaliser) resolveName(tokens []token, i int) ([]term, error) {
	t, next := tokens[i], tokenAt(tokens, i+1)
	if m, ok := n.declared(t.text, t.order); ok {
		if builtinNamed(t.text) != nil && !m.isFunction() && next.isBracketed() && !n.isTime(next.content().text) {
			return nil, n.errorf(t, "%s is both one of your names and a function; rename it, or write %[1]s*(...) for a product", t.text)
		}
		return []term{{t, m}}, nil
	}
	if t.order == 0 {
		if found, ok := n.predefined(t, tokens[i+1:]); ok {
			return []term{found}, nil
		}
	}
	if found, err := n.product(t, next); found != nil || err != nil {
		return found, err
	}
	return n.unknown(t, tokenAt(tokens, i-1), next)
}

// predefined recognises the words of the language.
func (n *normaliser) predefined(t token, rest []token) (term, bool) {
	next := tokenAt(rest, 0)
	if t.text == "and" || t.text == "or" || t.text == "then" || t.text == "else" {
		t.kind = operatorToken
		return term{token: t}, true
	}
	if t.text == "E" && next.is("^") && unwrap(tokenAt(rest, 1)).kind != numberToken {
		t.text = "e" // Mathematica's E^x
	}
	if v, ok := constants[Canonical(t.text)]; ok {
		if t.text == "e" && !next.is("^") {
			n.note("e is Euler's number, 2.718...; give it a value to make it a parameter")
		}
		return term{t, meaning{value: Number(v)}}, true
	}
	b := builtinNamed(t.text)
	if b == nil || !next.isOperand() && !next.is("^") && b.name != strings.ToLower(t.text) && roots[[]rune(t.text)[0]] == "" {
		return term{}, false // an alias such as step is free to be a parameter
	}
	if n.startsWithAmplitude(t.text) {
		return term{}, false
	}
	n.noteInverse(t.text)
	return term{t, meaning{builtin: b}}, true
}

// startsWithAmplitude reports whether a name such as Acos is a declared A times a function.
func (n *normaliser) startsWithAmplitude(function string) bool {
	_, declared := n.declared("A", 0)
	return declared && function[0] == 'A' && builtins[function[1:]] != nil
}

// noteInverse warns where acos may have been meant as a times a cosine.
func (n *normaliser) noteInverse(function string) {
	first, tail := function[:1], function[1:]
	if _, declared := n.declared(first, 0); builtins[tail] != nil && (declared || first == "A") {
		n.note("%s is read as the inverse function; for a product write %s*%s", function, first, tail)
	}
}

// product splits a name such as xy or xsin into the fewest known names. It gives nil if there is no way.
func (n *normaliser) product(t, next token) ([]term, error) {
	const longestProduct = 24 // the work grows with the square of the length
	letters := []rune(t.text)
	if isGreek(t.text) || len(letters) > longestProduct {
		return nil, nil
	}
	best := make([][]term, len(letters)+1) // for each tail of the name
	rival := make([][]term, len(letters)+1)
	best[len(letters)] = []term{}
	for from := len(letters) - 1; from >= 0; from-- {
		for to := len(letters); to > from; to-- {
			if best[to] == nil {
				continue
			}
			p, ok := n.piece(t, letters, from, to, next)
			if !ok {
				continue
			}
			switch split := append([]term{p}, best[to]...); {
			case best[from] == nil || len(split) < len(best[from]):
				best[from], rival[from] = split, nil
				if rival[to] != nil {
					rival[from] = append([]term{p}, rival[to]...)
				}
			case len(split) == len(best[from]):
				rival[from] = split
			}
		}
	}
	if rival[0] != nil {
		return nil, n.errorf(t, "%s is ambiguous: it can mean %s or %s; write the * signs", t.text, starred(best[0]), starred(rival[0]))
	}
	for _, piece := range best[0] {
		if piece.builtin != nil {
			n.noteInverse(piece.text)
		}
	}
	return best[0], nil
}

func starred(terms []term) string {
	var names []string
	for _, t := range terms {
		names = append(names, t.text)
	}
	return strings.Join(names, "*")
}

// piece gives a meaning to part of a name, if it can have one in that place.
func (n *normaliser) piece(whole token, letters []rune, from, to int, next token) (term, bool) {
	text, last := string(letters[from:to]), to == len(letters)
	t := token{kind: nameToken, text: text, at: min(whole.at+from, whole.end-1), spaced: whole.spaced && from == 0}
	if last {
		t.order = whole.order
	}
	if m, ok := n.declared(text, t.order); ok || t.order > 0 {
		return term{t, m}, ok && (!m.isFunction() || last && next.isBracketed())
	}
	if v, ok := constants[Canonical(text)]; ok {
		return term{t, meaning{value: Number(v)}}, text != "e" || last && next.is("^")
	}
	if digits, err := strconv.Atoi(text); err == nil {
		t.kind, t.number = numberToken, float64(digits)
		return term{token: t}, endsInFunction(string(letters[:from])) // sin2x, but not x2
	}
	b := builtinNamed(text)
	if b != nil && n.startsWithAmplitude(text) {
		return term{}, false
	}
	if last {
		return term{t, meaning{builtin: b}}, b != nil && from > 0 && (next.isOperand() || next.is("^"))
	}
	return term{t, meaning{builtin: b}}, b != nil && b.arity == 1 && b.name != "not"
}

func endsInFunction(text string) bool {
	for i := range text {
		if builtinNamed(text[i:]) != nil {
			return true
		}
	}
	return false
}
