package problems

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"rf/solvers"
)

// HockSchittkowskiNumbers lists the constraint sets that [HockSchittkowski] has.
func HockSchittkowskiNumbers() []int { return slices.Sorted(maps.Keys(constraintSets)) }

// HockSchittkowski returns the equality constraints of a problem from W. Hock and
// K. Schittkowski, "Test Examples for Nonlinear Programming Codes" (1981), with
// its start point. Any point that meets them is a solution.
func HockSchittkowski(number int) (Equations, error) {
	set, ok := constraintSets[number]
	if !ok {
		return Equations{}, fmt.Errorf("there is no problem hs-%d: the numbers are %v", number, HockSchittkowskiNumbers())
	}
	return Equations{
		Name: fmt.Sprintf("hs-%d", number), Title: fmt.Sprintf("Constraints of Hock and Schittkowski's problem %d", number),
		System: solvers.System{F: set.f, Equations: set.equations}, Start: slices.Clone(set.start),
		Settings: solvers.Settings{Tolerance: 1e-6, MaxEvaluations: 5000}, // the IDF-SANE paper gives no rule
	}, nil
}

// constraintSets have only equalities, no bounds, and a start that does not already meet them.
var constraintSets = map[int]struct {
	equations int
	start     []float64
	f         func(f, x []float64)
}{
	6:  {1, []float64{-1.2, 1}, func(f, x []float64) { f[0] = 10 * (x[1] - x[0]*x[0]) }},
	7:  {1, []float64{2, 2}, func(f, x []float64) { f[0] = squared(1+x[0]*x[0]) + x[1]*x[1] - 4 }},
	27: {1, []float64{2, 2, 2}, func(f, x []float64) { f[0] = x[0] + x[2]*x[2] + 1 }},
	39: {2, []float64{2, 2, 2, 2}, func(f, x []float64) {
		f[0] = x[1] - cubed(x[0]) - x[2]*x[2]
		f[1] = x[0]*x[0] - x[1] - x[3]*x[3]
	}},
	40: {3, []float64{0.8, 0.8, 0.8, 0.8}, func(f, x []float64) {
		f[0] = cubed(x[0]) + x[1]*x[1] - 1
		f[1] = x[0]*x[0]*x[3] - x[2]
		f[2] = x[3]*x[3] - x[1]
	}},
	42: {2, []float64{1, 1, 1, 1}, func(f, x []float64) {
		f[0] = x[0] - 2
		f[1] = x[2]*x[2] + x[3]*x[3] - 2
	}},
	52: {3, []float64{2, 2, 2, 2, 2}, func(f, x []float64) {
		f[0] = x[0] + 3*x[1]
		f[1] = x[2] + x[3] - 2*x[4]
		f[2] = x[1] - x[4]
	}},
	61: {2, []float64{0, 0, 0}, func(f, x []float64) {
		f[0] = 3*x[0] - 2*x[1]*x[1] - 7
		f[1] = 4*x[0] - x[2]*x[2] - 11
	}},
	77: {2, []float64{2, 2, 2, 2, 2}, func(f, x []float64) {
		f[0] = x[0]*x[0]*x[3] + math.Sin(x[3]-x[4]) - 2*math.Sqrt2
		f[1] = x[1] + squared(x[2]*x[2]*x[3]) - 8 - math.Sqrt2
	}},
	78: {3, []float64{-2, 1.5, 2, -1, -1}, func(f, x []float64) {
		f[0] = x[0]*x[0] + x[1]*x[1] + x[2]*x[2] + x[3]*x[3] + x[4]*x[4] - 10
		f[1] = x[1]*x[2] - 5*x[3]*x[4]
		f[2] = cubed(x[0]) + cubed(x[1]) + 1
	}},
	79: {3, []float64{2, 2, 2, 2, 2}, func(f, x []float64) {
		f[0] = x[0] + x[1]*x[1] + cubed(x[2]) - 2 - 3*math.Sqrt2
		f[1] = x[1] - x[2]*x[2] + x[3] + 2 - 2*math.Sqrt2
		f[2] = x[0]*x[4] - 2
	}},
}
