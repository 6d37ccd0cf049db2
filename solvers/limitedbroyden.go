package solvers

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// LimitedBroyden is the Broyden method that La Cruz (2004) compares with: Kelley's,
// which starts from the identity, keeps the updates as vectors, and starts afresh
// after 40 of them. It holds no matrix, so it takes any number of unknowns, but
// it fails unless the Jacobian is something like the identity. Prefer [Broyden]
// for a small system and [NewtonGMRES] for a large one.
func LimitedBroyden(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	r := newRootSearch(ctx, system, x0, settings, square, newtonIterations)
	work := workspace{size: len(r.at.x)}
	var steps []broydenStep
	for r.going() {
		if len(steps) == work.depth() {
			steps, work.used = steps[:0], 0
		}
		p := work.scaled(-1, r.at.f)
		applyUpdates(p, steps)
		taken := r.armijo(p, maxBacktracks)
		if taken == 0 {
			r.stop(Stalled, "the secant step does not lead downhill from |F| = %.3g; try Newton-GMRES", r.at.norm)
			break
		}
		r.accept()
		steps = append(steps, broydenStep{p, floats.Dot(p, p), taken})
	}
	return r.finish()
}

// A broydenStep is a direction -HF, its squared length, and the fraction of it that was taken.
type broydenStep struct {
	direction      []float64
	squared, taken float64
}

// applyUpdates multiplies p, which is -F, by the inverse that the steps have built. Each update is
//
//	H ← (I + (d₊ - (1-α)d) dᵀ / dᵀd) H
//
// where d₊ is the direction after d. The last d₊ is the product itself, and is solved for.
func applyUpdates(p []float64, steps []broydenStep) {
	for i, s := range steps {
		share := floats.Dot(s.direction, p) / s.squared
		floats.AddScaled(p, -share*(1-s.taken), s.direction)
		if i+1 < len(steps) {
			floats.AddScaled(p, share, steps[i+1].direction)
		} else {
			floats.Scale(1/(1-share), p)
		}
	}
}
