package infer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A subtree is one of the distinct subtrees of the samples.
type subtree struct {
	label    string
	form     form
	children []int32
	uses     int
	term     *grammar.Term
	depth    int // of term
}

// A form says how a node is written in a rule.
type form int32

const (
	plainForm form = iota
	stringForm
	nonStringForm // a leaf that must not be a string, or a list
	recordForm
	memberForm
)

// formOf keeps a string apart from another leaf with its label, if there are strings.
func formOf(t *tree.Tree, n tree.Node, tellsStrings bool) form {
	switch {
	case t.IsString(n):
		return stringForm
	case !isData(t) && (t.Size(n) > 1 || !tellsStrings):
		return plainForm
	case t.IsMember(n):
		return memberForm
	case t.IsRecord(n) && t.Size(n) > 1:
		return recordForm
	}
	return nonStringForm
}

// use counts one more place where s is written. A member has no rule of its
// own, so there its value is written too.
func (s *subtree) use(subtrees []*subtree) {
	s.uses++
	if s.form == memberForm && s.uses > 1 {
		subtrees[s.children[0]].uses++
	}
}

func hasStrings(s Sample) bool {
	for n := range tree.Node(s.Tree.Len()) {
		if s.Tree.IsString(n) {
			return true
		}
	}
	return isData(s.Tree)
}

// write returns the term for s, once its children have theirs.
func (s *subtree) write(subtrees []*subtree) *grammar.Term {
	t := terminal(s.label)
	var r grammar.Record
	for _, c := range s.children {
		child := subtrees[c]
		t.Args = append(t.Args, child.term)
		// A record cannot name a key twice.
		isInOrder := len(r.Members) == 0 || r.Members[len(r.Members)-1].Key < child.label
		if child.form == memberForm && isInOrder && len(r.Children) == 0 {
			r.Members = append(r.Members, grammar.Member{Key: child.label, Value: child.term.Args[0]})
		} else {
			r.Children = append(r.Children, child.term)
		}
	}
	switch s.form {
	case stringForm:
		return grammar.NewString(t)
	case nonStringForm:
		return grammar.NewNonString(t)
	case recordForm:
		return grammar.NewRecord(terminal(s.label), r)
	}
	return t
}

// deepestRule keeps a rule well within the limit on nesting.
const deepestRule = 16

// Exact returns a grammar that accepts the samples and nothing else. A subtree
// that occurs in several places is written once.
func Exact(b *budget.Budget, samples []Sample) (*grammar.Grammar, error) {
	if err := checkSamples(samples); err != nil {
		return nil, err
	}
	subtrees, roots := distinctSubtrees(b, samples)
	if err := b.Err(task); err != nil {
		return nil, err
	}
	names := newNames()
	start := names.nonterminal("Tree")
	var shared []*grammar.Rule
	for _, s := range subtrees {
		s.term = s.write(subtrees)
		for _, c := range s.children {
			s.depth = max(s.depth, subtrees[c].depth+1)
		}
		if s.form != memberForm && (s.uses > 1 && s.depth > 1 || s.depth >= deepestRule) {
			rule := &grammar.Rule{Left: names.nonterminal(s.label), Right: s.term}
			shared = append(shared, rule)
			s.term = rule.Left
			s.depth = min(s.depth, 1)
		}
	}
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{start}}
	for _, r := range roots {
		g.Rules = append(g.Rules, &grammar.Rule{Left: start, Right: subtrees[r].term})
	}
	slices.Reverse(shared)
	g.Rules = append(g.Rules, shared...)
	return g, nil
}

// distinctSubtrees returns the subtrees, children first, and the distinct roots.
func distinctSubtrees(b *budget.Budget, samples []Sample) (subtrees []*subtree, roots []int32) {
	var labels container.Interner[string]
	var numbers container.ListInterner
	var key []int32 // a label, a form, and then the children
	tellsStrings := slices.ContainsFunc(samples, hasStrings)
	isRoot := map[int32]bool{}
	for _, sample := range samples {
		t := sample.Tree
		at := make([]int32, t.Len())
		for n := tree.Node(t.Len() - 1); n >= 0; n-- {
			form := formOf(t, n, tellsStrings)
			key = append(key[:0], labels.ID(t.Label(n)), int32(form))
			for c := range t.Children(n) {
				key = append(key, at[c])
			}
			number, isNew := numbers.Intern(key)
			if isNew {
				children := slices.Clone(key[2:])
				subtrees = append(subtrees, &subtree{label: t.Label(n), form: form, children: children})
				for _, c := range children {
					subtrees[c].use(subtrees)
				}
				b.Spend(sortSteps / 4)
			}
			at[n] = number
			if !b.Spend(nodeSteps + 2) { // and for the two look-ups
				return nil, nil
			}
		}
		if root := at[tree.Root]; !isRoot[root] {
			isRoot[root] = true
			roots = append(roots, root)
			subtrees[root].uses++
		}
	}
	return subtrees, roots
}
