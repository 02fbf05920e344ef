package contract

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// sifted is what a Reader with a sieve makes of one document.
type sifted struct {
	passes  bool
	matches int
	isHeld  bool
	mistake source.Diagnostic
}

// siftDocument reads a document as a stream, holding at most limit bytes of it.
func siftDocument(t *testing.T, sieve *recognize.Sieve, text string, limit int) (s sifted) {
	t.Helper()
	defer sieve.Close()
	r := tree.NewReader(strings.NewReader(text), tree.Options{MaxTreeSize: limit, Sieve: func(*tree.Scope) tree.Sieve { return sieve }})
	r.SetReopen(func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil })
	for r.Next() {
		s.isHeld = r.Entry().Tree != nil
		if !s.isHeld {
			s.mistake = *r.Entry().Error
		}
	}
	if r.Err() != nil {
		t.Fatalf("%.200s: %v", text, r.Err())
	}
	s.passes = r.Sifted() == 1
	s.matches = r.SiftedMatches()
	return s
}

// padded returns a JSON object that is too large for smallLimit.
func padded(text string) string { return text[:len(text)-1] + strings.Repeat(" ", 300<<10) + "}" }

const smallLimit = 200 << 10

func TestDocumentSieveAgainstJSONValues(t *testing.T) {
	counts := map[bool]int{}
	for seed := range 50 {
		m := typeMaker{oracle.Rand(seed)}
		want := m.recordType(3)
		r := recognize.Compile(oracle.MustGrammar("@ignore loc\nS -> " + want.text))
		for range 10 {
			v, isObject := m.disturb(want.draw()).(map[string]any)
			text, err := json.Marshal(v)
			if !isObject || len(v) == 0 || err != nil {
				continue
			}
			counts[want.has(v)]++
			got := siftDocument(t, r.Sieve(nil, ""), padded(string(text)), smallLimit)
			if got.passes != want.has(v) || !got.passes && got.mistake.Code != source.Rejected {
				t.Fatalf("%s on %s: %+v", want.text, text, got)
			}
		}
	}
	if min(counts[true], counts[false]) < 75 {
		t.Errorf("verdicts: %v", counts)
	}
}

// TestWideObjects holds the objects of which only some members are kept to their trees.
func TestWideObjects(t *testing.T) {
	patterns := []string{
		`object(/.*/(<number>)*)`, `object(/.*/(_)+)`, `{m: <number>, ...}`, `T{...}`, `object(/[a-l].*/(_)*, /[m-z].*/(<number>)*)`,
		`object(_*, /.*/(true), /.*/(<number>)*)`, `object((_, _)*)`, `object(_, _, _, _*)`, `object(_*, /.*/(true), /.*/(true), _*)`,
	}
	counts := map[string]int{}
	for seed := range 72 {
		rng := oracle.Rand(seed)
		members := make([]string, 2000+rng.IntN(2))
		for i := range members {
			members[i] = fmt.Sprintf(`"%c%d":%d`, 'a'+rng.IntN(26), rng.IntN(300), i)
		}
		odd := []string{`"m":1`, `"m":1`, `"a":true`, `"c5":true`, `"x7":true`, `"type":"T"`, `"kind":"K"`}
		for range rng.IntN(4) {
			members[rng.IntN(len(members))] = odd[rng.IntN(len(odd))]
		}
		text := "{" + strings.Join(members, ",") + "}"
		whole := tree.ReadFile(text, tree.Options{}).Entries[0].Tree
		g := oracle.MustGrammar("S -> " + patterns[seed%len(patterns)] + "\nMember -> /[a-f].*/(<number>)")
		r := recognize.Compile(g)
		want, err := r.Match(nil, whole, "")
		if err != nil {
			t.Fatal(err)
		}

		got := siftDocument(t, r.Sieve(nil, ""), padded(text), smallLimit)
		if got.mistake.Code != source.Limit && got.passes != want {
			t.Fatalf("seed %d: %s gives %+v, want %v", seed, g, got, want)
		}
		if got.mistake.Code == source.Limit && seed%len(patterns) < 5 {
			t.Fatalf("seed %d: %s is not decided", seed, g)
		}
		counts[string(got.mistake.Code)]++

		finder := recognize.NewFinder(g, "Member")
		if got := siftDocument(t, finder.Sieve(nil, ""), padded(text), smallLimit); want && got.mistake.Code == source.Rejected {
			t.Fatalf("seed %d: %s with a match gives %+v", seed, g, got)
		}
		matches, err := finder.Find(nil, whole)
		counted := siftDocument(t, finder.CountingSieve(nil, ""), text, 0)
		if err != nil || counted.passes && (!want || counted.matches != len(matches)) || !counted.passes && !counted.isHeld {
			t.Fatalf("seed %d: %s gives %+v, want %v and %d matches: %v", seed, g, counted, want, len(matches), err)
		}
	}
	if counts[""] < 15 || counts[string(source.Rejected)] < 15 {
		t.Errorf("outcomes: %v", counts)
	}
}

