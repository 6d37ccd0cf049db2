package phase

import (
	"math"
	"testing"

	"rf/internal/cases"
)

func TestOrbitsSayWhyTheyEnd(t *testing.T) {
	for _, c := range [][3]string{
		{"y", "-sin(x)", Closed},
		{"y", "-x-y", ReachedEquilibrium},
		{"y", "-x-1e-6*y", SpiralsInward},
		{"y", "(1-x^2)*y-x", SettledOnCycle},
		{"-x^2-1e-8", "-y", BlewUp},
		{"x", "-y", LeftArea},
		{"-1", "sqrt(x)", LeftDomain},
		{"y", "-x-y+cos(t)", TimeUp},
	} {
		if got := Trace(t.Context(), field(t, c[0], c[1]), square(3), vec(1, 1), TraceOptions{}).End; got != c[2] {
			t.Errorf("%q: %s", c, got)
		}
	}
}

func TestNullclinesKeepDoubleZerosAndDropPoles(t *testing.T) {
	x, y := Nullclines(t.Context(), field(t, "(x+y)^2", "1/x"), square(1))
	if len(x) != 1 || len(y) != 0 {
		t.Fatalf("%d and %d branches, want 1 and 0", len(x), len(y))
	}
	for _, p := range x[0] {
		if math.Abs(p.X+p.Y) > 1e-5 {
			t.Fatalf("%v is off the line", p)
		}
	}
}

func TestReferenceEquilibria(t *testing.T) {
	for _, p := range cases.Portraits() {
		c := hardCase{window: p.Box()}
		for _, e := range p.Equilibria {
			c.want = append(c.want, expected{e.X, e.Y, e.Kind + "/" + e.Stability})
		}
		t.Run(p.Name, func(t *testing.T) { c.check(t, parse(t, p.Source())) })
	}
}
