package exprparse

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
)

// A builtin is a function of the language.
type builtin struct {
	name     string
	arity    int
	variadic bool // it takes any number of arguments from arity up
	build    func(args []*Expr) *Expr
}

// primitives are the functions that are one operation each.
var primitives = map[op]string{
	opSqrt: "sqrt", opCbrt: "cbrt", opExp: "exp", opLog: "ln", opErf: "erf", opErfc: "erfc",
	opSin: "sin", opCos: "cos", opTan: "tan", opAsin: "asin", opAcos: "acos", opAtan: "atan", opAtan2: "atan2",
	opSinh: "sinh", opCosh: "cosh", opTanh: "tanh", opAsinh: "asinh", opAcosh: "acosh", opAtanh: "atanh",
	opAbs: "abs", opSign: "sign", opHeav: "heav", opFloor: "floor", opMod: "mod", opMin: "min", opMax: "max", opIf: "if",
}

var arities = map[op]int{opAtan2: 2, opMod: 2, opMin: 2, opMax: 2, opIf: 3}

var aliases = map[string]string{
	"sqr": "sqrt", "√": "sqrt", "∛": "cbrt", "cuberoot": "cbrt", "log": "ln", "power": "pow", "fabs": "abs",
	"sen": "sin", "senh": "sinh", "tg": "tan", "tgh": "tanh", "ctg": "cot", "cotg": "cot", "cotan": "cot", "cosec": "csc", "cosech": "csch",
	"arcsin": "asin", "arcsen": "asin", "asen": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan", "arctan2": "atan2",
	"arcsinh": "asinh", "arsinh": "asinh", "arccosh": "acosh", "arcosh": "acosh", "arctanh": "atanh", "artanh": "atanh",
	"sgn": "sign", "signum": "sign", "heaviside": "heav", "heavisidetheta": "heav", "unitstep": "heav", "step": "heav",
	"flr": "floor", "ceiling": "ceil", "minimum": "min", "maximum": "max", "ifelse": "if", "log_10": "log10", "log_2": "log2",
}

var builtins = func() map[string]*builtin {
	table := map[string]*builtin{}
	for o, name := range primitives {
		table[name] = &builtin{name: name, arity: max(1, arities[o]), build: func(a []*Expr) *Expr { return apply(o, a...) }}
	}
	for _, o := range []op{opMin, opMax} {
		b := table[primitives[o]]
		b.variadic, b.build = true, func(args []*Expr) *Expr {
			e := args[0]
			for _, a := range args[1:] {
				e = apply(o, e, a)
			}
			return e
		}
	}
	for name, o := range map[string]op{"sec": opCos, "csc": opSin, "cot": opTan, "sech": opCosh, "csch": opSinh, "coth": opTanh} {
		table[name] = &builtin{name: name, arity: 1, build: func(a []*Expr) *Expr { return apply(opDiv, one, apply(o, a[0])) }}
	}
	for name, build := range map[string]func(a []*Expr) *Expr{
		"log10": func(a []*Expr) *Expr { return apply(opDiv, apply(opLog, a[0]), Number(math.Ln10)) },
		"log2":  func(a []*Expr) *Expr { return apply(opDiv, apply(opLog, a[0]), Number(math.Ln2)) },
		"ceil":  func(a []*Expr) *Expr { return apply(opNeg, apply(opFloor, apply(opNeg, a[0]))) },
		"round": func(a []*Expr) *Expr {
			return apply(opMul, apply(opSign, a[0]), apply(opFloor, apply(opAdd, apply(opAbs, a[0]), Number(0.5))))
		},
		"not": func(a []*Expr) *Expr { return not(a[0]) },
	} {
		table[name] = &builtin{name: name, arity: 1, build: build}
	}
	table["pow"] = &builtin{name: "pow", arity: 2, build: func(a []*Expr) *Expr { return raise(a[0], a[1]) }}
	table["hypot"] = &builtin{name: "hypot", arity: 2, build: func(a []*Expr) *Expr {
		return apply(opSqrt, apply(opAdd, square(a[0]), square(a[1])))
	}}
	for alias, name := range aliases {
		table[alias] = table[name]
	}
	return table
}()

// builtinNames has the shortest first, since those are the likeliest to be meant by a slip.
var builtinNames = slices.SortedFunc(maps.Keys(builtins), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })

func builtinNamed(name string) *builtin { return builtins[strings.ToLower(name)] }

var constants = map[string]float64{"pi": math.Pi, "Pi": math.Pi, "PI": math.Pi, "e": math.E}

// IsBuiltin reports whether name has a meaning even if nothing declares it.
func IsBuiltin(name string) bool {
	_, constant := constants[Canonical(name)]
	return constant || builtinNamed(name) != nil || name == "and" || name == "or"
}

func not(a *Expr) *Expr { return apply(opEqual, a, zero) }

// raise makes e^x the exponential, which is faster and more accurate than a power.
func raise(a, b *Expr) *Expr {
	if a.is(math.E) {
		return apply(opExp, b)
	}
	return apply(opPow, a, b)
}

var arithmetic = map[string]op{"+": opAdd, "-": opSub, "*": opMul, "/": opDiv, "<": opLess, "<=": opLessEqual, "==": opEqual}

// binary applies an operator as expr names it. Truth is 1, falsehood 0.
func binary(operator string, a, b *Expr) *Expr {
	switch operator {
	case "^":
		return raise(a, b)
	case ">":
		return apply(opLess, b, a)
	case ">=":
		return apply(opLessEqual, b, a)
	case "!=":
		return not(apply(opEqual, a, b))
	case "and", "&&":
		return apply(opIf, a, not(not(b)), zero)
	case "or":
		return apply(opIf, a, one, not(not(b)))
	}
	return apply(arithmetic[operator], a, b)
}
