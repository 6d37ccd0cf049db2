package solvers

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A small gradient does not make a minimum: saddles, inflections and asymptotes have one too.
// This file tells them apart by walking away from the point along the Hessian's eigenvectors.

// Lengths of a walk, relative to the extent of the point that it leaves.
const (
	walkNoise   = 1e-14 // changes of value within this distance are rounding
	walkFirst   = 1e-6
	walkExact   = 1e-5 // takes walkNear's place unless the caller chose the stopping rule
	walkNear    = 1e-2 // a minimum this near is the one that was found
	walkFlat    = 1e3  // no change this far out is taken for none at all
	walkEndless = 1e30
)

const (
	// mostDenseUnknowns is the largest Hessian that is formed and factored.
	mostDenseUnknowns = 50

	// mostProbeProducts bounds the search for negative curvature in larger problems.
	mostProbeProducts = 100

	// A direction is soft if its curvature is under this fraction of the largest.
	softFraction = 1e-6

	// softMixtures is how many random blends of the soft directions are walked as well.
	softMixtures = 16

	// A walk has levelled off if its last doubling gained under this fraction of its drop.
	levelFraction = 1e-6
)

const sinkCause = "the objective is unbounded below: it plunges at a singular point"

// A neighbourhood is what the walks found around a descent's current point.
type neighbourhood struct {
	*descent
	noise float64 // of the objective's value

	// The eigenvectors that are not soft, and their eigenvalues.
	stiff     [][]float64
	stiffness []float64

	lower          []float64 // a point that disproves the minimum, or nil
	lowerValue     float64
	concave        bool // the way to lower curves downward
	rises          bool // along some line, the objective rises both ways
	flat           bool // along some ray, it never changes
	singular       bool // the Hessian has a soft direction
	withinRounding bool // what the gradient still promises is lost in the noise
}

// surroundings explores around the current point. It ends the run if the objective falls without end.
func (d *descent) surroundings() *neighbourhood {
	before := d.Evaluations
	s := &neighbourhood{descent: d, lowerValue: d.Value}
	direction := make([]float64, len(d.x))
	s.measureNoise(direction)
	if d.Norm > 0 {
		floats.ScaleTo(direction, 1/d.Norm, d.g)
		d.hessianTimes(d.gNext, d.x, direction)
		s.withinRounding = d.Norm*d.Norm <= 8*s.noise*floats.Dot(direction, d.gNext)
		s.walkLine(direction, false)
	}
	if len(d.x) > mostDenseUnknowns || !s.walkEigenvectors(direction) {
		s.walkLine(s.softDirection(direction), false)
	}
	d.Checks += d.Evaluations - before
	return s
}

func (s *neighbourhood) measureNoise(scratch []float64) {
	s.noise = roundoff * math.Abs(s.Value)
	for range 3 {
		for i, v := range s.x {
			s.trial[i] = v + walkNoise*(1+math.Abs(v))*s.random.NormFloat64()
		}
		change := s.valueAt(s.trial) - s.Value - floats.Dot(s.g, floats.SubTo(scratch, s.trial, s.x))
		if !notFinite(change) {
			s.noise = max(s.noise, 4*math.Abs(change))
		}
	}
}

