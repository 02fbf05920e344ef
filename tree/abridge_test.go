package tree

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// unabridged returns a cursor with the subtrees that its leaves stand for.
func unabridged(c Cursor) Cursor {
	var b Builder
	var add func(n Node)
	at := c.Node
	add = func(n Node) {
		if n == at {
			c.Node = Node(b.tree.Len())
		}
		if other, ok := c.StandsFor[n]; ok {
			b.Copy(c.Whole, other)
			return
		}
		b.Open(c.Tree.Label(n))
		for child := range c.Tree.Children(n) {
			add(child)
		}
		b.Close()
	}
	add(Root)
	c.Tree = b.Tree()
	return c
}

func TestAbridgedCursorStandsForTheWholeOne(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 6))
	keys := []string{"", "", "a", " ", ", ", "(", ")", "g(", "(g ", "\n  ", "木"}
	var whole, broken int
	for round := range 24 {
		// Too long for tree-sitter, whose guesses depend on what is around.
		text, _ := randomTree(rng, maxRecovered, plainLabels).Format(Root, []Notation{Term, Bracket}[round%2])
		f := ReadFile("@start S\n"+strings.Replace(text, ") ", ")\n ", round%3*200)+"\n", Options{})
		at := len("@start S\n") + rng.IntN(len(text))
		for range 12 {
			near := func() int { return len(strings.ToValidUTF8(f.Text[:min(max(at+rng.IntN(21)-10, 0), len(f.Text))], "")) }
			offset := near()
			want, ok := f.CursorAt(offset)
			if short, found := f.AbridgedCursorAt(offset); ok {
				if !found {
					t.Fatalf("round %d: no cursor at %d", round, offset)
				}
				got := unabridged(short)
				if !Equal(got.Tree, Root, want.Tree, Root) || got.Node != want.Node || got.Span != want.Span || got.Opened != want.Opened {
					t.Fatalf("round %d: at %d got node %d of %d at %v, want node %d of %d at %v",
						round, offset, got.Node, got.Tree.Len(), got.Span, want.Node, want.Tree.Len(), want.Span)
				}
				if isShort := short.Tree.Len() < want.Tree.Len()/4; isShort && f.draft != nil {
					broken++
				} else if isShort {
					whole++
				}
			}
			start, key := near(), keys[rng.IntN(len(keys))]
			end := start
			if key == "" {
				end = max(start, near())
			}
			f, _ = f.Edit(source.Edit{Span: between(start, end), Text: key})
		}
	}
	if whole < 20 || broken < 20 {
		t.Errorf("only %d whole and %d broken trees were abridged", whole, broken)
	}
}
