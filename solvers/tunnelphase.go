package solvers

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The tunnelling phase, sections 2.4.2 and 3.2.1 of the thesis, with its constants.
// The tunnelling function T overflows near a pole, so its logarithm is used throughout.
const (
	tunnelDirections = 50 // n_d
	tunnelBisections = 7  // n_b

	movingPoleIncrement = 0.1 // λ_s
	movingPoleRelease   = 0.9 // V_ref, as a fraction of the height at which it was switched on

	rampWidth       = 0.05 // ε_r
	mostClassicPole = 5    // λ_M1

	exponentialStrength = 0.24          // λ*
	logPoleHeight       = 2 * math.Ln10 // ln M
)

// A pole is a factor of T that repels from a point.
type pole struct {
	at       []float64
	strength float64 // λ; zero is no pole
}

// A poleKind is all that differs between classic and exponential tunnelling.
type poleKind struct {
	// logFactor gives the logarithm of the factor at a distance from the pole, and its derivative.
	logFactor func(strength, distance float64) (value, slope float64)

	// strengthAt chooses the strength of the pole at a minimum.
	strengthAt func(t *tunneller, minimum site) float64

	mostMoving float64 // λ_M2

	// trail gives how far behind the moving pole is put, and how far it may lag before it is moved.
	trail func(strength float64) (behind, lag float64)
}

var classicPole = poleKind{
	logFactor:  rampedPower,
	strengthAt: classicStrength,
	mostMoving: 1,
	trail:      func(float64) (behind, lag float64) { return 0.1, 0.25 },
}

var exponentialPole = poleKind{
	logFactor: func(strength, distance float64) (value, slope float64) {
		return strength / distance, -strength / (distance * distance)
	},
	strengthAt: func(*tunneller, site) float64 { return exponentialStrength },
	mostMoving: 2,
	trail: func(strength float64) (behind, lag float64) {
		return strength / logPoleHeight, (strength + 1) / logPoleHeight
	},
}

// rampedPower is the logarithm of distance^-2λ, with λ ramped down to zero at distance 1.
func rampedPower(strength, distance float64) (value, slope float64) {
	if distance >= 1 {
		return 0, 0
	}
	log := math.Log(distance)
	if distance <= 1-rampWidth {
		return -2 * strength * log, -2 * strength / distance
	}
	rate := 2 * strength / rampWidth
	return -rate * (1 - distance) * log, rate * (log - (1-distance)/distance)
}

// classicStrength is the least whole power that makes T fall away from the minimum.
func classicStrength(t *tunneller, minimum site) float64 {
	s := t.near(minimum.u, startDistance)
	g := make([]float64, len(s.u))
	t.slope(g, s.u)
	order := (floats.Dot(g, s.u) - floats.Dot(g, minimum.u)) / (s.value - minimum.value)
	if !(order > 0) {
		return 1
	}
	return min(math.Floor(order/2)+1, mostClassicPole)
}

// A dig is one attempt at a tunnel.
type dig struct {
	*tunneller
	site
	moving    pole
	release   float64   // the value below which the moving pole is switched off
	g         []float64 // of log T
	direction []float64
	trial     []float64
}

// dig follows Newton's method on T from an entrance, and reports whether it came down to the level.
func (t *tunneller) dig(entrance site) (exit site, ok bool) {
	n := len(entrance.u)
	d := dig{
		tunneller: t, site: entrance, moving: pole{at: make([]float64, n)},
		g: make([]float64, n), direction: make([]float64, n), trial: make([]float64, n),
	}
	for range tunnelDirections {
		if notFinite(d.value) || t.stopped() || d.arrived() {
			break
		}
		if d.aim() && d.bisect() {
			d.dragMovingPole()
		} else if !d.strengthenMovingPole() {
			break
		}
	}
	return d.site, d.arrived()
}

