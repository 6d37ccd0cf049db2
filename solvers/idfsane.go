package solvers

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"
)

// IDFSANE extends [DFSANE] to m equations in n ≥ m unknowns (Vignau, Echebest and Schuverdt 2009).
func IDFSANE(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	r := newRootSearch(ctx, system, x0, settings, notOverdetermined, spectralIterations)
	m, n := len(r.at.f), len(r.at.x)
	d, start := make([]float64, n), make([]float64, n)
	sigma := 1.0
	step := func(first int, scale float64) bool {
		if r.searchBothWays(d, scale, max(r.worstRecentMerit(memory), r.at.merit())+r.slack()) == 0 {
			r.stuck()
			return false
		}
		var ybs, bsbs float64
		for i := range m {
			j := (first + i) % n
			bs := r.trial.x[j] - r.at.x[j]
			ybs += (r.trial.f[i] - r.at.f[i]) * bs
			bsbs += bs * bs
		}
		r.at, r.trial = r.trial, r.at
		sigma = r.trusted(ybs / bsbs)
		return r.at.norm > r.settings.Tolerance
	}
	for r.going() {
		copy(start, r.at.x)
		going := true
		for first := 0; going && first < n; first += m {
			clear(d)
			for i, f := range r.at.f {
				d[(first+i)%n] = -f
			}
			going = step(first, 1/sigma)
		}
		if going {
			floats.SubTo(d, r.at.x, start)
			step(0, 1/sigma)
		}
		r.record(r.at.x, r.at.norm, 0)
	}
	return r.finish()
}

func notOverdetermined(equations, unknowns int) string {
	if equations > unknowns {
		return fmt.Sprintf("this method cannot take more equations than unknowns, here %d and %d; use Newton or Broyden", equations, unknowns)
	}
	return ""
}
