// Package lsp is the language server. It translates between the protocol and
// package analysis, and knows no tree theory.
//
// Start reading at [Serve] and dispatch.go. Edits arrive in sync.go, checker.go
// publishes the diagnostics of open files, and watch.go follows the disk for them.
// sweep.go checks the rest of the workspace, and binding.go says which files in
// other languages are ours.
//
// A request is a method of server. It reads one view, taken when the request
// arrived, which also converts positions and file names:
//
//	f, err := fileOf(ctx, params.TextDocument.URI)
//	if err != nil {
//		return nil, err
//	}
//	span := f.snapshot.Something(ctx, f.Path, f.offset(params.Position))
//	return f.rangeOf(span), nil
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"github.com/treespine/treespine/analysis"
)

// Options configure a server.
type Options struct {
	Version   string
	Logger    *zap.Logger
	Workspace analysis.Options
}

// ErrNoShutdown says that the client left without asking for a shutdown, for
// which the protocol prescribes exit status 1.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// Serve speaks the language server protocol until the client exits, the input
// ends or ctx is done.
func Serve(ctx context.Context, in io.Reader, out io.Writer, o Options) error {
	s := &server{
		version:   o.Version,
		log:       o.Logger,
		workspace: analysis.NewWorkspace(o.Workspace),
		exited:    make(chan struct{}),
		rebind:    make(wakeup, 1),
		rewatch:   make(wakeup, 1),
		refresh:   make(wakeup, 1),
	}
	s.running, s.stop = context.WithCancel(ctx)
	defer s.stop()
	s.view.Store(&view{snapshot: s.workspace.Snapshot(), buffers: map[string]buffer{}, unbound: map[string]buffer{}})
	s.unboundTexts = analysis.NewWorkspace(o.Workspace)
	s.checks = newChecker(s)
	s.sweep = newSweep(s, o.Workspace)

	s.stream = &stream{in: bufio.NewReader(in), out: &writeQueue{w: out}, limit: s.messageLimit, tooLarge: s.refuseLarge}
	defer waitAtMost(replyTimeout, s.stream.out.flush)
	conn := jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(codec{}))
	s.conn = conn
	s.client = protocol.ClientDispatcher(conn)
	conn.Go(ctx, s.handle)

	select {
	case <-ctx.Done():
		return nil
	case <-s.exited:
	case <-conn.Done():
		if err := conn.Err(); err != nil {
			return err
		}
	}
	if s.phase.Load() != shutDown {
		return ErrNoShutdown
	}
	return nil
}

type server struct {
	protocol.UnimplementedServer

	version   string
	log       *zap.Logger
	stream    *stream
	conn      jsonrpc2.Conn
	client    protocol.Client
	workspace *analysis.Workspace
	checks    *checker
	sweep     *sweep

	unboundTexts *analysis.Workspace // only holds text, in case something comes to bind it
	syncing      sync.Mutex          // held by whoever opens, changes or closes a buffer

	progressTokens atomic.Int64 // how many have been made
	cancellable    sync.Map     // by token: the func() that cancels the work

	phase    atomic.Int32
	running  context.Context // done at shutdown; background work runs under it
	stop     context.CancelFunc
	exited   chan struct{}
	exitOnce sync.Once
	requests sync.Map // the context.CancelFunc of each running request, by id

	changing sync.Mutex // held by whoever replaces the view
	view     atomic.Pointer[view]

	// startingBatches is held from a change on disk until its batches of checks
	// have begun. One for an earlier view must not come last, and cancel the one that is right.
	startingBatches sync.Mutex

	watch   watch
	rewatch wakeup // the inputs of the open files may have changed
	rebind  wakeup // a file in another language may have been bound or unbound
	refresh wakeup // lenses, hints and tokens may have changed
}

// The phases of a server's life.
const (
	starting int32 = iota
	serving
	shutDown
)

