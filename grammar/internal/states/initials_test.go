package states

import (
	"testing"

	"github.com/treespine/treespine/grammar"
)

func TestNoLabelFitsWithoutAMarkedInitial(t *testing.T) {
	alphabet := []string{"", "a", "b", "k", "K", "N", "\u212a", "é", "\n", "-", "1"}
	for expression, unmarked := range map[string]byte{
		`N.*`: 'n', `a?b*N`: 'k', `(?i)k|é`: 'a', `^\b(a|)$`: 'b', `[^a]+`: 'a', `(a*)*-|\d`: 'N', `\Qa`: 'b', `.*`: 0, `(?s).`: 0,
	} {
		term := grammar.NewTerm(grammar.Regexp, expression)
		fits := term.Matcher()
		var set initials
		set.add(term)
		if unmarked != 0 && set[unmarked] {
			t.Errorf("/%s/ marks %c", expression, unmarked)
		}
		for _, first := range alphabet[1:] {
			for _, second := range alphabet {
				if fits(first+second) && !set[first[0]] {
					t.Errorf("/%s/ fits %q, whose initial is not marked", expression, first+second)
				}
			}
		}
	}
}
