package tui

import (
	"fmt"
	"image"
)

const helpKey = "?"

func (a *app) helpCommand() command {
	return command{keys: helpKey, bar: "Help", help: "these keys", run: func() { a.push(&help{app: a, listed: reachable(a.top().commands())}) }}
}

// help lists the keys of the view beneath it, in as many columns as fit.
type help struct {
	app         *app
	listed      []command
	page, pages int
}

func (h *help) commands() []command {
	return []command{
		{keys: "Space PgDn Right Down", bar: "More", idle: h.pages < 2, run: func() { h.page++ }},
		{keys: backKeys + " ? q Enter", bar: "Back", run: func() { h.app.dismiss(h) }},
	}
}

func (h *help) rows(headings bool) (rows []command) {
	for _, c := range h.listed {
		if c.group != "" && headings {
			rows = append(rows, command{group: c.group})
		}
		if c.help != "" {
			rows = append(rows, command{shown: c.label(), help: c.help})
		}
	}
	return rows
}

func (h *help) draw(s *surface, area image.Rectangle) {
	const columnWidth, keyWidth, mostColumns = 38, 13, 3
	height, columns := max(1, area.Dy()-2), max(1, min((area.Dx()-4)/columnWidth, mostColumns))
	rows := h.rows(true)
	if bare := h.rows(false); len(rows) > height*columns && len(bare) <= height*columns {
		rows = bare // one page is worth more than headings
	}
	columns = max(1, min(columns, (len(rows)+height-1)/height))
	h.pages = (len(rows) + height*columns - 1) / (height * columns)
	title := "Keys"
	if h.page %= h.pages; h.pages > 1 {
		title = fmt.Sprintf("Keys, page %d of %d", h.page+1, h.pages)
	} else {
		height = (len(rows) + columns - 1) / columns
	}
	inside := s.dialog(area, title, columns*columnWidth, height)
	rows = rows[h.page*height*columns:]
	for i, row := range rows[:min(len(rows), height*columns)] {
		corner := inside.Min.Add(image.Pt(i/height*columnWidth, i%height))
		place := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(columnWidth, 1))}.Intersect(inside)
		key, meaning := cutLeft(place, keyWidth)
		s.text(place, row.group, bold.Underline(true))
		s.text(key, row.shown, bold)
		s.text(meaning, row.help, plain)
	}
}
