package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/internal/churn"
	"github.com/treespine/treespine/lsp/internal/lsptest"
)

func TestServerOutlivesItsGrammarsFolder(t *testing.T) {
	t.Parallel()
	const fixture = "@grammar gr/g.tg\na"
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"gr/g.tg": chain}})
	c.Open("t.tree", fixture)
	c.AwaitCodes("t.tree")
	for range 30 {
		// The folder must be gone by the time that the server hears of its move.
		c.WhilePaused(func() {
			must(t, os.Rename(c.Path("gr"), c.Path("elsewhere")))
			must(t, os.RemoveAll(c.Path("elsewhere")))
		})
		c.AwaitCodes("t.tree", "no-grammar")
		c.Write("gr/g.tg", "S -> b")
		c.Open("gr/second.tree", "a")
		c.AwaitCodes("gr/second.tree", "rejected")
		c.AwaitCodes("t.tree", "rejected")
		c.Close("gr/second.tree")
		c.AwaitCodes("gr/second.tree")
	}
	c.AwaitCodes("t.tree", "rejected")
	c.Write("gr/g.tg", chain)
	c.AwaitCodes("t.tree")
}

func TestClosedFixtureFollowsAClosedGrammar(t *testing.T) {
	withAndWithoutSweep(t, testClosedFixtureFollowsAClosedGrammar)
}

func testClosedFixtureFollowsAClosedGrammar(t *testing.T, settings string) {
	c := lsptest.Start(t, lsptest.Config{Settings: settings, Files: map[string]string{"gr/g.tg": chain, "fx/t.tree": "@grammar ../gr/g.tg\na"}})
	c.Open("gr/g.tg", "S -> b")
	c.Save("gr/g.tg")
	c.AwaitCodes("fx/t.tree", "rejected")
	c.Close("gr/g.tg")
	// Once a new grammar is watched, the server has dropped what it thinks it can.
	c.Write("far/g.tg", chain)
	c.Open("other/t.tree", "@grammar ../far/g.tg\na")
	c.AwaitCodes("other/t.tree")
	c.Write("far/g.tg", "S -> b")
	c.AwaitCodes("other/t.tree", "rejected")

	c.Write("gr/g.tg", chain)
	c.AwaitCodes("fx/t.tree")
}

func TestDiscardedGrammarLeavesNoError(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Settings: openFilesOnly, Files: map[string]string{"g.tg": chain, "t.tree": "a"}})
	c.Open("g.tg", "S -> b")
	c.Notify("textDocument/didSave", documentParams{c.ID("g.tg")}) // and the file is restored at once
	c.AwaitCodes("t.tree", "rejected")
	c.Close("g.tg")
	c.AwaitCodes("t.tree")
}

func TestServerFollowsAReplacedAncestor(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"top/gr/g.tg": chain, "new/gr/g.tg": "S -> b"}})
	c.Open("fx/t.tree", "@grammar ../top/gr/g.tg\na")
	c.AwaitCodes("fx/t.tree")
	must(t, os.Rename(c.Path("top"), c.Path("old")))
	must(t, os.Rename(c.Path("new"), c.Path("top")))
	c.AwaitCodes("fx/t.tree", "rejected")
	c.Write("top/gr/g.tg", chain)
	c.AwaitCodes("fx/t.tree")
}

func TestServerWatchesThroughALink(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Root: "alias", Files: map[string]string{"real/gr/g.tg": chain}})
	link(t, c, "alias", "real")
	c.Open("alias/t.tree", "@grammar gr/g.tg\na")
	c.AwaitCodes("alias/t.tree")
	must(t, os.RemoveAll(c.Path("real/gr")))
	c.AwaitCodes("alias/t.tree", "no-grammar")
	c.Write("real/gr/g.tg", "S -> b")
	c.AwaitCodes("alias/t.tree", "rejected")
	c.Write("real/gr/g.tg", chain)
	c.AwaitCodes("alias/t.tree")
}

func TestServerSeesAConfigAboveItsRoot(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Root: "top/root", Files: map[string]string{"g.tg": chain, "top/root/t.tree": "b"}})
	c.Open("top/root/t.tree", "b")
	c.AwaitCodes("top/root/t.tree", "no-grammar")
	c.Write("treespine.toml", "[[fixtures]]\nfiles = '**/*.tree'\ngrammar = 'g.tg'\n")
	c.AwaitCodes("top/root/t.tree", "rejected")
}

