package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// An explicit method looks for stiffness once in so many steps, and at
	// every step while it sees some.
	stiffnessPeriod = 8
	// stiffSteps in a row must agree before the method changes.
	stiffSteps = 3
	// rkeStability is the longest stable RKE step, in decay times.
	rkeStability = 5
	// steadyChange is the relative change of velocity, per decay time, below
	// which the orbit ignores that decay.
	steadyChange = 0.01
	// mostAmplification is the longest Radau step, in growth times. Beyond it
	// the method would damp a disturbance that really grows.
	mostAmplification = 4
)

// spectrum returns the greatest modulus among m's eigenvalues that decay in
// the given direction of time, and the fastest rate of growth.
func spectrum(m Matrix, direction float64) (decay, growth float64) {
	mean, half := direction*(m[0][0]+m[1][1])/2, (m[0][0]-m[1][1])/2
	discriminant := half*half + m[0][1]*m[1][0]
	if discriminant < 0 {
		if mean < 0 {
			return math.Sqrt(mean*mean - discriminant), 0
		}
		return 0, mean
	}
	root := math.Sqrt(discriminant)
	return greater(root-mean, 0), greater(mean+root, 0)
}

// stabilityLimit is the longest stable step of the explicit method, in decay times.
func (s *Stepper) stabilityLimit() float64 {
	if s.explicit == Taylor {
		return 1.3 + float64(s.order)/math.E
	}
	return rkeStability
}

// chooseMethod moves between the explicit method and Radau, after a step that
// began with the given slope.
func (s *Stepper) chooseMethod(slopeBefore r2.Vec) {
	h := math.Abs(s.last.h)
	var better bool
	if s.method == Radau {
		decay, _ := spectrum(s.last.damping, s.direction)
		better = h*decay < s.stabilityLimit() && !s.ignores(h*decay, slopeBefore)
	} else {
		if s.votes == 0 && s.steps%stiffnessPeriod != 0 {
			return
		}
		decay, growth := spectrum(s.jacobian(s.t, s.p), s.direction)
		better = (h*decay > 0.7*s.stabilityLimit() || s.ignores(h*decay, slopeBefore)) && 4*growth < decay
	}
	if s.votes++; !better {
		s.votes = 0
	}
	if s.votes < stiffSteps {
		return
	}
	s.votes = 0
	if s.method == Radau {
		s.method = s.explicit
	} else {
		s.method = Radau
	}
}

// ignores reports whether the velocity hardly changed during a step of so many
// decay times. At tight tolerances that shows stiffness before instability does.
func (s *Stepper) ignores(decayTimes float64, slopeBefore r2.Vec) bool {
	const noticeable = 0.2
	tolerance := s.tolerance(s.p)
	return decayTimes > noticeable &&
		measure(r2.Sub(s.slope, slopeBefore), tolerance) < steadyChange*decayTimes*measure(s.slope, tolerance)
}
