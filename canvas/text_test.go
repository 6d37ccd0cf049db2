package canvas

import (
	"strings"
	"testing"
)

func TestPlain(t *testing.T) {
	for _, c := range []struct{ text, unicode, ascii string }{
		{`[red]<&>$\`, `[red]<&>$\`, `[red]<&>$\`},
		{"a\x1b[2Jb\tc\r\n", "a�[2Jb c  ", "a?[2Jb c  "},
		{"\xff\u009b\u202eso\u00adft", "���soft", "???soft"},
		{"θ′ = −µ·x⁻¹² ≤ Ω", "θ′ = −µ·x⁻¹² ≤ Ω", "theta' = -mu*x^-12 <= Omega"},
		{"Lie\u0301nard 漢", "Liénard 漢", "Lienard ?"},
		{"ẋ ≠ 0", "ẋ ≠ 0", "x' =/= 0"},
	} {
		if got := Plain(c.text, false); got != c.unicode {
			t.Errorf("Plain(%q) = %q, want %q", c.text, got, c.unicode)
		}
		if got := Plain(c.text, true); got != c.ascii {
			t.Errorf("in ASCII, Plain(%q) = %q, want %q", c.text, got, c.ascii)
		}
	}
}

// transcript writes italics as <x>, superscripts as ^{x} and subscripts as _{x}, and thin spaces as ~.
func transcript(t richText) string {
	var b strings.Builder
	for _, s := range t.spans() {
		text := strings.ReplaceAll(s.text, thinSpace, "~")
		if s.italic {
			text = "<" + text + ">"
		}
		if s.level != baseline {
			text = map[level]string{superscript: "^", subscript: "_"}[s.level] + "{" + text + "}"
		}
		b.WriteString(text)
	}
	return b.String()
}

func TestTypeset(t *testing.T) {
	for text, want := range map[string]string{
		"y' = mu*(1 - x^2)*y - x": "<y>′ = <μ>(1 − <x>^{2})<y> − <x>",
		"dy/dx = -2*sin(theta)":   "<dy>/<dx> = −2~sin(<θ>)",
		"g_Na*k2 + 1e-6":          "<g>_{Na}<k>_{2} + 10^{−6}",
		"2.5e+04*sqrt(x)":         "2.5×10^{4}~√(<x>)",
		"x^(1/2) + x^-1/2":        "<x>^{1/2} + <x>^{−1}/2",
		"x=-y-1":                  "<x> = −<y> − 1",
		"spectral-21, DF-SANE":    "spectral-21, DF-SANE",
		"prey*rate":               "prey~·~rate",
		"a semi-stable cycle":     "a semi-stable cycle",
		"Newton's x*":             "Newton's <x>*",

		// Where the usual shorthand would change the meaning, it is not used.
		"a/b*c":         "<a>/<b>~·~<c>",
		"1/-b*c":        "1/−<b>~·~<c>",
		"1/(1+x)*y":     "1/(1 + <x>)~·~<y>",
		"2*3*x*4":       "2~·~3<x>~·~4",
		"x/2e3 + 1e3^2": "<x>/2e3 + 1e3^{2}",
		"2^3^2":         "2^3^2",
		"x^(2)^3":       "<x>^(2)^3",
		"x^sin(y)":      "<x>^sin(<y>)",
		"x^(2":          "<x>^(2",
		`[red] $\a$`:    `[red] $\<a>$`,
	} {
		if got := transcript(typeset(text)); got != want {
			t.Errorf("%s is set as %s, want %s", text, got, want)
		}
	}
}

func TestFontsHaveWhatFormulasNeed(t *testing.T) {
	for _, r := range "αβγδεζηθικλμνξοπρστυφχψωΓΔΘΛΣΦΩµϕϑ−′·×√…é" + thinSpace + hairSpace + "\u2002\u2003" {
		for _, f := range []face{{}, {italic: true}} {
			if index, _ := f.glyph(r); index == 0 {
				t.Errorf("no %q in %+v", r, f)
			}
		}
	}
}
