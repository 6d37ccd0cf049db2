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
	// at or below which a run has converged. If it is zero, an equation solver asks
	// for 1e-10 and also for evidence of a root, which an asymptote cannot give.
	Tolerance float64

	MaxIterations  int
	MaxEvaluations int

	// Lower and Upper bound the box that tunnelling searches.
	Lower, Upper []float64

	// Seed fixes tunnelling's random choices.
	Seed uint64

	// Starts is how many tunnels must fail in a row before tunnelling stops.
	// The default is several hundred; the method's author used 4n+1.
	Starts int

	// CurvatureWeight is NTGCMod's b, between 0 and 2. The default is 0.5.
	CurvatureWeight float64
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
	NoMinimum Status = "no minimum" // the objective falls without end
)

// A Result is where a run ended and how it got there.
type Result struct {
	Status Status
	Cause  string // a sentence on why it did not converge

	X     []float64
	Norm  float64 // of the residual, or of the gradient
	Value float64 // of the objective

	Iterations  int
	Evaluations int // an equation solver leaves out the one at the start point, as the papers do

	// The rest of a minimiser's work.
	Gradients          int // not counting those inside Products
	Products           int // of the Hessian with a vector
	NegativeCurvatures int // inner iterations that ended on negative curvature
	Checks             int // those of the Evaluations spent on confirming a minimum or a root

	// Minima holds every point that a converged minimiser found at the level of Value.
	Minima [][]float64

	// Notes are sentences that qualify a minimiser's answer.
	Notes []string

	// History starts with the start point.
	History []Iterate
}

// An Iterate is one point on a run's way. X is kept for up to ten unknowns.
type Iterate struct {
	X     []float64
	Norm  float64
	Value float64
}
