package problems

import (
	"math"
	"testing"
)

func TestExpMinusOneAgreesWithTheLibrary(t *testing.T) {
	x := []float64{0, 1e-300, -1e-20, 700, -700, 710, -750, math.Inf(1), math.Inf(-1), math.NaN()}
	for v := 1e-9; v < 720; v *= 1.0003 {
		x = append(x, v, -v)
	}
	for _, v := range x {
		var got [1]float64
		expMinusOne(got[:], []float64{v})
		want := math.Exp(v) - 1
		same := got[0] == want || math.IsNaN(got[0]) && math.IsNaN(want)
		if !same && !(math.Abs(got[0]-want) <= 1e-15*max(want+1, 1)) {
			t.Fatalf("exp(%g) - 1 = %g, not %g", v, want, got[0])
		}
	}
}
