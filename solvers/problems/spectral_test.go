package problems

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"rf/solvers"
)

type solver = func(context.Context, solvers.System, []float64, solvers.Settings) solvers.Result

func spectral(t testing.TB, number, n int) Equations {
	t.Helper()
	p, err := Spectral(number, n)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func residualNorm(p Equations, x []float64) float64 {
	f := make([]float64, len(x))
	p.System.F(f, x)
	return floats.Norm(f, 2)
}

// A printedRow is a row of one of La Cruz's tables. The norm has three digits at most.
type printedRow struct {
	number, n, iterations, evaluations int
	norm                               float64
}

func checkRows(t *testing.T, solve solver, rows []printedRow) {
	for _, want := range rows {
		p := spectral(t, want.number, want.n)
		r := solve(t.Context(), p.System, p.Start, p.Settings)
		norm := residualNorm(p, r.X)
		if r.Status != solvers.Converged || r.Iterations != want.iterations ||
			want.evaluations > 0 && r.Evaluations != want.evaluations || math.Abs(norm-want.norm) > 0.01*want.norm {
			t.Errorf("%s: %d/%d with |F| = %.3g, printed as %+v", r.Status, r.Iterations, r.Evaluations, norm, want)
		}
	}
}

func TestSANEGReproducesTable27(t *testing.T) {
	checkRows(t, solvers.SANEG, []printedRow{
		{1, 1000, 5, 10, 0.000152}, {6, 100, 35, 73, 0.00105}, {9, 100, 7, 14, 5.13e-5}, {15, 5000, 6, 12, 5.6e-7},
		{16, 500, 16, 33, 0.0002}, {21, 50000, 6, 12, 4.06e-5}, {22, 100, 64, 136, 1.75e-5},
		// These rows settle how a garbled function is read.
		{20, 500, 22, 46, 0.000124}, {32, 99, 5, 11, 7.81e-5},
		{43, 500, 7, 15, 0.000221}, {45, 500, 23, 51, 0.162},
	})
}

// The thesis counts these methods' evaluations in its own way, so only iterations and norms are compared.
func TestRivalsReproduceTheirTables(t *testing.T) {
	checkRows(t, solvers.NewtonGMRES, []printedRow{{1, 1000, 3, 0, 0.000295}, {4, 99, 14, 0, 5.19e-5}, {44, 100, 7, 0, 0.00116}, {49, 100, 5, 0, 0.00385}})
	checkRows(t, solvers.NewtonBiCGSTAB, []printedRow{{1, 1000, 4, 0, 0.000101}, {3, 100, 10, 0, 5.41e-5}, {9, 100, 4, 0, 7.56e-5}})
	checkRows(t, solvers.NewtonTFQMR, []printedRow{{1, 1000, 3, 0, 0.000285}, {3, 100, 10, 0, 5.05e-5}, {9, 100, 4, 0, 6.26e-5}})
	checkRows(t, solvers.LimitedBroyden, []printedRow{{1, 1000, 5, 0, 0.000283}, {9, 100, 6, 0, 9.47e-8}, {16, 500, 41, 0, 0.000163}})
}

// These are SciPy 1.10's df-sane, given the paper's η = |F(x₀)|/(1+k)².
func TestDFSANEAgreesWithSciPy(t *testing.T) {
	checkRows(t, solvers.DFSANE, []printedRow{{6, 100, 100, 130, 0.0010287}, {16, 500, 19, 21, 6.439e-5}})
}

func TestAnnexFunctionsVanishAtKnownRoots(t *testing.T) {
	const n = 60 // a multiple of every block size
	for number, root := range map[int][]float64{
		1: {1}, 2: {0}, 3: {0}, 6: {1}, 8: {1, 1, 0, 0}, 12: {0}, 14: {0}, 15: {0}, 17: {1}, 21: {0}, 22: {0},
		23: {math.Sqrt2, math.Sqrt2, 1}, 24: {1}, 27: {1}, 28: {1}, 30: {0}, 31: {0}, 35: {1}, 36: {1}, 37: {1},
		39: {5, 4}, 40: {0, 1, 1, 1}, 41: {1}, 46: {0},
	} {
		x := slices.Repeat(root, n)
		if norm := residualNorm(spectral(t, number, len(x)), x); norm > 1e-13 {
			t.Errorf("function %d is %g at %v", number, norm, root)
		}
	}
}

func TestEverySizeWorksOrIsRefused(t *testing.T) {
	for number := 1; number <= SpectralCount; number++ {
		spectral(t, number, 0)
		for n := 1; n <= 12; n++ {
			p, err := Spectral(number, n)
			if err == nil && (len(p.Start) != n || !(p.Settings.Tolerance < math.Inf(1))) {
				t.Errorf("function %d in %d unknowns is undefined at its start", number, n)
			}
		}
	}
	for _, c := range [][2]int{{0, 0}, {51, 0}, {1, 1}, {1, -5}, {6, 7}, {47, 10}, {9, 1e6}, {21, 1e9}} {
		if _, err := Spectral(c[0], c[1]); err == nil {
			t.Errorf("function %d in %d unknowns was not refused", c[0], c[1])
		}
	}
}

func TestAMillionUnknowns(t *testing.T) {
	p := spectral(t, 21, 1_000_000)
	for _, solve := range []solver{solvers.DFSANE, solvers.SANEG} {
		r := solve(t.Context(), p.System, p.Start, p.Settings)
		// The root is 0, and near it F(x) is x.
		if distance := floats.Norm(r.X, 2); r.Status != solvers.Converged || distance > 1.01*p.Settings.Tolerance {
			t.Errorf("%s, %g from the root", r.Status, distance)
		}
	}
}

func TestIDFSANEMeetsEveryConstraintSet(t *testing.T) {
	for _, number := range HockSchittkowskiNumbers() {
		p, err := HockSchittkowski(number)
		if err != nil {
			t.Fatal(err)
		}
		if r := solvers.IDFSANE(t.Context(), p.System, p.Start, p.Settings); r.Status != solvers.Converged || residualNorm(p, r.X) > 1e-6 {
			t.Errorf("%s: %s at %v", p.Name, r.Status, r.X)
		}
	}
}

// The optima that Hock and Schittkowski give must meet the constraints.
func TestConstraintSetsHoldAtTheirOptima(t *testing.T) {
	two := func(power float64) float64 { return math.Pow(2, power) }
	for number, x := range map[int][]float64{
		6: {1, 1}, 7: {0, math.Sqrt(3)}, 27: {-1, 1, 0}, 39: {1, 1, 0, 0},
		40: {two(-1.0 / 3), two(-0.5), two(-11.0 / 12), two(-0.25)},
		42: {2, 2, 0.6 * math.Sqrt2, 0.8 * math.Sqrt2},
		52: {-33.0 / 349, 11.0 / 349, 180.0 / 349, -158.0 / 349, 11.0 / 349},
		61: {5.32677, -2.118998, 3.210464},
		77: {1.166172, 1.182111, 1.380257, 1.506036, 0.61092},
		78: {-1.717143, 1.595709, 1.827247, -0.763643, -0.763643},
		79: {1.191127, 1.362603, 1.472818, 1.635017, 1.679081},
	} {
		if p, err := HockSchittkowski(number); err != nil || residualNorm(p, x) > 1e-4 {
			t.Errorf("set %d does not hold at %v (%v)", number, x, err)
		}
	}
}

func BenchmarkDFSANE(b *testing.B) {
	for _, n := range []int{1e5, 1e6, 1e7} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			p := spectral(b, 21, n)
			b.ReportAllocs()
			for b.Loop() {
				if r := solvers.DFSANE(b.Context(), p.System, p.Start, p.Settings); r.Status != solvers.Converged {
					b.Fatal(r.Cause)
				}
			}
		})
	}
}
