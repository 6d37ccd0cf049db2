package cycles

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

// A ForcedResult is a Result whose cycle's Point is the one at t = 0.
type ForcedResult struct {
	Result

	// Multipliers are the eigenvalues of the map over one period, the larger first.
	Multipliers [2]complex128
}

// FindForced looks for an orbit that repeats with the given period of the
// field, by shooting from a point at t = 0 with both coordinates unknown.
func FindForced(ctx context.Context, field integrator.Field, from r2.Vec, period float64, o Options) ForcedResult {
	const (
		roundedPeriod = 1e-4 // lets 3.1416 pass for π
		exactPeriod   = 1e-7
		settling      = 30 // periods
	)
	if !(period > 0 && period < math.Inf(1)) {
		return ForcedResult{Result: Result{Status: BadInput, Message: "The forcing period must be a positive number."}}
	}
	f := newFlow(ctx, field, r2.Vec{X: 1, Y: 1})
	size := f.extent(from, period).Size()
	f.unit = r2.Vec{X: cmp.Or(size.X, math.Abs(from.X), 1), Y: cmp.Or(size.Y, math.Abs(from.Y), 1)}
	mismatch := f.mismatch(from, period)
	if mismatch > roundedPeriod {
		return ForcedResult{Result: Result{Status: BadInput, Message: fmt.Sprintf("The equations do not repeat after t = %.9g, so that is not a period of the forcing.", period)}}
	}
	v := f.shootForced(from, period, o)
	if later := r2.Add(from, f.miss(from, settling*period)); !v.solved && !math.IsNaN(later.X) {
		earlier := v.shots
		v = f.shootForced(later, period, o)
		v.shots += earlier
	}
	result := ForcedResult{Result: Result{History: v.history, Evaluations: v.shots}}
	switch {
	case ctx.Err() != nil:
		result.Status, result.Message = Cancelled, "The search was cancelled."
	case !v.solved:
		result.Status, result.Message = NoConvergence, sentences("The shooting found no orbit with the period of the forcing.", asSentence(v.cause))
	default:
		f.measureForced(&result, v.last().Point, period)
		if mismatch > exactPeriod {
			result.Message = sentences(result.Message, "The period given is only roughly that of the forcing, and the figures are as rough.")
		}
	}
	return result
}

// mismatch measures how far the field is from repeating after a time, against its own size.
func (f flow) mismatch(near r2.Vec, period float64) float64 {
	const probes, golden = 24, 0.6180339887498949
	var difference, size float64
	for i := range probes {
		_, phase := math.Modf(golden * float64(i+1))
		p := r2.Vec{X: near.X + f.unit.X*phase/8, Y: near.Y + f.unit.Y*float64(i)/probes/8}
		now, later := f.velocity(phase*period, p), f.velocity((phase+1)*period, p)
		if change := reach(r2.Sub(later, now), f.unit); !math.IsNaN(change) {
			difference, size = max(difference, change), max(size, reach(now, f.unit))
		}
	}
	if difference == 0 {
		return 0
	}
	return difference / size
}

func (f flow) shootForced(from r2.Vec, period float64, o Options) volley {
	aim := func(u []float64) Shot {
		return Shot{Point: r2.Vec{X: from.X + u[0]*f.unit.X, Y: from.Y + u[1]*f.unit.Y}, Period: period}
	}
	return f.solve(o, 2, aim, func(miss r2.Vec) r2.Vec { return r2.Scale(-1, f.scaled(miss)) })
}

func (f flow) measureForced(result *ForcedResult, at r2.Vec, period float64) {
	const mostRepeats, onCircle = 12, 1e-6
	for repeats := mostRepeats; repeats > 1; repeats-- {
		if part := period / float64(repeats); f.mismatch(at, part) < noisyMiss && reach(f.miss(at, part), f.unit) < noisyMiss {
			period, result.Message = part, fmt.Sprintf("The orbit repeats %d times within the period given; its figures are those of one turn.", repeats)
			break
		}
	}
	cycle := Cycle{Point: at, Period: period, Bounds: r2.Box{Min: at, Max: at}, Stability: Neutral}
	stepper := f.stepper(at, period, precise, integrator.Auto)
	f.follow(stepper, func() {
		cycle.Bounds = f.stretch(cycle.Bounds, stepper)
		cycle.LogMultiplier += f.divergence(stepper, stepper.Time())
	})
	trace, determinant := f.mapTrace(at, period), math.Exp(cycle.LogMultiplier)
	root := cmplx.Sqrt(complex(trace*trace/4-determinant, 0))
	larger := complex(trace/2, 0) + root*complex(math.Copysign(1, trace), 0)
	result.Multipliers = [2]complex128{larger, cmplx.Conj(larger)}
	if imag(larger) == 0 && larger != 0 {
		result.Multipliers[1] = complex(determinant/real(larger), 0)
	}
	switch modulus := cmplx.Abs(larger); {
	case !(modulus < math.Inf(1)):
		result.Status, result.Message, result.Multipliers = NoConvergence, "The orbit found is too unstable to measure.", [2]complex128{}
		return
	case math.Abs(1-trace+determinant) < onCircle:
		result.Status, result.Message = Center, "A multiplier is 1, so nearby orbits may repeat as well: this one cannot be shown to be isolated."
		return
	case modulus < 1-onCircle:
		cycle.Stability = Stable
	case modulus > 1+onCircle:
		cycle.Stability = Unstable
	}
	if reach(cycle.Bounds.Size(), f.unit) < noisyMiss {
		result.Message = "This orbit is a point at rest, which repeats with any period."
	}
	cycle.Point = withoutDust(at, cycle.Bounds.Size())
	result.Status, result.Cycle = Converged, &cycle
}

// mapTrace is the trace of the derivative of the map over one period, by central differences.
func (f flow) mapTrace(at r2.Vec, period float64) float64 {
	const step = 1e-5
	change := func(h r2.Vec) r2.Vec {
		return f.scaled(r2.Sub(f.miss(r2.Add(at, h), period), f.miss(r2.Sub(at, h), period)))
	}
	return 2 + (change(r2.Vec{X: step * f.unit.X}).X+change(r2.Vec{Y: step * f.unit.Y}).Y)/(2*step)
}
