package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// The numbers of steps between routine checks for chatter, for tremor and on the pace.
const chatterPeriod, tremorPeriod, lapSteps = 32, 1 << 9, 1 << 14

// mostStalls is more rejections than it takes to close in on a jump in time.
const mostStalls = 200

// atEdge reports whether the field is undefined within rounding ahead.
func (s *Stepper) atEdge() bool {
	nudge := func(value, slope float64) float64 {
		if slope == 0 {
			return value
		}
		return value + math.Copysign(4*epsilon*value, slope*s.direction)
	}
	return undefined(s.eval(s.t, r2.Vec{X: nudge(s.p.X, s.slope.X), Y: nudge(s.p.Y, s.slope.Y)}))
}

// ahead returns the field a time h further along the tangent.
func (s *Stepper) ahead(h float64) r2.Vec {
	return s.eval(s.t+h, along(s.p, h, s.slope))
}

// forceStep deals with a failure of the shortest step, the one to t1. A finite
// jump in the field is crossed; anything else ends the orbit.
func (s *Stepper) forceStep(t1 float64) bool {
	// A pole weakens many times over between these distances, in steps.
	const near, far = 2, 2048
	h := t1 - s.t
	after, farAfter, farBefore := s.ahead(near*h), s.ahead(far*h), s.ahead(-far*h)
	peaked := func(now, after, farBefore, farAfter float64) bool {
		// A side on which the field is undefined says nothing.
		around := greater(math.Abs(farBefore), math.Abs(farAfter))
		return !(max(math.Abs(now), math.Abs(after)) <= 2*around)
	}
	tolerance := s.tolerance(s.p)
	bounded := !peaked(s.slope.X, after.X, farBefore.X, farAfter.X) && !peaked(s.slope.Y, after.Y, farBefore.Y, farAfter.Y)
	change := func(slope r2.Vec) float64 { return measure(r2.Scale(h, r2.Sub(slope, s.slope)), tolerance) }
	switch {
	case s.overflowing() || s.escaping(h) && (!bounded || s.steps > 0 && change(farBefore) > 1):
		s.status = BlewUp
	case undefined(after) || undefined(farAfter):
		s.status = LeftDomain
	case !bounded || !finite(farAfter):
		s.status = Singular
	case change(after) > 1+change(r2.Vec{}) && change(farAfter) > far/near/8*change(after):
		s.status = StepLimit // no jump, but a smooth motion too quick for the clock
	default:
		return s.stepStraight(t1)
	}
	return false
}

// stepStraight takes Euler's step to t1.
func (s *Stepper) stepStraight(t1 float64) bool {
	a := s.trial
	a.t0, a.end, a.h, a.degree, a.method = s.t, t1, t1-s.t, 1, RKE
	a.c[0], a.c[1] = s.p, r2.Scale(a.h, s.slope)
	o := outcome{p: a.at(1), factor: mostGrowth}
	if o.slope = s.eval(t1, o.p); !finite(o.slope) {
		s.status = Singular
		return false
	}
	s.accept(o, 0)
	return true
}

// overflowing reports whether the point is so far out that a modest power of it is infinite.
func (s *Stepper) overflowing() bool {
	const huge = 1e100
	return max(math.Abs(s.p.X), math.Abs(s.p.Y), math.Abs(s.slope.X), math.Abs(s.slope.Y)) > huge
}

// checkPace ends a run whose steps have dwindled so far that it would take
// hours, as when jumps or wiggles of the field crowd towards a point.
func (s *Stepper) checkPace() {
	const hopeless = 1e9 // steps
	lap := math.Abs(s.t - s.lapBegan)
	usual := math.Abs(s.t-s.began) * lapSteps / float64(s.steps)
	if s.settings.MaxSteps == 0 && lap < usual/10 && math.Abs(s.end-s.t) > lap*hopeless/lapSteps {
		s.status = StepLimit
	}
	s.lapBegan = s.t
}

// countStall counts the rejections among steps so short that rounding swallows
// the move of a coordinate. A jump one rounding ahead is then never reached.
func (s *Stepper) countStall(rejections int) {
	const short = 1 << 24 // least steps
	from := s.last.c[0]
	frozen := s.p.X == from.X && s.slope.X != 0 || s.p.Y == from.Y && s.slope.Y != 0
	if s.stalls += rejections; !frozen || math.Abs(s.last.h) > short*s.leastStep() {
		s.stalls = 0
	}
}

// escaping reports whether even the shortest step h adds visibly to the range
// of a coordinate that is at its extreme, so that the range has no limit.
func (s *Stepper) escaping(h float64) bool {
	const visible = 1e-5
	escapes := func(value, move, lowest, highest float64) bool {
		outward := move > 0 && value == highest || move < 0 && value == lowest
		return outward && highest > lowest && math.Abs(move) > visible*(highest-lowest)
	}
	box := s.covered
	return escapes(s.p.X, h*s.slope.X, box.Min.X, box.Max.X) || escapes(s.p.Y, h*s.slope.Y, box.Min.Y, box.Max.Y)
}