func TestMistakesInDocumentsThatAreNotHeld(t *testing.T) {
	r := recognize.Compile(oracle.MustGrammar(`@ignore loc
Root  -> Program{body: [Value*], ...} | doc(Item*)
Value -> Sum{left: Value, right: Value} | Name{id: <string>} | Raw{body: [_*], ...} | Group{of: Value & !Name{...}}
Item  -> item{"@id": <string /[0-9]+/>}(title(<string>), Item*)`))
	const name = `{"type":"Name","id":"x","loc":{"type":"Nowhere"}}`
	inJSON := func(value string) string {
		many := strings.Repeat(name+",", 5000)
		return `{"body":[` + many + value + "," + many + name + `],"type":"Program"}`
	}
	inXML := func(item string) string {
		many := strings.Repeat(`<item id="1"><title>One</title></item>`, 5000)
		return "<doc>" + many + item + many + "</doc>"
	}
	for _, c := range []struct{ text, want string }{
		{inJSON(`{"type":"Sum","left":` + name + `,"right":{"type":«"Noun"»}}`), "this does not fit in right: expected Value"},
		{inJSON(`{"type":«"Sum"»,"left":` + name + `}`), "this Sum is incomplete: expected the member right"},
		{inJSON(`{"id":«7»,"type":"Name"}`), "this does not fit in id: expected <string>"},
		{inJSON(`{"type":"Name","id":"x",«"more"»:1}`), "expected nothing more in Name"},
		{inJSON(`{"type":"Group","of":{"type":"Sum","left":«null»,"right":` + name + `}}`), "this does not fit in left: expected Value"},
		{inJSON(`{"type":"Name","id":"x"«,»}`), "trailing comma: JSON allows none before }"},
		{strings.Replace(inJSON(name), `"Program"`, `«"Module"»`, 1), "the grammar does not allow this root"},
		{strings.Replace(strings.TrimSuffix(inJSON(name), "}"), "{", "«{»", 1), "this { is never closed"},
		{inXML(`<item id=«"x"»><title>One</title></item>`), `this does not fit in "@id": expected <string /[0-9]+/>`},
		{inXML(`<item id="2"><«title»/></item>`), "this title is incomplete: expected <string>"},
		{inXML(`<item id="2"><title>One</title> «stray» </item>`), "this does not fit in item: expected Item"},
		{inXML(`<item id="2"><title>One«</item>»`), "expected </title>, found </item>"},
	} {
		before, rest, _ := strings.Cut(c.text, "«")
		marked, after, _ := strings.Cut(rest, "»")
		got := siftDocument(t, r.Sieve(nil, ""), before+marked+after, smallLimit).mistake
		if got.Message != c.want || got.Span != (source.Span{Start: len(before), End: len(before) + len(marked)}) {
			t.Errorf("got %q at %v, want %q at %d for %s", got.Message, got.Span, c.want, len(before), marked)
		}
	}
}
