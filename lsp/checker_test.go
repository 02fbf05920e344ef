package lsp

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestDiagnosticsFollowABuffer(t *testing.T) {
	t.Parallel()
	c := startWith(t, lists)
	c.Open("g.tree", "cons(true, cons(nil, nil))")
	d := blamed(c, "nil")[0]
	if d.Severity != protocol.DiagnosticSeverityError || d.Message != protocol.String("cons expects Bool as child 1, found nil; Bool can be true or false") {
		t.Errorf("got %+v", d)
	}
	if rule := d.RelatedInformation[0].Location; c.Name(rule.URI) != "g.tg" || !strings.Contains(c.Slice("g.tg", rule.Range), "cons(Bool, List)") {
		t.Errorf("the rejection links to %v", rule)
	}
	c.Replace("g.tree", "nil", "false")
	c.AwaitCodes("g.tree")
	c.Replace("g.tree", "true", "odd")
	c.AwaitCodes("g.tree", "rejected")
	c.Close("g.tree")
	c.AwaitCodes("g.tree")
	if all := fmt.Sprintf("%s", c.Received()); strings.Contains(all, "null") || !strings.Contains(all, `"diagnostics":[]`) {
		t.Errorf("an empty list must be []: %s", all)
	}
}

func TestUnusedRulesAreFaded(t *testing.T) {
	t.Parallel()
	c := startWith(t, "")
	c.Open("g.tg", "S -> a\nOther -> b")
	if d := c.AwaitCodes("g.tg", "unreachable")[0]; d.Severity != protocol.DiagnosticSeverityWarning || d.Tags.Len() != 1 {
		t.Errorf("got %+v", d)
	}
}

func TestGrammarEditsRecheckFixtures(t *testing.T) {
	withAndWithoutSweep(t, testGrammarEditsRecheckFixtures)
}

func testGrammarEditsRecheckFixtures(t *testing.T, settings string) {
	c := lsptest.Start(t, lsptest.Config{Settings: settings, Files: map[string]string{
		"g.tg": lists, "closed.tree": "cons(true, nil)", "fine.tree": "nil", "deep/far.tree": "@grammar ../g.tg\ncons(true, nil)",
	}})
	c.Open("open.tree", "cons(true, nil)")
	c.Open("g.tg", lists)
	c.AwaitCodes("open.tree")

	c.Replace("g.tg", "true", "yes")
	c.AwaitCodes("open.tree", "rejected")
	if got := c.Published("closed.tree"); len(got) > 0 {
		t.Errorf("an unsaved edit reached a closed file: %v", got)
	}
	c.Save("g.tg")
	c.AwaitCodes("closed.tree", "rejected")
	c.AwaitCodes("deep/far.tree", "rejected")

	// A look at a failing file does not make its problem go away.
	c.Open("closed.tree", "nil")
	c.AwaitCodes("closed.tree")
	c.Close("closed.tree")
	c.AwaitCodes("closed.tree", "rejected")

	// Closing the grammar discards its edits.
	c.Replace("g.tg", "yes", "true")
	c.AwaitCodes("open.tree")
	c.Close("g.tg")
	c.AwaitCodes("open.tree", "rejected")

	c.Replace("g.tg", "yes", "true")
	c.Save("g.tg")
	c.AwaitCodes("closed.tree")
	c.AwaitCodes("deep/far.tree")
	if got := c.Published("fine.tree"); len(got) > 0 {
		t.Errorf("a closed file with nothing wrong was published: %v", got)
	}
}

const onSaveOnly = `{"validate": "onSave", "checkWorkspace": false}`

func TestReloadCountsAsASave(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Settings: onSaveOnly, Files: map[string]string{"g.tg": "S -> a", "closed.tree": "c"}})
	c.Open("g.tg", "S -> a")
	c.Open("open.tree", "c")
	c.AwaitCodes("open.tree", "rejected")
	c.Write("g.tg", "S -> c")
	c.AwaitCodes("closed.tree", "rejected") // the buffer still holds
	c.Replace("g.tg", "a", "c")
	c.AwaitCodes("open.tree")
	c.AwaitCodes("closed.tree")
}

func TestOpenFilesGoFirst(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Settings: onSaveOnly, Files: map[string]string{"a.tree": "nil"}})
	c.Open("g.tg", lists)
	c.Open("z.tree", strings.Repeat("cons(true, empty)\n", 20000)+"nil")
	c.AwaitDiagnostics("z.tree", func(shown []protocol.Diagnostic) bool { return len(shown) > 1 })
	c.Replace("g.tg", "nil", "empty")
	c.Notify("textDocument/didSave", documentParams{c.ID("g.tg")}) // a write would race it through the watcher
	c.AwaitCodes("a.tree", "rejected")
	if all := c.Published("z.tree"); len(all[len(all)-1].Diagnostics) != 1 {
		t.Error("a closed file was published before an open one")
	}
}

