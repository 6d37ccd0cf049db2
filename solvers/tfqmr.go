package solvers

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// NewtonTFQMR is [NewtonGMRES] with Freund's transpose-free quasi-minimal residual
// method for the inner iteration: fixed memory and a smoother residual than
// [NewtonBiCGSTAB], but it too can break down.
func NewtonTFQMR(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	return newtonKrylov(ctx, system, x0, settings, tfqmr)
}

// tfqmr takes two half steps, of one product each, for every step of squared
// conjugate gradients. After m half steps the residual is at most τ√(m+1).
// The shadow residual is F itself. On a breakdown it keeps the p it has.
func tfqmr(r *rootSearch, p []float64, goal float64, work *workspace) {
	shadow, w := r.at.f, work.scaled(-1, r.at.f)
	y, jy, v, d := work.scaled(1, w), work.zero(), work.zero(), work.zero()
	rho, tau := floats.Dot(shadow, w), r.at.norm
	var alpha, carried float64 // carried is θ²η of the half step before
	for m := 1; m <= 2*innerIterations && r.product(jy, y); m++ {
		firstHalf := m%2 == 1
		if firstHalf {
			floats.Add(v, jy)
			if alpha = rho / floats.Dot(shadow, v); notFinite(alpha) || alpha == 0 {
				return
			}
		}
		floats.AddScaled(w, -alpha, jy)
		floats.AddScaledTo(d, y, carried/alpha, d)
		theta := length(w) / tau
		c := 1 / math.Hypot(1, theta)
		eta := c * c * alpha
		tau, carried = tau*theta*c, theta*theta*eta
		floats.AddScaled(p, eta, d)
		if tau*math.Sqrt(float64(m+1)) <= goal {
			return
		}
		if firstHalf {
			floats.AddScaled(y, -alpha, v)
			continue
		}
		next := floats.Dot(shadow, w)
		beta := next / rho
		rho = next
		floats.AddScaledTo(y, w, beta, y)
		floats.Scale(beta, floats.AddScaledTo(v, jy, beta, v))
	}
}
