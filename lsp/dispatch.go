package lsp

import (
	"context"
	"errors"
	"fmt"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// A method handles a message from its undecoded parameters.
type method func(s *server, ctx context.Context, params []byte) (any, error)

// ownMethods are those that the library does not know, or decodes wrongly.
// All others reach the server's methods through protocol.ServerHandler.
var ownMethods = map[string]method{
	protocol.MethodInitialize:            (*server).initialize,
	protocol.MethodInitialized:           (*server).initialized,
	protocol.MethodCancelRequest:         notification((*server).cancelRequest),
	protocol.MethodTextDocumentDidOpen:   notification((*server).didOpen),
	protocol.MethodTextDocumentDidChange: notification((*server).didChange),
	didChangeOpenFilesMethod:             notification((*server).didChangeOpenFiles),

	"treespine/codes":        request((*server).codes),
	"treespine/status":       request((*server).status),
	"treespine/tree":         request((*server).tree),
	"treespine/fixtureFiles": request((*server).fixtureFiles),
	"treespine/fixtures":     request((*server).fixtures),
	"treespine/find":         request((*server).find),
	"treespine/conversions":  request((*server).conversions),
	"treespine/convert":      request((*server).convert),
	"treespine/generate":     request((*server).generate),
	"treespine/export":       request((*server).export),
}

func request[Params, Result any](f func(*server, context.Context, *Params) (Result, error)) method {
	return func(s *server, ctx context.Context, raw []byte) (any, error) {
		var params Params
		if len(raw) > 0 && string(raw) != "[]" {
			if err := protocol.Unmarshal(raw, &params); err != nil {
				return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
			}
		}
		return f(s, ctx, &params)
	}
}

func notification[Params any](f func(*server, *Params) error) method {
	return request(func(s *server, _ context.Context, params *Params) (any, error) { return nil, f(s, params) })
}

// handle is the message loop's body. Notifications run on the loop, in order.
// A request takes its view there and then runs beside it. The library's own
// wiring, protocol.NewServer, would let a hover overtake the edit before it.
func (s *server) handle(ctx context.Context, req *jsonrpc2.Request) (any, error) {
	if err := s.checkPhase(req); err != nil {
		if req.IsCall() {
			return nil, err
		}
		return nil, nil
	}
	// The library pools ctx, so nothing that may outlive the message can hold it.
	own := withView(jsonrpc2.DetachContext(ctx), s.currentView())
	switch {
	case !req.IsCall():
		// An error returned for a notification would close the connection.
		if _, err := s.route(own, req); err != nil && !errors.Is(err, jsonrpc2.ErrMethodNotFound) {
			s.log.Warn("notification failed", zap.String("method", req.Method()), zap.Error(err))
		}
		return nil, nil
	case req.Method() == protocol.MethodInitialize, req.Method() == protocol.MethodShutdown:
		return s.route(own, req)
	}

	own, cancel := context.WithCancel(own)
	defer cancel()
	s.requests.Store(req.ID(), cancel)
	defer s.requests.Delete(req.ID())
	jsonrpc2.Async(ctx)
	return s.route(own, req)
}

// route calls a message's handler, and gives its failure the protocol's code.
func (s *server) route(ctx context.Context, req *jsonrpc2.Request) (result any, err error) {
	start := time.Now()
	defer func() {
		s.log.Debug("handled", zap.String("method", req.Method()), zap.Duration("took", time.Since(start)), zap.Error(err))
	}()
	defer s.recoverInto(&err)
	if own, ok := ownMethods[req.Method()]; ok {
		result, err = own(s, ctx, req.Params())
	} else if len(req.Params()) > 0 || req.Method() == protocol.MethodShutdown || req.Method() == protocol.MethodExit {
		result, err = protocol.ServerHandler(s, nil)(ctx, req)
	} else {
		err = jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %s without parameters", req.Method())
	}

	var coded *jsonrpc2.Error
	switch {
	case ctx.Err() != nil, errors.Is(err, context.Canceled):
		return nil, protocol.ErrRequestCancelled
	case errors.Is(err, errUnbound):
		return nil, nil
	case errors.Is(err, jsonrpc2.ErrParse): // the library's word for bad parameters
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	case err != nil && !errors.As(err, &coded):
		return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
	return result, err
}

// recoverInto, when deferred, turns a panic into an error. A fault with one
// file must not take the others' diagnostics away.
func (s *server) recoverInto(err *error) {
	if cause := recover(); cause != nil {
		s.log.Error("panic", zap.Any("cause", cause), zap.Stack("stack"))
		*err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in treespine: %v", cause)
	}
}

// spawn runs f beside the message loop and logs its failure.
func (s *server) spawn(task string, f func() error) {
	go func() {
		var err error
		defer func() {
			if err != nil && s.running.Err() == nil {
				s.log.Warn(task+" failed", zap.Error(err))
			}
		}()
		defer s.recoverInto(&err)
		err = f()
	}()
}

func (s *server) cancelRequest(params *protocol.CancelParams) error {
	var id jsonrpc2.ID
	switch token := params.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(token))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(token))
	default:
		return fmt.Errorf("%v is not a request's id", token)
	}
	if cancel, ok := s.requests.Load(id); ok {
		cancel.(context.CancelFunc)()
	}
	return nil
}

// codec makes the connection use the protocol's encoding of unions.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