// The editor here sends no file events at all.
func TestServerWatchesTheDisk(t *testing.T) {
	withAndWithoutSweep(t, testServerWatchesTheDisk)
}

func testServerWatchesTheDisk(t *testing.T, settings string) {
	c := lsptest.Start(t, lsptest.Config{Settings: settings, Files: map[string]string{"closed.tree": "b", "other/h.tg": "S -> c"}})
	c.Open("g.tree", "b")
	c.AwaitCodes("g.tree", "no-grammar")

	c.Write("g.tg", "S -> a")
	c.AwaitCodes("g.tree", "rejected")

	c.Write("g.tg~", "S -> b") // as editors save
	must(t, os.Rename(c.Path("g.tg~"), c.Path("g.tg")))
	c.AwaitCodes("g.tree")

	c.Write("g.tg", "S -> aa")
	c.AwaitCodes("closed.tree", "rejected")
	must(t, os.Remove(c.Path("closed.tree")))
	c.AwaitCodes("closed.tree")

	must(t, os.Remove(c.Path("g.tg")))
	c.AwaitCodes("g.tree", "no-grammar")

	c.Write("treespine.toml", "[[fixtures]]\nfiles = '*.tree'\ngrammar = 'other/h.tg'\n")
	c.AwaitCodes("g.tree", "rejected")
	if all := fmt.Sprintf("%s", c.Received()); strings.Contains(all, protocol.MethodClientRegisterCapability) {
		t.Error("the server registered for events that the editor does not offer")
	}
}

func TestFileEventsClearDiagnostics(t *testing.T) {
	t.Parallel()
	fixture := "@grammar ../g.tg\nodd"
	c := lsptest.Start(t, lsptest.Config{
		Settings:     openFilesOnly,
		Capabilities: `{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}`,
		Files:        map[string]string{"a/deleted.tree": fixture, "a/renamed.tree": fixture, "b/within.tree": fixture},
	})
	if registration := c.AwaitMessage(protocol.MethodClientRegisterCapability); !strings.Contains(registration, "treespine.toml") {
		t.Errorf("the server registered for %s", registration)
	}
	c.Open("g.tg", lists)
	c.Save("g.tg")
	for _, test := range []struct{ file, gone, method, params string }{
		{"a/deleted.tree", "a/deleted.tree", "workspace/didChangeWatchedFiles", `{"changes":[{"type":3,"uri":"%s"}]}`},
		{"a/renamed.tree", "a/renamed.tree", "workspace/didRenameFiles", `{"files":[{"oldUri":"%s","newUri":"%[1]s.old"}]}`},
		{"b/within.tree", "b", "workspace/didDeleteFiles", `{"files":[{"uri":"%s"}]}`},
	} {
		c.AwaitCodes(test.file, "rejected")
		must(t, os.RemoveAll(c.Path(test.gone)))
		c.Notify(test.method, fmt.Sprintf(test.params, c.URI(test.gone)))
		c.AwaitCodes(test.file)
	}
	if all := fmt.Sprintf("%s", c.Received()); strings.Contains(all, "/refresh") {
		t.Error("the server asked for a refresh that the editor does not offer")
	}
}

func TestWorkspaceFoldersChange(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{NoRoot: true, Files: map[string]string{"far/a.tree": "@grammar ../near/g.tg\nodd", "near/g.tg": lists}})
	folder := []protocol.WorkspaceFolder{{URI: c.URI("far")}}
	must(t, c.DidChangeWorkspaceFolders(t.Context(), &protocol.DidChangeWorkspaceFoldersParams{Event: protocol.WorkspaceFoldersChangeEvent{Added: folder}}))
	c.Open("near/g.tg", lists)
	c.Save("near/g.tg")
	c.AwaitCodes("far/a.tree", "rejected")
}

