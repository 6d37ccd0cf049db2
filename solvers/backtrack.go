package solvers

import "math"

const (
	// requiredFall is the share of the predicted fall in |F|² that a
	// step must achieve: λ in López de Luna, γ in La Cruz.
	requiredFall = 1e-4

	// A rejected step is cut to between these fractions of itself.
	leastCut, mostCut = 0.1, 0.5

	// maxBacktracks is where La Cruz declares a line search failed.
	maxBacktracks = 100
)

// cut keeps a proposed step within the allowed fractions of the rejected one.
// The proposal is NaN if F was undefined there, and the step is then halved.
func cut(rejected, proposed float64) float64 {
	if math.IsNaN(proposed) {
		return mostCut * rejected
	}
	return min(max(proposed, leastCut*rejected), mostCut*rejected)
}

// A sample is a step length and the merit found there.
type sample struct{ step, merit float64 }

// backtrack looks along p for a trial point that meets Armijo's condition, in at
// most the given number of tries: the whole step first, then the minimum of a
// parabola, then of cubics. The merit is |F|²/|F(x)|², which cannot overflow at
// x, and slope is its derivative along p: -2 for an exact Newton step.
func (r *rootSearch) backtrack(p []float64, slope float64, tries int) bool {
	var previous sample
	for step := 1.0; tries > 0 && !r.stopped(); tries-- {
		defined := r.try(step, p)
		ratio := r.trial.norm / r.at.norm
		last := sample{step, ratio * ratio}
		switch {
		case ratio < 1 && last.merit <= 1+requiredFall*step*slope:
			return true
		case r.negligible(step, p):
			return false
		case !defined:
			step, last = mostCut*step, sample{}
		case previous == sample{}:
			step = cut(step, parabolaMinimum(1, slope, last))
		default:
			step = cut(step, cubicMinimum(1, slope, last, previous))
		}
		previous = last
	}
	return false
}

// negligible reports whether step·p is lost to rounding in every coordinate of x.
func (r *rootSearch) negligible(step float64, p []float64) bool {
	for i, x := range r.at.x {
		if math.Abs(step*p[i]) > epsilon*math.Abs(x) {
			return false
		}
	}
	return true
}

// excess is how far the sample lies above the tangent at 0, over the step squared.
func (s sample) excess(merit, slope float64) float64 {
	return (s.merit - merit - slope*s.step) / (s.step * s.step)
}

// parabolaMinimum fits the merit and slope at 0 and one sample.
func parabolaMinimum(merit, slope float64, s sample) float64 {
	return -slope / (2 * s.excess(merit, slope))
}

// cubicMinimum fits the merit and slope at 0 and two samples.
func cubicMinimum(merit, slope float64, s, t sample) float64 {
	es, et := s.excess(merit, slope), t.excess(merit, slope)
	a := (es - et) / (s.step - t.step)
	b := es - a*s.step
	root := math.Sqrt(b*b - 3*a*slope)
	if b > 0 {
		return -slope / (b + root) // the same number, without cancellation
	}
	return (root - b) / (3 * a)
}
