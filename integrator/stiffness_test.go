package integrator_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

// The nonlinear ends are SciPy 1.10's, where its Radau and LSODA agree at rtol = 1e-12.
var stiffOrbits = []struct {
	name, equations string
	from            r2.Vec
	end             float64
	want            r2.Vec
	relaxes         bool // it has fast stretches, which are not stiff
}{
	{"van der Pol", stiffVanDerPol, r2.Vec{X: 2}, 3000, r2.Vec{X: -1.510606937, Y: 0.001178380001}, true},
	{"Oregonator", "x' = (x*(1 - x) - y*(x - 0.0008)/(x + 0.0008))/0.001; y' = x - y",
		r2.Vec{X: 0.5, Y: 0.1}, 20, r2.Vec{X: 0.0008107429398, Y: 0.1214585771}, true},
	{"Robertson", "x' = -0.04x + 1e4*y*(1 - x - y); y' = 0.04x - 1e4*y*(1 - x - y) - 3e7*y^2",
		r2.Vec{X: 1}, 4e5, r2.Vec{X: 0.004938274521, Y: 1.984994088e-8}, false},
	{"linear", "x' = y; y' = -1e6*x - 1000001y", r2.Vec{X: 2, Y: -1000001}, 1, r2.Vec{X: 1 / math.E, Y: -1 / math.E}, false},
	{"linear, backward", "x' = 1e6*(x - y) + y; y' = y", r2.Vec{X: 2, Y: 1}, -1, r2.Vec{X: 1 / math.E, Y: 1 / math.E}, false},
	{"Prothero-Robinson", "x' = -1e7*(x - sin(t)) + cos(t); y' = x", r2.Vec{}, 10, r2.Vec{X: math.Sin(10), Y: 1 - math.Cos(10)}, false},
}

// inUnits returns f with x, y and t multiplied by the given factors.
func inUnits(f integrator.Field, ux, uy, ut float64) integrator.Field {
	return integrator.Field{
		F: func(t, x, y float64) (float64, float64) {
			dx, dy := f.F(t/ut, x/ux, y/uy)
			return dx * ux / ut, dy * uy / ut
		},
		Jacobian: func(t, x, y float64) integrator.Matrix {
			m := f.Jacobian(t/ut, x/ux, y/uy)
			return integrator.Matrix{{m[0][0] / ut, m[0][1] * ux / uy / ut}, {m[1][0] * uy / ux / ut, m[1][1] / ut}}
		},
		Series: func(t, x, y, h float64, xs, ys []float64) {
			f.Series(t/ut, x/ux, y/uy, h/ut, xs, ys)
			for k := range xs {
				xs[k], ys[k] = xs[k]*ux, ys[k]*uy
			}
		},
		TimeDependent: f.TimeDependent,
	}
}

func TestStiffOrbitsInAnyUnits(t *testing.T) {
	units := [][3]float64{{1, 1, 1}, {1e6, 1e-6, 1}, {1e-6, 1e6, 1e6}, {1e6, 1e6, 1e-6}}
	for _, test := range stiffOrbits {
		for _, method := range []integrator.Method{integrator.Auto, integrator.AutoRKE, integrator.Radau} {
			usual := 0
			for _, u := range units {
				field := inUnits(typed(t, test.equations), u[0], u[1], u[2])
				s := integrator.New(field, 0, r2.Vec{X: test.from.X * u[0], Y: test.from.Y * u[1]}, test.end*u[2],
					integrator.Settings{Method: method, RelTol: 1e-10, MaxSteps: 10_000})
				steps, returns := 0, 0
				for before := s.Method(); s.Step(); before = s.Method() {
					if steps++; before == integrator.Radau && s.Method() != before {
						returns++
					}
				}
				if usual == 0 {
					usual = steps
				}
				err := max(math.Abs(s.Point().X/u[0]/test.want.X-1), math.Abs(s.Point().Y/u[1]/test.want.Y-1))
				switch {
				case s.Status() != integrator.Done || !(err < 1e-6):
					t.Errorf("%s, %s, units %v: %s with error %.2g", test.name, method, u, s.Status(), err)
				case math.Abs(float64(steps-usual)) > 5+0.1*float64(usual):
					t.Errorf("%s, %s, units %v: %d steps, against %d", test.name, method, u, steps, usual)
				case method != integrator.Radau && test.relaxes && returns == 0:
					t.Errorf("%s, %s, units %v: never left Radau", test.name, method, u)
				}
			}
		}
	}
}

func TestStiffOrbitsWithoutAJacobian(t *testing.T) {
	for _, test := range stiffOrbits {
		s := integrator.New(plain(typed(t, test.equations)), 0, test.from, test.end, integrator.Settings{RelTol: 1e-10, MaxSteps: 10_000})
		if finish(s); s.Status() != integrator.Done || !(distance(s.Point(), test.want) < 1e-6*r2.Norm(test.want)) {
			t.Errorf("%s: %s at %v, want %v", test.name, s.Status(), s.Point(), test.want)
		}
	}
}

func TestPeriodOfStiffVanDerPol(t *testing.T) {
	const period = 1614.4011258
	across := func(_ float64, p r2.Vec) float64 { return p.X }
	for _, method := range []integrator.Method{integrator.Auto, integrator.AutoRKE, integrator.Radau} {
		var times []float64
		for s := integrator.New(typed(t, stiffVanDerPol), 0, r2.Vec{X: 2}, 3000, within(1e-11, method)); s.Step(); {
			if at, ok := s.Locate(across, integrator.Either); ok {
				times = append(times, at)
			}
		}
		if len(times) != 3 || math.Abs(times[2]-times[0]-period) > 1e-6 {
			t.Errorf("%s: x is zero at %v", method, times)
		}
	}
}

func TestMildOrbitsStayExplicit(t *testing.T) {
	for _, equations := range []string{vanDerPol, "x' = y; y' = -sin(x)", "x' = x*(1 - y); y' = y*(x - 2)"} {
		for _, method := range []integrator.Method{integrator.Auto, integrator.AutoRKE} {
			for s := integrator.New(typed(t, equations), 0, r2.Vec{X: 1, Y: 1}, 100, within(1e-8, method)); s.Step(); {
				if s.Method() == integrator.Radau {
					t.Fatalf("%s, %s: stiff at t = %v", equations, method, s.Time())
				}
			}
		}
	}
}
