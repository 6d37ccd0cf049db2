// Package cycles finds the limit cycles of a planar field.
//
// [Find] shoots for one cycle from a point, as the program RF did (López de
// Luna 1991), and [FindForced] for a periodic orbit of a forced system.
// [Search] needs no guess: it brackets every cycle round some given points,
// as the fixed points of return maps on rays. [ReturnMap] samples such a map.
//
// Inside, turn.go follows an orbit once round a ray's origin, scan.go samples a
// ray until no cycle can hide between samples, verdict.go reads the samples, and
// polish.go turns a bracket into a measured cycle. shoot.go holds the shooting
// equations, and nearest.go finds something to shoot at.
//
// Every function may be called from several goroutines at once.
package cycles

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// A Stability says what nearby orbits do as time runs forward.
type Stability string

// The stabilities. Only a forced system's periodic orbit can be Neutral.
const (
	Stable     Stability = "stable"
	Unstable   Stability = "unstable"
	SemiStable Stability = "semi-stable"
	Neutral    Stability = "neutral"
)

// A Cycle is an isolated closed orbit.
type Cycle struct {
	Point       r2.Vec  // on the cycle
	Period      float64 // the least, and positive
	PeriodError float64 // an estimate

	// LogMultiplier is the logarithm of the factor by which one turn multiplies
	// a small distance from the cycle: the integral of the divergence over a
	// period. Where it is large and positive, follow the cycle backward in time.
	LogMultiplier float64

	Stability Stability
	Bounds    r2.Box
}

// sameExtent reports whether two boxes agree to a fraction of the first one's size.
func sameExtent(a, b r2.Box, fraction float64) bool {
	return max(reach(r2.Sub(a.Min, b.Min), a.Size()), reach(r2.Sub(a.Max, b.Max), a.Size())) <= fraction
}

// is reports whether two measurements are of one cycle. Two cycles of the same
// stability have another between them, so they cannot be very close.
func (c Cycle) is(other Cycle) bool {
	const agreement = 1e-4
	return c.Stability == other.Stability && sameExtent(c.Bounds, other.Bounds, agreement)
}

// reach is the length of v when each axis is measured in its own unit.
func reach(v, unit r2.Vec) float64 { return max(math.Abs(v.X/unit.X), math.Abs(v.Y/unit.Y)) }

// withoutDust zeroes the coordinates that are only rounding, in a picture of that size.
func withoutDust(p, size r2.Vec) r2.Vec {
	const dust = 1e-10
	if math.Abs(p.X) < dust*size.X {
		p.X = 0
	}
	if math.Abs(p.Y) < dust*size.Y {
		p.Y = 0
	}
	return p
}

func including(box r2.Box, p r2.Vec) r2.Box {
	return r2.Box{
		Min: r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)},
		Max: r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)},
	}
}

func enlarged(box r2.Box, factor float64) r2.Box {
	half := r2.Scale(factor/2, box.Size())
	return r2.Box{Min: r2.Sub(box.Center(), half), Max: r2.Add(box.Center(), half)}
}

func encloses(outer, inner r2.Box) bool {
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}

func signOf(value float64) int {
	switch {
	case value > 0:
		return 1
	case value < 0:
		return -1
	}
	return 0
}
