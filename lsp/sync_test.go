package lsp

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

const lists = "List -> nil | cons(Bool, List)\nBool -> true | false\n"

// startWith starts a capable editor in a folder with one grammar, g.tg.
func startWith(t testing.TB, grammar string) *lsptest.Client {
	return lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": grammar}})
}

// blamed waits until the diagnostics of g.tree are on these texts, in order.
func blamed(c *lsptest.Client, texts ...string) []protocol.Diagnostic {
	const name = "g.tree"
	return c.AwaitDiagnostics(name, func(shown []protocol.Diagnostic) bool {
		var got []string
		for _, d := range shown {
			got = append(got, c.Slice(name, d.Range))
		}
		return fmt.Sprintf("%q", got) == fmt.Sprintf("%q", texts)
	})
}

func TestPositionEncodings(t *testing.T) {
	for offered, column := range map[string]uint32{"": 9, "utf-16": 9, "utf-8": 13, "utf-32": 8, "utf-7": 9} {
		t.Run(offered, func(t *testing.T) {
			t.Parallel()
			c := lsptest.Start(t, lsptest.Config{Encoding: offered, Files: map[string]string{"g.tg": `S -> f("🌍", 木, a)`}})
			if got, want := string(c.Offered.PositionEncoding), cmp.Or(strings.Replace(offered, "7", "16", 1), "utf-16"); got != want {
				t.Errorf("the server chose %s, want %s", got, want)
			}
			c.Open("g.tree", "f(🌍, 木, b)")
			if got := blamed(c, "b")[0].Range.Start.Character; got != column {
				t.Errorf("the rejection is at column %d, want %d", got, column)
			}
			c.Replace("g.tree", "b", "a")
			c.AwaitCodes("g.tree")
		})
	}
}

func TestOddChanges(t *testing.T) {
	const start = "cons(true,\r\nnil)"
	between := func(l1, c1, l2, c2 int) string {
		return fmt.Sprintf(`"range":{"start":{"line":%d,"character":%d},"end":{"line":%d,"character":%d}}`, l1, c1, l2, c2)
	}
	for _, test := range []struct{ name, changes, want string }{
		{"no range", `{"text":"cons(odd, nil)"}`, "cons(odd, nil)"},
		{"null range", `{"range":null,"text":"cons(odd, nil)"}`, "cons(odd, nil)"},
		{"negative character", `{` + between(1, -1, 1, 3) + `,"text":"odd"}`, "cons(true,\r\nodd)"},
		{"past the end of a line", `{` + between(0, 5, 0, 99) + `,"text":"odd,"}`, "cons(odd,\r\nnil)"},
		{"past the end of the file", `{` + between(1, 0, 1<<40, 0) + `,"text":"odd)"}`, "cons(true,\r\nodd)"},
		{"reversed", `{` + between(0, 9, 0, 5) + `,"text":"odd"}`, "cons(odd,\r\nnil)"},
		{"several", `{"text":"nil"},{` + between(0, 0, 0, 0) + `,"text":"\rcons(, "},{` + between(1, 10, 1, 10) + `,"text":")"},{` +
			between(1, 5, 1, 5) + `,"text":"odd"}`, "\rcons(odd, nil)"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			c := startWith(t, lists)
			c.Write("want.tree", test.want)
			c.Open("g.tree", start)
			c.Notify("textDocument/didChange",
				fmt.Sprintf(`{"textDocument":{"uri":%q,"version":1},"contentChanges":[%s]}`, c.URI("g.tree"), test.changes))
			c.AwaitDiagnostics("g.tree", func(shown []protocol.Diagnostic) bool {
				return len(shown) == 1 && shown[0].Range == c.Find("want.tree", "odd")
			})
		})
	}
}

// After random edits the server must say what it says of a fresh copy.
func TestIncrementalSyncAgreesWithReopening(t *testing.T) {
	pieces := []string{"", "", "nil", "cons(true, nil)\n", "(", ")", ",", "🌍", "木", "\n", "\r\n", " ", "@reject "}
	for seed, encoding := range []string{"utf-8", "utf-16", "utf-32"} {
		t.Run(encoding, func(t *testing.T) {
			t.Parallel()
			c := lsptest.Start(t, lsptest.Config{Encoding: encoding, Files: map[string]string{"g.tg": lists}})
			rng := rand.New(rand.NewPCG(uint64(seed), 0))
			for round := range 10 {
				edited, fresh := fmt.Sprint("edited", round, ".tree"), fmt.Sprint("fresh", round, ".tree")
				c.Open(edited, strings.Repeat("cons(true, cons(false, nil))\r\n", 5))
				for range 10 {
					var edits []protocol.TextEdit // for one message
					at := rng.IntN(len(c.Text(edited)))
					for len(edits) < 3 && at < len(c.Text(edited)) {
						span := protocol.Range{Start: c.Position(edited, at), End: c.Position(edited, at+rng.IntN(4))}
						edits = append(edits, protocol.TextEdit{Range: span, NewText: pieces[rng.IntN(len(pieces))]})
						at = c.Offset(edited, span.End) + 1 + rng.IntN(10)
					}
					c.Edit(edited, edits...)
				}
				c.Open(fresh, c.Text(edited))
				var got, want fixturesResult
				ask(t, c, "treespine/fixtures", documentParams{c.ID(edited)}, &got)
				ask(t, c, "treespine/fixtures", documentParams{c.ID(fresh)}, &want)
				if got, want := fmt.Sprint(got), strings.ReplaceAll(fmt.Sprint(want), fresh, edited); got != want {
					t.Fatalf("in %q\ngot  %s\nwant %s", c.Text(edited), got, want)
				}
			}
		})
	}
}

