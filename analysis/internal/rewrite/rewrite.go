// Package rewrite returns the new text of a whole file: formatted, by [Format],
// or with its expected outputs brought up to date, by [UpdateOutputs]. It writes
// nothing to disk.
package rewrite

import (
	"cmp"
	"context"
	"errors"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/inspect"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Format returns the text of a grammar or fixture tidied. Other files, those in
// other tools' formats too, stay as they are. An empty style is the one that
// treespine.toml names, or else the fixture's own.
func Format(ctx context.Context, v *store.View, path string, style tree.Style) (string, error) {
	d, err := v.Document(path)
	if err != nil {
		return "", err
	}
	switch d.Kind {
	case store.GrammarFile:
		return formatGrammar(v, d)
	case store.FixtureFile:
		f, err := fixture.LoadWhole(v, path)
		if err != nil {
			return "", err
		}
		return f.File.FormatContext(ctx, cmp.Or(style, configuredStyle(v, f)))
	}
	return d.Text, nil
}

// configuredStyle returns the style that treespine.toml names, or "".
func configuredStyle(v *store.View, f *fixture.Fixture) tree.Style {
	if table := fixture.Binder(f).Table; table != nil && table.Style != "" {
		return table.Style
	}
	return v.ConfigFor(f.Path).Style
}

func formatGrammar(v *store.View, d *store.Document) (string, error) {
	l, err := language.Load(v, d.Path)
	if err != nil {
		return "", err
	}
	if l.Foreign {
		return d.Text, nil
	}
	text, err := grammar.Format(d.Text, v.Limits(d.Path).Nesting)
	switch {
	case err != nil && !l.Usable():
		return "", &fixture.SyntaxError{Diagnostics: l.Errors()}
	case err == nil && !inspect.SameTokens(d.Text, text):
		return "", errors.New("formatting would change more than white space, so the file is left as it is")
	}
	return text, err
}

// UpdateOutputs returns the text of a fixture with each wrong output replaced by
// the actual one, where that is unique, and how many those are.
func UpdateOutputs(ctx context.Context, v *store.View, path string) (text string, updated int, err error) {
	f, err := fixture.Load(v, path)
	if err != nil {
		return "", 0, err
	}
	decider := fixture.NewDecider(ctx, f)
	var all []source.Edit
	for c := range f.Cases() {
		if ctx.Err() != nil {
			break
		}
		if c.Output == nil || c.Reject || c.Language == nil || c.Language.Transducer() == nil {
			continue
		}
		edits := decider.ActualOutputEdits(&c)
		if edits != nil {
			all = append(all, c.InFile(edits)...)
			updated++
		}
	}
	return source.Apply(f.Text, all), updated, ctx.Err()
}
