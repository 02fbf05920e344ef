package normal

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/rulecost"
)

// mark is what the label of a marked node starts with.
const mark = "^"

// Marking returns Kawaharada and Fujiyoshi's marking grammar for the
// Chomsky-like form of g. It derives the same trees, with a mark on each node
// that continues its parent's spine. A marked terminal is "^a", and since only
// a terminal can be quoted, a marked nonterminal is A'.
func Marking(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := Chomsky(b, g)
	if err != nil {
		return nil, err
	}
	m := &marker{namer: grammar.NewNamer(g), markedNames: map[string]string{}}
	var plain, marked []*grammar.Rule
	for _, r := range g.Rules {
		if err := requireNoMark(r); err != nil {
			return nil, err
		}
		for _, right := range m.unmarked(r) {
			plain = append(plain, withSides(r, r.Left, right))
			marked = append(marked, withSides(r, m.marked(r.Left), m.marked(right)))
		}
	}
	out := &grammar.Grammar{
		Kind:  grammar.TreeGrammar,
		Start: g.Start,
		Rules: slices.Concat(plain, marked, m.wildcardRules(rulecost.Given(g))),
	}
	return grammar.TrimWithin(b, out)
}

// withSides returns a rule with the cost and origin of r.
func withSides(r *grammar.Rule, left, right *grammar.Term) *grammar.Rule {
	return &grammar.Rule{Left: left, Right: right, Cost: r.Cost, HasCost: r.HasCost, Origin: r.Origin}
}

// A marker makes the marked version of each symbol.
type marker struct {
	namer       *grammar.Namer
	markedNames map[string]string // the marked name of each nonterminal
	wildcard    *grammar.Term     // derives every well-marked tree; nil until _ is met
}

// anyUnmarked matches the labels without a mark.
const anyUnmarked = `(?s:[^^].*)?`

// unmarked returns the right sides that r gives its unmarked nonterminal.
func (m *marker) unmarked(r *grammar.Rule) []*grammar.Term {
	switch t := r.Right; t.Op {
	case grammar.Nonterminal:
		return []*grammar.Term{grammar.NewTerm(t.Op, t.Name, m.marked(t.Args[0]))}
	case grammar.Any:
		return m.anyTree()
	}
	return []*grammar.Term{r.Right}
}

func (m *marker) anyTree() []*grammar.Term {
	if m.wildcard == nil {
		m.wildcard = grammar.NewTerm(grammar.Nonterminal, m.namer.Fresh("Tree"))
	}
	others := grammar.NewTerm(grammar.Star, "", m.wildcard)
	return []*grammar.Term{
		grammar.NewTerm(grammar.Regexp, anyUnmarked),
		grammar.NewTerm(grammar.Regexp, anyUnmarked, others, m.marked(m.wildcard), others),
	}
}

// wildcardRules are free in a grammar with costs, where each _ has a @cost.
func (m *marker) wildcardRules(free bool) []*grammar.Rule {
	if m.wildcard == nil {
		return nil
	}
	var plain, marked []*grammar.Rule
	for _, right := range m.anyTree() {
		plain = append(plain, &grammar.Rule{Left: m.wildcard, Right: right, HasCost: free})
		marked = append(marked, &grammar.Rule{Left: m.marked(m.wildcard), Right: m.marked(right), HasCost: free})
	}
	return append(plain, marked...)
}

// marked returns t with a mark on its root.
func (m *marker) marked(t *grammar.Term) *grammar.Term {
	switch t.Op {
	case grammar.Terminal:
		return relabelled(t, mark+t.Name)
	case grammar.Regexp:
		return relabelled(t, `\`+mark+"(?:"+strings.TrimPrefix(t.Name, "^")+")")
	}
	if m.markedNames[t.Name] == "" {
		m.markedNames[t.Name] = m.namer.Fresh(t.Name + "'")
	}
	return grammar.NewTerm(t.Op, m.markedNames[t.Name], t.Args...)
}

// relabelled returns a terminal or regular expression with another Name, which
// asks the same about being a string.
func relabelled(t *grammar.Term, name string) *grammar.Term {
	plain := &grammar.Term{Op: t.Op, Name: name, Quoted: t.Op == grammar.Terminal, Args: t.Args}
	switch {
	case !t.TellsStrings():
		return plain
	case t.Construct == grammar.StringLeaf:
		return grammar.NewString(plain)
	}
	return grammar.NewNonString(plain)
}

// requireNoMark refuses a rule whose labels could be taken for marked ones.
func requireNoMark(r *grammar.Rule) error {
	t := r.Right
	if t.Op == grammar.Terminal && strings.HasPrefix(t.Name, mark) || t.Op == grammar.Regexp && confusesMarks(t.Name) {
		return fmt.Errorf("marks cannot be told from labels, because the rule %s may give a label that starts with %s",
			r.Origin, mark)
	}
	return nil
}

// confusesMarks reports whether a regular expression could take a mark for the
// first character of a label, or has an anchor that a mark would come before.
func confusesMarks(expr string) bool {
	re, err := syntax.Parse(strings.TrimPrefix(expr, "^"), syntax.Perl)
	if err != nil {
		return true
	}
	prog, err := syntax.Compile(re.Simplify())
	if err != nil {
		return true
	}
	seen := map[uint32]bool{}
	for queue := []uint32{uint32(prog.Start)}; len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		switch inst := &prog.Inst[queue[0]]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			queue = append(queue, inst.Out, inst.Arg)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&(syntax.EmptyBeginText|syntax.EmptyBeginLine) != 0 {
				return true
			}
			queue = append(queue, inst.Out)
		case syntax.InstCapture, syntax.InstNop:
			queue = append(queue, inst.Out)
		default:
			if len(inst.Rune) > 0 && inst.MatchRune('^') {
				return true
			}
		}
	}
	return false
}
