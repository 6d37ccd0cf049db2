package solvers

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// roundoff is the relative error allowed to a computed value of an objective.
	roundoff = 0x1p-50

	// gradientStep balances truncation against rounding in a central difference.
	gradientStep = 6e-6

	// productStep is the relative step for differences of an exact gradient.
	productStep = 1e-7
)

// A minimization is a run on an Objective.
type minimization struct {
	*run
	objective Objective
	random    *rand.Rand

	shifted, shiftedGradient []float64 // scratch for hessianTimes
}

func newMinimization(ctx context.Context, o Objective, x0 []float64, s, defaults Settings) *minimization {
	m := &minimization{run: newRun(ctx, x0, s, defaults), objective: o, random: rand.New(rand.NewPCG(s.Seed, 0))}
	if o.F == nil {
		m.stop(BadInput, "there is no objective")
	}
	return m
}

func (m *minimization) note(text string) {
	if !slices.Contains(m.Notes, text) {
		m.Notes = append(m.Notes, text)
	}
}

// valueAt gives +Inf where the objective is undefined, so that searches back away from there.
func (m *minimization) valueAt(x []float64) float64 {
	if !m.spend() {
		return math.Inf(1)
	}
	value := m.objective.F(x)
	if math.IsInf(value, -1) {
		m.stop(NoMinimum, "the objective is unbounded below: it reaches minus infinity")
	}
	if notFinite(value) {
		return math.Inf(1)
	}
	return value
}

// gradientAt writes the gradient into g and reports whether it is finite.
func (m *minimization) gradientAt(g, x []float64) bool {
	m.Gradients++
	m.differentiate(g, x)
	return allFinite(g)
}

func (m *minimization) differentiate(g, x []float64) {
	if m.objective.Gradient != nil {
		m.objective.Gradient(g, x)
		return
	}
	for i, at := range x {
		h := gradientStep * (1 + math.Abs(at))
		x[i] = at + h
		above := m.valueAt(x)
		x[i] = at - h
		g[i] = (above - m.valueAt(x)) / (2 * h)
		x[i] = at
	}
}

// hessianTimes writes the product of the Hessian at x with v, by a central difference of gradients.
func (m *minimization) hessianTimes(product, x, v []float64) {
	if m.shifted == nil {
		m.shifted, m.shiftedGradient = make([]float64, len(x)), make([]float64, len(x))
	}
	h := productStep
	if m.objective.Gradient == nil {
		h = math.Sqrt(productStep) // the gradient is itself noisy
	}
	h *= extent(x) / floats.Norm(v, math.Inf(1))
	m.differentiate(product, floats.AddScaledTo(m.shifted, x, h, v))
	m.differentiate(m.shiftedGradient, floats.AddScaledTo(m.shifted, x, -h, v))
	floats.Sub(product, m.shiftedGradient)
	floats.Scale(1/(2*h), product)
}

// randomDirection fills v with a unit vector.
func (m *minimization) randomDirection(v []float64) []float64 {
	for i := range v {
		v[i] = m.random.NormFloat64()
	}
	floats.Scale(1/floats.Norm(v, 2), v)
	return v
}

// extent is the length against which distances from x are judged.
func extent(x []float64) float64 { return 1 + floats.Norm(x, math.Inf(1)) }
