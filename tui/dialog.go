package tui

import (
	"image"
	"strconv"
)

// A notice is a dialog of text that scrolls, with any further commands.
type notice struct {
	app        *app
	title      string
	paragraphs []string
	choices    []command
	top        int
	overflows  bool
}

// tell shows a notice. Each choice closes it first.
func (a *app) tell(title string, paragraphs []string, choices ...command) {
	a.push(&notice{app: a, title: title, paragraphs: paragraphs, choices: choices})
}

func (n *notice) commands() []command {
	var commands []command
	for _, choice := range n.choices {
		run := choice.run
		choice.run = func() {
			n.app.dismiss(n)
			run()
		}
		commands = append(commands, choice)
	}
	back := backKeys + " Enter q n"
	return append(commands,
		command{keys: "Up Down", shown: "↑↓", bar: "Scroll", idle: !n.overflows, by: func(key int) { n.top += direction(key) }},
		command{keys: back, bar: "Back", run: func() { n.app.dismiss(n) }})
}

func (n *notice) draw(s *surface, area image.Rectangle) {
	width := dialogWidth(area, 72)
	var lines []string
	for _, paragraph := range n.paragraphs {
		lines = append(lines, s.wrap(paragraph, width)...)
	}
	inside := s.dialog(area, n.title, width, len(lines))
	n.overflows = len(lines) > inside.Dy()
	n.top = max(0, min(n.top, len(lines)-inside.Dy()))
	for _, line := range lines[n.top:] {
		inside = s.line(inside, line, plain)
	}
}

// A picker is a dialog that chooses one of up to nine items.
type picker struct {
	app    *app
	title  string
	items  []string
	list   list
	chosen func(index int)
}

func (p *picker) choose() {
	p.app.dismiss(p)
	p.chosen(p.list.index)
}

func (p *picker) commands() []command {
	return []command{
		{keys: "Up Down", shown: "↑↓", bar: "Select", by: func(key int) { p.list.move(direction(key), len(p.items)) }},
		{keys: "Enter", bar: "Choose", run: p.choose},
		{keys: "1 2 3 4 5 6 7 8 9", by: func(key int) {
			if key < len(p.items) {
				p.list.index = key
				p.choose()
			}
		}},
		{keys: backKeys, bar: "Back", run: func() { p.app.dismiss(p) }},
	}
}

func (p *picker) draw(s *surface, area image.Rectangle) {
	numbered := make([]string, len(p.items))
	for i, item := range p.items {
		numbered[i] = " " + strconv.Itoa(i+1) + "  " + item
	}
	p.list.draw(s, s.dialog(area, p.title, dialogWidth(area, 44), len(numbered)), numbered, p.choose)
}
