package canvas

import (
	"math"
	"strconv"
	"strings"
)

// An axis is a row of round ticks. When their values would make long labels,
// a label shows (value - offset) / 10^exponent.
type axis struct {
	ticks    []tick
	offset   string // a decimal number, or ""
	exponent int
}

type tick struct {
	at    float64 // fraction of the way from the low end
	label string
}

// axisRoom describes the space along an axis, in any one unit.
type axisRoom struct {
	length    float64
	gap       float64 // wished-for least distance between ticks
	perChar   float64 // what a label's character takes along the axis; 0 if labels lie across it
	padding   float64 // needed between labels, besides their characters
	maxChars  int
	eNotation bool // whether a label may read 2e-6
	whole     bool // whether ticks must be whole numbers
}

const (
	// Ticks count steps from zero, and a float64 counts exactly only so far.
	finestRelativeStep = 1e-15
	// A tick this close outside the axis, in steps, is taken to be on its end.
	tickSlack = 1e-6
	// Steps this many times finer than wished for are sure to give two ticks.
	finestShare = 8
	// Three steps make a decade, so this many reach from a crowded axis to an empty one.
	stepsToTry = 18
)

// newAxis picks the finest round step that leaves the wished-for gap. It takes
// two ticks to show the scale, so a short axis gets the outermost two of a finer step.
func newAxis(lo, hi float64, room axisRoom) axis {
	room.gap = min(room.gap, room.length)
	finest := max((hi-lo)*room.gap/room.length/100, max(math.Abs(lo), math.Abs(hi))*finestRelativeStep)
	first := int(math.Ceil(math.Log10(finest)))
	if room.whole {
		first = max(first, 0)
	}
	var best axis
	for i := range stepsToTry {
		multiple, exponent := [...]int64{1, 2, 5}[i%3], first+i/3
		spacing := room.length * (float64(multiple) * math.Pow10(exponent) / (hi - lo))
		if spacing < room.gap/finestShare {
			continue
		}
		a := labelAxis(lo, hi, multiple, exponent, room)
		crowded := spacing < room.padding+room.perChar*float64(a.widest())
		if last := len(a.ticks) - 1; crowded && last > 0 {
			a.ticks = []tick{a.ticks[0], a.ticks[last]}
		}
		if len(a.ticks) >= 2 || len(best.ticks) == 0 {
			best = a
		}
		if !crowded && spacing >= room.gap {
			break
		}
	}
	return best
}

// labelAxis puts ticks at the multiples of multiple × 10^exponent, in the
// plainest notation that is short enough. Labels are made from integers, so
// they are exact.
func labelAxis(lo, hi float64, multiple int64, exponent int, room axisRoom) axis {
	unit := math.Pow10(exponent)
	step := float64(multiple) * unit
	var a axis
	var counts []int64 // the ticks' values, in units
	for k := int64(math.Ceil(lo/step - tickSlack)); k <= int64(math.Floor(hi/step+tickSlack)); k++ {
		counts = append(counts, k*multiple)
		a.ticks = append(a.ticks, tick{at: clamp((float64(k*multiple)*unit-lo)/(hi-lo), 0, 1)})
	}
	fits := func(label func(count int64) string) bool {
		for i, count := range counts {
			a.ticks[i].label = label(count)
		}
		return a.widest() <= room.maxChars
	}
	if fits(func(n int64) string { return decimal(n, exponent) }) ||
		room.eNotation && fits(func(n int64) string { return scientific(n, exponent) }) {
		return a
	}
	var offset int64
	if !fits(func(n int64) string { return decimal(n, 0) }) {
		offset = roundest(counts)
		a.offset = shortest(offset, exponent)
		if fits(func(n int64) string { return decimal(n-offset, exponent) }) {
			return a
		}
	}
	a.exponent = exponent
	fits(func(n int64) string { return decimal(n-offset, 0) })
	return a
}

func (a axis) widest() int {
	widest := 0
	for _, t := range a.ticks {
		widest = max(widest, len(t.label))
	}
	return widest
}

// title returns the quantity that the labels show, such as "(x - 1000)/1e-9".
// The power of ten is written as power followed by the exponent.
func (a axis) title(name, power string) string {
	if a.offset == "" && a.exponent == 0 {
		return name
	}
	if name == "" {
		name = "value"
	}
	if magnitude, negative := strings.CutPrefix(a.offset, "-"); negative {
		name += " + " + magnitude
	} else if a.offset != "" {
		name += " - " + magnitude
	}
	if a.exponent == 0 {
		return name
	}
	if strings.ContainsAny(name, " +-") {
		name = "(" + name + ")"
	}
	return name + "/" + power + strconv.Itoa(a.exponent)
}

// roundest returns the count that ends in the most zeros.
func roundest(counts []int64) int64 {
	best, mostZeros := counts[0], 0
	for _, n := range counts {
		if _, zeros := stripZeros(n); zeros > mostZeros {
			best, mostZeros = n, zeros
		}
	}
	return best
}

func stripZeros(n int64) (rest int64, zeros int) {
	for n != 0 && n%10 == 0 {
		n /= 10
		zeros++
	}
	return n, zeros
}

// decimal writes n × 10^exponent with every place down to 10^exponent; zero is "0".
func decimal(n int64, exponent int) string {
	switch {
	case n == 0:
		return "0"
	case n < 0:
		return "-" + decimal(-n, exponent)
	}
	digits := strconv.FormatInt(n, 10)
	if exponent >= 0 {
		return digits + strings.Repeat("0", exponent)
	}
	digits = strings.Repeat("0", max(0, 1-exponent-len(digits))) + digits
	return digits[:len(digits)+exponent] + "." + digits[len(digits)+exponent:]
}

// scientific writes n × 10^exponent like 1.5e-7.
func scientific(n int64, exponent int) string {
	if n == 0 {
		return "0"
	}
	n, zeros := stripZeros(n)
	places := len(strconv.FormatInt(max(n, -n), 10)) - 1
	return decimal(n, -places) + "e" + strconv.Itoa(exponent+zeros+places)
}

func shortest(n int64, exponent int) string {
	n, zeros := stripZeros(n)
	plain, other := decimal(n, exponent+zeros), scientific(n, exponent+zeros)
	const worthwhile = 3 // characters that the exponent form must save
	if len(other)+worthwhile <= len(plain) {
		return other
	}
	return plain
}
