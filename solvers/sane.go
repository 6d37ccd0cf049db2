package solvers

import (
	"context"
	"math"
)

// SANE is the spectral residual method without a line search (La Cruz 2004, algorithm 2.1):
//
//	d = -sgn(FᵀJF) F,  x ← x + λd with λ = 1/α,  α ← -Fᵀy / λFᵀF
//
// where y is the change in F, and FᵀJF comes from one difference. An iteration
// costs two evaluations. It is sure to converge only if F is linear, symmetric
// and definite: otherwise use [SANEG]. All three SANE methods break down where
// FᵀJF vanishes, as it does on a rotation.
func SANE(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	return sane(ctx, system, x0, settings, nil)
}

// SANEG is [SANE] with the nonmonotone line search of Grippo, Lampariello and
// Lucidi (La Cruz 2004, algorithm 2.2). With f = |F|², it cuts λ until
//
//	f(x + λd) ≤ max(the last M+1 values of f) - 2γλ|FᵀJF|
//
// It suits large systems whose Jacobian has a definite symmetric part.
func SANEG(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	return sane(ctx, system, x0, settings, func(r *rootSearch, lambda, fjf float64) float64 {
		return r.worstRecentMerit(memory+1) - 2*requiredFall*lambda*math.Abs(fjf)
	})
}

// SANEF is [SANE] with a line search after Li and Fukushima (La Cruz 2004,
// algorithm 2.3). With f = |F|², in iteration k it cuts λ until
//
//	f(x + λd) ≤ f(x) + max(the last M+1 values of f)/(k+1)² - γλ²f(x)
//
// This soon forces f to fall at every step, which makes it slower than [SANEG].
func SANEF(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	return sane(ctx, system, x0, settings, func(r *rootSearch, lambda, _ float64) float64 {
		k := float64(r.Iterations + 1)
		return r.at.merit()*(1-requiredFall*lambda*lambda) + r.worstRecentMerit(memory+1)/(k*k)
	})
}

// A ceiling gives the highest merit that a step of length lambda may reach.
type ceiling func(r *rootSearch, lambda, fjf float64) float64

// sane runs the three methods. With no ceiling, every step is taken whole.
func sane(ctx context.Context, system System, x0 []float64, settings Settings, highest ceiling) Result {
	r := newRootSearch(ctx, system, x0, settings, square, spectralIterations)
	for alpha := 1.0; r.going(); {
		fjf, ok := r.descentRate()
		if !ok {
			break
		}
		lambda := r.spectralStep(1/r.trusted(alpha), fjf, highest)
		if r.stopped() {
			break
		}
		alpha = -r.residualChange() / (lambda * r.at.merit())
		r.accept()
	}
	return r.finishSpectral()
}

// descentRate returns FᵀJF, or stops the run if that is zero as far as can be told.
func (r *rootSearch) descentRate() (float64, bool) {
	p, ok := r.probe()
	switch {
	case !ok:
		r.stop(Undefined, "the equations have no finite derivative along F here")
	case math.Abs(p.fjf) <= max(leastCoefficient*r.at.merit(), p.noise):
		r.stop(Breakdown, orthogonalCause)
	}
	return p.fjf, !r.stopped()
}

// spectralStep leaves the next iterate in the trial point and returns the λ that reached it.
func (r *rootSearch) spectralStep(lambda, fjf float64, highest ceiling) float64 {
	for range maxBacktracks {
		defined := r.try(-math.Copysign(lambda, fjf), r.at.f)
		if r.stopped() || !r.moved() {
			break
		}
		if defined && (highest == nil || r.trial.merit() <= highest(r, lambda, fjf)) {
			return lambda
		}
		if highest == nil {
			r.stop(Undefined, "the step lands where the equations overflow or are undefined, and SANE has no line search; try SANEG")
			break
		}
		lambda = cut(lambda, parabolaMinimum(r.at.merit(), -2*math.Abs(fjf), sample{lambda, r.trial.merit()}))
	}
	r.stuck()
	return 0
}
