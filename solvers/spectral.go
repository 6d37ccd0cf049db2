package solvers

import (
	"fmt"
	"math"
	"slices"
)

// What the spectral residual methods share. The values are La Cruz's.
const (
	// memory is M: a step is judged against the worst of the current merit and the M before it.
	memory = 10

	// leastCoefficient is ε. A spectral coefficient is trusted between it and its inverse.
	leastCoefficient = 1e-10

	// spectralIterations is the default limit. The iterations are cheap, and the convergence linear.
	spectralIterations = 2000
)

func square(equations, unknowns int) string {
	if equations != unknowns {
		return fmt.Sprintf("this method needs as many equations as unknowns, not %d and %d; use Newton or Broyden", equations, unknowns)
	}
	return ""
}

// worstRecentMerit is the largest |F|² among the last count iterates.
func (r *rootSearch) worstRecentMerit(count int) float64 {
	worst := 0.0
	for _, iterate := range r.History[max(0, len(r.History)-count):] {
		worst = max(worst, iterate.Norm)
	}
	return worst * worst
}

// trusted returns the spectral coefficient, or δ of (2.33) if it is out of range.
func (r *rootSearch) trusted(coefficient float64) float64 {
	if leastCoefficient < coefficient && coefficient < 1/leastCoefficient {
		return coefficient
	}
	const leastFallback = 1e-5
	return min(max(r.at.norm, leastFallback), 1)
}

// residualChange is Fᵀy, where F is the current residual and y its change on moving to the trial point.
func (r *rootSearch) residualChange() float64 {
	sum, trial := 0.0, r.trial.f[:len(r.at.f)]
	for i, f := range r.at.f {
		sum += f * (trial[i] - f)
	}
	return sum
}

// searchBothWays is the derivative-free line search of La Cruz, Martínez and Raydan.
// It tries x + α·scale·d and x - α·scale·d in turn, each with its own shrinking α, until
//
//	f(trial) ≤ ceiling - γα²f(x)
//
// and returns the multiple of d that reached the trial point, or 0 if none did.
func (r *rootSearch) searchBothWays(d []float64, scale, ceiling float64) float64 {
	merit := r.at.merit()
	alphas := [2]float64{1, 1}
	for range maxBacktracks {
		for way, sign := range [2]float64{1, -1} {
			alpha := alphas[way]
			defined := r.try(sign*alpha*scale, d)
			if r.stopped() {
				return 0
			}
			if defined && r.trial.norm <= math.Sqrt(ceiling-requiredFall*alpha*alpha*merit) {
				return sign * alpha * scale
			}
			alphas[way] = cut(alpha, parabolaMinimum(merit, -2*merit, sample{alpha, r.trial.merit()}))
		}
	}
	return 0
}

// moved reports whether the trial point differs from the current one.
func (r *rootSearch) moved() bool { return !slices.Equal(r.trial.x, r.at.x) }

// A probe is what one difference along F reveals.
type probe struct {
	fjf    float64 // FᵀJF
	cosine float64 // of the angle between F and JF, without its sign
	noise  float64 // the FᵀJF that rounding alone could show on a pure rotation
}

// probe takes the difference (2.3) along F. It overwrites the trial point.
func (r *rootSearch) probe() (probe, bool) {
	// The paper's h is fixed, so near a root its step h·F would be lost to rounding.
	const paperStep, leastRelativeStep = 1e-7, 1e-11
	h := max(paperStep, leastRelativeStep*max(length(r.at.x), 1)/r.at.norm)
	if !r.try(h, r.at.f) {
		if h = -h; !r.try(h, r.at.f) {
			return probe{}, false
		}
	}
	change := r.residualChange()
	var squares, rounding float64
	for i, f := range r.at.f {
		y := r.trial.f[i] - f
		squares += y * y
		rounding += math.Abs(y/h*r.at.x[i]) + f*f
	}
	p := probe{fjf: change / h, noise: 2 * epsilon * rounding / math.Abs(h)}
	if change != 0 {
		p.cosine = math.Abs(change) / r.at.norm / math.Sqrt(squares)
	}
	return p, true
}

// finishSpectral ends a run along ±F. If that failed where no such step can
// help, the cause says so.
func (r *rootSearch) finishSpectral() Result {
	const nearlyOrthogonal = 0.02 // a cosine at which an exact line search gains 0.02 % of |F|
	if r.gaveUp() && r.Status != Breakdown {
		var p probe
		var ok bool
		if r.afterwards(func() { p, ok = r.probe() }); ok && p.cosine < nearlyOrthogonal {
			r.Cause += "; " + orthogonalCause
		}
	}
	return r.finish()
}

const orthogonalCause = "F'JF vanishes here, so neither F nor -F leads downhill: the field rotates, or is flat; try Newton"

// stuck stops a run whose line search along ±F failed.
func (r *rootSearch) stuck() {
	if notFinite(r.trial.norm) {
		r.stop(Undefined, "the equations are undefined however short the step; |F| is still %.3g", r.at.norm)
	}
	r.stop(Stalled, "no step along the residual lowers |F| from %.3g", r.at.norm)
}
