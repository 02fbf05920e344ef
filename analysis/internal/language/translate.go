package language

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/internal/kinds"
)

// mostParses is how many parses of a sentence are given to a transducer of trees.
const mostParses = 200

// CompareSentence decides whether a transducer translates some words to the wanted
// ones. A transducer of trees does so if they are the yield of an output for one of
// their parses. If it does not, cheapest is a cheapest translation, which is nil only if
// there is none, and unique says whether that is the only one.
func CompareSentence(b *budget.Budget, l *Language, start string, words, want []string) (holds bool, cheapest []string, unique bool, err error) {
	m := l.Transducer()
	if start != "" {
		m = m.Starting(start)
	}
	if !kinds.Of(l.Grammar.Kind).ReadsWords {
		return compareParses(b, l, m, start, words, want)
	}
	compared, err := m.CompareSentence(b, words, want)
	switch {
	case err != nil:
		return false, nil, false, err
	case compared.Holds || !compared.Accepted:
		return compared.Holds, nil, false, nil
	}
	return false, append([]string{}, compared.Nearest.Words()...), compared.Unique, nil
}

// compareParses is CompareSentence for a transducer of trees.
func compareParses(b *budget.Budget, l *Language, m *transducer.Transducer, start string, words, want []string) (holds bool, cheapest []string, unique bool, err error) {
	if start != "" {
		return false, nil, false, errors.New("after @start, only a translation scheme translates a sentence")
	}
	parser, err := l.SentenceParser(b, "")
	if err != nil {
		return false, nil, false, err
	}
	parses, unfinished := parser.Parse(b, words, mostParses)
	var least float64
	yields := map[string]bool{}
	for _, parse := range parses {
		for output, err := range transducer.Apply(b, parse.Tree, m) {
			var yield string
			if err == nil {
				yield, err = output.Yield(b)
			}
			if err != nil || yield == strings.Join(want, " ") {
				return err == nil, nil, false, err
			}
			if len(yields) == 0 || output.Cost() < least {
				cheapest = append([]string{}, strings.Fields(yield)...)
				least = output.Cost()
			}
			yields[yield] = true
		}
	}
	if unfinished == nil && (len(parses) == mostParses || len(parses) > 0 && hasWildcard(b, l)) {
		unfinished = fmt.Errorf("none of the first %d parses of this sentence has that output, and there may be more", len(parses))
	}
	if unfinished != nil {
		return false, nil, false, unfinished
	}
	return false, cheapest, len(yields) == 1, nil
}

// hasWildcard reports whether a transducer drops subtrees unread. A sentence then has more parses than are listed.
func hasWildcard(b *budget.Budget, l *Language) bool {
	core, err := l.Core(b)
	return err != nil || slices.ContainsFunc(core.Rules, func(r *grammar.Rule) bool {
		return slices.ContainsFunc(slices.Collect(r.Right.All()), func(t *grammar.Term) bool { return t.Op == grammar.Any })
	})
}
