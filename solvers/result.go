package solvers

// A System is a set of equations F(x) = 0.
type System struct {
	// F writes the residuals at x into f.
	F func(f, x []float64)

	// Jacobian, if not nil, writes ∂F_i/∂x_j into jac[i*len(x)+j].
	Jacobian func(jac, x []float64)

	// Equations is the number of residuals. Zero means one for each unknown.
	Equations int
}

// An Objective is a function to minimise.
type Objective struct {
	F func(x []float64) float64

	// Gradient, if not nil, writes the gradient at x into g.
	Gradient func(g, x []float64)
}

// Settings control a run. The zero value gives each method's defaults.
type Settings struct {
	// Tolerance is the Euclidean norm, of the residual or the gradient,
	// at or below which a run has converged.
	Tolerance float64

	MaxIterations  int
	MaxEvaluations int

	// Lower and Upper bound the box that tunnelling searches.
	Lower, Upper []float64

	// Seed fixes tunnelling's random choices.
	Seed uint64
}

// A Status says why a run stopped.
type Status string

// The reasons to stop.
const (
	Converged Status = "converged"
	OutOfWork Status = "work limit"
	Stalled   Status = "stalled"
	Breakdown Status = "breakdown"
	Undefined Status = "undefined"
	Cancelled Status = "cancelled"
	BadInput  Status = "bad input"
)

// A Result is where a run ended and how it got there.
type Result struct {
	Status Status
	Cause  string // a sentence on why it did not converge

	X     []float64
	Norm  float64 // of the residual, or of the gradient
	Value float64 // of the objective

	Iterations  int
	Evaluations int

	// History starts with the start point.
	History []Iterate
}

// An Iterate is one point on a run's way. X is kept for up to ten unknowns.
type Iterate struct {
	X     []float64
	Norm  float64
	Value float64
}
