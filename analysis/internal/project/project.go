// Package project learns from the trees of fixtures, and writes nothing to disk.
// [Infer] makes a grammar for them, [Extend] widens one, and a [Census] finds
// their likely mistakes. [New] plans a first treespine.toml for a folder.
//
// Start reading at [Infer].
package project

import (
	"context"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Project is a first treespine.toml for a folder, with a grammar for each
// notation that its trees are in.
type Project struct {
	Config   store.NewFile
	Grammars []ProjectGrammar
	Reports  []*report.Report // on what could not be read
	Slips    []Outlier        // likely ones, which the grammars accept
}

// A ProjectGrammar is a grammar and what it was inferred from.
type ProjectGrammar struct {
	store.NewFile
	Files, Trees int
}

// A group is the files of one notation.
type group struct {
	notation tree.Notation
	names    []string // from the project's folder
	examples Examples
}

// A fixturesTable is a [[fixtures]] table to write.
type fixturesTable struct {
	Files   []string `toml:"files"`
	Grammar string   `toml:"grammar"`
	Tag     string   `toml:"tag,omitempty"`
}

// ErrExists refuses a folder that has a treespine.toml.
var ErrExists = errors.New("there is a " + config.Name + " already")

// ErrNotNeeded says that the only trees of a folder are bound without a treespine.toml.
var ErrNotNeeded = errors.New("the tests of this tree-sitter repository are checked against its grammar.json as they are")

// New finds the trees in a folder that have no grammar, and infers one.
// It writes nothing.
func New(ctx context.Context, v *store.View, folder string) (*Project, error) {
	p := &Project{Config: store.NewFile{Path: filepath.Join(folder, config.Name)}}
	if files.Exists(p.Config.Path) {
		return nil, ErrExists
	}
	targets := walk.Trees(ctx, v, []string{folder})
	groups, untagged := p.groupByNotation(v, folder, targets)
	if len(groups) == 0 && slices.ContainsFunc(targets, func(t walk.Target) bool { return v.IsCorpusFile(t.Path) }) {
		return p, ErrNotNeeded
	}
	// Most folders have JSON that is not about trees, so that counts only if nothing else is there.
	if len(groups) == 0 && untagged.examples.Len() > 0 {
		groups = append(groups, untagged)
	}
	if len(groups) == 0 {
		return p, fmt.Errorf("found no trees without a grammar in files that end in %s",
			prose.Or(slices.Concat(tree.FixtureExtensions(), tree.DumpExtensions())))
	}
	home := folder
	if len(v.GrammarsIn(folder).Paths) > 0 {
		home = filepath.Join(folder, "grammars") // a fixture may rely on the only grammar in its folder
	}
	p.Config.Text = "# Each table binds tree files to the grammar that they are checked against.\n"
	for _, f := range groups {
		text, err := Infer(ctx, v, p.Config.Path, &f.examples, false)
		if err != nil {
			return p, err
		}
		file := store.NewFile{Path: unusedGrammar(home, f.notation), Text: text}
		g := ProjectGrammar{NewFile: file, Files: len(f.names), Trees: f.examples.Len()}
		entry := fixturesTable{Files: globsFor(f.names, namesOf(folder, targets)), Grammar: files.Relative(folder, g.Path)}
		if f.notation == tree.JSON {
			entry.Tag = v.Options.Tag
		}
		table, err := toml.Marshal(entry)
		if err != nil {
			return p, err
		}
		p.Grammars = append(p.Grammars, g)
		p.Slips = append(p.Slips, f.examples.Slips()...)
		p.Config.Text += "\n[[fixtures]]\n" + string(table)
	}
	return p, nil
}

// groupByNotation sorts out the unbound tree files. JSON without tags is kept apart.
func (p *Project) groupByNotation(v *store.View, folder string, targets []walk.Target) (groups []*group, untagged *group) {
	untagged = &group{notation: tree.JSON}
	for _, t := range targets {
		if t.Problem != nil {
			p.Reports = append(p.Reports, report.Of(v, t.Path, []source.Diagnostic{*t.Problem}))
			continue
		}
		name := files.Relative(folder, t.Path)
		if isPackaging(name) {
			continue
		}
		f, err := fixture.Load(v, t.Path)
		if err != nil {
			p.Reports = append(p.Reports, report.NewFindings(v, t.Path).Unreadable(err))
			continue
		}
		if len(fixture.Grammars(f)) > 0 && !tree.IsDumpName(t.Path) {
			continue
		}
		if ds := f.File.Diagnostics(); len(ds) > 0 {
			p.Reports = append(p.Reports, report.Of(v, t.Path, ds))
		}
		into := untagged
		if f.File.Notation != tree.JSON || hasTypedNodes(f) {
			i := slices.IndexFunc(groups, func(k *group) bool { return k.notation == f.File.Notation })
			if i < 0 {
				i = len(groups)
				groups = append(groups, &group{notation: f.File.Notation})
			}
			into = groups[i]
		}
		into.names = append(into.names, name)
		into.examples.Add(f)
	}
	isEmpty := func(f *group) bool { return f.examples.Len() == 0 }
	return slices.DeleteFunc(groups, isEmpty), untagged
}

// isPackaging reports whether a file belongs to a build tool.
func isPackaging(name string) bool {
	return strings.Contains("/"+name, "/node_modules/") ||
		slices.Contains([]string{"package.json", "package-lock.json", "tsconfig.json", "composer.json", "pom.xml"}, path.Base(name))
}

// hasTypedNodes reports whether JSON has an object with a tag: at the
// root, in a list there, or one member down.
func hasTypedNodes(f *fixture.Fixture) bool {
	var typed func(t *tree.Tree, n tree.Node, depth int) bool
	typed = func(t *tree.Tree, n tree.Node, depth int) bool {
		if label := t.Label(n); label != "array" && label != "object" {
			return t.Size(n) > 1
		}
		for c := range t.Children(n) {
			if t.Label(n) == "object" && t.Size(c) > 1 {
				c++ // the member's value
			}
			if depth > 0 && typed(t, c, depth-1) {
				return true
			}
		}
		return false
	}
	for c := range f.Cases() {
		if typed(c.Tree, tree.Root, 2) {
			return true
		}
	}
	return false
}

func unusedGrammar(folder string, in tree.Notation) string {
	base := string(in)
	switch in {
	case tree.Bracket:
		base = "treebank"
	case tree.Term:
		base = "trees"
	}
	path := filepath.Join(folder, base+".tg")
	for n := 2; files.Exists(path); n++ {
		path = filepath.Join(folder, fmt.Sprint(base, "-", n, ".tg"))
	}
	return path
}

func namesOf(folder string, targets []walk.Target) []string {
	names := make([]string, len(targets))
	for i, t := range targets {
		names[i] = files.Relative(folder, t.Path)
	}
	return names
}
