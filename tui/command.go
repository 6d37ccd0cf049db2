package tui

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"
)

// A command is one row of the table that keys, the key bar and help all read.
type command struct {
	keys  string // names as keyName gives them, separated by spaces
	shown string // how the keys are written, if not as they are
	bar   string // a word for the key bar; without one it is not listed there
	help  string
	group string // starts a new heading in help

	run func()
	by  func(key int) // instead of run, when it matters which of the keys it was

	idle       bool // there is nothing for it to do now, so the key bar leaves it out
	keepsScene bool // it changes no drawn scene, so none needs rendering again
}

const (
	backKeys   = "Esc Alt-F9"
	keyBarRows = 2
)

// direction turns the index in a pair of keys such as "Up Down" into -1 or +1.
func direction(key int) int { return 2*(key%2) - 1 }

func keyName(event *tcell.EventKey) string {
	key, modifiers := event.Key(), event.Modifiers()
	name := tcell.KeyNames[key]
	switch {
	case key == tcell.KeyF57: // what xterm's terminfo calls Alt-F9
		return "Alt-F9"
	case key == tcell.KeyRune && event.Rune() == ' ':
		name = "Space"
	case key == tcell.KeyRune:
		name = string(event.Rune())
	case key == tcell.KeyBacktab:
		return "Shift-Tab"
	case strings.HasPrefix(name, "Ctrl-"):
		return name
	}
	switch {
	case modifiers&(tcell.ModAlt|tcell.ModMeta) != 0:
		return "Alt-" + name
	case modifiers&tcell.ModCtrl != 0:
		return "Ctrl-" + name
	case modifiers&tcell.ModShift != 0 && key != tcell.KeyRune:
		return "Shift-" + name
	}
	return name
}

// lookup returns the first command that has the key.
func lookup(commands []command, key string) (c command, index int, found bool) {
	for _, c := range commands {
		if index := slices.Index(strings.Fields(c.keys), key); index >= 0 {
			return c, index, true
		}
	}
	return command{}, 0, false
}

// reachable drops the commands whose first key an earlier command has taken.
func reachable(commands []command) []command {
	var list []command
	taken := map[string]bool{}
	for _, c := range commands {
		keys := strings.Fields(c.keys)
		if len(keys) == 0 || !taken[keys[0]] {
			list = append(list, c)
		}
		for _, key := range keys {
			taken[key] = true
		}
	}
	return list
}

func (c command) label() string { return cmp.Or(c.shown, c.keys) }

// barLabel is the first key, with an F-key's letter too where there is room.
func (c command) barLabel(roomy bool) string {
	keys := strings.Fields(c.keys)
	switch {
	case c.shown != "":
		return c.shown
	case roomy && len(keys) > 1 && len(keys[0]) > 1 && keys[0][0] == 'F':
		return keys[0] + "/" + keys[1]
	}
	return keys[0]
}

// drawKeyBar lists what works now, for as long as there is room. Help keeps its corner.
func (a *app) drawKeyBar(area image.Rectangle) {
	const roomyWidth = 120
	s, roomy := a.surface, area.Dx() >= roomyWidth
	gap := 1
	if roomy {
		gap = 2
	}
	size := func(c command) int { return s.width(c.barLabel(roomy) + " " + c.bar) }
	button := func(row image.Rectangle, c command) image.Rectangle {
		place, rest := cutLeft(row, size(c))
		s.text(s.text(place, c.barLabel(roomy), selected), " "+c.bar, plain)
		s.onClick(place, func() { a.perform(c, 0) })
		_, rest = cutLeft(rest, gap)
		return rest
	}
	commands := slices.DeleteFunc(reachable(a.top().commands()), func(c command) bool { return c.bar == "" || c.idle })
	upper, lower := cutTop(area, 1)
	if i := slices.IndexFunc(commands, func(c command) bool { return c.keys == helpKey }); i >= 0 {
		var corner image.Rectangle
		lower, corner = cutRight(lower, size(commands[i]))
		button(corner, commands[i])
		lower.Max.X--
		commands = slices.Delete(commands, i, i+1)
	}
	total := -gap
	for _, c := range commands {
		total += size(c) + gap
	}
	rows := []image.Rectangle{upper, lower}
	if total <= lower.Dx() {
		rows = rows[1:]
	}
	for _, row := range rows {
		for len(commands) > 0 && size(commands[0]) <= row.Dx() {
			row, commands = button(row, commands[0]), commands[1:]
		}
	}
}
