package exprparse

import "math"

// An interval holds a lower and an upper bound, or NaN twice if it is empty.
type interval struct{ lo, hi float64 }

var (
	empty      = interval{math.NaN(), math.NaN()}
	everything = interval{math.Inf(-1), math.Inf(1)}
)

// Results are widened by these fractions, to cover the rounding of arithmetic
// and the larger errors of package math.
const (
	arithmeticSlack = 0x1p-52
	functionSlack   = 0x1p-48
)

func point(v float64) interval { return interval{v, v} }

func (a interval) isEmpty() bool { return a.lo != a.lo }

func (a interval) holds(v float64) bool { return a.lo <= v && v <= a.hi }

func (a interval) width() float64 { return a.hi - a.lo }

// widened also turns a bound that came out as Inf - Inf or the like into no bound.
func (a interval) widened(slack float64) interval {
	lo, hi := a.lo-slack*math.Abs(a.lo), a.hi+slack*math.Abs(a.hi)
	if lo != lo {
		lo = math.Inf(-1)
		if a.lo > 0 {
			lo = math.MaxFloat64
		}
	}
	if hi != hi {
		hi = math.Inf(1)
		if a.hi < 0 {
			hi = -math.MaxFloat64
		}
	}
	return interval{lo, hi}
}

func (a interval) join(b interval) interval {
	switch {
	case a.isEmpty():
		return b
	case b.isEmpty():
		return a
	}
	return interval{min(a.lo, b.lo), max(a.hi, b.hi)}
}

func (a interval) within(lo, hi float64) interval {
	if !(a.hi >= lo && a.lo <= hi) {
		return empty
	}
	return interval{max(a.lo, lo), min(a.hi, hi)}
}

func (a interval) neg() interval { return interval{-a.hi, -a.lo} }

func (a interval) abs() interval {
	switch {
	case a.lo >= 0:
		return a
	case a.hi <= 0:
		return a.neg()
	}
	return interval{0, max(-a.lo, a.hi)}
}

func (a interval) add(b interval) interval {
	return interval{a.lo + b.lo, a.hi + b.hi}.widened(arithmeticSlack)
}

func (a interval) mul(b interval) interval {
	r := interval{math.Inf(1), math.Inf(-1)}
	for _, v := range [...]float64{a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi} {
		if v != v {
			v = 0 // zero times an infinite bound, which is never attained
		}
		if v < r.lo {
			r.lo = v
		}
		if v > r.hi {
			r.hi = v
		}
	}
	return r.widened(arithmeticSlack)
}

func (a interval) square() interval {
	a = a.abs()
	return interval{a.lo * a.lo, a.hi * a.hi}.widened(arithmeticSlack)
}

func (a interval) reciprocal() interval {
	switch {
	case a.lo > 0 || a.hi < 0:
		return interval{1 / a.hi, 1 / a.lo}.widened(arithmeticSlack)
	case a.lo == 0 && a.hi > 0:
		return interval{1 / a.hi, math.Inf(1)}.widened(arithmeticSlack)
	case a.hi == 0 && a.lo < 0:
		return interval{math.Inf(-1), 1 / a.lo}.widened(arithmeticSlack)
	}
	return everything
}

// through encloses a monotonic function.
func (a interval) through(f func(float64) float64) interval {
	if a.isEmpty() {
		return empty
	}
	u, v := f(a.lo), f(a.hi)
	return interval{min(u, v), max(u, v)}.widened(functionSlack)
}

// meets reports whether a may hold phase + n*period for some whole n.
func (a interval) meets(phase, period float64) bool {
	turns := interval{(a.lo - phase) / period, (a.hi - phase) / period}.widened(functionSlack)
	return math.Floor(turns.hi+functionSlack) >= turns.lo-functionSlack
}

// wave encloses the sine or the cosine, which has a crest at the given phase.
func (a interval) wave(f func(float64) float64, crest float64) interval {
	top, bottom := a.meets(crest, 2*math.Pi), a.meets(crest+math.Pi, 2*math.Pi)
	if top && bottom {
		return interval{-1, 1}
	}
	r := a.through(f)
	if top {
		r.hi = 1
	}
	if bottom {
		r.lo = -1
	}
	return r.within(-1, 1)
}

