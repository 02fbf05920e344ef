package analysis

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree/source"
)

// checkConfig checks a treespine.toml, and the files that it names. A glob that
// matches one of the targets is in use, even if only because the user named it.
func (s *Snapshot) checkConfig(ctx context.Context, path string, targets []Target) []source.Diagnostic {
	c := s.configFor(path)
	ds := slices.Clone(c.diagnostics)
	search := &globSearch{snapshot: s, config: c, skipped: map[string]string{}}
	for _, set := range c.sets {
		for _, glob := range set.globs {
			if leavesItsFolder(glob.value) {
				ds = append(ds, source.Warningf(glob.span, source.Config,
					"%q is not a path below this file's folder, so it binds nothing; a %s governs only the files below it", glob.value, ConfigName))
			} else {
				search.unmatched = append(search.unmatched, glob)
			}
		}
		if set.grammar.value == "" {
			continue
		}
		grammar, _ := s.locate(c.path, set.grammar.value)
		if s.isMissing(grammar) {
			ds = append(ds, source.Errorf(set.grammar.span, source.NoGrammar,
				"the grammar %s does not exist", files.Relative(filepath.Dir(path), grammar)))
		}
	}
	ds = append(ds, search.run(ctx, targets)...)
	source.Sort(ds)
	return ds
}

func leavesItsFolder(glob string) bool {
	return strings.HasPrefix(glob, "../") || path.IsAbs(glob) || filepath.IsAbs(glob)
}

// A globSearch finds the globs of a treespine.toml that give nothing to check.
// It is a files.Visitor.
type globSearch struct {
	snapshot  *Snapshot
	config    *config
	unmatched []sited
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
		g.warnings = append(g.warnings, source.Warningf(glob.span, source.Config,
			"%q matches no file, so this table checks nothing; a glob is relative to this file, and ** crosses folders", glob.value))
	}
	return g.warnings
}

func (g *globSearch) walk(ctx context.Context) {
	if len(g.unmatched) == 0 {
		return
	}
	var patterns []string
	for _, glob := range g.unmatched {
		patterns = append(patterns, glob.value)
	}
	g.globs = files.NewGlobs(patterns...)
	ctx, g.stop = context.WithCancel(ctx)
	defer g.stop()
	w := files.Walker{Resolver: g.snapshot.names, Visitor: g, Everything: g.everything}
	w.Walk(ctx, filepath.Dir(g.config.path))
}

func (g *globSearch) governs(path string) bool {
	c := g.snapshot.configFor(path)
	return c == g.config || c != noConfig && g.snapshot.configPlace(c.path) == g.snapshot.configPlace(g.config.path)
}

// takeMatching removes and returns the globs that match a file by any of its names.
func (g *globSearch) takeMatching(path string) (matching []sited) {
	take := func(path string) {
		name, below := g.config.nameOf(path)
		g.unmatched = slices.DeleteFunc(g.unmatched, func(glob sited) bool {
			matches := below && globNames(glob.value, name)
			if matches {
				matching = append(matching, glob)
			}
			return matches
		})
	}
	take(path)
	if len(g.unmatched) > 0 {
		for _, name := range g.snapshot.otherNames(g.config, path) {
			take(name)
		}
	}
	return matching
}

func (g *globSearch) Scope(folder string) (files.Scope, bool) {
	globs := g.globs.Below(files.Relative(filepath.Dir(g.config.path), folder))
	return files.Scope{Globs: globs}, len(globs) > 0
}

func (g *globSearch) Unwanted(path string) string {
	if g.everything || g.governs(path) {
		return ""
	}
	return files.Relative(filepath.Dir(g.config.path), g.snapshot.configFor(path).path) + " governs it"
}

func (g *globSearch) Take(path, _ string) {
	for _, glob := range g.takeMatching(path) {
		if g.everything {
			g.warnings = append(g.warnings, source.Warningf(glob.span, source.Config,
				"%q matches only files that are not checked: %s", glob.value, g.whySkipped(path)))
		}
	}
	if len(g.unmatched) == 0 {
		g.stop()
	}
}

// whySkipped names the file, or the folder above it, that the first walk passed over.
func (g *globSearch) whySkipped(path string) string {
	folder := filepath.Dir(g.config.path)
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
