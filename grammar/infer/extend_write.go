package infer

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A termWriter makes the terms for the nodes that a plan describes.
//
// Nodes that are written out and look alike share one new rule, which is written
// for the last of them. No other of them is below that one, so the rule derives
// a tree. The next round widens it for the rest.
type termWriter struct {
	*plan
	*names
	likenesses map[tree.Node]likeness
	alike      map[likeness][]tree.Node // in preorder
	keysOfUses map[string][][]string    // for each tag, the keys of its first node with each use
	lefts      map[likeness]*grammar.Term
	unwritten  []likeness
	rules      []*grammar.Rule

	nonterminals map[string]bool
	ranks        map[string]int // of each terminal that is not in quotes; -1 if it has several
}

// A likeness is what the nodes that share a rule have in common.
type likeness struct {
	label string
	rank  int    // in a term
	keys  string // of a record without a tag
	use   int    // of a tag that has several
}

func newTermWriter(p *plan) *termWriter {
	w := &termWriter{
		plan:         p,
		names:        &names{grammar.NewNamer(p.g)},
		likenesses:   map[tree.Node]likeness{},
		alike:        map[likeness][]tree.Node{},
		keysOfUses:   map[string][][]string{},
		lefts:        map[likeness]*grammar.Term{},
		nonterminals: map[string]bool{},
		ranks:        map[string]int{},
	}
	for _, n := range slices.Compact(slices.Sorted(slices.Values(p.written))) {
		if p.tree.Size(n) > 1 && (!isData(p.tree) || !p.tree.IsMember(n)) {
			k := w.likenessOf(n)
			w.likenesses[n] = k
			w.alike[k] = append(w.alike[k], n)
		}
	}
	for t := range p.g.Names() {
		if t.Op == grammar.Nonterminal {
			w.nonterminals[t.Name] = true
		} else if t.Construct == grammar.Plain && !t.Quoted {
			w.noteRank(t.Name, len(t.Args))
		}
	}
	return w
}

// noteRank reports whether a terminal has no other rank.
func (w *termWriter) noteRank(name string, rank int) bool {
	known, isKnown := w.ranks[name]
	if isKnown && known != rank {
		rank = -1
	}
	w.ranks[name] = rank
	return rank >= 0
}

func (w *termWriter) likenessOf(n tree.Node) likeness {
	t := w.tree
	k := likeness{label: t.Label(n)}
	switch {
	case t.IsRecord(n) && !hasTag(t, n):
		for m := range t.Children(n) {
			k.keys += t.Label(m) + " "
		}
	case t.IsList(n):
		k.rank = -1
	case t.IsRecord(n) && t.Notation() != tree.XML:
		k.use = w.useOf(n)
	case !isData(t) && !slices.Contains([]tree.Notation{tree.Bracket, tree.TreeSitter, tree.Corpus}, t.Notation()):
		k.rank = t.Rank(n)
	}
	return k
}

// useOf numbers the uses of a tag that have no key in common.
func (w *termWriter) useOf(record tree.Node) int {
	tag := w.tree.Label(record)
	keys := w.ownKeys(record, slices.Collect(w.tree.Children(record)))
	for i, others := range w.keysOfUses[tag] {
		w.budget.Spend(1)
		isShared := func(key string) bool { return slices.Contains(others, key) }
		if len(keys) == 0 || len(others) == 0 || slices.ContainsFunc(keys, isShared) {
			return i
		}
	}
	w.keysOfUses[tag] = append(w.keysOfUses[tag], keys)
	return len(w.keysOfUses[tag]) - 1
}

func (w *termWriter) last(k likeness) tree.Node { return w.alike[k][len(w.alike[k])-1] }

// staysWithin reports whether all nodes of a likeness are among some nodes, or below such ones.
func (w *termWriter) staysWithin(k likeness, isAmong map[tree.Node]bool) bool {
	end := tree.Root
	for _, n := range w.alike[k] {
		if n >= end && !isAmong[n] {
			return false
		}
		end = max(end, w.tree.Next(n))
	}
	return true
}

// distinct returns the terms that differ in their text.
func distinct(terms []*grammar.Term) []*grammar.Term {
	var seen container.Interner[string]
	return slices.DeleteFunc(terms, func(t *grammar.Term) bool {
		_, isNew := seen.Intern(t.String())
		return !isNew
	})
}

// termsFor returns the terms for some nodes that are to stand beside a term, if any.
func (w *termWriter) termsFor(nodes []tree.Node, beside *grammar.Term) (terms []*grammar.Term) {
	listed := w.listedBeside(beside)
	for _, n := range nodes {
		terms = append(terms, w.termFor(n, listed > 0 && listed+len(nodes) <= mostListed, 0))
	}
	return distinct(terms)
}

// listedBeside counts the options of a term that spell their leaves out, or restrict them.
func (w *termWriter) listedBeside(t *grammar.Term) (count int) {
	if t == nil {
		return 0
	}
	for _, lead := range w.leadsOf(t) {
		if len(lead.Args) == 0 && (lead.Construct == grammar.StringLeaf || lead.Construct == grammar.Plain && lead.Op == grammar.Terminal) {
			count++
		}
	}
	return count
}

