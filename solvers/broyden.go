package solvers

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// staleTries bounds the line search along a step from an updated matrix. Such a
// step need not lead downhill, and a new Jacobian is cheaper than insisting.
const staleTries = 3

// Broyden is Broyden's secant method with a line search (López de Luna 1991,
// chapters II and IV). It starts from H = J(x₀)⁻¹, by differences unless
// System.Jacobian is given, and after each step s = -αHF, which changes F by y,
// corrects H by the Sherman-Morrison formula:
//
//	H ← H + (s - Hy) sᵀH / sᵀHy
//
// When a step leads nowhere it takes a new Jacobian, and it gives up only if that
// fails too. With fewer equations than unknowns H is the pseudo-inverse (Walker and
// Watson 1990), and the line search is that of [IDFSANE], whose paper compares the two.
//
// It converges superlinearly at about one evaluation an iteration, so it suits a
// dear F. It refuses more than 1000 unknowns: use [NewtonGMRES] or [DFSANE].
func Broyden(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	r := newRootSearch(ctx, system, x0, settings, dense, newtonIterations)
	jac := r.newJacobian()
	var inverse mat.Dense
	p := make([]float64, len(r.at.x))
	for usable := false; r.going(); {
		fresh := !usable
		if fresh && !(r.differentiate(jac) && r.divide(&inverse, jac, identity(len(r.at.f)))) {
			break
		}
		column(p).MulVec(&inverse, column(r.at.f))
		floats.Scale(-1, p)
		switch {
		case r.secantSearch(p, jac, fresh):
			r.accept()
			usable = updateInverse(&inverse, r.trial, r.at)
		case fresh:
			r.stall(p)
		default:
			usable = false
		}
	}
	return r.finish()
}

// secantSearch looks along p for the next iterate. If fresh, p came straight from jac.
func (r *rootSearch) secantSearch(p []float64, jac *mat.Dense, fresh bool) bool {
	switch {
	case len(r.at.f) < len(r.at.x):
		step := r.searchWithSlack(p, 1)
		return step != 0 && r.moved() && (fresh || r.trial.norm < r.at.norm)
	case fresh:
		return r.backtrack(p, r.newtonSlope(jac, p), maxBacktracks)
	}
	return r.backtrack(p, -2, staleTries)
}

// updateInverse makes h satisfy the secant equation between two points. It
// reports false if the updated Jacobian would be singular.
func updateInverse(h *mat.Dense, from, to point) bool {
	var s, y, hy, sh mat.VecDense
	s.SubVec(column(to.x), column(from.x))
	y.SubVec(column(to.f), column(from.f))
	hy.MulVec(h, &y)
	sh.MulVec(h.T(), &s)
	shy := mat.Dot(&s, &hy)
	if !(math.Abs(shy) > sqrtEpsilon*s.Norm(2)*hy.Norm(2)) {
		return false
	}
	s.SubVec(&s, &hy)
	h.RankOne(h, 1/shy, &s, &sh)
	return true
}

func identity(n int) mat.Matrix { return mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)) }
