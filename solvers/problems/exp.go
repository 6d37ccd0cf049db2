package problems

import "math"

const (
	// expBits splits each power of two into 2^expBits steps, which leaves a polynomial of degree 4 exact to rounding.
	expBits  = 9
	expSteps = 1 << expBits

	// nearZero is where seven terms of the series are enough by themselves.
	nearZero = 1.0 / 32

	// expRange keeps the result a normal number, whose exponent can simply be added to.
	expRange = 700

	// rounder, added to a small float, rounds it to an integer that stands in the low bits.
	rounder = 0x1.8p52

	// A step's length ln 2/expSteps, as a part short enough to multiply exactly, and the rest.
	expStepHigh = 0x1.62e42fep-1 / expSteps
	expStepLow  = math.Ln2/expSteps - expStepHigh
)

var expTable = func() (powers [expSteps]float64) {
	for i := range powers {
		powers[i] = math.Exp2(float64(i) / expSteps)
	}
	return powers
}()

// expMinusOne sets f[i] = exp(x[i]) - 1. With a million unknowns math.Exp is most of
// a run's time; this loop makes no call, so the processor overlaps its elements.
func expMinusOne(f, x []float64) {
	f = f[:len(x)]
	inRange := true
	for i, v := range x {
		v2 := v * v
		if v2 < nearZero*nearZero {
			f[i] = v + v2*(0.5+v*(1.0/6)+v2*(1.0/24+v*(1.0/120)+v2*(1.0/720+v*(1.0/5040))))
			continue
		}
		if !(v2 < expRange*expRange) {
			inRange = false
			break
		}
		shifted := v*(expSteps/math.Ln2) + rounder
		steps, k := math.Float64bits(shifted), shifted-rounder
		r := v - k*expStepHigh - k*expStepLow
		power := math.Float64frombits(math.Float64bits(expTable[steps%expSteps]) + steps>>expBits<<52)
		r2 := r * r
		f[i] = (power - 1) + power*(r+r2*(0.5+r*(1.0/6)+r2*(1.0/24)))
	}
	if !inRange {
		for i, v := range x {
			f[i] = math.Exp(v) - 1
		}
	}
}
