package formats

import (
	"errors"

	"rf/internal/portrait"
)

// EncodeODE is not written yet.
func EncodeODE(portrait.Document) ([]byte, error) {
	return nil, errors.New("export to .ode is not supported yet")
}
