package lsptest

import (
	"fmt"
	"slices"

	"go.lsp.dev/protocol"
)

// Published returns each publication of a file's diagnostics so far.
func (c *Client) Published(name string) (all []protocol.PublishDiagnosticsParams) {
	c.t.Helper()
	for _, m := range c.Received() {
		if params, ok := c.publication(m, name); ok {
			all = append(all, params)
		}
	}
	return all
}

// Shown returns what the editor shows of each file that has been published.
func (c *Client) Shown() map[string][]protocol.Diagnostic {
	shown := map[string][]protocol.Diagnostic{}
	for _, m := range c.Received() {
		if m.Method == protocol.MethodTextDocumentPublishDiagnostics {
			var params protocol.PublishDiagnosticsParams
			c.must(protocol.Unmarshal(m.Params, &params))
			shown[c.Name(params.URI)] = params.Diagnostics
		}
	}
	return shown
}

// lastPublished returns the last publication of a file's diagnostics, if any.
func (c *Client) lastPublished(name string) (protocol.PublishDiagnosticsParams, bool) {
	for _, m := range slices.Backward(c.Received()) {
		if params, ok := c.publication(m, name); ok {
			return params, true
		}
	}
	return protocol.PublishDiagnosticsParams{}, false
}

func (c *Client) publication(m Message, name string) (params protocol.PublishDiagnosticsParams, ok bool) {
	if m.Method != protocol.MethodTextDocumentPublishDiagnostics {
		return params, false
	}
	c.must(protocol.Unmarshal(m.Params, &params))
	return params, c.Name(params.URI) == name
}

// AwaitDiagnostics waits until what the editor shows for a file is about its
// present version and satisfies done, and returns it.
func (c *Client) AwaitDiagnostics(name string, done func([]protocol.Diagnostic) bool) []protocol.Diagnostic {
	c.t.Helper()
	var shown protocol.PublishDiagnosticsParams
	c.Await(func() bool {
		var found bool
		shown, found = c.lastPublished(name)
		version, versioned := shown.Version.Get()
		b, open := c.buffers[name]
		return found && versioned == open && (!open || version == b.version) && done(shown.Diagnostics)
	}, func() string { return fmt.Sprintf("other diagnostics of %s than %.2000v", name, fmt.Sprint(shown)) })
	return shown.Diagnostics
}

// AwaitCodes waits until a file's diagnostics have these codes, in order.
func (c *Client) AwaitCodes(name string, codes ...string) []protocol.Diagnostic {
	c.t.Helper()
	return c.AwaitDiagnostics(name, func(shown []protocol.Diagnostic) bool { return slices.Equal(Codes(shown), codes) })
}

// Codes returns the code of each diagnostic.
func Codes(diagnostics []protocol.Diagnostic) (codes []string) {
	for _, d := range diagnostics {
		code, _ := d.Code.(protocol.String)
		codes = append(codes, string(code))
	}
	return codes
}

// Actions returns the code actions for a range.
func (c *Client) Actions(name string, r protocol.Range, only ...protocol.CodeActionKind) (actions []*protocol.CodeAction) {
	c.t.Helper()
	c.must(c.Call(protocol.MethodTextDocumentCodeAction,
		&protocol.CodeActionParams{TextDocument: c.ID(name), Range: r, Context: protocol.CodeActionContext{Only: only}}, &actions))
	return actions
}

// Perform resolves an action if it needs that, and applies it.
func (c *Client) Perform(action *protocol.CodeAction) {
	c.t.Helper()
	if action.Edit == nil {
		var err error
		action, err = c.CodeActionResolve(c.t.Context(), action)
		c.must(err)
	}
	c.Apply(action.Edit)
}
