package tree

import (
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/docsieve"
	"github.com/treespine/treespine/tree/source"
)

// A documentHash is a hashSieve for documents. So that the starts of strings are
// put to use, it tells some strings apart by their first characters alone.
type documentHash struct {
	hashSieve
	told int // how many characters of a string count, or -1 for all
}

func (h *documentHash) ForDocuments() docsieve.Automaton { return hashAutomaton{h} }

func (h *documentHash) open(label string, isString bool) int32 {
	if runes := []rune(label); isString && h.told >= 0 && len(runes) >= h.told {
		label = string(runes[:h.told])
	}
	return int32(crc32.ChecksumIEEE(fmt.Append(nil, isString, label)) >> 2)
}

// run returns the state of a subtree, and its matches.
func (h *documentHash) run(t *Tree, n Node) (state int32, matches int) {
	state = h.open(t.Label(n), t.IsString(n))
	for c := range t.Children(n) {
		child, below := h.run(t, c)
		state = h.Attach(state, child)
		matches += below
	}
	return state, matches + hashAutomaton{h}.Matches(state)
}

type hashAutomaton struct{ *documentHash }

func (a hashAutomaton) Open(label string, isString bool) int32 { return a.open(label, isString) }

func (a hashAutomaton) OpenName(label string) int32 { return a.open(label, false) }

func (a hashAutomaton) OpenStringStart(start string) (int32, bool) {
	return a.open(start, true), a.told >= 0 && utf8.RuneCountInString(start) >= a.told
}

func (hashAutomaton) Matches(node int32) int { return int(node % 5 / 3) }

func (a hashAutomaton) NewTracer() docsieve.Tracer { return &hashTracer{automaton: a} }

type hashTracer struct {
	automaton hashAutomaton
	states    []int32 // -1 once a node is used up
}

func (t *hashTracer) Begin(state int32, _ docsieve.Span) int32 {
	t.states = append(t.states, state)
	return int32(len(t.states) - 1)
}

func (t *hashTracer) Attach(parent, child int32) {
	t.states[parent] = t.automaton.Attach(t.states[parent], t.states[child])
	t.Discard(child)
}

func (t *hashTracer) Discard(node int32) { t.states[node] = -1 }

func (t *hashTracer) State(node int32) int32 { return t.states[node] }

func (t *hashTracer) Step(parent, child int32) int32 { return t.automaton.Attach(parent, child) }

func (t *hashTracer) Explain(root int32) docsieve.Failure {
	for node, state := range t.states {
		if (state >= 0) != (int32(node) == root) {
			panic("a node other than the root is left over")
		}
	}
	if t.automaton.Passes(t.states[root]) {
		return docsieve.Failure{}
	}
	return docsieve.Failure{IsRejection: true, Message: fmt.Sprint(t.states[root])}
}

// documentReader returns a reader that takes a file in chunks from its first byte on.
func documentReader(f *File, sieve Sieve, chunk int) *Reader {
	o := f.options
	o.Notation = f.Notation
	o.Sieve = func(*Scope) Sieve { return sieve }
	r := NewReader(strings.NewReader(f.Text), o)
	r.chunk = chunk
	r.scanner = newScanner("", o)
	r.scanner.transient = true
	r.scanner.partial = true
	return r
}

func reopener(text string) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
}

// checkDocumentSieve holds a Reader with a sieve to ReadFile. It must leave out just
// the plain entries that pass, having read them as the same trees.
func checkDocumentSieve(t testing.TB, f *File, chunk, variant int) (sifted int) {
	t.Helper()
	if strings.Contains(f.Text, "\\\t") {
		return 0 // the sieve leaves that odd escape to the reader
	}
	sieve := &documentHash{told: variant%4 - 1}
	r := documentReader(f, sieve, chunk)
	if variant%3 > 0 {
		r.SetReopen(reopener(f.Text))
	}
	var got, want strings.Builder
	for more := true; more; {
		more = r.Next()
		got.WriteString(strings.Repeat("passes\n", r.Sifted()))
		if more {
			got.WriteString(dump(r.Entry()))
		}
	}
	matches := 0
	for _, e := range f.Entries {
		if e.Tree != nil && !e.Reject && r.scanner.in.opens(f.Text[e.Offset]) {
			state, found := sieve.run(e.Tree, Root)
			if state%4 != 0 && slices.Contains(sieve.passed, state) {
				want.WriteString("passes\n")
				matches += found
				sifted++
				continue
			}
		}
		want.WriteString(dump(e))
	}
	if gotMatches := r.SiftedMatches(); got.String() != want.String() || gotMatches != matches || r.Err() != nil {
		t.Fatalf("%q in chunks of %d, variant %d: %v, %d matches for %d\ngot  %s\nwant %s", f.Text, chunk, variant, r.Err(), gotMatches, matches, &got, &want)
	}
	checkTrace(t, f, chunk, sieve)
	return sifted
}

