package integrator

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

type plainField = func(t, x, y float64) (float64, float64)

func sign(x float64) float64 {
	if x == 0 {
		return 0
	}
	return math.Copysign(1, x)
}

func run(s *Stepper) *Stepper {
	for s.Step() {
	}
	return s
}

func within(tol float64, method Method) Settings {
	return Settings{Method: method, RelTol: tol, AbsTol: r2.Vec{X: tol, Y: tol}, MaxSteps: 100_000}
}

func TestOrbitsEndWhereTheyMust(t *testing.T) {
	tests := []struct {
		name   string
		f      plainField
		from   r2.Vec
		status Status
		at     float64
	}{
		{"square", func(_, x, _ float64) (float64, float64) { return x * x, 0 }, r2.Vec{X: 1}, BlewUp, 1},
		{"cube", func(_, x, y float64) (float64, float64) { return x * x * x, -y }, r2.Vec{X: 1, Y: 1}, BlewUp, 0.5},
		{"exponential", func(_, x, _ float64) (float64, float64) { return math.Exp(x), 1 }, r2.Vec{}, BlewUp, 1},
		{"pole in t", func(t, _, _ float64) (float64, float64) { return 1 / (1 - t), 0 }, r2.Vec{}, BlewUp, 1},
		{"pole across the path", func(_, x, _ float64) (float64, float64) { return 1, 1 / x }, r2.Vec{X: -1}, BlewUp, 1},
		{"double pole", func(_, x, _ float64) (float64, float64) { return 1, 1 / (x * x) }, r2.Vec{X: -1}, BlewUp, 1},
		{"attracting pole", func(_, x, _ float64) (float64, float64) { return -1 / x, 1 }, r2.Vec{X: 1}, Singular, 0.5},
		{"start on a pole", func(_, x, _ float64) (float64, float64) { return 1 / x, 1 }, r2.Vec{}, Singular, 0},
		{"root", func(_, x, _ float64) (float64, float64) { return -1, math.Sqrt(x) }, r2.Vec{X: 1}, LeftDomain, 1},
		{"slow edge", func(_, x, _ float64) (float64, float64) { return -1e-3, math.Sqrt(x - 1) }, r2.Vec{X: 1.001}, LeftDomain, 1},
		{"logarithm", func(_, x, _ float64) (float64, float64) { return -1, math.Log(x) }, r2.Vec{X: 1}, LeftDomain, 1},
		{"start outside", func(_, x, _ float64) (float64, float64) { return math.Sqrt(x), 1 }, r2.Vec{X: -1}, LeftDomain, 0},
		{"sign", func(_, x, _ float64) (float64, float64) { return -sign(x), 1 }, r2.Vec{X: 1}, Sliding, 1},
		{"slanted", func(_, x, y float64) (float64, float64) { return 1 - 2*sign(x-y), 1 }, r2.Vec{X: 2}, Sliding, 1},
		// Each half turn takes 1 from the amplitude, and it sticks within 0.5.
		{"dry friction", func(_, x, y float64) (float64, float64) { return y, -x - sign(y)/2 }, r2.Vec{X: 3.2}, Sliding, 3 * math.Pi},
		{"relay", func(_, x, y float64) (float64, float64) { return y, -sign(x) }, r2.Vec{X: 1}, Done, 20},
		{"switch from rest", func(t, _, _ float64) (float64, float64) { return 1 + sign(t-1), 0 }, r2.Vec{}, Done, 20},
	}
	for _, test := range tests {
		for _, method := range Methods() {
			for _, settings := range []Settings{within(1e-5, method), within(1e-8, method), within(1e-12, method), {Method: method, MaxSteps: 100_000}} {
				t.Run(fmt.Sprint(test.name, " ", method, " ", settings.RelTol), func(t *testing.T) {
					s := run(New(Field{F: test.f, TimeDependent: true}, 0, test.from, 20, settings))
					if s.Status() != test.status || math.Abs(s.Time()-test.at) > 0.02 || !finite(s.Point()) {
						t.Errorf("%s at t = %v, %v after %d steps; want %s at %v", s.Status(), s.Time(), s.Point(), s.steps, test.status, test.at)
					}
				})
			}
		}
	}
}
