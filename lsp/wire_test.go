package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.uber.org/zap"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

func TestMain(m *testing.M) { os.Exit(lsptest.Main(m)) }

func frames(bodies ...string) string {
	var b strings.Builder
	for _, body := range bodies {
		fmt.Fprintf(&b, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return b.String()
}

func call(id int, method, params string) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, id, method, params)
}

func notify(method, params string) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params)
}

func opening(uri, language, text string) string {
	return notify("textDocument/didOpen", fmt.Sprintf(`{"textDocument":{"uri":%q,"languageId":%q,"version":1,"text":%q}}`, uri, language, text))
}

func askForActions(id int) string {
	const start = `{"line":0,"character":0}`
	return call(id, "textDocument/codeAction",
		fmt.Sprintf(`{"textDocument":{"uri":"untitled:g"},"range":{"start":%s,"end":%s},"context":{"diagnostics":[]}}`, start, start))
}

type message struct {
	ID, Result json.RawMessage
	Method     string
	Params     struct{ Version int }
	Error      *struct{ Code int }
}

func readMessages(t *testing.T, output io.Reader) (all []message) {
	t.Helper()
	for r := textproto.NewReader(bufio.NewReader(output)); ; {
		header, err := r.ReadMIMEHeader()
		if errors.Is(err, io.EOF) {
			return all
		}
		size, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, size)
		var m message
		if _, err := io.ReadFull(r.R, body); err != nil || json.Unmarshal(body, &m) != nil {
			t.Fatalf("the server wrote %v %q", header, body)
		}
		all = append(all, m)
	}
}

