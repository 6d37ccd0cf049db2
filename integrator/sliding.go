package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// checkChatter ends an orbit that is caught on a line where the field
// reverses, and would otherwise cross it for ever in tiny steps.
func (s *Stepper) checkChatter() {
	// Chatter moves a coordinate by no more than this many tolerances a step.
	const chatterSize = 1e4
	// A step cut short at a jump may be too short to reach it again.
	const leastProbe = 0x1p-20
	h, tolerance := s.direction*max(2*math.Abs(s.last.h), leastProbe*math.Abs(s.h)), s.tolerance(s.p)
	if math.Abs(h*s.slope.X) > chatterSize*tolerance.X && math.Abs(h*s.slope.Y) > chatterSize*tolerance.Y {
		return
	}
	there, ok := s.findJump(s.t, s.p, s.slope, h, tolerance)
	if !ok {
		return
	}
	// The jump holds the orbit if the field beyond it leads straight back. The
	// field before it must not, or this is the far side of a thin pulse.
	const soon = 1.0 / 64
	back := s.eval(there.t+soon*h, along(there.p, soon*h, there.after))
	onward := s.eval(there.t+soon*h, along(there.p, soon*h, there.before))
	asBefore := func(v r2.Vec) bool {
		return measure(r2.Sub(v, there.before), tolerance) < measure(r2.Sub(v, there.after), tolerance)
	}
	if there.pole {
		if back.X*there.after.X <= 0 && back.X != there.after.X || back.Y*there.after.Y <= 0 && back.Y != there.after.Y {
			s.status = Singular
		}
	} else if asBefore(back) && !asBefore(onward) {
		s.status = Sliding
	}
}

// A jump is a discontinuity of the field, with a time and point just past it.
type jump struct {
	t             float64
	p             r2.Vec
	before, after r2.Vec
	pole          bool
}

// findJump bisects the tangent from p, over a time h, towards the greatest
// change in the field, and gives up once that change fades as a smooth one does.
func (s *Stepper) findJump(t float64, p, slope r2.Vec, h float64, tolerance r2.Vec) (jump, bool) {
	const (
		halvings   = 30
		faded      = 0.3 // a jump through a middle value, as sign has, keeps half
		poleGrowth = 1e3
		nearby     = 100 // tolerances; the orbit may yet turn away from a jump further off
	)
	at := func(u float64) r2.Vec { return s.eval(t+u*h, along(p, u*h, slope)) }
	change := func(a, b r2.Vec) float64 { return measure(r2.Scale(h, r2.Sub(a, b)), tolerance) }
	lo, hi, before, after := 0.0, 1.0, slope, at(1)
	first := change(before, after)
	if !(first > 1) {
		return jump{}, false
	}
	greatest := first
	for range halvings {
		middle := (lo + hi) / 2
		value := at(middle)
		if change(before, value) > change(value, after) {
			hi, after = middle, value
		} else {
			lo, before = middle, value
		}
		left := change(before, after)
		if greatest = greater(greatest, left); !(left >= faded*greatest) {
			return jump{}, false
		}
	}
	if lo*first > nearby {
		return jump{}, false
	}
	// Stand clear of the line itself, where the field may have a third value.
	hi += 1.0 / (1 << 12)
	pole := change(before, after) > poleGrowth*first
	return jump{t: t + hi*h, p: along(p, hi*h, slope), before: slope, after: at(hi), pole: pole}, true
}

// checkTremor ends an orbit that has long trembled, within a few tolerances,
// about a line where the field is infinitely steep. That is sliding too, though
// no one step shows it: x' = -cbrt(x) and a relay that has come to rest do this.
func (s *Stepper) checkTremor() {
	const (
		narrow  = 1e3 // in tolerances, and times narrower than the range covered
		netGain = 16  // steps; a coordinate that got further is travelling
	)
	trembles := func(width, stride, tolerance, covered float64) bool {
		return width < netGain*stride && width < min(narrow*tolerance, covered/narrow)
	}
	tolerance, covered := s.tolerance(s.p), s.covered.Size()
	h := (s.t - s.recentBegan) / tremorPeriod
	width, stride := s.recent.Size(), absolute(r2.Scale(h, s.slope))
	s.recent, s.recentBegan = r2.Box{Min: s.p, Max: s.p}, s.t
	if trembles(width.X, stride.X, tolerance.X, covered.X) && s.steep(h, r2.Vec{X: width.X + stride.X}) ||
		trembles(width.Y, stride.Y, tolerance.Y, covered.Y) && s.steep(h, r2.Vec{Y: width.Y + stride.Y}) {
		s.status = Sliding
	}
}

// steep reports whether the field changes within reach of the point by enough to limit
// steps of h, and out of all proportion to its change over a wider span.
func (s *Stepper) steep(h float64, reach r2.Vec) bool {
	const wider, disproportion, limiting = 1e3, 10, 0.1
	change := func(times float64) r2.Vec {
		return absolute(r2.Scale(h, r2.Sub(s.eval(s.t, along(s.p, times, reach)), s.eval(s.t, along(s.p, -times, reach)))))
	}
	near, expected, tolerance := change(1), r2.Scale(1/wider, change(wider)), s.tolerance(s.p)
	return near.X > max(limiting*tolerance.X, disproportion*expected.X) || near.Y > max(limiting*tolerance.Y, disproportion*expected.Y)
}
