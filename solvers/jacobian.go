package solvers

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// maxDense bounds the matrices of Newton and Broyden. A factorisation cannot be
// cancelled, and at this size it takes a fraction of a second.
const maxDense = 1000

func dense(equations, unknowns int) string {
	if max(equations, unknowns) > maxDense {
		return fmt.Sprintf("this method holds a %d by %d matrix, and its limit is %d a side; use DF-SANE or Newton-GMRES",
			equations, unknowns, maxDense)
	}
	return ""
}

// newJacobian returns a matrix of the Jacobian's shape, or nil if the run has stopped.
func (r *rootSearch) newJacobian() *mat.Dense {
	if r.stopped() {
		return nil
	}
	return mat.NewDense(len(r.at.f), len(r.at.x), nil)
}

// differentiate sets jac to the Jacobian at the current point: the system's own
// where that is finite, otherwise by differences. It stops the run if it can't.
func (r *rootSearch) differentiate(jac *mat.Dense) bool {
	if r.system.Jacobian != nil {
		entries := jac.RawMatrix().Data
		clear(entries)
		if r.system.Jacobian(entries, r.at.x); allFinite(entries) {
			return true
		}
	}
	copy(r.trial.x, r.at.x)
	for j, x := range r.at.x {
		h := sqrtEpsilon * max(math.Abs(x), 1)
		if !r.differenceColumn(jac, j, h) && !r.differenceColumn(jac, j, -h) {
			r.stop(Undefined, "the equations have no finite derivative in unknown %d here", j+1)
			return false
		}
	}
	return true
}

// differenceColumn needs, and leaves, the trial point's x equal to the current one.
func (r *rootSearch) differenceColumn(jac *mat.Dense, j int, h float64) bool {
	r.trial.x[j] += h
	h = r.trial.x[j] - r.at.x[j] // the step as rounded
	r.evaluate(&r.trial)
	r.trial.x[j] = r.at.x[j]
	slopes := r.trial.f
	floats.Sub(slopes, r.at.f)
	floats.Scale(1/h, slopes)
	jac.SetCol(j, slopes)
	return !notFinite(r.trial.norm) && allFinite(slopes)
}

// solveLinear sets dst to a⁻¹·b: the shortest solution if a is wide, the least-squares
// one if it is tall. It reports false if a is singular. A large condition number is
// let pass: it often reflects only the units, and a line search will judge the step.
func solveLinear(dst, a *mat.Dense, b mat.Matrix) bool {
	// Solve leaves dst alone if a is singular, and its error does not tell that from an overflowed condition number.
	if dst.IsEmpty() {
		_, rows := a.Dims()
		_, columns := b.Dims()
		dst.ReuseAs(rows, columns)
	}
	dst.Set(0, 0, math.NaN())
	_ = dst.Solve(a, b)
	return allFinite(dst.RawMatrix().Data)
}

// divide is solveLinear, but stops the run if jac is singular.
func (r *rootSearch) divide(dst, jac *mat.Dense, b mat.Matrix) bool {
	if !solveLinear(dst, jac, b) {
		r.stop(Breakdown, "the Jacobian is singular here, where |F| is %.3g, so there is no Newton step: dependent equations, or a local minimum of the residual; try another start", r.at.norm)
	}
	return !r.stopped()
}

// newtonSlope is the derivative of |F|²/|F(x)|² along p, by the linear model jac.
func (r *rootSearch) newtonSlope(jac *mat.Dense, p []float64) float64 {
	slope := 0.0
	for i, f := range r.at.f {
		slope += 2 * (f / r.at.norm) * (floats.Dot(jac.RawRowView(i), p) / r.at.norm)
	}
	return min(slope, 0)
}

// stall stops a run whose line search failed along a Newton step p, and says why.
func (r *rootSearch) stall(p []float64) {
	switch {
	case notFinite(r.trial.norm):
		r.stop(Undefined, "the equations are undefined however short the step; |F| is still %.3g", r.at.norm)
	case length(p) <= sqrtEpsilon*length(r.at.x):
		r.stop(Stalled, "|F| stays at %.3g though the step is tiny: rounding or noise in F, or a jump or pole", r.at.norm)
	default:
		r.stop(Stalled, "no step lowers |F| from %.3g: a local minimum of the residual, or a nearly singular Jacobian; try another start", r.at.norm)
	}
}
