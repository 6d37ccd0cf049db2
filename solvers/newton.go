package solvers

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Newton is Newton's method with a line search (López de Luna 1991, chapter II):
//
//	J(x) p = -F(x),  x ← x + αp
//
// where α is 1, or is cut back until |F|² falls enough. With fewer equations than
// unknowns p is the shortest solution; with more, the least-squares one.
//
// It converges quadratically near a simple root. Without System.Jacobian each
// iteration costs one more evaluation for each unknown: if F is dear, use
// [Broyden]. It refuses more than 1000 unknowns: use [NewtonGMRES] or [DFSANE].
func Newton(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	r := newRootSearch(ctx, system, x0, settings, dense, newtonIterations)
	jac := r.newJacobian()
	var step mat.Dense
	for r.going() && r.differentiate(jac) && r.divide(&step, jac, column(r.at.f)) {
		p := step.RawMatrix().Data
		floats.Scale(-1, p)
		if r.backtrack(p, r.newtonSlope(jac, p), maxBacktracks) {
			r.accept()
		} else {
			r.stall(p)
		}
	}
	return r.finish()
}

// column views v as a matrix of one column.
func column(v []float64) *mat.VecDense { return mat.NewVecDense(len(v), v) }
