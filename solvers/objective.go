package solvers

import (
	"context"
	"fmt"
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

// A minimization is the bookkeeping that all minimisers share: it evaluates
// the objective, counts the work and holds the result.
type minimization struct {
	ctx       context.Context
	objective Objective
	settings  Settings
	result    Result
	random    *rand.Rand

	shifted, shiftedGradient []float64 // scratch for hessianTimes
}

func newMinimization(ctx context.Context, o Objective, x0 []float64, s Settings) *minimization {
	m := &minimization{
		ctx: ctx, objective: o, settings: s, result: Result{X: slices.Clone(x0)},
		random: rand.New(rand.NewPCG(s.Seed, 0)),
	}
	switch {
	case o.F == nil:
		m.stop(BadInput, "there is no objective")
	case len(x0) == 0:
		m.stop(BadInput, "there are no unknowns")
	case !isNumber(floats.Norm(x0, 1)):
		m.stop(BadInput, "the start point is not finite")
	case !(s.Tolerance >= 0) || s.MaxIterations < 0 || s.MaxEvaluations < 0 || s.Starts < 0:
		m.stop(BadInput, "the tolerance and the limits must not be negative")
	}
	return m
}

// stop ends the run, unless it has ended already.
func (m *minimization) stop(status Status, format string, args ...any) {
	if m.result.Status == "" {
		m.result.Status, m.result.Cause = status, fmt.Sprintf(format, args...)
	}
}

// stopped reports whether the run has ended, ending it first if it is cancelled or out of evaluations.
func (m *minimization) stopped() bool {
	switch limit := m.settings.MaxEvaluations; {
	case m.result.Status != "":
	case m.ctx.Err() != nil:
		m.stop(Cancelled, "the run was cancelled")
	case limit > 0 && m.result.Evaluations >= limit:
		m.stop(OutOfWork, "the limit of %d evaluations was reached", limit)
	}
	return m.result.Status != ""
}

// record makes x the run's current point.
func (m *minimization) record(x []float64, value, norm float64) {
	copy(m.result.X, x)
	m.result.Value, m.result.Norm = value, norm
	point := Iterate{Norm: norm, Value: value}
	if len(x) <= 10 {
		point.X = slices.Clone(x)
	}
	m.result.History = append(m.result.History, point)
}

func (m *minimization) note(text string) {
	if !slices.Contains(m.result.Notes, text) {
		m.result.Notes = append(m.result.Notes, text)
	}
}

// valueAt gives +Inf where the objective is undefined, so that searches back away from there.
func (m *minimization) valueAt(x []float64) float64 {
	m.result.Evaluations++
	value := m.objective.F(x)
	if math.IsInf(value, -1) {
		m.stop(NoMinimum, "the objective is unbounded below: it reaches minus infinity")
	}
	if !isNumber(value) {
		return math.Inf(1)
	}
	return value
}

// gradientAt writes the gradient into g and reports whether it is finite.
func (m *minimization) gradientAt(g, x []float64) bool {
	m.result.Gradients++
	m.differentiate(g, x)
	return isNumber(floats.Norm(g, 1))
}

func (m *minimization) differentiate(g, x []float64) {
	if m.objective.Gradient != nil {
		m.objective.Gradient(g, x)
		return
	}
	for i, at := range x {
		if m.ctx.Err() != nil {
			return
		}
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

func isNumber(v float64) bool { return v-v == 0 }
