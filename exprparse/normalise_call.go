package exprparse

import (
	"strconv"
	"strings"
)

// call spells out a function with its arguments, and the power of sin²x.
func (n *normaliser) call(c *cursor, f term) error {
	var power []term
	if c.peek(0).is("^") {
		power = []term{c.take(), c.take()}
		if exponent := power[1]; exponent.is("-") || tokenAt(exponent.inner, 0).is("-") {
			return n.errorf(power[0].token, "a negative power of %s is ambiguous: write the inverse function by name, as in asin(x), or 1/%[1]s(x)", f.text)
		}
	}
	name := n.shown(f)
	if f.builtin != nil {
		name = f.builtin.name
		if !strings.ContainsFunc(f.text, func(letter rune) bool { return !n.scope.Has(string(letter)) }) {
			n.note("%s is read as a function; for a product write the * signs", f.text)
		}
	}
	n.words = append(n.words, word{name, f.at, f.meaning})
	var err error
	if c.peek(0).isBracketed() {
		err = n.bracketedArguments(c, f)
	} else {
		err = n.bareArgument(c, f)
	}
	if err != nil || power == nil {
		return err
	}
	if c.peek(0).is("^") {
		return n.errorf(c.peek(0).token, "a second power of %s is ambiguous; add brackets", f.text)
	}
	n.emit("^", power[0].token)
	return n.operand(&cursor{terms: power, next: 1})
}

func (m meaning) arity() int {
	if m.builtin != nil {
		return m.builtin.arity
	}
	return len(m.definition.arguments)
}

func (n *normaliser) bracketedArguments(c *cursor, f term) error {
	group := c.take().token
	arguments := splitAt(group.inner, ",")
	if c.peek(0).is("then") && c.peek(1).isBracketed() && c.peek(2).is("else") && c.peek(3).isBracketed() && f.builtin == builtins["if"] {
		arguments = append(arguments, c.peek(1).inner, c.peek(3).inner)
		c.next += 4
	}
	if len(arguments) > f.arity() {
		for i := range group.inner {
			if isDecimalComma(group.inner, i) {
				return n.line.decimalComma(group.inner, i)
			}
		}
	}
	variadic := f.builtin != nil && f.builtin.variadic
	if len(arguments) < f.arity() || len(arguments) > f.arity() && !variadic {
		wanted := strconv.Itoa(f.arity()) + " arguments"
		if f.arity() == 1 {
			wanted = "1 argument"
		} else if variadic {
			wanted += " or more"
		}
		return n.errorf(f.token, "%s takes %s, not %d", f.text, wanted, len(arguments))
	}
	return n.list(group, arguments)
}

// bareArgument spells out sin x, cos 2ωt, ln|x| and √x. The argument runs
// over factors written without spaces, as far as the next function.
func (n *normaliser) bareArgument(c *cursor, f term) error {
	first := c.peek(0)
	if f.builtin == nil || f.arity() != 1 || f.builtin.name == "not" || !first.isOperand() || first.isFunction() {
		return n.errorf(f.token, "%s is a function and needs its argument in brackets, as in %[1]s(x)", f.text)
	}
	n.emit("(", first.token)
	start := len(n.words)
	isRoot := roots[[]rune(f.text)[0]] != ""
	if first.kind == groupToken {
		err := n.operand(c)
		n.emit(")", first.token)
		return err
	}
	for {
		if err := n.factor(c); err != nil {
			return err
		}
		next := c.peek(0)
		if isRoot || next.kind != nameToken || next.spaced || next.isFunction() {
			break
		}
		n.emit("*", next.token)
	}
	if next := c.peek(0); mayContinueArgument(c.peek(-1), next, isRoot) {
		return n.errorf(next.token, "it is unclear where the argument of %s ends; put it in brackets, as in %[1]s(%s)", f.text, brief(n.words[start:]))
	}
	n.emit(")", first.token)
	return nil
}

// mayContinueArgument finds sin x y, sin x/2, sin 2*x and √2x.
func mayContinueArgument(last, next term, isRoot bool) bool {
	switch {
	case next.isFunction():
		return false
	case isRoot:
		return next.kind == nameToken && !next.spaced
	}
	return next.isOperand() || next.is("/") || next.is("*") && !last.isVariable() && last.argument == 0
}
