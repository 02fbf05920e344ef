package store

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

func TestEditsInASpareTextChangeNoOtherVersion(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	versions := []*Document{{}}
	wants := []string{""}
	for range 300 {
		parent := max(0, len(versions)-1-rng.IntN(2))
		d := versions[parent]
		if rng.IntN(4) > 0 {
			PrepareEdit(d)
		}
		size := func() int { return []int{0, 1, rng.IntN(50), spareRoom + rng.IntN(2)}[rng.IntN(4)] }
		start := rng.IntN(len(d.Text) + 1)
		e := source.Edit{
			Span: source.Span{Start: start, End: min(start+size(), len(d.Text))},
			Text: strings.Repeat(string(rune('a'+rng.IntN(26))), size()),
		}
		versions = append(versions, d.edited(e))
		wants = append(wants, source.Apply(wants[parent], []source.Edit{e}))
	}
	for i, d := range versions {
		if d.Text != wants[i] {
			t.Fatalf("version %d has another text", i)
		}
	}
}
