package solvers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	defaultGradientTolerance = 1e-8

	// A run that goes this many iterations without a lower value or a smaller gradient is stuck.
	mostIdleIterations = 1000

	// Each time its point has grown by lookoutFactor, a run looks whether it is falling
	// without end. At runawayFactor it gives up.
	lookoutFactor = 100
	runawayFactor = 1e20

	// A minimum that has moved this many times farther out since it was first approached is not trusted.
	recedingFactor = 10
)

// A descent is a run of a local minimiser.
type descent struct {
	*minimization
	x, g         []float64 // the current point and its gradient
	firstRest    float64   // the extent of the point where the method first had nothing to do
	ownRule      bool      // the caller chose the tolerance, so that it alone decides when to stop
	trial, gNext []float64 // a line search's candidate and its gradient
}

func newDescent(ctx context.Context, o Objective, x0 []float64, s Settings, mostIterations int) *descent {
	n := len(x0)
	defaults := Settings{Tolerance: defaultGradientTolerance, MaxIterations: mostIterations}
	d := &descent{
		minimization: newMinimization(ctx, o, x0, s, defaults),
		ownRule:      s.Tolerance > 0,
		x:            slices.Clone(x0), g: make([]float64, n), trial: make([]float64, n), gNext: make([]float64, n),
	}
	if d.stopped() {
		return d
	}
	copy(d.trial, x0)
	switch value := d.valueAt(d.trial); {
	case notFinite(value):
		d.stop(Undefined, "the objective is undefined at the start point")
	case !d.gradientAt(d.gNext, d.trial):
		d.stop(Undefined, "the gradient is undefined at the start point")
	default:
		d.accept(value)
	}
	return d
}

// accept moves to the trial point, whose gradient is in gNext.
func (d *descent) accept(value float64) {
	d.x, d.trial = d.trial, d.x
	d.g, d.gNext = d.gNext, d.g
	d.record(d.x, length(d.g), value)
}

// aim sets the trial point to x + step·direction and reports whether that differs from x.
func (d *descent) aim(step float64, direction []float64) bool {
	return !floats.Equal(floats.AddScaledTo(d.trial, d.x, step, direction), d.x)
}

// decreased is the Armijo test, with room for rounding so that the gradient
// can go on shrinking after differences of values have lost their digits.
func decreased(value, reference, predictedChange float64) bool {
	return value <= reference+requiredFall*predictedChange+roundoff*math.Abs(reference)
}

// iterate calls step, which accepts one point or reports that it cannot, until the run ends.
func (d *descent) iterate(step func() bool) Result {
	tolerance, limit := d.settings.Tolerance, d.settings.MaxIterations
	lookout, horizon := lookoutFactor*extent(d.x), runawayFactor*extent(d.x)
	leastValue, leastNorm, improvedAt := d.Value, d.Norm, 0
	for d.alive() {
		iterations := d.Iterations
		if d.Value < leastValue || d.Norm < leastNorm {
			leastValue, leastNorm, improvedAt = min(leastValue, d.Value), min(leastNorm, d.Norm), iterations
		}
		switch {
		case extent(d.x) > horizon:
			d.stop(NoMinimum, "the iterates run off to infinity while the objective keeps falling")
		case d.Norm <= tolerance && iterations <= limit:
			d.conclude(true)
		case extent(d.x) > lookout:
			lookout = lookoutFactor * extent(d.x)
			d.surroundings()
		case iterations >= limit:
			d.surroundings()
			d.stop(OutOfWork, "no convergence in %d iterations", limit)
		case iterations-improvedAt > mostIdleIterations || !step():
			d.conclude(false)
		}
	}
	return d.result(d.x)
}

// conclude ends a run whose method has nothing more to do, unless a lower point
// nearby shows that this is no minimum. Then the run goes on from there.
func (d *descent) conclude(stationary bool) {
	s := d.surroundings()
	d.firstRest = cmp.Or(d.firstRest, extent(d.x))
	switch {
	case d.stopped():
	case s.lower != nil && d.gradientAt(d.gNext, s.lower):
		if stationary && s.concave {
			d.note("the method came to rest at a saddle or another stationary point that is no minimum, and was restarted just below it")
		}
		copy(d.trial, s.lower)
		d.accept(s.lowerValue)
	case s.lower != nil:
		d.stop(Stalled, "there are lower points nearby, but the gradient is undefined there")
	case !stationary && (d.ownRule || !s.withinRounding):
		d.explainStall()
	case s.singular && extent(d.x) > recedingFactor*d.firstRest:
		d.stop(Stalled, "the objective falls ever more slowly along a valley that leads far away, and may have no minimum")
	case !s.rises:
		d.stop(Stalled, "the objective is flat here to within rounding, so nothing shows where a minimum lies")
	default:
		if s.flat {
			d.note("the objective is flat in some direction here, so the minimum is not isolated")
		}
		d.Minima = [][]float64{slices.Clone(d.x)}
		d.stop(Converged, "")
	}
}

func (d *descent) explainStall() {
	if d.isSink(d.x, d.Value, d.valueAt) {
		d.stop(NoMinimum, sinkCause)
	}
	d.stop(Stalled, "no step lowers the objective, yet the gradient's norm is %.3g: this may be a corner, the edge of its domain or the limit of rounding", d.Norm)
}
