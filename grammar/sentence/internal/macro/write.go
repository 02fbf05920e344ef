package macro

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
)

// grammar writes a rule for each way. The right side of a Concat is a bare sequence,
// which no file can hold, but which package generate reads as it does any other.
func (r *restriction) grammar() *grammar.Grammar {
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{r.nonterminal(0)}}
	for id, ways := range r.ways {
		left := r.nonterminal(int32(id))
		for _, w := range ways {
			right := r.rightSide(r.goals.Key(int32(id)), w)
			g.Rules = append(g.Rules, &grammar.Rule{Left: left, Right: right, Cost: w.rule.Weight.Float(), HasCost: true})
			if !r.budget.Spend(len(right.Args) * (1 + len(left.Args))) {
				return nil
			}
		}
	}
	return g
}

// nonterminal returns the nonterminal of a goal, with the parameters of its frame.
func (r *restriction) nonterminal(goal int32) *grammar.Term {
	t := grammar.NewTerm(grammar.Nonterminal, fmt.Sprint("N", goal))
	for i := range r.usage(r.goals.Key(goal).frame).demands.Len() {
		t.Args = append(t.Args, parameter(int32(i)))
	}
	return t
}

func parameter(number int32) *grammar.Term {
	return grammar.NewTerm(grammar.Parameter, fmt.Sprint("x", number))
}

func (r *restriction) rightSide(g goal, w way) *grammar.Term {
	switch w.rule.Op {
	case binarized.Word:
		return leaf(r.words[g.start], w.rule.Label.Kind)
	case binarized.Epsilon:
		return leaf(binarized.EpsilonText, w.rule.Label.Kind)
	case binarized.Parameter:
		return parameter(r.usage(g.frame).demands.ID(demand{w.rule.Index, g.run}))
	case binarized.Concat:
		return grammar.NewTerm(grammar.Sequence, "", r.nonterminal(w.operands[0]), r.nonterminal(w.operands[1]))
	case binarized.Node:
		return node(w.rule.Label, r.nonterminal(w.operands[0]))
	case binarized.Call:
		call := r.nonterminal(w.operands[0])
		for i, d := range r.usage(r.goals.Key(w.operands[0]).frame).demands.Keys() {
			call.Args[i] = r.nonterminal(r.argument(caller{g.frame, w.rule.Index}, d))
		}
		return call
	}
	return r.nonterminal(w.operands[0])
}

func leaf(text string, kind binarized.LeafKind) *grammar.Term {
	t := grammar.NewTerm(grammar.Terminal, text)
	switch kind {
	case binarized.StringLeaf:
		return grammar.NewString(t)
	case binarized.NonStringLeaf:
		return grammar.NewNonString(t)
	}
	return t
}

func node(label *binarized.Label, children *grammar.Term) *grammar.Term {
	if label.Term.Op == grammar.Regexp {
		return grammar.NewTerm(grammar.Regexp, label.Term.Name, children)
	}
	return grammar.NewTerm(grammar.Terminal, label.Texts[0], children)
}
