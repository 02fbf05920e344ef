package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/repair/internal/approximate"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
)

// Most mistakes under a context-free grammar have nothing to do with its spines.
// A regular grammar that forgets them finds those, and its diagnosis stands if
// mending it puts the tree in the language of the true grammar.

// An approximation is a regular grammar that derives all that another does.
type approximation struct {
	*Repairer
	// spines has the nonterminals that stand for parameters with several arguments.
	// They derive more than the grammar allows at any one place.
	spines map[string]bool
}

func newApproximation(g *grammar.Grammar, labelsOnly bool) *approximation {
	regular := approximate.Regular(g)
	a := &approximation{Repairer: New(regular), spines: map[string]bool{}}
	a.labelsOnly = labelsOnly
	arguments := map[string]string{} // the first of each parameter
	for _, r := range regular.Rules {
		name := r.Left.Name
		if name == r.Origin.Left.Name {
			continue
		}
		first, ok := arguments[name]
		argument := r.Right.String()
		switch {
		case argument == name:
		case !ok:
			arguments[name] = argument
		case argument != first:
			a.spines[name] = true
		}
	}
	return a
}

// maxVerifiedNodes bounds the nodes that are read again to verify the repairs
// after the first of each mistake.
const maxVerifiedNodes = 500_000

// mistakesBesideSpines returns the mistakes of the tree if none is on a spine, or nil.
func (s *search) mistakesBesideSpines() []Mistake {
	a := s.approximation()
	rough := a.newSearch(s.caller, s.tree, nil, s.start)
	if rough == nil {
		return nil
	}
	defer rough.close()
	found := rough.diagnose(true)
	isOnSpine := func(d diagnosis.Mistake) bool { return a.isOnSpine(rough, d) }
	if len(found) == 0 || slices.ContainsFunc(found, isOnSpine) {
		return nil
	}
	mistakes := rough.mendAll(found, len(found))
	firsts := make([]Repair, len(mistakes))
	for i, m := range mistakes {
		if len(m.Repairs) == 0 {
			return nil
		}
		firsts[i] = m.Repairs[0]
	}
	s.renewBudget()
	if !s.isMendedBy(firsts) {
		return nil
	}
	verifiesAll := len(mistakes)*s.tree.Len() <= maxVerifiedNodes
	for i := range mistakes {
		m := &mistakes[i]
		others := slices.DeleteFunc(m.Repairs[1:], func(r Repair) bool {
			firsts[i] = r
			return !verifiesAll || !s.isMendedBy(firsts)
		})
		firsts[i] = m.Repairs[0]
		m.Repairs = m.Repairs[:1+len(others)]
		if m.Rule != nil {
			m.Rule = m.Rule.Origin
		}
		mayWiden := m.Missing != nil && verifiesAll && len(mistakes) <= maxVerifiedWidenings
		if !mayWiden || !s.isAllowedBy(m.Missing, slices.Concat(firsts[:i], firsts[i+1:])) {
			m.Missing = nil
			m.Allows = ""
		}
	}
	return mistakes
}

// isOnSpine reports whether what is wanted at a mistake depends on the spine above it.
func (a *approximation) isOnSpine(rough *search, d diagnosis.Mistake) bool {
	for _, choice := range d.Wanted {
		for _, sym := range rough.Alternatives(choice.Sym) {
			if a.spines[rough.Symbols[sym].Name] {
				return true
			}
		}
	}
	return false
}

// isMendedBy reports whether repairs put the tree in the language.
func (s *search) isMendedBy(repairs []Repair) bool {
	mended := patch(s.tree, repairs).Tree
	return s.accepts(nil, s.RootState(mended)) && !s.Exhausted()
}

// maxVerifiedWidenings is the most mistakes in a tree for which the grammar is
// compiled again to verify an alternative.
const maxVerifiedWidenings = 4

// isAllowedBy reports whether the grammar with one more alternative derives the
// tree, once some repairs are made.
func (s *search) isAllowedBy(alternative *grammar.Rule, repairs []Repair) bool {
	isMadeUp := func(t *grammar.Term) bool { return t.Op == grammar.Nonterminal && s.Goals(t.Name) == nil }
	if isMadeUp(alternative.Left) || slices.ContainsFunc(slices.Collect(alternative.Right.All()), isMadeUp) {
		return false
	}
	wider := *s.grammar
	wider.Rules = append(slices.Clip(wider.Rules), alternative)
	table := states.NewPool(&wider).Get(s.Budget)
	if table == nil {
		return false
	}
	defer table.Release()
	root := table.RootState(patch(s.tree, repairs).Tree)
	return table.HasAny(root, table.Goals(s.start)) && !s.Exhausted()
}
