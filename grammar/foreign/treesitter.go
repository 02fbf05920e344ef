package foreign

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// Tree-sitter's grammar.json describes strings, and only implies the trees. It is
// read in three steps: treesitter_json.go parses it, treesitter_expand.go finds
// the rows of children under each type of node, and this file writes the rules.

// mostSitterSize bounds all the rows of one file together.
const mostSitterSize = 10 * mostRowSize

// A sitterWriter turns the types of node that the start leads to into rules.
type sitterWriter struct {
	*expander
	reached      []*nodeType
	alternatives map[*nodeType][]*row
	names        map[*nodeType]string // of their nonterminals
}

func readSitter(r *reader, maxNesting int) {
	r.g.Kind = grammar.TreeGrammar
	schema := parseSitter(r, maxNesting)
	if schema == nil {
		return
	}
	w := &sitterWriter{
		expander:     newExpander(r, schema, maxNesting),
		alternatives: map[*nodeType][]*row{},
		names:        map[*nodeType]string{},
	}
	if !w.reach(w.root()) {
		return
	}
	slices.SortStableFunc(w.reached[1:], func(a, b *nodeType) int {
		return cmp.Compare(a.definition().Start, b.definition().Start)
	})
	w.chooseNames()
	for _, t := range w.reached {
		w.writeRules(t)
	}
	r.g.Start = []*grammar.Term{w.left(w.reached[0])}
}

// root returns the type of the root, which is a node even if its rule is hidden,
// and has room for extras even if it is a token.
func (w *sitterWriter) root() *nodeType {
	start := w.schema.start
	t := nodeType{label: start.name, labelSpan: start.nameSpan, content: start.body, rule: start}
	return w.intern(nodeKey{label: t.label, content: t.content}, t)
}

// definition returns the part of the schema that the rules of t stand for.
func (t *nodeType) definition() source.Span {
	switch {
	case t.rule != nil:
		return t.rule.span
	case t.content != nil:
		return t.content.span
	}
	return t.labelSpan
}

// isWrittenInPlace reports whether t is a leaf that has no rule in the schema.
func (t *nodeType) isWrittenInPlace() bool {
	return t.content == nil && t.members == nil && t.rule == nil
}

// reach finds the rows of the root, and of every type in them.
func (w *sitterWriter) reach(root *nodeType) (ok bool) {
	extra := w.extras()
	w.reached = []*nodeType{root}
	isReached := map[*nodeType]bool{root: true}
	size := 0
	for i := 0; i < len(w.reached); i++ {
		t := w.reached[i]
		w.alternatives[t] = w.rows(t, extra)
		var children []*row
		for _, r := range w.alternatives[t] {
			size += r.size
			children = r.appendAtoms(children)
		}
		if w.overflow || size > mostSitterSize {
			w.report(source.Errorf(t.labelSpan, source.Limit,
				"with its hidden rules written out, %s is too large or nested more than %d deep; "+
					"let some of those rules make nodes", reading.Brief(t.label), w.maxDepth))
			return false
		}
		for _, child := range children {
			if !isReached[child.node] && !child.node.isWrittenInPlace() {
				isReached[child.node] = true
				w.reached = append(w.reached, child.node)
			}
		}
	}
	return true
}

// rows returns a row for each rule of t: the children of a node, or one member of a choice.
func (w *sitterWriter) rows(t *nodeType, extra *row) []*row {
	switch {
	case t.members != nil:
		return t.members.args
	case t.content == nil:
		return []*row{w.empty()}
	}
	var rows []*row
	seen := map[int32]bool{}
	for _, option := range w.options(w.expand(t.content, context{})) {
		r := w.interleave(option, extra)
		if r.op != neverRow && !seen[r.id] {
			seen[r.id] = true
			rows = append(rows, r)
		}
	}
	return rows
}

