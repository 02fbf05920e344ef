package main

import (
	"context"
	"fmt"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
)

// extend is infer --extend.
func extend(ctx context.Context, a *app, grammar string, args []string) error {
	l, err := a.languageForExamples(grammar)
	if err != nil {
		return err
	}
	paths, failed := a.paths(args)
	var examples analysis.Examples
	if !readExamples(ctx, a, paths, examples.Add) || failed != nil {
		return errUndecided
	}
	wider, err := a.snapshot().Extend(ctx, l, &examples)
	if err != nil {
		return fileError(a.name(l.Path), err)
	}
	a.noteSlips(wider.Slips)
	if wider.Admitted > 0 {
		fmt.Fprintf(a.errOut, "note: widened, the grammar also accepts %s marked @reject\n", prose.Count(wider.Admitted, "tree"))
	}
	_, err = a.out.WriteString(wider.Text)
	return err
}

// languageForExamples loads a grammar, and has the trees that follow take the ranks
// of Polish notation from it.
func (a *app) languageForExamples(grammar string) (*analysis.Language, error) {
	if a.options.Grammar == "" && grammar != "-" {
		a.options.Grammar = a.absolute(grammar)
	}
	return a.language(grammar)
}
