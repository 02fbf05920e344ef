package analysis

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// A SyntaxError refuses to rewrite a file that cannot be read in full.
type SyntaxError struct{ Diagnostics []source.Diagnostic }

func (e *SyntaxError) Error() string { return e.Diagnostics[0].Message }

// Format returns the text of a grammar or fixture tidied. Other files, those in
// other tools' formats too, stay as they are.
func (s *Snapshot) Format(path string) (string, error) {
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
		return f.File.Format()
	}
	return d.Text, nil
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
	}
	return text, refused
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