// alternativesFor is termsFor for the rules of a nonterminal, where a new node
// needs no nonterminal of its own unless it stands elsewhere too, as a treebank's
// phrases soon will.
func (w *termWriter) alternativesFor(nodes []tree.Node, left *grammar.Term) (terms []*grammar.Term) {
	isAmong := map[tree.Node]bool{}
	for _, n := range nodes {
		isAmong[n] = true
	}
	var others []tree.Node
	for _, n := range slices.Sorted(slices.Values(nodes)) {
		k, isWritten := w.likenesses[n]
		isNode := isWritten && !w.tree.IsList(n) && !w.tree.IsMember(n)
		mayStandHere := isNode && w.lefts[k] == nil && (w.tree.Notation() != tree.Bracket || n == tree.Root)
		switch {
		case mayStandHere && !w.private[left.Name] && n == w.alike[k][0] && w.staysWithin(k, isAmong):
			w.lefts[k] = left
			terms = append(terms, w.writeOut(w.last(k), 0))
		case !isWritten || w.lefts[k] != left:
			others = append(others, n)
		}
	}
	return distinct(append(terms, w.termsFor(others, left)...))
}

// deepestInPlace is how many lists and members are written inside each other.
const deepestInPlace = 6

// termFor returns the term for a node. If it is a leaf among listed ones, it is spelt out.
func (w *termWriter) termFor(n tree.Node, isListed bool, depth int) *grammar.Term {
	t := w.tree
	pattern := w.descriptions[n].pattern
	switch {
	case t.Size(n) == 1 && (pattern == nil || isListed && pattern.Op == grammar.Regexp):
		return w.leaf(n, isListed)
	case pattern != nil:
		return grammar.NewTerm(grammar.Nonterminal, pattern.rule.Left.Name)
	case isData(t) && t.IsMember(n), depth < deepestInPlace && (t.IsList(n) || t.IsMember(n) || t.IsRecord(n) && !hasTag(t, n)):
		return w.writeOut(n, depth+1)
	}
	k := w.likenesses[n]
	if w.lefts[k] == nil {
		w.lefts[k] = w.nonterminal(k.label)
		w.unwritten = append(w.unwritten, k)
	}
	return w.lefts[k]
}

func (w *termWriter) leaf(n tree.Node, isListed bool) *grammar.Term {
	t := w.tree
	label := t.Label(n)
	switch {
	case t.IsString(n) && isListed && !isProse(label) && (isData(t) || w.g.TellsStrings()):
		return exactString(label)
	case !isData(t):
		return w.plain(label)
	case t.IsString(n):
		return grammar.NewLeafType(grammar.StringLeaf)
	case t.IsList(n), t.IsRecord(n), scalarType(label) == grammar.Plain:
		return grammar.NewNonString(terminal(label))
	}
	return grammar.NewLeafType(scalarType(label))
}

// plain returns a terminal, in quotes unless it is sure to read back without a warning.
func (w *termWriter) plain(label string, children ...*grammar.Term) *grammar.Term {
	t := grammar.NewTerm(grammar.Terminal, label, children...)
	isLowerCase := label != "" && 'a' <= label[0] && label[0] <= 'z'
	t.Quoted = !isLowerCase || w.nonterminals[label] || !w.noteRank(label, len(children))
	return t
}

// writeOut returns the term for a node with children.
func (w *termWriter) writeOut(n tree.Node, depth int) *grammar.Term {
	t := w.tree
	var r grammar.Record
	for c := range t.Children(n) {
		isInOrder := len(r.Children) == 0 && (len(r.Members) == 0 || r.Members[len(r.Members)-1].Key < t.Label(c))
		switch {
		case w.isIgnored(n, c):
		case t.IsRecord(n) && t.IsMember(c) && isInOrder:
			r.Members = append(r.Members, grammar.Member{Key: t.Label(c), Value: w.termFor(c+1, false, depth), Span: t.Span(c)})
		default:
			r.Children = append(r.Children, w.termFor(c, false, depth))
		}
	}
	if t.IsList(n) || len(r.Children) > mostListed {
		r.Children = []*grammar.Term{quantified(grammar.NewChoice(distinct(r.Children)...), t.IsList(n), true)}
	}
	switch {
	case t.IsList(n):
		return grammar.NewList(r.Children...)
	case t.IsRecord(n):
		slices.SortFunc(r.Members, func(a, b grammar.Member) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
		r.Children = withRepeats(r.Children)
		return grammar.NewRecord(terminal(t.Label(n)), r)
	}
	return w.plain(t.Label(n), r.Children...)
}

// withRepeats writes a run of equal children as one with +.
func withRepeats(children []*grammar.Term) (row []*grammar.Term) {
	for i, child := range children {
		switch {
		case i == 0 || child.String() != children[i-1].String():
			row = append(row, child)
		case row[len(row)-1].Op != grammar.Plus:
			row[len(row)-1] = quantified(child, false, true)
		}
	}
	return row
}

// membersFor returns one member for each key among some member nodes.
func (w *termWriter) membersFor(nodes []tree.Node) (members []grammar.Member) {
	var keys container.Interner[string]
	var values [][]tree.Node
	for _, n := range nodes {
		i, isNew := keys.Intern(w.tree.Label(n))
		if isNew {
			values = append(values, nil)
		}
		values[i] = append(values[i], n+1)
	}
	for i, key := range keys.Keys() {
		members = append(members, grammar.Member{Key: key, Value: grammar.NewChoice(w.termsFor(values[i], nil)...)})
	}
	return members
}

// newRules returns the rules of the nonterminals that the terms so far have introduced.
func (w *termWriter) newRules() []*grammar.Rule {
	for i := 0; i < len(w.unwritten); i++ {
		k := w.unwritten[i]
		w.rules = append(w.rules, &grammar.Rule{Left: w.lefts[k], Right: w.writeOut(w.last(k), 0)})
	}
	return w.rules
}
