package solvers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// TunnelClassic looks for every global minimum in the box Settings.Lower, Settings.Upper, by
// Levy and Montalvo's tunnelling method as revised in C. Barrón Romero, "Método de tunelización
// exponencial" (1991). It descends to a local minimum x*, then applies Newton's method to
//
//	T(x) = (f(x) - f(x*)) / |x - x*|^2λ
//
// to reach another point that is no higher, and descends again. The pole keeps it from returning.
//
// Converged means that Settings.Starts tunnels in a row found nothing new, which is evidence and
// not proof. An iteration is one new minimum, and Norm is that of the gradient projected on the
// box. Each descent goes on to the limit of rounding: Settings.Tolerance is not used.
func TunnelClassic(ctx context.Context, o Objective, x0 []float64, s Settings) Result {
	return tunnel(ctx, o, x0, s, classicPole)
}

// TunnelExp is TunnelClassic with the exponential pole of the same thesis,
//
//	T(x) = (f(x) - f(x*)) exp(λ/|x - x*|),
//
// which is a pole for every λ > 0 and fades with distance by itself.
func TunnelExp(ctx context.Context, o Objective, x0 []float64, s Settings) Result {
	return tunnel(ctx, o, x0, s, exponentialPole)
}

// The thesis's distances are absolute and suit its usual box, from -10 to 10. Every box is
// mapped on to that one, so that units do not matter. All distances below are measured there.
const (
	boxReach = 10.0

	startDistance = 0.1  // from the minimum, where the first tunnels start
	levelDistance = 1e-6 // values within the rise over this distance are on one level
	nudgeDistance = 0.01 // a minimum is isolated if descents from this far come back
	arrivalRadius = 0.1  // a tunnel has arrived within the rise over this distance: the thesis's ε
)

const (
	defaultStarts   = 600
	fullRedrawEvery = 4

	// levelFractionOfValue allows for the rounding of a long sum.
	levelFractionOfValue = 1e-11

	// mostMinima bounds the poles, each of which adds to the cost of every step.
	mostMinima = 500

	// mostLooseMinima is how many points of a curve or surface of minima are collected.
	mostLooseMinima = 8

	defaultTunnelIterations = 5000
)

// A tunneller is a run of tunnelling. Its points are in the standard box.
type tunneller struct {
	*minimization
	kind poleKind
	x    []float64 // scratch: a point in the caller's coordinates

	minima         []pole  // all on the best level
	level          float64 // the least of their values
	levelTolerance float64
	arrival        float64
	loose          int  // how many minima are not isolated
	strict         bool // only lower minima are wanted, no more on this level
}

func tunnel(ctx context.Context, o Objective, x0 []float64, s Settings, kind poleKind) Result {
	t := &tunneller{minimization: newMinimization(ctx, o, x0, s, Settings{MaxIterations: defaultTunnelIterations}), kind: kind, x: make([]float64, len(x0))}
	t.X = slices.Clone(x0)
	start, ok := t.begin(x0)
	if !ok {
		return t.Result
	}
	t.level = math.Inf(1)
	t.admit(t.descend(start))
	starts := cmp.Or(s.Starts, max(defaultStarts, 4*len(x0)+1))
	limit := t.settings.MaxIterations
	for failed := 0; failed < starts && !t.stopped(); failed++ {
		if t.Iterations >= limit {
			t.stop(OutOfWork, "the limit of %d local minima was reached", limit)
		} else if exit, ok := t.dig(t.entrance(failed)); ok && t.admit(t.descend(exit)) {
			failed = -1
		}
	}
	t.finish()
	return t.Result
}

// begin checks the box and evaluates the start point.
func (t *tunneller) begin(x0 []float64) (start site, ok bool) {
	lower, upper := t.settings.Lower, t.settings.Upper
	if len(lower) != len(x0) || len(upper) != len(x0) {
		t.stop(BadInput, "tunnelling needs a box, with a lower and an upper bound for each unknown")
	}
	if t.settings.Starts < 0 {
		t.stop(BadInput, "the number of starts cannot be negative")
	}
	u := make([]float64, len(x0))
	for i := 0; i < len(x0) && !t.stopped(); i++ {
		switch {
		case !(lower[i] < upper[i]) || notFinite(upper[i]-lower[i]):
			t.stop(BadInput, "the box's side from %g to %g is empty or endless", lower[i], upper[i])
		case x0[i] < lower[i] || x0[i] > upper[i]:
			t.stop(BadInput, "the start point is outside the box: %g is not between %g and %g", x0[i], lower[i], upper[i])
		}
		u[i] = intoBox((x0[i] - (lower[i]/2 + upper[i]/2)) / t.unit(i))
	}
	if t.stopped() {
		return site{}, false
	}
	start = site{u: u, value: t.height(u)}
	if notFinite(start.value) {
		t.stop(Undefined, "the objective is undefined at the start point")
		return start, false
	}
	t.recordSite(start)
	return start, true
}

// unit is the length along axis i of one unit of the standard box.
func (t *tunneller) unit(i int) float64 {
	return (t.settings.Upper[i] - t.settings.Lower[i]) / (2 * boxReach)
}

// locate returns u in the caller's coordinates, valid until the next call.
func (t *tunneller) locate(u []float64) []float64 {
	for i, v := range u {
		lower, upper := t.settings.Lower[i], t.settings.Upper[i]
		switch {
		case v <= -boxReach:
			t.x[i] = lower
		case v >= boxReach:
			t.x[i] = upper
		default:
			t.x[i] = min(max(lower/2+upper/2+v*t.unit(i), lower), upper)
		}
	}
	return t.x
}

