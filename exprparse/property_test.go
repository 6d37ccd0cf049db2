package exprparse_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/expr-lang/expr"
	"pgregory.net/rapid"

	"rf/exprparse"
)

// drawFormula gives text in expr's own syntax, with few brackets so that precedence matters.
func drawFormula(t *rapid.T, depth int, shapes []string) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"x", "y", "a", "x", "y", "2.0", "0.5", "3.0"}).Draw(t, "leaf")
	}
	parts := strings.Split(rapid.SampledFrom(shapes).Draw(t, "shape"), "_")
	text := parts[0]
	for _, part := range parts[1:] {
		text += drawFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth"), shapes) + part
	}
	return text
}

var (
	smoothShapes = []string{"_ + _", "_ - _", "_ * _", "(_) / (2.0 + cos(_))", "-(_)", "(_)^2.0", "sin(_)", "tanh(_)", "atan(_)", "sqrt(1.0 + (_)^2.0)", "exp(sin(_))", "(2.0 + sin(_))^cos(_)"}
	allShapes    = append([]string{"_ / _", "_ ^ _", "-_", "abs(_)", "max(_, _)", "min(_, _)", "floor(_)", "ceil(_)", "round(_)", "(_ < _ ? _ : _)", "(_ >= _ && _ != _ ? _ : _)"}, smoothShapes...)
)

const parameterA = 1.25

// parseOrSkip skips the formulas that hold a constant such as 1/0.
func parseOrSkip(t *rapid.T, text string) *exprparse.Expr {
	var scope exprparse.Scope
	for name, value := range map[string]*exprparse.Expr{"x": exprparse.Input(0), "y": exprparse.Input(1), "a": exprparse.Parameter(0)} {
		scope.Set(name, value)
	}
	statements, err := exprparse.Split([]string{"f = " + text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	result, err := scope.Parse(statements[0].Right)
	if err != nil && strings.Contains(err.Error(), "no finite value") {
		t.Skip()
	} else if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return result.Formulas[0].Value
}

func valueAt(e *exprparse.Expr, x, y float64) float64 {
	var out [1]float64
	exprparse.Compile(e).Bind([]float64{parameterA}).Eval(out[:], []float64{x, y})
	return out[0]
}

// drawPoint keeps off round numbers, where a last digit can decide a jump.
func drawPoint(t *rapid.T) (x, y float64) {
	step := rapid.IntRange(-20, 20)
	return float64(step.Draw(t, "x"))/10 + math.Pi/100, float64(step.Draw(t, "y"))/10 + math.E/100
}

func TestPrintThenParseGivesTheSameValues(t *testing.T) {
	names := map[string]string{"input0": "x", "input1": "y", "parameter0": "a"}
	rapid.Check(t, func(t *rapid.T) {
		e := parseOrSkip(t, drawFormula(t, 4, allShapes))
		printed := exprparse.Format(func(_ *exprparse.Expr, text string) string { return names[text] }, e)[0]
		x, y := drawPoint(t)
		got, want := valueAt(parseOrSkip(t, printed), x, y), valueAt(e, x, y)
		if strconv.FormatFloat(got, 'x', -1, 64) != strconv.FormatFloat(want, 'x', -1, 64) {
			t.Fatalf("%s is %g, not %g", printed, got, want)
		}
	})
}

func TestCompiledValuesAgreeWithExpr(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawFormula(t, 3, allShapes)
		x, y := drawPoint(t)
		got := valueAt(parseOrSkip(t, text), x, y)
		if math.IsNaN(got) || math.Abs(got) > 1e6 {
			t.Skip() // expr lets comparisons and powers hide NaN; we do not
		}
		want, err := expr.Eval(text, map[string]any{
			"x": x, "y": y, "a": parameterA, "sin": math.Sin, "cos": math.Cos, "tanh": math.Tanh, "atan": math.Atan, "sqrt": math.Sqrt, "exp": math.Exp,
		})
		if err != nil || !(math.Abs(got-want.(float64)) <= 1e-9*max(1, math.Abs(got))) {
			t.Fatalf("%s is %g, but expr gives %v, %v", text, got, want, err)
		}
	})
}

func TestDerivativesAgreeWithDifferences(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawFormula(t, 3, smoothShapes)
		e := parseOrSkip(t, text)
		x, y := drawPoint(t)
		const h = 1e-4
		change := func(h float64) float64 { return valueAt(e, x+h, y) - valueAt(e, x-h, y) }
		got, want := valueAt(e.Derivative(0), x, y), (8*change(h)-change(2*h))/(12*h)
		if !(math.Abs(got-want) <= 1e-7*max(1, math.Abs(want), math.Abs(valueAt(e, x, y)))) {
			t.Fatalf("%s has slope %g, but differences give %g", text, got, want)
		}
	})
}

func TestCaret(t *testing.T) {
	long := strings.Repeat("x", 100)
	for _, c := range []struct {
		fault exprparse.Error
		want  string
	}{
		{exprparse.Error{Text: "y' =\t\x1b[2J", Column: 5}, "y' = ?[2J\n     ^"},
		{exprparse.Error{Text: "２θ̇ $", Column: 4}, "２θ̇ $\n    ^"},
		{exprparse.Error{Text: long + "$" + long, Column: 100}, "..." + long[:36] + "$" + long[:35] + "...\n" + strings.Repeat(" ", 39) + "^"},
	} {
		if got := c.fault.Caret(); got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}
