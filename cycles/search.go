package cycles

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
	"rf/internal/parallel"
)

// An orbit that strays beyond a box this many times the window has escaped.
const strayFactor = 4

// A Survey is the outcome of a search.
type Survey struct {
	Cycles []Cycle  // from the narrowest to the widest
	Notes  []string // what is not isolated, or was not resolved
}

// Search finds the limit cycles that lie wholly in the window and surround any
// of the given points, which should be the window's equilibria. It calls found,
// if not nil, with each cycle as it turns up, one call at a time.
func Search(ctx context.Context, f integrator.Field, window r2.Box, equilibria []r2.Vec, found func(Cycle)) Survey {
	// The slack lets a cycle touch the edge.
	inside := func(c Cycle) bool { return encloses(enlarged(window, 1+1e-6), c.Bounds) }
	var (
		mutex     sync.Mutex
		announced []Cycle
	)
	v := flow{ctx, f, window.Size()}.survey(window, equilibria, func(c Cycle) {
		mutex.Lock()
		defer mutex.Unlock()
		if found != nil && inside(c) && !slices.ContainsFunc(announced, c.is) {
			announced = append(announced, c)
			found(c)
		}
	})
	if ctx.Err() != nil {
		return Survey{Notes: []string{"The search for limit cycles was cancelled."}}
	}
	var survey Survey
	outside := 0
	for _, cycle := range v.cycles {
		if inside(cycle) {
			survey.Cycles = append(survey.Cycles, cycle)
		} else if outside++; outside == 1 {
			survey.Notes = append(survey.Notes, fmt.Sprintf("A limit cycle through %s (%s, period %.6g) runs outside the window, so it is not counted. Widen the window to include it.",
				describe(cycle.Point, window), cycle.Stability, cycle.Period))
		}
	}
	survey.Notes = append(survey.Notes, v.notes(window)...)
	return survey
}

// survey scans two rays from each point that is not a saddle: where the flow
// grazes one, or squeezes two cycles together on it, the other usually serves.
func (f flow) survey(window r2.Box, points []r2.Vec, found func(Cycle)) verdict {
	pivots := slices.DeleteFunc(slices.Clone(points), f.isSaddle)
	var scans []scan
	for _, pivot := range pivots {
		for _, span := range spans(window, pivot) {
			scans = append(scans, scan{ray: ray{f, pivot, span, enlarged(window, strayFactor)}, landmarks: pivots})
		}
	}
	verdicts := make([]verdict, len(scans))
	parallel.Each(len(scans), func(i int) {
		if f.ctx.Err() != nil {
			return
		}
		scans[i].run(scans[i].grid())
		verdicts[i], scans[i].samples = scans[i].verdict(), nil
		for _, cycle := range verdicts[i].cycles {
			found(cycle)
		}
	})
	var all verdict
	for _, v := range verdicts {
		all.merge(v)
	}
	all.reconcile()
	return all
}

func (f flow) isSaddle(p r2.Vec) bool {
	const clearly = 1e-6
	j := f.field.JacobianAt(0, p.X, p.Y)
	return j[0][0]*j[1][1]-j[0][1]*j[1][0] < -clearly*(j[0][0]*j[0][0]+j[1][1]*j[1][1]+math.Abs(j[0][1]*j[1][0]))
}

// spans returns two rays to just past the window's far edges. They are tilted,
// because the lines through an equilibrium along the axes so often hold others.
func spans(window r2.Box, pivot r2.Vec) (spans []r2.Vec) {
	const overshoot = 1.02
	size := window.Size()
	away := r2.Vec{X: math.Copysign(size.X, window.Center().X-pivot.X+size.X/1000), Y: math.Copysign(size.Y, window.Center().Y-pivot.Y+size.Y/1000)}
	for _, tilt := range []r2.Vec{{X: 1, Y: 0.2137}, {X: -0.1741, Y: 1}} {
		d := r2.Vec{X: tilt.X * away.X, Y: tilt.Y * away.Y}
		length := min(max((window.Min.X-pivot.X)/d.X, (window.Max.X-pivot.X)/d.X), max((window.Min.Y-pivot.Y)/d.Y, (window.Max.Y-pivot.Y)/d.Y))
		if length > 1e-9 {
			spans = append(spans, r2.Scale(overshoot*length, d))
		}
	}
	return spans
}

