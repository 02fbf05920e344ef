package files

import (
	"math/rand/v2"
	"path"
	"slices"
	"testing"

	"github.com/bmatcuk/doublestar/v4"
)

// What is left of a glob below a folder must match just the files there that
// the whole glob does.
func TestGlobsBelowAgreeWithMatching(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	randomPath := func(parts ...string) string {
		name := parts[random.IntN(len(parts))]
		for range random.IntN(4) {
			name += "/" + parts[random.IntN(len(parts))]
		}
		return name
	}
	for range 20_000 {
		glob := randomPath("a", "b", "*", "**", "[ab]", "{a,b/c}", "{a,{b,c}}", `\{`) + "/*x"
		name := randomPath("a", "b", "c", "{") + "/x"
		got := slices.ContainsFunc(NewGlobs(glob).Below(path.Dir(name)), func(rest string) bool {
			return doublestar.MatchUnvalidated(rest, "x")
		})
		if got != doublestar.MatchUnvalidated(glob, name) {
			t.Fatalf("%s on %s: got %v", glob, name, got)
		}
	}
}

func TestBracesCannotBlowUp(t *testing.T) {
	pattern := ""
	for range 50 {
		pattern += "{a,b}"
	}
	count := len(NewGlobs(pattern))
	if count > maxChoices+2 {
		t.Errorf("got %d patterns", count)
	}
}
