package analysis

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A wideFile has one node with very many children. Keys are typed in place of a word.
type wideFile struct {
	name, grammar    string
	start, item, end string
	word             string
	keys             []string
	items            int // enough for the repairs to use the table of the chart
}

var wideFiles = []wideFile{
	{
		"terms", "S -> all(Int*)\nInt -> one | neg(Int) | add(Int, Int)\nBool -> true", "all(\n", "  one, neg(one),\n", "  one)\n",
		"one", []string{"on", "true", "neg(one)", "neg(", "one, one", "one)", "", "add(one, one)", "\"one"}, 17_000,
	},
	{
		"pairs", "S -> all((key, Int)*)\nInt -> one | neg(Int)", "(all\n", "  key one\n", ")\n",
		"one", []string{"one key one", "", "key", "(neg one)", "(neg ", "one key"}, 26_000,
	},
	{
		"spines", "S -> all(Even(one)*)\nEven(x) -> l(Even(r(x))) | x", "all(", "one, l(r(one)), ", "one)\n",
		"one", []string{"l(r(one))", "l(one)", "one, one", "two", "l("}, 1200,
	},
	{
		"json", "S -> All{items: [Item*], last: <number>}\nItem -> Name{name: <string>, line?: <number>} | <number>",
		`{"last": 1, "items": [`, "\n" + `{"name": "x", "type": "Name"},`, `1], "type": "All"}`,
		`"name": "x"`, []string{`"name": 1`, `"nam": "x"`, `"name": "x`, `"name": "y", "line": 2`, `"name": [`, `"type": "Other"`, `"`}, 17_000,
	},
	{
		"xml", "S -> all(Item*)\nItem -> name{\"@line\"?: <string>}(<string>) | none", "<all>", "\n  <name>x</name><none/>", "</all>",
		"<none/>", []string{"<non/>", "<none>", "text", "", "<none/><none/>", `<name line="1">y</name>`, `<name lin="1">y</name>`, "<", "<!--"}, 17_000,
	},
}

// The versions of a wide tree share blocks of children. None of that may show in
// diagnostics, derivations or completions.
func TestWideEditedTreeAgreesWithAFreshOne(t *testing.T) {
	for _, w := range wideFiles {
		t.Run(w.name, func(t *testing.T) {
			t.Parallel()
			p := newScratch(t, "a.tg", w.grammar)
			rng := rand.New(rand.NewPCG(1, 2))
			text := w.start + strings.Repeat(w.item, w.items) + w.end
			p.Open(p.path(edited), FixtureFile, text)
			p.expectCodes()
			for _, key := range w.keys {
				from := rng.IntN(len(text) - 100)
				start := from + strings.Index(text[from:], w.word)
				p.replace(start, start+len(w.word), key)
				if got, want := p.diagnose(Full), p.streamed().Diagnostics; !reflect.DeepEqual(got, want) {
					t.Fatalf("%q at %d\nedited: %.2000v\nfresh:  %.2000v", key, start, got, want)
				}
				p.checkCandidates(start + min(len(key), 2))
				p.checkDerivation(start)

				// All edits that leave a tree stay, so that the versions drift apart.
				if p.fixture().File.Diagnostics() == nil && (rng.IntN(2) == 0 || len(p.diagnose(Quick)) == 0) {
					text = text[:start] + key + text[start+len(w.word):]
				} else {
					p.replace(start, start+len(key), w.word)
					p.diagnose(Quick)
				}
			}
		})
	}
}

// checkCandidates holds those at an offset to the ones that are found without a chart.
func (p *scratch) checkCandidates(offset int) {
	p.t.Helper()
	f := p.fixture()
	c, chart, ok := f.CursorAt(p.t.Context(), offset)
	if f.File.Notation.IsData() {
		var data tree.DataCursor
		data, chart, ok = f.DataCursorAt(p.t.Context(), offset)
		c = data.Cursor
	}
	if !ok || c.Whole != nil {
		return
	}
	if chart == nil {
		p.t.Fatalf("the cursor at %q has no chart", f.Text[offset-20:offset+20])
	}
	l, _ := f.LanguageAt(offset)
	got := l.Repairer(nil).Candidates(nil, c.Tree, chart, "", c.Node)
	want := l.Repairer(nil).Candidates(nil, c.Tree.Clone(), nil, "", c.Node)
	if !reflect.DeepEqual(got, want) {
		p.t.Fatalf("at %d: got the candidates %v, want %v", offset, got, want)
	}
}

// checkDerivation holds the one that is focused on an offset to the whole one.
func (p *scratch) checkDerivation(offset int) {
	p.t.Helper()
	f := p.fixture()
	c, ok := f.CaseAt(offset)
	if !ok || c.Tree == nil {
		return
	}
	chart, err := f.Chart(p.t.Context(), c)
	p.must(err)
	n := c.Tree.NodeAt(offset)
	describe := func(focus tree.Node) []any {
		var d *recognize.Derivation
		d, err = chart.Derive(nil, "", focus)
		p.must(err)
		if d == nil {
			return nil
		}
		made, found := d.At(n)
		return []any{found, made.Term, d.Steps[made.Step].Rule, d.Spine(n), d.Ambiguous}
	}
	if got, want := describe(n), describe(tree.None); !reflect.DeepEqual(got, want) {
		p.t.Fatalf("at %d: got %v, want %v", offset, got, want)
	}
}
