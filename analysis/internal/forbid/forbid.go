// Package forbid finds the subtrees that @forbid and @warn name, and reads and
// writes the comments that excuse them.
//
// Start reading at [Find], and then at [Excused].
package forbid

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Finding is a subtree that matches a line of @forbid or @warn.
type Finding struct {
	Node        tree.Node
	Check       *grammar.Prohibition
	Fingerprint uint64
}

// HasChecks reports whether a language has any @forbid or @warn.
func HasChecks(l *language.Language) bool { return len(l.Grammar.Prohibitions) > 0 }

// A finderKey is the key under which a grammar's document keeps the finder of a
// language.
type finderKey struct{ *language.Language }

// Finder returns the finder for all the checks of a language.
func Finder(l *language.Language) *recognize.Finder {
	return store.Derive(l.Document, finderKey{l}, func() *recognize.Finder { return recognize.NewFinder(l.Grammar) })
}

// Find returns the findings in a tree, in reading order. An error means that they
// are not known.
func Find(b *budget.Budget, l *language.Language, t *tree.Tree) ([]Finding, error) {
	matches, err := Finder(l).Find(b, t)
	if len(matches) == 0 {
		return nil, err
	}
	findings := make([]Finding, len(matches))
	var outer tree.Node // the last match that lies within no other
	var hashes []uint64 // of the nodes from there on
	for i, m := range matches {
		if int(m.Node-outer) >= len(hashes) {
			outer = m.Node
			hashes = fingerprints(t, outer)
		}
		findings[i] = Finding{m.Node, &l.Grammar.Prohibitions[m.Index], hashes[m.Node-outer]}
	}
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Compare(t.LabelSpan(a.Node).Start, t.LabelSpan(b.Node).Start)
	})
	return findings, nil
}

// Name returns that of the check.
func (f Finding) Name() string { return f.Check.Nonterminal.Name }

// Diagnostic returns the finding in the words of the check's author. Its span
// counts from the start of the tree.
func (f Finding) Diagnostic(l *language.Language, t *tree.Tree) source.Diagnostic {
	message := f.Check.Message
	if message == "" {
		message = "this matches " + f.Name()
	}
	return source.Diagnostic{
		Span:     t.LabelSpan(f.Node),
		Severity: f.Check.Severity,
		Code:     source.Forbidden,
		Message:  message,
		Related:  []source.Related{{Path: l.Path, Span: f.Check.Nonterminal.Span, Message: "the check is " + f.Name()}},
	}
}
