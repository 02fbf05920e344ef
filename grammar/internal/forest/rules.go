package forest

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/tree"
)

// A ruleIndex finds the few rules that may apply at a node, among the thousands
// that one nonterminal of a treebank's grammar has. It is filled on demand.
type ruleIndex struct {
	nonterminals map[string]*nonterminal
	matchers     map[string]func(string) bool // by regular expression
	rows         map[*grammar.Term]*row
}

type nonterminal struct {
	rules []*grammar.Rule
	// labels has those of the roots of its trees, if few are known to be all.
	labels  []string
	byShape map[shape][]*grammar.Rule // nil until it is needed
}

// A shape is what a rule demands of the top of a subtree.
type shape struct {
	demands    demand
	label      string
	rank       int
	firstChild string // its label
}

type demand uint8

const (
	nothing demand = iota
	labelOnly
	labelAndRank
	firstChildToo
)

// fewLabels is under how many labels of its first child a rule may be listed.
const fewLabels = 4

func newRuleIndex(g *grammar.Grammar) *ruleIndex {
	x := &ruleIndex{
		nonterminals: map[string]*nonterminal{},
		matchers:     map[string]func(string) bool{},
		rows:         map[*grammar.Term]*row{},
	}
	for _, r := range g.Rules {
		a := x.nonterminal(r.Left.Name)
		a.rules = append(a.rules, r)
	}
	for _, a := range x.nonterminals {
		a.labels = rootLabels(a.rules)
	}
	return x
}

func (x *ruleIndex) nonterminal(name string) *nonterminal {
	if x.nonterminals[name] == nil {
		x.nonterminals[name] = &nonterminal{}
	}
	return x.nonterminals[name]
}

// rootLabels returns the terminals that the rules start with, or nil if these are
// many or a rule starts with anything else.
func rootLabels(rules []*grammar.Rule) (labels []string) {
	for _, r := range rules {
		if !slices.Contains(labels, r.Right.Name) {
			labels = append(labels, r.Right.Name)
		}
		if r.Right.Op != grammar.Terminal || len(labels) > fewLabels {
			return nil
		}
	}
	return labels
}

// labelsOf returns all that the root of a tree of t may have, or nil if that is not known.
func (x *ruleIndex) labelsOf(t *grammar.Term) []string {
	switch t.Op {
	case grammar.Terminal:
		return []string{t.Name}
	case grammar.Nonterminal:
		return x.nonterminal(t.Name).labels
	}
	return nil
}

// shapesOf returns shapes of which each tree of t has exactly one.
func (x *ruleIndex) shapesOf(t *grammar.Term) []shape {
	switch {
	case t.Op != grammar.Terminal:
		return []shape{{}}
	case slices.ContainsFunc(t.Args, (*grammar.Term).IsGroup):
		return []shape{{demands: labelOnly, label: t.Name}}
	case len(t.Args) == 0 || x.labelsOf(t.Args[0]) == nil:
		return []shape{{demands: labelAndRank, label: t.Name, rank: len(t.Args)}}
	}
	var shapes []shape
	for _, first := range x.labelsOf(t.Args[0]) {
		shapes = append(shapes, shape{firstChildToo, t.Name, len(t.Args), first})
	}
	return shapes
}

// candidates returns the rules of a that are worth trying at n.
func (x *ruleIndex) candidates(a *nonterminal, t *tree.Tree, n tree.Node) []*grammar.Rule {
	if a.byShape == nil {
		a.byShape = map[shape][]*grammar.Rule{}
		for _, r := range a.rules {
			for _, s := range x.shapesOf(r.Right) {
				a.byShape[s] = append(a.byShape[s], r)
			}
		}
	}
	label := t.Label(n)
	rank := t.Rank(n)
	var withChild []*grammar.Rule
	if rank > 0 {
		withChild = a.byShape[shape{firstChildToo, label, rank, t.Label(n + 1)}]
	}
	return slices.Concat(
		withChild,
		a.byShape[shape{demands: labelAndRank, label: label, rank: rank}],
		a.byShape[shape{demands: labelOnly, label: label}],
		a.byShape[shape{}],
	)
}

// mayMatch is false for most terms that do not derive the subtree at n. For a
// Terminal or Regexp it is exact about n itself.
func (x *ruleIndex) mayMatch(term *grammar.Term, t *tree.Tree, n tree.Node) bool {
	if term.Op == grammar.Nonterminal {
		labels := x.labelsOf(term)
		return labels == nil || slices.Contains(labels, t.Label(n))
	}
	if term.Op != grammar.Terminal && term.Op != grammar.Regexp {
		return true
	}
	if !x.fitsNode(term, t, n) {
		return false
	}
	child := n + 1
	for _, arg := range term.Args {
		if arg.IsGroup() {
			return true
		}
		if child == t.Next(n) || !x.mayMatch(arg, t, child) {
			return false
		}
		child = t.Next(child)
	}
	return child == t.Next(n)
}

// fitsNode reports whether a Terminal or Regexp matches n, whatever its children.
func (x *ruleIndex) fitsNode(term *grammar.Term, t *tree.Tree, n tree.Node) bool {
	switch {
	case t.IsString(n) && !term.MatchesStrings(), !t.IsString(n) && !term.MatchesNonStrings():
		return false
	case term.Op == grammar.Terminal:
		return term.Name == t.Label(n)
	}
	if x.matchers[term.Name] == nil {
		x.matchers[term.Name] = term.Matcher()
	}
	return x.matchers[term.Name](t.Label(n))
}

// A row is the automaton for the children of a terminal.
type row struct {
	nfa      childnfa.NFA
	start    int32
	closures *childnfa.Closures
}

func (x *ruleIndex) rowOf(t *grammar.Term) *row {
	r := x.rows[t]
	if r == nil {
		r = &row{}
		r.start = r.nfa.Add(t.Args)
		r.closures = childnfa.NewClosures(nil, r.nfa) // the chart pays for each move
		x.rows[t] = r
	}
	return r
}
