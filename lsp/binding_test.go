package lsp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

const names = "Expr -> Name{id: <string>}"

func binding(glob string) string {
	return fmt.Sprintf("[[fixtures]]\nfiles = %q\ngrammar = 'names.tg'\n", glob)
}

// answer returns the JSON that a request about the first part in a file gets.
func answer(t *testing.T, c *lsptest.Client, method, name, part string) string {
	t.Helper()
	at := c.Find(name, part)
	params, err := json.Marshal(map[string]any{
		"textDocument": c.ID(name), "position": at.Start, "range": at, "newName": "Other",
		"context": map[string]any{"diagnostics": []any{}, "triggerKind": 1}, "options": map[string]any{"tabSize": 2},
	})
	must(t, err)
	var result protocol.LSPAny
	must(t, c.Call(method, string(params), &result))
	if len(result) == 0 {
		return "null"
	}
	return string(result)
}

var (
	gained = []string{"textDocument/hover", "textDocument/completion", "textDocument/definition"}
	kept   = []string{"textDocument/formatting", "textDocument/semanticTokens/full", "textDocument/semanticTokens/range"}
)

func TestBoundFileKeepsItsOwnLanguage(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"names.tg": names, "treespine.toml": binding("*.json")}})
	c.OpenAs("a.json", "json", `{"type":"Namr",   "id":"a"}`)
	d := c.AwaitCodes("a.json", "rejected")[0]
	c.Perform(c.Actions("a.json", d.Range, protocol.CodeActionKindQuickFix)[0])
	c.AwaitCodes("a.json")
	for _, method := range gained {
		if len(answer(t, c, method, "a.json", "Name")) <= len("null") {
			t.Errorf("%s has no answer", method)
		}
	}
	c.OpenAs("a.psd", "lisp", "(Name    x)")
	c.AwaitDiagnostics("a.psd", func(shown []protocol.Diagnostic) bool { return slices.Contains(lsptest.Codes(shown), "rejected") })
	for _, method := range kept {
		for _, name := range []string{"a.json", "a.psd"} {
			got := answer(t, c, method, name, "Name")
			if got != "null" && got != "[]" {
				t.Errorf("%s of %s gives %s", method, name, got)
			}
		}
	}
}

func TestUnboundFileGetsNothingUntilItIsBound(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"names.tg": names}})
	c.OpenAs("package.json", "json", `{"type": "Name", oops`)
	c.OpenAs("notes.txt", "plaintext", "S -> Name(")
	c.Replace("package.json", "oops", `"id": 1}`)
	for _, method := range slices.Concat(gained, kept, []string{"textDocument/codeAction", "textDocument/rename", "treespine/status"}) {
		for _, name := range []string{"package.json", "notes.txt"} {
			got := answer(t, c, method, name, "Name")
			if got != "null" && got != "[]" {
				t.Errorf("%s of %s gives %s", method, name, got)
			}
		}
	}
	c.Close("notes.txt")
	c.Open("names.tg", names)
	c.AwaitCodes("names.tg")
	if len(c.Shown()) != 1 {
		t.Errorf("the editor has heard of %v", c.Shown())
	}

	// The edits that were made meanwhile count.
	c.Write("treespine.toml", binding("*.json"))
	d := c.AwaitCodes("package.json", "rejected")[0]
	if c.Slice("package.json", d.Range) != "1" {
		t.Errorf("the rejection is at %v", d.Range)
	}
	c.OpenAs("treespine.toml", "toml", binding("*.xml"))
	c.Await(func() bool { return len(c.Shown()["package.json"]) == 0 }, func() string { return "package.json to be cleared" })
	c.Replace("treespine.toml", "xml", "json")
	c.AwaitCodes("package.json", "rejected")
}

// awaitBound waits until the server's last word is that these files are bound.
func awaitBound(t *testing.T, c *lsptest.Client, want ...string) {
	t.Helper()
	var got []string
	c.Await(func() bool {
		for _, m := range slices.Backward(c.Received()) {
			if m.Method == "treespine/boundFiles" {
				var params boundFilesParams
				must(t, json.Unmarshal(m.Params, &params))
				got = convertAll(params.Files, func(f boundFile) string { return f.URI[strings.LastIndex(f.URI, "/")+1:] + " " + f.Kind })
				return slices.Equal(got, want)
			}
		}
		return false
	}, func() string { return fmt.Sprintf("the bound files to be %v, not %v", want, got) })
}

func TestServerNamesTheBoundFiles(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"a.json": "{}", "m.asdl": "module M { e = A }"}})
	var uris []string
	for _, name := range []string{"a.json", "m.asdl", "package.json", "treespine.toml"} {
		uris = append(uris, string(c.URI(name)))
	}
	c.Notify(didChangeOpenFilesMethod, openFilesParams{uris})
	awaitBound(t, c, "treespine.toml configuration")
	c.Write("treespine.toml", "[[fixtures]]\nfiles = 'a.json'\ngrammar = 'm.asdl'\n")
	awaitBound(t, c, "a.json fixture", "m.asdl grammar", "treespine.toml configuration")
	c.Write("treespine.toml", "")
	awaitBound(t, c, "treespine.toml configuration")
	c.Write("closed.tree", "@grammar m.asdl\nA()")
	awaitBound(t, c, "m.asdl grammar", "treespine.toml configuration")
}

func TestCodeLeadsToItsExplanation(t *testing.T) {
	t.Parallel()
	c := startWith(t, chain)
	c.Open("g.tree", "b")
	d := c.AwaitCodes("g.tree", "rejected")[0]
	foreign := protocol.Diagnostic{Code: protocol.String("syntax"), Message: protocol.String("another server's")}
	actions, err := c.CodeAction(t.Context(), &protocol.CodeActionParams{
		TextDocument: c.ID("g.tree"),
		Range:        d.Range,
		Context:      protocol.CodeActionContext{Diagnostics: []protocol.Diagnostic{d, d, foreign}},
	})
	must(t, err)
	command := actions[len(actions)-1].(*protocol.Command)
	_, twice := actions[len(actions)-2].(*protocol.Command)
	if twice || command.Title != "Explain the code rejected" {
		t.Errorf("the actions are %v", actions)
	}
	_, err = c.ExecuteCommand(t.Context(), &protocol.ExecuteCommandParams{Command: command.Command, Arguments: command.Arguments})
	must(t, err)
	message := c.AwaitMessage(protocol.MethodWindowShowMessage)
	if !strings.Contains(message, "Tree is not in the language") {
		t.Errorf("the explanation is %s", message)
	}
	_, err = c.ExecuteCommand(t.Context(), &protocol.ExecuteCommandParams{Command: command.Command})
	if err == nil {
		t.Error("the command ran without a code")
	}
}
