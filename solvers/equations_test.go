package solvers

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"
)

type equationSolver func(context.Context, System, []float64, Settings) Result

var equationSolvers = map[string]equationSolver{
	"Newton": Newton, "Broyden": Broyden, "LimitedBroyden": LimitedBroyden,
	"NewtonGMRES": NewtonGMRES, "NewtonBiCGSTAB": NewtonBiCGSTAB, "NewtonTFQMR": NewtonTFQMR,
	"SANE": SANE, "SANEG": SANEG, "SANEF": SANEF, "DFSANE": DFSANE, "IDFSANE": IDFSANE,
}

func scalar(g func(x float64) float64) System {
	return System{F: func(f, x []float64) { f[0] = g(x[0]) }}
}

func planar(g func(x, y float64) (float64, float64)) System {
	return System{F: func(f, x []float64) { f[0], f[1] = g(x[0], x[1]) }}
}

// withRootAt is a monotone, unsymmetric, nonlinear system whose only root is the one given.
func withRootAt(root []float64) System {
	return System{F: func(f, x []float64) {
		for i := range x {
			next := (i + 1) % len(x)
			e := x[i] - root[i]
			f[i] = e + 0.2*math.Sin(e) + 0.3*(x[next]-root[next])
		}
	}}
}

func TestEverySolverFindsAKnownRoot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 14).Draw(t, "n")
		points := rapid.SliceOfN(rapid.Float64Range(-10, 10), n, n)
		root, start := points.Draw(t, "root"), points.Draw(t, "start")
		for name, solve := range equationSolvers {
			calls, system, given := 0, withRootAt(root), slices.Clone(start)
			r := solve(context.Background(), System{F: func(f, x []float64) { calls++; system.F(f, x) }}, given, Settings{})
			if r.Status != Converged || floats.Distance(r.X, root, 2) > 1e-9 {
				t.Fatalf("%s: %s at %v: %s", name, r.Status, r.X, r.Cause)
			}
			last := r.History[len(r.History)-1]
			if r.Evaluations != calls-1 || len(r.History) != r.Iterations+1 || last.Norm != r.Norm ||
				(n <= 10) != slices.Equal(last.X, r.X) || !slices.Equal(given, start) {
				t.Fatalf("%s keeps its books wrongly: %d calls, %+v", name, calls, r)
			}
		}
	})
}

func TestWildSystemsEndCleanly(t *testing.T) {
	terms := []func(float64) float64{math.Exp, math.Log, math.Sqrt, math.Tan, math.Floor, math.Abs, math.Sinh,
		func(x float64) float64 { return 1 / x }, func(x float64) float64 { return 1e200 * x }, func(float64) float64 { return 0 }}
	numbers := rapid.SampledFrom([]float64{0, 1, -1, 0.3, -2.5, 700, 1e-300, -1e150, 1e308})
	rapid.Check(t, func(t *rapid.T) {
		start := rapid.SliceOfN(numbers, 1, 3).Draw(t, "start")
		picks := rapid.SliceOfN(rapid.IntRange(0, len(terms)-1), 1, 3).Draw(t, "terms")
		shift := numbers.Draw(t, "shift")
		system := System{Equations: len(picks), F: func(f, x []float64) {
			for i, pick := range picks {
				f[i] = terms[pick](x[i%len(x)]) + shift*x[(i+1)%len(x)] - 0.5
			}
		}}
		for name, solve := range equationSolvers {
			r := solve(context.Background(), system, start, Settings{MaxIterations: 30})
			if r.Status == "" || (r.Status == Converged) != (r.Cause == "") || strings.Contains(r.Cause, "NaN") || !allFinite(r.X) || notFinite(r.Norm) {
				t.Fatalf("%s: %s at %v with |F| = %g: %q", name, r.Status, r.X, r.Norm, r.Cause)
			}
		}
	})
}

