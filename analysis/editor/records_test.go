package editor

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A sample is a workspace with some of Esprima's syntax trees, in JSON and as
// terms, and the grammar that is inferred from them. All are open buffers.
type sample struct {
	t                    *testing.T
	workspace            *analysis.Workspace
	grammar, json, terms string // paths
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newSample(t *testing.T) *sample {
	paths := must(filepath.Glob(filepath.Join(testenv.Shared(t), "data", "esprima", "statement", "*", "*.json")))
	var text strings.Builder
	for i := 0; i < len(paths); i += 8 {
		text.Write(must(os.ReadFile(paths[i])))
		text.WriteString("\n")
	}
	folder := t.TempDir()
	s := &sample{
		t: t, workspace: analysis.NewWorkspace(analysis.Options{}),
		grammar: filepath.Join(folder, "g.tg"), json: filepath.Join(folder, "g.json"), terms: filepath.Join(folder, "g.tree"),
	}
	s.workspace.Open(s.json, analysis.FixtureFile, text.String())
	trees := must(s.workspace.Snapshot().WholeFixture(s.json))
	var examples analysis.Examples
	examples.Add(trees)
	s.workspace.Open(s.grammar, analysis.GrammarFile, must(s.workspace.Snapshot().Infer(t.Context(), s.json, &examples, false)))
	s.workspace.Open(s.terms, analysis.FixtureFile, must(trees.File.Convert(tree.Term)))
	return s
}

func (s *sample) file(path string) *File {
	return must(Open(s.t.Context(), s.workspace.Snapshot(), path))
}

func (s *sample) apply(edits []source.Edit) {
	for _, path := range []string{s.grammar, s.json, s.terms} {
		own := slices.DeleteFunc(slices.Clone(edits), func(e source.Edit) bool { return e.Path != path })
		s.workspace.Open(path, analysis.UnknownFile, source.Apply(s.file(path).document.Text, own))
	}
}

// The new names are random, so that members move both ways past their siblings.
func TestRenamingKeepsEveryVerdict(t *testing.T) {
	s := newSample(t)
	rng := rand.New(rand.NewPCG(1, 2))
	renamed := map[part]int{}
	for step := range 40 {
		f := s.file(s.grammar)
		all := occurrences(f.language.Grammar)
		o := all[rng.IntN(len(all))]
		name := fmt.Sprintf("%c%d", 'a'+rng.IntN(26), step)
		edits, err := f.Rename(o.span.Start, name)
		if err != nil {
			continue
		}
		renamed[o.part]++
		s.apply(edits)
		for _, path := range []string{s.grammar, s.json, s.terms} {
			if ds := must(s.workspace.Snapshot().Diagnostics(t.Context(), path, analysis.Quick)); source.HasErrors(ds) {
				t.Fatalf("after the %s %s became %s, %s has: %s", o.noun(), o.name, name, filepath.Base(path), ds[0].Message)
			}
		}
	}
	if renamed[keyPart] < 5 || renamed[tagPart] < 3 {
		t.Errorf("too little was renamed: %v", renamed)
	}
}

func TestCompletionOffersAMemberThatWasRemoved(t *testing.T) {
	s := newSample(t)
	whole := s.file(s.json)
	rng := rand.New(rand.NewPCG(3, 4))
	entries := whole.fixture.File.Entries
	for tried := 0; tried < 40; {
		e := entries[rng.IntN(len(entries))]
		member := rng.Int32N(tree.Node(e.Tree.Len()))
		if !e.Tree.IsMember(member) {
			continue
		}
		record, _ := e.Tree.Parent(member)
		isIgnored := func(key *grammar.Term) bool { return strings.Contains(e.Tree.PathTo(record), "/"+key.Name) }
		if slices.ContainsFunc(s.file(s.grammar).language.Grammar.Ignore, isIgnored) {
			continue
		}
		tried++
		at := e.Tree.Span(member)
		text := whole.document.Text[e.Offset:e.End]
		s.workspace.Open(s.json, analysis.FixtureFile, text[:at.Start]+text[at.End:])
		var offered []string
		for _, c := range s.file(s.json).Complete(at.Start) {
			offered = append(offered, c.Label)
		}
		for sibling := range e.Tree.Children(record) {
			if key := e.Tree.Label(sibling); slices.Contains(offered, key) != (sibling == member) {
				t.Errorf("without %s, the offers are %v", e.Tree.PathTo(member), offered)
			}
		}
	}
}
