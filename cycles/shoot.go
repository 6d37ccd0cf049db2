package cycles

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
	"rf/solvers"
)

const (
	shotTolerance  = 1e-11 // of each integration
	missTolerance  = 1e-9  // of the scaled shooting equations
	mostIterations = 60
	mostShots      = 300

	// A solver that stalls this near a root has only met the noise of the integration.
	noisyMiss = 1e-6
)

// A Shot is one iterate of the shooting.
type Shot struct {
	Point  r2.Vec
	Period float64 // negative when shooting backward in time
	Norm   float64 // the distance by which the orbit misses its start
}

// A volley is one run of a solver on the shooting equations.
type volley struct {
	history []Shot
	shots   int
	solved  bool
	cause   string
}

func (v volley) last() Shot { return v.history[len(v.history)-1] }

// miss returns how far the orbit from a point ends from it, or NaN if it does not last the time.
func (f flow) miss(from r2.Vec, period float64) r2.Vec {
	miss, _ := f.costedMiss(from, period)
	return miss
}

func (f flow) costedMiss(from r2.Vec, period float64) (miss r2.Vec, evaluations int) {
	// Integrating x' = f(x) over [0, P] takes the very steps that x' = P f(x) takes over [0, 1].
	stepper := f.stepper(from, period, shotTolerance, integrator.AutoRKE)
	if !f.follow(stepper, nil) {
		return r2.Vec{X: math.NaN(), Y: math.NaN()}, stepper.Evaluations()
	}
	return r2.Sub(stepper.Point(), from), stepper.Evaluations()
}

// solve runs the solver on equations in scaled unknowns, which start at zero.
// aim turns unknowns into a shot, and residual scales its miss.
func (f flow) solve(o Options, unknowns int, aim func(u []float64) Shot, residual func(miss r2.Vec) r2.Vec) volley {
	var v volley
	ctx, giveUp := context.WithCancel(f.ctx)
	defer giveUp()
	work := 0
	misses := map[Shot]float64{}
	system := solvers.System{Equations: 2, F: func(out, u []float64) {
		v.shots++
		shot := aim(u)
		miss, evaluations := f.costedMiss(shot.Point, shot.Period)
		if work += evaluations; work > f.mostWork {
			giveUp()
		}
		misses[shot] = r2.Norm(miss)
		scaled := residual(miss)
		out[0], out[1] = scaled.X, scaled.Y
	}}
	var solver func(context.Context, solvers.System, []float64, solvers.Settings) solvers.Result = solvers.Broyden
	if o.Solver != nil {
		solver = o.Solver
	}
	result := solver(ctx, system, make([]float64, unknowns), solvers.Settings{Tolerance: missTolerance, MaxIterations: mostIterations, MaxEvaluations: mostShots})
	for _, iterate := range result.History {
		shot := aim(iterate.X)
		if shot.Norm = misses[shot]; !math.IsNaN(shot.Norm) {
			v.history = append(v.history, shot)
		}
	}
	v.solved = len(v.history) > 0 && (result.Status == solvers.Converged || result.Status == solvers.Stalled && result.Norm < noisyMiss)
	if v.cause = result.Cause; work > f.mostWork {
		v.cause = "the shots took too much work"
	}
	return v
}

// shoot is the thesis's method: one coordinate of the start is held, and the
// other and the period are found so that the orbit ends where it began.
func (f flow) shoot(from r2.Vec, period float64, o Options) volley {
	const longest = 10 // times the guess; a wild iterate must not integrate for ever
	v := f.velocity(0, from)
	// The held coordinate is the one that the flow changes faster, so that its line is a transversal section.
	free, held := r2.Vec{Y: f.unit.Y}, r2.Vec{X: f.unit.X}
	if heading := f.scaled(v); math.Abs(heading.Y) > math.Abs(heading.X) {
		free, held = held, free
	}
	unknowns := 2
	if o.AllFree {
		unknowns = 3
	}
	aim := func(u []float64) Shot {
		shot := Shot{Point: r2.Add(from, r2.Scale(u[0], free)), Period: period * (1 + u[1])}
		if o.AllFree {
			shot.Point = r2.Add(shot.Point, r2.Scale(u[2], held))
		}
		if math.Abs(u[1]) > longest {
			shot.Period = math.NaN()
		}
		return shot
	}
	// Splitting the miss along the section and along the flow makes the Jacobian
	// nearly the identity, in any units, which is what the spectral solvers need.
	along := r2.Scale(period, v)
	area := r2.Cross(free, along)
	return f.solve(o, unknowns, aim, func(miss r2.Vec) r2.Vec {
		return r2.Vec{X: -r2.Cross(miss, along) / area, Y: r2.Cross(free, miss) / area}
	})
}

// inspect looks for cycles close by an orbit that seems to close, on a short
// section across it. extent is roughly that of the orbit.
func (f flow) inspect(at r2.Vec, extent r2.Box) (v verdict) {
	const halfLength = 0.01 // of the extent
	f.unit = extent.Size()
	heading := r2.Unit(f.scaled(f.velocity(0, at)))
	across := r2.Vec{X: -heading.Y * halfLength * f.unit.X, Y: heading.X * halfLength * f.unit.Y}
	for _, span := range []r2.Vec{across, r2.Scale(-1, across)} { // only the one that starts inside can be gone round
		c := scan{ray: f.ray(r2.Sub(at, span), span, extent, nil)}
		if c.sampleAt(1, rough).returns() {
			c.run([]float64{0.7, 0.9, 1.1, 1.3})
			v.merge(c.verdict())
		}
	}
	return v
}
