package model

import (
	"errors"
	"slices"
	"strings"

	"rf/exprparse"
)

// Functions is a list of formulas in any number of unknowns. It is safe for concurrent use.
type Functions struct {
	unknowns         []string
	count            int
	values, jacobian *exprparse.Evaluator
}

// ParseFunctions reads one formula from each text; "lhs = rhs" means lhs - rhs.
// If unknowns is nil, they are the names without a value, in alphabetical order.
func ParseFunctions(texts, unknowns []string, params []Param) (*Functions, error) {
	lookup := func(name string) *exprparse.Expr {
		if i := slices.Index(unknowns, name); i >= 0 {
			return exprparse.Input(i)
		}
		if i := slices.IndexFunc(params, func(p Param) bool { return p.Name == name }); i >= 0 {
			return exprparse.Number(params[i].Value)
		}
		return nil
	}
	texts = slices.Clone(texts)
	var free []string
	for i, text := range texts {
		if left, right, ok := strings.Cut(text, "="); ok {
			texts[i] = left + "-(" + right + ")"
		}
		_, err := exprparse.Parse(texts[i], lookup)
		if fault, ok := errors.AsType[*exprparse.Error](err); ok {
			free = append(free, fault.Missing...)
		}
	}
	if unknowns == nil {
		slices.Sort(free)
		unknowns = slices.Compact(free)
	}
	var values, slopes []*exprparse.Expr
	for _, text := range texts {
		e, err := exprparse.Parse(text, lookup)
		if err != nil {
			return nil, err
		}
		values = append(values, e)
		for i := range unknowns {
			slopes = append(slopes, e.Derivative(i))
		}
	}
	return &Functions{unknowns, len(texts), exprparse.Compile(values...).Bind(nil), exprparse.Compile(slopes...).Bind(nil)}, nil
}

// Unknowns returns the names of the components of x.
func (fs *Functions) Unknowns() []string { return slices.Clone(fs.unknowns) }

// Len returns the number of formulas.
func (fs *Functions) Len() int { return fs.count }

// Eval sets f to the formulas' values at x.
func (fs *Functions) Eval(f, x []float64) { fs.values.Eval(f, x) }

// Jacobian sets jac to the exact partial derivatives at x, row by row.
func (fs *Functions) Jacobian(jac, x []float64) { fs.jacobian.Eval(jac, x) }
