package integrator

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	epsilon       = 0x1p-52
	defaultRelTol = 1e-8
	// leastRelTol is about the best that rounding lets an error estimate show.
	leastRelTol = 1e-15
)

// A Stepper follows one orbit, a step at a time.
type Stepper struct {
	field     Field
	settings  Settings
	end       float64
	direction float64 // of time: 1 or -1
	status    Status

	method, explicit Method // the one in use, and the one for when the orbit is not stiff
	votes            int    // steps in a row that favour a change of method
	order            int    // of the Taylor series
	xs, ys           [maxDegree + 1]float64
	seriesFrom       int // the step from which the series is worth trying again

	t        float64
	p, slope r2.Vec
	h        float64 // the next step to try, signed
	covered  r2.Box  // holds every point so far

	proportional [2]bool // see findProportional

	recent      r2.Box // holds the points since the latest check for tremor
	recentBegan float64

	arcs        [2]arc
	last, trial *arc // the accepted step, and the one being tried

	steps, evaluations int
	stalls             int     // see countStall
	began, lapBegan    float64 // the times of the first step, and of the latest check on the pace
}

// New starts an orbit at p0 at time t0. It runs towards tEnd, which may be
// before t0 and may be infinite.
func New(f Field, t0 float64, p0 r2.Vec, tEnd float64, settings Settings) *Stepper {
	if settings.Method == "" {
		settings.Method = Auto
	}
	if settings.RelTol == 0 {
		settings.RelTol = defaultRelTol
	}
	s := &Stepper{field: f, settings: settings, end: tEnd, direction: 1, status: Running,
		t: t0, began: t0, lapBegan: t0, recentBegan: t0, p: p0, covered: r2.Box{Min: p0, Max: p0}, recent: r2.Box{Min: p0, Max: p0}}
	if tEnd < t0 {
		s.direction = -1
	}
	s.chooseFirstMethod()
	s.last, s.trial = &s.arcs[0], &s.arcs[1]
	s.last.t0, s.last.c[0] = t0, p0
	switch {
	case !settings.valid() || !finite(p0) || t0-t0 != 0 || math.IsNaN(tEnd):
		s.status = BadInput
	case t0 == tEnd:
		s.status = Done
	default:
		s.settings.RelTol = max(settings.RelTol, leastRelTol)
		s.start()
	}
	return s
}

func (s Settings) valid() bool {
	return slices.Contains(Methods(), s.Method) && s.RelTol > 0 && s.AbsTol.X >= 0 && s.AbsTol.Y >= 0 && s.MaxStep >= 0
}

func (s *Stepper) chooseFirstMethod() {
	s.explicit = RKE
	if asked := s.settings.Method; s.field.Series != nil && (asked == Auto || asked == Taylor) {
		s.explicit, s.order = Taylor, taylorOrder(s.settings.RelTol)
	}
	s.method = s.explicit
	if s.settings.Method == Radau {
		s.method = Radau
	}
}

// start finds the first slope, and a first step from the field's own time scale.
func (s *Stepper) start() {
	s.slope = s.eval(s.t, s.p)
	if !finite(s.slope) {
		s.status = Singular
		if undefined(s.slope) {
			s.status = LeftDomain
		}
		return
	}
	s.findProportional()
	// firstShare of the run is tried when the field suggests nothing shorter.
	const firstShare = 1e-2
	h := firstShare * math.Abs(s.end-s.t)
	if r := rate(s.jacobian(s.t, s.p)); r > 0 && !math.IsInf(r, 0) {
		h = min(10*h, roughPower(s.settings.RelTol, 0.2)/r)
		if s.method == Taylor {
			h = mostGrowth / r // the series finds its own length
		}
	}
	if math.IsInf(h, 0) {
		h = firstShare
	}
	s.h = s.direction * h
}

// measure returns the size of e in tolerances, or NaN if it has none.
func measure(e, tolerance r2.Vec) float64 {
	if !finite(e) {
		return math.NaN()
	}
	return greater(math.Abs(e.X)/tolerance.X, math.Abs(e.Y)/tolerance.Y)
}

func (s *Stepper) eval(t float64, p r2.Vec) r2.Vec {
	s.evaluations++
	dx, dy := s.field.F(t, p.X, p.Y)
	return r2.Vec{X: dx, Y: dy}
}

// Time returns the time at the end of the last step.
func (s *Stepper) Time() float64 { return s.t }

// Point returns the point at the end of the last step. It is always finite
// if the start was.
func (s *Stepper) Point() r2.Vec { return s.p }

// Previous returns the time and point at the start of the last step.
func (s *Stepper) Previous() (float64, r2.Vec) { return s.last.t0, s.last.c[0] }

// Status returns Running, or why no further step will be taken.
func (s *Stepper) Status() Status { return s.status }

// Evaluations counts the evaluations of the field so far. A Taylor series counts as one.
func (s *Stepper) Evaluations() int { return s.evaluations }

// Method returns the method in use, which is never Auto or AutoRKE.
func (s *Stepper) Method() Method { return s.method }
