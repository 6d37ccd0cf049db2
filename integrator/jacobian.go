package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// differenceStep, the cube root of epsilon, balances truncation against
// rounding in a central difference.
const differenceStep = 6e-6

// JacobianAt returns the exact Jacobian if the field has one, and otherwise
// central differences that suit coordinates of size one or more.
func (f Field) JacobianAt(t, x, y float64) Matrix {
	if f.Jacobian != nil {
		return f.Jacobian(t, x, y)
	}
	size := r2.Vec{X: max(math.Abs(x), 1), Y: max(math.Abs(y), 1)}
	return differences(f.F, t, r2.Vec{X: x, Y: y}, r2.Scale(differenceStep, size))
}

func differences(f func(t, x, y float64) (dx, dy float64), t float64, p, d r2.Vec) Matrix {
	left, right, down, up := p.X-d.X, p.X+d.X, p.Y-d.Y, p.Y+d.Y
	fl, gl := f(t, left, p.Y)
	fr, gr := f(t, right, p.Y)
	fd, gd := f(t, p.X, down)
	fu, gu := f(t, p.X, up)
	return Matrix{
		{(fr - fl) / (right - left), (fu - fd) / (up - down)},
		{(gr - gl) / (right - left), (gu - gd) / (up - down)},
	}
}

// jacobian differs from JacobianAt in taking its scales from the orbit.
func (s *Stepper) jacobian(t float64, p r2.Vec) Matrix {
	if s.field.Jacobian != nil {
		return s.field.Jacobian(t, p.X, p.Y)
	}
	step := func(value, covered, absTol float64) float64 {
		size := max(covered, absTol/s.settings.RelTol, differenceStep*math.Abs(value))
		if size == 0 {
			size = 1
		}
		return differenceStep * size
	}
	covered, absTol := s.covered.Size(), s.settings.AbsTol
	s.evaluations += 4
	return differences(s.field.F, t, p, r2.Vec{X: step(p.X, covered.X, absTol.X), Y: step(p.Y, covered.Y, absTol.Y)})
}

// rate bounds the moduli of m's eigenvalues, whatever the units of x and y.
func rate(m Matrix) float64 {
	return max(math.Abs(m[0][0]), math.Abs(m[1][1])) + math.Sqrt(math.Abs(m[0][1]*m[1][0]))
}
