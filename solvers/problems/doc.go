// Package problems holds the test problems of the papers behind package solvers,
// each with its paper's start point and stopping rule.
//
//   - [Spectral]: the 50 systems of La Cruz's annex A (spectral.go, annex*.go).
//   - [HockSchittkowski]: constraint sets with fewer equations than unknowns.
//   - [Local]: the five problems of the truncated Newton paper.
//   - [Tunnel]: the 16 tunnelling experiments.
//
// The functions keep no state, so a problem may be solved from several goroutines at once.
package problems
