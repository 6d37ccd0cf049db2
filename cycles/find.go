package cycles

import (
	"context"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"rf/integrator"
	"rf/solvers"
)

// Options guide Find and FindForced. The zero value is usable.
type Options struct {
	// Period is a guess, negative to shoot backward in time. Zero has it estimated.
	Period float64

	// Window is where to look first, and says what "nearest" means when the
	// axes have different units. If it is empty, the orbit suggests one.
	Window r2.Box

	// Solver solves the shooting equations. If it is nil, Broyden's method
	// does, and where that fails the return map's own answer is given.
	Solver func(context.Context, solvers.System, []float64, solvers.Settings) solvers.Result

	// AllFree holds neither coordinate: two equations in three unknowns.
	AllFree bool
}

// A Status says what the finder met.
type Status string

// Only Converged comes with a cycle.
const (
	Converged     Status = "converged"
	Equilibrium   Status = "equilibrium"
	ZeroPeriod    Status = "zero period"
	Center        Status = "center"
	NoReturn      Status = "no return"
	NoConvergence Status = "no convergence"
	Cancelled     Status = "cancelled"
	BadInput      Status = "bad input"
)

// A Result is the outcome of shooting.
type Result struct {
	Status      Status
	Message     string // why there is no cycle, or whatever else is worth saying
	Cycle       *Cycle
	History     []Shot // of the last run of the solver
	Evaluations int    // how many orbits were shot in all
}

// Find looks for the limit cycle that the guess leads to or, failing that, the
// one nearest the point. It shoots with the Runge-Kutta-England method, unless
// the orbit is stiff, and checks on a return map that what it hit is isolated.
func Find(ctx context.Context, f integrator.Field, from r2.Vec, o Options) Result {
	if f.TimeDependent {
		return Result{Status: BadInput, Message: "The field changes with time, so it has no limit cycles; a periodic orbit needs the period of the forcing."}
	}
	finder := finder{flow: newFlow(ctx, f, r2.Vec{}), from: from, options: o}
	finder.explore()
	result := finder.find()
	if result.Evaluations = finder.shots; ctx.Err() != nil {
		return Result{Status: Cancelled, Message: "The search was cancelled."}
	}
	return result
}

type finder struct {
	flow
	from    r2.Vec
	options Options
	shots   int

	scene          r2.Box // round what the orbit through the point visits
	fate           ending // of that orbit, forward
	finish, source r2.Vec // its ends, forward and backward
}

func (d *finder) find() Result {
	var guessed Result
	if d.options.Period != 0 {
		if guessed = d.attempt(d.from, d.options.Period); guessed.Status == Converged {
			return guessed
		}
	}
	target, near, doubts := d.nearest()
	if target == nil {
		result := d.explainNothing()
		if result.History = guessed.History; guessed.Status != "" && guessed.Status != NoConvergence && result.Status != Center {
			result.Status, result.Message = guessed.Status, guessed.Message
		}
		result.Message = sentences(result.Message, "No limit cycle was found nearby.", doubts)
		return result
	}
	result := d.aimAt(*target, near)
	if guessed.Status != "" && result.Status == Converged {
		result.Message = sentences(guessed.Message, "So the period was estimated instead.", result.Message)
	}
	return result
}

