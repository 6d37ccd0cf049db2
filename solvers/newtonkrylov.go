package solvers

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// The inexact Newton methods' parameters are those of C. T. Kelley, "Iterative
// Methods for Linear and Nonlinear Equations" (1995), as in La Cruz's comparison.
const (
	mostForcing     = 0.9 // η_max, and the first η
	forcingFactor   = 0.9 // γ of Eisenstat and Walker
	innerIterations = 40
)

// A krylovMethod improves p, from zero, until |F + Jp| ≤ goal or it can do no more.
type krylovMethod func(r *rootSearch, p []float64, goal float64, work *workspace)

// newtonKrylov is Newton's method with each step found only roughly, to |F + Jp| ≤ η|F|.
func newtonKrylov(ctx context.Context, system System, x0 []float64, settings Settings, solve krylovMethod) Result {
	r := newRootSearch(ctx, system, x0, settings, square, newtonIterations)
	p := make([]float64, len(r.at.x))
	work := workspace{size: len(p)}
	for eta := mostForcing; r.going(); {
		clear(p)
		work.used = 0
		solve(r, p, eta*r.at.norm, &work)
		if size := length(p); size == 0 || notFinite(size) {
			r.stop(Breakdown, innerFailure, r.at.norm)
		} else if r.armijo(p, maxBacktracks) == 0 {
			r.stallInexact(p, work.zero())
		} else {
			r.accept()
			eta = r.nextForcing(eta)
		}
	}
	return r.finish()
}

const innerFailure = "the inner iteration found no useful step from |F| = %.3g: F'JF vanishes, or the Jacobian is singular, " +
	"as at a local minimum of the residual; try Newton or another start"

// stallInexact is [rootSearch.stall], unless p was no good even by the linear model.
func (r *rootSearch) stallInexact(p, jp []float64) {
	if !notFinite(r.trial.norm) && r.product(jp, p) && length(floats.AddTo(jp, jp, r.at.f)) > mostForcing*r.at.norm {
		r.stop(Breakdown, innerFailure, r.at.norm)
	}
	r.stall(p)
}

// nextForcing is Eisenstat and Walker's second choice of η, with Kelley's safeguards:
// η may not drop suddenly, nor ask for more than the tolerance needs.
func (r *rootSearch) nextForcing(eta float64) float64 {
	const suddenDrop = 0.1
	ratio := r.at.norm / r.trial.norm
	next := forcingFactor * ratio * ratio
	if floor := forcingFactor * eta * eta; floor > suddenDrop {
		next = max(next, floor)
	}
	return min(mostForcing, max(next, r.settings.Tolerance/(2*r.at.norm)))
}

// product sets jv to J·v by one difference, and reports whether it could.
func (r *rootSearch) product(jv, v []float64) bool {
	const relativeStep = 1e-7
	h := relativeStep * max(length(r.at.x), 1) / length(v)
	if !r.try(h, v) {
		if h = -h; !r.try(h, v) {
			return false
		}
	}
	floats.Scale(1/h, floats.SubTo(jv, r.trial.f, r.at.f))
	return true
}

// armijo is Kelley's line search, which needs no slope: the whole step, then half,
// then the minimum of the parabola through the last two tries, until |F| falls
// enough. It returns the step that reached the trial point, or 0 if none did.
func (r *rootSearch) armijo(p []float64, tries int) float64 {
	var previous sample
	for step := 1.0; tries > 0 && !r.stopped(); tries-- {
		r.try(step, p)
		ratio := r.trial.norm / r.at.norm
		if ratio < 1-requiredFall*step {
			return step
		}
		if r.negligible(step, p) {
			break
		}
		last := sample{step, ratio * ratio}
		step, previous = cut(step, threePointMinimum(last, previous)), last
	}
	return 0
}

// threePointMinimum fits a parabola to the merit 1 at 0 and two samples. It is NaN if there is no minimum.
func threePointMinimum(s, t sample) float64 {
	chord := (s.merit - 1) / s.step
	curvature := (chord - (t.merit-1)/t.step) / (s.step - t.step)
	if !(curvature > 0) {
		return math.NaN()
	}
	return (s.step - chord/curvature) / 2
}

// A workspace lends vectors to an inner iteration, and keeps them for the next.
type workspace struct {
	size, used int
	vectors    [][]float64
}

// depth is how many vectors a method may pile up: fewer than usual if they would pass a gigabyte.
func (w *workspace) depth() int {
	const mostNumbers, least = 1 << 27, 5
	return min(innerIterations, max(least, mostNumbers/w.size))
}

// zero returns a vector of zeros.
func (w *workspace) zero() []float64 {
	if w.used == len(w.vectors) {
		w.vectors = append(w.vectors, newVector(w.size))
	}
	v := w.vectors[w.used]
	w.used++
	clear(v)
	return v
}

// scaled returns a vector that holds c·v.
func (w *workspace) scaled(c float64, v []float64) []float64 { return floats.ScaleTo(w.zero(), c, v) }
