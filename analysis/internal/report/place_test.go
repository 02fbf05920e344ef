package report

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis/internal/store"
)

func TestStreamedPlacesAreThoseOfTheLineIndex(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	pieces := []string{"a", "木", "🌍", "\t", "\n", "\r\n", "\r ", strings.Repeat("é", 700), strings.Repeat("x", 20_000)}
	var text string
	var offsets []int
	for range 300 {
		text += pieces[rng.IntN(len(pieces))]
		if rng.IntN(3) == 0 {
			offsets = append(offsets, len(text))
		}
	}
	d := &store.Document{Path: filepath.Join(t.TempDir(), "a.tree"), Text: text}
	if err := os.WriteFile(d.Path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	places := map[fileOffset]Place{}
	findPlaces(t.Context(), store.NewView(store.Options{}), d.Path, offsets, places)
	for _, offset := range offsets {
		if got, want := places[fileOffset{d.Path, offset}], placeIn(d, offset); got != want {
			t.Fatalf("at %d: got %v, want %v", offset, got, want)
		}
	}
}
