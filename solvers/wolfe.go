package solvers

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// The truncated Newton paper's constants for its line search.
const (
	wolfeCurvature = 0.7 // c2
	wolfeLongest   = 1e8
	wolfeTrials    = 50
)

// A lineSample is the objective's value and slope at one step along a line.
type lineSample struct{ step, value, slope float64 }

// wolfeSearch accepts a step along p that meets the strong Wolfe conditions, trying 1 first.
// If there seems to be none, it accepts the lowest point that it saw, or reports false.
func (d *descent) wolfeSearch(p []float64) bool {
	start := lineSample{0, d.Value, floats.Dot(d.g, p)}
	if !(start.slope < 0) {
		return false
	}
	// A Wolfe step lies between best and other, or beyond best while other is infinitely far.
	best, other := start, lineSample{step: math.Inf(1)}
	step := 1.0
	for trials := 0; trials < wolfeTrials && step <= wolfeLongest && !d.stopped() && d.aim(step, p); trials++ {
		probe := d.sampleLine(step, p)
		switch {
		case !decreased(probe.value, start.value, step*start.slope) || !decreased(probe.value, best.value, 0):
			other = probe
		case math.Abs(probe.slope) <= -wolfeCurvature*start.slope:
			d.accept(probe.value)
			return true
		case probe.slope*(other.step-best.step) > 0:
			best, other = probe, best
		default:
			best = probe
		}
		step = nextWolfeStep(start, best, other)
	}
	if d.stopped() || best.value >= start.value {
		return false
	}
	d.aim(best.step, p)
	d.accept(d.sampleLine(best.step, p).value)
	return true
}

// sampleLine evaluates the trial point, which lies at step along p.
func (d *descent) sampleLine(step float64, p []float64) lineSample {
	if value := d.valueAt(d.trial); !notFinite(value) && d.gradientAt(d.gNext, d.trial) {
		return lineSample{step, value, floats.Dot(d.gNext, p)}
	}
	return lineSample{step, math.Inf(1), math.NaN()}
}

// nextWolfeStep takes the minimum of a cubic, kept away from the steps already tried.
func nextWolfeStep(start, best, other lineSample) float64 {
	const leastGrowth, mostGrowth, margin = 2, 10, 0.1
	if math.IsInf(other.step, 1) {
		if growth := cubicFraction(start, best); growth > 1 {
			return best.step * min(max(growth, leastGrowth), mostGrowth)
		}
		return best.step * mostGrowth
	}
	fraction := cubicFraction(best, other)
	if !(fraction > margin) {
		fraction = margin
	}
	return best.step + min(fraction, 1-margin)*(other.step-best.step)
}

// cubicFraction locates the minimum of the cubic through two samples, from 0 at a to 1 at b.
// It is NaN if there is none.
func cubicFraction(a, b lineSample) float64 {
	width := b.step - a.step
	slopeA, slopeB := a.slope*width, b.slope*width
	z := slopeA + slopeB - 3*(b.value-a.value)
	root := math.Sqrt(z*z - slopeA*slopeB)
	return 1 - (slopeB+root-z)/(slopeB-slopeA+2*root)
}
