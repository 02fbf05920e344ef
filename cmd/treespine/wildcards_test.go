package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestExpandWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"fx/a.tree", "fx/B.TREE", "fx/c.tg", "old [1]/{d}.tree"} {
		writeFile(t, name, "")
	}
	got := filepath.ToSlash(strings.Join(expandWildcards([]string{"g.tg", "fx/*.tree", "old [1]/{?}.*", "*/c.tg", "none/*"}), "|"))
	if want := "g.tg|fx/B.TREE|fx/a.tree|old [1]/{d}.tree|fx/c.tg|none/*"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAPatternOfTreesIsNoWildcard(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "_a.tree", "a")
	got := expandArguments(newFindCommand(new(app)), []string{"_*", "_*"})
	if !slices.Equal(got, []string{"_*", "_a.tree"}) {
		t.Errorf("got %q", got)
	}
}
