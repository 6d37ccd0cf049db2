package canvas

import "image"

// Raster draws the window alone.
func Raster(s Scene, width, height int, dark bool) *image.RGBA {
	return image.NewRGBA(image.Rect(0, 0, width, height))
}
