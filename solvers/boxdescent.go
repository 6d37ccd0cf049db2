package solvers

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The minimisation phase of tunnelling: limited-memory BFGS, projected on the standard box.
const (
	secantMemory = 8

	// firstBoxStep is short so that a descent stays in the valley where it starts.
	firstBoxStep = 0.02

	// shortestBoxStep is a few roundings of a coordinate.
	shortestBoxStep = 1e-14

	// settledBoxStep ends a descent whose full quasi-Newton step is shorter.
	settledBoxStep = 1e-11

	mostBoxIterations = 5000
)

// A site is a point of the standard box and the objective's value there.
type site struct {
	u     []float64
	value float64
}

// A secant is a step and the change of gradient over it.
type secant struct {
	step, change []float64
	curvature    float64 // their product
	weight       float64 // scratch for the two-loop recursion
}

// descend returns the local minimum below s.
func (t *tunneller) descend(s site) site {
	n := len(s.u)
	g, gNext, direction := make([]float64, n), make([]float64, n), make([]float64, n)
	s.u = slices.Clone(s.u)
	if notFinite(s.value) || !t.slope(g, s.u) {
		return s
	}
	var secants []secant
	reach := firstBoxStep
	for range mostBoxIterations {
		quasiNewtonDirection(direction, s.u, g, secants, reach)
		settled := len(secants) > 0 && floats.Norm(direction, 2) < settledBoxStep
		next, ok := t.backtrack(s, g, direction)
		if !ok && len(secants) > 0 && !settled {
			secants, reach = nil, firstBoxStep
			continue
		}
		if !ok {
			break
		}
		if settled || !t.slope(gNext, next.u) {
			return next
		}
		pair := secant{step: floats.SubTo(make([]float64, n), next.u, s.u), change: floats.SubTo(make([]float64, n), gNext, g)}
		holdAtWalls(pair.change, next.u, gNext)
		if pair.curvature = floats.Dot(pair.step, pair.change); pair.curvature > 0 {
			secants = append(secants[max(0, len(secants)+1-secantMemory):], pair)
		} else {
			secants, reach = nil, 2*floats.Norm(pair.step, 2)
		}
		s, g, gNext = next, gNext, g
	}
	return s
}

// quasiNewtonDirection writes -H⁻¹g or, without secants, the steepest descent of length reach.
func quasiNewtonDirection(direction, u, g []float64, secants []secant, reach float64) {
	floats.ScaleTo(direction, -1, g)
	holdAtWalls(direction, u, g)
	if len(secants) == 0 {
		floats.Scale(reach/floats.Norm(direction, 2), direction)
		return
	}
	for i := range slices.Backward(secants) {
		p := &secants[i]
		p.weight = floats.Dot(p.step, direction) / p.curvature
		floats.AddScaled(direction, -p.weight, p.change)
	}
	last := secants[len(secants)-1]
	floats.Scale(last.curvature/floats.Dot(last.change, last.change), direction)
	for _, p := range secants {
		floats.AddScaled(direction, p.weight-floats.Dot(p.change, direction)/p.curvature, p.step)
	}
	holdAtWalls(direction, u, g)
}

// backtrack shortens a step until it lowers the objective enough.
func (t *tunneller) backtrack(s site, g, direction []float64) (next site, ok bool) {
	next.u = make([]float64, len(s.u))
	length, slope := floats.Norm(direction, 2), floats.Dot(g, direction)
	for step := min(1, boxReach/length); slope < 0 && step*length > shortestBoxStep && !t.stopped(); {
		stepInBox(next.u, s.u, step, direction)
		next.value = t.height(next.u)
		// Only a full step may hide in rounding: short ones would go on for ever.
		if decreased(next.value, s.value, step*slope) && (step == 1 || next.value < s.value) {
			return next, true
		}
		step = cut(step, parabolaMinimum(s.value, slope, sample{step, next.value}))
	}
	return s, false
}

// holdAtWalls zeroes the components of v in which the gradient g presses u against the box.
func holdAtWalls(v, u, g []float64) {
	for i := range v {
		if math.Abs(u[i]) >= boxReach && u[i]*g[i] < 0 {
			v[i] = 0
		}
	}
}

func stepInBox(next, u []float64, step float64, direction []float64) {
	for i := range next {
		next[i] = intoBox(u[i] + step*direction[i])
	}
}

// intoBox projects a coordinate on the box, and closes any gap that rounding left at a wall.
func intoBox(v float64) float64 {
	if math.Abs(v) > boxReach-shortestBoxStep {
		return math.Copysign(boxReach, v)
	}
	return v
}
