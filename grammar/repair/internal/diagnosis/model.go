package diagnosis

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A model answers questions about a grammar's labels and symbols, and keeps the
// answers. Patterns go by their index, and lists of them are sorted.
type model struct {
	*states.Table
	rows []states.RowState

	symbols []*symbol
	labels  [][shapeCount]*label // by the prefix that opens a node
	sound   map[labelState]bool
	extras  map[states.Sym]bool
}

func newModel(table *states.Table) *model {
	return &model{
		extras:  extrasOf(table.Program),
		Table:   table,
		rows:    table.RowStates(),
		symbols: make([]*symbol, len(table.Symbols)),
		sound:   map[labelState]bool{},
	}
}

// A symbol is what can be at the root of the trees of a states.Sym.
type symbol struct {
	patterns []int32
	literals []string // the labels of those that are terminals
	isKey    bool     // it is a member of a record
	isField  bool     // it is a field in tree-sitter's notation

	operators    []states.Sym // that it becomes by unit rules
	shapes       []states.Sym // if there are any: what it becomes by their first shapes too
	hasCondition bool         // one of them has no shape, so any label may do
}

func (m *model) symbol(sym states.Sym) *symbol {
	if m.symbols[sym] != nil {
		return m.symbols[sym]
	}
	s := new(symbol)
	for _, alternative := range m.Alternatives(sym) {
		s.patterns = append(s.patterns, m.Symbols[alternative].OwnPatterns()...)
		if m.Symbols[alternative].Operator() != nil {
			s.operators = append(s.operators, alternative)
		}
	}
	slices.Sort(s.patterns)
	roots := slices.Clip(s.patterns)
	if s.operators != nil {
		shapes, conditions := m.shapesOf(sym)
		s.shapes = shapes
		s.hasCondition = len(conditions) > 0
		for _, shape := range shapes {
			roots = append(roots, m.Symbols[shape].OwnPatterns()...)
		}
	}
	for _, p := range roots {
		t := m.Patterns[p].Term
		s.isKey = s.isKey || t.Construct.IsKey()
		s.isField = s.isField || isField(t)
		if t.Op == grammar.Terminal {
			s.literals = append(s.literals, t.Name)
		}
	}
	slices.Sort(s.literals)
	s.literals = slices.Compact(s.literals)
	m.Budget.Spend(len(s.patterns))
	m.symbols[sym] = s
	return s
}

// A shape says whether a node has children, or could be given some.
type shape uint8

const (
	inner shape = iota
	leaf
	scalar // a leaf that its notation allows no children, such as a JSON string
	shapeCount
)

type labelKey struct {
	open  states.Prefix
	shape shape
}

// A label stands for the nodes whose label and shape the same patterns allow.
type label struct {
	patterns []int32
	// checking are the patterns that leave nothing to _, or all if there are none.
	checking  []int32
	isKnown   bool // a rule names it or has an expression for it, and not only as ... does
	isLiteral bool // a rule names it
	legal     map[states.Sym][]int32
	children  map[states.Sym]int // the result of childrenOf
	familiar  map[*label]bool    // results of isFamiliar, by child

	// Along a list the same is asked over and over, so the last answers are at hand.
	lastSym    states.Sym
	lastLegal  []int32
	soundState states.State
}

func (e *examination) shapeOf(n tree.Node) shape {
	switch {
	case e.tree.Size(n) > 1:
		return inner
	case e.isData && !e.tree.IsRecord(n) && !e.tree.IsList(n):
		return scalar
	}
	return leaf
}

func (e *examination) labelOf(n tree.Node) *label {
	key := labelKey{e.OpenNode(e.tree, n), e.shapeOf(n)}
	if int(key.open) >= len(e.labels) {
		e.labels = append(e.labels, make([][shapeCount]*label, int(key.open)+1-len(e.labels))...)
	}
	known := &e.labels[key.open][key.shape]
	if *known == nil {
		*known = e.newLabel(key)
	}
	return *known
}

func (m *model) newLabel(key labelKey) *label {
	l := &label{lastSym: anywhere, legal: map[states.Sym][]int32{}, familiar: map[*label]bool{}}
	allowsLeaf := map[*states.Pattern]bool{}
	for pattern := range m.Matched(key.open) {
		allowsLeaf[pattern] = true
	}
	for _, p := range m.PatternsIn(key.open) {
		t := m.Patterns[p].Term
		isLeafPattern := len(t.Args) == 0 && (t.Op == grammar.Regexp || t.Construct.IsLeafType())
		// The engine has a pattern of its own for ..P, with any label.
		isSearch := len(t.Args) == 3 && t.Args[1].Op == grammar.Below && t.Name == grammar.AnyLabel
		if isSearch || key.shape == inner && isLeafPattern || key.shape == scalar && !allowsLeaf[&m.Patterns[p]] {
			continue
		}
		l.patterns = append(l.patterns, p)
		l.isKnown = l.isKnown || t.Construct != grammar.OtherKey
		l.isLiteral = l.isLiteral || t.Op == grammar.Terminal
		if !holdsWildcard(t) {
			l.checking = append(l.checking, p)
		}
	}
	if l.checking == nil {
		l.checking = l.patterns
	}
	m.Budget.Spend(len(l.patterns))
	return l
}

