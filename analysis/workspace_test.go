package analysis

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/parallel"
	"github.com/treespine/treespine/tree/source"
)

const listGrammar = "List -> nil | cons(Bool, List)\nBool -> true | false\n"

// A scratch is a workspace over a scratch folder.
type scratch struct {
	*Workspace
	t    testing.TB
	root string
}

// newScratch takes names and texts in turn.
func newScratch(t testing.TB, files ...string) *scratch {
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	p := &scratch{NewWorkspace(Options{}), t, root}
	for pair := range slices.Chunk(files, 2) {
		p.write(pair[0], pair[1])
	}
	p.SetRoots([]string{root})
	return p
}

func (p *scratch) path(name string) string { return filepath.Join(p.root, name) }

func (p *scratch) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p *scratch) write(name, text string) {
	p.must(os.MkdirAll(filepath.Dir(p.path(name)), 0o777))
	p.must(os.WriteFile(p.path(name), []byte(text), 0o666))
}

// edited is the fixture that the methods below are about.
const edited = "a.tree"

func (p *scratch) replace(start, end int, text string) {
	p.must(p.Edit(p.path(edited), source.Edit{Span: source.Span{Start: start, End: end}, Text: text}))
}

func (p *scratch) diagnose(stage Stage) []source.Diagnostic {
	p.t.Helper()
	ds, err := p.Snapshot().Diagnostics(context.Background(), p.path(edited), stage)
	p.must(err)
	return ds
}

func (p *scratch) fixture() *Fixture {
	f, err := p.Snapshot().Fixture(p.path(edited))
	p.must(err)
	return f
}

func (p *scratch) expectCodes(want ...source.Code) {
	p.t.Helper()
	var got []source.Code
	for _, d := range p.diagnose(Quick) {
		got = append(got, d.Code)
	}
	if !slices.Equal(got, want) {
		p.t.Fatalf("%s has %v, want %v", edited, got, want)
	}
}

// streamed checks the fixture as the command line does.
func (p *scratch) streamed() (report *Report) {
	targets := []Target{{Path: p.path(edited), Kind: FixtureFile}}
	p.must(p.Snapshot().Check(context.Background(), targets, nil, func(r *Report) { report = r }))
	return report
}

func TestFixtureFollowsItsGrammar(t *testing.T) {
	p := newScratch(t, "a.tg", "S -> a", "a.tree", "a")
	p.expectCodes()
	before := p.Snapshot()

	p.Open(p.path("a.tg"), UnknownFile, "S -> b")
	p.expectCodes(source.Rejected)
	if ds, _ := before.Diagnostics(t.Context(), p.path("a.tree"), Quick); len(ds) > 0 {
		t.Errorf("an earlier snapshot changed: %v", ds)
	}
	p.Close(p.path("a.tg"))
	p.expectCodes()

	// Any new snapshot sees the disk, even if nobody says that it changed.
	p.write("a.tg", "S -> c")
	p.SetRoots(nil)
	p.expectCodes(source.Rejected)

	p.must(os.Remove(p.path("a.tg")))
	p.Changed(p.path("a.tg"))
	p.expectCodes(source.NoGrammar)
	p.Open(p.path("unsaved.tg"), UnknownFile, "S -> a")
	p.expectCodes()
}

func TestPolishIsReadAgainWhenRanksChange(t *testing.T) {
	p := newScratch(t, "a.tg", "S -> f(a)")
	p.Open(p.path("a.tree"), UnknownFile, "f a a\n")
	p.expectCodes(source.Syntax)
	p.Open(p.path("a.tg"), UnknownFile, "S -> f(a, a)")
	p.expectCodes()
}

func TestBufferWithNoFolder(t *testing.T) {
	p := newScratch(t, "a.tg", "S -> a")
	const name = "untitled:Untitled-1"
	p.Open(name, FixtureFile, "b")
	ds, err := p.Snapshot().Diagnostics(t.Context(), name, Quick)
	if err != nil || len(ds) != 1 || len(ds[0].Fixes) != 1 {
		t.Fatalf("got %v, %v; want no-grammar with a fix", ds, err)
	}
	p.Open(name, FixtureFile, source.Apply("b", ds[0].Fixes[0].Edits))
	ds, _ = p.Snapshot().Diagnostics(t.Context(), name, Quick)
	if !NeedsRepair(ds) {
		t.Errorf("after the fix got %v, want a rejection", ds)
	}
}

func longList(n int) string {
	return strings.Repeat("cons(true, ", n) + "nil" + strings.Repeat(")", n) + "\n"
}

