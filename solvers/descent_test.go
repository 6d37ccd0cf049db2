package solvers_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"rf/solvers"
	"rf/solvers/problems"
)

type minimizer = func(context.Context, solvers.Objective, []float64, solvers.Settings) solvers.Result

var (
	localMinimizers = map[string]minimizer{"spectral": solvers.SpectralGradient, "ntgc": solvers.NTGC, "ntgc-mod": solvers.NTGCMod}
	tunnellers      = map[string]minimizer{"classic": solvers.TunnelClassic, "exp": solvers.TunnelExp}
)

// smooth makes an objective of one or two unknowns, with a gradient by the complex step.
func smooth(f func(x, y complex128) complex128) solvers.Objective {
	const h = 1e-100
	at := func(p []float64, dx, dy float64) complex128 { return f(complex(p[0], dx), complex(p[len(p)-1], dy)) }
	return solvers.Objective{
		F: func(p []float64) float64 { return real(at(p, 0, 0)) },
		Gradient: func(g, p []float64) {
			g[len(g)-1] = imag(at(p, 0, h)) / h
			g[0] = imag(at(p, h, 0)) / h
		},
	}
}

func cexp(z complex128) complex128 {
	return complex(math.Exp(real(z)), math.Exp(real(z))*imag(z)) // to first order, as the complex step needs
}

// ofOne makes an objective of one unknown from a formula and its derivative.
func ofOne(f, slope func(x float64) float64) solvers.Objective {
	return solvers.Objective{
		F:        func(x []float64) float64 { return f(x[0]) },
		Gradient: func(g, x []float64) { g[0] = slope(x[0]) },
	}
}

var (
	logarithm  = ofOne(math.Log, func(x float64) float64 { return 1 / x })
	reciprocal = smooth(func(x, _ complex128) complex128 { return 1 / x })
	corner     = ofOne(func(x float64) float64 { return math.Abs(x - 1.0/3) }, func(x float64) float64 { return math.Copysign(1, x-1.0/3) })
)

func TestLocalProblemsReachTheirKnownMinima(t *testing.T) {
	for _, name := range problems.LocalNames() {
		for method, minimize := range localMinimizers {
			p, err := problems.Local(name, 0)
			if err != nil {
				t.Fatal(err)
			}
			r := minimize(t.Context(), p.Objective, p.Start, p.Settings)
			g := make([]float64, len(r.X))
			p.Objective.Gradient(g, r.X)
			if r.Status != solvers.Converged || floats.Norm(g, 2) > 1e-5 || r.Value != p.Objective.F(r.X) {
				t.Errorf("%s on %s: %s, gradient %g", method, name, r.Status, floats.Norm(g, 2))
			}
			// Penalty I's value is Gill and Murray's; the other four are sums of squares that vanish.
			want := map[string]float64{"penalty": 9.686175e-3}[name]
			if math.Abs(r.Value-want) > 1e-5 {
				t.Errorf("%s on %s: value %g, want %g", method, name, r.Value, want)
			}
		}
	}
}

// The paper's line search differs in detail from ours, so the counts agree closely, not exactly.
func TestTruncatedNewtonCountsFollowThePaper(t *testing.T) {
	for _, row := range []struct {
		name                           string
		b                              float64
		iterations, products, negative int
	}{
		{"rosenbrock-extended", 0, 60, 114, 35}, {"rosenbrock-extended", 0.5, 24, 41, 1},
		{"rosenbrock-extended", 0.75, 24, 41, 1}, {"rosenbrock-extended", 1.25, 23, 41, 1},
		{"wood", 0, 135, 522, 102}, {"wood", 0.5, 43, 152, 5}, {"wood", 0.75, 41, 145, 5}, {"wood", 1.25, 41, 143, 1},
	} {
		p, _ := problems.Local(row.name, 0)
		minimize := solvers.NTGC
		if p.Settings.CurvatureWeight = row.b; row.b > 0 {
			minimize = solvers.NTGCMod
		}
		r := minimize(t.Context(), p.Objective, p.Start, p.Settings)
		for _, pair := range [][2]int{{r.Iterations, row.iterations}, {r.Products, row.products}, {r.NegativeCurvatures, row.negative}} {
			if math.Abs(float64(pair[0]-pair[1])) > 2+0.06*float64(pair[1]) {
				t.Errorf("%+v: got %d iterations, %d products, %d negative", row, r.Iterations, r.Products, r.NegativeCurvatures)
			}
		}
	}
}

func TestTruncatedNewtonStepsMeetTheStrongWolfeConditions(t *testing.T) {
	p, _ := problems.Local("wood", 0)
	history := solvers.NTGCMod(t.Context(), p.Objective, p.Start, p.Settings).History
	g, step := make([]float64, 4), make([]float64, 4)
	for k := 1; k < len(history); k++ {
		floats.SubTo(step, history[k].X, history[k-1].X)
		p.Objective.Gradient(g, history[k-1].X)
		before := floats.Dot(g, step)
		p.Objective.Gradient(g, history[k].X)
		if history[k].Value > history[k-1].Value+1e-4*before || math.Abs(floats.Dot(g, step)) > -0.7*before {
			t.Errorf("step %d is not a strong Wolfe step", k)
		}
	}
}