func TestRemovedWorkspaceFolderTakesItsDiagnostics(t *testing.T) {
	t.Parallel()
	const untitled = "untitled:Untitled-1"
	c := lsptest.Start(t, lsptest.Config{Root: "root", Files: map[string]string{"root/g.tg": chain, "root/t.tree": "b"}})
	c.Open(untitled, "@grammar g.tg\na")
	c.AwaitCodes(untitled)
	c.Notify("textDocument/didSave", documentParams{c.ID("root/g.tg")})
	c.AwaitCodes("root/t.tree", "rejected")
	event := protocol.WorkspaceFoldersChangeEvent{Removed: []protocol.WorkspaceFolder{{URI: c.URI("root")}}}
	must(t, c.DidChangeWorkspaceFolders(t.Context(), &protocol.DidChangeWorkspaceFoldersParams{Event: event}))
	c.AwaitCodes("root/t.tree")
	c.AwaitCodes(untitled, "no-grammar")
}

func TestServerPassesOverAPicture(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": chain, "logo.psd": "8BPS\x00\x01\x00\x00", "t.psd": "(b)"}})
	var listed []string
	must(t, c.Call("treespine/fixtureFiles", "{}", &listed))
	if !slices.Equal(listed, []string{string(c.URI("t.psd"))}) {
		t.Errorf("the fixtures are %v", listed)
	}
}

// freshCheck returns the messages of the check command for each of some files.
func freshCheck(t *testing.T, c *lsptest.Client, name string) (messages []string) {
	cmd := lsptest.Command(t, "check", "--format", "json", c.Path(name))
	cmd.Dir = c.Dir
	output, _ := cmd.Output() // its status is that of the verdicts
	var result struct {
		Diagnostics []struct {
			File, Message string
			Line          int
		}
	}
	must(t, json.Unmarshal(output, &result))
	for _, d := range result.Diagnostics {
		if filepath.ToSlash(d.File) == name {
			messages = append(messages, fmt.Sprint(d.Line, ": ", d.Message))
		}
	}
	return messages
}

// disagreement describes the first file of which the editor does not show what a
// fresh check says. Of a closed file it may show nothing.
func disagreement(t *testing.T, c *lsptest.Client, open map[string]string, fresh map[string][]string) string {
	shown := c.Shown()
	for _, name := range slices.Sorted(maps.Keys(shown)) {
		var messages []string
		for _, d := range shown[name] {
			messages = append(messages, fmt.Sprint(d.Range.Start.Line+1, ": ", d.Message))
		}
		text, isOpen := open[name]
		saved, _ := os.ReadFile(c.Path(name))
		if isOpen && string(saved) != text || !isOpen && len(messages) == 0 {
			continue
		}
		_, known := fresh[name]
		if !known {
			fresh[name] = freshCheck(t, c, name)
		}
		if !slices.Equal(messages, fresh[name]) {
			return fmt.Sprintf("%s to show %q, and not %q", name, fresh[name], messages)
		}
	}
	return ""
}

// The editor here sends no file events.
func TestServerAgreesWithAFreshCheck(t *testing.T) {
	t.Parallel()
	const trees = "p\nq\nr\n"
	open := map[string]string{
		"root/a/open.tree":   trees,
		"root/b/x/open.tree": trees,
		"root/c/open.tree":   "@grammar ../b/g.tg\n" + trees,
		"root/open.tree":     "@grammar a/x/g.tg\n" + trees,
	}
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			c := lsptest.Start(t, lsptest.Config{Settings: openFilesOnly, Root: "root", Files: open})
			for name, text := range open {
				c.Open(name, text)
				c.AwaitCodes(name, "no-grammar")
			}
			folder := churn.New(c.Path("root"), seed)
			for start := time.Now(); time.Since(start) < 3*time.Second; {
				folder.Steps(8)
				for name, text := range open { // check can compare only what is on disk
					_, missing := os.Lstat(c.Path(name))
					if missing != nil {
						_ = os.WriteFile(c.Path(name), []byte(text), 0o666) // its folder may have gone
					}
				}
				fresh := map[string][]string{}
				c.Await(
					func() bool { return disagreement(t, c, open, fresh) == "" },
					func() string { return disagreement(t, c, open, fresh) + "\n" + strings.Join(folder.Log, "\n") })
			}
		})
	}
}
