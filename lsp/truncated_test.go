package lsp

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

var wholeFileRequests = []string{"outline", "search", "links", "tokens", "folds", "hints", "lenses", "format"}

// Every request is sent at every position of files that stop short. A file is
// cut at each character, where typing would be; at a few random cuts the cursor
// also visits every earlier position.
func TestEveryRequestOnTruncatedFiles(t *testing.T) {
	const spines = "// 🌍\r\n@start S\r\nS -> A(木) | /x+/((S|_)*)\r\nA(x) -> a(A(b(x))) | x @cost 2"
	for _, c := range []struct{ name, text, grammar string }{
		{"g.tg", spines, ""},
		{"g.tg", "@kind pushdown automaton\n@start q Z\n@bottom Z\nq(f(x1), Z) -> f(q(x1, [Z]))", ""},
		{"g.tree", "@grammar g.tg\r\na(b(木)) // 🌍\n@reject xx(\"🌍\", b)\n@marked\n^a(^木)", spines},
		{"g.tree", "(a (b 木))\n( (xx 🌍))", spines},
		{"g.tree", "@notation polish\na b 木\na a", spines},
		{"g.tree", "f(a) => g(\"a\")", "@kind top-down transducer\n@start q\nq(f(x1)) -> g(q(x1))\nq(a) -> a"},
	} {
		for i, encoding := range []string{"utf-16", "utf-8"} {
			client := lsptest.Start(t, lsptest.Config{Encoding: encoding, Settings: `{"inlayHints": true}`, Files: map[string]string{"g.tg": c.grammar}})
			client.Open(c.name, "")
			rng := rand.New(rand.NewPCG(uint64(i), 0))
			for cut := range c.text + "." {
				text := c.text[:cut]
				client.Edit(c.name, protocol.TextEdit{Range: cursor{Client: client, file: c.name}.everything(), NewText: text})
				everywhere := cut == len(c.text) && i == 0 || rng.IntN(len(c.text)) == 0
				for offset := range text + "." {
					if (offset == cut && cut%2 == i || everywhere) && !strings.HasSuffix(text[:offset], "\r") {
						askEverything(cursor{client, t, new(strings.Builder), c.name, offset, "fresh"}, offset == cut)
					}
				}
			}
		}
	}
}

func askEverything(c cursor, wholeFile bool) {
	for name, request := range requestsByName {
		if !wholeFile && slices.Contains(wholeFileRequests, name) {
			continue
		}
		// A rename may be refused, with a reason.
		if err := request(c); err != nil && (name != "rename" || strings.Contains(err.Error(), "internal error")) || c.t.Failed() {
			c.t.Fatalf("%s at %d of %q: %v", name, c.offset, c.Text(c.file), err)
		}
	}
}
