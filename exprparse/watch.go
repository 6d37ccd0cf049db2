package exprparse

import "math"

// A Watch tells whether a box may hide something that samples of some
// expressions would miss: a jump, a kink, a pole, a gap in the domain or a
// narrow peak. It bounds only the operands of the operations that can make one.
type Watch struct {
	operands *Evaluator // two outputs for each hazard
	hazards  []op
}

// A WatchProgram is a Watch whose parameters have no values yet.
type WatchProgram struct {
	operands *Program
	hazards  []op
}

// sharpPower is the lowest power taken to make a pulse, as sin(t)^n does.
const sharpPower = 10

// CompileWatch returns nil if the expressions can hide nothing, as with polynomials.
func CompileWatch(expressions ...*Expr) *WatchProgram {
	var operands []*Expr
	var hazards []op
	walk(expressions, func(e *Expr) {
		if !e.varies || len(e.args) == 0 {
			return
		}
		o, a, b := e.op, e.args[0], e.args[len(e.args)-1]
		switch o {
		case opAdd, opSub, opMul, opScale, opNeg, opSin, opCos:
			return
		case opDiv:
			if a = b; !b.varies {
				return
			}
		case opPow:
			if b.isWholeNumber() && 0 <= b.value && b.value < sharpPower {
				return
			}
		case opIf:
			b = a
		case opMin, opMax, opLess, opLessEqual, opEqual:
			o, a = opSign, apply(opSub, a, b)
			b = a
		}
		operands, hazards = append(operands, a, b), append(hazards, o)
	})
	if hazards == nil {
		return nil
	}
	return &WatchProgram{Compile(operands...), hazards}
}

// Bind gives the parameters their values.
func (p *WatchProgram) Bind(parameters []float64) *Watch {
	return &Watch{p.operands.Bind(parameters), p.hazards}
}

// Calm reports whether the expressions are smooth all over the box, and vary
// gently enough for one sample to show their size.
func (w *Watch) Calm(inputs [][2]float64) bool {
	program := w.operands.program
	var stack [stackRegisters]interval
	r, borrowed := program.intervals.borrow(stack[:], program.registers)
	w.operands.enclose(r, inputs)
	calm := true
	for i := 0; calm && i < len(w.hazards); i++ {
		a, b := r[program.outputs[2*i]], r[program.outputs[2*i+1]]
		// What is undefined all over the box shows in any sample.
		calm = a.isEmpty() || b.isEmpty() || w.hazards[i].calm(a, b)
	}
	program.intervals.giveBack(borrowed)
	return calm
}

const (
	// gentleExponent is the most that an exponent may change over a calm box,
	// and gentleRatio the most that a divisor may.
	gentleExponent, gentleRatio = 4, 16
	// saturatedExponent puts an exponential below the rounding of 1, or 1 below its.
	saturatedExponent = 40
)

func (o op) calm(a, b interval) bool {
	switch o {
	case opAbs, opSign, opHeav, opIf:
		return a.lo == a.hi || !a.holds(0)
	case opFloor:
		return math.Floor(a.lo) == math.Floor(a.hi)
	case opMod:
		return a.lo == a.hi && b.lo == b.hi || !a.wraps(b)
	case opDiv, opSqrt, opCbrt, opLog:
		return a.steadySize()
	case opPow:
		return calmPower(a, b)
	case opTan:
		return a.wave(math.Cos, 0).steadySize()
	case opAtan2:
		return a.atan2(b).width() < math.Pi/2
	case opAsin, opAcos, opAtanh, opAcosh:
		return a.square().add(point(-1)).steadySize()
	case opAtan, opAsinh:
		return a.abs().add(point(1)).steadySize()
	}
	return a.gentleAsExponent()
}

func calmPower(base, exponent interval) bool {
	n := exponent.lo
	if n == exponent.hi {
		whole := n >= 0 && n == math.Floor(n)
		if !whole && !base.steadySize() {
			return false
		}
		if math.Abs(n) < sharpPower {
			return true
		}
	}
	return base.abs().through(math.Log).mul(exponent).gentleAsExponent()
}

func (a interval) steadySize() bool {
	a = a.abs()
	return a.hi <= gentleRatio*a.lo
}

func (a interval) gentleAsExponent() bool {
	return a.width() <= gentleExponent || a.lo > saturatedExponent || a.hi < -saturatedExponent
}
