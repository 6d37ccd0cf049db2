package exprparse

// Bounds is Eval over a box, given as a lower and an upper bound for each
// input. Each output encloses the values that are defined there, and is NaN
// only if none is.
func (e *Evaluator) Bounds(outputs, inputs [][2]float64) {
	var stack [stackRegisters]interval
	r, borrowed := e.program.intervals.borrow(stack[:], e.program.registers)
	e.enclose(r, inputs)
	for i, from := range e.program.outputs {
		outputs[i] = [2]float64{r[from].lo, r[from].hi}
	}
	e.program.intervals.giveBack(borrowed)
}

func (e *Evaluator) enclose(r []interval, inputs [][2]float64) {
	for i, v := range e.constants {
		r[i] = point(v)
	}
	for _, l := range e.program.inputs {
		r[l.to] = interval{inputs[l.from][0], inputs[l.from][1]}
	}
	for _, in := range e.program.body {
		if a := r[in.a]; in.op == opMul && in.a == in.b && !a.isEmpty() {
			r[in.to] = a.square()
		} else {
			r[in.to] = in.op.enclose(a, r[in.b], r[in.c])
		}
	}
}
