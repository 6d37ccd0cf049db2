package cycles

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

// A ray is the points origin + s·span for s > 0. Every cycle round the origin crosses it.
type ray struct {
	flow
	origin, span r2.Vec
	region       r2.Box
	work         *int     // evaluations so far
	landmarks    []r2.Vec // the points that cycles may surround; they tell orbits' routes and ends apart
}

func (f flow) ray(origin, span r2.Vec, window r2.Box, landmarks []r2.Vec) ray {
	return ray{f, origin, span, enlarged(window, f.stray), new(int), landmarks}
}

// A turn is an orbit from the ray, followed until it has gone once round the origin.
type turn struct {
	ending ending
	end    r2.Vec
	bounds r2.Box

	// If it returned:
	s          float64 // where
	noise      float64 // a bound on the error in s
	time       float64 // positive
	divergence float64 // integrated in the direction followed
	slope      float64 // of s, against the s it started from
	route      uint64  // the same for orbits that went round the same landmarks
}

func (r ray) at(s float64) r2.Vec { return r2.Add(r.origin, r2.Scale(s, r.span)) }

// side is positive to the left of the ray's line.
func (r ray) side(p r2.Vec) float64 { return r2.Cross(r.span, r2.Sub(p, r.origin)) }

func (r ray) position(p r2.Vec) float64 {
	span := r.scaled(r.span)
	return r2.Dot(span, r.scaled(r2.Sub(p, r.origin))) / r2.Dot(span, span)
}

// flux is positive where the flow crosses the ray anticlockwise.
func (r ray) flux(s float64) float64 { return r2.Cross(r.span, r.velocity(0, r.at(s))) }

// transversal reports whether the flow crosses the ray the same way all along from a to b.
func (r ray) transversal(a, b float64) bool {
	const probes = 16
	way := signOf(r.flux(a))
	for i := 1; i <= probes; i++ {
		if signOf(r.flux(a+(b-a)*float64(i)/probes)) != way {
			return false
		}
	}
	return way != 0
}

// turn follows the orbit from s, forward in time if way is +1 and backward if it is -1.
func (r ray) turn(s, way, tolerance float64) turn {
	// noiseMargin covers what the sum of the local errors leaves out.
	const noiseMargin = 8
	const stepCost = 10 // in evaluations: what is done here with each step
	start, flux := r.at(s), r.flux(s)
	spin := signOf(way * flux)
	if spin == 0 {
		return turn{ending: circled, end: start}
	}
	stepper := r.stepper(start, way*math.Inf(1), tolerance, integrator.Auto)
	watcher, winding := r.watch(start, way, r.region), winding{ray: r, side: spin, goal: spin}
	var result turn
	// An error moves the orbit sideways. Times the speed that is an area, which the divergence carries along.
	area, steps := 0.0, 0
	for ; result.ending == going; steps++ {
		if !r.step(stepper) {
			result.ending = watcher.stopped(stepper)
			break
		}
		t, back := winding.advance(stepper)
		p := stepper.At(t)
		v := r.velocity(0, p)
		result.route += r.passes(watcher.last, p)
		growth := r.divergence(stepper, t)
		result.divergence += growth
		if result.ending = watcher.see(t, p, v); back {
			result.ending, result.s, result.time = returned, r.position(p), math.Abs(t)
		} else if winding.count == -spin*2 {
			result.ending = circled
		}
		covered := watcher.bounds.Size()
		slip := func(at, covered, unit float64) float64 {
			return tolerance*min(math.Abs(at), covered) + epsilon*math.Abs(at) + absoluteFloor*unit
		}
		area = area*math.Exp(growth) + slip(p.X, covered.X, r.unit.X)*math.Abs(v.Y) + slip(p.Y, covered.Y, r.unit.Y)*math.Abs(v.X)
	}
	*r.work += stepper.Evaluations() + stepCost*steps
	result.end, result.bounds = stepper.Point(), watcher.bounds
	if result.ending == returned {
		result.route += r.passes(watcher.last, start)
		arrival := r.flux(result.s)
		result.noise = noiseMargin * (area/math.Abs(arrival) + epsilon*result.s)
		result.slope = math.Exp(result.divergence) * flux / arrival
	}
	return result
}

// passes adds up a code for each other landmark that a chord passes on its
// right going up, less those going down. Round a loop, only those inside remain.
func (r ray) passes(a, b r2.Vec) (code uint64) {
	for i, mark := range r.landmarks {
		if (a.Y > mark.Y) == (b.Y > mark.Y) || mark == r.origin || a.X+(mark.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) < mark.X {
			continue
		}
		if own := bits.RotateLeft64(uint64(i+1)*0x9e3779b97f4a7c15, i); b.Y > a.Y {
			code += own
		} else {
			code -= own
		}
	}
	return code
}

// A winding counts an orbit's crossings of the ray, anticlockwise less clockwise.
type winding struct {
	ray
	side, count, goal int
}

// advance looks through the last step. It returns the time at which the count
// reaches the goal, if it does, and otherwise the step's end.
func (w *winding) advance(s *integrator.Stepper) (t float64, reached bool) {
	const pieces = 4 // a long step may cross the line and come back
	start, _ := s.Previous()
	before := start
	for i := 1; i <= pieces; i++ {
		after := start + (s.Time()-start)*float64(i)/pieces
		if side := signOf(w.ray.side(s.At(after))); side == -w.side {
			t := w.crossing(s, before, after)
			if w.side = side; w.position(s.At(t)) > 0 {
				if w.count += side; w.count == w.goal {
					return t, true
				}
			}
		}
		before = after
	}
	return s.Time(), false
}

// crossing finds when the orbit leaves its side of the line, by the Illinois rule.
func (w *winding) crossing(s *integrator.Stepper, a, b float64) float64 {
	const mostIterations = 60
	fa, fb := w.ray.side(s.At(a)), w.ray.side(s.At(b))
	if signOf(fa) != w.side {
		return a
	}
	for range mostIterations {
		t := b - fb*(b-a)/(fb-fa)
		if t == a || t == b || math.IsNaN(t) {
			break
		}
		ft := w.ray.side(s.At(t))
		if signOf(ft) == signOf(fb) {
			fa /= 2
		} else {
			a, fa = b, fb
		}
		b, fb = t, ft
	}
	if math.Abs(w.ray.side(s.At(a))) < math.Abs(fb) {
		return a
	}
	return b
}
