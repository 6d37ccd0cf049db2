package canvas

import (
	"image"

	"gonum.org/v1/gonum/spatial/r2"
)

// A braille cell is two dots by four, which makes the dots about square.
const (
	dotsAcross, dotsDown = 2, 4
	brailleBlank         = '\u2800'
)

func dotBit(x, y int) uint8 {
	return [dotsDown][dotsAcross]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}[y&(dotsDown-1)][x&(dotsAcross-1)]
}

// Ranks of what is not a curve. Curves lie between them.
const (
	emptyRank  = 0
	symbolRank = 254 // arrowheads and labels
	markerRank = 255
)

// A plotCell has one colour, so it belongs to the highest rank that touches it.
type plotCell struct {
	char rune // shown instead of the dots
	dots uint8
	rank uint8
	ink  Ink
}

// A cellPlot is the inside of a Grid's plot while it is being drawn.
type cellPlot struct {
	columns, rows int
	cells         []plotCell
	view          *view // in dots
	ascii         bool
	chain         []image.Point // reused by trace
	symbols       spots
}

func (g *Grid) drawPlot(s Scene, ascii bool) {
	p := &cellPlot{columns: g.Plot.Dx(), rows: g.Plot.Dy(), ascii: ascii}
	p.cells = make([]plotCell, p.columns*p.rows)
	p.view = newView(s.Window, float64(p.columns*dotsAcross), float64(p.rows*dotsDown))

	tracks := p.drawCurves(s.Curves)
	p.drawMarkers(s.Markers)
	labels := p.placeLabels(s.Markers, tracks)
	p.drawArrowheads(tracks)
	if s.Field != nil {
		p.drawField(s.Field)
	}
	if s.Shading != nil {
		p.drawShading(s.Shading)
	}

	for row := range p.rows {
		line := g.Cells[(g.Plot.Min.Y+row)*g.Columns+g.Plot.Min.X:]
		for column, c := range p.cells[row*p.columns:][:p.columns] {
			switch {
			case c.char != 0:
				line[column] = Cell{c.char, c.ink}
			case c.dots != 0:
				line[column] = Cell{brailleBlank + rune(c.dots), c.ink}
			}
		}
	}
	for _, l := range labels {
		g.write(g.Plot.Min.X+l.at.X, g.Plot.Min.Y+l.at.Y, l.text, l.ink)
	}
}

func (p *cellPlot) dotAt(q r2.Vec) image.Point {
	return image.Point{X: index(q.X, p.columns*dotsAcross), Y: index(q.Y, p.rows*dotsDown)}
}

func cellOf(dot image.Point) image.Point {
	return image.Point{X: dot.X / dotsAcross, Y: dot.Y / dotsDown}
}

func (p *cellPlot) cellAt(q r2.Vec) image.Point { return cellOf(p.dotAt(q)) }

// centreOf returns the middle of a cell, in dots.
func centreOf(cell image.Point) r2.Vec {
	return r2.Vec{X: (float64(cell.X) + 0.5) * dotsAcross, Y: (float64(cell.Y) + 0.5) * dotsDown}
}

func (p *cellPlot) has(cell image.Point) bool {
	return cell.X >= 0 && cell.X < p.columns && cell.Y >= 0 && cell.Y < p.rows
}

func (p *cellPlot) cell(at image.Point) *plotCell { return &p.cells[at.Y*p.columns+at.X] }

func (p *cellPlot) drawMarkers(markers []Marker) {
	for _, m := range markersInOrder(markers) {
		if q := p.view.project(m.At); p.view.shows(q) {
			style := m.Role.markerStyle()
			*p.cell(p.cellAt(q)) = plotCell{char: style.pick(p.ascii), rank: markerRank, ink: style.ink}
			p.symbols = append(p.symbols, q)
		}
	}
}

// drawShading gives a texture to the cells that nothing else uses.
func (p *cellPlot) drawShading(s *Shading) {
	for row := range p.rows {
		shadingRow := int((float64(p.rows-row) - 0.5) / float64(p.rows) * float64(s.Rows))
		for column := range p.columns {
			region := s.at(int((float64(column)+0.5)/float64(p.columns)*float64(s.Columns)), shadingRow)
			if c := p.cell(image.Pt(column, row)); region >= 0 && *c == (plotCell{}) {
				style := styleOfRegion(region)
				c.char, c.ink = style.pick(p.ascii), style.ink
			}
		}
	}
}
