// Package canvas draws a [Scene], a picture in world coordinates, for a
// terminal or a file.
//
// [Draw] gives a [Grid] of braille or ASCII cells, and [Legend] explains its
// glyphs. [Raster] gives the pixels to lay over a Grid's plot in a terminal
// that shows images. [Encode] writes a finished figure as PNG, SVG, PDF or
// text. [Plain] makes users' text safe to show.
//
// Inside, style.go says how each [Role] looks in every medium; view.go,
// ticks.go and arrows.go hold the geometry that all renderers share; grid.go
// and cells*.go draw in cells; figure*.go, paint*.go and typeset.go draw on a
// surface, which png.go, svg.go and pdf.go implement.
//
// Every function may be called from several goroutines at once. None changes
// its Scene, and a Scene's Field is called only on the calling goroutine.
package canvas
