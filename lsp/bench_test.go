package lsp

import (
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

func balanced(depth int) string {
	if depth == 0 {
		return "a"
	}
	half := balanced(depth - 1)
	return "f(" + half + ", " + half + ")"
}

// BenchmarkEdit measures the time from an edit to its published diagnostics in
// files of a million nodes. The edits break and mend one leaf in turn.
func BenchmarkEdit(b *testing.B) {
	for _, file := range []struct{ name, text string }{
		{"many trees", strings.Repeat("f("+balanced(4)+", f("+balanced(3)+", a))\n", 20_000)},
		{"one tree", strings.ReplaceAll(balanced(19), "))))), ", "))))),\n")},
	} {
		b.Run(file.name, func(b *testing.B) {
			c := startWith(b, "S -> f(S, S) | a")
			middle := len(file.text) / 2
			at := middle + strings.Index(file.text[middle:], "a")
			start := time.Now()
			c.Open("g.tree", file.text)
			c.AwaitCodes("g.tree")
			opening := time.Since(start)

			leaf := protocol.Range{Start: c.Position("g.tree", at), End: c.Position("g.tree", at+1)}
			var times []time.Duration
			for b.Loop() {
				times = append(times, timeEdit(c, int32(len(times)+2), leaf))
			}
			slices.Sort(times)
			p95 := times[len(times)*95/100]
			b.ReportMetric(p95.Seconds()*1000, "p95-ms")
			b.ReportMetric(float64(p95)/float64(opening), "p95/open")
		})
	}
}

// timeEdit bypasses the client's buffer, whose upkeep is slower than the server.
func timeEdit(c *lsptest.Client, version int32, leaf protocol.Range) time.Duration {
	params := &protocol.DidChangeTextDocumentParams{ContentChanges: []protocol.TextDocumentContentChangeEvent{
		&protocol.TextDocumentContentChangePartial{Range: leaf, Text: []string{"b", "a"}[version%2]},
	}}
	params.TextDocument.URI, params.TextDocument.Version = c.URI("g.tree"), version
	start := time.Now()
	c.Notify(protocol.MethodTextDocumentDidChange, params)
	c.Await(func() bool {
		last, _ := c.LastPublished("g.tree")
		return last.Version == protocol.NewOptional(version)
	}, func() string { return "the edit's diagnostics" })
	return time.Since(start)
}
