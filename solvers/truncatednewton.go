package solvers

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

const truncatedNewtonIterations = 10_000

// NTGC minimises by Dembo and Steihaug's truncated Newton method. Conjugate gradients solve
// Hp = -g until the residual is small or they meet a direction without positive curvature,
// which is discarded; a strong Wolfe search along p follows. The Hessian H is never formed.
func NTGC(ctx context.Context, o Objective, x0 []float64, s Settings) Result {
	return truncatedNewton(newDescent(ctx, o, x0, s, truncatedNewtonIterations), 0)
}

// NTGCMod is NTGC that uses a direction d of negative curvature: it searches along p + b·a·d,
// where a makes the curvature of p + a·d zero and b is Settings.CurvatureWeight.
// It leaves regions that are not convex sooner, and is the first choice for a local minimum.
func NTGCMod(ctx context.Context, o Objective, x0 []float64, s Settings) Result {
	const defaultWeight = 0.5
	d := newDescent(ctx, o, x0, s, truncatedNewtonIterations)
	b := cmp.Or(s.CurvatureWeight, defaultWeight)
	if !(0 < b && b < 2) {
		d.stop(BadInput, "the curvature weight must lie between 0 and 2, not %g", b)
	}
	return truncatedNewton(d, b)
}

func truncatedNewton(d *descent, b float64) Result {
	const largestForcing = 0.05 // η = min(0.05, |g|)
	inner := newConjugateGradients(d.minimization, len(d.x))
	// Exact arithmetic would need n products; rounding calls for more.
	mostProducts := 2*len(d.x) + 20
	return d.iterate(func() bool {
		exit := inner.solve(d.x, d.g, min(largestForcing, d.Norm), mostProducts)
		d.Products += inner.products
		if exit == negativeCurvature {
			d.NegativeCurvatures++
		}
		p := inner.solution
		switch {
		case exit == positiveCurvature:
		case inner.products == 1:
			p = inner.direction // steepest descent
		case exit == negativeCurvature:
			floats.AddScaled(p, b*math.Sqrt(-inner.solutionCurvature/inner.curvature), inner.direction)
		}
		return d.wolfeSearch(p) || d.wolfeSearch(floats.ScaleTo(p, -1, d.g))
	})
}

// A curvatureSign is the kind of direction on which conjugate gradients ended.
type curvatureSign int

const (
	positiveCurvature curvatureSign = iota
	noCurvature
	negativeCurvature
)

// conjugateGradients is the inner iteration, GCT.
type conjugateGradients struct {
	*minimization
	solution, direction, residual, product []float64

	solutionCurvature, curvature float64 // pᵀHp and dᵀHd
	products                     int
}

func newConjugateGradients(m *minimization, n int) *conjugateGradients {
	return &conjugateGradients{
		minimization: m,
		solution:     make([]float64, n), direction: make([]float64, n), residual: make([]float64, n), product: make([]float64, n),
	}
}

// solve works on H(x)p = -g until the residual has shrunk by the factor forcing.
func (c *conjugateGradients) solve(x, g []float64, forcing float64, mostProducts int) curvatureSign {
	const leastCurvature = 1e-6 // εc
	clear(c.solution)
	copy(c.residual, g)
	floats.ScaleTo(c.direction, -1, g)
	squared := floats.Dot(g, g)
	target := forcing * forcing * squared
	c.solutionCurvature, c.products = 0, 0
	for squared > target && c.products < mostProducts && c.alive() {
		c.hessianTimes(c.product, x, c.direction)
		c.products++
		c.curvature = floats.Dot(c.direction, c.product)
		if notFinite(c.curvature) || math.Abs(c.curvature) <= leastCurvature*floats.Dot(c.direction, c.direction) {
			return noCurvature
		}
		if c.curvature < 0 {
			return negativeCurvature
		}
		step := squared / c.curvature
		floats.AddScaled(c.solution, step, c.direction)
		floats.AddScaled(c.residual, step, c.product)
		c.solutionCurvature += step * step * c.curvature
		previous := squared
		squared = floats.Dot(c.residual, c.residual)
		floats.Scale(squared/previous, c.direction)
		floats.Sub(c.direction, c.residual)
	}
	return positiveCurvature
}