func TestNoSolverConvergesWithoutARoot(t *testing.T) {
	for problem, c := range map[string]struct {
		system System
		start  []float64
	}{
		"x² + 1":        {scalar(func(x float64) float64 { return x*x + 1 }), []float64{2}},
		"x² + 1e-12":    {scalar(func(x float64) float64 { return x*x + 1e-12 }), []float64{2}},
		"1e20x² + 1":    {scalar(func(x float64) float64 { return 1e20*x*x + 1 }), []float64{2}},
		"exp(x)":        {scalar(math.Exp), []float64{1}},
		"exp(-x²)":      {scalar(func(x float64) float64 { return math.Exp(-x * x) }), []float64{0.1}},
		"exp(-x²), far": {scalar(func(x float64) float64 { return math.Exp(-x * x) }), []float64{25}},
		"underflowed":   {scalar(math.Exp), []float64{-800}},
		"1/x":           {scalar(func(x float64) float64 { return 1 / x }), []float64{1}},
		"tanh(x) - 1":   {scalar(func(x float64) float64 { return math.Tanh(x) - 1 }), []float64{0}},
		"1e-11":         {scalar(func(float64) float64 { return 1e-11 }), []float64{0}},
		"a jump":        {scalar(func(x float64) float64 { return x - 1 + math.Copysign(0.1, x-1) }), []float64{3}},
		"√x + 1":        {scalar(func(x float64) float64 { return math.Sqrt(x) + 1 }), []float64{3}},
		"parallels":     {planar(func(x, y float64) (float64, float64) { return x + y - 1, x + y - 2 }), []float64{0, 0}},
		"asymptote":     {planar(func(x, y float64) (float64, float64) { return y - math.Exp(x), y }), []float64{0, 1}},
		"hyperbola":     {planar(func(x, y float64) (float64, float64) { return x*y - 1, y }), []float64{1, 2}},
	} {
		for name, solve := range equationSolvers {
			r := solve(t.Context(), c.system, c.start, Settings{})
			if r.Status == Converged || r.Cause == "" || !allFinite(r.X) || notFinite(r.Norm) {
				t.Errorf("%s on %s: %s at %v with |F| = %g: %q", name, problem, r.Status, r.X, r.Norm, r.Cause)
			}
		}
	}
}

func TestAwkwardRootsAreFound(t *testing.T) {
	for problem, c := range map[string]struct {
		system      System
		start, root []float64
		within      float64
	}{
		"small units":       {scalar(func(x float64) float64 { return 1e-12 * (x - 5) }), []float64{0}, []float64{5}, 1e-6},
		"large units":       {scalar(func(x float64) float64 { return 1e9 * (x*x - 2) }), []float64{1}, []float64{math.Sqrt2}, 1e-11},
		"a tiny start":      {scalar(math.Sin), []float64{1e-200}, []float64{0}, 1e-200},
		"a large root":      {scalar(func(x float64) float64 { return x*x - 2e16 }), []float64{1e8}, []float64{1e8 * math.Sqrt2}, 1e-3},
		"a double root":     {scalar(func(x float64) float64 { return x*x - 2*x + 1 }), []float64{3}, []float64{1}, 1e-6},
		"a triple root":     {scalar(func(x float64) float64 { return ((x-3)*x+3)*x - 1 }), []float64{3}, []float64{1}, 1e-3},
		"a step into NaN":   {scalar(math.Log), []float64{10}, []float64{1}, 1e-9},
		"an overshoot":      {scalar(math.Atan), []float64{10}, []float64{0}, 1e-9},
		"the domain's edge": {scalar(func(x float64) float64 { return math.Sqrt(1-x) - 2 }), []float64{1}, []float64{-3}, 1e-9},
		"already there":     {planar(func(x, y float64) (float64, float64) { return x * y, 0 }), []float64{0, 1}, []float64{0, 1}, 0},
		"a degenerate node": {planar(func(x, y float64) (float64, float64) { return x * x * x, 3*y - 0.1 }), []float64{1, 1}, []float64{0, 0.1 / 3}, 1e-4},
	} {
		for _, name := range []string{"Newton", "Broyden", "NewtonGMRES"} {
			r := equationSolvers[name](t.Context(), c.system, c.start, Settings{})
			if r.Status != Converged || floats.Distance(r.X, c.root, 2) > c.within {
				t.Errorf("%s on %s: %s at %v: %s", name, problem, r.Status, r.X, r.Cause)
			}
		}
	}
}

