package lsp

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

func nested(open, leaf string, depth int) string {
	return strings.Repeat(open, depth) + leaf + strings.Repeat(")", depth*strings.Count(open, "("))
}

const ambiguous = "S -> A(#)\nA(x) -> A(A(x)) | a(x) | a(A(b(x))) | b(A(a(x))) | b(x)"

// Each input gets an answer or a refusal, of bounded size and in bounded
// memory, while the server goes on checking another file.
func TestHostileInputs(t *testing.T) {
	if testing.Short() || lsptest.Race() {
		t.Skip("these take some seconds, and many times as long under the race detector")
	}
	const million = 1_000_000
	for _, test := range []struct {
		name, grammar, file, text string
		codes                     []string // "" stands for no diagnostic
	}{
		{"deep", "S -> f(S) | a", "g.tree", nested("f(", "a", million), []string{""}},
		{"deep and wrong", "S -> f(S) | a", "g.tree", nested("f(", "b", million), []string{"rejected"}},
		{"wide", "S -> f(a*)", "g.tree", "f(" + strings.Repeat("a,", million) + "a)", []string{""}},
		{"unclosed trees", "S -> f(S) | a", "g.tree", strings.Repeat("f(", million), []string{"syntax"}},
		{"unclosed brackets", "S -> f(S) | a", "g.tree", strings.Repeat("(", million), []string{"syntax"}},
		{"unclosed rule", "", "g.tg", "S -> " + strings.Repeat("f(", million), []string{"syntax", "limit"}},
		{"bad trees", "S -> a", "g.tree", strings.Repeat("f(a,,b)\n", 50_000), []string{"syntax"}},
		{"bad rules", "", "g.tg", strings.Repeat("S -> f(,) ->\n", 50_000), []string{"syntax", "limit"}},
		{"rejected trees", "S -> a", "g.tree", strings.Repeat("b\n", 50_000), []string{"rejected"}},
		{"nested rule", "", "g.tg", "S -> " + nested("f(", "a", 100_000), []string{"limit"}},
		{"ambiguous path", ambiguous, "g.tree", nested("a(b(", "#", 100_000), []string{"", "limit"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": test.grammar, "other.tg": lists}, Settings: `{"inlayHints": true}`})
			c.Open(test.file, test.text)
			c.Open("other.tree", "cons(odd, nil)")
			c.AwaitCodes("other.tree", "rejected")

			shown := c.AwaitDiagnostics(test.file, func([]protocol.Diagnostic) bool { return true })
			if first := append(lsptest.Codes(shown), "")[0]; !slices.Contains(test.codes, first) {
				t.Errorf("got %.500v, want one of %q", fmt.Sprint(shown), test.codes)
			}
			var drawing protocol.LSPAny
			ask(t, c, "treespine/tree", protocol.TextDocumentPositionParams{TextDocument: c.ID(test.file)}, &drawing)
			for _, m := range append(c.Received(), lsptest.Message{Method: "treespine/tree", Params: drawing}) {
				if len(m.Params) > 1<<20 {
					t.Errorf("%s has %d bytes", m.Method, len(m.Params))
				}
			}
			askAround(t, c, test.file, len(test.text)/2)
			checkMemory(t, c)
			c.Edit(test.file, protocol.TextEdit{NewText: " "})
			c.Replace("other.tree", "odd", "true")
			c.AwaitCodes("other.tree")
		})
	}
}

func checkMemory(t *testing.T, c *lsptest.Client) {
	t.Helper()
	if peak := c.PeakMemory(); peak > 4<<30 {
		t.Errorf("the server took %d MiB", peak>>20)
	}
}

// explosive has a deterministic automaton of 2^40 states.
func explosive() string {
	grammar := "@start Q40\nQ0 -> a(Any)\nAny -> # | a(Any) | b(Any)\n"
	for i := range 40 {
		grammar += fmt.Sprintf("Q%d -> a(Q%d) | b(Q%[2]d)\n", i+1, i)
	}
	return grammar
}

func TestExplosiveConversionIsRefused(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Args: []string{"--max-work=1000000"}, Files: map[string]string{"g.tg": explosive()}})
	err := c.Call("treespine/convert", convertParams{c.ID("g.tg"), "bottom-up", true}, nil)
	if err == nil || !strings.Contains(err.Error(), "--max-work") {
		t.Errorf("got %v, want a refusal that says how to raise the limit", err)
	}
	c.Open("g.tree", "#")
	c.AwaitCodes("g.tree", "rejected")
}

func TestCancelledRequest(t *testing.T) {
	t.Parallel()
	const position = `"textDocument":{"uri":"untitled:g"},"position":{"line":0,"character":0}`
	p := lsptest.Spawn(t, "--max-work=1000000000000")
	_, _ = io.WriteString(p.In, frames(hello, opening("untitled:g", "treegrammar", explosive()),
		call(2, "treespine/convert", `{`+position+`,"to":"bottom-up","deterministic":true}`),
		call(3, "treespine/status", `{`+position+`}`),
		notify("$/cancelRequest", `{"id":2}`), shutdown, exit))
	if got, want := replies(t, p.Out), "1:ok 2:-32800 3:ok 9:ok"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// askAround sends what an editor sends by itself when the cursor rests somewhere.
func askAround(t *testing.T, c *lsptest.Client, file string, offset int) {
	at := c.Position(file, offset)
	params := map[string]any{
		"textDocument": c.ID(file), "position": at, "positions": []protocol.Position{at},
		"range": protocol.Range{Start: at, End: at}, "context": map[string]any{"diagnostics": []any{}},
	}
	for _, method := range strings.Fields(`hover completion signatureHelp definition documentHighlight documentSymbol
		documentLink semanticTokens/full foldingRange selectionRange inlayHint codeLens codeAction`) {
		var answer protocol.LSPAny
		ask(t, c, "textDocument/"+method, params, &answer)
		if len(answer) > 4<<20 {
			t.Errorf("the answer to %s has %d bytes", method, len(answer))
		}
	}
}