// Once the server has answered a request, it has seen the edits before it, and
// nothing from before those edits may be published.
func TestStaleWorkIsNeverPublished(t *testing.T) {
	t.Parallel()
	c := startWith(t, "")
	grammar := func(version int) string {
		return fmt.Sprintf("S -> f(V%d)\nV%[1]d -> a | b | c | d | e | g(V%[1]d)", version)
	}
	c.Open("g.tg", grammar(0))
	c.Open("g.tree", strings.Repeat("f(a)\n", 2000)+"f(odd)")
	const rounds = 60
	var seen [rounds + 1]int // the publications made before each version was known to hold
	for version := 1; version <= rounds; version++ {
		c.Replace("g.tg", grammar(version-1), grammar(version))
		ask(t, c, "treespine/status", c.At("g.tg", "S"), nil)
		seen[version] = len(c.Published("g.tree"))
	}
	versionOf := func(shown []protocol.Diagnostic) (version int) {
		_, err := fmt.Sscanf(fmt.Sprint(shown[0].Message), "f expects V%d", &version)
		must(t, err)
		return version
	}
	c.AwaitDiagnostics("g.tree", func(shown []protocol.Diagnostic) bool { return versionOf(shown) == rounds })
	for i, p := range c.Published("g.tree") {
		if version := versionOf(p.Diagnostics); version < rounds && i >= seen[version+1] {
			t.Fatalf("published after the grammar had changed: %v", p.Diagnostics)
		}
	}
}

func TestTypingElsewhereDoesNotFlicker(t *testing.T) {
	t.Parallel()
	c := startWith(t, "S -> A(#)\nA(x) -> a(A(b(x))) | x")
	c.Open("g.tree", strings.Repeat("a(", 300)+strings.Repeat("b(", 301)+"#"+strings.Repeat(")", 601)+"\n# // typing")
	repaired := c.Actions("g.tree", c.Find("g.tree", c.Text("g.tree")), protocol.CodeActionKindQuickFix)[0].Diagnostics[0]
	blamed(c, c.Slice("g.tree", repaired.Range))
	c.AwaitDiagnostics("g.tree", func(shown []protocol.Diagnostic) bool { return shown[0].Message == repaired.Message })
	settled := len(c.Published("g.tree"))
	for range 10 {
		c.Replace("g.tree", "typing", "typing more")
		c.AwaitCodes("g.tree", "rejected")
	}
	for _, p := range c.Published("g.tree")[settled:] {
		if d := p.Diagnostics[0]; d.Range != repaired.Range || d.Message != repaired.Message {
			t.Fatalf("the diagnostic went from %v to %v", repaired, d)
		}
	}
}

func TestValidateOnSave(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Settings: `{"validate":"onSave"}`, Files: map[string]string{"g.tg": lists}})
	c.Open("g.tree", "nil")
	c.AwaitCodes("g.tree")
	c.Replace("g.tree", "nil", "odd")
	c.Open("other.tree", "odd")
	c.AwaitCodes("other.tree", "rejected")
	if got := c.Published("g.tree"); len(got) != 1 {
		t.Errorf("an edit was checked before it was saved: %v", got)
	}
	c.Save("g.tree")
	c.AwaitCodes("g.tree", "rejected")

	c.Replace("g.tree", "odd", "nil")
	c.Notify("workspace/didChangeConfiguration", `{"settings":{"treespine":{"validate":"onType"}}}`)
	c.AwaitCodes("g.tree")
}

func TestSettingsArePulledAndChecked(t *testing.T) {
	t.Parallel()
	c := startWith(t, lists)
	c.SetSettings(`{"validate":"never","inlayHints":true}`)
	c.Notify("workspace/didChangeConfiguration", `{"settings":null}`)
	if warning := c.AwaitMessage(protocol.MethodWindowShowMessage); !strings.Contains(warning, "not never") {
		t.Errorf("the warning is %s", warning)
	}
	c.AwaitMessage(protocol.MethodWorkspaceInlayHintRefresh)
}

// A save is announced by the editor, by the file system, and by a buffer that
// turns out to equal its file. Whatever their order, no closed file is missed.
func TestEverySaveReachesEveryClosedFile(t *testing.T) {
	withAndWithoutSweep(t, testEverySaveReachesEveryClosedFile)
}

func testEverySaveReachesEveryClosedFile(t *testing.T, settings string) {
	files := map[string]string{"g.tg": "S -> a"}
	for i := range 20 {
		files[fmt.Sprint(i, ".tree")] = "a"
	}
	c := lsptest.Start(t, lsptest.Config{Settings: settings, Files: files})
	c.Open("g.tg", "S -> a")
	for range 5 {
		for _, step := range []struct {
			old, text string
			codes     []string
		}{{"a", "b", []string{"rejected"}}, {"b", "a", nil}} {
			c.Write("g.tg", "S -> "+step.text)
			c.Replace("g.tg", step.old, step.text)
			c.Save("g.tg")
			for i := range 20 {
				c.AwaitCodes(fmt.Sprint(i, ".tree"), step.codes...)
			}
		}
	}
}
