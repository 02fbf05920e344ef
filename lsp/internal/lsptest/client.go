// Package lsptest drives the real treespine binary as an editor would. The
// binary is built with the race detector when the test is.
//
//	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": "S -> a"}})
//	c.Open("g.tree", "b")
//	c.AwaitCodes("g.tree", "rejected")
//	hover, err := c.Hover(t.Context(), &protocol.HoverParams{TextDocumentPositionParams: c.At("g.tree", "b")})
package lsptest

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// patience bounds every wait. Only a failing test uses it up.
const patience = 2 * time.Minute

var binary string

// Main builds the binary and runs the tests. Call it from TestMain.
func Main(m *testing.M) int {
	dir, err := os.MkdirTemp("", "treespine")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "treespine.exe") // Windows needs the suffix, and no other system minds
	build := exec.Command("go", "build", fmt.Sprint("-race=", Race()), "-ldflags=-w", "-o", binary, "github.com/treespine/treespine/cmd/treespine")
	if output, err := build.CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building the server: %v\n%s", err, output)
		return 1
	}
	return m.Run()
}

// Command returns a run of the binary.
func Command(t testing.TB, args ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), binary, args...)
}

// Race reports whether the race detector is on.
func Race() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// A Process is a running server.
type Process struct {
	In  io.WriteCloser
	Out io.Reader

	cmd *exec.Cmd
	log bytes.Buffer
}

// Spawn starts `treespine lsp` with further arguments. The test fails if the
// server logs a panic or a data race.
func Spawn(t testing.TB, args ...string) *Process {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 2*patience)
	p := &Process{cmd: exec.CommandContext(ctx, binary, append([]string{"lsp"}, args...)...)}
	p.cmd.Stderr = &p.log
	p.cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	p.In, _ = p.cmd.StdinPipe()
	p.Out, _ = p.cmd.StdoutPipe()
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		cancel()
		if _, log := p.Wait(); t.Failed() && log != "" || strings.Contains(log, "panic") || strings.Contains(log, "DATA RACE") {
			t.Errorf("the server's log:\n%s", log)
		}
	})
	return p
}

// Wait waits for the server to end, and returns its exit status and its log.
func (p *Process) Wait() (status int, log string) {
	_ = p.cmd.Wait()
	return p.cmd.ProcessState.ExitCode(), p.log.String()
}

// PeakMemory returns the most bytes that the server has had resident, or 0 on
// a system that does not tell.
func (p *Process) PeakMemory() int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.cmd.Process.Pid))
	_, field, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes int64
	_, _ = fmt.Sscan(field, &kilobytes)
	return kilobytes << 10
}

// Config describes an editor and its workspace. The zero value is a capable
// editor in an empty folder.
type Config struct {
	Files        map[string]string // written to the workspace first
	Args         []string          // of `treespine lsp`
	Capabilities string            // JSON; Capable if empty
	Encoding     string            // the position encoding to offer, if any
	Settings     string            // JSON
	NoRoot       bool
	Root         string // the workspace folder, if that is below Dir
}

// Capable is an editor that offers all that the server can use, file events apart.
const Capable = `{
	"window": {"workDoneProgress": true},
	"workspace": {
		"configuration": true,
		"workspaceEdit": {"documentChanges": true, "resourceOperations": ["create"]},
		"codeLens": {"refreshSupport": true}, "inlayHint": {"refreshSupport": true}, "semanticTokens": {"refreshSupport": true}
	},
	"textDocument": {
		"codeAction": {"dataSupport": true, "resolveSupport": {"properties": ["edit"]}},
		"hover": {"contentFormat": ["markdown", "plaintext"]},
		"completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
		"rename": {"prepareSupport": true}
	}
}`

// A Client is an editor with one server. Its methods end the test if they fail.
// Files are named by their slash-separated path in the workspace, or by a URI.
type Client struct {
	protocol.Server // every standard request
	*Process

	Dir     string
	Offered protocol.ServerCapabilities

	t        testing.TB
	conn     jsonrpc2.Conn
	encoding string
	buffers  map[string]*buffer

	mu       sync.Mutex
	received []Message
	arrived  chan struct{} // closed and replaced by each message
	settings string
}

// A Message is a notification or a request that the server sent.
type Message struct {
	Method string
	Params []byte
}

