package solvers

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// SpectralGradient minimises by Raydan's global spectral gradient method (algorithm 1.2 of
// W. La Cruz, "Enfoque espectral para ecuaciones no lineales de gran escala", 2004).
// It steps along -g by 1/α, where α = sᵀy/sᵀs is the curvature seen over the last step, and
// accepts any value sufficiently below the highest of the last few.
//
// It keeps a few vectors and no matrix. Prefer NTGCMod if the problem is ill-conditioned.
func SpectralGradient(ctx context.Context, o Objective, x0 []float64, s Settings) Result {
	const (
		memory            = 10    // M
		safeguard         = 1e-10 // ε
		defaultIterations = 100_000
	)
	d := newDescent(ctx, o, x0, s, defaultIterations)
	recent := slices.Repeat([]float64{d.Value}, memory+1)
	alpha := 1.0
	return d.iterate(func() bool {
		if !(safeguard < alpha && alpha < 1/safeguard) {
			alpha = min(max(d.Norm, 1e-5), 1) // δ of (2.33)
		}
		recent[d.Iterations%len(recent)] = d.Value
		squaredNorm := d.Norm * d.Norm
		for step := 1 / alpha; !d.stopped() && d.aim(-step, d.g); {
			value := d.valueAt(d.trial)
			if decreased(value, slices.Max(recent), -step*squaredNorm) && d.gradientAt(d.gNext, d.trial) {
				alpha = (squaredNorm - floats.Dot(d.g, d.gNext)) / (step * squaredNorm)
				d.accept(value)
				return true
			}
			step = cut(step, parabolaMinimum(d.Value, -squaredNorm, sample{step, value}))
		}
		return false
	})
}