// chooseNames gives each rule's nonterminal the rule's name. An alias gets its
// label if that is free, and otherwise says what it is an alias of. A long name
// would push all the rules to the right, so then it gets a number instead.
func (w *sitterWriter) chooseNames() {
	const longest = 26
	namer := grammar.NewNamer()
	isOwn := func(t *nodeType) bool { return t.rule != nil && t.rule.name == t.label }
	labels := map[string]int{}
	for _, t := range w.reached {
		labels[t.label]++
		if isOwn(t) {
			w.names[t] = namer.Fresh(t.label)
		}
	}
	for _, t := range w.reached {
		switch {
		case isOwn(t):
		case labels[t.label] > 1 && t.rule != nil && len(t.rule.name)+len(t.label) <= longest:
			w.names[t] = namer.Fresh(t.rule.name + "_as_" + t.label)
		default:
			w.names[t] = namer.Fresh(t.label)
		}
	}
}

func (w *sitterWriter) left(t *nodeType) *grammar.Term {
	if t.rule == nil {
		return located(grammar.Nonterminal, w.names[t], t.labelSpan)
	}
	return located(grammar.Nonterminal, w.names[t], t.rule.nameSpan)
}

func (w *sitterWriter) writeRules(t *nodeType) {
	left := w.left(t)
	whole := t.definition()
	if len(w.alternatives[t]) == 0 {
		// Its content never ends. The checks of a grammar say so of this rule.
		w.g.Rules = append(w.g.Rules, &grammar.Rule{Left: left, Right: left, Span: whole, Group: whole})
	}
	for _, r := range w.alternatives[t] {
		rule := &grammar.Rule{Left: left, Span: whole, Group: whole}
		if t.members != nil {
			rule.Right = w.nodeTerm(r)
			rule.Span = r.span
		} else {
			rule.Right = quoted(t.label, t.labelSpan, w.childTerms(r)...)
			rule.Right.Span = whole
		}
		w.g.Rules = append(w.g.Rules, rule)
	}
}

func (w *sitterWriter) childTerms(r *row) (terms []*grammar.Term) {
	if r.op == emptyRow {
		return nil
	}
	for _, part := range r.parts(sequenceRow) {
		terms = append(terms, w.term(part))
	}
	return terms
}

func (w *sitterWriter) term(r *row) *grammar.Term {
	switch r.op {
	case sequenceRow:
		return grammar.NewTerm(grammar.Sequence, "", w.childTerms(r)...)
	case optionalRow:
		return grammar.NewTerm(grammar.Optional, "", w.term(r.args[0]))
	case starRow:
		return grammar.NewTerm(grammar.Star, "", w.term(r.args[0]))
	case plusRow:
		return grammar.NewTerm(grammar.Plus, "", w.term(r.args[0]))
	}
	return w.choiceTerm(r.parts(choiceRow))
}

// choiceTerm offers each child bare and, if it has a field, under that field too:
// most trees are written without their fields.
func (w *sitterWriter) choiceTerm(options []*row) *grammar.Term {
	var fields []field
	var terms []*grammar.Term
	inField := map[string][]*grammar.Term{}
	isOffered := map[*nodeType]bool{}
	for _, option := range options {
		if option.op != childRow {
			terms = append(terms, w.term(option))
			continue
		}
		node := w.nodeTerm(option)
		if !isOffered[option.node] {
			isOffered[option.node] = true
			terms = append(terms, node)
		}
		name := option.field.name
		if name != "" && inField[name] == nil {
			fields = append(fields, option.field)
		}
		inField[name] = append(inField[name], node)
	}
	for _, f := range fields {
		terms = append(terms, quoted(f.name+":", f.span, grammar.NewChoice(inField[f.name]...)))
	}
	return grammar.NewChoice(terms...)
}

func (w *sitterWriter) nodeTerm(child *row) *grammar.Term {
	if child.node.isWrittenInPlace() {
		return quoted(child.node.label, child.span)
	}
	return located(grammar.Nonterminal, w.names[child.node], child.span)
}

// quoted returns a terminal that is printed in quotes, which sets a node's label
// apart from the nonterminal of the same name.
func quoted(label string, at source.Span, children ...*grammar.Term) *grammar.Term {
	t := located(grammar.Terminal, label, at)
	t.Quoted = true
	t.Args = children
	return t
}
