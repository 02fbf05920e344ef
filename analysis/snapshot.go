package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar/budget"
)

// A Snapshot is a workspace at one moment. Its open files never change, and it
// looks at each file on disk once, when that is first needed. Goroutines may
// share it.
type Snapshot struct{ view *store.View }

// Document returns a file's text: the editor's if it is open, else the disk's.
// If it is open under another name, that is its Path. The error does not repeat
// the path.
func (s *Snapshot) Document(path string) (*Document, error) { return s.view.Document(path) }

// Language reads a file as a grammar or machine, whatever its name. It fails
// only if there is no text to read.
func (s *Snapshot) Language(path string) (*Language, error) { return language.Load(s.view, path) }

// Fixture reads a file as trees, whatever its name. It fails only if there is
// no text to read.
func (s *Snapshot) Fixture(path string) (*Fixture, error) { return fixture.Load(s.view, path) }

// WholeFixture is Fixture for a caller that needs every tree. The error is a
// *SyntaxError if some cannot be read.
func (s *Snapshot) WholeFixture(path string) (*Fixture, error) {
	return fixture.LoadWhole(s.view, path)
}

// LanguageAt returns the language that holds at a place: a grammar file's own,
// or the one a fixture is bound to there. It is nil if there is none.
func (s *Snapshot) LanguageAt(path string, offset int) (l *Language, start string, err error) {
	d, err := s.Document(path)
	if err != nil {
		return nil, "", err
	}
	if d.Kind == GrammarFile {
		l, err = s.Language(path)
		return l, "", err
	}
	f, err := s.Fixture(path)
	if err != nil {
		return nil, "", err
	}
	l, start = f.LanguageAt(offset)
	return l, start, nil
}

// Limits returns the limits that hold for a file or folder, all filled in.
func (s *Snapshot) Limits(path string) Limits { return s.view.Limits(path) }

// Budget returns the work allowed for one question about a file.
func (s *Snapshot) Budget(ctx context.Context, path string) *budget.Budget {
	return s.view.Budget(ctx, path)
}

// OpenFiles returns the paths of the open files, in order.
func (s *Snapshot) OpenFiles() []string { return s.view.OpenFiles() }

// IsStream reports whether a path was opened by OpenStream.
func (s *Snapshot) IsStream(path string) bool { return s.view.IsStream(path) }

// SameFile reports whether two paths name one file, which need not exist yet.
func (s *Snapshot) SameFile(a, b string) bool { return s.view.Names.Same(a, b) }

// DistinctFiles returns the first name of each file among some paths. Hard links
// count as one file, since an edit to one is an edit to all.
func (s *Snapshot) DistinctFiles(paths []string) []string { return s.view.DistinctFiles(paths) }
