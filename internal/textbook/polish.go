package textbook

import (
	"strings"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// longestWord bounds the leaves that are taken apart.
const longestWord = 1000

// PolishWord explains a rejected tree that is one leaf, such as aabbb, whose label
// is the labels of a larger tree in Polish notation without their spaces.
func PolishWord(t *tree.Tree, ranks tree.RankFunc) (source.Diagnostic, bool) {
	word := t.Label(tree.Root)
	in := t.Notation()
	if t.Len() > 1 || in != tree.Term && in != tree.Polish || len(word) > longestWord || len(ranks(word)) > 0 {
		return source.Diagnostic{}, false
	}
	labels := splitInto(word, func(label string) bool {
		spelled, _ := tree.QuoteLabel(label, tree.Term)
		return spelled == label && len(ranks(label)) == 1
	})
	term, isTree := polishAsTerm(labels, ranks)
	if len(labels) < 2 || !isTree && in != tree.Polish {
		return source.Diagnostic{}, false
	}
	at := t.LabelSpan(tree.Root)
	spaced := strings.Join(labels, " ")
	d := source.Errorf(at, source.Rejected, "%s is read as one label; Polish notation has spaces between labels: %s",
		brief(word), brief(spaced))
	written := spaced
	if in == tree.Term {
		// Among terms, words with spaces between them would each be a tree.
		written = term
		d.Message += ", which is the term " + brief(term)
	}
	d.Fixes = []source.Fix{{Title: "Replace with " + brief(written), Edits: []source.Edit{{Span: at, Text: written}}}}
	return d, true
}

// polishAsTerm returns the tree that has some labels in preorder, if there is one.
func polishAsTerm(labels []string, ranks tree.RankFunc) (string, bool) {
	var term strings.Builder
	var missing []int // how many children each open node still needs
	for i, label := range labels {
		if i > 0 && len(missing) == 0 {
			return "", false
		}
		term.WriteString(label)
		if rank := ranks(label)[0]; rank > 0 {
			term.WriteString("(")
			missing = append(missing, rank)
			continue
		}
		for len(missing) > 0 && missing[len(missing)-1] == 1 {
			term.WriteString(")")
			missing = missing[:len(missing)-1]
		}
		if len(missing) > 0 {
			term.WriteString(", ")
			missing[len(missing)-1]--
		}
	}
	return term.String(), len(missing) == 0
}
