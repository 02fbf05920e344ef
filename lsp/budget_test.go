package lsp

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

// sendEveryRequest sends each request about one place. Each must get an answer,
// if only a refusal, and the server must not panic.
func sendEveryRequest(t *testing.T, c *lsptest.Client, name, cursor string) {
	at := c.At(name, cursor)
	whole := protocol.Range{End: c.Position(name, len(c.Text(name)))}
	document := documentParams{at.TextDocument}
	for method, params := range map[string]any{
		"textDocument/hover":                &at,
		"textDocument/completion":           &at,
		"textDocument/signatureHelp":        &at,
		"textDocument/definition":           &at,
		"textDocument/documentHighlight":    &at,
		"textDocument/prepareCallHierarchy": &at,
		"textDocument/references":           &protocol.ReferenceParams{TextDocumentPositionParams: at},
		"textDocument/rename":               &protocol.RenameParams{TextDocumentPositionParams: at, NewName: "x"},
		"textDocument/inlayHint":            &protocol.InlayHintParams{TextDocument: at.TextDocument, Range: whole},
		"textDocument/selectionRange":       &protocol.SelectionRangeParams{TextDocument: at.TextDocument, Positions: []protocol.Position{at.Position}},
		"textDocument/codeAction":           &protocol.CodeActionParams{TextDocument: at.TextDocument, Range: protocol.Range{Start: at.Position, End: at.Position}},
		"textDocument/documentSymbol":       document,
		"textDocument/documentLink":         document,
		"textDocument/foldingRange":         document,
		"textDocument/codeLens":             document,
		"textDocument/formatting":           document,
		"textDocument/semanticTokens/full":  document,
		"treespine/fixtures":                document,
		"treespine/status":                  &at,
		"treespine/tree":                    treeParams{TextDocument: at.TextDocument, Position: at.Position, Step: 1},
		"treespine/generate":                generateParams{at.TextDocument, at.Position, 1 << 40},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		err := c.CallUntil(ctx, method, params, nil)
		if ctx.Err() != nil {
			t.Fatalf("%s at %s in %s: %v", method, cursor, name, err)
		}
		cancel()
	}
}

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// Each of these inputs is large in one way, which some loop could square.
func TestEveryRequestAnswersOnExtremeFiles(t *testing.T) {
	t.Parallel()
	const many = 30_000
	for _, test := range []struct{ name, grammar, inGrammar, trees, inTrees string }{
		{"endless examples", "S -> A(f)\nA(x) -> S | b(x, _)", "S", "b(f, f)", "f"},
		{"ranks that differ", "S -> A(a)\nA(x) -> f(x, x)\nA(x, y) -> y", "A", "f(a, a)", "a"},
		{"deep below _", "S -> top(_)", "top", "top(" + strings.Repeat("a(", 5*many) + "end" + strings.Repeat(")", 5*many+1), "end"},
		{"wide rule", "S -> f(" + strings.Repeat("a, ", many) + "a)", "f", "f(a)", "a"},
		{"many parameters", "S -> N0(leaf)\n" + numbered("N%d(x) -> f(N%d(x)) | x\n", many/10), "leaf", "f(leaf)", "leaf"},
		{"many scopes", "S -> a", "S", strings.Repeat("@grammar g.tg\n@start S\na\n", many), "S"},
		{"many bad scopes", "S -> a", "S", strings.Repeat("@grammar lost.tg\na\n@grammar g.tg\n@start T\na\n", many/3), "T"},
	} {
		t.Run(test.name, func(t *testing.T) {
			c := lsptest.Start(t, lsptest.Config{Args: []string{"--max-work", "2000000"}, Settings: `{"inlayHints":true}`})
			c.Open("g.tg", test.grammar)
			c.Open("g.tree", test.trees)
			sendEveryRequest(t, c, "g.tg", test.inGrammar)
			sendEveryRequest(t, c, "g.tree", test.inTrees)
			c.AwaitDiagnostics("g.tree", func([]protocol.Diagnostic) bool { return true })
		})
	}
}
