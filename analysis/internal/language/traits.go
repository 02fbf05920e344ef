package language

import (
	"context"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/inspect"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// IsGrammar reports whether the file holds a tree grammar, and not a machine.
func IsGrammar(l *Language) bool { return l.family == kinds.Grammar }

// Transduces reports whether the file holds a transducer, even a malformed one.
func Transduces(l *Language) bool { return l.family == kinds.Transducer }

// RunsDirectly reports whether trees are decided by running the machine, and not
// by its core grammar.
func RunsDirectly(l *Language) bool { return l.Machine != nil && l.Machine.Direct() }

// HasSyntaxError reports whether some of the file could not be parsed.
func HasSyntaxError(l *Language) bool {
	return slices.ContainsFunc(l.diagnostics, func(d source.Diagnostic) bool { return d.Code == source.Syntax })
}

// IsChomsky reports whether l is a grammar in Chomsky-like form. If a rule is not
// in that form, it returns the first.
func IsChomsky(l *Language) (is bool, exception *grammar.Rule) {
	if !IsGrammar(l) {
		return false, nil
	}
	exception = l.notChomsky.Get(func() *grammar.Rule {
		for _, r := range l.Grammar.Rules {
			if !r.Is(grammar.Chomsky) {
				return r
			}
		}
		return nil
	})
	return exception == nil, exception
}

// Ranks returns the ranks that each label has in the file.
func Ranks(l *Language) tree.RankFunc {
	return l.ranks.Get(func() tree.RankFunc { return inspect.Ranks(l.Grammar) })
}

// Nonterminals gives the rank of each name that @start might mean. For a
// transducer these are its states, and for another machine its core's, if that
// can be built. It fails only if ctx ends.
func Nonterminals(ctx context.Context, l *Language) (map[string]int, error) {
	return l.nonterminals.Try(func() (map[string]int, error) {
		if m := l.Transducer(); m != nil {
			ranks := map[string]int{}
			for _, name := range m.States() {
				ranks[name] = 0
			}
			return ranks, nil
		}
		g, err := l.Core(NewBudget(ctx, l))
		if err != nil {
			return nil, ctx.Err()
		}
		return inspect.Nonterminals(g), nil
	})
}
