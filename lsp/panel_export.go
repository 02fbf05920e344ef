package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/draw"
)

// exportFormats gives each format its writer, and the language that editors know it as.
var exportFormats = map[string]struct {
	write      func(...draw.Figure) string
	languageID string
}{
	"svg":    {draw.SVG, "xml"},
	"forest": {draw.Forest, "latex"},
	"dot":    {draw.DOT, "dot"},
}

type exportParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Position     protocol.Position               `json:"position"`
	Format       string                          `json:"format"`
	Derivation   bool                            `json:"derivation"`
	Folded       []tree.Node                     `json:"folded"`
}

// export draws the tree at a position, or the machine in a file, for another
// program. docs/drawings.md describes it.
func (s *server) export(ctx context.Context, params *exportParams) (*newDocument, error) {
	format, ok := exportFormats[params.Format]
	if !ok {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "format must be svg, forest or dot")
	}
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if f.Kind == analysis.GrammarFile {
		text, err := exportAutomaton(f, params)
		return &newDocument{format.languageID, text}, err
	}
	figure, err := figureAt(ctx, f, params)
	if err != nil {
		return nil, err
	}
	figure.Folded = params.Folded
	return &newDocument{format.languageID, format.write(figure)}, nil
}

func exportAutomaton(f file, params *exportParams) (string, error) {
	if params.Format != "dot" || params.Derivation {
		return "", errors.New("an automaton is drawn only as DOT, and has no derivation")
	}
	l, err := f.snapshot.Language(f.Path)
	if err != nil {
		return "", err
	}
	return analysis.AutomatonDOT(l)
}

func figureAt(ctx context.Context, f file, params *exportParams) (draw.Figure, error) {
	fixture, err := f.snapshot.Fixture(f.Path)
	if err != nil {
		return draw.Figure{}, err
	}
	c, ok := fixture.CaseAt(f.offset(params.Position))
	if !ok || c.Tree == nil {
		return draw.Figure{}, errors.New("the cursor is not in a complete tree")
	}
	if params.Derivation {
		return analysis.DerivationFigure(ctx, fixture, c)
	}
	return analysis.ParsedFigure(ctx, fixture, c)
}
