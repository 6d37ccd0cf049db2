package integrator

// A Field is the right-hand side of x' = f(t,x,y), y' = g(t,x,y).
// Only F is required. Every function must be safe for concurrent use,
// and gives NaN where the field is undefined.
type Field struct {
	F func(t, x, y float64) (dx, dy float64)

	// Jacobian gives the exact partial derivatives in x and y.
	// When it is nil, differences stand in.
	Jacobian func(t, x, y float64) Matrix

	// Bounds encloses the values of f and g over a box. An enclosure may be
	// too wide but never too narrow; it is NaN where the whole box is undefined.
	Bounds func(t, x, y Interval) (dx, dy Interval)

	// TimeDependent reports whether F uses t.
	TimeDependent bool
}

// A Matrix holds ∂f/∂x, ∂f/∂y in its first row and ∂g/∂x, ∂g/∂y in its second.
type Matrix = [2][2]float64

// An Interval holds a lower and an upper bound.
type Interval = [2]float64
