// Package integrator follows the orbits of a planar field, in either
// direction of time, with error control, dense output and event location.
//
//	s := integrator.New(field, 0, start, 100, integrator.Settings{})
//	for s.Step() {
//		use(s.Time(), s.Point())
//	}
//	// s.Status() says why it ended.
//
// A Stepper belongs to one goroutine; any number of them may share a Field.
// Each call of Step does bounded work and allocates nothing.
package integrator
