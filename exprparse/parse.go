package exprparse

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
)

// A Result is what [Scope.Parse] found.
type Result struct {
	Formulas    []Parsed // in the order given
	Definitions []Parsed // in the order defined
	Notes       []string // about readings that the writer may not expect
}

// A Parsed is a formula that has been understood.
type Parsed struct {
	Name    string // of a definition; a function's includes its arguments, as in f(u)
	Reading string // the formula with nothing left implicit
	Value   *Expr  // nil for a function
}

// Parse reads formulas, none of them empty, and checks all of the scope's definitions.
func (s *Scope) Parse(formulas ...Formula) (Result, error) {
	r := &reader{scope: s, trees: map[*definition]*tree{}, values: map[*definition]*Expr{}, open: map[*definition]bool{}, lacking: map[string]bool{}}
	var result Result
	for _, f := range formulas {
		t, err := r.parse(f, nil)
		if err != nil {
			return Result{}, err
		}
		value, err := r.build(t, nil)
		if err != nil {
			return Result{}, err
		}
		result.Formulas = append(result.Formulas, Parsed{Reading: spell(t.words), Value: value})
	}
	for _, d := range s.definitions {
		value, err := r.expand(d, slices.Repeat([]*Expr{standIn}, len(d.arguments)))
		if err != nil {
			return Result{}, err
		}
		p := Parsed{d.name, spell(r.trees[d].words), value}
		if len(d.arguments) > 0 {
			p.Name, p.Value = d.name+"("+strings.Join(d.arguments, ", ")+")", nil
		}
		result.Definitions = append(result.Definitions, p)
	}
	if r.missing != nil {
		return Result{}, r.explainMissing()
	}
	result.Notes = r.notes
	return result, nil
}

// A reader holds the state of one call of Parse.
type reader struct {
	scope      *Scope
	trees      map[*definition]*tree
	values     map[*definition]*Expr // of definitions without arguments
	open       map[*definition]bool  // being expanded
	operations int
	notes      []string
	lacking    map[string]bool
	missing    *Error // at the first name without a value
	hint       string // what that name may be a slip for
}

func (r *reader) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

// lack records a name without a value. Meant is what it may be a slip for, or "".
func (n *normaliser) lack(t token, meant string) {
	if n.missing == nil {
		n.missing, n.hint = n.line.errorf(t.at, ""), meant
	}
	key := Canonical(t.text)
	if !n.lacking[key] {
		n.lacking[key] = true
		n.missing.Missing = append(n.missing.Missing, t.text)
	}
}

func (r *reader) explainMissing() error {
	const mostListed = 8
	names := r.missing.Missing
	subject, object := names[0]+" has", "it one"
	if last := len(names) - 1; last >= mostListed {
		subject, object = fmt.Sprintf("%s and %d other names have", names[0], last), "each one"
	} else if last > 0 {
		subject, object = strings.Join(names[:last], ", ")+" and "+names[last]+" have", "each one"
	}
	r.missing.Message = fmt.Sprintf("%s no value; give %s, as in %s = 1", subject, object, names[0])
	if r.hint != "" {
		r.missing.Message += ", or did you mean " + r.hint + "?"
	}
	return r.missing
}

// A tree is expr's parse of a formula. Its identifiers are indices into words, so
// that a user's names never meet expr's keywords, nor long numbers its integers.
type tree struct {
	root  ast.Node
	words []word
	at    []int // the typed column of each byte that expr was given
	line  *line
}

func (t *tree) errorf(offset int, format string, args ...any) error {
	return t.line.errorf(t.at[min(max(offset, 0), len(t.at)-1)], format, args...)
}

func (t *tree) word(identifier ast.Node) word {
	i, _ := strconv.Atoi(identifier.(*ast.IdentifierNode).Value[1:])
	return t.words[i]
}