// Start starts a server and initializes it. It is shut down with the test.
func Start(t testing.TB, config Config) *Client {
	t.Helper()
	c := &Client{
		Process: Spawn(t, config.Args...), Dir: t.TempDir(),
		t: t, encoding: config.Encoding, buffers: map[string]*buffer{}, arrived: make(chan struct{}), settings: config.Settings,
	}
	for name, text := range config.Files {
		c.Write(name, text)
	}
	c.conn = jsonrpc2.NewConn(jsonrpc2.NewStream(struct {
		io.Reader
		io.WriteCloser
	}{c.Out, c.In}), jsonrpc2.WithCodec(codec{}))
	c.conn.Go(context.Background(), c.receive)
	c.Server = protocol.ServerDispatcher(c.conn)

	params := protocol.InitializeParams{InitializationOptions: []byte(cmp.Or(config.Settings, "null"))}
	c.must(protocol.Unmarshal([]byte(cmp.Or(config.Capabilities, Capable)), &params.Capabilities))
	if config.Encoding != "" {
		params.Capabilities.General = &protocol.GeneralClientCapabilities{
			PositionEncodings: []protocol.PositionEncodingKind{protocol.PositionEncodingKind(config.Encoding)},
		}
	}
	if !config.NoRoot {
		params.WorkspaceFolders = protocol.NewNullable([]protocol.WorkspaceFolder{{URI: c.URI(config.Root), Name: "test"}})
	}
	result, err := c.Initialize(t.Context(), &params)
	c.must(err)
	c.Offered = result.Capabilities
	c.Notify(protocol.MethodInitialized, `{}`)
	t.Cleanup(c.quit)
	return c
}

func (c *Client) quit() {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	c.must(c.Shutdown(ctx))
	c.must(c.Exit(ctx))
	<-c.conn.Done()
	if status, _ := c.Wait(); status != 0 {
		c.t.Errorf("the server's exit status is %d", status)
	}
}

func (c *Client) receive(_ context.Context, req *jsonrpc2.Request) (any, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.received = append(c.received, Message{strings.Clone(req.Method()), bytes.Clone(req.Params())})
	close(c.arrived)
	c.arrived = make(chan struct{})
	if req.Method() == protocol.MethodWorkspaceConfiguration {
		return "[" + cmp.Or(c.settings, "null") + "]", nil
	}
	return nil, nil
}

// SetSettings sets what the client answers when asked for its settings.
func (c *Client) SetSettings(settings string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.settings = settings
}

// Received returns all that the server has sent of its own accord.
func (c *Client) Received() []Message {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clip(c.received)
}

// Await waits until done holds, trying it again after each message.
func (c *Client) Await(done func() bool, describe func() string) {
	c.t.Helper()
	timeout := time.After(patience)
	for {
		c.mu.Lock()
		arrived := c.arrived
		c.mu.Unlock()
		if done() {
			return
		}
		select {
		case <-arrived:
		case <-c.conn.Done():
			c.t.Fatalf("the server left while the test waited for %s", describe())
		case <-timeout:
			c.t.Fatalf("timed out waiting for %s", describe())
		}
	}
}

// AwaitMessage returns the parameters of the first message with that method.
func (c *Client) AwaitMessage(method string) string {
	c.t.Helper()
	find := func() int { return slices.IndexFunc(c.Received(), func(m Message) bool { return m.Method == method }) }
	c.Await(func() bool { return find() >= 0 }, func() string { return method })
	return string(c.Received()[find()].Params)
}

// Call sends any request. Parameters given as a string are sent as that JSON.
func (c *Client) Call(method string, params, result any) error {
	return c.CallUntil(c.t.Context(), method, params, result)
}

// CallUntil is Call that waits no longer than ctx.
func (c *Client) CallUntil(ctx context.Context, method string, params, result any) error {
	_, err := c.conn.Call(ctx, method, params, result)
	return err
}

// Notify sends any notification, with parameters as for Call.
func (c *Client) Notify(method string, params any) {
	c.t.Helper()
	c.must(c.conn.Notify(c.t.Context(), method, params))
}

func (c *Client) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

type codec struct{}

func (codec) Marshal(v any) ([]byte, error) {
	if raw, ok := v.(string); ok {
		return []byte(raw), nil
	}
	return protocol.Marshal(v)
}

// Unmarshal decodes a copy: the connection reads the next frame into data, and
// the strings that the library decodes in a list of unions point into its input.
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(bytes.Clone(data), v) }
