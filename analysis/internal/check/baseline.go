package check

import (
	"context"
	"maps"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/baseline"
	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// excerptWidth is about how many characters of a subtree a baseline shows.
const excerptWidth = 60

// Baselines returns the next version of each baseline that holds for one of the
// targets, with the findings that those have. It writes nothing.
func Baselines(ctx context.Context, v *store.View, targets []walk.Target) ([]baseline.Revision, error) {
	targets = slices.DeleteFunc(slices.Clone(targets), func(t walk.Target) bool {
		return t.Kind != store.FixtureFile || v.IsStream(t.Path) || baseline.PathFor(v, t.Path) == ""
	})
	byBaseline := map[string][]baseline.Recording{}
	work := func(t walk.Target) baseline.Recording { return record(ctx, v, t.Path) }
	err := inOrder(ctx, targets, work, func(r baseline.Recording) {
		path := baseline.PathFor(v, r.Path)
		byBaseline[path] = append(byBaseline[path], r)
	})
	if err != nil {
		return nil, err
	}
	var revisions []baseline.Revision
	for _, path := range slices.Sorted(maps.Keys(byBaseline)) {
		revisions = append(revisions, baseline.Update(v, path, byBaseline[path]))
	}
	return revisions, nil
}

// record lists the findings of a fixture that no comment excuses.
func record(ctx context.Context, v *store.View, path string) baseline.Recording {
	recording := baseline.Recording{Path: path}
	c := newFixtureCheck(ctx, bind.New(v, path, nil))
	c.onSifted = func(int) {}
	r := c.stream(func(e *tree.Entry) {
		k := c.caseOf(e, nil)
		recording.Partial = recording.Partial || k.Language == nil
		findings, _ := c.unexcused(e, &k)
		for _, f := range findings {
			excerpt := invisible.Escape(e.Tree.Brief(f.Node, excerptWidth))
			recording.Entries = append(recording.Entries, baseline.Entry{Key: baselineKey(f), Excerpt: excerpt})
		}
	})
	recording.Partial = recording.Partial || r.Errors > 0
	return recording
}

// checkBaseline says what is wrong with the baseline that a treespine.toml names.
func checkBaseline(v *store.View, c *config.File) []source.Diagnostic {
	named := c.Baseline
	if named.Value == "" || v.Options.NoBaseline || v.Options.Baseline != "" {
		return nil
	}
	name := files.Relative(filepath.Dir(c.Path), named.Value)
	f := baseline.Load(v, named.Value)
	if f.Missing {
		d := source.Warningf(named.Span, source.Config, "the baseline %s does not exist", name)
		if command := v.Options.Controls.UpdateBaseline; command != "" {
			d.Message += "; " + command + " writes it"
		}
		return []source.Diagnostic{d}
	}
	var ds []source.Diagnostic
	for _, problem := range f.Diagnostics {
		d := source.Errorf(named.Span, source.Config, "the baseline %s cannot be read in full", name)
		d.Related = []source.Related{{Path: f.Path, Span: problem.Span, Message: problem.Message}}
		ds = append(ds, d)
	}
	return ds
}
