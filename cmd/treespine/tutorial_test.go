package main

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"github.com/treespine/treespine/internal/plainclient"
)

var hoverPlace = regexp.MustCompile(`\bhover=(\S+):(\d+):(\d+)`)

// A fenced block marked hover=FILE:LINE:COLUMN holds what the server shows there.
func TestTutorialShowsTheHoverOfTheServer(t *testing.T) {
	folder := t.TempDir()
	hovers := 0
	for _, block := range fencedBlock.FindAllStringSubmatch(readFile(t, filepath.Join(repository, "docs", "tutorial.md")), -1) {
		info, body := block[1], block[2]
		if name := fileName.FindStringSubmatch(info); name != nil {
			writeFile(t, filepath.Join(folder, name[1]), body)
		}
		place := hoverPlace.FindStringSubmatch(info)
		if place == nil {
			continue
		}
		hovers++
		line, _ := strconv.Atoi(place[2])
		column, _ := strconv.Atoi(place[3])
		if got := hoverAt(t, filepath.Join(folder, place[1]), line, column); got != strings.TrimSuffix(body, "\n") {
			t.Errorf("the hover is:\n%s\nbut the page says:\n%s", got, body)
		}
	}
	if hovers == 0 {
		t.Error("the tutorial shows no hover")
	}
}

// hoverAt asks a new server for the plain text of a hover. Lines and columns count from 1.
func hoverAt(t *testing.T, path string, line, column int) string {
	type object = plainclient.Object
	c := plainclient.Start(t, "treespine", "lsp")
	c.Call("initialize", object{"rootUri": uri.File(filepath.Dir(path)), "capabilities": object{}})
	c.Notify("initialized", object{})
	c.Notify("textDocument/didOpen", object{
		"textDocument": object{"uri": uri.File(path), "languageId": "treefixture", "version": 1, "text": readFile(t, path)},
	})
	hover, _ := c.Call("textDocument/hover", object{
		"textDocument": object{"uri": uri.File(path)},
		"position":     object{"line": line - 1, "character": column - 1},
	}).(object)
	contents, _ := hover["contents"].(object)
	text, _ := contents["value"].(string)
	return text
}
