//go:build wine

package winetest

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/treespine/treespine/internal/plainclient"
	"github.com/treespine/treespine/internal/testenv"
)

const grammar = "S -> f(S) | a\n"

// programs returns Wine, and the program that it is to run.
func programs(t *testing.T) (wine, treespine string) {
	root := testenv.Root(t)
	built := filepath.Join(root, "bin", "treespine.exe")
	return filepath.Join(root, ".tools", "bin", "wine"), cmp.Or(os.Getenv("TREESPINE_EXE"), built)
}

func command(t *testing.T, folder string, args ...string) *exec.Cmd {
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(stop)
	wine, treespine := programs(t)
	cmd := exec.CommandContext(ctx, wine, append([]string{treespine}, args...)...)
	cmd.Dir = folder
	cmd.WaitDelay = time.Second // Wine's own services inherit the pipes
	return cmd
}

func expect(t *testing.T, folder, want string, args ...string) {
	t.Helper()
	if out, _ := command(t, folder, args...).CombinedOutput(); !strings.Contains(string(out), want) {
		t.Errorf("treespine %s printed\n%s\nwant %s", strings.Join(args, " "), out, want)
	}
}

func write(t *testing.T, folder, name, text string) {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestExamples(t *testing.T) {
	expect(t, testenv.Root(t), ": 0 errors, 0 warnings", "check", "examples")
}

func TestPathsAndWildcards(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "fx/g.tg", grammar)
	write(t, folder, "fx/t.tree", "f(a)\n")
	write(t, folder, "fx/U.TREE", "f(b)\n")
	rooted := strings.ReplaceAll(folder, "/", `\`) + `\fx\t.tree` // Wine's drive Z is the root
	for _, path := range []string{rooted, "Z:" + rooted, "z:" + rooted, `Z:fx\t.tree`} {
		expect(t, folder, "1 file, 1 tree: 0 errors", "check", path)
	}
	expect(t, folder, "2 files, 2 trees: 1 error", "check", `fx\*.tree`)
	expect(t, folder, "accept\n", "match", `fx\*.tg`, `fx\t.tre?`)
	expect(t, folder, "1 file, 1 tree: 0 errors", "check", `fx\t.tree`, `FX\T.tree`, "z:"+rooted)
}

func TestFormattingKeepsLinks(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "alone.tg", "S->f(S)|a\n")
	write(t, folder, "first.tg", "S->f(S)|a\n")
	if err := os.Link(filepath.Join(folder, "first.tg"), filepath.Join(folder, "second.tg")); err != nil {
		t.Fatal(err)
	}
	out, _ := command(t, folder, "fmt", "-w", "alone.tg", "first.tg").CombinedOutput()
	entries, _ := os.ReadDir(folder)
	for _, e := range entries {
		if text, _ := os.ReadFile(filepath.Join(folder, e.Name())); string(text) != grammar {
			t.Errorf("%s has %q after fmt printed %q", e.Name(), text, out)
		}
	}
}

func TestWatchOutlastsACheckout(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "g.tg", grammar)
	write(t, folder, "g.tree", "a\n")
	cmd := command(t, folder, "check", "--watch")
	output, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() }) // the end of the test kills it
	lines := bufio.NewScanner(output)
	await := func(want string) {
		t.Helper()
		for lines.Scan() {
			if strings.Contains(lines.Text(), want) {
				return
			}
		}
		t.Fatalf("it never printed %q", want)
	}
	await("2 files, 1 tree: 0 errors")
	for i := range 600 {
		write(t, folder, fmt.Sprintf("d%d/t%d.tree", i/20, i), "@grammar ../g.tg\nf(a)\n")
		write(t, folder, fmt.Sprintf("top%d.txt", i), "")
	}
	await("602 files, 601 trees: 0 errors")
	write(t, folder, "d7/t140.tree", "@grammar ../g.tg\nf(b)\n")
	await("602 files, 601 trees: 1 error")
}

func TestServerIgnoresLetterCase(t *testing.T) {
	type object = plainclient.Object
	const fixture = "@grammar lists.tg\nf(a)\n"
	folder := t.TempDir()
	write(t, folder, "Lists.tg", grammar)
	write(t, folder, "open.tree", fixture)
	write(t, folder, "closed.tree", fixture)
	wine, treespine := programs(t)
	c := plainclient.Start(t, wine, treespine, "lsp")
	c.Call("initialize", object{"rootUri": "file:///Z:" + folder, "capabilities": object{}})
	c.Notify("initialized", object{})
	open := func(name, language, text string) string {
		uri := "file:///z%3A" + folder + "/" + name
		c.Notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": language, "version": 1, "text": text}})
		return uri
	}
	grammarURI := open("Lists.tg", "treegrammar", grammar)
	open("open.tree", "treefixture", fixture)

	edits := fmt.Sprint(c.Call("textDocument/rename", object{
		"textDocument": object{"uri": grammarURI},
		"position":     object{"line": 0, "character": len("S -> ")},
		"newName":      "wrap",
	}))
	for _, name := range []string{"lists.tg", "open.tree", "closed.tree"} {
		if strings.Count(strings.ToLower(edits), name) != 1 {
			t.Errorf("%s is not edited once: %s", name, edits)
		}
	}

	c.Notify("textDocument/didChange", object{
		"textDocument":   object{"uri": grammarURI, "version": 2},
		"contentChanges": []object{{"text": "S -> a\n"}},
	})
	for {
		published := fmt.Sprint(c.Await("textDocument/publishDiagnostics"))
		if strings.Contains(published, "open.tree") && strings.Contains(published, "rejected") {
			return
		}
	}
}
