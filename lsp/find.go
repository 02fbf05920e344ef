package lsp

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// The search of a workspace for a pattern. docs/patterns.md describes it.

const (
	// findCommand is the editor's own command, which takes a pattern and lists its places.
	findCommand = "treespine.find"
	// maxMatches is more places than anyone goes through, and few enough for an editor's list.
	maxMatches = 5000
	matchWidth = 100
	titleWidth = 50
)

type findParams struct {
	Pattern string `json:"pattern"`
	// The grammar that holds at this place, if one is given, lends its nonterminals.
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument,omitzero"`
	Position     protocol.Position               `json:"position,omitzero"`
}

type findResult struct {
	Matches   []foundPlace `json:"matches"`
	Truncated bool         `json:"truncated"`
	// Problems are the errors in the pattern, or else likely reasons for finding nothing.
	Problems []patternProblem `json:"problems"`
	// Unsearched are the files in which some trees could not be searched.
	Unsearched []uri.URI `json:"unsearched"`
}

type foundPlace struct {
	Location protocol.Location `json:"location"`
	Text     string            `json:"text"`
}

type patternProblem struct {
	Range   protocol.Range `json:"range"` // within the pattern
	IsError bool           `json:"isError"`
	Message string         `json:"message"`
}

var errEnoughMatches = errors.New("there are more matches than are listed")

func (s *server) find(ctx context.Context, params *findParams) (*findResult, error) {
	v := viewOf(ctx)
	pattern, err := patternFor(ctx, params)
	if err != nil {
		return nil, err
	}
	result := &findResult{Matches: []foundPlace{}, Problems: []patternProblem{}, Unsearched: []uri.URI{}}
	if pattern.Usable() {
		describe := func(t *tree.Tree, n tree.Node) string { return invisible.Escape(t.Brief(n, matchWidth)) }
		query := analysis.Query{Pattern: pattern, Describe: describe}
		err = v.snapshot.Find(ctx, v.treeFiles(ctx), query, func(b analysis.MatchBatch) error { return result.add(v, b) })
	}
	result.Truncated = errors.Is(err, errEnoughMatches)
	if err != nil && !result.Truncated {
		return nil, err
	}
	if len(result.Matches) == 0 {
		inPattern := file{v, &analysis.Document{Text: pattern.Text}}
		for _, d := range pattern.Diagnostics {
			problem := patternProblem{inPattern.rangeOf(d.Span), d.Severity == source.Error, invisible.Escape(d.Message)}
			result.Problems = append(result.Problems, problem)
		}
	}
	return result, nil
}

// patternFor reads the pattern of a request. The user did not choose the grammar
// that lends to it, so a pattern that only that makes wrong is read without it.
func patternFor(ctx context.Context, params *findParams) (*analysis.Pattern, error) {
	alone, err := analysis.NewPattern(ctx, params.Pattern, nil)
	if err != nil {
		return nil, err
	}
	lender := lenderAt(ctx, params)
	if lender == nil {
		return alone, nil
	}
	lent, err := analysis.NewPattern(ctx, params.Pattern, lender)
	if err == nil && (lent.Usable() || !alone.Usable()) {
		return lent, nil
	}
	return alone, nil
}

func lenderAt(ctx context.Context, params *findParams) *analysis.Language {
	if params.TextDocument.URI == "" {
		return nil
	}
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil
	}
	l, _, _ := f.snapshot.LanguageAt(f.Path, f.offset(params.Position)) // nil after an error
	if l == nil || !l.Usable() || l.Machine != nil {
		return nil
	}
	return l
}

// treeFiles returns those under the roots, and then the other open ones.
func (v *view) treeFiles(ctx context.Context) []analysis.Target {
	paths := slices.DeleteFunc(slices.Clone(v.roots), func(root string) bool {
		_, err := os.Stat(root)
		return err != nil
	})
	targets := v.snapshot.WalkTrees(ctx, append(paths, v.snapshot.OpenFiles()...))
	return slices.DeleteFunc(targets, func(t analysis.Target) bool { return t.Kind != analysis.FixtureFile })
}

func (r *findResult) add(v *view, b analysis.MatchBatch) error {
	if b.Report != nil && b.Report.Errors > 0 {
		r.Unsearched = append(r.Unsearched, v.uri(b.Path))
	}
	for _, m := range b.Matches {
		if len(r.Matches) == maxMatches {
			return errEnoughMatches
		}
		r.Matches = append(r.Matches, foundPlace{v.locationOf(b.Path, m), m.Text})
	}
	return nil
}

// locationOf gives only the start of a match in a file that is too large to hold.
func (v *view) locationOf(path string, m analysis.Match) protocol.Location {
	f, err := v.file(path)
	if err == nil && m.Span.End <= len(f.Text) {
		return f.location(m.Span)
	}
	start := positionOf(source.Position{Line: m.Line - 1, Column: m.Column - 1})
	return protocol.Location{URI: v.uri(path), Range: protocol.Range{Start: start, End: start}}
}

// findActions offers to search for nodes like the one under the cursor.
func (f file) findActions(params *protocol.CodeActionParams) []protocol.CommandOrCodeAction {
	kind := protocol.CodeActionKindRefactor
	if !isWanted(kind, params.Context.Only) {
		return nil
	}
	pattern := f.snapshot.PatternAt(f.Path, f.offset(params.Range.Start))
	if pattern == "" {
		return nil
	}
	argument, _ := protocol.Marshal(pattern) // a string always can be
	title := invisible.Escape("Find " + source.Clip(pattern, titleWidth) + " in the workspace")
	command := protocol.Command{Title: title, Command: findCommand, Arguments: []protocol.LSPAny{argument}}
	return []protocol.CommandOrCodeAction{&protocol.CodeAction{Title: title, Kind: &kind, Command: command}}
}

// countMatches stands in for the findCommand of an editor that has none. It can
// list nothing, so it shows the pattern, and how many places there are.
func (s *server) countMatches(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	var pattern string
	if len(params.Arguments) != 1 || protocol.Unmarshal(params.Arguments[0], &pattern) != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, findCommand+" takes a pattern")
	}
	result, err := s.find(ctx, &findParams{Pattern: pattern})
	if err != nil {
		return nil, err
	}
	count := fmt.Sprint(len(result.Matches))
	if result.Truncated {
		count = "over " + count
	}
	message := invisible.Escape(fmt.Sprintf("Matches of %s: %s. The command treespine find lists them.", pattern, count))
	err = s.client.ShowMessage(ctx, &protocol.ShowMessageParams{Type: protocol.MessageTypeInfo, Message: message})
	return protocol.LSPAny("null"), err
}
