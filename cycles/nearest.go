package cycles

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
	"rf/solvers"
)

// explore follows the orbit through the point both ways, to learn its fate and the scale of things.
func (d *finder) explore() {
	const mostExploring = 20_000 // steps
	fallback := d.options.Window
	if fallback.Empty() {
		radius := cmp.Or(max(math.Abs(d.from.X), math.Abs(d.from.Y)), 1)
		fallback = r2.NewBox(d.from.X-radius, d.from.Y-radius, d.from.X+radius, d.from.Y+radius)
	}
	d.unit = fallback.Size()
	everywhere := enlarged(fallback, 1e9)
	for _, way := range ways {
		stepper, watcher := d.stepper(d.from, way*math.Inf(1), rough, integrator.Auto), d.watch(d.from, way, everywhere)
		fate := going
		for steps := 0; fate == going; steps++ {
			if steps == mostExploring || !d.step(stepper) {
				fate = watcher.stopped(stepper)
			} else {
				fate = watcher.see(stepper.Time(), stepper.Point(), d.velocity(0, stepper.Point()))
			}
		}
		if way > 0 {
			d.fate, d.finish = fate, stepper.Point()
		} else {
			d.source = stepper.Point()
		}
		// Of two spirals, the inward one is the better guide to scale.
		if bounded := fate == circled || fate == rested; bounded && !watcher.bounds.Empty() && (d.scene.Empty() || reach(watcher.bounds.Size(), d.scene.Size()) < 1) {
			d.scene = watcher.bounds
		}
	}
	if d.scene.Empty() {
		d.scene = fallback
	}
	if d.options.Window.Empty() {
		d.unit = d.scene.Size()
	}
}

// nearest surveys ever larger windows, and returns the nearest cycle in the
// first that has any, with its point nearest to the user's. If there is none, it says what was left in doubt.
func (d *finder) nearest() (cycle *Cycle, near r2.Vec, doubts string) {
	windows := []r2.Box{enlarged(d.scene, 4), enlarged(d.scene, 40), enlarged(d.scene, 1000)}
	if !d.options.Window.Empty() {
		windows = slices.Insert(windows, 0, d.options.Window)
	}
	var seen verdict
	for i, window := range windows {
		f := newFlow(d.ctx, d.field, window.Size())
		if i >= len(windows)-2 { // the two widest
			f.effort = glancing
		}
		v := f.survey(window, f.pivots(window, d.from, d.finish, d.source), func(Cycle) {})
		if seen.merge(v); i == 0 {
			v.bands = nil
			doubts = sentences(v.notes(window)...)
		}
		least := math.Inf(1)
		for _, candidate := range seen.cycles {
			if point, distance := d.closestPoint(candidate); distance < least {
				cycle, near, least = &candidate, point, distance
			}
		}
		// A nearer cycle could still lie beyond this window, unless the window reaches as far all round.
		margin := r2.Scale(least, d.unit)
		if cycle != nil && (window == d.options.Window || encloses(window, r2.Box{Min: r2.Sub(d.from, margin), Max: r2.Add(d.from, margin)})) {
			break
		}
	}
	return cycle, near, doubts
}

func (d *finder) closestPoint(c Cycle) (closest r2.Vec, least float64) {
	least = math.Inf(1)
	d.walk(c, func(p r2.Vec) {
		if distance := r2.Norm(d.scaled(r2.Sub(p, d.from))); distance < least {
			closest, least = p, distance
		}
	})
	return closest, least
}

// pivots returns a few points of the window that cycles may surround, the nearest to the first hint first.
func (f flow) pivots(window r2.Box, hints ...r2.Vec) []r2.Vec {
	const across, most, apart = 7, 8, 1e-5
	from, seeds := hints[0], slices.Clone(hints)
	for i := range across * across {
		seeds = append(seeds, r2.Add(window.Min, r2.Vec{X: f.unit.X * (float64(i%across) + 0.47) / across, Y: f.unit.Y * (float64(i/across) + 0.53) / across}))
	}
	var pivots []r2.Vec
	for _, seed := range seeds {
		p, ok := f.settle(seed)
		if ok && window.Contains(p) && !f.isSaddle(p) && !slices.ContainsFunc(pivots, func(q r2.Vec) bool { return reach(r2.Sub(p, q), f.unit) < apart }) {
			pivots = append(pivots, p)
		}
	}
	if len(pivots) == 0 { // orbits can also circle a point where the field jumps
		return []r2.Vec{window.Center()}
	}
	slices.SortStableFunc(pivots, func(p, q r2.Vec) int {
		return cmp.Compare(reach(r2.Sub(p, from), f.unit), reach(r2.Sub(q, from), f.unit))
	})
	return pivots[:min(len(pivots), most)]
}

// settle looks for an equilibrium by Newton's method, in units free of the field's own.
func (f flow) settle(seed r2.Vec) (r2.Vec, bool) {
	j, v := f.field.JacobianAt(0, seed.X, seed.Y), f.velocity(0, seed)
	speed := r2.Vec{
		X: math.Abs(v.X) + math.Abs(j[0][0])*f.unit.X + math.Abs(j[0][1])*f.unit.Y,
		Y: math.Abs(v.Y) + math.Abs(j[1][0])*f.unit.X + math.Abs(j[1][1])*f.unit.Y,
	}
	point := func(u []float64) r2.Vec { return r2.Vec{X: seed.X + u[0]*f.unit.X, Y: seed.Y + u[1]*f.unit.Y} }
	result := solvers.Newton(f.ctx, solvers.System{F: func(out, u []float64) {
		v := f.velocity(0, point(u))
		out[0], out[1] = v.X/speed.X, v.Y/speed.Y
	}}, []float64{0, 0}, solvers.Settings{Tolerance: 1e-15, MaxIterations: mostIterations})
	const nearEnough = 1e-10 // rounding usually stops it short of the tolerance
	if len(result.X) < 2 || !(result.Norm < nearEnough) || result.Status == solvers.Undefined {
		return seed, false
	}
	return point(result.X), true
}
