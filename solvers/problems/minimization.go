package problems

import (
	"fmt"
	"math"
	"slices"

	"rf/solvers"
)

// A Minimization is an objective with its paper's start point and stopping rule.
type Minimization struct {
	Name, Title string
	Objective   solvers.Objective
	Start       []float64
	Settings    solvers.Settings

	// OtherStarts are the further start points that the paper averages over.
	OtherStarts [][]float64
}

// localTolerance is the gradient norm at which the truncated Newton paper stops.
const localTolerance = 1e-5

// mostVariables keeps the dozen vectors that a minimiser needs within a gigabyte.
const mostVariables = 10_000_000

// The paper only names its problems. The formulas and start points are those of Moré, Garbow
// and Hillstrom, "Testing unconstrained optimization software" (1981), and the usual chained Rosenbrock.
var localProblems = []struct {
	name, title string
	size        int // the default
	multiple    int // of which other sizes must be; 0 if the size is fixed
	evaluate    func(g, x []float64) float64
	start       func(i int) float64
}{
	{"wood", "Wood's function", 4, 0, wood, repeating(-3, -1)},
	{"biggs", "Biggs's EXP6 function", 6, 0, biggs, repeating(1, 2, 1, 1, 1, 1)},
	{"rosenbrock-chained", "Chained Rosenbrock function", 25, 1, rosenbrockSum(1), repeating(-1)},
	{"rosenbrock-extended", "Extended Rosenbrock function", 1000, 2, rosenbrockSum(2), repeating(-1.2, 1)},
	{"penalty", "Penalty function I", 1000, 1, penalty, func(i int) float64 { return float64(i + 1) }},
}

// LocalNames lists the five problems of the truncated Newton paper.
func LocalNames() []string {
	var names []string
	for _, p := range localProblems {
		names = append(names, p.name)
	}
	return names
}

// Local returns one of the problems in LocalNames with n unknowns. Zero gives the paper's size.
func Local(name string, n int) (Minimization, error) {
	index := slices.Index(LocalNames(), name)
	if index < 0 {
		return Minimization{}, fmt.Errorf("there is no minimisation problem %q", name)
	}
	p := localProblems[index]
	if n == 0 {
		n = p.size
	}
	switch {
	case p.multiple == 0 && n != p.size:
		return Minimization{}, fmt.Errorf("%s has %d unknowns, not %d", name, p.size, n)
	case n < 2 || n > mostVariables:
		return Minimization{}, fmt.Errorf("%s takes from 2 to %d unknowns, not %d", name, mostVariables, n)
	case p.multiple == 2 && n%2 != 0:
		return Minimization{}, fmt.Errorf("%s takes an even number of unknowns, not %d", name, n)
	}
	start := make([]float64, n)
	for i := range start {
		start[i] = p.start(i)
	}
	return Minimization{
		Name: name, Title: p.title, Objective: objective(p.evaluate), Start: start,
		Settings: solvers.Settings{Tolerance: localTolerance},
	}, nil
}

func repeating(values ...float64) func(i int) float64 {
	return func(i int) float64 { return values[i%len(values)] }
}

// objective wraps a function that returns its value and, if g is not nil, adds its gradient to g.
func objective(evaluate func(g, x []float64) float64) solvers.Objective {
	return solvers.Objective{
		F: func(x []float64) float64 { return evaluate(nil, x) },
		Gradient: func(g, x []float64) {
			clear(g)
			evaluate(g, x)
		},
	}
}

func wood(g, x []float64) float64 {
	first, second := x[1]-x[0]*x[0], x[3]-x[2]*x[2]
	sum, difference := x[1]+x[3]-2, x[1]-x[3]
	if g != nil {
		g[0] = -400*x[0]*first - 2*(1-x[0])
		g[1] = 200*first + 20*sum + 0.2*difference
		g[2] = -360*x[2]*second - 2*(1-x[2])
		g[3] = 180*second + 20*sum - 0.2*difference
	}
	return 100*first*first + (1-x[0])*(1-x[0]) + 90*second*second + (1-x[2])*(1-x[2]) +
		10*sum*sum + 0.1*difference*difference
}

// biggs fits three exponentials to thirteen samples.
func biggs(g, x []float64) (value float64) {
	for i := 1; i <= 13; i++ {
		t := float64(i) / 10
		a, b, c := math.Exp(-t*x[0]), math.Exp(-t*x[1]), math.Exp(-t*x[4])
		r := x[2]*a - x[3]*b + x[5]*c - (math.Exp(-t) - 5*math.Exp(-10*t) + 3*math.Exp(-4*t))
		value += r * r
		if g != nil {
			for j, slope := range [...]float64{-t * x[2] * a, t * x[3] * b, a, -b, -t * x[5] * c, c} {
				g[j] += 2 * r * slope
			}
		}
	}
	return value
}

// rosenbrockSum adds up Rosenbrock's valley over neighbouring pairs, which overlap if stride is 1.
func rosenbrockSum(stride int) func(g, x []float64) float64 {
	return func(g, x []float64) (value float64) {
		for i := 0; i+1 < len(x); i += stride {
			across, along := x[i+1]-x[i]*x[i], 1-x[i]
			value += 100*across*across + along*along
			if g != nil {
				g[i] -= 400*x[i]*across + 2*along
				g[i+1] += 200 * across
			}
		}
		return value
	}
}

func penalty(g, x []float64) float64 {
	const weight = 1e-5
	distance, excess := 0.0, -0.25
	for _, v := range x {
		distance += (v - 1) * (v - 1)
		excess += v * v
	}
	for i := range g {
		g[i] = 2*weight*(x[i]-1) + 4*excess*x[i]
	}
	return weight*distance + excess*excess
}
