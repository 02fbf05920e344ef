package bind

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/inspect"
	"github.com/treespine/treespine/internal/lookalike"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// UnsupportedFormat looks at the start of the fixture for a format that is not
// read. It returns nil for a file in a notation that is; an error, which takes
// the place of all the file's trees; or a note, if the grammar accepts them all
// the same.
func (b *Binder) UnsupportedFormat(ctx context.Context, head string) *source.Diagnostic {
	if b.Notation() != "" {
		return nil
	}
	guess, found := lookalike.AsTrees(head, b.Path)
	if !found {
		return nil
	}
	switch b.tryTrees(ctx, guess.Label) {
	case intended:
		return nil
	case tolerated:
		return new(guess.Doubt(tree.Detect(head, b.Path)))
	}
	return new(guess.Refusal(lookalike.Trees))
}

// SupportedOnly returns the file, or, if it is in a format that is not read, one
// whose only entry is the error that says so.
func (b *Binder) SupportedOnly(ctx context.Context, file *tree.File) *tree.File {
	d := b.UnsupportedFormat(ctx, file.Text)
	if d == nil || d.Severity != source.Error {
		return file
	}
	refused := *file
	refused.Entries = []tree.Entry{{End: len(file.Text), Error: d, Scope: file.ScopeAt(d.Span.End)}}
	return &refused
}

// A fit says how well a file reads in the notation that it is taken for.
type fit uint8

const (
	misread   fit = iota
	tolerated     // the grammar accepts its trees, perhaps only through _
	intended      // the file or its grammar was written for that reading
)

// trialTrees is how many of a file's trees are tried, and trialWork the steps
// that each may take.
const (
	trialTrees = 50
	trialWork  = 1_000_000
)

// tryTrees reads the first trees of the file. The label is the one that made the
// file look like another format, if any did.
func (b *Binder) tryTrees(ctx context.Context, label string) fit {
	text, err := b.View.OpenText(b.Path)
	if err != nil {
		return misread
	}
	defer text.Close()
	r := tree.NewReader(text, b.StreamOptions())
	var accepted, broken int
	var searched *language.Language // the last in which the label was looked for
	for tried := 0; tried < trialTrees && ctx.Err() == nil && r.Next(); tried++ {
		e := r.Entry()
		found := b.BindContext(ctx, e.Scope)
		usesOwnSyntax := e.Reject || e.Marked || e.Output != nil || e.Tree.IsSentence()
		if usesOwnSyntax || found.Language != searched && namesLabel(found.Language, label) {
			return intended
		}
		searched = found.Language
		l := found.Usable()
		switch {
		case e.Tree == nil:
			broken++
		case l != nil:
			// A tree that is too costly to try counts as accepted.
			ok, err := l.Match(budget.New(ctx, trialWork), e.Tree, found.Start)
			if ok || err != nil {
				accepted++
			}
		}
	}
	if accepted > broken {
		return tolerated
	}
	return misread
}

func namesLabel(l *language.Language, label string) bool {
	return l != nil && label != "" && inspect.NamesLabel(l.Grammar, label)
}
