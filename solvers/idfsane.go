package solvers

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// mostMeasured bounds the unknowns for which IDF-SANE measures its matrices,
	// at one evaluation each and n² numbers in all.
	mostMeasured = 100

	// outsideWeight is how freely the unknowns outside a block move, against 1 inside it.
	// It is not zero, because F may not depend on a block at all.
	outsideWeight = 0.3

	// goodProgress is the fall in |F| over an iteration that shows the matrices still fit.
	goodProgress = 0.5
)

// IDFSANE extends [DFSANE] to m equations in n ≥ m unknowns (Vignau, Echebest and
// Schuverdt 2009). An iteration takes a spectral step in each of ⌈n/m⌉ subspaces
// of dimension m, set by matrices B_j,
//
//	z ← z ∓ (α/σ) B_j⁺F(z),  σ ← yᵀB_j s / |B_j s|²
//
// and then one along the sum of those steps, all with DF-SANE's line search.
//
// The paper leaves B_j open. Here subspace j leans towards the jth block of m
// unknowns, and B_j agrees on it with differences of F, which are taken again when
// an iteration fails to halve |F|. Above 100 unknowns, or if the differences are
// singular, B_j just selects the block: that needs no matrix, but works only if
// equation i mainly depends on the block's ith unknown.
func IDFSANE(ctx context.Context, system System, x0 []float64, settings Settings) Result {
	system.Jacobian = nil // the method is derivative-free
	r := newRootSearch(ctx, system, x0, settings, notOverdetermined, spectralIterations)
	s := &subspaceSearch{rootSearch: r, d: make([]float64, len(r.at.x)), forecast: make([]float64, len(r.at.f)), sigma: 1}
	for stale := true; r.going(); {
		if stale {
			s.measure()
		}
		s.start = point{append(s.start.x[:0], r.at.x...), append(s.start.f[:0], r.at.f...), r.at.norm}
		clear(s.forecast)
		for j := 0; j < s.blocks() && s.unfinished(); j++ {
			s.blockStep(j)
		}
		if s.unfinished() {
			s.combinedStep()
		}
		if slices.Equal(r.at.x, s.start.x) {
			r.stuck()
			break
		}
		r.record(r.at.x, r.at.norm, 0)
		stale = r.at.norm > goodProgress*s.start.norm
	}
	return r.finish()
}

func notOverdetermined(equations, unknowns int) string {
	if equations > unknowns {
		return fmt.Sprintf("this method cannot take more equations than unknowns, here %d and %d; use Newton or Broyden", equations, unknowns)
	}
	return ""
}

// A subspaceSearch is a run of IDF-SANE.
type subspaceSearch struct {
	*rootSearch
	inverses []mat.Dense // B_j⁺; none if the B_j just select blocks
	start    point       // of this iteration
	d        []float64
	forecast []float64 // the sum of B_j s over this iteration's block steps
	sigma    float64
}

func (s *subspaceSearch) blocks() int { return (len(s.at.x)-1)/len(s.at.f) + 1 }

// unknown is the index of block j's ith unknown. The last block wraps round.
func (s *subspaceSearch) unknown(j, i int) int { return (j*len(s.at.f) + i) % len(s.at.x) }

func (s *subspaceSearch) unfinished() bool { return !s.stopped() && s.at.norm > s.settings.Tolerance }

// measure sets B_j⁺ = W(JW)⁺, where the diagonal W weights block j.
func (s *subspaceSearch) measure() {
	s.inverses = nil
	m, n := len(s.at.f), len(s.at.x)
	if n > mostMeasured {
		return
	}
	jac := s.newJacobian()
	if !s.differentiate(jac) {
		return
	}
	inverses := make([]mat.Dense, s.blocks())
	for j := range inverses {
		w := mat.NewDiagDense(n, slices.Repeat([]float64{outsideWeight}, n))
		for i := range m {
			w.SetDiag(s.unknown(j, i), 1)
		}
		var weighted mat.Dense
		if weighted.Mul(jac, w); !solveLinear(&inverses[j], &weighted, identity(m)) {
			return
		}
		inverses[j].Mul(w, &inverses[j])
	}
	s.inverses, s.sigma = inverses, 1
}

func (s *subspaceSearch) blockStep(j int) {
	if s.inverses != nil {
		for i := range s.d {
			s.d[i] = floats.Dot(s.inverses[j].RawRowView(i), s.at.f)
		}
	} else {
		clear(s.d)
		for i, f := range s.at.f {
			s.d[s.unknown(j, i)] = f
		}
	}
	if step := s.searchWithSlack(s.d, -1/s.sigma); step != 0 {
		s.sigma = s.trusted(s.residualChange() / (step * s.at.merit())) // as B_j s is step·F
		floats.AddScaled(s.forecast, step, s.at.f)
		s.at, s.trial = s.trial, s.at
	}
}

// combinedStep goes on along the sum of the block steps. The paper's first length
// for it, 1/σ, undoes those steps whenever they were good, so the search starts
// where the secant through the iteration's two ends has its least residual.
func (s *subspaceSearch) combinedStep() {
	floats.SubTo(s.d, s.at.x, s.start.x)
	y := floats.SubTo(s.trial.f, s.at.f, s.start.f)
	scale := -floats.Dot(s.at.f, y) / floats.Dot(y, y)
	if notFinite(scale) {
		return
	}
	if step := s.searchWithSlack(s.d, scale); step != 0 {
		yb := floats.Dot(s.trial.f, s.forecast) - floats.Dot(s.at.f, s.forecast)
		s.sigma = s.trusted(yb / (step * floats.Dot(s.forecast, s.forecast))) // step·forecast stands for B₀s
		s.at, s.trial = s.trial, s.at
	}
}

// searchWithSlack is the line search (1) of the IDF-SANE paper, with η = f(x₀)/2ᵏ⁺¹.
func (r *rootSearch) searchWithSlack(d []float64, scale float64) float64 {
	first := r.History[0].Norm
	return r.searchBothWays(d, scale, max(r.worstRecentMerit(memory), r.at.merit())+math.Ldexp(first*first, -r.Iterations-1))
}
