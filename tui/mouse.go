package tui

import (
	"image"

	"github.com/rivo/tview"
)

// A hotspot is a part of the screen that answers the mouse. Views add theirs
// as they draw, so what is clicked is always what is seen.
type hotspot struct {
	area       image.Rectangle
	click      func(at image.Point)
	rightClick func(at image.Point)
	drag       func(from, to image.Point)
	wheel      func(at image.Point, notches int) // positive away from the user
}

// A press is a left button that is down.
type press struct {
	on      hotspot
	at      image.Point
	dragged bool
}

func (s *surface) onClick(area image.Rectangle, click func()) {
	s.hotspots = append(s.hotspots, hotspot{area: area, click: func(image.Point) { click() }})
}

// hotspotAt merges the hotspots at a point; later ones lie on top.
func (s *surface) hotspotAt(at image.Point) hotspot {
	var merged hotspot
	for _, spot := range s.hotspots {
		if !at.In(spot.area) {
			continue
		}
		if spot.click != nil {
			merged.click, merged.rightClick, merged.drag = spot.click, spot.rightClick, spot.drag
		}
		if spot.wheel != nil {
			merged.wheel = spot.wheel
		}
	}
	return merged
}

// mouse reports whether it did anything. It makes its own clicks out of downs
// and ups, because tview turns two quick clicks anywhere into a double click.
func (s *surface) mouse(action tview.MouseAction, at image.Point) bool {
	spot, held := s.hotspotAt(at), s.pressed
	switch {
	case action == tview.MouseLeftDown:
		s.pressed = &press{on: spot, at: at}
		return false
	case action == tview.MouseMove && held != nil && held.on.drag != nil:
		held.on.drag(held.at, at)
		held.at, held.dragged = at, true
	case action == tview.MouseLeftUp && held != nil:
		if s.pressed = nil; held.dragged || held.at != at || spot.click == nil {
			return false
		}
		spot.click(at)
	case action == tview.MouseRightDown && spot.rightClick != nil:
		spot.rightClick(at)
	case action == tview.MouseScrollUp && spot.wheel != nil:
		spot.wheel(at, 1)
	case action == tview.MouseScrollDown && spot.wheel != nil:
		spot.wheel(at, -1)
	default:
		return false
	}
	return true
}
