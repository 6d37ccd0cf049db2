package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// tryRKE tries two fourth-order steps of England (1969), which together span
// step. One extra stage estimates the error of both before the second is
// finished, and adding that estimate gives a result of order five.
func (s *Stepper) tryRKE(step float64) outcome {
	t, p, h := s.t, s.p, step/2
	k0 := s.slope
	k1 := s.eval(t+h/2, along(p, h/2, k0))
	k2 := s.eval(t+h/2, along(p, h/4, r2.Add(k0, k1)))
	k3 := s.eval(t+h, along(p, h, along(r2.Scale(2, k2), -1, k1)))
	first := r2.Scale(h/6, along(r2.Add(k0, k3), 4, k2))
	middle := r2.Add(p, first)

	k4 := s.eval(t+h, middle)
	k5 := s.eval(t+1.5*h, along(middle, h/2, k4))
	k6 := s.eval(t+1.5*h, along(middle, h/4, r2.Add(k4, k5)))
	k7 := s.eval(t+step, along(p, h/6, r2.Vec{
		X: -k0.X - 96*k1.X + 92*k2.X - 121*k3.X + 144*k4.X + 6*k5.X - 12*k6.X,
		Y: -k0.Y - 96*k1.Y + 92*k2.Y - 121*k3.Y + 144*k4.Y + 6*k5.Y - 12*k6.Y,
	}))
	estimate := r2.Scale(h/90, r2.Vec{
		X: -k0.X + 4*k2.X + 17*k3.X - 23*k4.X + 4*k6.X - k7.X,
		Y: -k0.Y + 4*k2.Y + 17*k3.Y - 23*k4.Y + 4*k6.Y - k7.Y,
	})
	ahead := along(middle, h, along(r2.Scale(2, k6), -1, k5))
	tolerance := s.tolerance(ahead)
	err := measure(estimate, tolerance)
	o := outcome{err: err, factor: safety * roughPower(err, -1.0/5)}
	if !(err <= 1) {
		return o
	}

	k8 := s.eval(t+step, ahead)
	whole := r2.Add(along(first, h/6, along(r2.Add(k4, k8), 4, k6)), estimate)
	o.p = r2.Add(p, whole)
	o.slope = s.eval(t+step, o.p)
	if !finite(o.p) || !finite(o.slope) {
		return outcome{err: math.NaN()}
	}
	// The estimate never saw the last stage, so check it against the others at that time.
	const noise, shareOfMove = 100, 0.1
	disagreement := r2.Add(absolute(r2.Sub(k7, k8)), absolute(r2.Sub(o.slope, k8)))
	if measure(r2.Scale(h, disagreement), tolerance) > noise+shareOfMove*measure(whole, tolerance) {
		return outcome{err: math.Inf(1), factor: 0.5}
	}
	// Each half contributes half of the error, to leading order.
	s.trial.setQuintic(p, along(first, 0.5, estimate), whole, k0, k4, o.slope)
	return o
}

// setQuintic makes the arc the Hermite interpolant that starts at p, has moved
// by half at its middle and by whole at its end, and has the given slopes there.
func (a *arc) setQuintic(p, half, whole, slope0, slope1, slope2 r2.Vec) {
	d0, d1, d2 := r2.Scale(a.h, slope0), r2.Scale(a.h, slope1), r2.Scale(a.h, slope2)
	mix := func(wHalf, wWhole, w0, w1, w2 float64) r2.Vec {
		return r2.Vec{
			X: wHalf*half.X + wWhole*whole.X + w0*d0.X + w1*d1.X + w2*d2.X,
			Y: wHalf*half.Y + wWhole*whole.Y + w0*d0.Y + w1*d1.Y + w2*d2.Y,
		}
	}
	a.degree, a.method = 5, RKE
	a.c[0], a.c[1] = p, d0
	a.c[2] = mix(16, 7, -6, -8, -1)
	a.c[3] = mix(-32, -34, 13, 32, 5)
	a.c[4] = mix(16, 52, -12, -40, -8)
	a.c[5] = mix(0, -24, 4, 16, 4)
}
