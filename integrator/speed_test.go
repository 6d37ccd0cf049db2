package integrator_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

var workloads = []struct {
	name, equations string
	from            r2.Vec
	end             float64
	stiff           bool
}{
	{"van der Pol", vanDerPol, r2.Vec{X: 2}, 1000, false},
	{"Morris-Lecar", morrisLecar, r2.Vec{X: -20, Y: 0.1}, 10000, false},
	{"stiff van der Pol", stiffVanDerPol, r2.Vec{X: 2}, 10000, true},
	{"relay", "x' = y; y' = -sign(x)", r2.Vec{X: 1}, 1000, false},
}

func BenchmarkOrbit(b *testing.B) {
	for _, w := range workloads {
		field := typed(b, w.equations)
		for _, method := range integrator.Methods() {
			if w.stiff && !handlesStiffness(method) {
				continue
			}
			b.Run(w.name+"/"+string(method), func(b *testing.B) {
				var steps int
				for b.Loop() {
					steps = finish(integrator.New(field, 0, w.from, w.end, within(1e-9, method)))
				}
				b.ReportMetric(float64(steps), "steps")
			})
		}
	}
}