// The residual is below the tolerance from the start. Differences are too coarse here, so only an exact Jacobian must succeed.
func TestATinyRootIsFoundOrNotClaimed(t *testing.T) {
	system := scalar(func(x float64) float64 { return x*x - 1e-18 })
	system.Jacobian = func(jac, x []float64) { jac[0] = 2 * x[0] }
	for name, solve := range equationSolvers {
		r := solve(t.Context(), system, []float64{1e-8}, Settings{})
		if found := math.Abs(math.Abs(r.X[0])-1e-9) < 2e-12; !found && (r.Status == Converged || name == "Newton") {
			t.Errorf("%s: %s at %v", name, r.Status, r.X)
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	rotation := planar(func(x, y float64) (float64, float64) { return y - 0.3, 0.7 - x })
	pendulum := planar(func(x, y float64) (float64, float64) { return y, -math.Sin(x) })
	parallels := planar(func(x, y float64) (float64, float64) { return x + y - 1, x + y - 2 })
	noRoot := scalar(func(x float64) float64 { return x*x + 1 })
	for _, c := range []struct {
		solvers string
		system  System
		start   []float64
		status  Status // "" for any failure
		cause   string
	}{
		{"SANE SANEG SANEF", rotation, []float64{1.1, 2.3}, Breakdown, "F'JF vanishes"},
		{"NewtonTFQMR", rotation, []float64{1.1, 2.3}, Breakdown, "F'JF vanishes"},
		{"DFSANE", rotation, []float64{1.1, 2.3}, "", "F'JF vanishes"},
		{"SANEG SANEF", pendulum, []float64{0.1, 0.2}, "", "F'JF vanishes"},
		{"Newton Broyden", parallels, []float64{0, 0}, Breakdown, "singular"},
		{"Newton Broyden NewtonGMRES", noRoot, []float64{1.7}, "", "local minimum"},
		{"Newton Broyden NewtonGMRES SANEG DFSANE IDFSANE", scalar(math.Log), []float64{-1}, Undefined, "start point"},
		{"SANE", scalar(func(x float64) float64 { return 10 * math.Log(x) }), []float64{3}, Undefined, "no line search"},
		{"Newton", scalar(math.Exp), []float64{0}, Stalled, "asymptote"},
		{"Newton Broyden", rotation, make([]float64, maxDense+1), BadInput, "matrix"},
		{"SANE DFSANE NewtonTFQMR", System{F: rotation.F, Equations: 2}, []float64{1, 2, 3}, BadInput, "as many equations"},
		{"IDFSANE", System{F: rotation.F, Equations: 3}, []float64{1, 2}, BadInput, "more equations"},
		{"Newton SANEG IDFSANE", System{}, []float64{1}, BadInput, "no equations"},
		{"Broyden DFSANE IDFSANE NewtonGMRES", noRoot, nil, BadInput, "empty"},
		{"Broyden DFSANE", noRoot, []float64{math.NaN()}, BadInput, "coordinate 1"},
	} {
		for _, name := range strings.Fields(c.solvers) {
			r := equationSolvers[name](t.Context(), c.system, c.start, Settings{})
			if r.Status == Converged || c.status != "" && r.Status != c.status || !strings.Contains(r.Cause, c.cause) {
				t.Errorf("%s: got %s: %q, want %s: %q", name, r.Status, r.Cause, c.status, c.cause)
			}
		}
	}
}

func TestLimitsAndCancellationStopASolver(t *testing.T) {
	system, start := withRootAt([]float64{1, 2, 3}), []float64{7, -4, 9}
	for name, solve := range equationSolvers {
		if r := solve(t.Context(), system, start, Settings{MaxIterations: 1}); r.Status != OutOfWork || r.Iterations != 1 {
			t.Errorf("%s, one iteration allowed: %s after %d", name, r.Status, r.Iterations)
		}
		for limit := 1; limit < 8; limit++ {
			if r := solve(t.Context(), system, start, Settings{MaxEvaluations: limit}); r.Status != OutOfWork || r.Evaluations != limit {
				t.Errorf("%s, %d evaluations allowed: %s after %d", name, limit, r.Status, r.Evaluations)
			}
			ctx, cancel := context.WithCancel(t.Context())
			calls := 0
			r := solve(ctx, System{F: func(f, x []float64) {
				if calls++; calls == limit {
					cancel()
				}
				system.F(f, x)
			}}, start, Settings{})
			if cancel(); r.Status != Cancelled || calls != limit {
				t.Errorf("%s, cancelled in call %d: %s after %d", name, limit, r.Status, calls)
			}
		}
	}
}

func TestSystemsThatAreNotSquare(t *testing.T) {
	circle := System{Equations: 2, F: func(f, x []float64) { f[0], f[1] = floats.Dot(x, x)-1, floats.Sum(x) }}
	for _, name := range []string{"Newton", "Broyden", "IDFSANE"} {
		r := equationSolvers[name](t.Context(), circle, []float64{1, 2, 4}, Settings{})
		if r.Status != Converged || math.Abs(floats.Norm(r.X, 2)-1) > 1e-9 || math.Abs(floats.Sum(r.X)) > 1e-9 {
			t.Errorf("%s: %s at %v, which is not on the great circle", name, r.Status, r.X)
		}
	}
	for _, sum := range []float64{3, 4} { // the third line passes through (1, 2), or misses it
		lines := System{Equations: 3, F: func(f, x []float64) { f[0], f[1], f[2] = x[0]-1, x[1]-2, x[0]+x[1]-sum }}
		for _, name := range []string{"Newton", "Broyden"} {
			if r := equationSolvers[name](t.Context(), lines, []float64{5, 5}, Settings{}); (r.Status == Converged) != (sum == 3) {
				t.Errorf("%s with x + y = %g: %s at %v", name, sum, r.Status, r.X)
			}
		}
	}
}

// Each inner method, asked for an exact answer, must solve an unsymmetric linear system.
func TestKrylovMethodsSolveALinearSystem(t *testing.T) {
	want := []float64{1, -2, 3, -4, 5, -6}
	system := System{F: func(f, x []float64) {
		for i := range x {
			next := (i + 1) % len(x)
			f[i] = float64(i+2)*(x[i]-want[i]) - 1.5*(x[next]-want[next])
		}
	}}
	for name, solve := range map[string]krylovMethod{"GMRES": gmres, "Bi-CGSTAB": bicgstab, "TFQMR": tfqmr} {
		p := make([]float64, len(want))
		r := newRootSearch(t.Context(), system, p, Settings{}, square, 1)
		solve(r, p, 1e-4, &workspace{size: len(p)})
		if floats.Distance(p, want, 2) > 1e-4 || r.Evaluations > 2*len(p) {
			t.Errorf("%s: %v after %d products", name, p, r.Evaluations)
		}
	}
}

func TestSpectralMethodsAllocateNothingPerIteration(t *testing.T) {
	slow := System{F: func(f, x []float64) {
		for i, v := range x {
			f[i] = float64(i*i+1) * v
		}
	}}
	start := slices.Repeat([]float64{1}, 2*mostMeasured)
	for _, name := range []string{"SANE", "SANEG", "SANEF", "DFSANE", "IDFSANE"} {
		allocations := func(iterations int) float64 {
			return testing.AllocsPerRun(5, func() {
				if r := equationSolvers[name](t.Context(), slow, start, Settings{Tolerance: 1e-12, MaxIterations: iterations}); r.Iterations != iterations {
					t.Fatalf("%s stopped early: %s", name, r.Cause)
				}
			})
		}
		if few, many := allocations(10), allocations(200); many > few {
			t.Errorf("%s allocates %g times in 10 iterations and %g in 200", name, few, many)
		}
	}
}
