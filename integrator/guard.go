package integrator

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// finestPiece is the shortest share of a step that the guard looks at.
	finestPiece = 0x1p-50
	// A piece shorter than pointPiece is a single place, not a stretch.
	pointPiece = 0x1p-30
	// A defect counts as lasting defectWeight times its piece, up to longestDefect
	// of the step: strict for short pieces, and passing a sound step's own defect.
	defectWeight, longestDefect = 16, 1.0 / 32
	// longestCalmRun is more pieces than it takes to leave one feature and reach the next.
	longestCalmRun = 128
	// mostPieces bounds the work on one step.
	mostPieces = 2000
	// poleRatio is how far the field must rise above the step's speed at a pole.
	poleRatio = 100
)

// A finding says how much of the trial step can be trusted.
type finding struct {
	sound float64 // a share of the step, from its start
	pole  bool    // one lies just beyond
}

// guard looks for what the stages of the trial step missed. It walks the step
// in pieces small enough to be calm, and compares the path's slope with the
// field at the end of each. A feature too slight to matter, or one that cancels
// like the pole in sin(x)/x, leaves the step whole.
func (s *Stepper) guard(end r2.Vec) finding {
	a := s.trial
	bend := a.bend()
	if s.field.Calm(a.box(0, 1, s.p, end, bend)) {
		return finding{sound: 1}
	}
	finest := max(finestPiece, s.leastStep()/math.Abs(a.h))
	from, p, piece, least := 0.0, s.p, 0.5, finest
	for count, calmRun := 0, 0; from < 1 && count < mostPieces; count++ {
		to := min(from+piece, 1)
		q := a.at(to)
		t, x, y := a.box(from, to, p, q, bend)
		calm := s.field.Calm(t, x, y)
		// Close beside a switching line only tiny pieces are calm, so settle for less.
		slight := !calm && calmRun > longestCalmRun && s.slight(t, x, y, s.tolerance(q))
		calm = calm || slight
		if !calm && piece > least {
			piece = max(piece/4, least)
			continue
		}
		onPoint := !calm && piece < max(pointPiece, 2*finest)
		defect, tolerance := s.defect(to), s.tolerance(q)
		err := measure(a.damped(min(defectWeight*piece, longestDefect), defect), tolerance)
		switch {
		case piece < pointPiece && s.isPole(to, defect, tolerance):
			return finding{sound: from, pole: true}
		case (onPoint || slight) && err > 1:
			return finding{sound: to}
		case err > 1 || math.IsNaN(err) && !onPoint:
			return finding{sound: from}
		}
		// An orbit may run along a switching line, where no piece is calm
		// unless rounding shrinks it to a point.
		if calmRun++; !calm {
			calmRun, least = 0, 2*least
		} else if (q.X != p.X || end.X == s.p.X) && (q.Y != p.Y || end.Y == s.p.Y) {
			least = finest
		}
		from, p, piece = to, q, 2*piece
	}
	return finding{sound: from}
}

// box encloses the part of the arc between two fractions, whose points are p and q.
func (a *arc) box(from, to float64, p, q, bend r2.Vec) (t, x, y Interval) {
	sag := (to - from) * (to - from) / 8
	span := func(u, v, margin float64) Interval { return Interval{lesser(u, v) - margin, greater(u, v) + margin} }
	return span(a.t0+from*a.h, a.t0+to*a.h, 0), span(p.X, q.X, sag*bend.X), span(p.Y, q.Y, sag*bend.Y)
}

// slight reports whether nothing in a box can deflect the orbit by a tolerance.
func (s *Stepper) slight(t, x, y Interval, tolerance r2.Vec) bool {
	return measure(r2.Scale(t[1]-t[0], s.spread(t, x, y)), tolerance) <= 1
}

// spread bounds how much the field varies over a box. It is NaN if that is unknown.
func (s *Stepper) spread(t, x, y Interval) r2.Vec {
	if s.field.Bounds == nil {
		return r2.Vec{X: math.NaN()}
	}
	dx, dy := s.field.Bounds(t, x, y)
	return r2.Vec{X: dx[1] - dx[0], Y: dy[1] - dy[0]}
}

// isPole reports whether a defect dwarfs the step's own speed, and fades on
// both sides as no jump does.
func (s *Stepper) isPole(fraction float64, defect, tolerance r2.Vec) bool {
	const aside = 0x1p-20
	a := s.trial
	size := measure(defect, tolerance)
	if !(size > poleRatio*(1+measure(a.c[1], tolerance))) {
		return false
	}
	from, to := fraction-aside, fraction+aside
	// A tall, thin pulse looks the same to samples, but has a bound.
	if finite(s.spread(a.box(from, to, a.at(from), a.at(to), a.bend()))) {
		return false
	}
	// The field must come back to something, or this is the edge of its domain.
	return size > poleRatio*measure(s.defect(to), tolerance) && size > poleRatio*measure(s.defect(from), tolerance)
}

// defect returns by how much the trial path's velocity exceeds the field, at a
// fraction of the step, times the step.
func (s *Stepper) defect(fraction float64) r2.Vec {
	a := s.trial
	p, velocity := a.c[a.degree], r2.Vec{}
	for i := a.degree - 1; i >= 0; i-- {
		p, velocity = along(a.c[i], fraction, p), along(p, fraction, velocity)
	}
	return along(velocity, -a.h, s.eval(a.t0+fraction*a.h, p))
}

// damped returns the error that a defect causes over a share of the step.
func (a *arc) damped(share float64, defect r2.Vec) r2.Vec {
	e := r2.Scale(share, defect)
	if a.method != Radau {
		return e
	}
	m, h := &a.damping, share*a.h
	xx, xy, yx, yy := 1-h*m[0][0], -h*m[0][1], -h*m[1][0], 1-h*m[1][1]
	return r2.Scale(1/(xx*yy-xy*yx), r2.Vec{X: yy*e.X - xy*e.Y, Y: xx*e.Y - yx*e.X})
}

// bend bounds the second derivative of each coordinate along the arc.
func (a *arc) bend() r2.Vec {
	var sum r2.Vec
	for k := 2; k <= a.degree; k++ {
		sum = along(sum, float64(k*(k-1)), absolute(a.c[k]))
	}
	return sum
}

// shorten keeps the first share of the arc, or the least more that the clock can show.
func (a *arc) shorten(share float64) {
	if a.end = a.t0 + share*a.h; a.end == a.t0 {
		a.end = math.Nextafter(a.t0, math.Copysign(math.Inf(1), a.h))
	}
	h := a.end - a.t0
	for k, power := 1, h/a.h; k <= a.degree; k, power = k+1, power*h/a.h {
		a.c[k] = r2.Scale(power, a.c[k])
	}
	a.h = h
}
