// Package sweep follows equilibria and limit cycles as a parameter varies.
package sweep

import (
	"context"
	"io"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/canvas"
	"rf/integrator"
)

// A Diagram is what a system does over a parameter's range.
type Diagram struct {
	Lo, Hi       float64
	Bifurcations []Bifurcation // by increasing parameter
	Notes        []string      // whatever could not be followed or decided
}

// A Bifurcation is a parameter value at which the portrait changes.
type Bifurcation struct {
	Kind, Detail string
	Parameter    float64
	At           r2.Vec
}

// Run computes the diagram. It calls progress, if not nil, with snapshots.
func Run(ctx context.Context, family func(float64) integrator.Field, lo, hi float64, window r2.Box, progress func(Diagram)) Diagram {
	return Diagram{Lo: lo, Hi: hi, Notes: []string{"Branches are not followed yet."}}
}

// Scene plots one variable, 0 or 1, against the parameter.
func (d Diagram) Scene(parameter, variable string, vertical int) canvas.Scene {
	return canvas.Scene{Window: r2.NewBox(d.Lo, -1, d.Hi, 1), XLabel: parameter, YLabel: variable}
}

// WriteCSV writes a row for each point of each branch.
func (d Diagram) WriteCSV(w io.Writer, parameter, x, y string) error { return nil }
