// Package solvers solves F(x) = 0 and minimises functions, in any number of
// unknowns. Every method takes plain functions, a start point and [Settings],
// and returns a [Result] that says where it stopped, why, and how it got there.
//
// Each method has a file, whose comment gives its formula and its source:
//
//   - [Newton] and [Broyden] hold a matrix, and suit a few unknowns.
//   - [NewtonGMRES], [NewtonBiCGSTAB], [NewtonTFQMR] and [LimitedBroyden] need only F.
//   - [SANE], [SANEG], [SANEF] and [DFSANE] step along ±F and keep a few vectors.
//   - [IDFSANE] takes fewer equations than unknowns.
//   - [SpectralGradient], [NTGC] and [NTGCMod] find a local minimum. They share
//     descent.go, and confirm.go, which tells a minimum from a saddle or an asymptote.
//   - [TunnelClassic] and [TunnelExp] look for every global minimum in a box.
//
// What they share (input checks, counting, history, limits, cancellation) is in
// run.go, search.go and objective.go; confirmroot.go tells a root from an asymptote.
// The papers' test problems are in package problems.
//
// Runs share no state, so any number may go on at once. A run calls its
// functions from the caller's goroutine only, and never changes the start point.
package solvers
