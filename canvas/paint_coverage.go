package canvas

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const coverageCell = 3 // points

// A coverage is a coarse map of the highest rank drawn in each part of an area.
type coverage struct {
	origin        r2.Vec
	columns, rows int
	ranks         []uint8
}

func newCoverage(area r2.Box) coverage {
	c := coverage{origin: area.Min, columns: int(area.Size().X/coverageCell) + 1, rows: int(area.Size().Y/coverageCell) + 1}
	c.ranks = make([]uint8, c.columns*c.rows)
	return c
}

func (c coverage) cell(p r2.Vec) (column, row int) {
	return index((p.X-c.origin.X)/coverageCell, c.columns), index((p.Y-c.origin.Y)/coverageCell, c.rows)
}

func (c coverage) within(box r2.Box) iter.Seq[*uint8] {
	return func(yield func(*uint8) bool) {
		left, top := c.cell(box.Min)
		right, bottom := c.cell(box.Max)
		for row := top; row <= bottom; row++ {
			for column := left; column <= right; column++ {
				if !yield(&c.ranks[row*c.columns+column]) {
					return
				}
			}
		}
	}
}

func (c coverage) add(run []r2.Vec, rank uint8) {
	for i := 1; i < len(run); i++ {
		d := r2.Sub(run[i], run[i-1])
		steps := math.Ceil(length(d) / coverageCell)
		for k := 0.0; k < steps; k++ {
			column, row := c.cell(r2.Add(run[i-1], r2.Scale(k/steps, d)))
			c.ranks[row*c.columns+column] = max(c.ranks[row*c.columns+column], rank)
		}
	}
}

// rankAt returns the highest rank at or next to a point.
func (c coverage) rankAt(p r2.Vec) (highest uint8) {
	reach := r2.Vec{X: coverageCell / 2.0, Y: coverageCell / 2.0}
	for rank := range c.within(r2.Box{Min: r2.Sub(p, reach), Max: r2.Add(p, reach)}) {
		highest = max(highest, *rank)
	}
	return highest
}

// under sums the ranks in a box; ok is false if part of it is reserved.
func (c coverage) under(box r2.Box) (sum int, ok bool) {
	for rank := range c.within(box) {
		if *rank == symbolRank {
			return 0, false
		}
		sum += int(*rank)
	}
	return sum, true
}

func (c coverage) reserve(box r2.Box) {
	for rank := range c.within(box) {
		*rank = symbolRank
	}
}
