// The race detector empties pools at random, which makes them allocate.

//go:build !race

package integrator_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
)

func TestStepAllocatesNothing(t *testing.T) {
	height := func(_ float64, p r2.Vec) float64 { return p.Y }
	for _, w := range workloads {
		for _, method := range integrator.Methods() {
			s := integrator.New(typed(t, w.equations), 0, w.from, 100*w.end, within(1e-9, method))
			allocations := testing.AllocsPerRun(500, func() {
				s.Step()
				s.Locate(height, integrator.Either)
			})
			if allocations != 0 || s.Status() != integrator.Running {
				t.Errorf("%s, %s: %v allocations a step, %s", w.name, method, allocations, s.Status())
			}
		}
	}
}
