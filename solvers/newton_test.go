package solvers

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// thesisExample is the worked example of López de Luna's chapter II, with a root at (1, 1).
var thesisExample = System{F: func(f, x []float64) {
	f[0] = x[0]*x[0] + x[1]*x[1] - 2
	f[1] = math.Exp(x[0]-1) + x[1]*x[1]*x[1] - 2
}}

func TestPrintedIterates(t *testing.T) {
	for _, c := range []struct {
		name    string
		solve   equationSolver
		printed [][]float64
		within  float64
	}{
		// The thesis cuts its figures off after five decimals.
		{"Newton", Newton, [][]float64{{1.5, 2}, {0.80606, 1.45794}, {0.89011, 1.14557}, {0.99158, 1.02105},
			{0.99970, 1.00053}, {0.99999, 1}, {1, 1}}, 1.1e-5},
		{"Broyden", Broyden, [][]float64{{1.5, 2}, {0.80606, 1.45794}, {0.74107, 1.27706}, {0.80227, 1.15990},
			{0.92946, 1.07040}, {1.00402, 1.00960}, {1.00308, 0.99922}, {1.00054, 0.99968}, {0.99999, 1}, {1, 1}}, 1.1e-5},
		{"Newton, backtracking", Newton, [][]float64{{2, 0.5}, {1.965, 0.613}, {1.84, 0.820}, {1.088, 1.257}}, 5e-3},
	} {
		r := c.solve(t.Context(), thesisExample, c.printed[0], Settings{})
		if r.Status != Converged || len(r.History) < len(c.printed) {
			t.Fatalf("%s: %s after %d iterations: %s", c.name, r.Status, r.Iterations, r.Cause)
		}
		for k, want := range c.printed {
			if got := r.History[k].X; floats.Distance(got, want, math.Inf(1)) > c.within {
				t.Errorf("%s: iterate %d is %v, printed as %v", c.name, k, got, want)
			}
		}
	}
}
