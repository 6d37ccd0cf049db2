package integrator_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

var endings = []struct {
	equations string
	from      r2.Vec
	status    integrator.Status
	at        float64
}{
	{"x' = x^2; y' = 0", r2.Vec{X: 1}, integrator.BlewUp, 1},
	{"x' = x^3; y' = -y", r2.Vec{X: 1, Y: 1}, integrator.BlewUp, 0.5},
	{"x' = 1 + x^2; y' = x", r2.Vec{}, integrator.BlewUp, math.Pi / 2},
	{"x' = exp(x); y' = 1", r2.Vec{}, integrator.BlewUp, 1},
	{"x' = 1/(1 - t); y' = 0", r2.Vec{}, integrator.BlewUp, 1},
	{"x' = 1; y' = 1/x", r2.Vec{X: -1}, integrator.BlewUp, 1},
	{"x' = 1; y' = 1/x^2", r2.Vec{X: -1}, integrator.BlewUp, 1},
	{"x' = 1; y' = tan(x)", r2.Vec{}, integrator.BlewUp, math.Pi / 2},
	{"x' = -1/x; y' = 1", r2.Vec{X: 1}, integrator.Singular, 0.5},
	{"x' = 1/x; y' = 1", r2.Vec{}, integrator.Singular, 0},
	{"x' = -1; y' = sqrt(x)", r2.Vec{X: 1}, integrator.LeftDomain, 1},
	{"x' = -0.001; y' = sqrt(x - 1)", r2.Vec{X: 1.001}, integrator.LeftDomain, 1},
	{"x' = -1; y' = ln(x)", r2.Vec{X: 1}, integrator.LeftDomain, 1},
	{"x' = 1; y' = asin(x)", r2.Vec{}, integrator.LeftDomain, 1},
	{"x' = 0; y' = sqrt(2 - t)", r2.Vec{}, integrator.LeftDomain, 2},
	{"x' = sqrt(x); y' = 1", r2.Vec{X: -1}, integrator.LeftDomain, 0},
	{"x' = -sign(x); y' = 1", r2.Vec{X: 1}, integrator.Sliding, 1},
	{"x' = 1 - 2*heav(x); y' = -y", r2.Vec{X: 1, Y: 1}, integrator.Sliding, 1},
	{"x' = 1 - 2*sign(x - y); y' = 1", r2.Vec{X: 2}, integrator.Sliding, 1},
	{"x' = -y - x*sign(x^2 + y^2 - 1); y' = x - y*sign(x^2 + y^2 - 1)", r2.Vec{X: math.E}, integrator.Sliding, 1},
	// Dry friction: each half turn takes 1 from the amplitude, and it sticks within 0.5.
	{"x' = y; y' = -x - sign(y)/2", r2.Vec{X: 3.2}, integrator.Sliding, 3 * math.Pi},
	{"x' = y; y' = -sign(x)", r2.Vec{X: 1}, integrator.Done, 20},
	{"x' = 1 + sign(t - 1); y' = 0", r2.Vec{}, integrator.Done, 20},
	{"x' = 1; y' = sin(x)/x", r2.Vec{X: -1.1}, integrator.Done, 20},
	{"x' = 0; y' = 0", r2.Vec{}, integrator.Done, 20},
}

func TestOrbitsEndWhereTheyMust(t *testing.T) {
	for _, test := range endings {
		field := typed(t, test.equations)
		for kind, f := range map[string]integrator.Field{"typed": field, "plain": plain(field)} {
			for _, method := range integrator.Methods() {
				for _, settings := range []integrator.Settings{
					within(1e-5, method), within(1e-8, method), within(1e-12, method), {Method: method, MaxSteps: mostSteps},
				} {
					s := integrator.New(f, 0, test.from, 20, settings)
					steps := finish(s)
					if s.Status() != test.status || math.Abs(s.Time()-test.at) > 0.02 || !isFinite(s.Point()) {
						t.Errorf("%s (%s, %s, %g): %s at t = %v, %v after %d steps; want %s at %v", test.equations, kind, method,
							settings.RelTol, s.Status(), s.Time(), s.Point(), steps, test.status, test.at)
					}
				}
			}
		}
	}
}

