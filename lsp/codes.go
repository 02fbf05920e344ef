package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/internal/codehelp"
	"github.com/treespine/treespine/tree/source"
)

// explainCommand shows the explanation of the code that is its argument.
const explainCommand = "treespine.explainCode"

type codeHelp struct {
	Code    source.Code `json:"code"`
	Title   string      `json:"title"`
	Meaning string      `json:"meaning"`
	Advice  string      `json:"advice"`
}

// codes is for an editor that shows the explanations in its own way.
func (s *server) codes(context.Context, *struct{}) ([]codeHelp, error) {
	return convertAll(codehelp.Codes(), func(code source.Code) codeHelp {
		e, _ := codehelp.Of(code)
		return codeHelp{code, e.Title, e.Meaning, e.Advice}
	}), nil
}

// explainActions returns an action for each of our codes among some diagnostics.
// They have no kind, so that an editor never takes one for a fix.
func explainActions(diagnostics []protocol.Diagnostic) (actions []protocol.CommandOrCodeAction) {
	var seen []protocol.String
	for _, d := range diagnostics {
		code, _ := d.Code.(protocol.String)
		from, _ := d.Source.Get()
		_, known := codehelp.Of(source.Code(code))
		if !known || from != diagnosticSource || slices.Contains(seen, code) {
			continue
		}
		seen = append(seen, code)
		argument, _ := json.Marshal(string(code)) // a string always can be
		title := fmt.Sprintf("Explain the code %s", code)
		actions = append(actions, &protocol.Command{Title: title, Command: explainCommand, Arguments: []protocol.LSPAny{argument}})
	}
	return actions
}

func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	if params.Command == findCommand {
		return s.countMatches(ctx, params)
	}
	if params.Command != explainCommand {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "there is no command %s", params.Command)
	}
	var code source.Code
	if len(params.Arguments) == 1 {
		_ = json.Unmarshal(params.Arguments[0], &code) // anything else is no known code
	}
	e, known := codehelp.Of(code)
	if !known {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s takes the code of a diagnostic", explainCommand)
	}
	message := fmt.Sprintf("%s: %s. %s %s", code, e.Title, e.Meaning, e.Advice)
	err := s.client.ShowMessage(ctx, &protocol.ShowMessageParams{Type: protocol.MessageTypeInfo, Message: message})
	return protocol.LSPAny("null"), err
}
