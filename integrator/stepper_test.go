package integrator

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

// hopf has the solution hopfOrbit, which spirals out to the unit circle.
var hopf = Field{F: func(_, x, y float64) (float64, float64) {
	g := 1 - x*x - y*y
	return g*x - y, g*y + x
}}

func hopfOrbit(t float64) r2.Vec {
	r := 1 / math.Sqrt(1+3*math.Exp(-2*t))
	return r2.Vec{X: r * math.Cos(t), Y: r * math.Sin(t)}
}

func distance(p, q r2.Vec) float64 { return r2.Norm(r2.Sub(p, q)) }

func within(tol float64, method Method) Settings {
	return Settings{Method: method, RelTol: tol, AbsTol: r2.Vec{X: tol, Y: tol}, MaxSteps: 100_000}
}

func TestStepsAndDenseOutputMeetTheTolerance(t *testing.T) {
	for _, method := range Methods() {
		for _, tol := range []float64{1e-4, 1e-8, 1e-12} {
			for _, end := range []float64{20, -5} {
				s := New(hopf, 0, hopfOrbit(0), end, within(tol, method))
				worst := 0.0
				for s.Step() {
					t0, _ := s.Previous()
					for _, u := range []float64{0.2, 0.5, 0.9, 1} {
						at := t0 + u*(s.Time()-t0)
						worst = max(worst, distance(s.At(at), hopfOrbit(at)))
					}
				}
				if s.Status() != Done || s.Time() != end || worst > 30*tol {
					t.Errorf("%s at %g: %s at t = %v with error %.2g", method, tol, s.Status(), s.Time(), worst)
				}
			}
		}
	}
}

func TestLocateFindsEachCrossingOnce(t *testing.T) {
	height := func(_ float64, p r2.Vec) float64 { return p.Y }
	for _, method := range Methods() {
		for way, want := range map[Crossing][]float64{Either: {1, 2, 3}, Rising: {2}, Falling: {1, 3}} {
			var got []float64
			for s := New(hopf, 0, hopfOrbit(0), 10, within(1e-11, method)); s.Step(); {
				if at, ok := s.Locate(height, way); ok {
					got = append(got, at/math.Pi)
				}
			}
			if len(got) != len(want) {
				t.Fatalf("%s, way %d: crossings at %v pi, want %v", method, way, got, want)
			}
			for i := range got {
				if math.Abs(got[i]-want[i]) > 1e-9 {
					t.Errorf("%s, way %d: crossings at %v pi, want %v", method, way, got, want)
				}
			}
		}
	}
}

// Run backward, the orbit meets y = 0 at -pi rising and at -2 pi falling.
func TestLocateBackward(t *testing.T) {
	circle := Field{F: func(_, x, y float64) (float64, float64) { return -y, x }}
	height := func(_ float64, p r2.Vec) float64 { return p.Y }
	for _, method := range Methods() {
		for way, want := range map[Crossing]float64{Either: -math.Pi, Rising: -math.Pi, Falling: -2 * math.Pi} {
			at, found := 0.0, false
			for s := New(circle, 0, r2.Vec{X: 1}, -7, within(1e-11, method)); !found && s.Step(); {
				at, found = s.Locate(height, way)
			}
			if math.Abs(at-want) > 1e-9 {
				t.Errorf("%s, way %d: first crossing at %v, want %v", method, way, at, want)
			}
		}
	}
}
