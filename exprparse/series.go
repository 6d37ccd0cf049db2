package exprparse

// seriesLength is the most coefficients in a series. It is a power of two so
// that masking an index spares its bounds check.
const seriesLength = 32

// A seriesRow holds Taylor coefficients. The constant term is not used.
type seriesRow [seriesLength]float64

const rowMask = seriesLength - 1

// A Series is a SeriesProgram with values for its parameters.
type Series struct {
	program *SeriesProgram
	centre  *Evaluator
}

// Bind gives the parameters their values.
func (p *SeriesProgram) Bind(parameters []float64) *Series {
	return &Series{p, p.centre.Bind(parameters)}
}

// Expand fills xs and ys with the Taylor coefficients of the solution through
// (x, y) at time t, in powers of (time - t)/h. They must have the same length,
// from 2 to 32. A piecewise field is expanded as the piece at that point.
func (s *Series) Expand(t, x, y, h float64, xs, ys []float64) {
	p := s.program
	var stack [2 * stackRegisters]float64
	r, borrowedValues := p.centre.floats.borrow(stack[:], p.centre.registers)
	rows, borrowedRows := p.work.borrow(nil, p.rows)
	s.centre.fill(r, []float64{x, y, t})

	rowOfX, rowOfY := &rows[rowX], &rows[rowY]
	rowOfX[0], rowOfX[1] = x, h*r[p.centre.outputs[0]]
	rowOfY[0], rowOfY[1] = y, h*r[p.centre.outputs[1]]
	rows[rowT][1] = h
	f, fScale := &rows[p.rates[0].row], h*r[p.rates[0].scale]
	g, gScale := &rows[p.rates[1].row], h*r[p.rates[1].scale]
	for k := 1; k < len(xs)-1; k++ {
		applyRules(p.rules, rows, r, k)
		next := (k + 1) & rowMask
		rowOfX[next] = fScale * reciprocals[next] * f[k&rowMask]
		rowOfY[next] = gScale * reciprocals[next] * g[k&rowMask]
	}
	copy(xs, rowOfX[:])
	copy(ys, rowOfY[:])
	p.work.giveBack(borrowedRows)
	p.centre.floats.giveBack(borrowedValues)
}

var wholes, reciprocals = func() (wholes, reciprocals seriesRow) {
	for k := 1; k < seriesLength; k++ {
		wholes[k], reciprocals[k] = float64(k), 1/float64(k)
	}
	return wholes, reciprocals
}()

// applyRules finds the k'th coefficient of every rule's row.
func applyRules(rules []seriesRule, rows []seriesRow, r []float64, k int) {
	k &= rowMask
	for i := range rules {
		rule := &rules[i]
		a, b := r[rule.alpha]*rows[rule.a][k], r[rule.beta]*rows[rule.b][k]
		var sum float64
		switch rule.kind {
		case linearRule:
			rows[firstRuleRow+i][k] = a + b
			continue
		case choiceRule:
			if r[rule.gamma] == 0 {
				a = b
			}
			rows[firstRuleRow+i][k] = a
			continue
		case productRule:
			sum = productSum(&rows[rule.c], &rows[rule.d], k)
		case squareRule:
			sum = squareSum(&rows[rule.c], k)
		case chainRule:
			sum = chainSum(&rows[rule.c], &rows[rule.d], k)
		}
		rows[firstRuleRow+i][k] = r[rule.gamma]*sum + a + b
	}
}

// The sums work from the middle outwards. The newest coefficients then come
// last, and the processor can start on a sum before they are ready.

func productSum(c, d *seriesRow, k int) float64 {
	var left, right float64
	if k&1 == 0 {
		left = c[k>>1&rowMask] * d[k>>1&rowMask]
	}
	for j := (k - 1) >> 1; j > 0; j-- {
		left += c[j&rowMask] * d[(k-j)&rowMask]
		right += d[j&rowMask] * c[(k-j)&rowMask]
	}
	return left + right
}

func squareSum(c *seriesRow, k int) float64 {
	var sum float64
	if k&1 == 0 {
		sum = c[k>>1&rowMask] * c[k>>1&rowMask] / 2
	}
	for j := (k - 1) >> 1; j > 0; j-- {
		sum += c[j&rowMask] * c[(k-j)&rowMask]
	}
	return 2 * sum
}

func chainSum(c, d *seriesRow, k int) float64 {
	var left, right float64
	if k&1 == 0 {
		left = wholes[k>>1&rowMask] * c[k>>1&rowMask] * d[k>>1&rowMask]
	}
	for j := (k - 1) >> 1; j > 0; j-- {
		low, high := j&rowMask, (k-j)&rowMask
		left += wholes[low] * c[low] * d[high]
		right += wholes[high] * c[high] * d[low]
	}
	return (left + right) * reciprocals[k&rowMask]
}
