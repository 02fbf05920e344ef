package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

const phraseGrammar = `S -> "S"(NP, VP)
NP -> "NP"((dogs | cats | "New York")) | "NP"(NP, and, NP)
VP -> "VP"(bark) | "VP"(chase, NP)
`

func (p *scratch) parseAt(text string) *Parse {
	f := p.fixture()
	c, _ := f.CaseAt(strings.Index(f.Text, text))
	return CheapestParse(p.t.Context(), f, c)
}

func TestSentenceIsParsedAgainOnlyIfItOrItsGrammarChanges(t *testing.T) {
	p := newScratch(t, "a.tg", phraseGrammar)
	p.Open(p.path(edited), FixtureFile, "@sentence dogs bark\nS(NP(cats), VP(bark))\n@sentence cats chase dogs\n")
	p.expectCodes()
	first := p.parseAt("dogs bark").Tree
	last := p.parseAt("chase").Tree

	// The tree between them is broken and mended, and a line is added above.
	at := strings.Index(p.fixture().Text, "))")
	p.replace(at, at+1, "")
	p.expectCodes(source.Syntax)
	p.replace(at, at, ")")
	p.expectCodes()
	p.replace(0, 0, "// A note.\n")
	p.expectCodes()
	if p.parseAt("dogs bark").Tree != first || p.parseAt("chase").Tree != last {
		t.Error("typing elsewhere parsed a sentence again")
	}

	at = strings.Index(p.fixture().Text, "dogs bark")
	p.replace(at, at+len("dogs"), "cats")
	if got := p.parseAt("cats bark").Tree.String(); got != "S(NP(cats), VP(bark))" || p.parseAt("chase").Tree != last {
		t.Errorf("after an edit the parse is %s, or the other sentence was parsed again", got)
	}
	p.Open(p.path("a.tg"), GrammarFile, strings.Replace(phraseGrammar, "chase", "like", 1))
	p.expectCodes(source.Rejected)
}

// takeAction returns the fixture after the action with some title, at some text.
func (p *scratch) takeAction(at, title string) string {
	p.t.Helper()
	text := p.fixture().Text
	offset := strings.Index(text, at)
	actions, err := p.Snapshot().Actions(p.t.Context(), p.path(edited), source.Span{Start: offset, End: offset})
	p.must(err)
	i := slices.IndexFunc(actions, func(a Action) bool { return a.Title == title })
	if i < 0 {
		p.t.Fatalf("%q has no action %q", text, title)
	}
	change, err := actions[i].Change(p.t.Context())
	p.must(err)
	return source.Apply(text, change.Edits)
}

func TestActionsOnSentencesLeaveAFileThatPasses(t *testing.T) {
	const insert = "Insert the cheapest parse"
	for _, test := range []struct{ text, at, title, want string }{
		{"@sentence dogs bark", "dogs", insert, "@sentence dogs bark\nS(NP(dogs), VP(bark))"},
		{"@sentence \"New York\" bark // why\r\n", "@", insert, "@sentence \"New York\" bark // why\r\nS(NP(\"New York\"), VP(bark))\r\n"},
		{"(S (NP cats) (VP bark))\n@sentence dogs bark\n", "dogs", insert, "(S (NP cats) (VP bark))\n@sentence dogs bark\n(S (NP dogs) (VP bark))\n"},
		{"@sentence dgos bark", "dgos", "Change to dogs", "@sentence dogs bark"},
		{"@sentence bark dogs", "bark", "Mark the sentence @reject", "@reject @sentence bark dogs"},
		{"@reject @sentence dogs bark", "@", "Remove @reject", "@sentence dogs bark"},
	} {
		p := newScratch(t, "a.tg", phraseGrammar, edited, test.text)
		got := p.takeAction(test.at, test.title)
		if got != test.want {
			t.Errorf("%s in %q gives %q, want %q", test.title, test.text, got, test.want)
		}
		p.Open(p.path(edited), FixtureFile, got)
		p.expectCodes()
	}
}

func TestLongParseIsInsertedOnSeveralLines(t *testing.T) {
	p := newScratch(t, "a.tg", phraseGrammar, edited, "@sentence dogs"+strings.Repeat(" and cats", 12)+" bark\r\n")
	got := p.takeAction("dogs", "Insert the cheapest parse")
	if lines := strings.Count(got, "\r\n"); lines < 4 || lines != strings.Count(got, "\n") {
		t.Errorf("got %q", got)
	}
	p.Open(p.path(edited), FixtureFile, got)
	p.expectCodes()
}