func (d *dig) arrived() bool {
	if d.value < d.level-d.levelTolerance {
		return true
	}
	return !d.strict && d.logTunnel(d.site, pole{}) <= math.Log(d.arrival)
}

// gap is the factor f(x) - f(x*) of T, kept positive on the level itself.
func (d *dig) gap(value float64) float64 {
	return max(value-d.level, d.levelTolerance, math.SmallestNonzeroFloat64)
}

// logTunnel is log T at s, with a moving pole.
func (d *dig) logTunnel(s site, moving pole) float64 {
	sum := math.Log(d.gap(s.value)) + d.poleTerm(nil, s.u, moving)
	for _, p := range d.minima {
		sum += d.poleTerm(nil, s.u, p)
	}
	return sum
}

// poleTerm returns a pole's share of log T at u and, unless g is nil, adds its gradient to g.
func (d *dig) poleTerm(g, u []float64, p pole) float64 {
	if p.strength == 0 {
		return 0
	}
	var squared float64
	for i, v := range u {
		squared += (v - p.at[i]) * (v - p.at[i])
	}
	distance := math.Sqrt(squared)
	value, slope := d.kind.logFactor(p.strength, distance)
	for i := range g {
		g[i] += slope * (u[i] - p.at[i]) / distance
	}
	return value
}

// aim sets Newton's direction -T∇T/|∇T|², shortened to stay in the box, and reports whether there is one.
func (d *dig) aim() bool {
	d.slope(d.g, d.u)
	floats.Scale(1/d.gap(d.value), d.g)
	for _, p := range d.minima {
		d.poleTerm(d.g, d.u, p)
	}
	// The moving pole is not needed once the way down leads away from the last minimum.
	if last := d.minima[len(d.minima)-1].at; floats.Dot(d.g, d.u) < floats.Dot(d.g, last) {
		d.moving.strength = 0
	}
	d.poleTerm(d.g, d.u, d.moving)
	length := 1 / floats.Dot(d.g, d.g)
	holdAtWalls(d.g, d.u, d.g)
	for i, slope := range d.g {
		if slope != 0 {
			length = min(length, (d.u[i]+math.Copysign(boxReach, slope))/slope)
		}
	}
	floats.ScaleTo(d.direction, -length, d.g)
	return floats.Norm(d.direction, 1) > 0
}

// bisect takes the first of the steps 1, 1/2, 1/4, ... that lowers T.
func (d *dig) bisect() bool {
	current := d.logTunnel(d.site, d.moving)
	for halvings := range tunnelBisections + 1 {
		stepInBox(d.trial, d.u, math.Ldexp(1, -halvings), d.direction)
		next := site{u: d.trial, value: d.height(d.trial)}
		if next.value < d.level-d.levelTolerance || d.logTunnel(next, d.moving) < current {
			d.trial, d.site = d.u, next
			return true
		}
	}
	return false
}

// strengthenMovingPole cancels a stationary point of T by putting a pole on it and stepping aside.
// It reports false once the pole is as strong as it may be.
func (d *dig) strengthenMovingPole() bool {
	if d.moving.strength == 0 {
		d.release = d.level + movingPoleRelease*(d.value-d.level)
	}
	d.moving.strength += movingPoleIncrement
	if d.moving.strength > d.kind.mostMoving {
		return false
	}
	d.moving.at = slices.Clone(d.u)
	behind, _ := d.kind.trail(d.moving.strength)
	d.site = d.near(d.u, behind)
	return true
}

// dragMovingPole keeps the moving pole just behind, until the objective has fallen enough.
func (d *dig) dragMovingPole() {
	if d.value < d.release {
		d.moving.strength = 0
	}
	if d.moving.strength == 0 {
		return
	}
	behind, lag := d.kind.trail(d.moving.strength)
	if distance := floats.Distance(d.u, d.moving.at, 2); distance > lag {
		floats.Sub(d.moving.at, d.u)
		floats.AddScaledTo(d.moving.at, d.u, behind/distance, d.moving.at)
	}
}