// The editor's incremental answers must be those of the command line, which
// reads the same text afresh and by another route.
func TestEditsAgreeWithAFreshStream(t *testing.T) {
	pieces := []string{"", "", "true", "false", "nil", "cons(", ")", ", ", "\n", "\r\n", "@reject ", "\n@start Bool\n", "\n@grammar b.tg\n", "木"}
	p := newScratch(t, "a.tg", listGrammar, "b.tg", "S -> nil")
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 0))
		text := longList(2) + "@reject true\n" + longList(int(seed%2)*verdict.ChartedSize/2) + longList(1)
		p.Close(p.path("a.tree"))
		p.Open(p.path("a.tree"), FixtureFile, text)
		for range 12 {
			start, piece := rng.IntN(len(text)+1), pieces[rng.IntN(len(pieces))]
			end := min(start+rng.IntN(3), len(text))
			if i := strings.Index(text[start:], "true"); i >= 0 && rng.IntN(3) > 0 {
				start, end, piece = start+i, start+i+4, pieces[2+rng.IntN(3)]
			}
			e := store.Difference(text, strings.ToValidUTF8(text[:start]+piece+text[end:], ""))
			text = source.Apply(text, []source.Edit{e})
			p.must(p.Edit(p.path("a.tree"), e))
			if rng.IntN(3) == 0 {
				continue // several edits between two checks
			}
			if got, want := p.diagnose(Full), p.streamed().Diagnostics; !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: %q\nedited: %v\nfresh:  %v", seed, text, got, want)
			}
		}
	}
}

func TestEditKeepsWhatIsKnown(t *testing.T) {
	p := newScratch(t, "a.tg", listGrammar)
	first := "cons(nil, nil)\n"
	p.Open(p.path("a.tree"), FixtureFile, first+longList(verdict.ChartedSize)+longList(1))
	full, old := p.diagnose(Full), p.fixture()

	// Break the long tree, and mend it with another label.
	at := len(first + "cons(")
	p.replace(at, at+len("true"), "")
	p.expectCodes(source.Rejected, source.Syntax)
	p.replace(at, at, "false")

	f := p.fixture()
	if fixture.Caches(f)[0] != fixture.Caches(old)[0] || fixture.Caches(f)[2] != fixture.Caches(old)[2] {
		t.Error("untouched trees lost their caches")
	}
	long, _ := f.CaseAt(at)
	work := budget.New(t.Context(), budget.Default)
	if _, err := verdict.Chart(work, &long); err != nil || work.Spent() > verdict.ChartedSize/10 {
		t.Errorf("the edited tree's chart is not handed on: it took %d steps, %v", work.Spent(), err)
	}
	if quick := p.diagnose(Quick); !reflect.DeepEqual(quick, full) {
		t.Errorf("the repairs of an untouched tree are lost: %v", quick)
	}
}

func TestGrammarEditReadsNoFixtureAgain(t *testing.T) {
	p := newScratch(t, "a.tg", listGrammar, "b.tg", "S -> b", "a.tree", "nil", "b.tree", "b", "sub/c.tree", "@grammar ../a.tg\nnil")
	want := []string{p.path("a.tree"), p.path("sub/c.tree")}
	if got := p.Snapshot().BoundFixtures(t.Context(), p.path("a.tg")); !slices.Equal(got, want) {
		t.Errorf("bound are %v, want %v", got, want)
	}
	old := p.fixture()
	p.Open(p.path("a.tg"), GrammarFile, "S -> other")
	p.expectCodes(source.Rejected)
	if fixture.Caches(p.fixture())[0] != fixture.Caches(old)[0] {
		t.Error("the fixture was parsed again")
	}
}

func TestCancelledWorkIsNotKept(t *testing.T) {
	p := newScratch(t, "a.tg", listGrammar, "a.tree", longList(50_000))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f := p.fixture()
	c, _ := f.CaseAt(0)
	if v := fixture.NewDecider(ctx, f).Decide(&c, verdict.Counted).Verdict; v == Reject {
		t.Errorf("a cancelled check says %v", v)
	}
	if _, err := p.Snapshot().Diagnostics(ctx, f.Path, Full); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	p.expectCodes()
}

