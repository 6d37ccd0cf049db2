package exprparse

import (
	"strconv"
	"strings"
	"unicode"
)

// foldDerivatives turns dx/dt, d²x/dt², d/dt x, diff(x, t) and D[x[t], t] into the
// token that x' gives, wherever accept agrees. It does not look inside other brackets.
func foldDerivatives(tokens []token, accept func(token) bool) []token {
	var out []token
	for i := 0; i < len(tokens); {
		d, n := derivativeAt(tokens[i:])
		if n == 0 || !accept(d) {
			d, n = tokens[i], 1
		}
		d.at, d.end, d.spaced = tokens[i].at, tokens[i+n-1].end, tokens[i].spaced
		out = append(out, d)
		i += n
	}
	return out
}

// derivativeAt returns the derivative that tokens start with and its length, or 0.
func derivativeAt(tokens []token) (token, int) {
	if d, ok := derivativeCall(tokens[0], tokenAt(tokens, 1)); ok {
		return d, 2
	}
	d, n := quotientAt(tokens)
	if n > 0 && d.text == "" { // the operator d/dt, whose variable follows
		variable := tokenAt(tokens, n)
		if variable.isBracketed() && len(variable.inner) <= 2 {
			variable = withoutArgument(variable.inner, d.by)
		}
		if !variable.isPlainName() {
			return token{}, 0
		}
		d.text = variable.text
		n++
	}
	return d, n
}

func quotientAt(tokens []token) (token, int) {
	top, order, n := differentialAt(tokens)
	if n > 0 && tokenAt(tokens, n).content().isPlainName() && tokenAt(tokens, n+1).is("/") {
		n++ // dx(t)/dt
	}
	if n == 0 || !tokenAt(tokens, n).is("/") {
		if first := tokens[0]; first.isBracketed() && len(first.inner) > 0 {
			if d, n := quotientAt(first.inner); n == len(first.inner) {
				return d, 1
			}
		}
		return token{}, 0
	}
	by, byOrder, m := differentialAt(tokens[n+1:])
	if order > 1 && byOrder == 1 { // dt2, where a PDF has lost the superscript
		by, byOrder = strings.TrimSuffix(by, strconv.Itoa(order)), order
	}
	if m == 0 || by == "" || byOrder != order {
		return token{}, 0
	}
	return token{kind: nameToken, text: top, order: order, by: by}, n + 1 + m
}

// differentialAt reads dx, d x, d^2 x, d2x, dt^2 or a lone d, with or without brackets around it.
func differentialAt(tokens []token) (name string, order, n int) {
	first := tokenAt(tokens, 0)
	if first.isBracketed() {
		name, order, n = differentialAt(first.inner)
		if n > 0 && (n == len(first.inner) || n+1 == len(first.inner) && first.inner[n].content().isPlainName()) {
			return name, order, 1
		}
		return "", 0, 0
	}
	name, ok := strings.CutPrefix(first.text, "d")
	if !ok || !first.isPlainName() {
		return "", 0, 0
	}
	order, n = 1, 1
	if name != "" && '2' <= name[0] && name[0] <= '9' {
		order, name = int(name[0]-'0'), name[1:]
	}
	readOrder := func() {
		if power := wholeOrder(tokenAt(tokens, n+1)); tokenAt(tokens, n).is("^") && power > 0 {
			order, n = power, n+2
		}
	}
	readOrder()
	if name == "" && tokenAt(tokens, n).isPlainName() {
		name, n = tokens[n].text, n+1
		readOrder()
	}
	if name != "" && !unicode.IsLetter([]rune(name)[0]) {
		return "", 0, 0
	}
	return name, order, n
}

func wholeOrder(t token) int {
	order, _ := strconv.Atoi(unwrap(t).text)
	return order
}

// derivativeCall reads diff(x, t), diff(x(t), t, 2) and D[x[t], t].
func derivativeCall(name, group token) (token, bool) {
	if name.text != "diff" && name.text != "D" || !group.isBracketed() {
		return token{}, false
	}
	args := splitAt(group.inner, ",")
	if len(args) < 2 || len(args) > 3 || len(args[1]) != 1 || !args[1][0].isPlainName() {
		return token{}, false
	}
	d := withoutArgument(args[0], args[1][0].text)
	ok := d.isPlainName()
	d.order, d.by = 1, args[1][0].text
	if len(args) == 3 {
		if d.order = wholeOrder(tokenAt(args[2], 0)); tokenAt(args[2], 0).text == d.by {
			d.order = 2
		}
		ok = ok && len(args[2]) == 1
	}
	return d, ok && d.order > 0
}

// withoutArgument returns the x of "x" or "x(by)", and no token for anything else.
func withoutArgument(tokens []token, by string) token {
	if len(tokens) == 1 || len(tokens) == 2 && tokens[1].content().text == by {
		return tokens[0]
	}
	return token{}
}

// foldLeftSide finds every derivative, and takes the t of x'(t) as its independent variable.
func foldLeftSide(tokens []token) []token {
	var out []token
	for _, t := range foldDerivatives(tokens, func(token) bool { return true }) {
		last, argument := tokenAt(out, len(out)-1), t.content()
		if last.order > 0 && argument.isPlainName() && argument.text != last.text && !t.spaced && (last.by == "" || last.by == argument.text) {
			out[len(out)-1].by, out[len(out)-1].end = argument.text, t.end
			continue
		}
		if t.kind == groupToken {
			t.inner = foldLeftSide(t.inner)
		}
		out = append(out, t)
	}
	return out
}

func splitAt(tokens []token, separator string) [][]token {
	var parts [][]token
	start := 0
	for i, t := range tokens {
		if t.is(separator) {
			parts, start = append(parts, tokens[start:i]), i+1
		}
	}
	return append(parts, tokens[start:])
}
