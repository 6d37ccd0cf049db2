package problems

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// The functions of annex A in which some equation holds every unknown.

// sumOver adds term(j, x_j), with j counted from 1 as in the thesis.
func sumOver(x []float64, term func(j, v float64) float64) float64 {
	sum := 0.0
	for j, v := range x {
		sum += term(float64(j+1), v)
	}
	return sum
}

func chandrasekhar(f, x []float64) {
	const albedo = 0.9
	for i, v := range x {
		mu := float64(i) + 0.5 // n times the thesis's, which cancels
		integral := sumOver(x, func(j, w float64) float64 { return mu * w / (mu + j - 0.5) })
		f[i] = v - 1/(1-albedo/float64(2*len(x))*integral)
	}
}

func trigonometric(f, x []float64) {
	cosines := sumOver(x, func(_, v float64) float64 { return math.Cos(v) })
	for i, v := range x {
		sin, cos := math.Sincos(v)
		f[i] = 2 * (float64(len(x)) + float64(i+1)*(1-cos) - sin - cosines) * (2*sin - cos)
	}
}

func trigonometricOnSphere(f, x []float64) {
	last := len(x) - 1
	cosines := sumOver(x[:last], func(_, v float64) float64 { return math.Cos(v - 1) })
	for i, v := range x[:last] {
		sin, cos := math.Sincos(v - 1)
		f[i] = float64(last) - cosines + float64(i+1)*(1-cos) - sin
	}
	f[last] = floats.Dot(x, x) - 10000
}

func linearFullRank(f, x []float64) {
	mean := floats.Sum(x) / float64(len(x))
	for i, v := range x {
		f[i] = v - 2*mean + 1
	}
}

func linearRankTwo(f, x []float64) {
	weighted := sumOver(x, func(j, v float64) float64 { return j * v })
	for i := range x {
		f[i] = float64(i+1) * (weighted - 1)
	}
	f[0] = x[0] - 1
}

func penaltyResiduals(f, x []float64) {
	for i, v := range x {
		f[i] = math.Sqrt(1e-5) * (v - 1)
	}
	f[len(x)-1] = floats.Dot(x, x)/float64(4*len(x)) - 0.25
}

func almostLinear(f, x []float64) {
	excess := floats.Sum(x) - float64(len(x)+1)
	for i, v := range x {
		f[i] = v + excess
	}
	f[len(x)-1] = floats.Prod(x) - 1
}

func variablyDimensioned(f, x []float64) {
	free := len(x) - 2
	for i, v := range x[:free] {
		f[i] = v - 1
	}
	f[free] = sumOver(x[:free], func(j, v float64) float64 { return j * (v - 1) })
	f[free+1] = squared(f[free])
}

// geometric is the gradient of the sum, for t from 1 to 5, of (∏x)^(t/5). It is undefined unless x is positive.
func geometric(f, x []float64) {
	logProduct := sumOver(x, func(_, v float64) float64 { return math.Log(v) })
	sum := 0.0
	for t := 1.0; t <= 5; t++ {
		sum += t / 5 * math.Exp(t/5*logProduct)
	}
	for i, v := range x {
		f[i] = sum / v
	}
}

func function31(f, x []float64) {
	floats.ScaleTo(f, -2*x[0], x)
	f[0] = floats.Dot(x, x)
}

func guide(f, x []float64) {
	linear := sumOver(x, func(_, v float64) float64 { return v - 1 })
	quadratic := sumOver(x, func(_, v float64) float64 { return squared(v - 1) })
	both, first := math.Sin(linear+quadratic), math.Sin(linear)
	for i, v := range x {
		f[i] = 0.05*(v-1) + 2*both*(1+2*(v-1)) + 2*first
	}
}
