package problems

import "math"

// The functions of annex A that repeat a small system along x.

// blocks applies a system of the given size to each group of that many unknowns.
func blocks(size int, system func(f, x []float64)) func(f, x []float64) {
	return func(f, x []float64) {
		for i := 0; i < len(x); i += size {
			system(f[i:i+size], x[i:i+size])
		}
	}
}

func squared(v float64) float64 { return v * v }
func cubed(v float64) float64   { return v * v * v }

func rotatedDiagonal(f, x []float64) {
	a, b, c := x[0], x[1], x[2]
	f[0] = 0.6*a + 1.6*cubed(b) - 7.2*b*b + 9.6*b - 4.8
	f[1] = 0.48*a - 0.72*cubed(b) + 3.24*b*b - 4.32*b - c + 0.2*cubed(c) + 2.16
	f[2] = 1.25*c - 0.25*cubed(c)
}

func rotatedArctangent(f, x []float64) {
	b, sum, angle := x[1], x[0]+x[1]+x[2], math.Atan(x[2])
	cubic := 13.90102040816327 - 1.40561224489796*b - 2.218367346938776*b*b - 0.2770408163265306*cubed(b)
	f[0] = 64*sum - 0.64 + 0.48*angle + 0.6*cubic
	f[1] = 0.48 - 48*sum + 0.36*angle + 0.8*cubic
	f[2] = 0.6 - 60*sum + 0.8*angle
}

func rosenbrockPair(f, x []float64) {
	f[0] = 10 * (x[1] - x[0]*x[0])
	f[1] = 1 - x[0]
}

func modifiedRosenbrock(f, x []float64) {
	f[0] = 1/(1+math.Exp(-x[0])) - 0.73
	f[1] = 10 * (x[1] - x[0]*x[0])
}

func augmentedRosenbrock(f, x []float64) {
	rosenbrockPair(f, x)
	f[2] = 1.25*x[2] - 0.25*cubed(x[2])
	f[3] = x[3]
}

func badlyScaled(f, x []float64) {
	f[0] = 1e4*x[0]*x[1] - 1
	f[1] = math.Exp(-x[0]) + math.Exp(-x[1]) - 1.0001
}

func augmentedBadlyScaled(f, x []float64) {
	badlyScaled(f, x)
	switch t := x[2]; {
	case t <= -1:
		f[2] = 0.5*t - 2
	case t < 2:
		f[2] = (-592*cubed(t) + 888*t*t + 4551*t - 1924) / 1998
	default:
		f[2] = 0.5*t + 2
	}
}

func function23(f, x []float64) {
	a, b, c := x[0], x[1], x[2]
	f[0] = a*b - c*c - 1
	f[1] = a*b*c - a*a + b*b - 2
	f[2] = math.Exp(-a) - math.Exp(-b)
}

func powellSingular(f, x []float64) {
	f[0] = x[0] + 10*x[1]
	f[1] = math.Sqrt(5) * (x[2] - x[3])
	f[2] = squared(x[1] - 2*x[2])
	f[3] = math.Sqrt(10) * squared(x[0]-x[3])
}

func valley(f, x []float64) {
	a := x[0]
	f[0] = (1.003344481605351*a-3.344481605351171e-3*cubed(a))*math.Exp(-a*a/100) - 1
	f[1] = 10 * (math.Sin(a) - x[1])
	f[2] = 10 * (math.Cos(a) - x[2])
}

func complementarity(f, x []float64) {
	fischer := func(a, b float64) float64 { return math.Sqrt(a*a+b*b) - a - b }
	for i := 0; i < len(x); i += 2 {
		a, b := x[i], x[i+1]
		f[i] = fischer(a, a*math.Exp(a)-1/float64(len(x)))
		f[i+1] = fischer(b, 3*b+math.Sin(b)+math.Exp(b))
	}
}

func freudensteinRoth(f, x []float64) {
	a, b := x[0], x[1]
	f[0] = a + ((5-b)*b-2)*b - 13
	f[1] = a + ((b+1)*b-14)*b - 29
}

func craggLevy(f, x []float64) {
	f[0] = squared(math.Exp(x[0]) - x[1])
	f[1] = 10 * cubed(x[1]-x[2])
	f[2] = squared(math.Tan(x[2] - x[3]))
	f[3] = x[3] - 1
}

func woodResiduals(f, x []float64) {
	a, b, c, d := x[0], x[1], x[2], x[3]
	f[0] = -200*a*(b-a*a) - (1 - a)
	f[1] = 200*(b-a*a) + 20*(b-1) + 19.8*(d-1)
	f[2] = -180*c*(d-c*c) - (1 - c)
	f[3] = 180*(d-c*c) + 20.2*(d-1) + 19.8*(b-1)
}

func trigonometricBlocks(f, x []float64) {
	const size = 5
	for first := 0; first < len(x); first += size {
		block, cosines := x[first:first+size], 0.0
		for _, v := range block {
			cosines += math.Cos(v)
		}
		for i, v := range block {
			f[first+i] = size - float64(first/size+1)*(1-math.Cos(v)) - math.Sin(v) - cosines
		}
	}
}
