package canvas

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/gonum/spatial/r2"
)

// Raster draws the window alone, edge to edge, on black or white, to lie over
// the Plot of a [Grid]. Each side is kept between 1 and 8000 pixels.
func Raster(s Scene, width, height int, dark bool) *image.RGBA {
	// Pixels to a point: lines grow with a large image, as on a dense screen.
	const leastScale, pixelsAtScaleOne = 1.4, 650
	width, height = clamp(width, 1, maxSide), clamp(height, 1, maxSide)
	t := lightScreen
	if dark {
		t = darkScreen
	}
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	on := newPixels(img, max(leastScale, math.Sqrt(float64(width*height))/pixelsAtScaleOne), t)
	paintWindow(on, t, s, r2.Box{Max: r2.Vec{X: float64(width) / on.scale, Y: float64(height) / on.scale}}, func(surface) {})
	return img
}

func encodePNG(w io.Writer, f *figure, width, height int) error {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	f.paint(newPixels(img, float64(width)/f.size.X, paper))
	return png.Encode(w, img)
}

// pixels is the surface of an image.
type pixels struct {
	context *gg.Context
	scale   float64
}

func newPixels(img *image.RGBA, scale float64, t theme) pixels {
	p := pixels{gg.NewContextForRGBA(img), scale}
	p.context.SetColor(t.background())
	p.context.Clear()
	p.context.SetLineJoinRound()
	return p
}

func (p pixels) addPath(points []r2.Vec) {
	p.context.MoveTo(points[0].X*p.scale, points[0].Y*p.scale)
	for _, q := range points[1:] {
		p.context.LineTo(q.X*p.scale, q.Y*p.scale)
	}
}

func (p pixels) stroke(lines [][]r2.Vec, with pen) {
	dash := make([]float64, len(with.dash))
	for i, d := range with.dash {
		dash[i] = d * p.scale
	}
	p.context.SetDash(dash...)
	p.context.SetLineCapRound()
	if len(dash) > 0 {
		p.context.SetLineCapButt()
	}
	p.context.SetColor(with.color)
	p.context.SetLineWidth(with.width * p.scale)
	for _, line := range lines {
		p.addPath(line)
	}
	p.context.Stroke()
}

func (p pixels) fill(polygons [][]r2.Vec, c color.RGBA) {
	p.context.SetColor(c)
	for _, polygon := range polygons {
		p.addPath(polygon)
		p.context.ClosePath()
	}
	p.context.Fill()
}

// write fills the glyphs' outlines, which keeps turned text as sharp as level text.
func (p pixels) write(t lettering) {
	c := p.context
	c.Push()
	defer c.Pop()
	c.Translate(t.at.X*p.scale, t.at.Y*p.scale)
	if t.upwards {
		c.Rotate(-math.Pi / 2)
	}
	c.Scale(t.size*p.scale, t.size*p.scale)
	start := -t.anchor * t.text.width()
	for _, s := range t.text.spans() {
		size, drop := s.metrics()
		at := r2.Vec{X: start + s.start, Y: drop}
		for _, r := range s.available(s.text) {
			index, advance := s.glyph(r)
			p.addGlyph(s.font(), index, at, size/fontUnits)
			at.X += advance * size
		}
	}
	c.SetColor(t.color)
	c.Fill()
}

func (p pixels) addGlyph(f *sfnt.Font, index sfnt.GlyphIndex, at r2.Vec, scale float64) {
	segments, err := f.LoadGlyph(nil, index, fontUnitsEm, nil)
	if err != nil {
		return
	}
	for _, s := range segments {
		point := func(i int) (x, y float64) {
			return at.X + float64(s.Args[i].X)*scale, at.Y + float64(s.Args[i].Y)*scale
		}
		x, y := point(0)
		switch s.Op { // TrueType has no cubic curves
		case sfnt.SegmentOpMoveTo:
			p.context.MoveTo(x, y)
		case sfnt.SegmentOpLineTo:
			p.context.LineTo(x, y)
		case sfnt.SegmentOpQuadTo:
			toX, toY := point(1)
			p.context.QuadraticTo(x, y, toX, toY)
		}
	}
}