// On (x² + 2y²)/2 from (1, 1), α is 1, then gᵀHg/gᵀg of the previous gradient: 9/5, then 2.
func TestSpectralGradientTakesBarzilaiBorweinSteps(t *testing.T) {
	bowl := smooth(func(x, y complex128) complex128 { return (x*x + 2*y*y) / 2 })
	r := solvers.SpectralGradient(t.Context(), bowl, []float64{1, 1}, solvers.Settings{})
	for k, want := range [][]float64{{1, 1}, {0, -1}, {0, 1.0 / 9}, {0, 0}} {
		if !floats.EqualApprox(r.History[k].X, want, 1e-14) {
			t.Errorf("iterate %d is %v, want %v", k, r.History[k].X, want)
		}
	}
}

func TestSpectralGradientDoesNotAllocateByIteration(t *testing.T) {
	p, _ := problems.Local("rosenbrock-chained", 100)
	allocations := func(iterations int) float64 {
		return testing.AllocsPerRun(1, func() {
			if r := solvers.SpectralGradient(t.Context(), p.Objective, p.Start, solvers.Settings{MaxIterations: iterations}); r.Iterations != iterations {
				t.Fatalf("stopped after %d iterations", r.Iterations)
			}
		})
	}
	// The history's doublings are all that may be added.
	if few, many := allocations(100), allocations(1100); many > few+10 {
		t.Errorf("%g allocations for 100 iterations, %g for 1100", few, many)
	}
}

func TestOnlyMinimaAreReported(t *testing.T) {
	type z = complex128
	for _, c := range []struct {
		name      string
		objective solvers.Objective
		start     []float64
		least     float64 // NaN if there is no minimum
	}{
		{"saddle", smooth(func(x, y z) z { return x*x - y*y }), []float64{1, 0}, math.NaN()},
		{"quartic saddle", smooth(func(x, y z) z { return x*x - y*y*y*y }), []float64{1, 0}, math.NaN()},
		{"monkey saddle", smooth(func(x, y z) z { return x*x*x - 3*x*y*y }), []float64{0, 0}, math.NaN()},
		{"Peano's surface", smooth(func(x, y z) z { return (y - x*x) * (y - 2*x*x) }), []float64{0, 0}, math.NaN()},
		{"cube", smooth(func(x, _ z) z { return x * x * x }), []float64{1}, math.NaN()},
		{"expanded cube", smooth(func(x, _ z) z { return x*x*x - 3*x*x + 3*x - 1 }), []float64{2}, math.NaN()},
		{"plane", smooth(func(x, y z) z { return x + 2*y }), []float64{0, 0}, math.NaN()},
		{"gutter", smooth(func(x, y z) z { return x*x + y }), []float64{1, 1}, math.NaN()},
		{"exponential", smooth(func(x, _ z) z { return cexp(x) }), []float64{0}, math.NaN()},
		{"exponential gutter", smooth(func(x, y z) z { return 1 + x*x + cexp(-y) }), []float64{1, 0}, math.NaN()},
		{"slanting exponential gutter", smooth(func(x, y z) z { return (x-y)*(x-y) + cexp(-x-y) }), []float64{1, 0}, math.NaN()},
		{"hyperbolic valley", smooth(func(x, y z) z { return (x*y-1)*(x*y-1) + x*x }), []float64{1, 1}, math.NaN()},
		{"asymptote", reciprocal, []float64{1}, math.NaN()},
		{"pole", reciprocal, []float64{-0.7}, math.NaN()},
		{"logarithm", logarithm, []float64{2.3}, math.NaN()},
		{"plateau", smooth(func(x, _ z) z { return 1 - cexp(-x*x) }), []float64{1e4}, math.NaN()},
		{"saddle between wells", smooth(func(x, y z) z { return x*x + y*y*y*y - 2*y*y }), []float64{1, 0}, -1},
		{"summit", smooth(func(x, _ z) z { return x*x*x*x - 2*x*x }), []float64{0}, -1},
		{"inflection", smooth(func(x, _ z) z { return 4*x*x*x + 3*x*x*x*x }), []float64{0}, -1},
		{"quartic", smooth(func(x, y z) z { return x*x*x*x + y*y*y*y + 1 }), []float64{1, 2}, 1},
		{"expanded square", smooth(func(x, _ z) z { return x*x - 0.2*x + 0.01 }), []float64{7}, 0},
		{"steep", smooth(func(x, y z) z { return 1e12 * ((x*x-2)*(x*x-2) + y*y) }), []float64{1, 1}, 0},
		{"shallow", smooth(func(x, y z) z { return 1e-12*((x-5)*(x-5)+y*y) - 1e-12 }), []float64{0, 1}, -1e-12},
		{"high", smooth(func(x, y z) z { return 1e9 + (x-1)*(x-1) + 10*(y-x*x)*(y-x*x) }), []float64{-1, 1}, 1e9},
		{"far", smooth(func(x, y z) z { return (x-1e6)*(x-1e6) + (y-2)*(y-2) }), []float64{0, 0}, 0},
		{"ring", smooth(func(x, y z) z { return (x*x + y*y - 1) * (x*x + y*y - 1) }), []float64{2, 1}, 0},
		{"trough", smooth(func(x, y z) z { return (x - y) * (x - y) }), []float64{2, 1}, 0},
		{"no gradient given", solvers.Objective{F: func(x []float64) float64 { return math.Cosh(x[0]-1) + x[1]*x[1] }}, []float64{3, 1}, 1},
	} {
		for method, minimize := range localMinimizers {
			r := minimize(t.Context(), c.objective, c.start, solvers.Settings{})
			switch {
			case math.IsNaN(c.least):
				if r.Status == solvers.Converged || r.Cause == "" || r.Minima != nil {
					t.Errorf("%s on %s: %s at %v", method, c.name, r.Status, r.X)
				}
			case r.Status != solvers.Converged:
				t.Errorf("%s on %s: %s at %v: %s", method, c.name, r.Status, r.X, r.Cause)
			case math.Abs(c.objective.F(r.X)-c.least) > 1e-9 || c.name == "shallow" && math.Abs(r.X[0]-5) > 1e-3:
				t.Errorf("%s on %s: %g at %v, want %g", method, c.name, r.Value, r.X, c.least)
			}
		}
	}
}

