package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// Where something still returns, gaps are not split below this width, relative to s.
	finestGap = 1e-12

	// After this many samples whose orbits used up their work, gaps beside them are not split.
	mostLost = 4

	// An orbit that comes back within its noise counts as closed only if the noise is below this fraction of s.
	closure = 1e-5
)

// ways lists the two directions of time, in the order of a sample's turns.
var ways = [2]float64{1, -1}

// A sample is a point of the ray, followed both ways.
type sample struct {
	s     float64
	spin  int
	turns [2]turn

	// drift is +1 if the orbit moves outward as time runs forward, -1 if inward, and 0 if that is not known.
	drift int

	// The return map is increasing, so no cycle crosses the ray between an orbit's two visits.
	clearFrom, clearTo float64
}

func (a sample) returns() bool { return a.ends(returned) }

func (a sample) ends(how ending) bool { return a.turns[0].ending == how || a.turns[1].ending == how }

// level reports whether the orbit comes back too near its start to say on which side.
func (a sample) level() bool { return a.returns() && a.drift == 0 }

// best returns the direction whose return is least noisy.
func (a sample) best() int {
	if forward, backward := a.turns[0], a.turns[1]; forward.ending != returned || backward.ending == returned && !(forward.noise <= backward.noise) {
		return 1
	}
	return 0
}

func (a sample) closed() bool { return a.level() && a.turns[a.best()].noise < closure*a.s }

// neutral reports whether the orbit is closed and its neighbours neither come nor go.
func (a sample) neutral() bool {
	const slack = 1e-2
	return a.closed() && math.Abs(a.turns[a.best()].divergence) < slack
}

func (r ray) sample(s float64) sample {
	a := r.sampleAt(s, rough)
	if a.level() {
		a = r.sampleAt(s, precise)
	}
	return a
}

func (r ray) sampleAt(s, tolerance float64) sample {
	a := sample{s: s, spin: signOf(r.flux(s)), clearFrom: s, clearTo: s}
	surest := 1.0
	for i, way := range ways {
		t := r.turn(s, way, tolerance)
		a.turns[i] = t
		shift := t.s - s
		if t.ending != returned || !(math.Abs(shift) > t.noise) {
			continue
		}
		if sureness := math.Abs(shift) / t.noise; sureness > surest {
			a.drift, surest = signOf(way*shift), sureness
		}
		if edge := t.s - math.Copysign(t.noise, shift); r.transversal(s, edge) {
			a.clearFrom, a.clearTo = min(a.clearFrom, edge), max(a.clearTo, edge)
		}
	}
	return a
}

// A scan samples a ray until no cycle can hide between neighbouring samples.
type scan struct {
	ray
	samples   []sample // in order of s
	lost      int
	exhausted bool
}

// run starts from the given values of s, of which the first is the least and the last the greatest.
func (c *scan) run(grid []float64) {
	// One orbit from each end often clears most of the ray.
	for _, s := range slices.Concat(grid[:1], grid[len(grid)-1:], grid[1:len(grid)-1]) {
		if !slices.ContainsFunc(c.samples, func(a sample) bool { return a.clearFrom < s && s < a.clearTo }) {
			c.add(s)
		}
	}
	// Whole passes, so that one difficult place cannot use up the samples before the others are seen.
	for settled := map[[2]float64]bool{}; c.ctx.Err() == nil; {
		var splits []float64
		for i := 1; i < len(c.samples); i++ {
			a, b := c.samples[i-1], c.samples[i]
			if gap := [2]float64{a.s, b.s}; !settled[gap] {
				if lo, hi := c.open(a, b); lo < hi && c.suspect(a, b, hi-lo) {
					splits = append(splits, middle(lo, hi))
				}
				settled[gap] = true
			}
		}
		if c.exhausted = len(c.samples)+len(splits) > c.mostSamples; c.exhausted || len(splits) == 0 {
			return
		}
		for _, s := range slices.Backward(splits) { // if the work runs out, the large cycles matter most
			if c.exhausted = *c.work > c.mostWork; c.exhausted {
				return
			}
			c.add(s)
		}
	}
}

func middle(lo, hi float64) float64 {
	if hi > 4*lo {
		return math.Sqrt(lo * hi)
	}
	return (lo + hi) / 2
}

func (c *scan) add(s float64) {
	i, present := slices.BinarySearchFunc(c.samples, s, func(a sample, s float64) int { return signOf(a.s - s) })
	if !present {
		if c.samples = slices.Insert(c.samples, i, c.sample(s)); c.samples[i].ends(lost) {
			c.lost++
		}
	}
}

// open returns the part of the gap between two neighbours that no orbit has cleared.
func (c *scan) open(a, b sample) (lo, hi float64) {
	lo, hi = a.s, b.s
	for i := range c.samples {
		if other := &c.samples[i]; other.s <= a.s {
			lo = max(lo, other.clearTo)
		} else {
			hi = min(hi, other.clearFrom)
		}
	}
	return lo, hi
}

// suspect reports whether more may lie between two neighbours than their drifts show.
func (c *scan) suspect(a, b sample, width float64) bool {
	switch {
	case width < finestGap*b.s+4*epsilon*reach(c.at(b.s), c.unit), c.sameFate(a, b), a.level() && b.level():
		return false
	case c.lost > mostLost && (a.ends(lost) || b.ends(lost)):
		return false
	case a.spin != b.spin, !a.returns() && !b.returns(), a.neutral() && !b.returns(), b.neutral() && !a.returns():
		return width > c.blindGap
	}
	return !plainBetween(a, b, 0) && !plainBetween(a, b, 1)
}

// sameFate reports whether two orbits end alike in either direction of time; if so, no cycle parts them.
func (c *scan) sameFate(a, b sample) bool {
	for i := range ways {
		one, other := a.turns[i], b.turns[i]
		if one.ending == other.ending && one.ending != returned && (one.ending == escaped || c.landmark(one.end) == c.landmark(other.end)) {
			return true
		}
	}
	return false
}

func (c *scan) landmark(p r2.Vec) int {
	nearest, least := -1, math.Inf(1)
	for i, landmark := range c.landmarks {
		if distance := reach(r2.Sub(p, landmark), c.unit); distance < least {
			nearest, least = i, distance
		}
	}
	return nearest
}

// plainBetween reports whether P(s) - s, in one direction of time, is straight
// enough between two samples to have no zeros but the one that their signs show.
func plainBetween(a, b sample, direction int) bool {
	one, other := a.turns[direction], b.turns[direction]
	if one.ending != returned || other.ending != returned || one.route != other.route { // P jumps where routes part
		return false
	}
	first, last := one.s-a.s, other.s-b.s
	rise, width := last-first, b.s-a.s
	bend := max(math.Abs((one.slope-1)*width-rise), math.Abs((other.slope-1)*width-rise))
	noise := max(one.noise, other.noise)
	switch {
	case bend <= noise && noise < closure*b.s:
		return true
	case a.drift == b.drift:
		return bend+noise < min(math.Abs(first), math.Abs(last))
	}
	return bend+noise < math.Abs(rise)/2
}