func (a interval) pow(b interval) interval {
	if b.lo != b.hi {
		if a.lo < 0 && math.Floor(b.hi) >= b.lo {
			return everything // a negative base has whole powers of either sign
		}
		logarithm := a.within(0, math.Inf(1)).through(math.Log)
		if logarithm.isEmpty() {
			return empty
		}
		return logarithm.mul(b).through(math.Exp)
	}
	n := b.lo
	// Pow multiplies repeatedly, so its error grows with the exponent.
	slack := min(math.Abs(n)*functionSlack, 1)
	raise := func(v float64) float64 { return math.Pow(v, n) }
	switch {
	case n != math.Floor(n):
		if a = a.within(0, math.Inf(1)); a.isEmpty() {
			return empty
		}
	case math.Mod(n, 2) == 0:
		a = a.abs()
	case n < 0 && a.holds(0):
		return everything
	}
	return a.through(raise).widened(slack)
}

func (a interval) atan2(b interval) interval {
	if b.lo <= 0 && a.holds(0) {
		return interval{-math.Pi, math.Pi}
	}
	edge := func(x float64) interval { return a.through(func(y float64) float64 { return math.Atan2(y, x) }) }
	return edge(b.lo).join(edge(b.hi))
}

// wraps reports whether mod(a, b) may jump.
func (a interval) wraps(b interval) bool {
	quotient := a.mul(b.reciprocal())
	return math.Floor(quotient.lo) != math.Floor(quotient.hi)
}

func (a interval) mod(b interval) interval {
	if a.wraps(b) {
		return b.join(point(0))
	}
	whole := math.Floor(a.mul(b.reciprocal()).lo)
	return a.add(b.mul(point(-whole)))
}

// verdict encloses a comparison.
func verdict(always, sometimes bool) interval { return interval{truth(always), truth(sometimes)} }

// enclose is compute for intervals: it bounds the results that are defined.
func (o op) enclose(a, b, c interval) interval {
	if o == opScale && (a.isEmpty() && b.holds(0) || b.isEmpty() && a.holds(0)) {
		return point(0)
	}
	if a.isEmpty() || b.isEmpty() && o != opIf {
		return empty
	}
	switch o {
	case opAdd:
		return a.add(b)
	case opSub:
		return a.add(b.neg())
	case opMul, opScale:
		return a.mul(b)
	case opDiv:
		return a.mul(b.reciprocal())
	case opPow:
		return a.pow(b)
	case opAtan2:
		return a.atan2(b)
	case opMod:
		return a.mod(b)
	case opMin, opMax, opSign, opHeav, opFloor:
		return interval{o.compute(a.lo, b.lo, 0), o.compute(a.hi, b.hi, 0)}
	case opLess:
		return verdict(a.hi < b.lo, a.lo < b.hi)
	case opLessEqual:
		return verdict(a.hi <= b.lo, a.lo <= b.hi)
	case opEqual:
		return verdict(a == b && a.lo == a.hi, a.lo <= b.hi && b.lo <= a.hi)
	case opIf:
		switch {
		case !a.holds(0):
			return b
		case a.lo == a.hi:
			return c
		}
		return b.join(c)
	}
	return o.encloseUnary(a)
}

func (o op) encloseUnary(a interval) interval {
	switch o {
	case opNeg:
		return a.neg()
	case opAbs:
		return a.abs()
	case opSin:
		return a.wave(math.Sin, math.Pi/2)
	case opCos:
		return a.wave(math.Cos, 0)
	case opTan:
		if a.meets(math.Pi/2, math.Pi) {
			return everything
		}
	case opCosh:
		a = a.abs()
	case opSqrt, opLog:
		a = a.within(0, math.Inf(1))
	case opAsin, opAcos, opAtanh:
		a = a.within(-1, 1)
	case opAcosh:
		a = a.within(1, math.Inf(1))
	}
	return a.through(unaryOps[o])
}