func TestEveryFixOfARejectionClearsIt(t *testing.T) {
	const text = "nil\n  cons(true, cons(maybe, nil)) // why\n"
	for _, rules := range []string{listGrammar, "@terminals cons/2 nil/0 true/0 false/0\n" + listGrammar} {
		p := newScratch(t, "a.tg", rules, "a.tree", text)
		at := strings.Index(text, "maybe")
		actions, err := p.Snapshot().Actions(t.Context(), p.path("a.tree"), source.Span{Start: at, End: at})
		p.must(err)
		edited := map[string]bool{}
		for _, a := range slices.DeleteFunc(actions, func(a Action) bool { return a.Fixes == nil }) {
			change, err := a.Change(t.Context())
			p.must(err)
			name, old := "a.tree", text
			if change.Edits[0].Path != "" {
				name, old = "a.tg", rules
			}
			p.Open(p.path(name), UnknownFile, source.Apply(old, change.Edits))
			if ds := p.diagnose(Quick); len(ds) > 0 {
				t.Errorf("%s leaves %v", a.Title, ds)
			}
			p.Close(p.path(name))
			edited[name] = true
		}
		if len(edited) != 2 {
			t.Errorf("the fixes edit %v, want both files", edited)
		}
	}
}

func TestMemoryStaysFlatOverEdits(t *testing.T) {
	p := newScratch(t, "a.tg", listGrammar)
	line := longList(10)
	p.Open(p.path("a.tree"), FixtureFile, strings.Repeat(line, 200))
	heapAfter := func(edits int) uint64 {
		for i := range edits {
			at := i/2%200*len(line) + len("cons(")
			p.replace(at, at+4, [...]string{"tree", "true"}[i%2])
			p.diagnose(Quick)
		}
		var m runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&m)
		runtime.KeepAlive(p)
		return m.HeapAlloc
	}
	if early, late := heapAfter(400), heapAfter(2000); late > early+200<<10 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
}

func TestStreamAllocatesNothingForAnAcceptedTree(t *testing.T) {
	const trees = 20_000
	p := newScratch(t, "a.tg", listGrammar, "a.tree", strings.Repeat(longList(2), trees))
	allocations := testing.AllocsPerRun(1, func() {
		if r := p.streamed(); r.Trees != trees || r.Errors > 0 {
			t.Errorf("got %d trees and %d errors", r.Trees, r.Errors)
		}
	})
	if allocations > trees/20 {
		t.Errorf("%v allocations for %d trees", allocations, trees)
	}
}

func TestReportsComeInOrder(t *testing.T) {
	p := newScratch(t, "a.tg", listGrammar)
	for i := range parallel.Lookahead + 50 {
		p.write(fmt.Sprintf("%03d.tree", i), longList(i%7*100))
	}
	s := p.Snapshot()
	targets := s.Walk(t.Context(), []string{p.root}).Targets
	var got []string
	p.must(s.Check(t.Context(), targets, nil, func(r *Report) { got = append(got, r.Path) }))
	if len(got) != parallel.Lookahead+51 || !slices.IsSorted(got) {
		t.Errorf("got %d reports: %v", len(got), got)
	}
}

func BenchmarkEditInALargeFile(b *testing.B) {
	p := newScratch(b, "a.tg", listGrammar)
	line := longList(25)
	text := strings.Repeat(line, 20_000)
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			p.Close(p.path("a.tree"))
			p.Open(p.path("a.tree"), FixtureFile, text)
			p.diagnose(Quick)
		}
	})
	b.Run("edit", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			at := 10_000*len(line) + len("cons(")
			p.replace(at, at+4, [...]string{"tree", "true"}[i%2])
			p.diagnose(Quick)
		}
	})
}

func BenchmarkStream(b *testing.B) {
	text := strings.Repeat(longList(10), 50_000)
	p := newScratch(b, "a.tg", listGrammar, "a.tree", text)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		p.streamed()
	}
}

// CheckOne holds a fixture's text, which must not outlast a change that nobody reports.
func TestHeldTextFollowsTheDisk(t *testing.T) {
	dir := t.TempDir()
	fixture := Target{Path: filepath.Join(dir, "g.tree"), Kind: FixtureFile}
	write := func(path, text string) {
		t.Helper()
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write(filepath.Join(dir, "g.tg"), "S -> a | f(S)\n")
	w := NewWorkspace(Options{})
	for _, c := range []struct {
		text         string
		errors, line int
	}{
		{"f(a)\nf(a)\n", 0, 0},
		{"f(a)\nf(b)\n", 1, 2},
		{"f(b)\nf(a)\n", 1, 1},
		{"f(a)\n\x00\n", 1, 2},
		{strings.Repeat("f(a)\n", 100_000) + "b\n", 1, 100_001},
		{"a\n", 0, 0},
	} {
		write(fixture.Path, c.text)
		w.SetRoots(nil) // for a snapshot that has not looked at the disk
		r := w.Snapshot().CheckOne(t.Context(), fixture)
		if r.Errors != c.errors || c.errors > 0 && r.Place("", r.Diagnostics[0].Span.Start).Line != c.line {
			t.Errorf("%.20q: %v", c.text, r.Diagnostics)
		}
	}
}
