//go:build !linux

package solvers

func newVector(n int) []float64 { return make([]float64, n) }
