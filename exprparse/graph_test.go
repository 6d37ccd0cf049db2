package exprparse

import (
	"math"
	"math/rand/v2"
	"testing"
)

// plainValue is the reference that the compiled forms are tested against.
func plainValue(e *Expr, inputs, parameters []float64) float64 {
	switch e.op {
	case opNumber:
		return e.value
	case opInput:
		return inputs[e.index]
	case opParameter:
		return parameters[e.index]
	}
	var v [3]float64
	for i, a := range e.args {
		v[i] = plainValue(a, inputs, parameters)
	}
	return e.op.compute(v[0], v[1], v[2])
}

var testParameters = []float64{0.7, 3}

// randomExpr draws on every operation that typed text can give.
func randomExpr(random *rand.Rand, depth int) *Expr {
	if depth == 0 {
		leaves := []*Expr{Input(0), Input(0), Input(1), Input(1), Input(2), Parameter(0), Parameter(1), two, Number(-1.5)}
		return leaves[random.IntN(len(leaves))]
	}
	o := opAdd + op(random.IntN(int(opIf-opAdd)+1))
	if o == opScale || random.IntN(3) == 0 {
		o = opAdd + op(random.IntN(3))
	}
	count := 2
	switch {
	case o == opIf:
		count = 3
	case o == opNeg || o == opSign || o == opHeav || int(o) < len(unaryOps) && unaryOps[o] != nil:
		count = 1
	}
	args := make([]*Expr, count)
	for i := range args {
		args[i] = randomExpr(random, depth-1-random.IntN(depth)/2)
	}
	return apply(o, args...)
}

// tame reports whether every part of e has a moderate value.
func tame(e *Expr, inputs []float64) bool {
	ok := true
	walk([]*Expr{e}, func(n *Expr) { ok = ok && !(math.Abs(plainValue(n, inputs, testParameters)) > 1e3) })
	return ok
}

func agree(a, b, tolerance float64) bool {
	return a == b || a != a && b != b || math.Abs(a-b) <= tolerance*(1+math.Abs(b))
}

func TestEvalAndBoundsAgreeWithThePlainValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 20000 {
		e := randomExpr(random, 1+trial%4)
		evaluator := Compile(e).Bind(testParameters)
		box, bounds := make([][2]float64, 3), make([][2]float64, 1)
		for i := range box {
			lo := math.Round(8*random.NormFloat64()) / 4
			box[i] = [2]float64{lo, lo + math.Pow(10, 1-4*random.Float64())}
		}
		evaluator.Bounds(bounds, box)
		for range 10 {
			inputs, got := make([]float64, 3), make([]float64, 1)
			for i, side := range box {
				inputs[i] = min(side[0]+max(0, 1.2*random.Float64()-0.1)*(side[1]-side[0]), side[1])
			}
			if !tame(e, inputs) {
				continue
			}
			evaluator.Eval(got, inputs)
			if want := plainValue(e, inputs, testParameters); !agree(got[0], want, 1e-9) {
				t.Fatalf("trial %d at %v: got %v, want %v", trial, inputs, got[0], want)
			}
			if v := got[0]; v == v && !(bounds[0][0] <= v && v <= bounds[0][1]) {
				t.Fatalf("trial %d: %v at %v is outside %v, the bounds over %v", trial, v, inputs, bounds[0], box)
			}
		}
	}
}

func TestBoundsAreTightForOneOperation(t *testing.T) {
	x, nan := Input(0), math.NaN()
	for i, test := range []struct {
		e         *Expr
		box, want [2]float64
	}{
		{square(x), [2]float64{-1, 2}, [2]float64{0, 4}},
		{apply(opSin, x), [2]float64{0, 2}, [2]float64{0, 1}},
		{apply(opSqrt, x), [2]float64{-1, 4}, [2]float64{0, 2}},
		{apply(opLog, x), [2]float64{-2, -1}, [2]float64{nan, nan}},
		{over(one, x), [2]float64{0, 2}, [2]float64{0.5, math.Inf(1)}},
		{apply(opPow, x, Number(-2)), [2]float64{-1, 2}, [2]float64{0.25, math.Inf(1)}},
		{apply(opMod, x, two), [2]float64{4.5, 5}, [2]float64{0.5, 1}},
	} {
		got := make([][2]float64, 1)
		Compile(test.e).Bind(nil).Bounds(got, [][2]float64{test.box})
		if !agree(got[0][0], test.want[0], 1e-13) || !agree(got[0][1], test.want[1], 1e-13) {
			t.Errorf("case %d: got %v, want %v", i, got[0], test.want)
		}
	}
}

// The k'th coefficient of a solution is its k'th derivative over k!, which
// symbolic differentiation along the field gives by another road.
func TestSeriesAgreeWithRepeatedDifferentiation(t *testing.T) {
	const order, h = 5, 0.5
	random := rand.New(rand.NewPCG(3, 4))
	compared := 0
	for trial := range 1500 {
		f, g := randomExpr(random, 1+trial%3), randomExpr(random, 2)
		at := []float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
		if v := plainValue(apply(opAdd, f, g), at, testParameters); v != v || !tame(f, at) || !tame(g, at) {
			continue
		}
		xs, ys := make([]float64, order+1), make([]float64, order+1)
		CompileSeries(f, g).Bind(testParameters).Expand(at[2], at[0], at[1], h, xs, ys)
		derivative, factor, want := f, 1.0, make([]float64, 1)
		for k := 1; k <= order; k++ {
			factor *= h / float64(k)
			Compile(derivative).Bind(testParameters).Eval(want, at)
			// A series may be undefined at a singular operand; the integrator then does without.
			if sum := xs[k] + want[0]; sum-sum != 0 {
				break
			}
			if compared++; !agree(xs[k], factor*want[0], 1e-6) {
				t.Fatalf("trial %d, order %d: got %v, want %v", trial, k, xs[k], factor*want[0])
			}
			if k < order {
				derivative = plus(plus(times(derivative.Derivative(0), f), times(derivative.Derivative(1), g)), derivative.Derivative(2))
			}
		}
	}
	if compared < 4000 {
		t.Errorf("only %d coefficients were defined", compared)
	}
}
