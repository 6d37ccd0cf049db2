package canvas

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

var square = r2.NewBox(-2, -2, 2, 2)

// circle runs anticlockwise in the world.
func circle(radius float64) []r2.Vec { return arc(r2.Vec{}, radius, 0, 1, 400) }

func segment(x0, y0, x1, y1 float64) []r2.Vec { return []r2.Vec{{X: x0, Y: y0}, {X: x1, Y: y1}} }

func rotation(x, y float64) (dx, dy float64) { return -y, x }

// spiral is an orbit of r' = r(1 - r²)/5, θ' = 1, in closed form.
func spiral(radius, angle float64, points int) []r2.Vec {
	const duration = 25
	orbit := make([]r2.Vec, points)
	for i := range orbit {
		t := duration * float64(i) / float64(points)
		r := 1 / math.Sqrt(1+(1/(radius*radius)-1)*math.Exp(-0.4*t))
		orbit[i] = r2.Vec{X: r * math.Cos(angle+t), Y: r * math.Sin(angle+t)}
	}
	return orbit
}

// portrait has a field, nullclines, a cycle, an equilibrium and so many orbits of 2000 points.
func portrait(orbits int) Scene {
	s := Scene{
		Window: square, Title: "A cycle", Caption: []string{"x' = -y + mu*x^2", "mu = 1"}, XLabel: "x", YLabel: "y", Field: rotation,
		Curves: []Curve{
			{Points: circle(1), Role: StableCycle, Legend: "stable cycle", Arrows: true},
			{Points: segment(-3, 0, 3, 0), Role: XNullcline, Legend: "x' = 0"},
			{Points: segment(0, -3, 0, 3), Role: YNullcline, Legend: "y' = 0"},
		},
		Markers: []Marker{{Role: UnstablePoint, Legend: "unstable focus"}},
	}
	for i := range orbits {
		s.Curves = append(s.Curves, Curve{Points: spiral(0.1+0.13*float64(i), float64(i), 2000), Legend: "orbit", Arrows: true})
	}
	return s
}

// halves shades the left of the window as region 0 and the right as region 1.
func halves() *Shading {
	s := &Shading{Columns: 8, Rows: 8, Legends: []string{"left", "right"}}
	for i := range s.Columns * s.Rows {
		s.Region = append(s.Region, i%s.Columns/4)
	}
	return s
}

const hostile = `[red]<b>&amp;$x_1$\(\n) ` + "\x1b[2J\x9b\u202e\x00"
