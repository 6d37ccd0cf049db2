package lab

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/canvas"
	"rf/solvers"
)

// MostColumns is the most unknowns that a Table shows.
const MostColumns = 3

// Table has a row for each step of a run's history, with as many digits as fit the width.
func (j *Job) Table(r Run, width int) (header []string, rows [][]string) {
	coordinates := j.Unknowns
	if len(coordinates) > MostColumns {
		coordinates = nil
	}
	header = append([]string{"k"}, coordinates...)
	if j.minimizes {
		header = append(header, "f", "|g|")
	} else {
		header = append(header, "|F|")
	}
	const stepAndNorm, besideDigits = 12, 4 // the columns that they take
	digits := min(max((width-stepAndNorm)/max(len(header)-2, 1)-besideDigits, 4), 10)
	for k, point := range r.History {
		row := []string{strconv.Itoa(k)}
		for i := range coordinates {
			row = append(row, compact(point.X[i], digits))
		}
		if j.minimizes {
			row = append(row, compact(point.Value, digits))
		}
		rows = append(rows, append(row, compact(point.Norm, 2)))
	}
	return header, rows
}

// compact writes a number in at most digits+3 columns, unless its exponent needs more.
func compact(v float64, digits int) string {
	if !finite(v) {
		return "-"
	}
	shorten := strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")
	for precision := digits; ; precision-- {
		if text := shorten.Replace(strconv.FormatFloat(v+0, 'g', precision, 64)); len(text) <= max(digits+3, 7) || precision == 1 {
			return text
		}
	}
}

// Chart plots the logarithm of the residual, or of the gradient, by iteration, and marks one step.
func Chart(r Run, step int) canvas.Scene {
	s := canvas.Scene{Title: r.Method, XLabel: "iteration", YLabel: "log10 |F|"}
	if r.minimized {
		s.YLabel = "log10 |g|"
	}
	points := logNorms(r.History)
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if finite(p.Y) {
			lowest, highest = min(lowest, p.Y), max(highest, p.Y)
		}
	}
	if lowest > highest {
		lowest, highest = 0, 0
	}
	s.Window = r2.NewBox(0, math.Floor(lowest-0.1), float64(max(len(points)-1, 1)), math.Ceil(highest+0.1))
	s.Curves = []canvas.Curve{{Points: points, Role: canvas.FirstSeries}}
	if step >= 0 && step < len(points) && finite(points[step].Y) {
		s.Markers = []canvas.Marker{{At: points[step], Role: canvas.SpecialPoint}}
	}
	return s
}

// logNorms puts an exact zero, which has no logarithm, below everything else.
func logNorms(history []solvers.Iterate) []r2.Vec {
	const digitsOfFloat = 16
	points := make([]r2.Vec, len(history))
	floor := -float64(digitsOfFloat)
	for k, point := range history {
		points[k] = r2.Vec{X: float64(k), Y: math.Log10(point.Norm)}
		if finite(points[k].Y) {
			floor = min(floor, points[k].Y-1)
		}
	}
	for k, point := range history {
		if point.Norm == 0 {
			points[k].Y = floor
		} else if !finite(points[k].Y) {
			points[k].Y = math.NaN()
		}
	}
	return points
}
