package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/lookalike"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// unsupportedGrammar returns the one error for a grammar that failed to parse
// because it is in a format that is not read, or nil.
func (l *Language) unsupportedGrammar() *source.Diagnostic {
	isSyntaxError := func(d source.Diagnostic) bool { return d.Code == source.Syntax }
	if !slices.ContainsFunc(l.diagnostics, isSyntaxError) || l.Grammar.Kind != grammar.TreeGrammar && !l.Foreign {
		return nil
	}
	guess, found := lookalike.AsGrammar(l.Text, l.Path)
	if !found || guess.Holds == lookalike.Trees && startsWithRule(l.Text) {
		return nil
	}
	return new(guess.Refusal(lookalike.Grammar))
}

// startsWithRule reports whether the first line that is no comment shows a
// grammar file, however mistyped the rest is.
func startsWithRule(text string) bool {
	for line := range strings.FieldsFuncSeq(text, space.IsLineEnd) {
		line = space.Trim(line)
		if line != "" && !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "# ") && line[0] != '%' {
			return line[0] == '@' || grammarSign().MatchString(line) || timbukSection().MatchString(line)
		}
	}
	return false
}

// unsupportedTrees looks at the start of a tree file for a format that is not
// read. It returns nil for a file in a notation that is; an error, which takes
// the place of all the file's trees; or a note, if the grammar accepts them all
// the same.
func (b *binder) unsupportedTrees(ctx context.Context, head string) *source.Diagnostic {
	if b.notation() != "" {
		return nil
	}
	guess, found := lookalike.AsTrees(head, b.path)
	if !found {
		return nil
	}
	switch b.tryTrees(ctx, guess.Label) {
	case intended:
		return nil
	case tolerated:
		return new(guess.Doubt(tree.Detect(head, b.path)))
	}
	return new(guess.Refusal(lookalike.Trees))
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
func (b *binder) tryTrees(ctx context.Context, label string) fit {
	text, err := b.snapshot.openText(b.path)
	if err != nil {
		return misread
	}
	defer text.Close()
	maxSize := int(b.snapshot.Limits(b.path).FileSize)
	r := tree.NewReader(text, tree.Options{Path: b.path, Ranks: b.ranks, MaxTreeSize: maxSize})
	accepted, broken := 0, 0
	var searched *Language
	for tried := 0; tried < trialTrees && ctx.Err() == nil && r.Next(); tried++ {
		e := r.Entry()
		found := b.bind(e.Grammar, e.Start)
		if e.Reject || e.Marked || e.Output != nil || found.language != searched && found.language.names(label) {
			return intended
		}
		searched = found.language
		l := found.usable()
		switch {
		case e.Tree == nil:
			broken++
		case l != nil:
			// A tree that is too costly to try has the benefit of the doubt.
			ok, err := l.Match(budget.New(ctx, trialWork), e.Tree, found.start)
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

// names reports whether the language, which may be nil, spells out a label, or
// has a regular expression for it that does not take every word.
func (l *Language) names(label string) bool {
	if l == nil || label == "" {
		return false
	}
	for _, r := range l.Grammar.Rules {
		for _, side := range []*grammar.Term{r.Left, r.Right} {
			for t := range side.All() {
				if t.Op == grammar.Regexp && t.Matcher()(label) && !t.Matcher()("word") || t.Op != grammar.Regexp && t.Name == label {
					return true
				}
			}
		}
	}
	return false
}

// refuses adds what there is to say of the file's format, and reports whether
// that is an error, after which the file is not read.
func (c *fixtureCheck) refuses(head string) bool {
	d := c.binder.unsupportedTrees(c.judge.ctx, head)
	if d == nil {
		return false
	}
	c.add(*d)
	return d.Severity == source.Error
}

// supportedOnly returns the file, or, if it is in a format that is not read, one
// whose only entry is the error that says so.
func (b *binder) supportedOnly(ctx context.Context, file *tree.File) *tree.File {
	d := b.unsupportedTrees(ctx, file.Text)
	if d == nil || d.Severity != source.Error {
		return file
	}
	refused := *file
	refused.Entries = []tree.Entry{{End: len(file.Text), Error: d, Scope: file.ScopeAt(d.Span.End)}}
	return &refused
}

// supportedOnly is the binder's supportedOnly for a fixture.
func (f *Fixture) supportedOnly() *Fixture {
	file := f.binder.supportedOnly(context.Background(), f.File)
	if file == f.File {
		return f
	}
	return &Fixture{Document: f.Document, File: file, binder: f.binder, slots: make([]*slot, 1)}
}