// checkTrace holds the trace of the first document to what the usual reader makes of it.
func checkTrace(t testing.TB, f *File, chunk int, sieve *documentHash) {
	t.Helper()
	if f.Text == "" || !f.Notation.opens(f.Text[0]) {
		return
	}
	r := documentReader(f, sieve, chunk)
	r.refill(0)
	r.useSieve()
	r.trace(0)
	var got, want *source.Diagnostic
	if entries := r.scanner.entries; len(entries) > 0 {
		got = entries[0].Error
	}
	switch first := f.Entries[0]; {
	case first.Tree != nil:
		if state, _ := sieve.run(first.Tree, Root); state%4 == 0 {
			want = new(source.Errorf(source.Span{}, source.Rejected, "%d", state))
		}
	case f.Notation == JSON:
		want = new(parser).jsonValues(f.Text) // without the guess that a line is a document
	default:
		want = first.Error
	}
	if got != nil && want != nil && (strings.HasSuffix(want.Message, "found text") || strings.Contains(want.Message, "escapes")) {
		got.Span.End = want.Span.End // how much of it is marked depends on the window
	}
	if fmt.Sprint(got) != fmt.Sprint(want) || r.Err() != nil {
		t.Fatalf("%q traced in chunks of %d: %v\ngot  %v\nwant %v", f.Text, chunk, r.Err(), got, want)
	}
}

// A jsonGenerator writes JSON with all that a reader could get wrong.
type jsonGenerator struct{ xmlGenerator }

func (g jsonGenerator) space() string {
	return g.pick("", "", "", "", "", "", " ", " ", "\n", "\r\n", "\n          ", "\t", "\u00a0", "\v", "\uFEFF")
}

func (g jsonGenerator) text() string {
	most := []int{1, 2, 4, 40}[g.IntN(4)]
	return `"` + g.several(most, func() string {
		return g.pick("a", "e", "b", "eight ch", "é", "e\u0301", "\u0301", `\u0301`, `\u0065`, "木", "\u212A", "\u1100", "\u1161", "🌍", `\ud83c\udf0d`,
			`\ud83c`, `\udf0d`, `\n`, `\"`, `\\`, `\/`, "\t", "\x7f", "{", ",", ":", `\u0000`)
	}) + `"`
}

func (g jsonGenerator) key() string {
	if g.IntN(5) == 0 {
		return g.text()
	}
	return `"` + g.pick("type", "type", "kind", "kind", `t\u0079pe`, "a", "b", "b", "", "é", "e\u0301", "eightchr", "eightchrs", "sixteen--letters",
		"the first is the same: a, and so is the last", "the first is the same: b, and so is the last") + `"`
}

func (g jsonGenerator) value(depth int) string {
	items := func(item func() string) string {
		all := make([]string, g.IntN(5))
		if depth == 1 && g.IntN(100) == 0 {
			all = make([]string, 120+g.IntN(20))
		}
		for i := range all {
			all[i] = g.space() + item() + g.space()
		}
		return g.space() + strings.Join(all, ",")
	}
	switch n := g.IntN(10); {
	case depth > 0 && n < 5:
		return "{" + items(func() string { return g.key() + g.space() + ":" + g.space() + g.value(depth-1) }) + "}"
	case depth > 0 && n < 7 || depth == 3:
		return "[" + items(func() string { return g.value(depth - 1) }) + "]"
	case n%2 == 0:
		return g.pick(g.text(), `"A"`, `"array"`, `"true"`, "\"\x01\"")
	}
	return g.pick("true", "false", "null", "0", "-0", "12", "1.5", "-1e+10", "2E3", "1234567890123", "0.000000001")
}

