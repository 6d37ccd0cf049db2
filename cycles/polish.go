package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

const (
	mostPolishes = 80

	// A period that is less sure than this, relatively, may be the infinite one of a loop through a saddle.
	loosestPeriod = 1e-3
)

// crossing solves P(s) = s between samples that drift opposite ways, in the
// direction of time in which the cycle attracts: by Newton's method, or by
// halving when that is slow.
func (c *scan) crossing(v *verdict, below, above sample) {
	way, stability := 1.0, Stable
	if below.drift < 0 {
		way, stability = -1, Unstable
	}
	lo, hi := max(below.s, min(below.clearTo, above.s)), min(above.s, max(above.clearFrom, below.s))
	if !(lo < hi) {
		return // the drifts differ only because the flow grazes the ray
	}
	// Between two orbits that both come back toward it, there is a cycle unless something else attracts.
	direction := slices.Index(ways[:], way)
	inner, outer := below.turns[direction], above.turns[direction]
	trapped := inner.ending == returned && outer.ending == returned && inner.route == outer.route &&
		below.s < inner.s && inner.s < above.s && below.s < outer.s && outer.s < above.s && c.transversal(below.s, above.s)
	giveUp := func(t turn) {
		if trapped && t.ending != rested && t.ending != circled {
			v.doubts = append(v.doubts, doubt{c.at((lo + hi) / 2), t.bounds})
		}
	}
	s, lastShift := (lo+hi)/2, math.Inf(1)
	var t turn
	for range mostPolishes {
		t = c.turn(s, way, precise)
		shift := t.s - s
		if t.ending != returned {
			// A cycle draws its neighbours back, so there is none here unless the other direction shows it.
			back := c.turn(s, -way, precise)
			if shift = s - back.s; back.ending != returned {
				giveUp(t)
				return
			}
		} else if size := math.Abs(shift); size <= t.noise/1000 || size <= t.noise && size >= lastShift/2 {
			break
		}
		if shift > 0 {
			lo = s
		} else {
			hi = s
		}
		next := s + shift/(1-t.slope)
		if !(lo < next && next < hi) || math.Abs(shift) > lastShift/2 {
			next = (lo + hi) / 2
		}
		if lastShift = math.Abs(shift); next == lo || next == hi {
			break
		}
		s = next
	}
	if t.ending != returned || math.Abs(t.s-s) > t.noise {
		giveUp(t) // or it is a jump of the return map, where orbits part at a saddle
		return
	}
	blur := min(t.noise/math.Abs(1-t.slope), above.s-below.s)
	c.measure(v, s, way, blur, t, stability)
}

// touching finds where P(s) - s touches zero without crossing it, as the zero of its slope.
func (c *scan) touching(v *verdict, below, above sample) {
	a, b := below.s, above.s
	fa, t := c.turn(a, 1, precise).slope-1, c.turn(b, 1, precise)
	blur := b - a
	for range mostPolishes {
		fb := t.slope - 1
		next := b - fb*(b-a)/(fb-fa)
		if !(below.s < next && next < above.s) || blur < precise*b {
			break
		}
		a, fa, b, blur = b, fb, next, math.Abs(next-b)
		t = c.turn(b, 1, precise)
	}
	if t.ending == returned && math.Abs(t.s-b) <= t.noise {
		c.measure(v, b, 1, blur, t, SemiStable)
	} else {
		v.doubts = append(v.doubts, c.doubt(above))
	}
}

// measure records the cycle through s, whose place is uncertain by blur, or else a doubt.
func (r ray) measure(v *verdict, s, way, blur float64, t turn, stability Stability) {
	const looser = 10
	cycle := Cycle{Point: r.at(s), Period: t.time, LogMultiplier: way * r.logSlope(s, way, t), Stability: stability}
	for _, nearby := range []turn{r.turn(s-blur, way, precise), r.turn(s+blur, way, looser*precise)} {
		cycle.PeriodError = max(cycle.PeriodError, math.Abs(nearby.time-t.time), looser*precise*t.time)
	}
	cycle.Bounds = r2.Box{Min: cycle.Point, Max: cycle.Point}
	stepper := r.stepper(cycle.Point, way*t.time, precise, integrator.Auto)
	whole := r.follow(stepper, func() { cycle.Bounds = r.stretch(cycle.Bounds, stepper) })
	if whole && cycle.PeriodError < loosestPeriod*cycle.Period && t.noise < closure*s {
		v.cycles = append(v.cycles, cycle)
	} else {
		v.doubts = append(v.doubts, doubt{cycle.Point, t.bounds})
	}
}

// logSlope is the integral of the divergence, unless differences of the return
// map plainly disagree with it, as they do when the cycle crosses a jump of the field.
func (r ray) logSlope(s, way float64, t turn) float64 {
	const measurable, step, plainly = 10, 1e-4, 1e-3
	if math.Abs(t.divergence) > measurable {
		return t.divergence
	}
	difference := func(h float64) float64 {
		return math.Log((r.turn(s+h, way, precise).s - r.turn(s-h, way, precise).s) / (2 * h))
	}
	coarse := difference(step * s)
	if !(math.Abs(coarse-t.divergence) > plainly) {
		return t.divergence
	}
	if fine := difference(step * s / 4); math.Abs(fine-coarse) < math.Abs(fine-t.divergence)/100 {
		return fine
	}
	return t.divergence
}
