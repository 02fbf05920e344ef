package main

import (
	"path/filepath"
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