func (g jsonGenerator) damaged(text string) string {
	at := g.IntN(len(text))
	typed := g.pick("{", "}", "[", "]", ",", ":", `"`, `\`, "\n", "0", "-", ".", "e", "t", "x", "\x01", "\xff", "“a”", "//", `\u12`)
	return text[:at] + g.pick("", text[at+1:], typed+text[at+1:], typed+text[at:])
}

// plainElement is mostly what the sieve reads by itself.
func (g xmlGenerator) plainElement(depth int) string {
	name := func() string {
		return g.pick("a", "b", "c", "x:y", "xmlns:x", "seven-c", "eight-ch", "thirteen-char", "fourteen-chars", "a-name-of-more-than-sixteen", "e\u0301")
	}
	text := func() string {
		return g.several([]int{1, 3, 30}[g.IntN(3)], func() string { return g.pick("x", "word ", " ", "\n", "é", "e", "\u0301", "木", "]", ">", "'") })
	}
	element := name()
	tag := "<" + element + g.several(2, func() string { return g.space() + name() + `="` + text() + `"` })
	if depth == 0 || g.IntN(5) == 0 {
		return tag + g.pick("/>", " />")
	}
	return tag + ">" + g.several(4, func() string { return g.pick(text(), g.plainElement(depth-1)) }) + "</" + element + ">"
}

// documents joins some documents, of which a few are damaged.
func documents(g xmlGenerator, one func() string, damaged func(string) string) string {
	var text string
	for range 1 + g.IntN(3) {
		document := one()
		if g.IntN(4) == 0 {
			document = damaged(document)
		}
		text += document + g.pick("\n", "\n", "\n", "", " ", "\r\n", " // c\n", "\n@start A\n", "\n@reject ", "\n\u00a0")
	}
	return text
}

func TestJSONSieveAgreesWithReadFile(t *testing.T) {
	const files = 2000
	sifted := 0
	for seed := range files {
		g := jsonGenerator{xmlGenerator{rand.New(rand.NewPCG(uint64(seed), 1))}}
		text := documents(g.xmlGenerator, func() string { return g.value(3) }, g.damaged)
		f := ReadFile(text, Options{Notation: JSON, Tag: g.pick("", "", "", "b", "e\u0301")})
		sifted += checkDocumentSieve(t, f, 1+g.IntN(1<<g.IntN(12)), seed)
	}
	if sifted < files/2 {
		t.Errorf("only %d documents were sifted", sifted)
	}
}

func TestXMLSieveAgreesWithReadFile(t *testing.T) {
	const files = 2000
	sifted := 0
	for seed := range files {
		g := xmlGenerator{rand.New(rand.NewPCG(uint64(seed), 2))}
		one := func() string { return g.pick(g.document(), g.pick("", g.doctype())+g.plainElement(3)) }
		f := ReadFile(documents(g, one, g.damaged), Options{Notation: XML})
		sifted += checkDocumentSieve(t, f, 1+g.IntN(1<<g.IntN(12)), seed)
	}
	if sifted < files/2 {
		t.Errorf("only %d documents were sifted", sifted)
	}
}

func TestDocumentSieveOnChosenTexts(t *testing.T) {
	const depth = 5000
	manyAttributes := ""
	for i := range 200 {
		manyAttributes += fmt.Sprintf(` a%d="%d"`, i*7%200, i)
	}
	texts := map[Notation][]string{
		JSON: {
			strings.Repeat(`{"a":[`, depth) + strings.Repeat(`],"type":"T"}`, depth),
			`{"` + strings.Repeat("k", 300) + `":1,"kind":"K","type":"T"}`,
			`{"kind":"K","kind":"L","` + strings.Repeat("k", 300) + `":1,"type":"T","type":"U"}`,
		},
		XML: {
			strings.Repeat("<a>", depth) + strings.Repeat("</a>", depth),
			"<r><e" + manyAttributes + "/><e" + manyAttributes + ` a0=""/></r>`,
			"<r><e" + manyAttributes + "/><" + strings.Repeat("n", 300) + "/>                  </r>",
			// The defaults outgrow the document only after many elements.
			`<!DOCTYPE r [<!ATTLIST e a CDATA "` + strings.Repeat("x", 5000) + `">]><r>` + strings.Repeat("<e/>", 2000) + "</r>",
		},
	}
	for _, c := range xmlCases {
		texts[XML] = append(texts[XML], c.text)
	}
	for in, all := range texts {
		for _, text := range all {
			for variant, chunk := range []int{1, 7, 100, 1 << 16} {
				checkDocumentSieve(t, ReadFile(text, Options{Notation: in}), chunk, variant)
			}
		}
	}
}

func fuzzDocumentSieve(f *testing.F, in Notation, one func(xmlGenerator) string) {
	for seed := range 20 {
		f.Add(one(xmlGenerator{rand.New(rand.NewPCG(uint64(seed), 3))}), uint8(13*seed), uint8(seed))
	}
	f.Fuzz(func(t *testing.T, text string, chunk, variant uint8) {
		checkDocumentSieve(t, ReadFile(text, Options{Notation: in}), 1+int(chunk), int(variant))
	})
}

func FuzzJSONSieve(f *testing.F) {
	fuzzDocumentSieve(f, JSON, func(g xmlGenerator) string { return jsonGenerator{g}.value(3) })
}

func FuzzXMLSieve(f *testing.F) {
	fuzzDocumentSieve(f, XML, func(g xmlGenerator) string { return g.pick(g.document(), g.plainElement(2)) })
}
