package analysis

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A SyntaxError refuses to rewrite a file that cannot be read in full.
type SyntaxError struct{ Diagnostics []source.Diagnostic }

func (e *SyntaxError) Error() string { return e.Diagnostics[0].Message }

// Format is FormatContext in the style that the file has or is given.
func (s *Snapshot) Format(path string) (string, error) {
	return s.FormatContext(context.Background(), path, "")
}

// FormatContext returns the text of a grammar or fixture tidied. Other files,
// those in other tools' formats too, stay as they are. An empty style is the one
// that treespine.toml names, or else the fixture's own.
func (s *Snapshot) FormatContext(ctx context.Context, path string, style tree.Style) (string, error) {
	d, err := s.Document(path)
	if err != nil {
		return "", err
	}
	switch d.Kind {
	case GrammarFile:
		return s.formatGrammar(d)
	case FixtureFile:
		f, err := s.WholeFixture(path)
		if err != nil {
			return "", err
		}
		return f.File.FormatContext(ctx, cmp.Or(style, f.configuredStyle()))
	}
	return d.Text, nil
}

// configuredStyle returns the style that treespine.toml names, or "".
func (f *Fixture) configuredStyle() tree.Style {
	if set := f.binder.set; set != nil && set.style != "" {
		return set.style
	}
	return f.binder.snapshot.configFor(f.Path).style
}

func (s *Snapshot) formatGrammar(d *Document) (string, error) {
	text, refused := grammar.Format(d.Text, s.Limits(d.Path).Nesting)
	l, err := s.Language(d.Path)
	switch {
	case err != nil:
		return "", err
	case l.Foreign:
		return d.Text, nil
	case refused != nil && !l.Usable():
		return "", &SyntaxError{l.Errors()}
	case refused == nil && !haveSameTokens(d.Text, text):
		return "", errors.New("formatting would change more than white space, so the file is left as it is")
	}
	return text, refused
}

// haveSameTokens is the safety net for formatting a grammar, which may only move
// comments, respell arrows and change the case of directives.
func haveSameTokens(before, after string) bool {
	oldWords, oldComments := tokenTexts(before)
	newWords, newComments := tokenTexts(after)
	return slices.Equal(oldWords, newWords) && slices.Equal(oldComments, newComments)
}

func tokenTexts(text string) (words, comments []string) {
	for _, t := range grammar.Tokens(text) {
		written := text[t.Span.Start:t.Span.End]
		switch t.Kind {
		case grammar.CommentToken:
			comments = append(comments, strings.TrimRightFunc(written, space.InGrammar))
		case grammar.ArrowToken:
			words = append(words, "->")
		case grammar.DirectiveToken:
			words = append(words, strings.ToLower(written))
		default:
			words = append(words, written)
		}
	}
	return words, comments
}

// WholeFixture is Fixture for a caller that needs every tree. The error is a
// *SyntaxError if some cannot be read.
func (s *Snapshot) WholeFixture(path string) (*Fixture, error) {
	f, err := s.Fixture(path)
	if err != nil {
		return nil, err
	}
	if ds := f.File.Diagnostics(); len(ds) > 0 {
		return nil, &SyntaxError{ds}
	}
	// A conversion to Polish notation must read back by the grammar's ranks.
	whole := *f
	whole.File = f.File.WithRanks(f.binder.ranks)
	return &whole, nil
}
