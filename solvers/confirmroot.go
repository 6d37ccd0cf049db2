package solvers

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A small residual does not prove a root: exp(x) has one, and so has any F in
// small enough units. So unless the caller has set a tolerance, a run converges
// only where F's own variation shows a root to be near.

// A nearness says how close a root must be.
type nearness struct {
	reach  float64 // how far each unknown is moved, as a share of its size
	floor  float64 // the least size that an unknown is taken to have
	margin float64 // how many times each residual must fit into the change that the move makes

	// crossing asks each residual to change sign, which a near miss does not.
	crossing bool
}

// Any of these is enough once a run can get no further.
var (
	// A small residual that changes sign: rounding blurs a root of odd multiplicity.
	crossingNearby = nearness{reach: 1e-3, floor: 1, margin: 1, crossing: true}

	// A residual that has fallen to the rounding level, and rises round about: even multiplicity.
	touchingNearby = nearness{reach: 1e-5, floor: 1, margin: 1}

	// A residual in large units. The margin rules out jumps and poles.
	withinRounding = nearness{reach: 1e-7, margin: 1e5}
)

const (
	// roundingLevel is the residual that rounding leaves in a sum of ordinary numbers.
	roundingLevel = 64 * epsilon

	// flatReach is wide enough for a root of high multiplicity to rise out of the rounding.
	flatReach = 1e-2

	// probes is the number of moves. They differ in their signs and sizes, so that no equation's terms cancel in all.
	probes = 4

	// mostExamined bounds the size at which the unknowns are also examined one by one.
	mostExamined = 20
)

// closeBy is asked of a run that could go on. A tiny start point hints at tiny units.
func (r *rootSearch) closeBy() nearness {
	const growth = 1e3 // how far the unknowns may be expected to outgrow the start point
	return nearness{reach: 1e-7, floor: min(1, cmp.Or(growth*length(r.x0), 1)), margin: 1}
}

// going is [run.going], but where a small residual is not yet a root it asks for a smaller one.
func (r *rootSearch) going() bool {
	const tightening = 0.1
	if r.confirming && !r.stopped() && r.Norm <= r.settings.Tolerance && !r.rootIs(r.closeBy()) {
		if r.settings.Tolerance = tightening * r.Norm; r.Norm == 0 {
			r.stop(Stalled, "")
		}
	}
	return r.run.going()
}

// finish ends the run, first looking whether one that could get no further has reached a root.
func (r *rootSearch) finish() Result {
	if r.confirming && r.gaveUp() {
		var found, interrupted bool
		small := r.Norm <= defaultResidualTolerance
		rounded := r.Norm <= min(roundingLevel, sqrtEpsilon*r.History[0].Norm) // not if F was tiny all along
		r.afterwards(func() {
			found = small && r.rootIs(crossingNearby) || rounded && r.rootIs(touchingNearby) || r.rootIs(withinRounding)
			interrupted = r.stopped()
		})
		switch {
		case found:
			r.Status, r.Cause = Converged, ""
		case small && !interrupted:
			r.Status = ""
			r.stop(Stalled, "|F| is only %.3g, but no root shows here: F may merely tend to zero, as on an asymptote, or just miss it", r.Norm)
		}
	}
	return r.result(r.at.x)
}

// gaveUp reports whether the method failed at a point that may still be examined.
func (r *rootSearch) gaveUp() bool {
	return r.Status == Stalled || r.Status == Breakdown || r.Status == OutOfWork
}

// afterwards lets a run that has stopped evaluate F, within its limits, without changing why it stopped.
func (r *rootSearch) afterwards(examine func()) {
	status, cause := r.Status, r.Cause
	r.Status = ""
	examine()
	r.Status, r.Cause = status, cause
}

// rootIs reports whether a root is that near the current point. It overwrites the trial point.
func (r *rootSearch) rootIs(near nearness) bool {
	before := r.Evaluations
	defer func() { r.Checks += r.Evaluations - before }()
	changes := r.variation(near)
	for i, change := range changes {
		if near.margin*math.Abs(r.at.f[i]) > change {
			return false
		}
	}
	if length(changes) == 0 && length(r.variation(nearness{reach: flatReach, floor: 1})) == 0 {
		return false
	}
	return !r.underflows() && r.newtonStepIs(near) && !r.stopped()
}

// variation is the most that each residual changes over a few moves of the given reach.
func (r *rootSearch) variation(near nearness) []float64 {
	most := make([]float64, len(r.at.f))
	var source rand.PCG
	for probe := range probes {
		source.Seed(uint64(probe/2), 0)
		random, way := rand.New(&source), float64(1-probe%2*2)
		for j, x := range r.at.x {
			share := way * (1 + random.Float64()) / 2
			if probe >= probes/2 && random.IntN(2) == 0 {
				share = -share
			}
			r.trial.x[j] = x + share*near.reach*max(math.Abs(x), near.floor)
		}
		r.evaluate(&r.trial)
		for i, f := range r.trial.f {
			here := r.at.f[i]
			missed := near.crossing && cmp.Compare(f, 0)*cmp.Compare(here, 0) > 0
			if change := math.Abs(f - here); !notFinite(change) && !missed {
				most[i] = max(most[i], change)
			}
		}
	}
	return most
}

// underflows reports whether F is flat here only for want of digits, as tanh(x) - 1
// is beyond x = 20: going on in some unknown changes nothing, though going back does.
func (r *rootSearch) underflows() bool {
	if len(r.at.x) > mostExamined {
		return false
	}
	copy(r.trial.x, r.at.x)
	unchangedAt := func(j int, x float64) bool {
		r.trial.x[j] = x
		r.evaluate(&r.trial)
		r.trial.x[j] = r.at.x[j]
		return slices.Equal(r.trial.f, r.at.f)
	}
	for j, x := range r.at.x {
		onward := math.Copysign(flatReach*max(math.Abs(x), 1), x-r.x0[j])
		if unchangedAt(j, x+onward) && !unchangedAt(j, r.x0[j]) {
			return true
		}
	}
	return false
}

// newtonStepIs catches curves that only draw together, like y = exp(x) and y = 0,
// where each equation alone is nearly met. It has no objection if there is no Newton step.
func (r *rootSearch) newtonStepIs(near nearness) bool {
	if r.at.norm == 0 || max(len(r.at.x), len(r.at.f)) > mostExamined || r.stopped() {
		return true
	}
	var step mat.Dense
	var solved bool
	jac := r.newJacobian()
	r.afterwards(func() { solved = r.differentiate(jac) && solveLinear(&step, jac, column(r.at.f)) })
	for j, x := range r.at.x {
		if solved && near.margin*math.Abs(step.At(j, 0)) > near.reach*max(math.Abs(x), 1) {
			return false
		}
	}
	return true
}
