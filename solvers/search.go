package solvers

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	defaultResidualTolerance = 1e-10

	// newtonIterations is the default limit of the Newton-like methods, and La Cruz's for all.
	newtonIterations = 500
)

// A point is a value of the unknowns with its residual.
type point struct {
	x, f []float64
	norm float64 // of f; +Inf where F is undefined, so that any test rejects the point
}

// merit is |F|², which the line searches reduce.
func (p *point) merit() float64 { return p.norm * p.norm }

// A rootSearch is a run on a System: the current point, and a trial point that
// may replace it. The two swap storage, so a step allocates nothing.
type rootSearch struct {
	*run
	system     System
	x0         []float64
	at, trial  point
	confirming bool // whether a small residual must be shown to be a root
}

// A demand is what a method asks of a system's shape. It returns its objection, or "".
type demand func(equations, unknowns int) string

// newRootSearch checks the input, then evaluates and records the start point.
func newRootSearch(ctx context.Context, system System, x0 []float64, s Settings, fits demand, iterations int) *rootSearch {
	defaults := Settings{Tolerance: defaultResidualTolerance, MaxIterations: iterations}
	r := &rootSearch{run: newRun(ctx, x0, s, defaults), system: system, x0: x0, confirming: s.Tolerance == 0}
	m, n := cmp.Or(system.Equations, len(x0)), len(x0)
	if system.F == nil || m < 0 {
		r.stop(BadInput, "the system has no equations")
	} else if objection := fits(m, n); objection != "" {
		r.stop(BadInput, "%s", objection)
	}
	if r.stopped() {
		return r
	}
	r.at = point{x: newVector(n), f: newVector(m)}
	r.trial = point{x: newVector(n), f: newVector(m)}
	copy(r.at.x, x0)
	r.evaluate(&r.at)
	r.Evaluations = 0 // the papers' tables leave the start point out
	if notFinite(r.at.norm) {
		r.stop(Undefined, "the equations have no finite value at the start point")
		return r
	}
	if n > maxUnknownsInHistory {
		r.History = make([]Iterate, 0, min(r.settings.MaxIterations, iterations)+1) // so that no step allocates
	}
	r.record(r.at.x, r.at.norm, 0)
	return r
}

// evaluate fills in p from p.x.
func (r *rootSearch) evaluate(p *point) {
	p.norm = math.Inf(1)
	if !r.spend() {
		return
	}
	r.system.F(p.f, p.x)
	if norm := length(p.f); !math.IsNaN(norm) {
		p.norm = norm
	}
}

// try evaluates the trial point x + step·direction, and reports whether F is defined there.
func (r *rootSearch) try(step float64, direction []float64) bool {
	floats.AddScaledTo(r.trial.x, r.at.x, step, direction)
	r.trial.norm = math.Inf(1)
	// F may well vanish at infinity, which is no root.
	if !notFinite(length(r.trial.x)) {
		r.evaluate(&r.trial)
	}
	return !notFinite(r.trial.norm)
}

// accept moves to the trial point, which ends an iteration. The point left
// behind stays in r.trial until the next try.
func (r *rootSearch) accept() {
	r.at, r.trial = r.trial, r.at
	r.record(r.at.x, r.at.norm, 0)
}

// length is the Euclidean norm. It scales, which is several times slower, only
// if the plain sum of squares overflows or underflows.
func length(v []float64) float64 {
	const safe = 1e280
	if sum := floats.Dot(v, v); math.IsNaN(sum) || 1/safe < sum && sum < safe {
		return math.Sqrt(sum)
	}
	return floats.Norm(v, 2)
}
