package problems

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
)

func everyMinimization(t *testing.T) map[string]Minimization {
	all := map[string]Minimization{}
	keep := func(p Minimization, err error) {
		if err != nil {
			t.Fatal(err)
		}
		all[p.Name] = p
	}
	for _, name := range LocalNames() {
		keep(Local(name, 0))
	}
	for number := 1; number <= TunnelCount; number++ {
		keep(Tunnel(number))
	}
	return all
}

func TestGradientsMatchDifferences(t *testing.T) {
	for name, p := range everyMinimization(t) {
		x := make([]float64, len(p.Start))
		for i := range x {
			x[i] = p.Start[i] + 0.1*math.Sin(float64(i+1))
		}
		if name == "tunnel-13" {
			x[0] = 0.755 // inside a well
		}
		g := make([]float64, len(x))
		p.Objective.Gradient(g, x)
		want := fd.Gradient(nil, p.Objective.F, x, &fd.Settings{Formula: fd.Central})
		if floats.Distance(g, want, 2) > 1e-5*floats.Norm(g, 2) {
			t.Errorf("%s: the gradient is off by %g", name, floats.Distance(g, want, 2))
		}
	}
}

func TestObjectivesTakeTheirPublishedValues(t *testing.T) {
	all := everyMinimization(t)
	for _, c := range []struct {
		name string
		x    []float64 // nil is the start point
		want float64
	}{
		{"wood", nil, 19192},
		{"biggs", nil, 0.7791},
		{"biggs", []float64{1, 10, 1, 5, 4, 3}, 0},
		{"rosenbrock-extended", nil, 500 * 24.2},
		{"rosenbrock-chained", nil, 24 * 404},
		{"tunnel-1", []float64{3}, 7},
		{"tunnel-3", []float64{-1.42513, -0.80032}, -186.7309},
		{"tunnel-6", []float64{0.0898, -0.7126}, -1.0316},
		{"tunnel-7", []float64{3, 5}, math.Pi / 2 * (10 + 0.25 + 1)},
		{"tunnel-11", []float64{0.5, 1, 1, 1.25}, 0.1 * (1 + 0.25 + 0.0625*2)},
		{"tunnel-13", []float64{0}, -3},
		{"tunnel-13", []float64{0.758525}, -3.3},
		{"tunnel-13", []float64{-1.196039}, -3.18},
		// Tables 5.11 and 5.12.
		{"tunnel-15", nil, -6.6779},
		{"tunnel-15", all["tunnel-15"].OtherStarts[0], -4.9841},
		{"tunnel-15", []float64{0.8090, -1.5463, 1.8307, -0.9999, 0.8101, -0.3557, -0.2613, 0.2672, 1.9268, 0.2183, -0.2852, -1.0022, 0.8386, 0.9320}, -12.5388},
		{"tunnel-16", nil, -100.7439},
	} {
		p := all[c.name]
		if c.x == nil {
			c.x = p.Start
		}
		if got := p.Objective.F(c.x); math.Abs(got-c.want) > 5e-5 {
			t.Errorf("%s at %v is %.6f, want %g", c.name, c.x, got, c.want)
		}
	}
}

func TestMinimizationsRefuseWrongSizes(t *testing.T) {
	for name, n := range map[string]int{"wood": 5, "rosenbrock-extended": 7, "penalty": -1, "rosenbrock-chained": 1 << 40, "oak": 0} {
		if _, err := Local(name, n); err == nil {
			t.Errorf("%s accepts %d unknowns", name, n)
		}
	}
	if _, err := Tunnel(TunnelCount + 1); err == nil {
		t.Error("there is a seventeenth experiment")
	}
}
