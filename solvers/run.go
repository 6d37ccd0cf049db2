package solvers

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

const (
	epsilon     = 0x1p-52 // the spacing of floats near 1
	sqrtEpsilon = 0x1p-26 // the best relative step for a forward difference

	maxUnknownsInHistory = 10
)

// A run keeps the books for one call of a method. Every method has the shape
//
//	for r.going() {
//		... find the next point, calling r.spend before each evaluation ...
//		r.record(x, norm, value)
//	}
//	return r.result(x)
type run struct {
	Result
	ctx      context.Context
	settings Settings
}

// newRun checks the start point and the settings, and fills zero settings from
// the method's defaults. After bad input the run has already stopped.
func newRun(ctx context.Context, x0 []float64, s, defaults Settings) *run {
	r := &run{ctx: ctx}
	switch i := slices.IndexFunc(x0, notFinite); {
	case len(x0) == 0:
		r.stop(BadInput, "the start point is empty")
	case i >= 0:
		r.stop(BadInput, "coordinate %d of the start point is not a finite number", i+1)
	case s.Tolerance < 0 || notFinite(s.Tolerance):
		r.stop(BadInput, "the tolerance must be a finite number, zero or more")
	case s.MaxIterations < 0 || s.MaxEvaluations < 0:
		r.stop(BadInput, "the limits on iterations and evaluations cannot be negative")
	}
	s.Tolerance = cmp.Or(s.Tolerance, defaults.Tolerance)
	s.MaxIterations = cmp.Or(s.MaxIterations, defaults.MaxIterations, math.MaxInt)
	s.MaxEvaluations = cmp.Or(s.MaxEvaluations, defaults.MaxEvaluations, math.MaxInt)
	r.settings = s
	return r
}

// stop ends the run. The first reason stands, so a search that failed because
// the run was cancelled cannot pass that off as a stall.
func (r *run) stop(status Status, format string, args ...any) {
	if !r.stopped() {
		r.Status, r.Cause = status, fmt.Sprintf(format, args...)
	}
}

func (r *run) stopped() bool { return r.Status != "" }

// alive reports whether the run may go on, stopping it if it was cancelled.
func (r *run) alive() bool {
	if r.ctx.Err() != nil {
		r.stop(Cancelled, "the run was cancelled")
	}
	return !r.stopped()
}

// spend counts one evaluation, or reports false if the run may make no more.
func (r *run) spend() bool {
	if r.Evaluations >= r.settings.MaxEvaluations {
		r.stop(OutOfWork, "no convergence in %d evaluations", r.Evaluations)
	}
	if !r.alive() {
		return false
	}
	r.Evaluations++
	return true
}

// record notes the start point, or the end of an iteration.
func (r *run) record(x []float64, norm, value float64) {
	r.Iterations = len(r.History)
	r.Norm, r.Value = norm, value
	iterate := Iterate{Norm: norm, Value: value}
	if len(x) <= maxUnknownsInHistory {
		iterate.X = slices.Clone(x)
	}
	r.History = append(r.History, iterate)
}

// going applies the stopping rules to the last recorded point, and reports
// whether to take another step.
func (r *run) going() bool {
	switch {
	case r.stopped():
	case r.Norm <= r.settings.Tolerance:
		r.Status = Converged
	case r.Iterations >= r.settings.MaxIterations:
		r.stop(OutOfWork, "no convergence in %d iterations", r.Iterations)
	}
	return r.alive()
}

// result ends the run at x, which it keeps.
func (r *run) result(x []float64) Result {
	r.X = x
	return r.Result
}

func notFinite(v float64) bool { return !(math.Abs(v) <= math.MaxFloat64) }

func allFinite(v []float64) bool { return !slices.ContainsFunc(v, notFinite) }
