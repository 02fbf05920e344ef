package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
)

// The requests that make a new document from a file. docs/editors.md describes
// them.

const (
	grammarLanguage = "treegrammar"
	fixtureLanguage = "treefixture"
)

// editorLanguages has the notations that editors have a language of their own for.
var editorLanguages = map[tree.Notation]string{tree.JSON: "json", tree.XML: "xml"}

type newDocument struct {
	LanguageID string `json:"languageId"`
	Text       string `json:"text"`
}

type conversion struct {
	To            string `json:"to"`
	Deterministic bool   `json:"deterministic"`
	Title         string `json:"title"`
}

func (s *server) conversions(ctx context.Context, params *documentParams) (all []conversion, err error) {
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if f.Kind == analysis.FixtureFile {
		for _, notation := range slices.Concat(tree.WritableNotations(), tree.DataNotations()) {
			all = append(all, conversion{To: string(notation), Title: fmt.Sprint("the same trees in ", notation, " notation")})
		}
		return all, nil
	}
	for _, c := range analysis.Conversions() {
		all = append(all, conversion{c.Name, false, c.Title})
		if c.Deterministic {
			all = append(all, conversion{c.Name, true, c.Title})
		}
	}
	return all, nil
}

type convertParams struct {
	TextDocument  protocol.TextDocumentIdentifier `json:"textDocument"`
	To            string                          `json:"to"`
	Deterministic bool                            `json:"deterministic"`
}

func (s *server) convert(ctx context.Context, params *convertParams) (*newDocument, error) {
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if f.Kind == analysis.FixtureFile {
		fixture, err := f.snapshot.Fixture(f.Path)
		if err != nil {
			return nil, err
		}
		return s.convertTrees(ctx, fixture.File, tree.Notation(params.To))
	}
	l, err := f.snapshot.Language(f.Path)
	if err != nil {
		return nil, err
	}
	text, err := analysis.Convert(f.snapshot.Budget(ctx, f.Path), l, params.To, analysis.ConvertOptions{Deterministic: params.Deterministic})
	return &newDocument{grammarLanguage, text}, err
}

func (s *server) convertTrees(ctx context.Context, trees *tree.File, to tree.Notation) (*newDocument, error) {
	text, err := trees.ConvertContext(ctx, to)
	if err != nil {
		return nil, err
	}
	if warning := trees.ConversionWarning(to); warning != "" {
		s.warn(warning)
	}
	return &newDocument{cmp.Or(editorLanguages[to], fixtureLanguage), text}, nil
}

type generateParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.Position               `json:"position"`
	Count        int                             `json:"count"`
}

func (s *server) generate(ctx context.Context, params *generateParams) (*newDocument, error) {
	if params.Count < 1 {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "count must be at least 1")
	}
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	l, start, err := f.snapshot.LanguageAt(f.Path, f.offset(params.Position))
	if err != nil {
		return nil, err
	}
	if l == nil {
		return nil, errors.New("this file has no grammar to generate trees from")
	}
	text, err := l.Examples(f.snapshot.Budget(ctx, l.Path), start, params.Count)
	return &newDocument{fixtureLanguage, text}, err
}
