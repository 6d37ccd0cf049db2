package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// tiny keeps 0/0 out of the error of a coordinate at rest at zero.
const tiny = 1e-300

// tolerance returns the error allowed in each coordinate on a step to p.
func (s *Stepper) tolerance(p r2.Vec) r2.Vec {
	set, box := &s.settings, &s.covered
	floor := set.AbsTol
	if s.proportional[0] {
		floor.X = lesser(floor.X, set.RelTol*math.Abs(s.p.X)+tiny)
	}
	if s.proportional[1] {
		floor.Y = lesser(floor.Y, set.RelTol*math.Abs(s.p.Y)+tiny)
	}
	return r2.Vec{
		X: allowance(s.p.X, p.X, box.Min.X, box.Max.X, set.RelTol, floor.X),
		Y: allowance(s.p.Y, p.Y, box.Min.Y, box.Max.Y, set.RelTol, floor.Y),
	}
}

func allowance(from, to, lowest, highest, relTol, absTol float64) float64 {
	size := greater(math.Abs(from), math.Abs(to))
	scale := greater(highest, to) - lesser(lowest, to)
	if absTol > 0 {
		scale = lesser(scale, size)
	}
	return absTol + relTol*scale + epsilon*size + tiny
}

// findProportional marks each coordinate whose rate is proportional to it near
// zero, as a population's is. Such a coordinate can fall far below any absolute
// tolerance and then recover, at a time that depends on how far it fell.
func (s *Stepper) findProportional() {
	const small, smaller = 1e-60, 1e-120
	for axis := range s.proportional {
		own, other := s.p.X, s.p.Y
		if axis == 1 {
			own, other = other, own
		}
		rate := func(value, other float64) float64 {
			if axis == 1 {
				_, dy := s.field.F(s.t, other, value)
				return dy / value
			}
			dx, _ := s.field.F(s.t, value, other)
			return dx / value
		}
		// The second place is for a start at which the factor happens to vanish.
		for _, other := range []float64{other, 1.37*other + 0.61*own} {
			if a, b := rate(small*own, other), rate(smaller*own, other); a != 0 || b != 0 {
				s.proportional[axis] = math.Abs(a-b) < math.Abs(a)/2
				break
			}
		}
	}
}
