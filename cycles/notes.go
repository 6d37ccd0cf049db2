package cycles

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

func (v verdict) notes(window r2.Box) (notes []string) {
	say := func(format string, at r2.Vec) { notes = append(notes, fmt.Sprintf(format, describe(at, window))) }
	if len(v.bands) > 0 {
		say("Closed orbits fill a whole band, as far as arithmetic can tell; one passes through %s. None of them is isolated, so none is a limit cycle.", v.bands[0])
	}
	for _, cycle := range v.cycles {
		if cycle.Stability == SemiStable {
			say("The cycle through %s is semi-stable as far as arithmetic can tell. The least change to the equations may split it in two or remove it.", cycle.Point)
		}
	}
	if len(v.doubts) > 0 {
		say("The orbit through %s nearly closes, but could not be confirmed as a limit cycle. It may be a loop through an equilibrium, or a cycle too delicate to follow.", v.doubts[0].at)
	}
	if len(v.hidden) > 0 {
		say("The focus at %s and the orbits round it spiral opposite ways, so it probably has a limit cycle too small to resolve.", v.hidden[0])
	}
	if at, ok := v.lost[slid]; ok {
		say("Orbits slide along a jump of the field at %s, and are not followed further. A cycle that slides would be missed.", at)
	}
	if at, ok := v.lost[stuck]; ok {
		say("Orbits pass too near the saddle at %s to be followed. A limit cycle that passes there would be missed.", at)
	}
	if at, ok := v.lost[lost]; ok {
		say("Orbits took too much work to follow past %s. A limit cycle that passes there would be missed.", at)
	}
	if v.hasty {
		notes = append(notes, "There is more detail here than the search for limit cycles can resolve, so some may be missing. Try a smaller window.")
	}
	return notes
}

// outsideNote tells of cycles that are not wholly in the window.
func outsideNote(first Cycle, count int, window r2.Box) string {
	figures := fmt.Sprintf("through %s (%s, period %.6g)", describe(first.Point, window), first.Stability, first.Period)
	if count == 1 {
		return "A limit cycle " + figures + " runs outside the window, so it is not counted. Widen the window to include it."
	}
	return fmt.Sprintf("At least %d limit cycles run outside the window, so they are not counted; one passes %s. Widen the window to include them.", count, figures)
}

// describe formats a point to about a ten-thousandth of the window.
func describe(p r2.Vec, window r2.Box) string {
	digits := func(value, span float64) int { return 4 + int(min(11, math.Log10(max(1, math.Abs(value)/span)))) }
	size := window.Size()
	p = withoutDust(p, size)
	return fmt.Sprintf("(%.*g, %.*g)", digits(p.X, size.X), p.X, digits(p.Y, size.Y), p.Y)
}
