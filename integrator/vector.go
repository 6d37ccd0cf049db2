package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// along returns p + h*v.
func along(p r2.Vec, h float64, v r2.Vec) r2.Vec {
	return r2.Vec{X: p.X + h*v.X, Y: p.Y + h*v.Y}
}

func absolute(v r2.Vec) r2.Vec { return r2.Vec{X: math.Abs(v.X), Y: math.Abs(v.Y)} }

func finite(v r2.Vec) bool { return (v.X-v.X)+(v.Y-v.Y) == 0 }

func undefined(v r2.Vec) bool { return math.IsNaN(v.X) || math.IsNaN(v.Y) }

// lesser and greater skip the work that min and max do for NaN and signed zeros.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// roughPower returns x^exponent for x >= 0 and |exponent| <= 1, to within
// 6% or so. That is enough for a step size, at a tenth of math.Pow's cost.
// It reads a float's bits as a piecewise linear logarithm.
func roughPower(x, exponent float64) float64 {
	const one = 0x3ff << 52
	logarithm := float64(int64(math.Float64bits(x)) - one)
	return math.Float64frombits(uint64(int64(exponent*logarithm) + one))
}

// include grows a box to hold p.
func include(box *r2.Box, p r2.Vec) {
	box.Min = r2.Vec{X: lesser(box.Min.X, p.X), Y: lesser(box.Min.Y, p.Y)}
	box.Max = r2.Vec{X: greater(box.Max.X, p.X), Y: greater(box.Max.Y, p.Y)}
}
