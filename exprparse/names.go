package exprparse

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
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
		if last, next := found[len(found)-1], tokenAt(tokens, i+1); last.isVariable() && !n.isTime(last.text) && next.isBracketed() {
			if argument := next.content(); argument.isPlainName() && n.isTime(argument.text) {
				i++ // x(t) is x
			} else if err := n.checkVariableCall(last.token, next); err != nil {
				return nil, err
			}
		}
	}
	return terms, nil
}

func (n *normaliser) isTime(name string) bool {
	return n.scope.Time != "" && Canonical(name) == Canonical(n.scope.Time)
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
	// Acos(t) and acos(t) may be an amplitude and a cosine.
	if first, tail := t.text[:1], t.text[1:]; builtins[tail] != nil {
		_, declared := n.declared(first, 0)
		if declared && first == "A" {
			return term{}, false
		}
		if declared || first == "A" {
			n.note("%s is read as the inverse function; for a product write %s*%s", t.text, first, tail)
		}
	}
	return term{t, meaning{builtin: b}}, true
}

// product splits a name such as xy or xsin into the fewest known names. It gives nil if there is no way.
func (n *normaliser) product(t, next token) ([]term, error) {
	if isGreek(t.text) {
		return nil, nil
	}
	letters := []rune(t.text)
	best := make([][]term, len(letters)+1) // for each tail of the name
	rival := make([][]term, len(letters)+1)
	best[len(letters)] = []term{}
	for from := len(letters) - 1; from >= 0; from-- {
		for to := len(letters); to > from; to-- {
			if best[to] == nil {
				continue
			}
			p, ok := n.piece(t, letters, from, to, next)
			switch split := append([]term{p}, best[to]...); {
			case !ok:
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

// unknown records a name without a value and lets reading go on, so that all such names are found.
func (n *normaliser) unknown(t, before, next token) ([]term, error) {
	if coefficient, rest, ok := n.coefficientOf(t, next); ok && (t.order > 0 || !before.is("*") && !next.is("*")) {
		n.lack(coefficient, "")
		return append([]term{{coefficient, meaning{value: standIn}}}, rest...), nil
	}
	if t.order > 0 {
		return nil, n.errorf(t, "%s%s is not the derivative of a variable that can be used here", t.text, strings.Repeat("'", t.order))
	}
	if next.isBracketed() && !next.spaced {
		if err := n.checkUnknownCall(t, next); err != nil {
			return nil, err
		}
	}
	hint := ""
	base := strings.TrimRight(t.text, "0123456789")
	if m, _ := n.declared(base, 0); m.isVariable() && len(t.text) == len(base)+1 && t.text[len(base)] >= '2' {
		hint = base + "^" + t.text[len(base):] // a PDF has lost the superscript
	} else {
		hint = nearest(t.text, n.scope.spellings)
	}
	n.lack(t, hint)
	return []term{{t, meaning{value: standIn}}}, nil
}

// standIn takes the place of a name without a value.
var standIn = Parameter(0)

// coefficientOf reads kx as a new name k times variables, and Asin as A times a function.
func (n *normaliser) coefficientOf(t, next token) (coefficient token, rest []term, ok bool) {
	if t.order == 0 && (isOneSymbol(t.text) || nearest(t.text, slices.Collect(maps.Keys(builtins))) != "" && next.isBracketed() && !endsInFunction(t.text)) {
		return token{}, nil, false
	}
	letters := []rune(t.text)
	for cut := len(letters) - 1; cut > 0; cut-- {
		head, tail := t, t
		head.text, head.order = string(letters[:cut]), 0
		tail.text, tail.at, tail.spaced = string(letters[cut:]), min(t.at+cut, t.end-1), false
		if _, known := n.declared(head.text, 0); known || !isOneSymbol(head.text) || !unicode.IsLetter(letters[cut]) {
			continue
		}
		rest, _ = n.product(tail, next)
		if m, known := n.declared(tail.text, tail.order); known {
			rest = []term{{tail, m}}
		} else if b := builtins[tail.text]; b != nil && next.isOperand() {
			rest = []term{{tail, meaning{builtin: b}}}
		}
		if len(rest) > 0 && !slices.ContainsFunc(rest, func(p term) bool { return !p.isVariable() && !p.isFunction() && p.argument == 0 }) {
			return head, rest, true
		}
	}
	return token{}, nil, false
}

// checkUnknownCall tells a misspelt or undefined function from a new parameter before a bracket, as in mu(1 - x).
func (n *normaliser) checkUnknownCall(t, group token) error {
	if isOneSymbol(t.text) && !group.content().isPlainName() && len(splitAt(group.inner, ",")) == 1 {
		return nil
	}
	functions := slices.Sorted(maps.Keys(builtins))
	slices.SortStableFunc(functions, func(a, b string) int { return len(a) - len(b) })
	for _, d := range n.scope.definitions {
		if len(d.arguments) > 0 {
			functions = slices.Insert(functions, 0, d.name)
		}
	}
	if meant := nearest(t.text, functions); meant != "" && !isGreek(t.text) {
		if b := builtins[meant]; b != nil {
			meant = b.name
		}
		return n.errorf(t, "there is no function %s; did you mean %s?", t.text, meant)
	}
	const longestCoefficient = 3 // gNa(v - e) is a product; sigmoid(v - e) is not
	if len([]rune(t.text)) <= longestCoefficient && len(group.inner) > 1 && len(splitAt(group.inner, ",")) == 1 {
		return nil
	}
	return n.errorf(t, "there is no function %s; define it, as in %[1]s(u) = u^2, or write %[1]s*(...) for a product", t.text)
}
