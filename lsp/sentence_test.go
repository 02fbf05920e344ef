package lsp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

const sums = "E -> sum(E, plus, E) @cost 0.5 | one | nothing(ε)\n"

func TestPanelDrawsTheParseOfASentence(t *testing.T) {
	for _, test := range []struct {
		text, at string
		step     int
		want     string // verdict | message | steps | the words of the highlighted node | blamed | rule
	}{
		{"@sentence one plus one", "plus", 0, "accept|Accepted. This is the cheapest parse, at a cost of 2.5|3|plus||"},
		{"@sentence one plus one", "@", 1, "accept|Accepted. This is the cheapest parse, at a cost of 2.5|3|one plus one||sum(E, plus, E) @cost 0.5"},
		{"@sentence one plus", "@", 3, "accept|Accepted. This is the cheapest parse, at a cost of 3.5|3|@sentence||nothing(ε)"},
		{"@reject @sentence one two", "one", 0, `reject|Rejected, as it should be: unknown word "two"|0|one|two|`},
	} {
		t.Run(test.text, func(t *testing.T) {
			t.Parallel()
			c := startWith(t, sums)
			c.Open("g.tree", test.text)
			var r treeResult
			ask(t, c, "treespine/tree", treeParams{c.ID("g.tree"), c.Find("g.tree", test.at).Start, test.step, nil}, &r)
			rule := ""
			if r.Step != nil {
				rule = c.Slice("g.tg", r.Step.Location.Range)
			}
			parts := []string{r.Verdict, r.Message, fmt.Sprint(r.Steps), drawn(c, r, "highlighted"), drawn(c, r, "blamed"), rule}
			if got := strings.Join(parts, "|"); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestSentencesAsTests(t *testing.T) {
	t.Parallel()
	text := "@sentence one  plus one\n@sentence one one\n@reject @sentence \"a b\"\n@reject @sentence one\n"
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": sums, "g.tree": text}})
	var result fixturesResult
	ask(t, c, "treespine/fixtures", documentParams{c.ID("g.tree")}, &result)
	var got []string
	for _, f := range result.Fixtures {
		got = append(got, fmt.Sprint(f.Label, " ", lsptest.Codes(f.Problems)))
	}
	want := `@sentence one plus one []; @sentence one one [rejected]; @reject @sentence "a b" []; @reject @sentence one [unexpectedly-accepted]`
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
