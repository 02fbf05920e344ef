package treesitterrepo

import (
	"path/filepath"
	"testing"
)

func TestLayouts(t *testing.T) {
	files := map[string]string{
		"one/src/grammar.json": `{"$schema": "x", "name": "one", "rules": {}}`,

		"two/tree-sitter.json":   `{"grammars": [{"name": "a", "path": "a"}, {"name": "b", "path": "b"}, {"name": "c", "path": "b"}]}`,
		"two/a/src/grammar.json": `{"name": "a"}`,
		"two/b/src/grammar.json": `{"name": "b"}`,

		"old/package.json":       `{"tree-sitter": [{"path": "y"}, {"path": "x"}]}`,
		"old/x/src/grammar.json": `{"rules": {"r": {"name": "s"}}, "name": "x"}`,
		"old/y/src/grammar.json": `{"name": "y"`,

		"bad/tree-sitter.json": `{"grammars": 3`,
		"bad/src/grammar.json": `[`,
	}
	read := func(path string) (string, bool) {
		text, ok := files[filepath.ToSlash(path)]
		return text, ok
	}
	for _, c := range []struct{ file, language, want string }{
		{"one/test/corpus/a.txt", "", "one/src/grammar.json"},
		{"one/test/corpus/deep/corpus/a.txt", "one", "one/src/grammar.json"},
		{"one/corpus/a.txt", "", "one/src/grammar.json"},
		{"one/test/corpus/a.txt", "other", "this repository has no language other; it has one"},
		{"one/test/highlight/a.txt", "", "no corpus"},
		{"none/test/corpus/a.txt", "", "no corpus"},
		{"two/test/corpus/a.txt", "", "two/a/src/grammar.json"},
		{"two/test/corpus/a.txt", "b", "two/b/src/grammar.json"},
		{"two/test/corpus/a.txt", "c", "two/b/src/grammar.json"},
		{"two/test/corpus/a.txt", "d", "this repository has no language d; it has a, b, c"},
		{"two/b/test/corpus/a.txt", "", "two/b/src/grammar.json"},
		{"two/b/test/corpus/a.txt", "a", "two/a/src/grammar.json"},
		{"old/test/corpus/a.txt", "", "old/y/src/grammar.json"},
		{"old/test/corpus/a.txt", "x", "old/x/src/grammar.json"},
		{"bad/test/corpus/a.txt", "", "bad/src/grammar.json"},
		{"bad/test/corpus/a.txt", "x", "this repository has no language x"},
	} {
		got := "no corpus"
		corpus := CorpusOf(filepath.FromSlash(c.file), read)
		if corpus != nil {
			path, err := corpus.Grammar(c.language)
			got = filepath.ToSlash(path)
			if err != nil {
				got = err.Error()
			}
		}
		if got != c.want {
			t.Errorf("%s with the language %q: got %s, want %s", c.file, c.language, got, c.want)
		}
	}
}
