// Package model reads a user's equations as a planar system.
package model

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"rf/exprparse"
	"rf/integrator"
)

// A System is a parsed Source. It is immutable and safe for concurrent use.
type System struct {
	names   [2]string
	reading []string
	params  []string
	values  []float64
	symbols map[string]*exprparse.Expr
	flow    *flow
}

var equation = regexp.MustCompile(`^\s*(\pL[\pL\d_]*)\s*('?)\s*=(.*)$`)

// Parse reads a system. A mistake is an *exprparse.Error.
func Parse(source Source) (*System, error) {
	s := &System{symbols: map[string]*exprparse.Expr{"t": exprparse.Input(inputT)}}
	declare := func(name string, v float64) {
		if s.symbols[name] == nil {
			s.symbols[name] = exprparse.Parameter(len(s.params))
			s.params, s.values = append(s.params, name), append(s.values, v)
		}
	}
	for _, p := range source.Params {
		declare(p.Name, p.Value)
	}
	var sides []string
	for i, line := range source.Lines {
		for _, part := range strings.Split(line, ";") {
			m := equation.FindStringSubmatch(part)
			switch {
			case strings.TrimSpace(part) == "":
			case m == nil || m[2] != "" && len(sides) == 2:
				return nil, &exprparse.Error{Text: line, Line: i, Message: "write two equations, such as x' = y and y' = -x"}
			case m[2] != "":
				s.names[len(sides)], s.symbols[m[1]] = m[1], exprparse.Input(len(sides))
				sides = append(sides, m[3])
				s.reading = append(s.reading, m[1]+"' = "+strings.TrimSpace(m[3]))
			default:
				v, err := ParseNumber(m[3])
				if err != nil {
					return nil, err
				}
				declare(m[1], v)
			}
		}
	}
	if len(sides) != 2 || s.names[0] == s.names[1] || source.Polar {
		return nil, &exprparse.Error{Message: "write two Cartesian equations, such as x' = y and y' = -x"}
	}
	f, err := exprparse.Parse(sides[0], s.lookup)
	if err != nil {
		return nil, err
	}
	g, err := exprparse.Parse(sides[1], s.lookup)
	if err != nil {
		return nil, err
	}
	s.flow = compileFlow(f, g)
	return s, nil
}

func (s *System) lookup(name string) *exprparse.Expr { return s.symbols[name] }

// Names returns the horizontal and the vertical variable.
func (s *System) Names() (x, y string) { return s.names[0], s.names[1] }

// Reading returns the equations as they were understood.
func (s *System) Reading() []string { return slices.Clone(s.reading) }

// Params returns the adjustable parameters.
func (s *System) Params() []Param {
	var params []Param
	for i, name := range s.params {
		params = append(params, Param{name, s.values[i]})
	}
	return params
}

// With returns the system with one parameter changed.
func (s *System) With(name string, v float64) (*System, error) {
	i := slices.Index(s.params, name)
	if i < 0 {
		return nil, fmt.Errorf("the equations have no parameter %q", name)
	}
	changed := *s
	changed.values = slices.Clone(s.values)
	changed.values[i] = v
	return &changed, nil
}

// Family returns the field as a function of one parameter.
func (s *System) Family(param string) (func(p float64) integrator.Field, error) {
	if _, err := s.With(param, 0); err != nil {
		return nil, err
	}
	return func(p float64) integrator.Field {
		changed, _ := s.With(param, p)
		return changed.Field()
	}, nil
}

// Function reads a formula in the system's variables and parameters.
func (s *System) Function(text string) (func(x, y float64) float64, error) {
	e, err := exprparse.Parse(text, s.lookup)
	if err != nil {
		return nil, err
	}
	evaluator := exprparse.Compile(e).Bind(s.values)
	return func(x, y float64) float64 {
		var out [1]float64
		evaluator.Eval(out[:], []float64{inputX: x, inputY: y, inputT: 0})
		return out[0]
	}, nil
}

// ParseNumber reads a finite constant, such as -2, 2pi or 1/3.
func ParseNumber(text string) (float64, error) {
	e, err := exprparse.Parse(text, func(string) *exprparse.Expr { return nil })
	if err != nil {
		return 0, err
	}
	v, _ := e.Constant()
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, &exprparse.Error{Text: text, Message: "this is not a finite number"}
	}
	return v, nil
}
