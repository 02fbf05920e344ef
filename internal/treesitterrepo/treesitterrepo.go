// Package treesitterrepo knows the layout of a tree-sitter repository: where its
// test corpus lies, and which of its grammars each test is for. It reads files
// only through the function that it is given. Start at [CorpusOf].
package treesitterrepo

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A ReadFunc returns the text of a file, and whether there is one. A caller that
// caches an answer must forget it when any file that was asked for changes.
type ReadFunc func(path string) (text string, ok bool)

// A Corpus is a folder of tests, with the grammars that they can be for.
type Corpus struct {
	grammars []grammarFile // the first is for the tests that name no language
}

type grammarFile struct{ language, path string }

// CorpusOf returns the corpus that a file lies in, or nil. That is a folder named
// corpus, usually under test, in a repository that has a src/grammar.json.
func CorpusOf(path string, read ReadFunc) *Corpus {
	for folder := filepath.Dir(path); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if filepath.Base(folder) != "corpus" {
			continue
		}
		owner := filepath.Dir(folder)
		if filepath.Base(owner) == "test" {
			owner = filepath.Dir(owner)
		}
		grammars := grammarsFor(owner, read)
		if len(grammars) > 0 {
			return &Corpus{grammars}
		}
	}
	return nil
}

// Grammar returns the path of the grammar.json for a test with :language(x), or
// for a test without one if language is "".
func (c *Corpus) Grammar(language string) (string, error) {
	var known []string
	for _, g := range c.grammars {
		if language == "" || language == g.language {
			return g.path, nil
		}
		if g.language != "" && !slices.Contains(known, g.language) {
			known = append(known, g.language)
		}
	}
	if len(known) == 0 {
		return "", fmt.Errorf("this repository has no language %s", language)
	}
	return "", fmt.Errorf("this repository has no language %s; it has %s", language, strings.Join(known, ", "))
}

// grammarsFor lists the grammars for the corpus of a folder. The folder's own
// comes first. If it has one, it may be one of several that the folder above lists.
func grammarsFor(folder string, read ReadFunc) []grammarFile {
	listed := listedIn(folder, read)
	own := grammarsAt(folder, "", read)
	if len(own) == 0 {
		return listed
	}
	above := listedIn(filepath.Dir(folder), read)
	if slices.ContainsFunc(above, func(g grammarFile) bool { return g.path == own[0].path }) {
		listed = append(listed, above...)
	}
	return append(own, listed...)
}

// A manifest is tree-sitter.json or, in an older repository, package.json.
type manifest struct {
	Grammars []entry `json:"grammars"`
	Older    []entry `json:"tree-sitter"`
}

type entry struct{ Name, Path string }

func listedIn(folder string, read ReadFunc) (grammars []grammarFile) {
	for _, name := range []string{"tree-sitter.json", "package.json"} {
		text, ok := read(filepath.Join(folder, name))
		var m manifest
		if !ok || json.Unmarshal([]byte(text), &m) != nil {
			continue
		}
		for _, e := range slices.Concat(m.Grammars, m.Older) {
			grammars = append(grammars, grammarsAt(filepath.Join(folder, filepath.FromSlash(e.Path)), e.Name, read)...)
		}
		if len(grammars) > 0 {
			break
		}
	}
	return grammars
}

// grammarsAt returns the grammar of a folder, if it has one, under its own name
// and under the name that a manifest gives it.
func grammarsAt(folder, listedName string, read ReadFunc) []grammarFile {
	path := filepath.Join(folder, "src", "grammar.json")
	text, ok := read(path)
	if !ok {
		return nil
	}
	name := languageName(text)
	return []grammarFile{{cmp.Or(listedName, name), path}, {name, path}}
}

// languageName returns the name in a grammar.json, or "". It stops there, as the
// name comes before the rules.
func languageName(text string) string {
	decoder := json.NewDecoder(strings.NewReader(text))
	_, err := decoder.Token() // the opening brace
	for err == nil {
		var key json.Token
		var value any
		key, err = decoder.Token()
		if err == nil {
			err = decoder.Decode(&value)
		}
		if key == "name" {
			name, _ := value.(string)
			return name
		}
	}
	return ""
}
