package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// A verdict is what the samples of one ray, or of several, amount to.
type verdict struct {
	cycles []Cycle
	bands  []r2.Vec // a point in each band of closed orbits
	doubts []doubt
	lost   map[ending]r2.Vec // where orbits could not be followed, by cause
	hidden []r2.Vec          // foci that must have a cycle too small to resolve
	hasty  bool              // a scan ran out of samples
}

// A doubt is an orbit that nearly closes, but could be neither confirmed as a cycle nor ruled out.
type doubt struct {
	at     r2.Vec
	bounds r2.Box
}

func (v *verdict) merge(other verdict) {
	for _, cycle := range other.cycles {
		if !slices.ContainsFunc(v.cycles, cycle.is) {
			v.cycles = append(v.cycles, cycle)
		}
	}
	v.bands, v.doubts, v.hidden = append(v.bands, other.bands...), append(v.doubts, other.doubts...), append(v.hidden, other.hidden...)
	for cause, at := range other.lost {
		v.lose(cause, at)
	}
	v.hasty = v.hasty || other.hasty
}

func (v *verdict) lose(cause ending, at r2.Vec) {
	if v.lost == nil {
		v.lost = map[ending]r2.Vec{}
	}
	if _, known := v.lost[cause]; !known {
		v.lost[cause] = at
	}
}

// verdict goes through each run of level samples, which may be empty, with the samples on either side.
func (c *scan) verdict() verdict {
	v := verdict{hasty: c.exhausted}
	var below *sample
	var judgements []func()
	for start, i := 0, 0; i <= len(c.samples) && c.ctx.Err() == nil; i++ {
		var above *sample
		if i < len(c.samples) {
			if above = &c.samples[i]; above.level() {
				continue
			}
			for _, t := range above.turns {
				if t.ending == lost && !above.returns() || t.ending == slid || t.ending == stuck {
					v.lose(t.ending, t.end)
				}
			}
		}
		under, run := below, c.samples[start:i]
		judgements = append(judgements, func() { c.judge(&v, under, run, above) })
		below, start = above, i+1
	}
	*c.work = 0
	for _, judge := range slices.Backward(judgements) { // if the work runs out, the large cycles matter most
		if *c.work > c.mostWork || c.ctx.Err() != nil {
			v.hasty = true
			break
		}
		judge()
	}
	return v
}

func (c *scan) judge(v *verdict, below *sample, run []sample, above *sample) {
	const (
		widestTouch   = 0.05 // of s; P(s) - s stays within its noise this far only round a zero of very high order
		weakFocusZone = 0.1  // of the ray; so near a weak focus, orbits only seem to close
	)
	flanked := below != nil && above != nil && below.drift != 0 && above.drift != 0 && below.spin == above.spin
	neutral := slices.DeleteFunc(slices.Clone(run), func(a sample) bool { return !a.neutral() })
	switch {
	case below == nil && above != nil && c.reverses(*above):
		v.hidden = append(v.hidden, c.origin)
	case len(neutral) > 1 && neutral[len(neutral)-1].s > neutral[0].s*(1+widestTouch):
		if outermost := neutral[len(neutral)-1].s; below != nil || above == nil || above.drift == 0 || outermost > weakFocusZone {
			v.bands = append(v.bands, c.at((neutral[0].s+outermost)/2))
		}
	case flanked && below.drift != above.drift:
		c.crossing(v, *below, *above)
	case len(run) == 0 || below == nil || above == nil:
	case flanked && len(neutral) > 0:
		c.touching(v, *below, *above)
	default:
		v.doubts = append(v.doubts, c.doubt(run[len(run)/2]))
	}
}

// reverses reports whether the innermost orbit that drifts does so against the
// linearisation at the ray's origin, so that a cycle lies between the two.
func (c *scan) reverses(innermost sample) bool {
	const rounding = 1e-14
	j := c.field.JacobianAt(0, c.origin.X, c.origin.Y)
	trace, determinant := j[0][0]+j[1][1], j[0][0]*j[1][1]-j[0][1]*j[1][0]
	// The trace is only as sure as the origin's place.
	nudged := c.field.JacobianAt(0, c.origin.X+rounding*(math.Abs(c.origin.X)+c.unit.X), c.origin.Y+rounding*(math.Abs(c.origin.Y)+c.unit.Y))
	noise := rounding*(math.Abs(j[0][0])+math.Abs(j[1][1])+math.Sqrt(determinant)) + math.Abs(nudged[0][0]-j[0][0]) + math.Abs(nudged[1][1]-j[1][1])
	// Orbits also circle points where the field jumps.
	still := func(side float64) bool {
		return reach(c.velocity(0, r2.Add(c.origin, r2.Scale(side*1e-11, c.unit))), c.unit) < 1e-8*math.Sqrt(determinant)
	}
	return still(1) && still(-1) && math.Abs(trace) > noise && innermost.drift == -signOf(trace)
}

func (r ray) doubt(a sample) doubt { return doubt{r.at(a.s), a.turns[a.best()].bounds} }
