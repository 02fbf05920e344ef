package lsp

import (
	"context"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
)

// The requests behind an editor's own views: its status bar, tree panel and
// list of tests. docs/editors.md describes them.

type statusResult struct {
	Grammar uri.URI `json:"grammar"`
	Class   string  `json:"class"`
	Cost    string  `json:"cost"`
}

func (s *server) status(ctx context.Context, params *protocol.TextDocumentPositionParams) (*statusResult, error) {
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	l, _, err := f.snapshot.LanguageAt(f.Path, f.offset(params.Position))
	if l == nil {
		return nil, err
	}
	if !l.Usable() {
		return &statusResult{Grammar: f.uri(l.Path), Class: "has errors"}, nil
	}
	info := l.Describe()
	return &statusResult{f.uri(l.Path), info.Class, info.Cost}, nil
}

// Embedding the library's parameters would inherit their decoder, which skips
// all other members.
type treeParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.Position               `json:"position"`
	Step         int                             `json:"step"`
	Folded       []tree.Node                     `json:"folded"`
}

type treeResult struct {
	SVG     string                       `json:"svg"`
	Range   protocol.Range               `json:"range"`
	Nodes   map[tree.Node]protocol.Range `json:"nodes"`
	Verdict string                       `json:"verdict"`
	Message string                       `json:"message"`
	Steps   int                          `json:"steps"`
	Step    *treeStep                    `json:"step,omitzero"`
}

type treeStep struct {
	Rule     string            `json:"rule"`
	Location protocol.Location `json:"location"`
	Form     string            `json:"form"`
}

func (s *server) tree(ctx context.Context, params *treeParams) (*treeResult, error) {
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil || f.Kind != analysis.FixtureFile {
		return nil, err
	}
	fixture, err := f.snapshot.Fixture(f.Path)
	if err != nil {
		return nil, err
	}
	p := analysis.FoldedPicture(ctx, fixture, f.offset(params.Position), params.Step, params.Folded)
	if p == nil {
		return nil, nil
	}
	result := &treeResult{p.SVG, f.rangeOf(p.Span), map[tree.Node]protocol.Range{}, p.Verdict.String(), p.Message, p.Steps, nil}
	for n, span := range p.Nodes {
		result.Nodes[n] = f.rangeOf(span)
	}
	if p.Step != nil {
		grammar, err := f.file(p.Step.Path)
		if err != nil {
			return nil, err
		}
		result.Step = &treeStep{p.Step.Rule, grammar.location(p.Step.Span), p.Step.After}
	}
	return result, nil
}

func (s *server) fixtureFiles(ctx context.Context, _ *struct{}) ([]uri.URI, error) {
	v := viewOf(ctx)
	uris := []uri.URI{}
	for _, path := range v.snapshot.FixturesAround(ctx, "") {
		// Only this extension is commonly another program's, and worth a look inside.
		if !strings.EqualFold(filepath.Ext(path), ".psd") || v.snapshot.PassedOver(path) == "" {
			uris = append(uris, v.uri(path))
		}
	}
	return uris, nil
}

type documentParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
}

type fixturesResult struct {
	Fixtures []fixtureResult       `json:"fixtures"`
	Problems []protocol.Diagnostic `json:"problems"`
}

type fixtureResult struct {
	Label    string                `json:"label"`
	Range    protocol.Range        `json:"range"`
	Problems []protocol.Diagnostic `json:"problems"`
}

func (s *server) fixtures(ctx context.Context, params *documentParams) (*fixturesResult, error) {
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	results, rest, err := f.snapshot.Results(ctx, f.Path)
	if err != nil {
		return nil, err
	}
	all := &fixturesResult{Problems: f.diagnostics(f.Path, rest)}
	for _, r := range results {
		all.Fixtures = append(all.Fixtures, fixtureResult{r.Label, f.rangeOf(r.Span), f.diagnostics(f.Path, r.Errors)})
	}
	return all, nil
}