// replies returns "id:ok" or "id:code" for each reply in the output, sorted.
func replies(t *testing.T, output io.Reader) string {
	t.Helper()
	var all []string
	for _, m := range readMessages(t, output) {
		if m.Error != nil {
			all = append(all, fmt.Sprintf("%s:%d", m.ID, m.Error.Code))
		} else if m.Method == "" {
			all = append(all, fmt.Sprintf("%s:ok", m.ID))
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

var (
	hello    = call(1, "initialize", `{"processId":null,"rootUri":null,"capabilities":{}}`)
	shutdown = `{"jsonrpc":"2.0","id":9,"method":"shutdown"}`
	exit     = `{"jsonrpc":"2.0","method":"exit"}`
)

func TestWire(t *testing.T) {
	grammar := opening("untitled:g", "treegrammar", "S -> a")
	session := func(bodies ...string) string { return frames(hello) + frames(bodies...) + frames(shutdown, exit) }
	for _, test := range []struct {
		name, input, replies string
		args                 []string
		status               int
		log                  string
	}{
		{name: "shutdown and exit", input: session(), replies: "1:ok 9:ok"},
		{name: "--stdio", args: []string{"--stdio"}, input: session(), replies: "1:ok 9:ok"},
		{name: "--verbose", args: []string{"--verbose"}, input: session(), replies: "1:ok 9:ok", log: `"method": "shutdown"`},
		{name: "exit without shutdown", input: frames(hello, exit), replies: "1:ok", status: 1},
		{name: "exit before initialize", input: frames(exit), status: 1},
		{name: "end of input after shutdown", input: frames(hello, shutdown), replies: "1:ok 9:ok"},
		{name: "replies in flight at the end of input", input: frames(hello, grammar, askForActions(2), askForActions(3)),
			replies: "1:ok 2:ok 3:ok", status: 1},
		{name: "before initialize", input: frames(grammar, askForActions(2)) + session(askForActions(3)),
			replies: "1:ok 2:-32002 3:-32803 9:ok"},
		{name: "initialize twice", input: session(call(2, "initialize", `{"capabilities":{}}`)), replies: "1:ok 2:-32600 9:ok"},
		{name: "after shutdown", input: frames(hello, shutdown, grammar, askForActions(2), exit), replies: "1:ok 2:-32600 9:ok"},
		{name: "Lua's empty objects", replies: "1:ok 9:ok", input: frames(
			call(1, "initialize", `{"initializationOptions":[],"capabilities":{"window":[],"textDocument":{"hover":[]}}}`),
			notify("initialized", `[]`), notify("workspace/didChangeConfiguration", `{"settings":[]}`), shutdown, exit)},
		{name: "unknown methods", input: session(notify("no/such", `{}`), `{"jsonrpc":"2.0","method":"$/bare"}`, call(2, "no/such", `{}`),
			`{"jsonrpc":"2.0","id":3,"method":"no/params"}`), replies: "1:ok 2:-32601 3:-32601 9:ok"},
		{name: "undecodable notifications", replies: "1:ok 9:ok", log: "textDocument/didClose", input: session(
			notify("textDocument/didOpen", `{"textDocument":7}`), notify("textDocument/didClose", `{"textDocument":7}`),
			notify("textDocument/didChange", `{"textDocument":{"uri":"untitled:never"},"contentChanges":[{"text":""}]}`),
			notify("$/cancelRequest", `{"id":true}`), notify("$/cancelRequest", `{"id":"unknown"}`))},
		{name: "bad params", input: session(call(2, "textDocument/codeAction", `{"range":7}`), call(3, "treespine/tree", `{"step":"x"}`)),
			replies: "1:ok 2:-32602 3:-32602 9:ok"},
		{name: "a notification with an id", input: session(call(2, "exit", `{}`)), replies: "1:ok 2:-32600 9:ok"},
		{name: "a request without one", input: session(notify("textDocument/codeAction", `{}`)), replies: "1:ok 9:ok"},
		{name: "bad JSON", input: session(`{"jsonrpc":`, ``, `{"jsonrpc":"2.0"}`), replies: "1:ok 9:ok null:-32600 null:-32700 null:-32700"},
		{name: "a request past the size limit", args: []string{"--max-message-size=1000"}, replies: "1:ok 2:-32600 9:ok",
			input: session(`{"params":{"text":"` + strings.Repeat(`\"\\`, 5000) + `"},"method":"no/such","id":2,"jsonrpc":"2.0"}`)},
		{name: "other headers", input: "content-type: application/vscode-jsonrpc; charset=utf-8\r\n" + session(), replies: "1:ok 9:ok"},
		{name: "a length that never comes", input: frames(hello) + "Content-Length: 999999999999\r\n\r\n{", replies: "1:ok", status: 1},
		{name: "not the protocol", input: "S -> a\n", status: 2, log: `expected Content-Length, found "S -> a"`},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			p := lsptest.Spawn(t, test.args...)
			_, _ = io.WriteString(p.In, test.input)
			if !strings.HasSuffix(test.input, exit) {
				p.In.Close()
			}
			if got := replies(t, p.Out); got != test.replies {
				t.Errorf("replies: got %q, want %q", got, test.replies)
			}
			if status, log := p.Wait(); status != test.status || !strings.Contains(log, test.log) {
				t.Errorf("exit status %d, want %d with %q in the log", status, test.status, test.log)
			}
		})
	}
}

func TestClientThatWritesBeforeItReads(t *testing.T) {
	t.Parallel()
	const requests = 3000 // their replies overfill a pipe
	input := frames(hello) + strings.Repeat(frames(hello), requests) + frames(shutdown, exit)
	p := lsptest.Spawn(t)
	_, _ = io.WriteString(p.In, input)
	if got := strings.Count(replies(t, p.Out), ":"); got != requests+2 {
		t.Errorf("got %d replies, want %d", got, requests+2)
	}
}

// No input makes the real binary panic, so this server has a method that does.
func TestPanicFailsOneMessageOnly(t *testing.T) {
	ownMethods["test/panic"] = func(*server, context.Context, []byte) (any, error) { panic("on purpose") }
	defer delete(ownMethods, "test/panic")
	input := frames(hello, notify("test/panic", `{}`), call(2, "test/panic", `{}`), shutdown, exit)
	var output strings.Builder
	if err := Serve(t.Context(), strings.NewReader(input), &output, Options{Logger: zap.NewNop()}); err != nil {
		t.Fatal(err)
	}
	if got, want := replies(t, strings.NewReader(output.String())), "1:ok 2:-32603 9:ok"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzStream(f *testing.F) {
	f.Add(frames(hello, `{"jsonrpc":`, notify("x", `{"text":"`+strings.Repeat(`\"`, 80)+`"}`)))
	f.Fuzz(func(t *testing.T, input string) {
		var output strings.Builder
		s := &stream{in: bufio.NewReader(strings.NewReader(input)), out: &writeQueue{w: &output}, limit: func() int64 { return 100 }}
		s.tooLarge = (&server{log: zap.NewNop()}).refuseLarge
		for err := error(nil); err == nil; {
			_, _, err = s.readFrame()
		}
		s.out.flush()
		replies(t, strings.NewReader(output.String())) // fails unless each frame is well formed
	})
}
