package canvas

import (
	"cmp"
	"fmt"
	"io"
)

// A Format is a kind of file that [Encode] writes.
type Format string

// The formats.
const (
	PNG     Format = "png"
	SVG     Format = "svg"
	PDF     Format = "pdf"
	Braille Format = "braille" // UTF-8 text
	ASCII   Format = "ascii"
)

const (
	defaultColumns, defaultChartRows = 80, 30
	minColumns, minRows              = 20, 7
	maxGridSide                      = 2000

	defaultWidth, defaultHeight = 1600, 1400
	minPixels, maxPixels        = 100, 8000

	notePrefix = "Note: "
)

// Encode writes a scene with its title, caption, axes, legend and notes.
//
// The size is in pixels for PNG, SVG and PDF, from 100 to 8000 a side, and in
// cells for text, from 20x7 to 2000x2000; a zero takes a default. Text gets
// more rows than asked for if its notes would not fit otherwise. A size out of
// range is refused before anything is written.
func Encode(w io.Writer, s Scene, format Format, width, height int) error {
	switch format {
	case Braille, ASCII:
		return encodeText(w, s, format == ASCII, width, height)
	case PNG, SVG, PDF:
		return encodePicture(w, s, format, width, height)
	}
	return fmt.Errorf("unknown picture format %q: use png, svg, pdf, braille or ascii", format)
}

func encodeText(w io.Writer, s Scene, ascii bool, columns, rows int) error {
	columns = cmp.Or(columns, defaultColumns)
	if columns < minColumns || columns > maxGridSide || rows != 0 && (rows < minRows || rows > maxGridSide) {
		return fmt.Errorf("a text picture cannot be %dx%d: its size is in characters, from %dx%d to %dx%[5]d",
			columns, rows, minColumns, minRows, maxGridSide)
	}
	textRows := newSurround(s, columns, ascii).rows()
	rows = max(cmp.Or(rows, textRows+defaultChartRows), textRows+minChartRows)
	_, err := io.WriteString(w, Draw(s, columns, rows, TextOptions{ASCII: ascii}).String())
	return err
}

func encodePicture(w io.Writer, s Scene, format Format, width, height int) error {
	return fmt.Errorf("%s is not available yet", format)
}
