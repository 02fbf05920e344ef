package compat

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"go.lsp.dev/uri"
)

type object = map[string]any

// A client speaks plain JSON to the server, so that it shares no type with it.
type client struct {
	t      *testing.T
	to     io.Writer
	from   *bufio.Reader
	lastID int
	shown  string // the messages that the server has shown
}

func (c *client) send(message object) {
	message["jsonrpc"] = "2.0"
	body, _ := json.Marshal(message)
	if _, err := fmt.Fprintf(c.to, "Content-Length: %d\r\n\r\n%s", len(body), body); err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) receive() (message object) {
	header, err := textproto.NewReader(c.from).ReadMIMEHeader()
	if err != nil {
		c.t.Fatalf("the server says no more: %v; it has shown %q", err, c.shown)
	}
	size, _ := strconv.Atoi(header.Get("Content-Length"))
	body := make([]byte, size)
	if _, err := io.ReadFull(c.from, body); err != nil {
		c.t.Fatal(err)
	}
	decode(c.t, body, &message)
	if message["method"] == "window/showMessage" {
		c.shown += fmt.Sprintln(message["params"])
	}
	return message
}

// ask returns the facts about a request's result.
func (c *client) ask(method string, params object) []string {
	c.lastID++
	c.send(object{"id": c.lastID, "method": method, "params": params})
	for {
		reply := c.receive()
		if reply["method"] == nil && reply["id"] == float64(c.lastID) {
			return jsonFacts("request "+method+" result", reply["result"])
		}
	}
}

func serverFacts(t *testing.T) []string {
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	cmd := exec.CommandContext(ctx, "treespine", "lsp", "--stdio")
	to, _ := cmd.StdinPipe()
	from, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() {
		stop()
		_ = cmd.Wait() // it was killed
	}()
	c := &client{t: t, to: to, from: bufio.NewReader(from)}

	folder := t.TempDir()
	facts := c.ask("initialize", object{
		"rootUri":               uri.File(folder),
		"capabilities":          object{},
		"initializationOptions": object{"inlayHints": true},
	})
	c.send(object{"method": "initialized", "params": object{}})
	open := func(name, language, text string) object {
		path := filepath.Join(folder, name)
		writeFile(t, path, []byte(text))
		document := object{"uri": uri.File(path), "languageId": language, "version": 1, "text": text}
		c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": document}})
		return object{"uri": uri.File(path)}
	}
	grammar := open("g.tg", "treegrammar", "S -> f(S) | a\n")
	fixture := open("g.tree", "treefixture", "f(a)\nf(b)\n")
	start := object{"line": 0, "character": 0}
	everything := object{"start": start, "end": object{"line": 2, "character": 0}}
	for method, params := range map[string]object{
		"treespine/status":       {"textDocument": fixture, "position": start},
		"treespine/tree":         {"textDocument": fixture, "position": start, "step": 1},
		"treespine/fixtureFiles": {},
		"treespine/fixtures":     {"textDocument": fixture},
		"treespine/conversions":  {"textDocument": grammar},
		"treespine/convert":      {"textDocument": grammar, "to": "bottom-up", "deterministic": true},
		"treespine/generate":     {"textDocument": grammar, "position": start, "count": 2},
		"textDocument/inlayHint": {"textDocument": fixture, "range": everything},
	} {
		facts = append(facts, c.ask(method, params)...)
	}

	// The server names each setting that it knows, if the value is wrong.
	wrong := object{"treespine": object{"validate": 0, "inlayHints": 0}}
	c.send(object{"method": "workspace/didChangeConfiguration", "params": object{"settings": wrong}})
	c.ask("shutdown", nil)
	for _, setting := range regexp.MustCompile(`treespine\.\w+`).FindAllString(c.shown, -1) {
		facts = append(facts, "the server reads "+setting)
	}
	return facts
}
