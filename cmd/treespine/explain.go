package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
)

// An explainer is one use of the explain command.
type explainer struct {
	*app
	format  string
	limit   int
	grammar *analysis.Language
}

func newExplainCommand(a *app) *cobra.Command {
	e := &explainer{app: a, format: "text"}
	cmd := &cobra.Command{
		Use:   "explain GRAMMAR TREES",
		Short: "Show each tree's derivation and spines, or why it is rejected",
		Long: `Show each tree's derivation and spines, or a machine's run on it, or why it is
rejected. @grammar and @reject are ignored, and the status is that of match.`,
		Example: `  treespine explain examples/nested.tg examples/nested.tree
  echo 'lock(work(done))' | treespine explain --format svg examples/nested.tg - > tree.svg`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd.Context(), args[0], args[1]) },
	}
	choiceFlag(cmd, &e.format, "format", "how to print", "text", "json", "svg")
	cmd.Flags().IntVar(&e.limit, "limit", 200,
		"show at most this `number` of a tree's steps, spines and nodes, and of trees in a drawing")
	return cmd
}

func (e *explainer) run(ctx context.Context, grammar, trees string) (err error) {
	if e.limit < 1 {
		return errors.New("--limit takes a number above 0")
	}
	e.grammar, err = e.language(grammar)
	if err != nil {
		return err
	}
	path, err := e.treeFile(trees)
	if err != nil {
		return err
	}
	var t verdictSet
	var all []explanation
	var figures []draw.Figure
	count := 0
	err = e.snapshot().Explain(ctx, path, e.grammar, func(x *analysis.Explanation) {
		t.add(x.Verdict)
		count++
		switch {
		case e.format == "text":
			e.writeText(x, count == 1)
		case e.format == "json":
			all = append(all, e.explanationOf(x))
		case x.Tree == nil:
			e.printReport(x.Report)
		case len(figures) < e.limit:
			figures = append(figures, e.figure(x))
		}
	})
	switch {
	case err != nil:
		return fileError(e.name(path), err)
	case count == 0:
		return fmt.Errorf("%s has no trees", e.name(path))
	case e.format == "json":
		writeJSON(e.out, object{"trees": all})
	case e.format == "svg":
		e.out.WriteString(draw.SVG(figures...))
		if count > e.limit {
			fmt.Fprintf(e.errOut, "treespine: drew the first %d of %d trees; --limit draws more\n", len(figures), count)
		}
	}
	return t.status()
}

func (e *explainer) figure(x *analysis.Explanation) draw.Figure {
	f := draw.Figure{Tree: x.Tree, Caption: fmt.Sprintf("line %d: %s", x.Line, x.Verdict), Blamed: x.Blamed}
	if ds := x.Report.Diagnostics; len(ds) > 0 {
		f.Caption += ": " + ds[0].Message
	}
	if len(x.Blamed) > 0 {
		f.Focus = x.Blamed[0]
	}
	if d := x.Derivation; d != nil {
		f.Spine = x.SpineChild
		f.Tooltip = func(n tree.Node) (rule string) {
			if p, ok := d.At(n); ok {
				rule, _ = e.grammar.Source(d.Steps[p.Step].Rule)
			}
			return rule
		}
	}
	return f
}
