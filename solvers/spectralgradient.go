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
	d := newDescent(ctx, o, x0, s)
	recent := slices.Repeat([]float64{d.value}, memory+1)
	alpha := 1.0
	return d.iterate(defaultIterations, func() bool {
		if !(safeguard < alpha && alpha < 1/safeguard) {
			alpha = min(max(d.norm, 1e-5), 1) // δ of (2.33)
		}
		recent[d.result.Iterations%len(recent)] = d.value
		squaredNorm := d.norm * d.norm
		for step := 1 / alpha; !d.stopped() && d.aim(-step, d.g); {
			value := d.valueAt(d.trial)
			if decreased(value, slices.Max(recent), -step*squaredNorm) && d.gradientAt(d.gNext, d.trial) {
				alpha = (squaredNorm - floats.Dot(d.g, d.gNext)) / (step * squaredNorm)
				d.accept(value)
				return true
			}
			step *= parabolicFraction(value-d.value, -step*squaredNorm)
		}
		return false
	})
}

// parabolicFraction says how much of a rejected step to keep: the minimum of the parabola
// that fits the predicted and the actual change, held between a tenth and a half.
func parabolicFraction(change, predicted float64) float64 {
	const least, most = 0.1, 0.5
	if fraction := predicted / (2 * (predicted - change)); fraction > least {
		return min(fraction, most)
	}
	return least
}
