package integrator_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

// plain strips a field of everything but its values.
func plain(f integrator.Field) integrator.Field {
	return integrator.Field{F: f.F, TimeDependent: f.TimeDependent}
}

func TestEveryMethodAgreesWithPlainRKE(t *testing.T) {
	for _, equations := range []string{
		vanDerPol,
		"x' = y; y' = -sin(x) - y/10 + cos(2t)/3",
		"x' = 1 - x*exp(y/2); y' = ln(1 + x^2) - tanh(y)",
		"x' = y/(1 + x^2); y' = -x*sqrt(1 + y^2)",
		"x' = atan(y) - sinh(x)/9; y' = asinh(y)/5 - tan(x/2)",
		"x' = (2 + y^2)^(x/9) - x; y' = atan2(x, 2 + y^2) - erf(y)",
		"x' = asin(sin(y)/2); y' = acos(cos(t)/3) - cbrt(4 + x)",
		"x' = y; y' = -x",
		"x' = 1; y' = t",
		"x' = (t/5)^40; y' = -y",
		"x' = y; y' = -sign(x)",
		"x' = y; y' = -x - abs(y)*y/4",
		"x' = y; y' = -max(x, 3x) + min(y, 0)/5",
		"x' = y; y' = if(x < 0, -4x, -sin(x))",
		"x' = y; y' = -x + heav(sin(3t))",
		"x' = mod(t, 1.5) - x/3; y' = floor(x + t) - y/4",
		"x' = y; y' = -sign(x)*sqrt(abs(x))",
		"x' = -1; y' = if(x > 0, x*sqrt(x), x)",
	} {
		field, from := typed(t, equations), r2.Vec{X: 0.7, Y: 0.3}
		for _, end := range []float64{5, -1} {
			settings := within(1e-13, integrator.RKE)
			settings.MaxStep = 0.01
			reference := integrator.New(plain(field), 0, from, end, settings)
			finish(reference)
			for _, method := range integrator.Methods() {
				s := integrator.New(field, 0, from, end, within(1e-10, method))
				finish(s)
				if d := distance(s.Point(), reference.Point()); s.Status() != integrator.Done || !(d < 1e-7) {
					t.Errorf("%s to %v, %s: %s at %v, %.2g from %v", equations, end, method, s.Status(), s.Point(), d, reference.Point())
				}
			}
		}
	}
}

func TestTaylorTakesLongSteps(t *testing.T) {
	for _, equations := range []string{vanDerPol, morrisLecar, "x' = y; y' = -sign(x)"} {
		steps := func(method integrator.Method) int {
			return finish(integrator.New(typed(t, equations), 0, r2.Vec{X: 1}, 200, within(1e-10, method)))
		}
		if taylor, rke := steps(integrator.Auto), steps(integrator.RKE); 5*taylor > rke {
			t.Errorf("%s: %d steps against RKE's %d", equations, taylor, rke)
		}
	}
}

// The closed form is r = 1/sqrt(1 + 3 exp(-2t)), with the angle t.
func TestTaylorDenseOutputMeetsTheTolerance(t *testing.T) {
	field := typed(t, "x' = x*(1 - x^2 - y^2) - y; y' = y*(1 - x^2 - y^2) + x")
	for _, tol := range []float64{1e-3, 1e-6, 1e-9, 1e-13} {
		for _, end := range []float64{30, -5} {
			s := integrator.New(field, 0, r2.Vec{X: 0.5}, end, within(tol, integrator.Taylor))
			worst := worstError(s, func(t float64) r2.Vec {
				return r2.Scale(1/math.Sqrt(1+3*math.Exp(-2*t)), r2.Vec{X: math.Cos(t), Y: math.Sin(t)})
			})
			if s.Status() != integrator.Done || !(worst <= tol) {
				t.Errorf("tolerance %g to %v: %s with error %.2g", tol, end, s.Status(), worst)
			}
		}
	}
}

// worstError runs a stepper, and compares its dense output with the exact orbit.
func worstError(s *integrator.Stepper, exact func(t float64) r2.Vec) (worst float64) {
	for s.Step() {
		before, _ := s.Previous()
		for _, share := range []float64{0.1, 0.3, 0.6, 0.9, 1} {
			at := before + share*(s.Time()-before)
			worst = max(worst, distance(s.At(at), exact(at)))
		}
	}
	return worst
}

// One Taylor step is long enough to hold both crossings of x = 0.9.
func TestEventsWithinLongSteps(t *testing.T) {
	level := func(_ float64, p r2.Vec) float64 { return p.X - 0.9 }
	for _, sense := range []float64{1, -1} {
		var got []float64
		for s := integrator.New(typed(t, "x' = -y; y' = x"), 0, r2.Vec{X: 1}, sense*60, within(1e-11, integrator.Taylor)); s.Step(); {
			if at, ok := s.Locate(level, integrator.Rising); ok {
				got = append(got, at)
			}
		}
		if len(got) != 9 {
			t.Fatalf("crossings at %v, want 9", got)
		}
		for i, at := range got {
			if want := sense * (2*math.Pi*float64(i+1) - math.Acos(0.9)); math.Abs(at-want) > 1e-10 {
				t.Errorf("crossing at %v, want %v", at, want)
			}
		}
	}
}
