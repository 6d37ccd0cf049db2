package solvers

import (
	"context"
	"math"
)

// DFSANE is the derivative-free spectral residual method (La Cruz, Martínez and Raydan 2006):
//
//	x ← x ∓ ασF,  σ ← sᵀs / sᵀy
//
// where s is the step and y the change in F. Its line search tries both signs, so
// unlike [SANEG] it needs no FᵀJF, and most iterations cost one evaluation. It
// keeps four vectors. It is the first thing to try on a very large system; if the
// Jacobian is far from definite, [NewtonGMRES] is safer.
func DFSANE(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	r := newRootSearch(ctx, system, x0, settings, square, spectralIterations)
	for sigma := 1.0; r.going(); {
		k := float64(r.Iterations + 1)
		eta := r.History[0].Norm / (k * k)
		step := r.searchBothWays(r.at.f, -sigma, r.worstRecentMerit(memory)+eta)
		if step == 0 || !r.moved() {
			r.stuck()
			break
		}
		sigma = step * r.at.merit() / r.residualChange() // as s is step·F
		r.accept()
		if size := math.Abs(sigma); !(leastCoefficient <= size && size <= 1/leastCoefficient) {
			sigma = 1 / r.trusted(0)
		}
	}
	return r.finishSpectral()
}