// holdsWildcard reports whether t leaves some node unchecked, other than those
// that all records ignore.
func holdsWildcard(t *grammar.Term) bool {
	return t.Op == grammar.Any || t.Op == grammar.Not || t.Op == grammar.Below || slices.ContainsFunc(t.Args, func(arg *grammar.Term) bool {
		return arg.Construct != grammar.IgnoredKey && holdsWildcard(arg)
	})
}

// legalPatterns returns the patterns of sym that allow the label.
func (m *model) legalPatterns(l *label, sym states.Sym) []int32 {
	if l.lastSym != sym {
		l.lastSym = sym
		l.lastLegal = m.lookUpLegal(l, sym)
	}
	return l.lastLegal
}

func (m *model) lookUpLegal(l *label, sym states.Sym) []int32 {
	patterns, ok := l.legal[sym]
	if ok {
		return patterns
	}
	few, many := l.patterns, m.symbol(sym).patterns
	if len(many) < len(few) {
		few, many = many, few
	}
	for _, p := range few {
		if contains(many, p) {
			patterns = append(patterns, p)
		}
	}
	m.Budget.Spend(len(few))
	l.legal[sym] = patterns
	return patterns
}

func contains(patterns []int32, p int32) bool {
	_, ok := slices.BinarySearch(patterns, p)
	return ok
}

type labelState struct {
	label *label
	state states.State
}

// isSound reports whether a subtree is right in itself, wherever it may belong.
func (m *model) isSound(l *label, state states.State) bool {
	if state == states.Dead {
		return false
	}
	if state == l.soundState {
		return true
	}
	key := labelState{l, state}
	sound, ok := m.sound[key]
	if !ok {
		sound = slices.ContainsFunc(l.checking, func(p int32) bool { return m.Has(state, m.Patterns[p].Left) })
		m.sound[key] = sound
	}
	if sound {
		l.soundState = state
	}
	return sound
}

// choicesOf returns every child that a pattern names, from left to right.
func (m *model) choicesOf(pattern int32) (choices []Choice) {
	from, to := m.Patterns[pattern].RowRange()
	for _, state := range slices.Backward(m.rows[from:to]) {
		if state.Op == childnfa.Read && !state.Void {
			choices = append(choices, Choice{state.Sym, state.Term})
		}
	}
	return choices
}

// isFamiliar reports whether some rule for a parent's label allows a child's.
func (m *model) isFamiliar(child, parent *label) bool {
	familiar, ok := parent.familiar[child]
	if ok {
		return familiar
	}
	for sym := range m.childrenOf(parent) {
		familiar = m.isLegal(child, sym) || familiar
	}
	parent.familiar[child] = familiar
	return familiar
}

// childrenOf returns how often the patterns of a label name each symbol.
func (m *model) childrenOf(parent *label) map[states.Sym]int {
	if parent.children == nil {
		parent.children = map[states.Sym]int{}
		for _, p := range parent.patterns {
			for _, choice := range m.choicesOf(p) {
				parent.children[choice.Sym]++
			}
		}
		m.Budget.Spend(len(parent.patterns))
	}
	return parent.children
}

func isField(t *grammar.Term) bool { return t.Op == grammar.Terminal && strings.HasSuffix(t.Name, ":") }

// isExtra reports whether sym may stand nearly anywhere, as a comment may. Such a
// thing is never what a person meant to write in the place of a mistake.
func (m *model) isExtra(sym states.Sym) bool { return m.extras[sym] }

// extrasOf returns the nonterminals that are repeated in most rules with children.
func extrasOf(p *states.Program) map[states.Sym]bool {
	const fewestRules = 5
	uses := map[string]int{}
	rules := 0
	for _, pattern := range p.Patterns {
		if pattern.Term != pattern.Rule.Right || len(pattern.Term.Args) == 0 {
			continue
		}
		rules++
		first := pattern.Term.Args[0]
		if first.Op == grammar.Star && first.Args[0].Op == grammar.Nonterminal && len(pattern.Term.Args) > 1 {
			uses[first.Args[0].Name]++
		}
	}
	extras := map[states.Sym]bool{}
	for name, count := range uses {
		if count >= fewestRules && 2*count > rules {
			extras[p.Goals(name)[0]] = true
		}
	}
	return extras
}
