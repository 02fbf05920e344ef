package search

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree/source"
)

// A Pattern is what a search looks for. Goroutines may share it.
type Pattern struct {
	Text string
	// Diagnostics point into Text. The warnings among them are likely reasons for
	// finding nothing.
	Diagnostics []source.Diagnostic

	finder *recognize.Finder // nil if there are errors
}

// NewPattern reads the right side of a rule. The lender, if it is not nil, lends
// it nonterminals. It fails only if the lender's rules cannot be had.
func NewPattern(ctx context.Context, text string, lender *language.Language) (*Pattern, error) {
	var lent *grammar.Grammar
	if lender != nil {
		var err error
		lent, err = lender.Core(language.NewBudget(ctx, lender))
		if err != nil {
			return nil, err
		}
	}
	g, ds := grammar.ParsePattern(text, lent)
	p := &Pattern{Text: text, Diagnostics: ds}
	if g != nil {
		p.finder = recognize.NewFinder(g)
	}
	return p, nil
}

// Usable reports whether the pattern has no errors.
func (p *Pattern) Usable() bool { return p.finder != nil }

// Report returns the diagnostics as those of a file that holds only the pattern.
func (p *Pattern) Report(path string) *report.Report {
	v := store.NewView(store.Options{}).WithText(path, store.GrammarFile, p.Text)
	return report.InMemory(v, path, p.Diagnostics)
}
