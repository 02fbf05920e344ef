package lsp

import (
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

const chain = "S -> f(S) | a"

func link(t *testing.T, c *lsptest.Client, name, target string) {
	err := os.Symlink(c.Path(target), c.Path(name))
	_, missing := os.Lstat(c.Path(name))
	if err != nil || missing != nil {
		t.Skip("there are no symbolic links here:", err)
	}
}

// expectRenameIn renames the first old in a file, and expects edits to just these files.
func expectRenameIn(t *testing.T, c *lsptest.Client, from, old string, want ...string) {
	t.Helper()
	edit, err := c.Rename(t.Context(), &protocol.RenameParams{TextDocumentPositionParams: c.At(from, old), NewName: "wrap"})
	must(t, err)
	var edited []string
	for _, change := range edit.DocumentChanges {
		e := change.(*protocol.TextDocumentEdit)
		edited = append(edited, c.Name(e.TextDocument.URI))
		if len(e.Edits) != 1 {
			t.Errorf("%s gets %d edits", e.TextDocument.URI, len(e.Edits))
		}
	}
	slices.Sort(edited)
	if !slices.Equal(edited, want) {
		t.Errorf("the rename edits %v, want %v", edited, want)
	}
}

func TestRenameEditsEachFileOnce(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": chain, "t.tree": "f(a)"}})
	c.Open("g.tg", chain+" ")
	c.Replace("g.tg", "a ", "a")
	c.AwaitCodes("g.tg")
	link(t, c, "latest.tree", "t.tree")
	expectRenameIn(t, c, "g.tg", "f", "g.tg", "t.tree")

	// The edit goes to the buffer, and if there are two, to the one that asks.
	c.Open("latest.tree", "f(a)")
	expectRenameIn(t, c, "g.tg", "f", "g.tg", "latest.tree")
	c.Open("t.tree", "f(a)")
	expectRenameIn(t, c, "t.tree", "f", "g.tg", "t.tree")
}

func TestRenameEditsHardLinksOnce(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": chain, "a.tree": "f(a)"}})
	if os.Link(c.Path("a.tree"), c.Path("b.tree")) != nil {
		t.Skip("there are no hard links here")
	}
	c.Open("g.tg", chain)
	expectRenameIn(t, c, "g.tg", "f", "a.tree", "g.tg")
	c.Open("b.tree", "f(a)")
	expectRenameIn(t, c, "g.tg", "f", "b.tree", "g.tg")
}

func TestRenameEditsAConfigOnce(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"real/g.tg": "S -> a", "real/a.tree": "a", "real/b.tree": "a",
		"real/treespine.toml": "[[fixtures]]\nfiles = '*.tree'\ngrammar = 'g.tg'\nstart = 'S'\n",
	}})
	link(t, c, "alias", "real")
	c.Open("alias/a.tree", "a")
	c.Open("real/g.tg", "S -> a")
	expectRenameIn(t, c, "real/g.tg", "S", "alias/treespine.toml", "real/g.tg")
}

// expectOneGrammar expects a fixture to follow a grammar that is open under
// another name than the one by which the fixture finds it.
func expectOneGrammar(t *testing.T, c *lsptest.Client, grammar, fixture string) {
	t.Helper()
	c.Open(grammar, chain)
	want := []string{grammar, fixture}
	slices.Sort(want)
	expectRenameIn(t, c, grammar, "f", want...)

	c.Open(fixture, c.Text(fixture))
	c.AwaitCodes(fixture)
	expectRenameIn(t, c, fixture, "f(", want...)
	c.Replace(grammar, "a", "b")
	rule := c.AwaitCodes(fixture, "rejected")[0].RelatedInformation[0].Location
	if c.Name(rule.URI) != grammar {
		t.Errorf("the rule is shown in %s", rule.URI)
	}
	c.Close(fixture)
	c.AwaitCodes(fixture)
	c.Save(grammar)
	c.AwaitCodes(fixture, "rejected")
}

func TestGrammarThroughALinkedFolder(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"real/g.tg": chain, "t.tree": "@grammar alias/g.tg\nf(a)"}})
	link(t, c, "alias", "real")
	expectOneGrammar(t, c, "real/g.tg", "t.tree")
}

func TestGrammarOpenThroughALinkedFolder(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"real/g.tg": chain, "real/t.tree": "f(a)"}})
	link(t, c, "alias", "real")
	expectOneGrammar(t, c, "alias/g.tg", "real/t.tree")
}

func TestGrammarThroughALinkedFile(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": chain, "tests/t.tree": "f(a)"}})
	link(t, c, "tests/g.tg", "g.tg")
	expectOneGrammar(t, c, "g.tg", "tests/t.tree")
}

func TestGrammarInAnotherCase(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"Lists.tg": chain, "t.tree": "@grammar lists.tg\nf(a)"}})
	_, err := os.Stat(c.Path("lists.tg"))
	if err != nil {
		t.Skip("letter case counts on", runtime.GOOS)
	}
	expectOneGrammar(t, c, "Lists.tg", "t.tree")
}

func TestUnsavedGrammarThroughALink(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"real/t.tree": "b"}})
	link(t, c, "alias", "real")
	c.Open("real/t.tree", "b")
	c.AwaitCodes("real/t.tree", "no-grammar")
	c.Open("alias/new.tg", chain)
	c.AwaitCodes("real/t.tree", "rejected")
}

func TestDiagnosticsGoToTheOpenName(t *testing.T) {
	withAndWithoutSweep(t, testDiagnosticsGoToTheOpenName)
}

func testDiagnosticsGoToTheOpenName(t *testing.T, settings string) {
	c := lsptest.Start(t, lsptest.Config{Settings: settings, Files: map[string]string{"g.tg": chain, "t.tree": "b"}})
	link(t, c, "latest.tree", "t.tree")
	c.Open("g.tg", chain)
	c.Save("g.tg")
	c.AwaitCodes("t.tree", "rejected")
	if len(c.Published("latest.tree")) > 0 {
		t.Error("a file is reported under two names")
	}
	c.Open("latest.tree", "b")
	c.AwaitCodes("latest.tree", "rejected")
	c.AwaitCodes("t.tree")
	c.Close("latest.tree")
	c.AwaitCodes("t.tree", "rejected")
	c.AwaitCodes("latest.tree")
}

func TestLensesCountFixturesThroughLinks(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": chain, "t.tree": "a", "tests/u.tree": "f(a)"}})
	link(t, c, "tests/g.tg", "g.tg")
	link(t, c, "latest.tree", "t.tree")
	lenses, err := c.CodeLens(t.Context(), &protocol.CodeLensParams{TextDocument: c.ID("g.tg")})
	must(t, err)
	var titles []string
	for _, lens := range lenses {
		titles = append(titles, lens.Command.Title)
	}
	got := strings.Join(titles, "; ")
	if !strings.Contains(got, "2 fixtures: 2 passing, 0 failing; 2 of 2 alternatives used") {
		t.Error(got)
	}
}
