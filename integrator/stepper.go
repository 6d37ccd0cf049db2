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
	// hugeValue counts as infinite, and leaves room to square a coordinate.
	hugeValue = 1e150
	// Step control aims a little short, and changes the step by bounded factors.
	safety, mostShrink, mostGrowth = 0.9, 0.1, 5.0
)

// A Stepper follows one orbit, a step at a time.
type Stepper struct {
	field     Field
	settings  Settings
	end       float64
	direction float64 // of time: 1 or -1
	status    Status
	method    Method // of the next step

	t        float64
	p, slope r2.Vec
	h        float64 // the next step to try, signed
	covered  r2.Box  // holds every point so far

	arcs        [2]arc
	last, trial *arc // the accepted step, and the one being tried

	steps, evaluations int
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
	s := &Stepper{field: f, settings: settings, end: tEnd, direction: 1, status: Running, method: RKE,
		t: t0, p: p0, covered: r2.Box{Min: p0, Max: p0}}
	if tEnd < t0 {
		s.direction = -1
	}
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
	// firstShare of the run is tried when the field suggests nothing shorter.
	const firstShare = 1e-2
	h := firstShare * math.Abs(s.end-s.t)
	if r := rate(s.jacobian(s.t, s.p)); r > 0 && r < hugeValue {
		h = min(10*h, math.Pow(s.settings.RelTol, 0.2)/r)
	}
	if math.IsInf(h, 0) {
		h = firstShare
	}
	s.h = s.direction * h
}

// Step takes one step and reports whether it did. The step that reaches the
// end time still gives true; once it gives false, Status says why.
func (s *Stepper) Step() bool {
	if s.status != Running {
		return false
	}
	if s.settings.MaxSteps > 0 && s.steps >= s.settings.MaxSteps {
		s.status = StepLimit
		return false
	}
	for rejections := 0; ; rejections++ {
		t1, least := s.nextTime()
		if math.IsInf(t1, 0) {
			s.status = Done
			return false
		}
		s.trial.t0, s.trial.h = s.t, t1-s.t
		o := s.tryRKE(s.trial.h)
		if o.err <= 1 {
			s.accept(t1, o, rejections)
			return true
		}
		if math.IsNaN(o.err) && s.atEdge() {
			s.status = LeftDomain
			return false
		}
		if least {
			return s.forceStep(t1)
		}
		s.h = s.trial.h * mostShrink
		if o.factor > mostShrink {
			s.h = s.trial.h * min(o.factor, safety)
		}
	}
}

// An outcome is the result of trying a step, whose path is left in Stepper.trial.
type outcome struct {
	p, slope r2.Vec  // at the step's end; set if err <= 1
	err      float64 // in tolerances; NaN if the field was not finite on the way
	factor   float64 // by which the step should change
}

// nextTime returns where the next step ends, and whether no shorter one exists.
func (s *Stepper) nextTime() (t1 float64, least bool) {
	h := math.Abs(s.h)
	if s.settings.MaxStep > 0 {
		h = min(h, s.settings.MaxStep)
	}
	if shortest := s.leastStep(); h <= shortest {
		h, least = shortest, true
	}
	if h >= math.Abs(s.end-s.t) {
		return s.end, least
	}
	return s.t + s.direction*h, least
}

// leastStep is the shortest step whose stages the clock can tell apart.
func (s *Stepper) leastStep() float64 {
	const tiny = 1e-290
	return 8*epsilon*math.Abs(s.t) + tiny
}

func (s *Stepper) accept(t1 float64, o outcome, rejections int) {
	s.last, s.trial = s.trial, s.last
	s.t, s.p, s.slope = t1, o.p, o.slope
	s.covered.Min = r2.Vec{X: lesser(s.covered.Min.X, o.p.X), Y: lesser(s.covered.Min.Y, o.p.Y)}
	s.covered.Max = r2.Vec{X: greater(s.covered.Max.X, o.p.X), Y: greater(s.covered.Max.Y, o.p.Y)}
	s.steps++
	growth := mostGrowth
	if rejections > 0 {
		growth = 1
	}
	s.h = s.last.h * lesser(o.factor, growth)
	switch {
	case t1 == s.end:
		s.status = Done
	case math.Abs(o.p.X) > hugeValue || math.Abs(o.p.Y) > hugeValue:
		s.status = BlewUp
	case rejections > 1 || s.steps%chatterPeriod == 0:
		s.checkChatter()
	}
}

// tolerance returns the error allowed in each coordinate on a step to p.
func (s *Stepper) tolerance(p r2.Vec) r2.Vec {
	set, box := &s.settings, &s.covered
	return r2.Vec{
		X: allowance(s.p.X, p.X, box.Min.X, box.Max.X, set.RelTol, set.AbsTol.X),
		Y: allowance(s.p.Y, p.Y, box.Min.Y, box.Max.Y, set.RelTol, set.AbsTol.Y),
	}
}

func allowance(from, to, lowest, highest, relTol, absTol float64) float64 {
	const tiny = 1e-300 // keeps 0/0 out of the error of a coordinate at rest at zero
	size := greater(math.Abs(from), math.Abs(to))
	scale := greater(highest, to) - lesser(lowest, to)
	if absTol > 0 {
		scale = lesser(scale, size)
	}
	return absTol + relTol*scale + epsilon*size + tiny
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

// Evaluations counts the evaluations of the field so far.
func (s *Stepper) Evaluations() int { return s.evaluations }

// Method returns the method in use, which is never Auto or AutoRKE.
func (s *Stepper) Method() Method { return s.method }
