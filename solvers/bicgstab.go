package solvers

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// NewtonBiCGSTAB is [NewtonGMRES] with van der Vorst's Bi-CGSTAB for the inner
// iteration: two products a step and fixed memory, but it can break down.
func NewtonBiCGSTAB(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	return newtonKrylov(ctx, system, x0, settings, bicgstab)
}

// bicgstab follows each step of biconjugate gradients with one of least residual.
// The shadow residual is F itself. On a breakdown it keeps the p it has.
func bicgstab(r *rootSearch, p []float64, goal float64, work *workspace) {
	shadow, residual := r.at.f, work.scaled(-1, r.at.f)
	direction, v, t := work.scaled(1, residual), work.zero(), work.zero()
	rho := floats.Dot(shadow, residual)
	for range innerIterations {
		if !r.product(v, direction) {
			return
		}
		alpha := rho / floats.Dot(shadow, v)
		if notFinite(alpha) {
			return
		}
		floats.AddScaled(p, alpha, direction)
		floats.AddScaled(residual, -alpha, v)
		if !r.product(t, residual) {
			return
		}
		omega := floats.Dot(t, residual) / floats.Dot(t, t)
		if notFinite(omega) {
			return
		}
		floats.AddScaled(p, omega, residual)
		floats.AddScaled(residual, -omega, t)
		if length(residual) <= goal {
			return
		}
		next := floats.Dot(shadow, residual)
		floats.AddScaled(direction, -omega, v)
		floats.AddScaledTo(direction, residual, next/rho*alpha/omega, direction)
		rho = next
	}
}
