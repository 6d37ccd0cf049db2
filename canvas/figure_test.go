package canvas

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestASquareWindowKeepsCirclesRound(t *testing.T) {
	s := Scene{Window: r2.NewBox(-3, -3, 3, 3), Title: "Center", Caption: []string{"x' = y"}, Notes: []string{strings.Repeat("a long note ", 15)}}
	for _, page := range []r2.Vec{{X: 1600, Y: 1200}, {X: 1920, Y: 1080}, {X: 600, Y: 800}} {
		if size := newFigure(s, page.X, page.Y).plot.Size(); math.Abs(size.X-size.Y) > 1e-9 {
			t.Errorf("on %v the plot is %v", page, size)
		}
	}
}

func TestACountingAxisHasWholeTicks(t *testing.T) {
	for _, last := range []float64{1, 2, 3, 1000} {
		ticks := newFigure(Scene{Window: r2.NewBox(0, 0, last, 1), Counting: true}, 1600, 1200).x.ticks
		for _, tick := range ticks {
			if len(ticks) < 2 || strings.Contains(tick.label, ".") {
				t.Errorf("up to %g: %v", last, ticks)
			}
		}
	}
}
