package cycles

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// A verdict is what the samples of one ray, or of several, amount to.
type verdict struct {
	cycles []Cycle
	bands  []r2.Vec // a point in each band of closed orbits
	doubts []doubt
	lost   []r2.Vec // where orbits could not be followed
	hasty  bool     // a scan ran out of samples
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
	v.bands, v.doubts, v.lost = append(v.bands, other.bands...), append(v.doubts, other.doubts...), append(v.lost, other.lost...)
	v.hasty = v.hasty || other.hasty
}

// verdict goes through each run of level samples, which may be empty, with the samples on either side.
func (c *scan) verdict() verdict {
	v := verdict{hasty: c.exhausted}
	var below *sample
	for start, i := 0, 0; i <= len(c.samples) && c.ctx.Err() == nil; i++ {
		var above *sample
		if i < len(c.samples) {
			if above = &c.samples[i]; above.level() {
				continue
			}
			for _, t := range above.turns {
				if t.ending == lost && !above.returns() {
					v.lost = append(v.lost, t.end)
				}
			}
		}
		c.judge(&v, below, c.samples[start:i], above)
		below, start = above, i+1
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

func (r ray) doubt(a sample) doubt { return doubt{r.at(a.s), a.turns[a.best()].bounds} }
