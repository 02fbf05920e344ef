package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"strconv"
	"time"

	"go.lsp.dev/uri"
)

type object = map[string]any

// A client talks to the real server. It does as little as it can between
// sending a message and noting the answer's time.
type client struct {
	cmd      *exec.Cmd
	in       io.WriteCloser
	messages chan message
	versions map[string]int
}

type message struct {
	ID     *int
	Result json.RawMessage
	Error  json.RawMessage
	Params struct {
		URI         uri.URI
		Version     int
		Diagnostics []struct{ Code string }
	}
	arrived time.Time
}

func (b *bench) serve(root string) *client {
	c := &client{cmd: exec.Command(b.binary, "lsp"), messages: make(chan message, 1<<14), versions: map[string]int{}}
	c.in = must(c.cmd.StdinPipe())
	c.cmd.Stderr = os.Stderr
	go c.receive(bufio.NewReaderSize(must(c.cmd.StdoutPipe()), 1<<20))
	check(c.cmd.Start())
	c.call("initialize", object{"rootUri": uri.File(root), "capabilities": object{}})
	c.send("initialized", object{})
	return c
}

func (c *client) receive(r *bufio.Reader) {
	defer close(c.messages)
	for {
		header, err := textproto.NewReader(r).ReadMIMEHeader()
		if err != nil {
			return
		}
		body := make([]byte, must(strconv.Atoi(header.Get("Content-Length"))))
		must(io.ReadFull(r, body))
		m := message{arrived: time.Now()}
		check(json.Unmarshal(body, &m))
		c.messages <- m
	}
}

func (c *client) quit() {
	c.call("shutdown", nil)
	c.send("exit", nil)
	check(c.cmd.Wait())
}

// write returns when the sending began.
func (c *client) write(m object) time.Time {
	m["jsonrpc"] = "2.0"
	body := must(json.Marshal(m))
	frame := append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
	start := time.Now()
	must(c.in.Write(frame))
	return start
}

func (c *client) send(method string, params any) time.Time {
	return c.write(object{"method": method, "params": params})
}

func (c *client) ask(method string, params any) time.Time {
	return c.write(object{"id": 1, "method": method, "params": params})
}

// await drops messages until one is wanted.
func (c *client) await(wanted func(message) bool) message {
	for timeout := time.After(time.Minute); ; {
		select {
		case m, ok := <-c.messages:
			expect(ok && m.Error == nil, "the server failed: %s", m.Error)
			if wanted(m) {
				return m
			}
		case <-timeout:
			panic("the server did not answer")
		}
	}
}

func (c *client) call(method string, params any) (result string, took time.Duration) {
	start := c.ask(method, params)
	m := c.await(func(m message) bool { return m.ID != nil })
	return string(m.Result), m.arrived.Sub(start)
}

func document(path string) object { return object{"uri": uri.File(path)} }

// published waits for the diagnostics of a file's present version, which must
// begin with that code, or be none if it is empty.
func (c *client) published(path, code string, since time.Time) time.Duration {
	m := c.await(func(m message) bool { return m.Params.URI == uri.File(path) && m.Params.Version == c.versions[path] })
	ds := m.Params.Diagnostics
	expect(len(ds) == 0 && code == "" || len(ds) > 0 && ds[0].Code == code, "%s: want %q, got %v", path, code, ds)
	return m.arrived.Sub(since)
}

func (c *client) open(path, text string) time.Duration {
	c.versions[path]++
	item := object{"uri": uri.File(path), "languageId": "", "version": c.versions[path], "text": text}
	return c.published(path, "", c.send("textDocument/didOpen", object{"textDocument": item}))
}

// A position is in ASCII text, so all encodings agree on it.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p position) plus(characters int) position { return position{p.Line, p.Character + characters} }

func (c *client) edit(path string, at position, removed int, text string) time.Time {
	c.versions[path]++
	return c.send("textDocument/didChange", object{
		"textDocument":   object{"uri": uri.File(path), "version": c.versions[path]},
		"contentChanges": []object{{"range": object{"start": at, "end": at.plus(removed)}, "text": text}},
	})
}
