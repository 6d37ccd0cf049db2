package canvas

import (
	"cmp"
	"slices"
)

// A curveStyle is how a role looks in each medium. Stable things are solid and
// in the foreground colour; unstable ones are dashed and vermilion.
type curveStyle struct {
	ink  Ink
	rank uint8 // a higher rank is drawn over a lower one

	width float64   // on a surface, in points
	dash  []float64 // on a surface: on and off, in points
	halo  bool      // clears what lies under it, so that its gaps stay visible

	dots  string // in braille: the repeating pattern, a space for a gap; "" is solid
	thick bool   // in braille: two dots wide
	tag   rune   // in braille: a letter set into the curve
	ascii rune   // 0 follows the slope
}

var curveStyles = [...]curveStyle{
	StableCycle:        {rank: 19, ink: foreground, width: 2, thick: true, ascii: '#'},
	UnstableCycle:      {rank: 18, ink: vermilion, width: 2, dash: []float64{6, 3.5}, halo: true, dots: "....   ", thick: true, ascii: 'o'},
	SemiStableCycle:    {rank: 17, ink: purple, width: 2, dash: []float64{9, 2.5, 2, 2.5}, halo: true, dots: "........   .   ", thick: true, ascii: '%'},
	EquilibriumCurve:   {rank: 16, ink: purple, width: 3, thick: true, ascii: '='},
	StableBranch:       {rank: 15, ink: blue, width: 1.5, ascii: '*'},
	UnstableBranch:     {rank: 14, ink: amber, width: 1.3, dash: []float64{4, 2.5}, dots: "..  ", ascii: ':'},
	Trial:              {rank: 13, ink: purple, width: 1.1, ascii: '+'},
	SelectedOrbit:      {rank: 12, ink: purple, width: 1.6, ascii: '*'},
	Eigenvector:        {rank: 11, ink: purple, width: 1, dash: []float64{10, 2}, dots: "......... ", tag: 'e', ascii: 'e'},
	StableSeparatrix:   {rank: 10, ink: foreground, width: 1.1, tag: 's', ascii: 's'},
	UnstableSeparatrix: {rank: 9, ink: vermilion, width: 1, dash: []float64{7, 1.6}, halo: true, dots: ".......  ", tag: 'u', ascii: 'u'},
	FirstSeries:        {rank: 8, ink: blue, width: 1.3},
	SecondSeries:       {rank: 7, ink: vermilion, width: 1.3, dash: []float64{5, 2.5}, dots: "..  ", ascii: '+'},
	Orbit:              {rank: 6, ink: blue, width: 1},
	XNullcline:         {rank: 5, ink: amber, width: 1.1, dash: []float64{3.5, 2.5}, dots: "....  ", ascii: ':'},
	YNullcline:         {rank: 4, ink: green, width: 1.3, dash: []float64{1.3, 2}, dots: ". ", ascii: '~'},
	FlowLine:           {rank: 3, ink: slate, width: 0.7},
	Contour:            {rank: 2, ink: grey, width: 0.6, ascii: '.'},
	Guide:              {rank: 1, ink: grey, width: 0.8, dash: []float64{2, 2}, dots: ".   ", ascii: ','},
}

// curveStyle takes a role that is not a curve's for an orbit.
func (r Role) curveStyle() *curveStyle {
	if r < 0 || int(r) >= len(curveStyles) {
		r = Orbit
	}
	return &curveStyles[r]
}

// byRank returns the curves in the order of drawing, the most important last.
func byRank(curves []Curve) []Curve {
	sorted := slices.Clone(curves)
	slices.SortStableFunc(sorted, func(a, b Curve) int {
		return cmp.Compare(a.Role.curveStyle().rank, b.Role.curveStyle().rank)
	})
	return sorted
}

// markersInOrder puts iterates first, so that they never hide an equilibrium or a solution.
func markersInOrder(markers []Marker) []Marker {
	var trials, others []Marker
	for _, m := range markers {
		if m.Role == TrialPoint {
			trials = append(trials, m)
		} else {
			others = append(others, m)
		}
	}
	return append(trials, others...)
}

// A glyph is a character and its stand-in for terminals without Unicode.
type glyph struct{ unicode, ascii rune }

func (g glyph) pick(ascii bool) rune {
	if ascii {
		return g.ascii
	}
	return g.unicode
}

type markerStyle struct {
	glyph
	ink Ink
}

var markerStyles = [...]markerStyle{
	StablePoint:   {glyph{'●', '@'}, foreground},
	UnstablePoint: {glyph{'○', 'O'}, foreground},
	SaddlePoint:   {glyph{'◐', 'X'}, foreground},
	NeutralPoint:  {glyph{'◉', 'C'}, foreground},
	UnknownPoint:  {glyph{'◇', '?'}, foreground},
	SpecialPoint:  {glyph{'■', '$'}, green},
	TrialPoint:    {glyph{'×', 'x'}, purple},
}

// markerStyle takes a role that is not a marker's for a trial point, which claims no stability.
func (r Role) markerStyle() markerStyle {
	if r < StablePoint || r > TrialPoint {
		r = TrialPoint
	}
	return markerStyles[r]
}

// A regionStyle is a texture in cells and a tint on a surface. Neighbours in
// the list differ in lightness, so that they stay apart in greyscale.
type regionStyle struct {
	glyph
	ink  Ink
	tint float64 // how much of the ink is mixed into the background
}

var regionStyles = [...]regionStyle{
	{glyph{'░', '"'}, blue, 0.22},
	{glyph{'╱', '`'}, amber, 0.14},
	{glyph{'·', '.'}, green, 0.10},
	{glyph{'╲', ';'}, purple, 0.30},
	{glyph{'¦', '!'}, vermilion, 0.19},
	{glyph{'˜', '_'}, grey, 0.60},
	{glyph{'˚', ')'}, green, 0.36},
	{glyph{'¨', '('}, amber, 0.45},
}

func styleOfRegion(region int) regionStyle { return regionStyles[region%len(regionStyles)] }

// at returns the region of a cell, or -1 if it has none or there is no such cell.
func (s *Shading) at(column, row int) int {
	if column < 0 || column >= s.Columns || row < 0 || row >= s.Rows {
		return -1
	}
	if i := row*s.Columns + column; i >= 0 && i < len(s.Region) {
		return max(s.Region[i], -1)
	}
	return -1
}
