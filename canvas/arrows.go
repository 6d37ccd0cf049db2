package canvas

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	fieldSide       = 24 // arrows along each side of a direction field, where they fit
	maxArrowsPerRun = 3  // an orbit that winds for ever needs no more
)

// arrowSpacing is the distance between arrowheads along a curve.
func (v *view) arrowSpacing() float64 { return 0.4 * (v.size.X + v.size.Y) }

// A track is a run measured by arc length.
type track struct {
	points   []r2.Vec
	distance []float64 // from the start to each point
}

// newTrack measures a run, but stops once it is longer than limit.
func newTrack(run []r2.Vec, limit float64) track {
	distance := make([]float64, 1, min(len(run), int(limit)+1))
	for i := 1; i < len(run) && distance[i-1] <= limit; i++ {
		distance = append(distance, distance[i-1]+length(r2.Sub(run[i], run[i-1])))
	}
	return track{append([]r2.Vec(nil), run[:len(distance)]...), distance}
}

func (t track) length() float64 { return t.distance[len(t.distance)-1] }

// at returns the point at distance s from the start.
func (t track) at(s float64) r2.Vec {
	i := sort.SearchFloat64s(t.distance, s)
	switch i {
	case 0:
		return t.points[0]
	case len(t.points):
		return t.points[i-1]
	}
	part := (s - t.distance[i-1]) / (t.distance[i] - t.distance[i-1])
	return r2.Add(t.points[i-1], r2.Scale(part, r2.Sub(t.points[i], t.points[i-1])))
}

// spread offers place evenly spaced spots along the track, about spacing apart,
// for things of the given size. Where place refuses a spot, it is offered others nearby.
func (t track) spread(spacing, size float64, place func(at, direction r2.Vec) bool) {
	const (
		shortest = 2.5  // in sizes: a shorter track would vanish under its arrow
		straight = 0.95 // least ratio of chord to arc at which an arrow follows the curve
	)
	if t.length() < shortest*size {
		return
	}
	count := clamp(int(math.Round(t.length()/spacing)), 1, maxArrowsPerRun)
	share := min(t.length()/float64(count), spacing)
	for i := range count {
		for try := 0; float64(try)*size < share-size; try++ {
			shift := float64((try+1)/2) * size * float64(1-try%2*2) // 0, -1, +1, -2, ... sizes
			s := (float64(i)+0.5)*share + shift
			chord := r2.Sub(t.at(s+size/2), t.at(s-size/2))
			if length(chord) >= straight*size && place(t.at(s), r2.Unit(chord)) {
				break
			}
		}
	}
}

// spots remembers where symbols stand, so that others keep their distance.
type spots []r2.Vec

func (s spots) near(p r2.Vec, distance float64) bool {
	for _, q := range s {
		if r2.Norm2(r2.Sub(p, q)) < distance*distance {
			return true
		}
	}
	return false
}

// flowAt returns the direction of the field at a device point.
func (v *view) flowAt(field func(x, y float64) (dx, dy float64), q r2.Vec) (unit r2.Vec, ok bool) {
	p := v.world(q)
	dx, dy := field(p.X, p.Y)
	return v.direction(r2.Vec{X: dx, Y: dy})
}
