package walk

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// UnusedGlobs returns a warning for each of some globs of a treespine.toml that
// gives nothing to check. One that matches a file which is checked together with
// the target is in use, even if only because the user named that file.
func UnusedGlobs(ctx context.Context, v *store.View, target Target, globs []config.Located) []source.Diagnostic {
	search := &globSearch{view: v, config: v.ConfigFor(target.Path), unmatched: globs, skipped: map[string]string{}}
	if target.checkedWith == nil {
		return search.run(ctx, nil)
	}
	return search.run(ctx, *target.checkedWith)
}

// A globSearch finds the globs of a treespine.toml that give nothing to check.
// It is a files.Visitor.
type globSearch struct {
	view      *store.View
	config    *config.File
	unmatched []config.Located
	skipped   map[string]string // why each file or folder was passed over

	// The state of one walk.
	everything bool
	globs      files.Globs
	stop       context.CancelFunc
	warnings   []source.Diagnostic
}

// run returns a warning for each glob that gives nothing to check. It tries the
// targets, then a walk like that of check, and then one that skips nothing.
func (g *globSearch) run(ctx context.Context, targets []Target) []source.Diagnostic {
	for _, t := range targets {
		if len(g.unmatched) == 0 || ctx.Err() != nil {
			return nil
		}
		if t.Problem == nil && g.governs(t.Path) {
			g.takeMatching(t.Path)
		}
	}
	g.walk(ctx)
	g.everything = true
	g.walk(ctx)
	for _, glob := range g.unmatched {
		g.warnings = append(g.warnings, source.Warningf(glob.Span, source.Config,
			"%q matches no file, so this table checks nothing; a glob is relative to this file, and ** crosses folders", glob.Value))
	}
	return g.warnings
}

func (g *globSearch) walk(ctx context.Context) {
	if len(g.unmatched) == 0 {
		return
	}
	var patterns []string
	for _, glob := range g.unmatched {
		patterns = append(patterns, glob.Value)
	}
	g.globs = files.NewGlobs(patterns...)
	ctx, g.stop = context.WithCancel(ctx)
	defer g.stop()
	w := files.Walker{Resolver: g.view.Names, Visitor: g, Everything: g.everything}
	w.Walk(ctx, filepath.Dir(g.config.Path))
}

func (g *globSearch) governs(path string) bool {
	c := g.view.ConfigFor(path)
	return c == g.config || c != config.None && g.view.ConfigID(c.Path) == g.view.ConfigID(g.config.Path)
}

// takeMatching removes and returns the globs that match a file by any of its names.
func (g *globSearch) takeMatching(path string) (matching []config.Located) {
	take := func(path string) {
		name, below := g.config.NameOf(path)
		g.unmatched = slices.DeleteFunc(g.unmatched, func(glob config.Located) bool {
			matches := below && config.Matches(glob.Value, name)
			if matches {
				matching = append(matching, glob)
			}
			return matches
		})
	}
	take(path)
	if len(g.unmatched) > 0 {
		for _, name := range g.view.OtherNames(g.config, path) {
			take(name)
		}
	}
	return matching
}

func (g *globSearch) Scope(folder string) (files.Scope, bool) {
	globs := g.globs.Below(files.Relative(filepath.Dir(g.config.Path), folder))
	return files.Scope{Globs: globs}, len(globs) > 0
}

func (g *globSearch) Unwanted(path string) string {
	if g.everything || g.governs(path) {
		return ""
	}
	return files.Relative(filepath.Dir(g.config.Path), g.view.ConfigFor(path).Path) + " governs it"
}

func (g *globSearch) Take(path, _ string) {
	for _, glob := range g.takeMatching(path) {
		if g.everything {
			g.warnings = append(g.warnings, source.Warningf(glob.Span, source.Config,
				"%q matches only files that are not checked: %s", glob.Value, g.whySkipped(path)))
		}
	}
	if len(g.unmatched) == 0 {
		g.stop()
	}
}

// whySkipped names the file, or the folder above it, that the first walk passed over.
func (g *globSearch) whySkipped(path string) string {
	folder := filepath.Dir(g.config.Path)
	for above := range files.Upward(path) {
		if g.skipped[above] != "" {
			return fmt.Sprintf("%s is skipped because %s", files.Relative(folder, above), g.skipped[above])
		}
	}
	return "one is " + files.Relative(folder, path)
}

func (g *globSearch) Skip(path, reason string) {
	if !g.everything {
		g.skipped[path] = reason
	}
}

// Fail does nothing: checking the folder reports the failure.
func (g *globSearch) Fail(string, error) {}
