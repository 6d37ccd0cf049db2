package solvers_test

import (
	"context"
	"fmt"
	"math"

	"rf/solvers"
)

func ExampleBroyden() {
	system := solvers.System{F: func(f, x []float64) {
		f[0] = x[0]*x[0] + x[1]*x[1] - 2
		f[1] = math.Exp(x[0]-1) + x[1]*x[1]*x[1] - 2
	}}
	r := solvers.Broyden(context.Background(), system, []float64{1.5, 2}, solvers.Settings{})
	fmt.Printf("%s at %.6f\n", r.Status, r.X)
	// Output: converged at [1.000000 1.000000]
}
