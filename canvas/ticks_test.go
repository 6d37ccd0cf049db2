package canvas

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func labels(a axis) []string {
	var all []string
	for _, t := range a.ticks {
		all = append(all, t.label)
	}
	return all
}

func TestTickNotation(t *testing.T) {
	room := axisRoom{length: 20, gap: 4, padding: 1, maxChars: 5, eNotation: true}
	for _, c := range []struct {
		lo, hi float64
		title  string
		want   []string
	}{
		{-4, 4, "y", []string{"-4", "-2", "0", "2", "4"}},
		{0, 0.9, "y", []string{"0", "0.2", "0.4", "0.6", "0.8"}},
		{-0.3, 0.1, "y", []string{"-0.3", "-0.2", "-0.1", "0", "0.1"}},
		{-4e11, 4e11, "y", []string{"-4e11", "-2e11", "0", "2e11", "4e11"}},
		{-4e-11, 4e-11, "y/1e-11", []string{"-4", "-2", "0", "2", "4"}},
		{1000 - 4.5e-10, 1000 + 4.5e-10, "(y - 1000)/1e-10", []string{"-4", "-2", "0", "2", "4"}},
		{-70.002, -69.998, "(y + 70)/1e-3", []string{"-2", "-1", "0", "1", "2"}},
		{1e6, 1e6 + 4, "y - 1e6", []string{"0", "1", "2", "3", "4"}},
	} {
		a := newAxis(c.lo, c.hi, room)
		if got := a.title("y", "1e"); got != c.title || !slices.Equal(labels(a), c.want) {
			t.Errorf("[%v, %v]: %s %v, want %s %v", c.lo, c.hi, got, labels(a), c.title, c.want)
		}
	}
}

// Read as a user would read it, in exact arithmetic, each label names the place of its tick.
func TestTickLabelsAreTrue(t *testing.T) {
	exact := func(text string) *big.Rat {
		if r, ok := new(big.Rat).SetString(text); ok {
			return r
		}
		return new(big.Rat)
	}
	rapid.Check(t, func(t *rapid.T) {
		width := math.Pow(10, rapid.Float64Range(-30, 30).Draw(t, "log width"))
		lo := width * rapid.Float64Range(-1, 1).Draw(t, "side") * math.Pow10(rapid.IntRange(0, 12).Draw(t, "distance"))
		hi := lo + width
		room := axisRoom{length: float64(rapid.IntRange(20, 200).Draw(t, "length")), gap: 8, perChar: 1, padding: 2, maxChars: 5, eNotation: true}
		a := newAxis(lo, hi, room)
		if len(a.ticks) < 2 || a.widest() > room.maxChars {
			t.Fatalf("labels %v", labels(a))
		}
		for _, tick := range a.ticks {
			value := exact(tick.label)
			value.Mul(value, exact(scientific(1, a.exponent))).Add(value, exact(a.offset))
			fromLow, _ := value.Sub(value, new(big.Rat).SetFloat64(lo)).Float64()
			if cells := (fromLow/(hi-lo) - tick.at) * room.length; math.Abs(cells) > 0.1 {
				t.Fatalf("%s = %s is %g cells off", a.title("x", "1e"), tick.label, cells)
			}
		}
	})
}
