package tui

import (
	"context"
	"image"
	"slices"

	"rf/canvas"
	"rf/internal/export"
	"rf/internal/lab"
	"rf/internal/model"
	"rf/solvers"
)

// solverPanel runs one method on one task, and steps through its iterates.
type solverPanel struct {
	basePanel
	task    lab.Task
	inputs  []string
	system  *model.System
	problem error
	ready   *lab.Job
	method  list

	run   *lab.Run
	table [][]string
	steps list
	drawn *overlay // of the step in hand; nil until it is needed
	chart sceneView
}

func (e *explorer) openSolvers() {
	panel := &solverPanel{basePanel: basePanel{e: e}}
	panel.choose(lab.Tasks()[0])
	e.openPanel(panel)
}

func (*solverPanel) title() string        { return "Solvers" }
func (*solverPanel) aims() bool           { return true }
func (*solverPanel) width(screen int) int { return max(44, screen*2/5) }

func (v *solverPanel) clear() {
	v.job.stop()
	v.run, v.drawn = nil, nil
}

func (v *solverPanel) follow() {
	if v.system != v.e.p.System {
		v.clear()
		v.prepare()
	}
}

func (v *solverPanel) choose(task lab.Task) {
	v.task, v.inputs, v.method = task, nil, list{}
	for _, input := range task.Inputs {
		v.inputs = append(v.inputs, input.Default)
	}
	v.clear()
	v.prepare()
}

// prepare sets the task up for the plane as it is now, and reports whether it could.
func (v *solverPanel) prepare() bool {
	e := v.e
	v.system = e.p.System
	v.ready, v.problem = v.task.Prepare(lab.Plane{System: e.p.System, Window: e.p.Window, Crosshair: e.p.Start, PeriodGuess: e.periodGuess()}, v.inputs)
	return v.problem == nil
}

func (v *solverPanel) methods() []lab.Method {
	if v.problem != nil {
		return nil
	}
	return v.ready.Methods()
}

func (v *solverPanel) chosenMethod() lab.Method {
	methods := v.methods()
	return methods[min(v.method.index, len(methods)-1)]
}

func (v *solverPanel) commands() []command {
	noRun := v.run == nil
	return []command{
		{keys: "Enter", bar: "Run", help: "run the method", run: v.start},
		{keys: "Tab Shift-Tab", shown: "Tab", bar: "Method", help: "next method", by: v.changeMethod},
		{keys: "T", bar: "Task", help: "choose the task", run: v.askTask},
		{keys: "C", bar: "Compare", help: "compare all methods", run: v.compare},
		{keys: "< > PgUp PgDn", shown: "< >", bar: "Step", help: "step through iterates", idle: noRun, by: func(key int) {
			if !noRun {
				v.steps.move(direction(key), len(v.table)-1)
				v.drawn = nil
			}
		}},
		{keys: "E", bar: "Edit", help: "edit the task's inputs", idle: len(v.inputs) == 0, run: v.askInputs},
		v.e.saveChartCommand(!noRun, func() export.Subject { return export.Chart(lab.Chart(*v.run, v.steps.index)) }),
	}
}

// changeMethod runs the new method at once if the old one had been run.
func (v *solverPanel) changeMethod(key int) {
	rerun := v.run != nil || v.job.running()
	v.clear()
	if v.method.move(-direction(key), len(v.methods())); rerun {
		v.start()
	}
}

func (v *solverPanel) askTask() {
	tasks := lab.Tasks()
	p := &picker{app: v.e.app, title: "Task", chosen: func(index int) {
		v.choose(tasks[index])
		v.askInputs()
	}}
	for _, task := range tasks {
		p.items = append(p.items, task.Title)
	}
	p.list.index = slices.Index(p.items, v.task.Title)
	v.e.app.push(p)
}

func (v *solverPanel) askInputs() {
	if len(v.inputs) == 0 {
		return
	}
	f := &form{title: v.task.Title, overtype: true}
	for i, input := range v.task.Inputs {
		f.fields = append(f.fields, textField(input.Label, v.inputs[i], ""))
	}
	f.submit = func() error {
		for i, field := range f.fields {
			v.inputs[i] = field.text()
		}
		v.start()
		return v.problem
	}
	v.e.app.ask(f)
}

func (v *solverPanel) start() {
	if v.clear(); !v.prepare() {
		return
	}
	ready, method := v.ready, v.chosenMethod().Name
	v.e.say("")
	v.e.app.start(&v.job, func(ctx context.Context, _ deliverer) func() {
		run := ready.Run(ctx, method)
		header, rows := ready.Table(run, 36)
		return func() {
			v.run, v.table, v.steps = &run, append([][]string{header}, rows...), list{index: max(0, len(rows)-1)}
		}
	})
}

func (v *solverPanel) compare() {
	if v.clear(); v.prepare() {
		v.e.app.compareMethods(v.task.Title, v.ready, func(name string) {
			v.method.index = slices.IndexFunc(v.methods(), func(m lab.Method) bool { return m.Name == name })
			v.start()
		})
	}
}

func (v *solverPanel) overlay() overlay {
	if v.run == nil {
		return overlay{}
	}
	if v.drawn == nil {
		v.drawn = &overlay{}
		if scene, onPlane, ok := v.ready.Scene(*v.run, v.steps.index); ok && onPlane {
			v.drawn.curves, v.drawn.markers = scene.Curves, scene.Markers
		} else if ok {
			v.drawn.whole = &scene
		}
	}
	return *v.drawn
}

func (v *solverPanel) draw(s *surface, area image.Rectangle) {
	row, area := cutTop(area, 1)
	s.text(s.text(row, "Task   ", plain), v.task.Title, bold)
	s.onClick(row, v.askTask)
	if v.problem != nil {
		s.paragraph(skipRow(area), v.problem.Error(), alarm)
		return
	}
	method := v.chosenMethod()
	row, area = cutTop(area, 1)
	s.text(s.text(row, "Method ", plain), "‹ "+method.Name+" ›", bold)
	s.onClick(row, func() { v.changeMethod(0) })
	area = s.paragraph(area, method.Explanation, faint)
	switch {
	case v.run != nil:
		v.drawRun(s, area)
	case !v.job.running():
		s.paragraph(skipRow(area), "Enter runs it; Tab picks another method, T another task; C compares all methods.", plain)
	}
}

func (v *solverPanel) drawRun(s *surface, area image.Rectangle) {
	style := bold
	if v.run.Status != solvers.Converged {
		style = alarm
	}
	area = s.paragraph(area, v.run.Summary, style)
	if len(v.table) < 2 {
		return
	}
	table, chart := cutTop(area, min(len(v.table), max(4, area.Dy()*2/5)))
	step := v.steps.index
	v.steps.drawTable(s, table, v.table, func() { v.drawn = nil })
	v.chart.chart(s, chart, func() canvas.Scene { return lab.Chart(*v.run, step) })
}
