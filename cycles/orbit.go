package cycles

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

const (
	// A rough integration is tried first, and a precise one where it leaves the answer open.
	rough, precise = 1e-8, 1e-12

	// Errors are kept relative to each coordinate down to this fraction of the
	// picture, because a population's cycle can pass astronomically close to an axis.
	absoluteFloor = 1e-250

	mostSteps = 100_000
	epsilon   = 0x1p-52
)

// A flow is a field, with the size of the picture in each coordinate's units.
type flow struct {
	ctx   context.Context
	field integrator.Field
	unit  r2.Vec
	floor float64 // the absolute tolerance, in units
	effort
}

func newFlow(ctx context.Context, field integrator.Field, unit r2.Vec) flow {
	return flow{ctx, field, unit, absoluteFloor, thorough}
}

// An effort says how hard to look.
type effort struct {
	mostEvaluations int     // on one orbit; a step along a kink of the field takes many
	mostWork        int     // evaluations for each of: sampling a ray, polishing its cycles, one run of shots
	mostSamples     int     // on one ray
	blindGap        float64 // of the ray: the finest split where nothing returns
	stray           float64 // an orbit that leaves a box this many times the window has escaped
	mostZigzags     int     // and so has one whose coordinates have turned back this often
}

var (
	thorough = effort{mostEvaluations: 400_000, mostWork: 3_000_000, mostSamples: 1500, blindGap: 1e-4, stray: 4, mostZigzags: math.MaxInt}
	glancing = effort{mostEvaluations: 40_000, mostWork: 300_000, mostSamples: 60, blindGap: 0.1, stray: 200, mostZigzags: 24}
)

func (f flow) velocity(t float64, p r2.Vec) r2.Vec {
	dx, dy := f.field.F(t, p.X, p.Y)
	return r2.Vec{X: dx, Y: dy}
}

func (f flow) scaled(v r2.Vec) r2.Vec { return r2.Vec{X: v.X / f.unit.X, Y: v.Y / f.unit.Y} }

func (f flow) stepper(from r2.Vec, end, tolerance float64, method integrator.Method) *integrator.Stepper {
	return integrator.New(f.field, 0, from, end, integrator.Settings{
		Method: method, RelTol: tolerance, AbsTol: r2.Scale(f.floor, f.unit), MaxSteps: mostSteps,
	})
}

func (f flow) step(s *integrator.Stepper) bool {
	return f.ctx.Err() == nil && s.Evaluations() < f.mostEvaluations && s.Step()
}

// follow runs an orbit for a time and calls visit, if not nil, after each step. It reports whether it got there.
func (f flow) follow(s *integrator.Stepper, visit func()) bool {
	for f.step(s) {
		if visit != nil {
			visit()
		}
	}
	return s.Status() == integrator.Done
}

// walk visits points all round a cycle.
func (f flow) walk(c Cycle, visit func(r2.Vec)) {
	const pieces = 16
	stepper := f.stepper(c.Point, math.Copysign(c.Period, -c.LogMultiplier), rough, integrator.Auto)
	f.follow(stepper, func() {
		start, _ := stepper.Previous()
		for i := range pieces {
			visit(stepper.At(start + (stepper.Time()-start)*float64(i)/pieces))
		}
	})
}

// The five-point Gauss-Legendre rule on [0, 1].
var (
	gaussNodes   = [5]float64{0.046910077030668004, 0.23076534494715845, 0.5, 0.76923465505284155, 0.953089922969332}
	gaussWeights = [5]float64{0.11846344252809454, 0.23931433524968324, 0.28444444444444444, 0.23931433524968324, 0.11846344252809454}
)

// divergence integrates the divergence over the last step, as far as the time until.
func (f flow) divergence(s *integrator.Stepper, until float64) float64 {
	from, _ := s.Previous()
	sum := 0.0
	for i, node := range gaussNodes {
		t := from + node*(until-from)
		p := s.At(t)
		j := f.field.JacobianAt(t, p.X, p.Y)
		if trace := j[0][0] + j[1][1]; math.Abs(trace) < math.Inf(1) {
			sum += gaussWeights[i] * trace
		}
	}
	return sum * (until - from)
}

