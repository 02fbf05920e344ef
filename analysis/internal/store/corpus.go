package store

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/internal/treesitterrepo"
	"github.com/treespine/treespine/tree"
)

// A Corpus is the folder of tests, in a tree-sitter repository, that a file lies in.
type Corpus struct {
	*treesitterrepo.Corpus // nil if there is none
	// Inputs are the files that were looked for to tell.
	Inputs []string
}

// CorpusOf looks for the corpus of a file that may be one of its tests: one whose
// name shows it to be nothing else.
func (v *View) CorpusOf(path string) Corpus {
	if !strings.Contains(path, "corpus") || !filepath.IsAbs(path) || KindByName(path) != UnknownFile || tree.IsDumpName(path) {
		return Corpus{}
	}
	return v.corpora.Get(filepath.Dir(path), func() (found Corpus) {
		found.Corpus = treesitterrepo.CorpusOf(path, func(input string) (string, bool) {
			found.Inputs = append(found.Inputs, input)
			d, err := v.Document(input)
			if err != nil {
				return "", !errors.Is(err, fs.ErrNotExist) // binding says why it cannot be read
			}
			return d.Text, true
		})
		return found
	})
}

// IsCorpusFile reports whether a file holds tests of a tree-sitter repository.
// Tree-sitter takes any name, so without .txt the content must show it.
func (v *View) IsCorpusFile(path string) bool {
	if v.CorpusOf(path).Corpus == nil {
		return false
	}
	return strings.EqualFold(filepath.Ext(path), ".txt") || tree.Detect(v.Head(path), path) == tree.Corpus
}
