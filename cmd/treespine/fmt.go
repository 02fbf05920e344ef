package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A formatter is one use of the fmt command.
type formatter struct {
	*app
	write, check bool
	style        string
}

func newFmtCommand(a *app) *cobra.Command {
	f := &formatter{app: a}
	cmd := &cobra.Command{
		Use:   "fmt [-w] [--check] [--style NAME] PATH ...",
		Short: "Format grammars and fixtures",
		Long: `Format grammars and fixtures, keeping comments, notation, encoding and line ends.

A treebank keeps its own layout, unless --style or treespine.toml names another:
  auto       whichever of these the file is written in
  compact    a subtree is broken only if it does not fit in 100 columns
  indented   children are indented by a fixed step
  aligned    children stand under the first, which is on its parent's line
  line       one tree a line

A file with a syntax error is reported and left as it is.`,
		Example: `  treespine fmt examples/lists.tg
  treespine fmt -w examples
  treespine fmt --check .
  treespine fmt --style line examples/lists.tree`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args) },
	}
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "rewrite the files instead of printing them")
	cmd.Flags().BoolVar(&f.check, "check", false, "name the files that are not formatted, and fail if there are any")
	choiceFlag(cmd, &f.style, "style", "how to lay trees out", wordsOf(tree.Styles())...)
	return cmd
}

func (f *formatter) run(ctx context.Context, args []string) error {
	listing, status := f.files(ctx, args)
	found := false
	for _, t := range listing.Targets {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		var err error
		switch {
		case t.Problem != nil:
			f.printDiagnostics(t.Path, []source.Diagnostic{*t.Problem})
			if t.Problem.Severity == source.Error {
				err = errUndecided
			}
		case t.Found && f.snapshot().PassedOver(t.Path) != "": // a binary file that nobody named
		case t.Kind != analysis.ConfigFile:
			found = true
			err = f.formatFile(ctx, t.Path)
		}
		if err != nil && !errors.Is(status, errUndecided) {
			status = err
		}
	}
	if !found && status == nil {
		return nothingToCheck(args)
	}
	return status
}

// formatFile prints its own errors, so that the other files are still done.
func (f *formatter) formatFile(ctx context.Context, path string) error {
	snapshot := f.snapshot()
	text, err := snapshot.FormatContext(ctx, path, tree.Style(f.style))
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if syntax, ok := errors.AsType[*analysis.SyntaxError](err); ok {
		f.printDiagnostics(path, syntax.Diagnostics)
		if !slices.ContainsFunc(syntax.Diagnostics, func(d source.Diagnostic) bool { return d.Code != source.Limit }) {
			return errUndecided
		}
		return errNo
	}
	var d *analysis.Document
	if err == nil {
		d, err = snapshot.Document(path)
	}
	if err == nil {
		err = f.deliver(d, text)
	}
	if err != nil {
		fmt.Fprintf(f.errOut, "treespine: %v\n", fileError(f.name(path), err))
		return errUndecided
	}
	if f.check && text != d.Text {
		fmt.Fprintln(f.out, printable(f.name(path)))
		return errNo
	}
	return nil
}

func (f *formatter) deliver(d *analysis.Document, text string) error {
	data, err := d.Encoding.Encode(text)
	switch {
	case err != nil:
	case f.write && !f.snapshot().IsStream(d.Path):
		if text != d.Text {
			err = source.WriteFile(d.Path, data)
		}
	case !f.check:
		_, err = f.out.Write(data)
	}
	return err
}
