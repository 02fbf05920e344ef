package algebra

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/operand"
)

// Union returns a grammar for the trees of g or h, whatever their classes. It
// has the rules of both, with their costs. A nonterminal of h is renamed if g
// has one of that name. It returns nil unless both are tree grammars.
func Union(g, h *grammar.Grammar) *grammar.Grammar {
	if operand.Grammars(g, h) != nil {
		return nil
	}
	g = g.Language()
	h = h.Language()
	r := &renamer{namer: grammar.NewNamer(g, h), names: map[string]string{}}
	for _, t := range slices.Concat(g.Start, slices.Collect(g.Names())) {
		if t.Op == grammar.Nonterminal {
			r.names[t.Name] = ""
		}
	}
	out := &grammar.Grammar{
		Kind:  grammar.TreeGrammar,
		Start: slices.Concat(g.Start, r.terms(h.Start)),
		Rules: slices.Clone(g.Rules),
		Allow: slices.Compact(slices.Sorted(slices.Values(slices.Concat(g.Allow, h.Allow)))),
	}
	for _, rule := range h.Rules {
		renamed := *rule
		renamed.Left = r.term(rule.Left)
		renamed.Right = r.term(rule.Right)
		out.Rules = append(out.Rules, &renamed)
	}
	return withTerminalsOf(out, g, h)
}

// A renamer gives new names to the nonterminals in names, as it meets them.
type renamer struct {
	namer *grammar.Namer
	names map[string]string
}

func (r *renamer) term(t *grammar.Term) *grammar.Term {
	out := *t
	if name, clashes := r.names[t.Name]; clashes && t.Op == grammar.Nonterminal {
		if name == "" {
			r.names[t.Name] = r.namer.Fresh(t.Name)
		}
		out.Name = r.names[t.Name]
	}
	out.Args = r.terms(t.Args)
	return &out
}

func (r *renamer) terms(ts []*grammar.Term) (out []*grammar.Term) {
	for _, t := range ts {
		out = append(out, r.term(t))
	}
	return out
}
