package solvers_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"rf/solvers"
	"rf/solvers/problems"
)

func cube(n int, lower, upper float64) solvers.Settings {
	return solvers.Settings{Lower: slices.Repeat([]float64{lower}, n), Upper: slices.Repeat([]float64{upper}, n)}
}

// checkMinima verifies that a run lists count distinct points of the box at the value want.
func checkMinima(t *testing.T, name string, f func([]float64) float64, s solvers.Settings, r solvers.Result, want, tolerance float64, count int) {
	t.Helper()
	if r.Status != solvers.Converged || len(r.Minima) != count || math.Abs(r.Value-want) > tolerance {
		t.Errorf("%s: %s (%s) with %d minima at %.9g, want %d at %g", name, r.Status, r.Cause, len(r.Minima), r.Value, count, want)
		return
	}
	for i, x := range r.Minima {
		if math.Abs(f(x)-want) > tolerance {
			t.Errorf("%s: the value at %v is %g", name, x, f(x))
		}
		for j, v := range x {
			if v < s.Lower[j] || v > s.Upper[j] {
				t.Errorf("%s: %v is outside the box", name, x)
			}
		}
		if slices.ContainsFunc(r.Minima[:i], func(y []float64) bool { return floats.Distance(x, y, 2) < 1e-4*(s.Upper[0]-s.Lower[0]) }) {
			t.Errorf("%s: %v is listed twice", name, x)
		}
	}
}

func TestTunnellingSolvesTheExperimentsFromEveryStart(t *testing.T) {
	for i, want := range []struct {
		value float64
		count int
	}{
		{7, 2}, {-12.8709, 3}, {-186.7309, 18}, {-186.7309, 1}, {-186.7309, 1}, {-1.0316, 2},
		{0, 1}, {0, 1}, {0, 1}, {0, 1}, {0, 1}, {0, 1}, {-3.3, 1},
	} {
		p, _ := problems.Tunnel(i + 1)
		for method, minimize := range tunnellers {
			for _, start := range append(p.OtherStarts, p.Start) {
				r := minimize(t.Context(), p.Objective, start, p.Settings)
				checkMinima(t, method+" on "+p.Name, p.Objective.F, p.Settings, r, want.value, 5e-5, want.count)
			}
		}
	}
}

func TestSevenParticlesFormAHexagon(t *testing.T) {
	p, _ := problems.Tunnel(14)
	for method, minimize := range tunnellers {
		for _, start := range append(p.OtherStarts, p.Start) {
			r := minimize(t.Context(), p.Objective, start, p.Settings)
			potential, bonds := 0.0, 0
			for i := 0; i < 14; i += 2 {
				for j := 0; j < i; j += 2 {
					distance := floats.Distance(r.X[i:i+2], r.X[j:j+2], 2)
					potential += 4 * (math.Pow(distance, -12) - math.Pow(distance, -6))
					if math.Abs(distance-1.11846) < 1e-5 { // table 5.9
						bonds++
					}
				}
			}
			if r.Status != solvers.Converged || math.Abs(potential+12.534867) > 5e-7 || math.Abs(r.Value-potential) > 1e-12 || bonds != 12 {
				t.Errorf("%s: %s with potential %.7f and %d bonds", method, r.Status, potential, bonds)
			}
			if !strings.Contains(strings.Join(r.Notes, ""), "not isolated") {
				t.Errorf("%s does not say that the cluster may be moved: %q", method, r.Notes)
			}
		}
	}
}