func ask(t testing.TB, c *lsptest.Client, method string, params, result any) {
	t.Helper()
	if err := c.Call(method, params, result); err != nil {
		t.Fatalf("%s: %v", method, err)
	}
}

// Each request must see the edit before it, and not the one after it.
func TestRequestsSeeTheTextOfTheirMoment(t *testing.T) {
	t.Parallel()
	const rounds = 1000
	input := frames(hello, opening("untitled:t", "treefixture", "n0000"))
	for i := range rounds {
		input += frames(
			notify("textDocument/didChange", fmt.Sprintf(`{"textDocument":{"uri":"untitled:t","version":%d},"contentChanges":[`+
				`{"range":{"start":{"line":0,"character":1},"end":{"line":0,"character":5}},"text":"%04d"}]}`, i+2, i)),
			call(1000+i, "treespine/fixtures", `{"textDocument":{"uri":"untitled:t"}}`))
	}
	p := lsptest.Spawn(t)
	go func() {
		_, _ = p.In.Write([]byte(input))
		p.In.Close()
	}()
	answered, version := 0, 0
	for _, m := range readMessages(t, p.Out) {
		var id int
		if _, err := fmt.Sscan(string(m.ID), &id); err == nil && id >= 1000 {
			answered++
			if want := fmt.Sprintf(`"label":"n%04d"`, id-1000); !strings.Contains(string(m.Result), want) {
				t.Fatalf("reply %d is %s, want %s", id, m.Result, want)
			}
		}
		if m.Method == protocol.MethodTextDocumentPublishDiagnostics {
			if m.Params.Version < version {
				t.Fatalf("version %d was published after %d", m.Params.Version, version)
			}
			version = m.Params.Version
		}
	}
	if answered != rounds {
		t.Errorf("%d of %d requests were answered", answered, rounds)
	}
}

func TestURISpellings(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"a@+(b) 木/g.tg": lists}})
	const fixture = "a@+(b) 木/g.tree"
	c.Open(fixture, "cons(maybe, nil)")
	c.AwaitCodes(fixture, "rejected")

	// The editor gets its own spelling back, and the others name the same file.
	spelling := "file://localhost" + c.URI("").Path() + "/./a@+(b)%20%e6%9c%a8/g.tg"
	c.Open(spelling, lists+"Bool -> maybe")
	c.AwaitCodes(fixture)
	c.Await(func() bool {
		return strings.Contains(fmt.Sprintf("%s", c.Received()), `"uri":"`+spelling+`"`)
	}, func() string { return "diagnostics of " + spelling })
	c.Notify("textDocument/didClose", &protocol.DidCloseTextDocumentParams{TextDocument: c.ID("a@+(b) 木/g.tg")})
	c.AwaitCodes(fixture, "rejected")
}

func TestBuffersThatAreNotOnDisk(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{NoRoot: true, Capabilities: `{}`, Files: map[string]string{"g.tg": lists}})
	c.Open("untitled:Untitled-1", "odd")
	c.AwaitCodes("untitled:Untitled-1", "no-grammar")
	c.Replace("untitled:Untitled-1", "odd", "@grammar "+c.Path("g.tg")+"\nodd")
	c.AwaitCodes("untitled:Untitled-1", "rejected")

	// This URI has the path of a real file, but is not that file.
	c.Open("g.tree", "nil")
	c.Open("untitled:"+c.URI("g.tg").Path(), "S -> other")
	c.Replace("g.tree", "nil", "other")
	c.AwaitCodes("g.tree", "rejected")

	c.Open("new/h.tree", "b")
	c.AwaitCodes("new/h.tree", "no-grammar")
	c.Open("new/h.tg", "S -> a")
	c.AwaitCodes("new/h.tree", "rejected")
}

func TestDocumentPastTheMessageLimit(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Args: []string{"--max-message-size=5000"}, Files: map[string]string{"g.tg": lists}})
	large := strings.Repeat("nil\n", 2000)
	c.Open("opened.tree", large)
	c.Open("g.tree", "nil")
	c.Replace("g.tree", "nil", large)
	c.Replace("g.tree", "nil", "odd")
	for _, name := range []string{"opened.tree", "g.tree"} {
		if message := fmt.Sprint(c.AwaitCodes(name, "limit")[0].Message); !strings.Contains(message, "--max-message-size") {
			t.Errorf("%q does not say how to raise the limit", message)
		}
	}
	c.Close("g.tree")
	c.Open("g.tree", "odd")
	c.AwaitCodes("g.tree", "rejected")
}
