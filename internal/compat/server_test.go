package compat

import (
	"fmt"
	"path/filepath"
	"regexp"
	"testing"

	"go.lsp.dev/uri"

	"github.com/treespine/treespine/internal/plainclient"
)

type object = plainclient.Object

func serverFacts(t *testing.T) []string {
	c := plainclient.Start(t, "treespine", "lsp", "--stdio")
	ask := func(method string, params object) []string {
		return jsonFacts("request "+method+" result", c.Call(method, params))
	}
	folder := t.TempDir()
	facts := ask("initialize", object{
		"rootUri":               uri.File(folder),
		"capabilities":          object{},
		"initializationOptions": object{"inlayHints": true},
	})
	c.Notify("initialized", object{})
	open := func(name, language, text string) object {
		path := filepath.Join(folder, name)
		writeFile(t, path, []byte(text))
		document := object{"uri": uri.File(path), "languageId": language, "version": 1, "text": text}
		c.Notify("textDocument/didOpen", object{"textDocument": document})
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
		facts = append(facts, ask(method, params)...)
	}

	// The server names each setting that it knows, if the value is wrong.
	wrong := object{"treespine": object{"validate": 0, "inlayHints": 0}}
	c.Notify("workspace/didChangeConfiguration", object{"settings": wrong})
	shown := fmt.Sprint(c.Await("window/showMessage"))
	for _, setting := range regexp.MustCompile(`treespine\.\w+`).FindAllString(shown, -1) {
		facts = append(facts, "the server reads "+setting)
	}
	return facts
}
