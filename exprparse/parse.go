// Package exprparse turns typed formulas into fast evaluators with exact derivatives.
package exprparse

import (
	"math"
	"regexp"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

var named = map[string]op{"sqrt": opSqrt, "sqr": opSqrt, "cbrt": opCbrt, "exp": opExp, "ln": opLog, "log": opLog, "sin": opSin, "cos": opCos, "tan": opTan,
	"asin": opAsin, "acos": opAcos, "atan": opAtan, "sinh": opSinh, "cosh": opCosh, "tanh": opTanh, "abs": opAbs, "sign": opSign, "heav": opHeav, "floor": opFloor,
	"atan2": opAtan2, "mod": opMod, "min": opMin, "max": opMax, "if_": opIf,
	"+": opAdd, "-": opSub, "*": opMul, "/": opDiv, "^": opPow, "**": opPow, "<": opLess, "<=": opLessEqual, "==": opEqual}

// Parse reads a plainly spelled formula. Lookup gives nil for a name without a value.
func Parse(text string, lookup func(string) *Expr) (*Expr, error) {
	tree, err := parser.Parse(regexp.MustCompile(`\bif\(`).ReplaceAllString(text, "if_("))
	if err != nil {
		return nil, &Error{Text: text, Message: "this is not a formula"}
	}
	var fault *Error
	var build func(ast.Node) *Expr
	call := func(name string, nodes ...ast.Node) *Expr {
		if name == ">" || name == ">=" {
			name, nodes = "<"+name[1:], []ast.Node{nodes[1], nodes[0]}
		}
		o, ok := named[name]
		want := 2
		if o == opIf {
			want = 3
		} else if int(o) < len(unaryOps) && unaryOps[o] != nil || o == opSign || o == opHeav {
			want = 1
		}
		if !ok || want != len(nodes) {
			fault = &Error{Text: text, Message: name + " is unknown or has the wrong number of arguments"}
			return zero
		}
		var args []*Expr
		for _, n := range nodes {
			args = append(args, build(n))
		}
		return apply(o, args...)
	}
	build = func(n ast.Node) *Expr {
		switch n := n.(type) {
		case *ast.IntegerNode:
			return Number(float64(n.Value))
		case *ast.FloatNode:
			return Number(n.Value)
		case *ast.IdentifierNode:
			if e := lookup(n.Value); e != nil {
				return e
			}
			if v, ok := map[string]float64{"pi": math.Pi, "e": math.E}[n.Value]; ok {
				return Number(v)
			}
			if fault == nil {
				fault = &Error{Text: text, Column: n.Location().From, Message: n.Value + " has no value"}
			}
			fault.Missing = append(fault.Missing, n.Value)
			return zero
		case *ast.UnaryNode:
			if n.Operator == "-" {
				return apply(opNeg, build(n.Node))
			} else if n.Operator == "+" {
				return build(n.Node)
			}
		case *ast.BinaryNode:
			return call(n.Operator, n.Left, n.Right)
		case *ast.BuiltinNode:
			return call(n.Name, n.Arguments...)
		case *ast.CallNode:
			return call(n.Callee.String(), n.Arguments...)
		}
		fault = &Error{Text: text, Column: n.Location().From, Message: "this is not part of a formula"}
		return zero
	}
	e := build(tree.Node)
	if fault != nil {
		return nil, fault
	}
	return e, nil
}
