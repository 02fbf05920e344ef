package store

import (
	"context"
	"fmt"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/grammar/budget"
)

// Options override what files and treespine.toml say.
type Options struct {
	Grammar  string // the grammar of every fixture
	Encoding string // the encoding of every file that does not show its own
	Tag      string // the member that labels an object, in every JSON file
	Limits   config.Limits
	Suggest  bool // search longer for repairs, in files with many rejected trees
	// Baseline, if set, records the known findings of every fixture. With
	// NoBaseline none is known, whatever treespine.toml says.
	Baseline   string
	NoBaseline bool
	// Progress, if set, is called now and then during one long question.
	Progress func(spent, limit int64)
	Controls Controls
}

// Controls are the flags and commands of the program that shows the messages, as
// its user types them. A message advises those that are set.
type Controls struct {
	Grammar     string // sets Options.Grammar
	FileSize    string // sets Limits.FileSize
	Diagnostics string // sets Limits.Diagnostics
	Outputs     string // sets how many outputs of one tree are listed
	ToChomsky   string // prints a grammar in Chomsky-like form

	UpdateBaseline string // writes the baseline
}

// HowToRaise says how to raise a limit: by a control, which may be empty, or by
// a key of treespine.toml.
func HowToRaise(control, key string) string {
	if control != "" {
		control += ", or "
	}
	return fmt.Sprintf("raise the limit with %s%s in %s", control, key, config.Name)
}

// Limits returns the limits that hold for a file or folder, all filled in.
func (v *View) Limits(path string) config.Limits {
	return config.Combine(v.Options.Limits, v.ConfigFor(path).Limits)
}

// Budget returns the work allowed for one question about a file.
func (v *View) Budget(ctx context.Context, path string) *budget.Budget {
	b := budget.New(ctx, v.Limits(path).Work)
	b.Progress = v.Options.Progress
	return b
}

// A TooLargeError refuses to hold something in memory.
type TooLargeError struct{ message string }

func (e *TooLargeError) Error() string { return e.message }

// TooLarge returns the error for something that is over the limit on a file's size.
func (v *View) TooLarge(what string, limit config.Size) error {
	advice := HowToRaise(v.Options.Controls.FileSize, "max-file-size")
	return &TooLargeError{fmt.Sprintf("%s is larger than %s; %s", what, limit, advice)}
}
