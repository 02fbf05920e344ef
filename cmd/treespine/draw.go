package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
	"github.com/treespine/treespine/tree/source"
)

// figureWriters has the formats of drawings.
var figureWriters = map[string]func(...draw.Figure) string{"svg": draw.SVG, "forest": draw.Forest, "dot": draw.DOT}

// A drawer is one use of the draw command.
type drawer struct {
	*app
	format     string
	derivation bool
	line       int
	limit      int
}

func newDrawCommand(a *app) *cobra.Command {
	d := &drawer{app: a}
	cmd := &cobra.Command{
		Use:   "draw FILE",
		Short: "Draw trees, derivations or an automaton as SVG, LaTeX or DOT",
		Long: `Draw the trees of a file as SVG, as LaTeX for the package forest, or as DOT for
Graphviz. Draw an automaton or transducer as DOT.

With --derivation, the status is 1 if a tree is rejected. That tree is left out.`,
		Example: `  treespine draw examples/lists.tree > lists.svg
  treespine draw --format forest --derivation --line 2 examples/nested.tree > tree.tex
  treespine draw examples/automata/truth.tg > truth.dot`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return d.run(cmd.Context(), args[0]) },
	}
	choiceFlag(cmd, &d.format, "format", "what to write (default svg, or dot for an automaton)", "svg", "forest", "dot")
	cmd.Flags().BoolVar(&d.derivation, "derivation", false, "show the spines, and each rule where it is applied")
	cmd.Flags().IntVar(&d.line, "line", 0, "draw only the trees on the line of this `number`")
	cmd.Flags().IntVar(&d.limit, "limit", 200, "draw at most this `number` of trees")
	grammarFlag(cmd, a, "derive the trees by the grammar in this `file`")
	return cmd
}

func (d *drawer) run(ctx context.Context, arg string) error {
	if d.limit < 1 || d.line < 0 {
		return errors.New("--limit and --line take a number above 0")
	}
	path, err := d.file(arg)
	if err != nil {
		return err
	}
	document, err := d.snapshot().Document(path)
	if err != nil {
		return fileError(d.name(path), err)
	}
	if document.Kind == analysis.FixtureFile {
		return d.drawTrees(ctx, path)
	}
	// Neither a pipe nor another tool's file need show its kind by its name.
	l, err := d.snapshot().Language(path)
	if err != nil {
		return fileError(d.name(path), err)
	}
	if document.Kind == analysis.GrammarFile || l.Usable() && len(l.Grammar.Rules) > 0 {
		return d.drawAutomaton(l)
	}
	return d.drawTrees(ctx, path)
}

func (d *drawer) drawAutomaton(l *analysis.Language) error {
	if !l.Usable() {
		d.printDiagnostics(l.Path, l.Errors())
		return errUndecided
	}
	text, err := analysis.AutomatonDOT(l)
	switch {
	case err != nil:
		return fileError(d.name(l.Path), err)
	case d.format != "" && d.format != "dot":
		return fmt.Errorf("%s: an automaton is drawn only as dot, of which Graphviz makes other formats", d.name(l.Path))
	case d.derivation || d.line > 0:
		return fmt.Errorf("%s: --derivation and --line apply only to trees", d.name(l.Path))
	}
	_, err = d.out.WriteString(text)
	return err
}

func (d *drawer) drawTrees(ctx context.Context, path string) error {
	f, err := d.snapshot().Fixture(path)
	if err != nil {
		return fileError(d.name(path), err)
	}
	unreadable := d.printSyntaxErrors(f)
	cases, total := d.choose(f)
	if total == 0 && unreadable {
		return errUndecided
	}
	if total == 0 && d.line > 0 {
		return fmt.Errorf("%s has no tree on line %d", d.name(path), d.line)
	}
	if total == 0 {
		return fmt.Errorf("%s has no trees", d.name(path))
	}

	var figures []draw.Figure
	verdicts := verdictSet{failed: unreadable}
	for _, c := range cases {
		figure, verdict := d.figure(ctx, f, c)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		verdicts.add(verdict)
		if verdict != analysis.Accept {
			continue
		}
		if total > 1 {
			figure.Caption = fmt.Sprint("line ", lineAt(f, c.Offset))
		}
		figures = append(figures, figure)
	}
	if len(figures) > 0 {
		d.out.WriteString(figureWriters[cmp.Or(d.format, "svg")](figures...))
	}
	if total > len(cases) {
		fmt.Fprintf(d.errOut, "treespine: stopped after %d of %d trees; --limit draws more\n", len(cases), total)
	}
	return verdicts.status()
}

// wants reports whether an entry is on the line that was asked for, if any was.
func (d *drawer) wants(f *analysis.Fixture, e tree.Entry) bool {
	return d.line == 0 || lineAt(f, e.Offset) <= d.line && d.line <= lineAt(f, max(e.Offset, e.End-1))
}

// printSyntaxErrors prints those of the wanted entries, and reports whether there are any.
func (d *drawer) printSyntaxErrors(f *analysis.Fixture) bool {
	var found []source.Diagnostic
	for _, e := range f.File.Entries {
		if e.Error != nil && d.wants(f, e) {
			found = append(found, *e.Error)
		}
	}
	if len(found) > 0 {
		d.printDiagnostics(f.Path, found)
	}
	return len(found) > 0
}

// choose returns the cases that are asked for, up to the limit, and the count of them all.
func (d *drawer) choose(f *analysis.Fixture) (cases []analysis.Case, total int) {
	for c := range f.Cases() {
		if c.Tree == nil || !d.wants(f, c.Entry) {
			continue
		}
		total++
		if len(cases) < d.limit {
			cases = append(cases, c)
		}
	}
	return cases, total
}

// figure draws a case. Unless the verdict is Accept there is no figure, and it has said why.
func (d *drawer) figure(ctx context.Context, f *analysis.Fixture, c analysis.Case) (draw.Figure, analysis.Verdict) {
	figureOf := analysis.ParsedFigure
	if d.derivation {
		figureOf = analysis.DerivationFigure
	}
	figure, err := figureOf(ctx, f, c)
	if err == nil {
		return figure, analysis.Accept
	}
	fmt.Fprintf(d.errOut, "treespine: %s:%d: %s\n", printable(d.name(f.Path)), lineAt(f, c.Offset), printable(err.Error()))
	if errors.Is(err, analysis.ErrNoDerivation) {
		return figure, analysis.Reject
	}
	return figure, analysis.Unknown
}

// lineAt returns the line of an offset, from 1.
func lineAt(f *analysis.Fixture, offset int) int {
	return f.Lines().Position(offset, source.Bytes).Line + 1
}