func TestTunnellingOnOtherLandscapes(t *testing.T) {
	type z = complex128
	himmelblau := func(scale, unit z) solvers.Objective {
		return smooth(func(x, y z) z {
			x, y = x/unit, y/unit
			return scale * ((x*x+y-11)*(x*x+y-11) + (x+y*y-7)*(x+y*y-7))
		})
	}
	plain := func(f func(x, y float64) float64) solvers.Objective {
		return solvers.Objective{F: func(p []float64) float64 { return f(p[0], p[1]) }}
	}
	for _, c := range []struct {
		name      string
		objective solvers.Objective
		box       solvers.Settings
		least     float64
		count     int
	}{
		{"Himmelblau", himmelblau(1, 1), cube(2, -5, 5), 0, 4},
		{"Himmelblau, shallow and wide", himmelblau(1e-12, 1e4), cube(2, -5e4, 5e4), 0, 4},
		{"Himmelblau, steep and narrow", himmelblau(1e9, 1e-4), cube(2, -5e-4, 5e-4), 0, 4},
		{"Himmelblau in a large box", himmelblau(1, 1), cube(2, -100, 100), 0, 4},
		{"Rosenbrock", smooth(func(x, y z) z { return 100*(y-x*x)*(y-x*x) + (1-x)*(1-x) }), cube(2, -5, 5), 0, 1},
		{"flat-bottomed wells", smooth(func(x, y z) z { w := (x*x - 1) * (x*x - 1); return w*w + y*y*y*y + 3 }), cube(2, -2, 3), 3, 2},
		{"nearly level wells", smooth(func(x, _ z) z { return (x*x-1)*(x*x-1) + 1e-7*(x-1) }), cube(1, -2, 3), -2e-7, 1},
		{"dome", smooth(func(x, y z) z { return -x*x - y*y }), cube(2, -1, 1), -2, 4},
		{"saddle", smooth(func(x, y z) z { return x*x - y*y + x*y }), cube(2, -1, 1), -1.25, 2},
		{"corner", corner, cube(1, -1, 2), 0, 1},
		{"half undefined", plain(func(x, y float64) float64 { return x*math.Log(x) + y*y }), cube(2, -2, 3), -1 / math.E, 1},
		{"egg box", plain(func(x, y float64) float64 { return math.Cos(x) + math.Cos(y) }), cube(2, -19, 19), -2, 36},
		{"Rastrigin", plain(func(x, y float64) float64 {
			return 20 + x*x + y*y - 10*math.Cos(2*math.Pi*x) - 10*math.Cos(2*math.Pi*y)
		}), cube(2, -5, 6), 0, 1},
		{"Ackley", plain(func(x, y float64) float64 {
			return 20 + math.E - 20*math.Exp(-0.2*math.Sqrt((x*x+y*y)/2)) - math.Exp((math.Cos(2*math.Pi*x)+math.Cos(2*math.Pi*y))/2)
		}), cube(2, -30, 33), 0, 1},
		{"Branin", plain(func(x, y float64) float64 {
			return math.Pow(y-5.1*x*x/(4*math.Pi*math.Pi)+5*x/math.Pi-6, 2) + 10*(1-1/(8*math.Pi))*math.Cos(x) + 10
		}), solvers.Settings{Lower: []float64{-5, 0}, Upper: []float64{10, 15}}, 5 / (4 * math.Pi), 3},
	} {
		for method, minimize := range tunnellers {
			r := minimize(t.Context(), c.objective, c.box.Upper, c.box)
			checkMinima(t, method+" on "+c.name, c.objective.F, c.box, r, c.least, 1e-8, c.count)
			if strings.Contains(strings.Join(r.Notes, ""), "not isolated") {
				t.Errorf("%s on %s: %q", method, c.name, r.Notes)
			}
		}
	}
}

func TestTunnellingRefusesWhatItCannotAnswer(t *testing.T) {
	for method, minimize := range tunnellers {
		for i, c := range []struct {
			objective solvers.Objective
			box       solvers.Settings
			want      solvers.Status
		}{
			{reciprocal, cube(1, -1, 2), solvers.NoMinimum},
			{logarithm, cube(1, -1, 2), solvers.NoMinimum},
			{logarithm, cube(1, 0, 2), solvers.NoMinimum},
			{corner, solvers.Settings{}, solvers.BadInput},
			{corner, cube(1, 2, 3), solvers.BadInput},
			{corner, cube(1, 1, 1), solvers.BadInput},
			{corner, cube(1, 0, math.Inf(1)), solvers.BadInput},
		} {
			if r := minimize(t.Context(), c.objective, []float64{1}, c.box); r.Status != c.want || r.Minima != nil {
				t.Errorf("%s, case %d: %s at %v, want %s", method, i, r.Status, r.X, c.want)
			}
		}
	}
}

func TestTunnellingRepeatsWithItsSeed(t *testing.T) {
	p, _ := problems.Tunnel(3)
	run := func(seed uint64) solvers.Result {
		p.Settings.Seed, p.Settings.Starts = seed, 20
		return solvers.TunnelExp(t.Context(), p.Objective, p.Start, p.Settings)
	}
	if first := run(7); !reflect.DeepEqual(first, run(7)) || reflect.DeepEqual(first, run(8)) {
		t.Error("a run must depend on its seed and on nothing else")
	}
}