// walkEigenvectors reports false if the Hessian is undefined.
func (s *neighbourhood) walkEigenvectors(scratch []float64) bool {
	n := len(s.x)
	hessian := make([]float64, n*n)
	for i := range n {
		clear(scratch)
		scratch[i] = 1
		s.hessianTimes(hessian[i*n:(i+1)*n], s.x, scratch)
	}
	var eigen mat.EigenSym
	if !allFinite(hessian) || !eigen.Factorize(mat.NewSymDense(n, hessian), true) {
		return false
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	var soft [][]float64
	for i, curvature := range values {
		if v := mat.Col(nil, i, &vectors); curvature > softFraction*math.Abs(values[n-1]) {
			s.stiff, s.stiffness = append(s.stiff, v), append(s.stiffness, curvature)
			s.walkLine(v, false)
		} else {
			soft = append(soft, v)
		}
	}
	s.singular = len(soft) > 0
	for _, v := range soft {
		s.walkLine(v, true)
	}
	for i := 0; i < softMixtures && len(soft) > 1; i++ {
		clear(scratch)
		for _, v := range soft {
			floats.AddScaled(scratch, s.random.NormFloat64(), v)
		}
		s.walkLine(scratch, true)
	}
	return true
}

// softDirection runs conjugate gradients on a random right-hand side. Either they meet negative
// curvature, or their solution is dominated by the directions of least curvature.
func (s *neighbourhood) softDirection(scratch []float64) []float64 {
	inner := newConjugateGradients(s.minimization, len(s.x))
	if inner.solve(s.x, s.randomDirection(scratch), softFraction, mostProbeProducts) != positiveCurvature {
		return inner.direction
	}
	return inner.solution
}

func (s *neighbourhood) walkLine(direction []float64, followValley bool) {
	unit := extent(s.x) / floats.Norm(direction, 2)
	forward := s.walk(unit, direction, followValley)
	backward := s.walk(-unit, direction, followValley)
	s.rises = s.rises || forward && backward
}

// walk takes doubling steps along a ray until the objective rises, and reports whether it did.
func (s *neighbourhood) walk(unit float64, direction []float64, followValley bool) (rose bool) {
	least, leastAt := s.Value, 0.0
	for length := walkFirst; !s.stopped(); length *= 2 {
		s.aim(length*unit, direction)
		value := s.valueAt(s.trial)
		if followValley {
			value = s.sinkIntoValley(value)
		}
		gain, drop := least-value, s.Value-value
		if gain > max(s.noise, levelFraction*drop) {
			least, leastAt = value, length
			s.consider(value, length)
		}
		switch levelled := leastAt > walkNear && length > 2*leastAt; {
		case -gain > max(s.noise, levelFraction*drop):
			return true
		case length > walkEndless:
			s.stop(NoMinimum, "the objective is unbounded below: it keeps falling along a ray from the last point")
		case levelled && length > walkFlat:
			s.stop(NoMinimum, "the objective keeps falling and only levels off far away")
		case leastAt <= walkNear && length > walkFlat:
			s.flat = true
			return false
		}
	}
	return false
}

// consider keeps the trial point if it disproves the minimum: it lies far away, or
// lower than a convex function with the present gradient could fall.
func (s *neighbourhood) consider(value, length float64) {
	concave := s.Value-value > 2*s.Norm*floats.Distance(s.trial, s.x, 2)+s.noise
	far := length > walkNear || length > walkExact && !s.ownRule
	if value < s.lowerValue && (concave || far) {
		s.lower, s.lowerValue, s.concave = append(s.lower[:0], s.trial...), value, concave
	}
}

// sinkIntoValley moves the trial point by a Newton step in the stiff directions, if that lowers it,
// so that a walk can follow a valley that bends.
func (s *neighbourhood) sinkIntoValley(value float64) float64 {
	if len(s.stiff) == 0 || notFinite(value) {
		return value
	}
	s.differentiate(s.gNext, s.trial)
	moved := slices.Clone(s.trial)
	for i, v := range s.stiff {
		floats.AddScaled(moved, -floats.Dot(v, s.gNext)/s.stiffness[i], v)
	}
	if lower := s.valueAt(moved); lower < value {
		copy(s.trial, moved)
		return lower
	}
	return value
}

// isSink tells a singularity such as 1/x or log x from a corner. Towards a corner the rise
// shrinks with the distance, even at a cusp; towards a singularity it hardly does.
func (m *minimization) isSink(x []float64, value float64, valueAt func([]float64) float64) bool {
	const outer, inner, leastRatio = 1e-4, 1e-8, 0.3
	direction, point := m.randomDirection(make([]float64, len(x))), make([]float64, len(x))
	rise := func(distance float64) float64 {
		distance *= extent(x)
		forward := valueAt(floats.AddScaledTo(point, x, distance, direction))
		return min(forward, valueAt(floats.AddScaledTo(point, x, -distance, direction))) - value
	}
	near, far := rise(inner), rise(outer)
	return !notFinite(far) && near > leastRatio*far && near > inner*(1+math.Abs(value))
}
