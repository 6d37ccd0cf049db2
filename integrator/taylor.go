package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// taylorShare of the tolerance goes to the last term kept. At such high
	// orders a small share costs few more steps, and long runs drift far less.
	taylorShare = 0.02
	// taylorRest is the number of steps left to RKE after the series fails.
	taylorRest = 4
)

// taylorOrder returns the order that costs least for a tolerance. Theory gives
// half of -ln(tol); the fixed cost of a step about doubles that.
func taylorOrder(relTol float64) int {
	return min(max(int(4.5-2*math.Log10(relTol)), 10), maxDegree)
}

// tryTaylor tries a step of at most h along the orbit's Taylor series, whose
// last terms say how far it holds. It gives false if the series is of no use,
// as at the branch point of a root.
func (s *Stepper) tryTaylor(h float64) (outcome, bool) {
	n := s.order
	xs, ys := s.xs[:n+1], s.ys[:n+1]
	s.field.Series(s.t, s.p.X, s.p.Y, h, xs, ys)
	s.evaluations++
	reach := s.seriesReach(xs, ys)
	a := s.trial
	if reach < 1 {
		a.end = s.t + reach*h
		a.h = a.end - s.t
	}
	if !(reach > 0) || math.Abs(a.h) < s.leastStep() {
		return outcome{}, false
	}
	a.degree, a.method = n, Taylor
	a.c[0] = s.p
	var move, velocity r2.Vec
	ratio := a.h / h
	for k, power := 1, ratio; k <= n; k, power = k+1, power*ratio {
		term := r2.Vec{X: power * xs[k], Y: power * ys[k]}
		a.c[k], move, velocity = term, r2.Add(move, term), along(velocity, float64(k), term)
	}
	p := r2.Add(s.p, move)
	if !finite(p) {
		return outcome{}, false
	}
	slope := s.eval(a.end, p)
	if s.field.Calm != nil { // asked here too, because copying outcomes is a measurable share of a step
		if o := s.guarded(outcome{p: p, slope: slope, factor: mostGrowth}); o.cutFrom != 0 || !(o.err <= 1) {
			return o, o.err <= 1
		}
	}
	// Terms beyond the last may be large though the last are zero, as for
	// x' = t^40, so the field itself must agree with the end of the step.
	return outcome{p: p, slope: slope, factor: mostGrowth}, measure(along(velocity, -a.h, slope), s.tolerance(p)) <= 2*float64(n)
}

// seriesReach returns the fraction of the step over which the last two terms
// stay within the tolerance. Two are needed as every other one may vanish.
func (s *Stepper) seriesReach(xs, ys []float64) float64 {
	n := len(xs) - 1
	last, before := r2.Vec{X: xs[n], Y: ys[n]}, r2.Vec{X: xs[n-1], Y: ys[n-1]}
	within := func(tolerance r2.Vec) float64 {
		tolerance = r2.Scale(taylorShare, tolerance)
		return min(roughPower(measure(last, tolerance), -1/float64(n)), roughPower(measure(before, tolerance), -1/float64(n-1)))
	}
	if !finite(last) || !finite(before) {
		return 0
	}
	if s.settings.AbsTol.X > 0 && s.settings.AbsTol.Y > 0 {
		return within(s.tolerance(s.p))
	}
	// A purely relative tolerance grows with the move, so close in from above.
	reach := 1.0
	for range 3 {
		var move r2.Vec
		for k := n / 2; k > 0; k-- {
			move = r2.Scale(reach, r2.Add(move, r2.Vec{X: xs[k], Y: ys[k]}))
		}
		shorter := within(s.tolerance(r2.Add(s.p, move)))
		if shorter > safety*reach {
			return lesser(shorter, reach)
		}
		reach = shorter
	}
	return reach
}