func (t *tunneller) height(u []float64) float64 { return t.valueAt(t.locate(u)) }

// slope writes the gradient in the standard box and reports whether it is finite.
func (t *tunneller) slope(g, u []float64) bool {
	ok := t.gradientAt(g, t.locate(u))
	for i := range g {
		g[i] *= t.unit(i)
	}
	return ok
}

func (t *tunneller) recordSite(s site) {
	g := make([]float64, len(s.u))
	if !t.gradientAt(g, t.locate(s.u)) {
		clear(g) // a corner
	}
	holdAtWalls(g, s.u, g)
	copy(t.X, t.locate(s.u))
	t.record(t.X, length(g), s.value)
}

// admit keeps a local minimum if it is lower than the level or new on it.
func (t *tunneller) admit(s site) bool {
	lower := s.value < t.level-t.levelTolerance
	if t.stopped() || !lower && (t.strict || s.value > t.level+t.levelTolerance || t.known(s)) {
		return false
	}
	if lower {
		t.minima, t.loose, t.level = t.minima[:0], 0, s.value
		t.levelTolerance = t.rise(s, levelDistance) + levelFractionOfValue*math.Abs(s.value)
	}
	t.arrival = max(t.rise(s, arrivalRadius), t.levelTolerance)
	t.minima = append(t.minima, pole{at: s.u, strength: t.kind.strengthAt(t, s)})
	t.recordSite(s)
	if t.isSink(s.u, s.value, t.heightInside) {
		t.stop(NoMinimum, sinkCause)
	}
	if !t.isolated(s) {
		t.loose++
	}
	t.strict = t.loose >= mostLooseMinima || len(t.minima) >= mostMinima
	return true
}

// heightInside is height with walls of infinite height.
func (t *tunneller) heightInside(u []float64) float64 {
	if floats.Norm(u, math.Inf(1)) > boxReach {
		return math.Inf(1)
	}
	return t.height(u)
}

// near returns a random point of the box at about the given distance from u.
func (t *tunneller) near(u []float64, distance float64) site {
	v := t.randomDirection(make([]float64, len(u)))
	for i := range v {
		if math.Abs(u[i]+distance*v[i]) > boxReach {
			v[i] = -v[i]
		}
		v[i] = u[i] + distance*v[i]
	}
	return site{u: v, value: t.height(v)}
}

// rise is how much the objective typically grows at a distance from s.
func (t *tunneller) rise(s site, distance float64) float64 {
	const samples = 4
	var sum float64
	for range samples {
		if change := t.near(s.u, distance).value - s.value; !notFinite(change) {
			sum += math.Abs(change)
		}
	}
	return sum / samples
}

// known reports whether s is one of the minima: close to it, with no ridge between them.
func (t *tunneller) known(s site) bool {
	const between = 0.382 // not the middle, where a third minimum often lies
	return slices.ContainsFunc(t.minima, func(p pole) bool {
		if floats.Distance(p.at, s.u, 2) > startDistance {
			return false
		}
		u := floats.SubTo(make([]float64, len(s.u)), p.at, s.u)
		return t.height(floats.AddScaledTo(u, s.u, between, u)) <= t.level+2*t.levelTolerance
	})
}

// isolated reports whether descents from nearby fail to find the same level elsewhere in the valley.
func (t *tunneller) isolated(s site) bool {
	const nudges, leastDrift = 3, 0.02 * nudgeDistance
	for range nudges {
		other := t.descend(t.near(s.u, nudgeDistance))
		if floats.Distance(other.u, s.u, 2) > leastDrift && math.Abs(other.value-s.value) <= t.levelTolerance {
			return false
		}
	}
	return true
}

// entrance is where tunnel number attempt starts: beside the last minimum, first in a random
// direction and then along each axis, and after that at random. The thesis redraws every coordinate
// of a random start. With many unknowns that forgets too much, so most starts redraw only one or two.
func (t *tunneller) entrance(attempt int) site {
	last := t.minima[len(t.minima)-1].at
	if attempt == 0 {
		return t.near(last, startDistance)
	}
	u := slices.Clone(last)
	if axis := (attempt - 1) / 2; axis < len(u) {
		u[axis] = intoBox(u[axis] + startDistance*float64(2*(attempt%2)-1))
	} else {
		first, count := t.random.IntN(len(u)), len(u)
		if attempt%fullRedrawEvery != 0 {
			count = min(count, 1+t.random.IntN(2))
		}
		for i := range count {
			u[(first+i)%len(u)] = boxReach * (2*t.random.Float64() - 1)
		}
	}
	return site{u: u, value: t.height(u)}
}

func (t *tunneller) finish() {
	t.stop(Converged, "")
	if t.Status != Converged {
		return
	}
	for _, p := range t.minima {
		t.Minima = append(t.Minima, slices.Clone(t.locate(p.at)))
		if floats.Norm(p.at, math.Inf(1)) == boxReach {
			t.note("a minimum lies on the edge of the box, so there may be lower values outside it")
		}
	}
	if t.loose > 0 {
		t.note("the minima are not isolated, so only a few of them are listed")
	} else if t.strict {
		t.note("there are too many minima on this level to list them all")
	}
}
