package canvas

import (
	"cmp"
	"slices"
	"strings"
)

// A LegendEntry explains one kind of thing that [Draw] shows.
type LegendEntry struct {
	Sample string // a few cells that look like it
	Ink    Ink
	Text   string // already made Plain
}

// Legend returns the scene's legend, the most important entries first.
func Legend(s Scene, ascii bool) []LegendEntry {
	var entries []LegendEntry
	for _, k := range keys(s) {
		entry := LegendEntry{Text: shown(k.text, ascii)}
		switch k.kind {
		case curveKey:
			entry.Sample, entry.Ink = curveSample(k.role, ascii), k.role.curveStyle().ink
		case markerKey:
			style := k.role.markerStyle()
			entry.Sample, entry.Ink = string(style.pick(ascii)), style.ink
		case regionKey:
			style := styleOfRegion(k.region)
			entry.Sample, entry.Ink = strings.Repeat(string(style.pick(ascii)), 2), style.ink
		}
		entries = append(entries, entry)
	}
	return entries
}

// A key is a legend entry before it is given a look.
type key struct {
	text   string
	kind   keyKind
	role   Role
	region int
}

type keyKind int

const (
	curveKey keyKind = iota
	markerKey
	regionKey
)

// keys lists each Legend once: markers, then curves from the top down, then regions.
func keys(s Scene) []key {
	var all []key
	for _, m := range s.Markers {
		all = append(all, key{text: m.Legend, kind: markerKey, role: m.Role})
	}
	slices.SortStableFunc(all, func(a, b key) int { return int(a.role - b.role) })
	markers := len(all)
	for _, c := range s.Curves {
		if len(c.Points) > 0 {
			all = append(all, key{text: c.Legend, kind: curveKey, role: c.Role})
		}
	}
	slices.SortStableFunc(all[markers:], func(a, b key) int {
		return int(b.role.curveStyle().rank) - int(a.role.curveStyle().rank)
	})
	if s.Shading != nil {
		for region, text := range s.Shading.Legends {
			all = append(all, key{text: text, kind: regionKey, region: region})
		}
	}
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(all, func(k key) bool {
		repeated := seen[k.text]
		seen[k.text] = true
		return repeated
	})
}

// curveSample draws a short level stretch of a curve.
func curveSample(role Role, ascii bool) string {
	style := role.curveStyle()
	if ascii {
		return strings.Repeat(string(cmp.Or(style.ascii, '-')), 3)
	}
	pattern := cmp.Or(style.dots, ".")
	// The sample starts late enough in a long pattern to show its gaps.
	start := max(0, strings.IndexByte(pattern, ' ')-3)
	cells := make([]rune, clamp((len(pattern)-start+1)/2+1, 3, 6))
	for x := range len(cells) * dotsAcross {
		cells[x/dotsAcross] |= brailleBlank
		if pattern[(start+x)%len(pattern)] != ' ' {
			cells[x/dotsAcross] |= rune(dotBit(x, 1))
			if style.thick {
				cells[x/dotsAcross] |= rune(dotBit(x, 2))
			}
		}
	}
	switch {
	case style.tag != 0:
		cells[len(cells)-2] = style.tag
	case role == SelectedOrbit:
		cells[1] = hollowHeads[0]
	}
	return string(cells)
}
