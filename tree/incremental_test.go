package tree

import (
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

var keystrokes = []string{"", "", "a", "g", "(", ")", ",", " ", ", b", "g(a)", "(g a)", "\n", "\n  ", "\r\n", "\"", "\"x\\ty\"", "//", "=>", "@", "^", "\u00a0", "e\u0301",
	"“", "”", "\n@reject ", "\n@start A\n", "\n@marked\n", ";", "#", "/*", "*/", "\t", "\n7\t", "\u3000"}

// randomFile writes trees and directives in varied layouts.
func randomFile(rng *rand.Rand, in Notation, trees, size int) string {
	var b strings.Builder
	write := func() {
		text, _ := randomTree(rng, 1+rng.IntN(size), plainLabels).Format(Root, in)
		if in == Polish {
			text = []string{"a", "f a b", "g f g a b", "m a b"}[rng.IntN(4)]
		} else if rng.IntN(3) == 0 {
			text = strings.Replace(text, " ", []string{"\n", "\n  "}[rng.IntN(2)], 2)
		}
		b.WriteString(text)
	}
	for range trees {
		b.WriteString([]string{"@reject ", "@start B\n", "// note (\n", "  ", "\n", "@reject\n@grammar g\n", "", "", "", "", "", "", "", ""}[rng.IntN(14)])
		write()
		if rng.IntN(8) == 0 {
			b.WriteString(" => ")
			write()
		}
		b.WriteString("\n")
	}
	return b.String()
}

// checkEdit holds an edited file to a fresh one, and its change to its trees.
func checkEdit(t testing.TB, f *File, e source.Edit) (*File, Change) {
	t.Helper()
	edited, change := f.Edit(e)
	fresh := ReadFile(source.Apply(f.Text, []source.Edit{e}), f.options)
	if edited.Text != fresh.Text || !slices.Equal(edited.Directives, fresh.Directives) || !slices.EqualFunc(edited.Entries, fresh.Entries, sameEntry) {
		t.Fatalf("%.2000q after %+v:\ngot  %.3000s\nwant %.3000s", f.Text, e, dumpFile(edited), dumpFile(fresh))
	}
	if change.Old != nil {
		var b Builder
		old, at := change.Old, change.Splice.At
		var ends []Node
		for n := Root; int(n) < old.Len(); {
			if n == at {
				b.Copy(change.New, at)
				n = old.Next(n)
			} else {
				b.Open(old.Label(n))
				ends, n = append(ends, old.Next(n)), n+1
			}
			for ; len(ends) > 0 && ends[len(ends)-1] == n; ends = ends[:len(ends)-1] {
				b.Close()
			}
		}
		if !Equal(b.Tree(), Root, change.New, Root) || old.Size(at) != change.Splice.Removed || change.New.Size(at) != change.Splice.Added {
			t.Fatalf("%.2000q after %+v: wrong splice %+v", f.Text, e, change.Splice)
		}
	}
	return edited, change
}

func sameEntry(a, b Entry) bool {
	if !sameTree(a.Tree, b.Tree) || !sameTree(a.Output, b.Output) {
		return false
	}
	a.Tree, a.Output, b.Tree, b.Output = nil, nil, nil, nil
	return reflect.DeepEqual(a, b)
}

func sameTree(a, b *Tree) bool {
	if a == nil || b == nil {
		return a == b
	}
	same := a.text == b.text && a.tag == b.tag && Identical(a, Root, b, Root)
	for n := Root; same && int(n) < a.Len(); n++ {
		same = a.Span(n) == b.Span(n) && a.LabelSpan(n) == b.LabelSpan(n)
	}
	return same
}

// typeRandomly makes edits near one another, and undoes most of them.
func typeRandomly(t *testing.T, rng *rand.Rand, f *File, edits int) *File {
	var undo []source.Edit
	at := 0
	for range edits {
		if len(undo) > 0 && rng.IntN(5) < 2 {
			f, _ = checkEdit(t, f, undo[len(undo)-1])
			undo = undo[:len(undo)-1]
			continue
		}
		at += rng.IntN(9) - 4
		if len(undo) == 0 || rng.IntN(6) == 0 {
			at = rng.IntN(len(f.Text) + 1)
		}
		at = min(max(at, 0), len(f.Text))
		e := source.Edit{Span: source.Span{Start: at, End: min(at+rng.IntN(3), len(f.Text))}, Text: keystrokes[rng.IntN(len(keystrokes))]}
		undo = append(undo, source.Edit{Span: source.Span{Start: at, End: at + len(e.Text)}, Text: f.Text[at:e.Span.End]})
		f, _ = checkEdit(t, f, e)
	}
	return f
}

func TestEditedEqualsFresh(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 450 {
		in := []Notation{Term, Bracket, Polish}[round%3]
		f := ReadFile(randomFile(rng, in, 1+rng.IntN(12), 12), Options{Ranks: testRanks})
		checkStream(t, typeRandomly(t, rng, f, 20), 1+rng.IntN(40))
	}
	for _, test := range readTests {
		for range 20 {
			checkStream(t, typeRandomly(t, rng, ReadFile(test.text, Options{Ranks: testRanks}), 6), 1+rng.IntN(40))
		}
	}
}

func TestEditedLargeTreeEqualsFresh(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 18 {
		text, _ := randomTree(rng, largeTree+500, plainLabels).Format(Root, []Notation{Term, Bracket}[round%2])
		text = strings.Replace(text, ") ", []string{") ", ")\n", ")\n "}[round%3], 40)
		typeRandomly(t, rng, ReadFile(text+"\na\n", Options{}), 20)
	}
}

func insertion(at int, text string) source.Edit {
	return source.Edit{Span: source.Span{Start: at, End: at}, Text: text}
}

func TestEditKeepsOtherTreesAndSplicesAcrossBrokenStates(t *testing.T) {
	first := ReadFile("@grammar g.tg\ng(a)\nb\n"+balanced(13)+"\ng(b)\nb\n", Options{})
	at := strings.Index(first.Text, "a, a") + 1
	f, change := first, Change{}
	for i, key := range ", g(b)" {
		f, change = checkEdit(t, f, insertion(at+i, string(key)))
	}
	if change.Splice.Removed != 1 || change.Splice.Added != 2 || change.New != f.Entries[2].Tree {
		t.Errorf("got %+v, want g replaced by g(b)", change.Splice)
	}
	f, _ = checkEdit(t, f, insertion(len("@grammar "), "other/"))
	for _, i := range []int{0, 1, 3, 4} {
		if f.Entries[i].Tree != first.Entries[i].Tree {
			t.Errorf("tree %d was read again", i)
		}
	}
}

func TestEditedTreesDoNotKeepOldTexts(t *testing.T) {
	const line, edits = "f(a, g(b)) // a comment to make the file large\n", 100
	f := ReadFile(strings.Repeat(line, 4000), Options{})
	heap := func() int {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return int(m.HeapAlloc)
	}
	before := heap()
	for i := range edits {
		at := i*len(line) + i%2*2
		f, _ = f.Edit(source.Edit{Span: source.Span{Start: at, End: at + 1}, Text: "x"})
	}
	if grown := heap() - before; grown > 5*len(f.Text) {
		t.Errorf("the heap grew by %d bytes, for a text of %d", grown, len(f.Text))
	}
}
