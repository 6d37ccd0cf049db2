package canvas

import (
	"image"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
)

// Arrows, clockwise from the one that points right.
var (
	solidHeads  = []rune("►▼◄▲")
	hollowHeads = []rune("▷▽◁△")
	asciiHeads  = []rune(">v<^")
	fieldArrows = []rune("→↘↓↙←↖↑↗")
	// Here the stroke gives the slope and the head the sense.
	asciiFieldArrows = []string{"->", `\>`, "v", "</", "<-", `<\`, "^", "/>"}
)

// sector returns which of count directions, clockwise from the right, is nearest to d.
func sector(d r2.Vec, count int) int {
	return (int(math.Round(math.Atan2(d.Y, d.X)/(2*math.Pi)*float64(count))) + count) % count
}

// drawArrowheads sets arrowheads, and the letters of tagged roles, into cells that their curve still owns.
func (p *cellPlot) drawArrowheads(runs []drawnRun) {
	const size, clearance = 4, 7 // dots
	for _, run := range runs {
		style := run.curve.Role.curveStyle()
		put := func(at r2.Vec, char rune) bool {
			c := p.cell(p.cellAt(at))
			if c.rank != style.rank || p.symbols.near(at, clearance) {
				return false
			}
			c.char, c.rank = char, symbolRank
			p.symbols = append(p.symbols, at)
			return true
		}
		heads := solidHeads
		if p.ascii {
			heads = asciiHeads
		} else if run.curve.Role == SelectedOrbit {
			heads = hollowHeads
		}
		if run.curve.Arrows {
			run.spread(p.view.arrowSpacing(), size, func(at, d r2.Vec) bool { return put(at, heads[sector(d, len(heads))]) })
		}
		if style.tag != 0 && !p.ascii {
			run.spread(2*p.view.arrowSpacing(), size, func(at, _ r2.Vec) bool { return put(at, style.tag) })
		}
	}
}

// drawField draws the direction field in the cells that are still free. Its
// arrows are whole characters, which read better than heads made of dots;
// where there is room, a tail of dots adds the exact slope.
func (p *cellPlot) drawField(field func(x, y float64) (dx, dy float64)) {
	const leastColumns, leastRows = 5, 2 // from one arrow to the next
	const tailsFrom = 6                  // columns
	stepX, stepY := max(p.columns/fieldSide, leastColumns), max(p.rows/fieldSide, leastRows)
	columns, rows := lattice(p.columns, stepX), lattice(p.rows, stepY)
	for _, row := range rows {
		for _, column := range columns {
			at := image.Pt(column, row)
			d, ok := p.view.flowAt(field, centreOf(at))
			if !ok || !p.free(at.Add(image.Pt(-1, 0)), 3) {
				continue
			}
			if p.ascii {
				for i, char := range asciiFieldArrows[sector(d, len(asciiFieldArrows))] {
					if cell := at.Add(image.Pt(i, 0)); p.has(cell) {
						*p.cell(cell) = plotCell{char: char, ink: grey}
					}
				}
				continue
			}
			*p.cell(at) = plotCell{char: fieldArrows[sector(d, len(fieldArrows))], ink: grey}
			if stepX >= tailsFrom {
				p.drawTail(centreOf(at), d)
			}
		}
	}
}

// lattice returns evenly spaced indices below size, at most fieldSide of them, centred.
func lattice(size, step int) []int {
	indices := make([]int, min(fieldSide, (size+step/2)/step))
	for i := range indices {
		if len(indices) == fieldSide {
			indices[i] = (2*i + 1) * size / (2 * fieldSide)
		} else {
			indices[i] = (size-1-(len(indices)-1)*step)/2 + i*step
		}
	}
	return indices
}

func (p *cellPlot) drawTail(head, d r2.Vec) {
	const dots = 5
	for back := 1.0; back <= dots; back++ {
		q := r2.Sub(head, r2.Scale(back, d))
		if c := p.cell(p.cellAt(q)); p.view.shows(q) && c.rank == emptyRank {
			dot := p.dotAt(q)
			c.dots, c.ink = c.dots|dotBit(dot.X, dot.Y), grey
		}
	}
}

// free reports whether no curve or symbol is in a stretch of a row.
func (p *cellPlot) free(from image.Point, width int) bool {
	for at := from; at.X < from.X+width; at.X++ {
		if p.has(at) && p.cell(at).rank != emptyRank {
			return false
		}
	}
	return true
}

type cellLabel struct {
	at   image.Point
	text string
	ink  Ink
}

// placeLabels finds room for the markers' labels, and names each nullcline on the curve itself.
func (p *cellPlot) placeLabels(markers []Marker, runs []drawnRun) []cellLabel {
	var labels []cellLabel
	place := func(text string, ink Ink, candidates []image.Point, limit uint8) bool {
		at, ok := p.reserve(candidates, textWidth(text), limit)
		if ok {
			labels = append(labels, cellLabel{at, text, ink})
		}
		return ok
	}
	for _, m := range markers {
		if q := p.view.project(m.At); m.Label != "" && p.view.shows(q) {
			text := shortened(shown(m.Label, p.ascii), p.columns/2, p.ascii)
			place(text, m.Role.markerStyle().ink, around(p.cellAt(q), textWidth(text)), symbolRank-1)
		}
	}
	const longestName, namesFrom = 8, 50 // columns
	named := map[Role]bool{}
	for _, run := range runs {
		role := run.curve.Role
		if role != XNullcline && role != YNullcline || named[role] || p.columns < namesFrom {
			continue
		}
		text := strings.ReplaceAll(shown(run.curve.Legend, p.ascii), " ", "")
		if width := textWidth(text); width > 0 && width <= longestName {
			named[role] = place(text, role.curveStyle().ink, p.along(run.track, width), role.curveStyle().rank)
		}
	}
	return labels
}

// around lists the places for a label next to a cell, the best first.
func around(c image.Point, width int) []image.Point {
	return []image.Point{
		{c.X + 2, c.Y}, {c.X - width - 1, c.Y}, {c.X + 1, c.Y - 1}, {c.X - width, c.Y - 1},
		{c.X + 1, c.Y + 1}, {c.X - width, c.Y + 1}, {c.X - width/2, c.Y - 1}, {c.X - width/2, c.Y + 1},
	}
}

// along lists places for a label on a track, from its ends inwards, where no other curve is near.
func (p *cellPlot) along(t track, width int) []image.Point {
	const step = 4 // dots
	var places []image.Point
	for s := 1.5 * step; s < t.length()/2; s += step {
		for _, q := range []r2.Vec{t.at(t.length() - s), t.at(s)} {
			at := p.cellAt(q)
			places = append(places, image.Pt(clamp(at.X-width/2, 0, p.columns-width), at.Y))
		}
	}
	return places
}

// reserve takes the candidate place that hides least, and nothing above the limit in rank.
func (p *cellPlot) reserve(candidates []image.Point, width int, limit uint8) (best image.Point, ok bool) {
	least := math.MaxInt
	for _, at := range candidates {
		if !p.has(at) || at.X+width > p.columns {
			continue
		}
		hidden, highest := 0, uint8(0)
		for x := max(at.X-1, 0); x < min(at.X+width+1, p.columns); x++ {
			rank := p.cell(image.Pt(x, at.Y)).rank
			if highest = max(highest, rank); rank != limit {
				hidden += int(rank)
			}
		}
		if highest <= limit && hidden < least {
			best, least, ok = at, hidden, true
		}
	}
	for x := 0; ok && x < width; x++ {
		*p.cell(best.Add(image.Pt(x, 0))) = plotCell{rank: symbolRank}
	}
	return best, ok
}