// grid spaces samples evenly, and geometrically toward the origin for tiny cycles.
func (r ray) grid() []float64 {
	const even, ratio, innermost = 16, 4, 1e-7
	least := max(innermost, 1e5*epsilon*reach(r.origin, r.unit)/reach(r.span, r.unit)) // coordinates have no digits below
	var grid []float64
	for s := 1.0 / even / 2; s > least; s /= ratio {
		grid = append(grid, s)
	}
	slices.Reverse(grid)
	for i := 1; i <= even; i++ {
		grid = append(grid, float64(i)/even)
	}
	return grid
}

// reconcile lets the ray that saw best have its way.
func (v *verdict) reconcile() {
	const closePair, sameOrbit = 1e-3, 0.05
	all := slices.Clone(v.cycles)
	v.cycles = slices.DeleteFunc(v.cycles, func(c Cycle) bool {
		return c.Stability == SemiStable && slices.ContainsFunc(all, func(other Cycle) bool {
			return other.Stability != SemiStable && sameExtent(c.Bounds, other.Bounds, closePair)
		})
	})
	v.doubts = slices.DeleteFunc(v.doubts, func(d doubt) bool {
		return slices.ContainsFunc(v.cycles, func(c Cycle) bool { return sameExtent(c.Bounds, d.bounds, sameOrbit) })
	})
	slices.SortStableFunc(v.cycles, func(a, b Cycle) int {
		if sameExtent(a.Bounds, b.Bounds.Add(r2.Sub(a.Bounds.Min, b.Bounds.Min)), 1e-6) { // twins
			return cmp.Or(cmp.Compare(a.Bounds.Min.X, b.Bounds.Min.X), cmp.Compare(a.Bounds.Min.Y, b.Bounds.Min.Y))
		}
		return cmp.Compare(a.Bounds.Size().X, b.Bounds.Size().X)
	})
}

func (v verdict) notes(window r2.Box) (notes []string) {
	say := func(format string, at r2.Vec) { notes = append(notes, fmt.Sprintf(format, describe(at, window))) }
	if len(v.bands) > 0 {
		say("Closed orbits fill a whole band, as round a center; one passes through %s. None of them is isolated, so none is a limit cycle.", v.bands[0])
	}
	for _, cycle := range v.cycles {
		if cycle.Stability == SemiStable {
			say("The cycle through %s is semi-stable as far as arithmetic can tell. The least change to the equations may split it in two or remove it.", cycle.Point)
		}
	}
	if len(v.doubts) > 0 {
		say("The orbit through %s nearly closes, but could not be confirmed as a limit cycle. It may be a loop through an equilibrium, or a cycle too delicate to follow.", v.doubts[0].at)
	}
	if len(v.lost) > 0 {
		say("Orbits could not be followed past %s, where the field may jump. A limit cycle that passes there would be missed.", v.lost[0])
	}
	if v.hasty {
		notes = append(notes, "There is more detail here than the search for limit cycles can resolve, so some may be missing. Try a smaller window.")
	}
	return notes
}

// describe formats a point to about a ten-thousandth of the window.
func describe(p r2.Vec, window r2.Box) string {
	digits := func(value, span float64) int { return 4 + int(min(11, math.Log10(max(1, math.Abs(value)/span)))) }
	size := window.Size()
	return fmt.Sprintf("(%.*g, %.*g)", digits(p.X, size.X), p.X, digits(p.Y, size.Y), p.Y)
}

// ReturnMap returns n points (s, P(s) - s) along the segment, where P(s) is
// the distance from its start at which the orbit from distance s comes back
// after going once round that start. Y is NaN where the orbit does not.
func ReturnMap(ctx context.Context, f integrator.Field, window r2.Box, from, to r2.Vec, n int) []r2.Vec {
	const tolerance = 1e-10
	r := ray{flow{ctx, f, window.Size()}, from, r2.Sub(to, from), enlarged(window, strayFactor)}
	length := r2.Norm(r.span)
	points := make([]r2.Vec, max(n, 0))
	parallel.Each(n, func(i int) {
		s := float64(i+1) / float64(n)
		points[i] = r2.Vec{X: s * length, Y: math.NaN()}
		if t := r.turn(s, 1, tolerance); t.ending == returned {
			points[i].Y = (t.s - s) * length
		}
	})
	return points
}