// Nothing but the integrator's own judgement ends these: there is no MaxSteps.
func TestEndlessSwitchingIsNoticed(t *testing.T) {
	tests := []struct {
		equations        string
		status           integrator.Status
		earliest, latest float64
	}{
		{"x' = -cbrt(x); y' = 1", integrator.Sliding, 1.49, 2},
		// It comes to rest at t = 2 + (2/3 + 2/sqrt(3))/(1 - 1/sqrt(3)) = 6.309.
		{"x' = y; y' = -sign(x) - sign(y)/2", integrator.Sliding, 6.2, 7},
		{"x' = y; y' = -sign(x) - y", integrator.Sliding, 10, 30},
		{"x' = sin(1/(1 - t))/(1 - t)^2; y' = 0", integrator.StepLimit, 0.99, 1},
		{"x' = -x + abs(x - y - 1); y' = -y - 1", integrator.Done, 50, 50},
		{"x' = -1000x + abs(x); y' = 1", integrator.Done, 50, 50},
		{"x' = -x + sign(sin(100t))/1e4; y' = 0", integrator.Done, 50, 50},
	}
	for _, test := range tests {
		for _, method := range integrator.Methods() {
			settings := within(1e-7, method)
			settings.MaxSteps = 0
			s := integrator.New(typed(t, test.equations), 0, r2.Vec{X: 1}, 50, settings)
			for steps := 0; steps < mostSteps && s.Step(); {
				steps++
			}
			if s.Status() != test.status || s.Time() < test.earliest || s.Time() > test.latest {
				t.Errorf("%s, %s: %s at t = %v", test.equations, method, s.Status(), s.Time())
			}
		}
	}
}

func isFinite(p r2.Vec) bool { return !math.IsNaN(0*p.X + 0*p.Y) }

// A pole with so small a residue shows in no sample, yet no orbit passes it.
func TestWeakPolesAndThinGapsStopAnOrbit(t *testing.T) {
	for _, equations := range []string{"x' = 1; y' = 1 + 1e-9/(x - 3.3)", "x' = 1; y' = sqrt((x - 3.3)^2 - 1e-12)"} {
		for _, method := range integrator.Methods() {
			s := integrator.New(typed(t, equations), 0, r2.Vec{}, 20, within(1e-6, method))
			if finish(s); s.Status() == integrator.StepLimit || math.Abs(s.Time()-3.3) > 1e-5 {
				t.Errorf("%s, %s: %s at t = %v", equations, method, s.Status(), s.Time())
			}
		}
	}
}

// Far below the absolute tolerance, steps outgrow the field's time scale.
func TestSlowDecayForEverStaysSmall(t *testing.T) {
	for _, method := range integrator.Methods() {
		settings := within(1e-13, method)
		settings.RelTol, settings.MaxSteps = 1e-6, 4000
		for s := integrator.New(typed(t, "x' = -x^3; y' = -y^3"), 0, r2.Vec{X: 1e-4, Y: 1e-4}, math.Inf(1), settings); s.Step(); {
			if r2.Norm(s.Point()) > 2e-4 {
				t.Fatalf("%s: %v at t = %v", method, s.Point(), s.Time())
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	field, nan := typed(t, vanDerPol), math.NaN()
	for name, s := range map[string]*integrator.Stepper{
		"point":     integrator.New(field, 0, r2.Vec{X: nan}, 1, integrator.Settings{}),
		"start":     integrator.New(field, math.Inf(1), r2.Vec{}, 1, integrator.Settings{}),
		"end":       integrator.New(field, 0, r2.Vec{}, nan, integrator.Settings{}),
		"method":    integrator.New(field, 0, r2.Vec{}, 1, integrator.Settings{Method: "euler"}),
		"tolerance": integrator.New(field, 0, r2.Vec{}, 1, integrator.Settings{RelTol: nan}),
		"step":      integrator.New(field, 0, r2.Vec{}, 1, integrator.Settings{MaxStep: -1}),
	} {
		if s.Step() || s.Status() != integrator.BadInput {
			t.Errorf("a bad %s gives %s", name, s.Status())
		}
	}
}