// stretch widens a box to hold the last step, turning points included.
func (f flow) stretch(box r2.Box, s *integrator.Stepper) r2.Box {
	for _, rate := range []func(float64, r2.Vec) float64{
		func(t float64, p r2.Vec) float64 { return f.velocity(t, p).X },
		func(t float64, p r2.Vec) float64 { return f.velocity(t, p).Y },
	} {
		for _, way := range []integrator.Crossing{integrator.Rising, integrator.Falling} { // a long step may hold both
			if t, ok := s.Locate(rate, way); ok {
				box = including(box, s.At(t))
			}
		}
	}
	return including(box, s.Point())
}

// An ending is how an orbit that was followed came to an end.
type ending int

const (
	going    ending = iota
	returned        // to its ray, once round the origin
	escaped
	rested
	circled // round something, but not as was asked
	lost    // the integrator gave up
	slid    // along a jump of the field
	stuck   // at a saddle, nearer than numbers can express
)

// A watcher notices when an orbit is no longer worth following.
type watcher struct {
	flow
	region  r2.Box  // outside it, an orbit has escaped
	way     float64 // +1 forward in time, -1 backward
	bounds  r2.Box
	heading r2.Vec
	turned  float64 // by the heading, in radians

	last, move r2.Vec // the end of the last step, and its chord
	zigzags    int

	anchor     r2.Vec // where the orbit last moved, and when
	anchorTime float64
	settling   bool
}

func (f flow) watch(from r2.Vec, way float64, region r2.Box) watcher {
	return watcher{flow: f, region: region, way: way, bounds: r2.Box{Min: from, Max: from}, heading: f.scaled(f.velocity(0, from)), last: from, anchor: from}
}

// see takes in the end of a step, where the velocity is v.
func (w *watcher) see(t float64, p, v r2.Vec) ending {
	const (
		mostTurning = 5 * math.Pi   // an arc that does not cross itself turns further only by spiralling
		nearSink    = 1e-6          // of the way covered
		standstill  = 1e-10         // likewise
		atSink      = 1e-9          // of the picture
		rounding    = 2e4 * epsilon // nearer a sink than this, the field is mostly noise
		patience    = 1e3           // times as long as it took to get there
	)
	w.bounds = including(w.bounds, p)
	heading := w.scaled(v)
	w.turned += math.Atan2(r2.Cross(w.heading, heading), r2.Dot(w.heading, heading))
	move := r2.Sub(p, w.last)
	if move.X*w.move.X < 0 || move.Y*w.move.Y < 0 {
		w.zigzags++
	}
	w.heading, w.last, w.move = heading, p, move
	covered := reach(w.bounds.Size(), w.unit)
	if w.anchorTime == 0 || reach(r2.Sub(p, w.anchor), w.unit) > standstill*covered {
		w.anchor, w.anchorTime = p, math.Abs(t)
	}
	j := w.field.JacobianAt(t, p.X, p.Y)
	toRest, determinant := newtonStep(j, v)
	near := max(nearSink*covered, atSink, rounding*reach(p, w.unit))
	w.settling = w.way*(j[0][0]+j[1][1]) < 0 && reach(toRest, w.unit) < max(near, nearSink)*determinant
	switch {
	case !w.region.Contains(p), w.zigzags > w.mostZigzags:
		return escaped
	case math.Abs(w.turned) > mostTurning:
		return circled
	case w.settling && reach(toRest, w.unit) < near*determinant, math.Abs(t) > patience*w.anchorTime:
		if w.isSaddle(p) {
			return stuck
		}
		return rested
	}
	return going
}

// becalmed reports whether the field at a point is negligible beside the field a little way off.
func (f flow) becalmed(p r2.Vec) bool {
	const aside, negligible = 1e-3, 1e-7
	around := 0.0
	for _, way := range []r2.Vec{{X: f.unit.X}, {Y: f.unit.Y}} {
		around = max(around, reach(f.velocity(0, r2.Add(p, r2.Scale(aside, way))), f.unit))
	}
	return reach(f.velocity(0, p), f.unit) < negligible*around
}

// stopped says what it means that the stepper has no further step.
func (w *watcher) stopped(s *integrator.Stepper) ending {
	if w.settling || s.Status() != integrator.BlewUp && w.becalmed(s.Point()) { // beside an equilibrium, rounding noise looks like a jump
		return rested
	}
	switch s.Status() {
	case integrator.BlewUp, integrator.LeftDomain, integrator.Singular:
		return escaped
	case integrator.Done:
		return rested
	case integrator.Sliding:
		return slid
	}
	return lost
}