// checkPhase says why a message is out of place in this phase, if it is.
func (s *server) checkPhase(req *jsonrpc2.Request) error {
	phase := s.phase.Load()
	initializes := req.Method() == protocol.MethodInitialize
	switch {
	case req.Method() == protocol.MethodExit && !req.IsCall():
		return nil
	case phase == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down")
	case phase == starting && !initializes:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case phase == serving && initializes:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	case req.IsCall() && notifications[req.Method()]:
		return jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "%s is a notification, and takes no id", req.Method())
	}
	return nil
}

// notifications are the methods that must run on the message loop.
var notifications = map[string]bool{
	protocol.MethodInitialized:           true,
	protocol.MethodExit:                  true,
	protocol.MethodTextDocumentDidOpen:   true,
	protocol.MethodTextDocumentDidChange: true,
	protocol.MethodTextDocumentDidClose:  true,
	didChangeOpenFilesMethod:             true,
}

func (s *server) initialize(_ context.Context, raw []byte) (any, error) {
	var params protocol.InitializeParams
	if err := protocol.Unmarshal(withoutEmptyLists(raw), &params); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	v := s.update(func(v *view) {
		v.supports = clientSupportOf(params.Capabilities)
		v.roots = rootsOf(&params)
		s.workspace.SetRoots(v.roots)
	})
	s.configure(params.InitializationOptions)
	s.startWatching()
	s.spawn("refreshing the editor", s.refreshEditor)
	s.spawn("following bindings", s.followBindings)
	s.phase.Store(serving)
	s.log.Info("initialized", zap.String("client", params.ClientInfo.Name), zap.Strings("roots", v.roots))
	return &protocol.InitializeResult{
		Capabilities: capabilities(v.supports),
		ServerInfo:   protocol.ServerInfo{Name: "treespine", Version: protocol.NewOptional(s.version)},
	}, nil
}

// withoutEmptyLists drops the members whose value is [], which is also how Lua
// clients spell an empty object.
func withoutEmptyLists(raw []byte) []byte {
	var prune func(value any) (empty bool)
	prune = func(value any) bool {
		if object, ok := value.(map[string]any); ok {
			maps.DeleteFunc(object, func(_ string, member any) bool { return prune(member) })
		}
		list, ok := value.([]any)
		return ok && len(list) == 0
	}
	var value any
	if json.Unmarshal(raw, &value) != nil {
		return raw
	}
	if prune(value) {
		return []byte("{}")
	}
	pruned, _ := json.Marshal(value) // it has just been JSON
	return pruned
}

func (s *server) initialized(context.Context, []byte) (any, error) {
	s.sweep.startOnce.Do(func() { s.spawn("checking the workspace", s.sweep.run) })
	if s.currentView().supports.watchedFiles {
		s.spawn("registering for file events", s.registerForFileEvents)
	}
	return nil, nil
}

func (s *server) Shutdown(context.Context) error {
	s.phase.Store(shutDown)
	s.stop()
	return nil
}

// Exit only signals Serve: closing the connection from a handler deadlocks.
func (s *server) Exit(context.Context) error {
	s.stream.awaitReplies()
	s.exitOnce.Do(func() { close(s.exited) })
	return nil
}

// messageLimit is the flag's, or that of the first root's treespine.toml.
func (s *server) messageLimit() int64 {
	v := s.currentView()
	config := ""
	if len(v.roots) > 0 {
		config = filepath.Join(v.roots[0], analysis.ConfigName)
	}
	return int64(v.snapshot.Limits(config).MessageSize)
}

func (s *server) currentView() *view { return s.view.Load() }

// update makes a change to the workspace or to a copy of the view, and makes
// the result the current view.
func (s *server) update(change func(v *view)) *view {
	s.changing.Lock()
	defer s.changing.Unlock()
	v := *s.currentView()
	v.buffers = maps.Clone(v.buffers)
	v.unbound = maps.Clone(v.unbound)
	change(&v)
	v.sequence++
	v.snapshot = s.workspace.Snapshot()
	s.view.Store(&v)
	return &v
}

// warn shows a message to the user.
func (s *server) warn(message string) {
	params := &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: message}
	_ = s.client.ShowMessage(s.running, params) // it fails only once the client has gone
}
