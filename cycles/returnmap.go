package cycles

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
	"rf/internal/parallel"
)

// ReturnMap returns n points (s, P(s) - s) along the segment, where P(s) is
// the distance from its start at which the orbit from distance s comes back
// after going once round that start. Y is NaN where the orbit does not.
func ReturnMap(ctx context.Context, f integrator.Field, window r2.Box, from, to r2.Vec, n int) []r2.Vec {
	const tolerance = 1e-10
	r := ray{newFlow(ctx, f, window.Size()), from, r2.Sub(to, from), enlarged(window, thorough.stray), nil}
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
