// Rf explores the phase plane of x' = f(x,y), y' = g(x,y) in a terminal.
package main

import (
	"os"

	"rf/internal/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr))
}
