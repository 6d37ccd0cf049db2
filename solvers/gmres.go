package solvers

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// NewtonGMRES is an inexact Newton method (Kelley 1995, as La Cruz 2004 uses it).
// It solves Jp = -F roughly, by at most 40 steps of Saad and Schultz's GMRES, with
// each product Jv taken as a difference of F, and then searches along p.
//
// It is the surest of the three matrix-free Newton methods, and keeps up to 46
// vectors, or about a gigabyte. [NewtonBiCGSTAB] and [NewtonTFQMR] keep a dozen.
func NewtonGMRES(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	return newtonKrylov(ctx, system, x0, settings, gmres)
}

// gmres minimises |F + Jp| over a growing Krylov space. Givens rotations keep the
// projected problem triangular, so its residual is known at every step.
func gmres(r *rootSearch, p []float64, goal float64, work *workspace) {
	var (
		basis    [innerIterations + 1][]float64
		triangle [innerIterations][innerIterations + 1]float64 // by columns
		cos, sin [innerIterations]float64
		rhs      [innerIterations + 1]float64
	)
	basis[0], rhs[0] = work.scaled(-1/r.at.norm, r.at.f), r.at.norm
	k := 0
	for ; k < min(work.depth(), len(p)) && math.Abs(rhs[k]) > goal; k++ {
		basis[k+1] = work.zero()
		if !r.product(basis[k+1], basis[k]) {
			break
		}
		h := triangle[k][:k+2]
		orthonormalize(basis[k+1], basis[:k+1], h)
		for i := range k {
			h[i], h[i+1] = cos[i]*h[i]+sin[i]*h[i+1], cos[i]*h[i+1]-sin[i]*h[i]
		}
		diagonal := math.Hypot(h[k], h[k+1])
		if diagonal == 0 {
			break
		}
		cos[k], sin[k], h[k] = h[k]/diagonal, h[k+1]/diagonal, diagonal
		rhs[k], rhs[k+1] = cos[k]*rhs[k], -sin[k]*rhs[k]
	}
	for k--; k >= 0; k-- {
		weight := rhs[k] / triangle[k][k]
		floats.AddScaled(rhs[:k], -weight, triangle[k][:k])
		floats.AddScaled(p, weight, basis[k])
	}
}

// orthonormalize applies modified Gram-Schmidt to v. It adds v's components along
// the basis to h, and puts the length of what was left in h's last place.
func orthonormalize(v []float64, basis [][]float64, h []float64) {
	const cancelled = 1e-3 // what is left of v is then too inexact for one pass
	before, after := length(v), 0.0
	for range 2 {
		for i, b := range basis {
			component := floats.Dot(b, v)
			floats.AddScaled(v, -component, b)
			h[i] += component
		}
		if after = length(v); after > cancelled*before {
			break
		}
	}
	if h[len(basis)] = after; after > 0 {
		floats.Scale(1/after, v)
	}
}