func TestSaddleAmongManyUnknowns(t *testing.T) {
	// Σ x² but for a double well in the last unknown, whose ridge the start lies on.
	const n = 500
	o := solvers.Objective{
		F: func(x []float64) float64 { return floats.Dot(x, x) + math.Pow(x[n-1], 4) - 3*x[n-1]*x[n-1] },
		Gradient: func(g, x []float64) {
			floats.ScaleTo(g, 2, x)
			g[n-1] += 4*math.Pow(x[n-1], 3) - 6*x[n-1]
		},
	}
	start := append(slices.Repeat([]float64{1}, n-1), 0)
	for method, minimize := range localMinimizers {
		r := minimize(t.Context(), o, start, solvers.Settings{})
		if r.Status != solvers.Converged || math.Abs(o.F(r.X)+1) > 1e-12 || !strings.Contains(strings.Join(r.Notes, ""), "saddle") {
			t.Errorf("%s: %s, value %g, notes %q", method, r.Status, r.Value, r.Notes)
		}
	}
}

func TestMinimizersStopAndSayWhy(t *testing.T) {
	p, _ := problems.Tunnel(6)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	limited := func(iterations, evaluations int) solvers.Settings {
		s := p.Settings
		s.MaxIterations, s.MaxEvaluations = iterations, evaluations
		return s
	}
	for _, methods := range []map[string]minimizer{localMinimizers, tunnellers} {
		for method, minimize := range methods {
			calls := 0
			counted := solvers.Objective{Gradient: p.Objective.Gradient, F: func(x []float64) float64 { calls++; return p.Objective.F(x) }}
			if r := minimize(t.Context(), counted, p.Start, p.Settings); r.Evaluations != calls || len(r.History) != r.Iterations+1 {
				t.Errorf("%s counts %d of %d evaluations, and %d iterations for %d points", method, r.Evaluations, calls, r.Iterations, len(r.History))
			}
			for i, c := range []struct {
				got  solvers.Result
				want solvers.Status
			}{
				{minimize(cancelled, p.Objective, p.Start, p.Settings), solvers.Cancelled},
				{minimize(t.Context(), p.Objective, p.Start, limited(1, 0)), solvers.OutOfWork},
				{minimize(t.Context(), p.Objective, p.Start, limited(0, 3)), solvers.OutOfWork},
				{minimize(t.Context(), logarithm, p.Start, p.Settings), solvers.Undefined},
				{minimize(t.Context(), p.Objective, nil, p.Settings), solvers.BadInput},
				{minimize(t.Context(), p.Objective, []float64{0, math.NaN()}, p.Settings), solvers.BadInput},
				{minimize(t.Context(), solvers.Objective{}, p.Start, p.Settings), solvers.BadInput},
			} {
				if c.got.Status != c.want || c.got.Cause == "" {
					t.Errorf("%s, case %d: %s (%s), want %s", method, i, c.got.Status, c.got.Cause, c.want)
				}
			}
		}
	}
}

func BenchmarkSpectralGradientMillion(b *testing.B) {
	p, _ := problems.Local("rosenbrock-extended", 1_000_000)
	b.ReportAllocs()
	for b.Loop() {
		if r := solvers.SpectralGradient(b.Context(), p.Objective, p.Start, p.Settings); r.Status != solvers.Converged {
			b.Fatal(r.Cause)
		}
	}
}
