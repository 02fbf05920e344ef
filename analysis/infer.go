package analysis

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar/infer"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Examples are the trees that a grammar is inferred from. The zero value is ready.
type Examples struct {
	accepted []infer.Sample
	rejected []*tree.Tree
}

// Add takes the trees of a fixture that could be read, apart from outputs.
func (x *Examples) Add(f *Fixture) {
	for c := range f.Cases() {
		t := c.Tree
		if c.Marked {
			t, _ = t.Unmark()
		}
		if !c.Reject {
			x.accepted = append(x.accepted, infer.Sample{Tree: t, Notation: f.File.Notation})
		} else if c.Output == nil {
			x.rejected = append(x.rejected, t)
		}
	}
}

// Len returns the number of trees that the grammar must accept.
func (x *Examples) Len() int { return len(x.accepted) }

// Infer returns the text of a grammar that accepts the examples, and only those
// if it is to be exact. A comment in it owns up to any @reject that it accepts.
// The limits are those for path.
func (s *Snapshot) Infer(ctx context.Context, path string, x *Examples, exact bool) (string, error) {
	how := infer.Grammar
	b := s.Budget(ctx, path)
	if exact {
		how = infer.Exact
	}
	g, err := how(b, x.accepted)
	if err != nil {
		return "", err
	}
	comment := "// Inferred from 1 tree.\n"
	if x.Len() > 1 {
		comment = fmt.Sprintf("// Inferred from %d trees.\n", x.Len())
	}
	r := recognize.Compile(g)
	overlooked := 0
	for _, t := range x.rejected {
		if accepted, _ := r.Match(b, t, ""); accepted {
			overlooked++
		}
	}
	if overlooked > 0 {
		comment += fmt.Sprintf("// It also accepts %d of the %d marked @reject.\n", overlooked, len(x.rejected))
	}
	return comment + g.String(), nil
}

// inferAction offers a first grammar to a fixture that has none, under the name
// by which the fixture will find it.
func inferAction(q *actionQuery) []Action {
	f := q.fixture
	if f == nil || !filepath.IsAbs(f.Path) || len(f.File.Entries) == 0 {
		return nil
	}
	scope := f.File.ScopeAt(q.at.Start + 1)
	if scope.Grammar == "" {
		scope = f.File.Entries[0].Scope
	}
	found := f.binder.bind(scope.Grammar, scope.Start)
	path := found.path
	if path == "" {
		path = filepath.Join(filepath.Dir(f.Path), stem(f.Path)+".tg")
	} else if !errors.Is(found.err, fs.ErrNotExist) {
		return nil
	}
	a := Action{Title: "Infer " + f.binder.name(path) + " from these trees", Kind: Source, Change: func(ctx context.Context) (Change, error) {
		var x Examples
		x.Add(f)
		text, err := q.snapshot.Infer(ctx, f.Path, &x, false)
		if err != nil {
			return Change{}, err
		}
		return Change{Create: []NewFile{{path, strings.ReplaceAll(text, "\n", source.LineEnd(f.Text))}}}, nil
	}}
	if i := slices.IndexFunc(q.diagnostics, func(d source.Diagnostic) bool { return d.Code == source.NoGrammar }); i >= 0 {
		a.Kind, a.Fixes = QuickFix, &q.diagnostics[i]
	}
	return []Action{a}
}

// WalkTrees is Walk for trees that may have no grammar yet: folders also give
// their JSON, XML and S-expression files, and only trees and problems are listed.
func (s *Snapshot) WalkTrees(ctx context.Context, paths []string) []Target {
	w := walker{ctx: ctx, snapshot: s, dumps: true}
	return slices.DeleteFunc(w.walk(paths).Targets, func(t Target) bool {
		return t.Problem == nil && t.Kind != FixtureFile && !slices.Contains(paths, t.Path)
	})
}