func sentences(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

// aimAt shoots for a cycle that a return map has shown: from the user's point
// and then, if that goes astray, from just beside the cycle's point near.
func (d *finder) aimAt(target Cycle, near r2.Vec) Result {
	const beside = 1e-3 // of the cycle's size
	period := target.Period
	if target.Stability == Unstable {
		period = -period
	}
	d.unit = target.Bounds.Size()
	offset := r2.Sub(d.from, near)
	closer := r2.Add(near, r2.Scale(min(1, beside/reach(offset, d.unit)), offset))
	var result Result
	for _, from := range []r2.Vec{d.from, closer} {
		if result = d.attempt(from, period); result.Cycle != nil && sameExtent(target.Bounds, result.Cycle.Bounds, beside) {
			return result
		}
	}
	if d.options.Solver == nil {
		return Result{Status: Converged, Cycle: &target, History: result.History, Message: "Shooting did not settle on this cycle, so its figures come from the return map alone."}
	}
	if result.Status == Converged {
		result.Message = sentences(result.Message, "There is another cycle nearer the starting point.")
	}
	return result
}

// attempt shoots once, and says what the solution of the shooting equations really is.
func (d *finder) attempt(from r2.Vec, period float64) Result {
	const negligible = 1e-4
	v := d.shoot(from, period, d.options)
	d.shots += v.shots
	result := Result{Status: NoConvergence, History: v.history, Message: sentences("The shooting did not converge.", asSentence(v.cause))}
	if !v.solved {
		return result
	}
	hit := v.last()
	extent := d.extent(hit.Point, hit.Period)
	switch {
	case math.Abs(hit.Period) < negligible*math.Abs(period):
		result.Status, result.Message = ZeroPeriod, "The shooting ended on a period of zero, with which every orbit closes."
	case reach(extent.Size(), d.unit) < negligible || extent.Empty():
		result.Status, result.Message = Equilibrium, fmt.Sprintf("The shooting ended on the equilibrium at %s, which is not a cycle.", describe(hit.Point, d.scene))
	default:
		d.identify(&result, hit, extent)
	}
	return result
}

func (d *finder) identify(result *Result, hit Shot, extent r2.Box) {
	const samePeriod = 1e-3 // loose, because shooting creeps toward a semi-stable cycle
	v := d.inspect(hit.Point, extent)
	least := math.Inf(1)
	for _, cycle := range v.cycles {
		laps := math.Round(math.Abs(hit.Period) / cycle.Period)
		distance := reach(r2.Sub(cycle.Point, hit.Point), d.unit)
		if distance < least && math.Abs(math.Abs(hit.Period)/(laps*cycle.Period)-1) < samePeriod {
			least, result.Status, result.Cycle, result.Message = distance, Converged, &cycle, ""
			if laps > 1 {
				result.Message = fmt.Sprintf("The shooting went %.0f times round the cycle; the period given is that of one turn.", laps)
			}
		}
	}
	switch {
	case result.Cycle != nil:
	case len(v.bands) > 0:
		result.Status, result.Message = Center, centreMessage
	default:
		result.Message = "The shooting ended on an orbit that nearly closes, but is not a limit cycle as far as can be told."
	}
}

const centreMessage = "The orbit is closed, but so are its neighbours, as round a center. It is not isolated, so it is not a limit cycle."

func asSentence(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + strings.TrimSuffix(text[1:], ".") + "."
}

// extent is the box round the orbit from a point over a time.
func (f flow) extent(from r2.Vec, time float64) r2.Box {
	box := r2.Box{Min: from, Max: from}
	stepper := f.stepper(from, time, rough, integrator.Auto)
	f.follow(stepper, func() { box = f.stretch(box, stepper) })
	return box
}

// explainNothing says what the orbit through the point does instead.
func (d *finder) explainNothing() Result {
	switch v := d.velocity(0, d.from); {
	case math.IsNaN(v.X - v.X + v.Y - v.Y):
		return Result{Status: NoReturn, Message: "The field is not defined at the starting point."}
	case v == r2.Vec{}:
		return Result{Status: Equilibrium, Message: "The starting point is an equilibrium."}
	case d.fate == rested || d.fate == stuck:
		return Result{Status: Equilibrium, Message: fmt.Sprintf("The orbit comes to rest near %s.", describe(d.finish, d.scene))}
	case d.fate == slid || d.fate == lost:
		return Result{Status: NoReturn, Message: fmt.Sprintf("The orbit could not be followed past %s.", describe(d.finish, d.scene))}
	case d.fate != circled:
		return Result{Status: NoReturn, Message: "The orbit does not come back."}
	case len(d.inspect(d.from, d.scene).bands) > 0:
		return Result{Status: Center, Message: centreMessage}
	}
	if rest, ok := d.settle(d.finish); ok && d.scene.Contains(rest) {
		return Result{Status: Equilibrium, Message: fmt.Sprintf("The orbit spirals round the equilibrium at %s without closing.", describe(rest, d.scene))}
	}
	return Result{Status: NoReturn, Message: "The orbit spirals without closing."}
}
