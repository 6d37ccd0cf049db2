package cycles

import (
	"context"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

// SearchNearby is Search without its look at the window's surroundings, which
// can take most of the time. Cycles holds all that it meets, inside the window or not.
func SearchNearby(ctx context.Context, f integrator.Field, window r2.Box, equilibria []r2.Vec) Survey {
	v := newFlow(ctx, f, window.Size()).survey(window, equilibria, func(Cycle) {})
	if ctx.Err() != nil {
		return Survey{Notes: []string{"The search for limit cycles was cancelled."}}
	}
	return Survey{Cycles: v.cycles, Notes: v.notes(window)}
}
