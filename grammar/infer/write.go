package infer

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/treespine/treespine/grammar"
)

// A writer turns the models of a corpus into rules, from the start symbol down.
type writer struct {
	*names
	sorts   map[*sort]*grammar.Term
	classes map[*class]*grammar.Term
	todo    []*sort
	helpers []*grammar.Rule // for the choices in the rule being written
}

// mostInline is the longest choice that is written where it is used.
const mostInline = 3

// write returns the terms for a root, and the rules that they need, with those
// of the open vocabularies last.
func (c *corpus) write(n *names) (roots []*grammar.Term, written []*grammar.Rule) {
	w := &writer{names: n, sorts: map[*sort]*grammar.Term{}, classes: map[*class]*grammar.Term{}}
	g := rootedAt(w.choices(c.root), n)
	var vocabularies []*grammar.Rule
	for i := 0; ; i++ {
		g.Rules = append(g.Rules, w.helpers...)
		w.helpers = nil
		if i == len(w.todo) {
			break
		}
		if s := w.todo[i]; s.role == openWord {
			vocabularies = append(vocabularies, rules(w.sorts[s], w.alternatives(s))...)
		} else {
			g.Rules = append(g.Rules, rules(w.sorts[s], w.alternatives(s))...)
		}
	}
	if c.root.parent.style != treebank {
		g.Rules = spliceChains(g)
	}
	g.Rules = append(g.Rules, vocabularies...)
	return g.Start, g.Rules
}

// rootedAt returns a grammar whose start derives the roots, and has no other rules.
func rootedAt(roots []*grammar.Term, n *names) *grammar.Grammar {
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: roots}
	if len(roots) > 1 || roots[0].Op != grammar.Nonterminal {
		g.Start = []*grammar.Term{n.nonterminal("Tree")}
		g.Rules = rules(g.Start[0], roots)
	}
	return g
}

func rules(left *grammar.Term, alternatives []*grammar.Term) []*grammar.Rule {
	out := make([]*grammar.Rule, len(alternatives))
	for i, right := range alternatives {
		out[i] = &grammar.Rule{Left: left, Right: right}
	}
	return out
}

func (w *writer) helper(name string, alternatives []*grammar.Term) *grammar.Term {
	left := w.nonterminal(name)
	w.helpers = append(w.helpers, rules(left, alternatives)...)
	return left
}

// alternatives returns a term for each way to build a node of a sort.
func (w *writer) alternatives(s *sort) []*grammar.Term {
	switch s.role {
	case word:
		return []*grammar.Term{terminal(s.label)}
	case openWord:
		return []*grammar.Term{grammar.NewTerm(grammar.Regexp, s.pattern.expression)}
	}
	var terms []*grammar.Term
	for _, m := range s.members {
		terms = append(terms, w.alternatives(m)...)
	}
	for _, factors := range s.content {
		t := terminal(s.label)
		if s.indexed {
			t = grammar.NewTerm(grammar.Regexp, regexp.QuoteMeta(s.label)+traceIndex+"*")
		}
		for _, f := range factors {
			t.Args = append(t.Args, w.factor(f))
		}
		terms = append(terms, t)
	}
	return terms
}

// termsFor returns the terms that stand for a sort among its parent's children.
// What belongs to its parent is written in place.
func (w *writer) termsFor(s *sort) []*grammar.Term {
	if s.role == word || s.owner != nil {
		return w.alternatives(s)
	}
	if w.sorts[s] == nil {
		w.sorts[s] = w.nonterminal(s.name())
		w.todo = append(w.todo, s)
	}
	return []*grammar.Term{w.sorts[s]}
}

// termsForAll puts the commonest sorts first, and leaves out the words that a
// pattern among them matches anyway.
func (w *writer) termsForAll(sorts sortCounts) []*grammar.Term {
	order := sorts.sorts()
	slices.SortStableFunc(order, func(a, b *sort) int { return cmp.Compare(sorts[b], sorts[a]) })
	var patterns []*pattern
	for _, s := range order {
		if s.role == openWord {
			patterns = append(patterns, s.pattern)
		}
	}
	var terms []*grammar.Term
	for _, s := range order {
		covers := func(p *pattern) bool {
			return s.role == word && p.whole().MatchString(s.label) || s.role == openWord && p == texts && s.pattern != texts
		}
		if !slices.ContainsFunc(patterns, covers) {
			terms = append(terms, w.termsFor(s)...)
		}
	}
	return terms
}

// choices returns the terms that may stand in a slot.
func (w *writer) choices(s *slot) []*grammar.Term {
	k := s.class
	if k == nil || len(k.slots) == 1 && len(k.members) <= len(s.seen) {
		return w.termsForAll(s.seen)
	}
	if w.classes[k] == nil {
		// The name comes first, as a member's fields may lead back here.
		w.classes[k] = w.nonterminal(k.name())
		members := rules(w.classes[k], w.termsForAll(k.members))
		w.helpers = append(w.helpers, members...)
	}
	others := sortCounts{}
	for other, n := range s.seen {
		if k.members[other] == 0 {
			others[other] = n
		}
	}
	return append([]*grammar.Term{w.classes[k]}, w.termsForAll(others)...)
}

func (w *writer) factor(f factor) *grammar.Term {
	var t *grammar.Term
	choices := w.choices(f.slot)
	if len(choices) <= mostInline {
		t = grammar.NewChoice(choices...)
	} else {
		t = w.helper(f.name(), choices)
	}
	return quantified(t, f.optional, f.repeated)
}

// quantified returns t with ?, * or +, or as it is.
func quantified(t *grammar.Term, optional, repeated bool) *grammar.Term {
	switch {
	case optional && repeated:
		return grammar.NewTerm(grammar.Star, "", t)
	case optional:
		return grammar.NewTerm(grammar.Optional, "", t)
	case repeated:
		return grammar.NewTerm(grammar.Plus, "", t)
	}
	return t
}

// spliceChains replaces A -> B by the rules of B, where that is B's only use.
func spliceChains(g *grammar.Grammar) []*grammar.Rule {
	uses := map[*grammar.Term]int{g.Start[0]: 2}
	rulesOf := map[*grammar.Term][]*grammar.Rule{}
	for _, r := range g.Rules {
		rulesOf[r.Left] = append(rulesOf[r.Left], r)
		for t := range r.Right.All() {
			uses[t]++
		}
	}
	spliced := map[*grammar.Term]bool{}
	for _, r := range g.Rules {
		if uses[r.Right] == 1 && rulesOf[r.Right] != nil {
			spliced[r.Right] = true
		}
	}
	var out []*grammar.Rule
	var add func(left, right *grammar.Term)
	add = func(left, right *grammar.Term) {
		if !spliced[right] {
			out = append(out, &grammar.Rule{Left: left, Right: right})
			return
		}
		for _, r := range rulesOf[right] {
			add(left, r.Right)
		}
	}
	for _, r := range g.Rules {
		if !spliced[r.Left] {
			add(r.Left, r.Right)
		}
	}
	return out
}
