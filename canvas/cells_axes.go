package canvas

import (
	"image"
	"strings"
)

const (
	axisRows = 2 // the line and its labels
	// Columns for the vertical axis's labels. The count is fixed, so that the plot stays put under a pan.
	narrowGutter, wideGutter = 5, 6
	wideFrom                 = 100 // columns
	longestXLabel            = 9
)

// plotWithin returns what is left of an area after the axes.
func plotWithin(area image.Rectangle) image.Rectangle {
	gutter := narrowGutter
	if area.Dx() >= wideFrom {
		gutter = wideGutter
	}
	area.Min.X += gutter + 1
	area.Max.Y -= axisRows
	if area.Empty() {
		return image.Rectangle{}
	}
	return area
}

func (g *Grid) drawAxes(s Scene, ascii bool) {
	left, bottom := g.Plot.Min.X-1, g.Plot.Max.Y
	for row := g.Plot.Min.Y; row < bottom; row++ {
		g.set(left, row, glyph{'│', '|'}.pick(ascii), grey)
	}
	for column := g.Plot.Min.X; column < g.Plot.Max.X; column++ {
		g.set(column, bottom, glyph{'─', '-'}.pick(ascii), grey)
	}
	g.set(left, bottom, glyph{'└', '+'}.pick(ascii), grey)

	w := g.view.window
	width, height := float64(g.Plot.Dx()), float64(g.Plot.Dy())
	x := newAxis(w.Min.X, w.Max.X, axisRoom{length: width, gap: clamp(width/10, 6, 12), perChar: 1, padding: 2, maxChars: clamp(g.Plot.Dx()/4, narrowGutter, longestXLabel), eNotation: true, whole: s.Counting})
	y := newAxis(w.Min.Y, w.Max.Y, axisRoom{length: height, gap: clamp(height/10, 2.5, 5), padding: 1.01, maxChars: left, eNotation: true})
	g.drawXTicks(x, ascii)
	g.drawYTicks(y, ascii)
	g.drawAxisTitles(x, y, s, ascii)
}

func (g *Grid) drawXTicks(x axis, ascii bool) {
	free := 0 // the first column that a label may use
	for _, t := range x.ticks {
		column := g.Plot.Min.X + index(t.at*float64(g.Plot.Dx()), g.Plot.Dx())
		g.set(column, g.Plot.Max.Y, glyph{'┬', '+'}.pick(ascii), grey)
		if start := min(column-len(t.label)/2, g.Columns-len(t.label)); start >= free {
			free = g.write(start, g.Plot.Max.Y+1, t.label, foreground) + 1
		}
	}
}

func (g *Grid) drawYTicks(y axis, ascii bool) {
	left, previous := g.Plot.Min.X-1, -1
	for _, t := range y.ticks {
		row := g.Plot.Min.Y + index((1-t.at)*float64(g.Plot.Dy()), g.Plot.Dy())
		if row != previous {
			g.set(left, row, glyph{'┤', '+'}.pick(ascii), grey)
			g.write(left-len(t.label), row, t.label, foreground)
		}
		previous = row
	}
}

// drawAxisTitles spends no row on the titles. The horizontal one ends the axis
// line. The vertical one goes in the gutter, or else at the start of that
// line, or else over the plot's corner: it may carry the labels' scale, so it is never left out.
func (g *Grid) drawAxisTitles(x, y axis, s Scene, ascii bool) {
	line, gutter := g.Plot.Max.Y, g.Plot.Min.X-1
	room := g.Plot.Dx()
	if title := fittedTitle(x, s.XLabel, room-1, ascii); title != "" {
		room -= textWidth(title) + 1
		g.write(g.Plot.Min.X+room, line, " "+title, foreground)
	}
	title := fittedTitle(y, s.YLabel, g.Plot.Dx()-2, ascii)
	if title == "" {
		return
	}
	for row := g.Plot.Min.Y; row < min(line, g.Plot.Min.Y+2); row++ {
		taken := 0
		for taken < gutter && g.Cells[row*g.Columns+gutter-1-taken].Rune != ' ' {
			taken++
		}
		if textWidth(title) < gutter-taken || taken == 0 && textWidth(title) == gutter {
			g.write(0, row, title, foreground)
			return
		}
	}
	title = string(glyph{'↑', '^'}.pick(ascii)) + " " + title
	if textWidth(title) < (room+gutter)/2 {
		g.write(0, line, title+" ", foreground)
	} else {
		g.write(g.Plot.Min.X, g.Plot.Min.Y, title, foreground)
	}
}

// fittedTitle shortens an axis's name, rather than its scale, to fit a width.
func fittedTitle(a axis, name string, width int, ascii bool) string {
	name = shown(name, ascii)
	if excess := textWidth(a.title(name, "1e")) - width; excess > 0 {
		name = shortened(name, max(textWidth(name)-excess, 1), ascii)
	}
	title := a.title(name, "1e")
	if textWidth(title) > width {
		title = strings.ReplaceAll(title, " ", "")
	}
	return shortened(title, width, ascii)
}
