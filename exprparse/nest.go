package exprparse

import "slices"

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "|": "|"}

var comparisons = []string{"<", "<=", ">", ">=", "==", "!="}

// nest pairs brackets and bars into groups, and joins primes and LaTeX commands to their operands.
func nest(line *line, tokens []token) ([]token, error) {
	open := []token{{}} // the groups being filled, innermost last
	compared := false
	for i := 0; i < len(tokens); i++ {
		t, top := tokens[i], &open[len(open)-1]
		last := tokenAt(top.inner, len(top.inner)-1)
		afterOperand := last.isOperand() || last.is("'") || last.is(`"`)
		compared = compared || slices.ContainsFunc(comparisons, t.is)
		switch {
		case (t.is(`"`) || t.is("'")) && !afterOperand:
			return nil, line.errorf(t.at, "text in quotation marks is not a number; leave the marks out")
		case t.is("|") && top.text != "|" && afterOperand && compared && tokenAt(tokens, i+1).is("|"):
			t.text = "or"
			top.inner = append(top.inner, t)
			i++
		case t.is(")") || t.is("]") || t.is("}") || t.is("|") && top.text == "|" && afterOperand:
			if err := checkCloser(line, *top, t); err != nil {
				return nil, err
			}
			group := *top
			group.kind, group.end, group.inner = groupToken, t.end, joinMarks(group.inner)
			open = open[:len(open)-1]
			open[len(open)-1].inner = append(open[len(open)-1].inner, group)
		case t.kind == operatorToken && closers[t.text] != "":
			if len(open) > maxDepth {
				return nil, line.errorf(t.at, "brackets are nested deeper than the limit of %d", maxDepth)
			}
			open = append(open, t)
		default:
			top.inner = append(top.inner, t)
		}
	}
	if len(open) > 1 {
		return nil, unclosed(line, open[len(open)-1])
	}
	return joinMarks(open[0].inner), nil
}

func checkCloser(line *line, opener, closer token) error {
	switch {
	case closers[opener.text] == closer.text:
		return nil
	case opener.kind == noToken:
		return line.errorf(closer.at, "this %s closes a bracket that was never opened", closer.text)
	case opener.text == "|":
		return unclosed(line, opener)
	}
	return line.errorf(closer.at, "this %s does not match the bracket %s before it", closer.text, opener.text)
}

func unclosed(line *line, opener token) error {
	if opener.text == "|" {
		return line.errorf(opener.at, "this bar is never closed; an absolute value is |x| or abs(x)")
	}
	return line.errorf(opener.at, "this bracket is never closed: a %s is missing", closers[opener.text])
}

var (
	primeOrders = map[string]int{"'": 1, `"`: 2}
	dotOrders   = map[string]int{`\dot`: 1, `\ddot`: 2}
)

// joinMarks reads x', x(t)', \dot{x} and \frac{a}{b}, and puts a ^ before each superscript.
func joinMarks(tokens []token) []token {
	var out []token
	for i := 0; i < len(tokens); i++ {
		t, next, n := tokens[i], tokenAt(tokens, i+1), len(out)
		last := tokenAt(out, n-1)
		switch primes := primeOrders[t.text]; {
		case primes > 0 && last.kind == nameToken:
			out[n-1].order += primes
			out[n-1].end = t.end
		case primes > 0 && last.content().isPlainName() && tokenAt(out, n-2).kind == nameToken:
			out[n-2].order += primes
		case dotOrders[t.text] > 0 && (next.isPlainName() || next.content().isPlainName()):
			t.kind, t.order, t.text, t.end = nameToken, dotOrders[t.text], unwrap(next).text, next.end
			out = append(out, t)
			i++
		case (t.is(`\frac`) || t.is(`\dfrac`)) && next.isBracketed() && tokenAt(tokens, i+2).isBracketed():
			bar := token{kind: operatorToken, text: "/", at: t.at}
			t.kind, t.text, t.inner, t.end = groupToken, "{", []token{next, bar, tokens[i+2]}, tokens[i+2].end
			out = append(out, t)
			i += 2
		case t.kind == groupToken && t.text == "^":
			out = append(out, token{kind: operatorToken, text: "^", at: t.at, end: t.at}, t)
		default:
			out = append(out, t)
		}
	}
	return out
}

// unwrap takes a lone token out of its brackets.
func unwrap(t token) token {
	if inner := t.content(); inner.kind != noToken {
		return inner
	}
	return t
}
