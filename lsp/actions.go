package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/invisible"
)

var actionKinds = [...]protocol.CodeActionKind{
	analysis.QuickFix: protocol.CodeActionKindQuickFix,
	analysis.Refactor: protocol.CodeActionKindRefactorRewrite,
	analysis.Extract:  protocol.CodeActionKindRefactorExtract,
	analysis.Inline:   protocol.CodeActionKindRefactorInline,
	analysis.Source:   protocol.CodeActionKindSource,
}

// An actionKey finds an action again when the client asks for its edit.
type actionKey struct {
	URI     uri.URI        `json:"uri"`
	Version int32          `json:"version"`
	Range   protocol.Range `json:"range"`
	Index   int            `json:"index"`
}

func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	actions, err := f.snapshot.Actions(ctx, f.Path, f.span(params.Range))
	if err != nil {
		return nil, err
	}
	offered := []protocol.CommandOrCodeAction{}
	for i, a := range actions {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !isWanted(actionKinds[a.Kind], params.Context.Only) {
			continue
		}
		action := &protocol.CodeAction{Title: invisible.Escape(a.Title), Kind: new(actionKinds[a.Kind])}
		if a.Preferred {
			action.IsPreferred = new(true)
		}
		if a.Fixes != nil {
			action.Diagnostics = []protocol.Diagnostic{f.diagnostic(*a.Fixes)}
		}
		// Only its change tells whether an action needs to create a file.
		if f.supports.resolveEdits && f.supports.createFile {
			action.Data, err = protocol.Marshal(actionKey{params.TextDocument.URI, f.buffers[f.Path].version, params.Range, i})
		} else {
			action.Edit, err = f.editOf(ctx, a)
		}
		if err != nil {
			s.log.Debug("action left out", zap.String("title", a.Title), zap.Error(err))
			continue
		}
		offered = append(offered, action)
	}
	offered = append(offered, f.findActions(params)...)
	if len(params.Context.Only) == 0 {
		offered = append(offered, explainActions(params.Context.Diagnostics)...)
	}
	return offered, nil
}

// isWanted reports whether kind is one of only, or a part of one.
func isWanted(kind protocol.CodeActionKind, only []protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(wanted protocol.CodeActionKind) bool {
		return wanted == "" || strings.HasPrefix(string(kind)+".", string(wanted)+".")
	})
}

func (s *server) CodeActionResolve(ctx context.Context, action *protocol.CodeAction) (*protocol.CodeAction, error) {
	if action.Edit != nil || action.Command.Command != "" {
		return action, nil
	}
	var key actionKey
	if err := protocol.Unmarshal(action.Data, &key); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "this action did not come from treespine")
	}
	f, err := fileOf(ctx, key.URI)
	if err != nil {
		return nil, err
	}
	if f.buffers[f.Path].version != key.Version {
		return nil, protocol.ErrContentModified
	}
	actions, err := f.snapshot.Actions(ctx, f.Path, f.span(key.Range))
	if err != nil {
		return nil, err
	}
	if key.Index < 0 || key.Index >= len(actions) || invisible.Escape(actions[key.Index].Title) != action.Title {
		return nil, protocol.ErrContentModified // its grammar has changed
	}
	action.Edit, err = f.editOf(ctx, actions[key.Index])
	return action, err
}

func (f file) editOf(ctx context.Context, a analysis.Action) (*protocol.WorkspaceEdit, error) {
	change, err := a.Change(ctx)
	if err != nil {
		return nil, err
	}
	return f.workspaceEdit(change)
}
