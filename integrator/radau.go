package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// Newton's iteration stops within this share of the tolerance. The method
	// itself is far more accurate than its estimate says, so the share is small.
	newtonShare      = 0.003
	newtonIterations = 9
	// radauGrowth is small because each step's first guess extrapolates the last.
	radauGrowth = 3
	// radauProbe lies between two nodes, where the interpolant is at its worst.
	radauProbe = 0.45
	// radauDefectSpan is the share of a step over which a defect there adds up.
	radauDefectSpan = 0.07
)

// stages holds a vector for each node of the Radau method.
type stages [radauStages]r2.Vec

// tryRadau tries a step of Radau IIA collocation (Hairer and Wanner, 1999).
//
// The error estimate is the defect of the collocation polynomial between the
// nodes, damped as the field damps it. Unlike the usual embedded estimate, it
// controls the dense output of a stiff coordinate too.
func (s *Stepper) tryRadau(h float64) outcome {
	tableau := radau()
	var moves stages
	if s.last.method == Radau && h/s.last.h <= 2*radauGrowth {
		for i, node := range tableau.nodes {
			moves[i] = r2.Sub(s.last.at(1+node*h/s.last.h), s.p)
		}
	}
	const middle = radauStages / 2
	jacobian := s.finiteJacobian(s.t+tableau.nodes[middle]*h, r2.Add(s.p, moves[middle]))
	if err := s.collocate(tableau, &moves, jacobian, h); err != 0 {
		return outcome{err: err, factor: 0.4}
	}
	a := s.trial
	a.setCollocation(tableau, s.p, &moves)
	a.damping = jacobian

	o := outcome{p: r2.Add(s.p, moves[radauStages-1])}
	tolerance := s.tolerance(o.p)
	// The second defect, at the start, sees what lies before the first node.
	o.err = max(
		measure(a.damped(radauDefectSpan, s.defect(radauProbe)), tolerance),
		measure(a.damped(tableau.nodes[0]/2, along(a.c[1], -h, s.slope)), tolerance))
	o.factor = lesser(safety*roughPower(o.err, -1.0/(radauStages+1)), radauGrowth)
	if o.err <= 1 {
		if o.slope = s.eval(s.t+h, o.p); !finite(o.slope) {
			o.err = math.NaN()
		}
	}
	return o
}

// finiteJacobian gives zero where there is no Jacobian, which turns Newton's
// iteration into plain substitution.
func (s *Stepper) finiteJacobian(t float64, p r2.Vec) Matrix {
	m := s.jacobian(t, p)
	if sum := m[0][0] + m[0][1] + m[1][0] + m[1][1]; sum-sum != 0 {
		return Matrix{}
	}
	return m
}

// collocate solves moves = h A f(p + moves) by a simplified Newton iteration.
// It returns 0, +Inf if that fails to converge, or NaN if it leaves the domain.
func (s *Stepper) collocate(tableau *radauTableau, moves *stages, jacobian Matrix, h float64) float64 {
	var inverses [radauModes][2][2]complex128
	for mode, value := range tableau.eigenvalues {
		inverses[mode] = shiftedInverse(jacobian, scaled(h, value))
	}
	previous := 0.0
	for iteration := range newtonIterations {
		var slopes stages
		for i, node := range tableau.nodes {
			slopes[i] = s.eval(s.t+node*h, r2.Add(s.p, moves[i]))
		}
		change := tableau.correct(moves, &slopes, &inverses, h)
		end := r2.Add(s.p, moves[radauStages-1])
		if !finite(end) {
			return math.NaN()
		}
		// Changes as small as rounding are no sign of anything.
		rounding := r2.Scale(4*epsilon, r2.Add(absolute(s.p), absolute(end)))
		size := measure(change, along(rounding, newtonShare, s.tolerance(end)))
		if iteration > 0 {
			contraction := size / previous
			if size <= 1 || contraction < 1 && size*contraction <= 1-contraction {
				return 0
			}
			if contraction > 0.7 {
				break
			}
		}
		previous = size
	}
	return math.Inf(1)
}

// correct takes one Newton step, and returns its greatest change in each coordinate.
func (t *radauTableau) correct(moves, slopes *stages, inverses *[radauModes][2][2]complex128, h float64) r2.Vec {
	var residuals, changes stages
	for i := range t.a {
		var sum r2.Vec
		for j, weight := range &t.a[i] {
			sum = along(sum, weight, slopes[j])
		}
		residuals[i] = r2.Sub(r2.Scale(h, sum), moves[i])
	}
	for mode := range radauModes {
		var x, y complex128
		for i, weight := range &t.left[mode] {
			x += scaled(residuals[i].X, weight)
			y += scaled(residuals[i].Y, weight)
		}
		m := &inverses[mode]
		x, y = m[0][0]*x+m[0][1]*y, m[1][0]*x+m[1][1]*y
		for i, weight := range &t.right[mode] {
			changes[i].X += real(x)*real(weight) - imag(x)*imag(weight)
			changes[i].Y += real(y)*real(weight) - imag(y)*imag(weight)
		}
	}
	var most r2.Vec
	for i, change := range &changes {
		moves[i] = r2.Add(moves[i], change)
		most = r2.Vec{X: greater(most.X, math.Abs(change.X)), Y: greater(most.Y, math.Abs(change.Y))}
	}
	return most
}

func scaled(f float64, z complex128) complex128 { return complex(f*real(z), f*imag(z)) }

// shiftedInverse returns the inverse of I - z*m.
func shiftedInverse(m Matrix, z complex128) [2][2]complex128 {
	a, b, c, d := 1-scaled(m[0][0], z), -scaled(m[0][1], z), -scaled(m[1][0], z), 1-scaled(m[1][1], z)
	w := 1 / (a*d - b*c)
	return [2][2]complex128{{d * w, -b * w}, {-c * w, a * w}}
}

// setCollocation makes the arc start at p and make the given moves at the
// nodes. Divided differences lose less to rounding than a fixed matrix would.
func (a *arc) setCollocation(tableau *radauTableau, p r2.Vec, moves *stages) {
	var nodes [radauStages + 1]float64
	copy(nodes[1:], tableau.nodes[:])
	c := a.c[:radauStages+1]
	c[0] = r2.Vec{}
	copy(c[1:], moves[:])
	for level := 1; level <= radauStages; level++ {
		for i := radauStages; i >= level; i-- {
			c[i] = r2.Scale(1/(nodes[i]-nodes[i-level]), r2.Sub(c[i], c[i-1]))
		}
	}
	for level := radauStages - 1; level > 0; level-- {
		for i := level; i < radauStages; i++ {
			c[i] = along(c[i], -nodes[level], c[i+1])
		}
	}
	c[0], a.degree, a.method = p, radauStages, Radau
}