func (r *reader) parse(f Formula, arguments []string) (*tree, error) {
	n := normaliser{reader: r, line: f.line}
	for _, a := range arguments {
		n.arguments = append(n.arguments, Canonical(a))
	}
	if err := n.sequence(f.tokens); err != nil {
		return nil, err
	}
	t := &tree{words: n.words, line: f.line}
	var source strings.Builder
	for i, w := range n.words {
		if w.meaning != (meaning{}) {
			w.text = "w" + strconv.Itoa(i)
		}
		source.WriteString(w.text + " ")
		t.at = append(t.at, slices.Repeat([]int{w.at}, len(w.text)+1)...)
	}
	parsed, err := parser.ParseWithConfig(source.String(), &conf.Config{})
	if fault, ok := errors.AsType[*file.Error](err); ok {
		// The normaliser has refused every other mistake of syntax.
		if strings.ContainsAny(source.String(), "?:") {
			return nil, t.errorf(fault.From, "this cannot be read; a choice is written c ? a : b, or if(c, a, b)")
		}
		return nil, t.errorf(fault.From, "signs and powers are nested deeper than the limit of %d", parser.MaxNesting)
	} else if err != nil {
		return nil, err
	}
	t.root = parsed.Node
	return t, nil
}

// expand builds a definition's body, with the given values for its arguments.
func (r *reader) expand(d *definition, arguments []*Expr) (value *Expr, err error) {
	if r.values[d] != nil {
		return r.values[d], nil
	}
	if r.open[d] {
		return nil, d.body.Errorf("%s is defined in terms of itself", d.name)
	}
	if r.trees[d] == nil {
		if r.trees[d], err = r.parse(d.body, d.arguments); err != nil {
			return nil, err
		}
	}
	r.open[d] = true
	value, err = r.build(r.trees[d], arguments)
	r.open[d] = false
	if len(arguments) == 0 {
		r.values[d] = value
	}
	return value, err
}

func (r *reader) build(t *tree, arguments []*Expr) (*Expr, error) {
	b := builder{r, t, arguments, map[ast.Node]*Expr{}}
	return b.node(t.root)
}

// A builder turns a tree into an Expr, allowing only the nodes that formulas have.
type builder struct {
	*reader
	tree      *tree
	arguments []*Expr
	built     map[ast.Node]*Expr // a < b < c shares its middle node
}

func (b *builder) node(n ast.Node) (*Expr, error) {
	if e := b.built[n]; e != nil {
		return e, nil
	}
	if b.operations++; b.operations > maxOperations {
		return nil, b.tree.errorf(n.Location().From, "with their functions written out, the formulas pass the limit of %d operations", maxOperations)
	}
	e, err := b.operation(n)
	if err != nil {
		return nil, err
	}
	// Within a function the fault may lie in a branch that these arguments never take.
	if v, ok := e.Constant(); ok && (math.IsNaN(v) || math.IsInf(v, 0)) && len(b.arguments) == 0 {
		return nil, b.tree.errorf(n.Location().From, "this has no finite value")
	}
	b.built[n] = e
	return e, nil
}

func (b *builder) operation(n ast.Node) (*Expr, error) {
	var operands []*Expr
	for _, child := range children(n) {
		e, err := b.node(child)
		if err != nil {
			return nil, err
		}
		operands = append(operands, e)
	}
	switch n := n.(type) {
	case *ast.IdentifierNode:
		return b.named(b.tree.word(n), nil)
	case *ast.CallNode:
		return b.named(b.tree.word(n.Callee), operands)
	case *ast.UnaryNode:
		if n.Operator == "+" {
			return operands[0], nil
		}
		return apply(opNeg, operands[0]), nil
	case *ast.BinaryNode:
		return binary(n.Operator, operands[0], operands[1]), nil
	case *ast.ConditionalNode:
		return apply(opIf, operands...), nil
	}
	return nil, b.tree.errorf(n.Location().From, "this is not part of a formula")
}

func children(n ast.Node) []ast.Node {
	switch n := n.(type) {
	case *ast.CallNode:
		return n.Arguments
	case *ast.UnaryNode:
		return []ast.Node{n.Node}
	case *ast.BinaryNode:
		return []ast.Node{n.Left, n.Right}
	case *ast.ConditionalNode:
		return []ast.Node{n.Cond, n.Exp1, n.Exp2}
	}
	return nil
}

func (b *builder) named(w word, operands []*Expr) (*Expr, error) {
	switch {
	case w.builtin != nil:
		return w.builtin.build(operands), nil
	case w.definition != nil:
		return b.expand(w.definition, operands)
	case w.argument > 0:
		return b.arguments[w.argument-1], nil
	}
	return w.value, nil
}
