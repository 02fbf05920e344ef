package lsp

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

func titled(t *testing.T, actions []*protocol.CodeAction, title string) *protocol.CodeAction {
	t.Helper()
	var titles []string
	for _, action := range actions {
		if strings.HasPrefix(action.Title, title) {
			return action
		}
		titles = append(titles, action.Title)
	}
	t.Fatalf("no action %q among %q", title, titles)
	return nil
}

func TestQuickFixSuitsTheEditor(t *testing.T) {
	for name, capabilities := range map[string]string{"capable": lsptest.Capable, "plain": `{}`} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := lsptest.Start(t, lsptest.Config{Capabilities: capabilities, Files: map[string]string{"g.tg": lists}})
			c.Open("g.tree", "// 🌍\r\ncons(ture,\r\n  nil)")
			shown := blamed(c, "ture")[0]

			fix := titled(t, c.Actions("g.tree", shown.Range), "Replace with true")
			if lazy := fix.Edit == nil; lazy != (name == "capable") || !lazy && len(fix.Edit.DocumentChanges) > 0 {
				t.Errorf("the edit is %+v", fix.Edit)
			}
			if *fix.Kind != protocol.CodeActionKindQuickFix || !orZero(fix.IsPreferred) || fix.Diagnostics[0].Range != shown.Range {
				t.Errorf("got %+v", fix)
			}
			c.Perform(fix)
			c.AwaitCodes("g.tree")
			if got, want := c.Text("g.tree"), "// 🌍\r\ncons(true,\r\n  nil)"; got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

func TestEveryActionKeepsLineEnds(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"h.tg":   "// note\r\nS -> f(Missing)\r\n  | a\r\n  | a\r\nOther -> b\r\nS -> c",
		"g.tree": "nil\r\ncons(odd,\r\n  nil)\r\ncons(true, nil",
	} {
		c := startWith(t, strings.ReplaceAll(strings.TrimSpace(lists), "\n", "\r\n"))
		for i := 0; ; i++ {
			c.Open("g.tg", strings.ReplaceAll(strings.TrimSpace(lists), "\n", "\r\n"))
			c.Open(name, text)
			actions := c.Actions(name, c.Find(name, text), protocol.CodeActionKindQuickFix)
			if len(actions) < 3 {
				t.Fatalf("%s has only %d fixes", name, len(actions))
			}
			if i == len(actions) {
				break
			}
			c.Perform(actions[i])
			for _, after := range []string{c.Text(name), c.Text("g.tg")} {
				if strings.ContainsAny(strings.ReplaceAll(after, "\r\n", ""), "\r\n") || strings.HasSuffix(after, "\n") {
					t.Errorf("%s gives %q", actions[i].Title, after)
				}
			}
		}
	}
}

func TestResolveRefusesAnOldAction(t *testing.T) {
	t.Parallel()
	c := startWith(t, lists)
	c.Open("g.tree", "cons(ture, nil)")
	fix := titled(t, c.Actions("g.tree", c.Find("g.tree", "ture")), "Replace with true")
	c.Replace("g.tree", "nil", " nil")
	if _, err := c.CodeActionResolve(t.Context(), fix); !errors.Is(err, protocol.ErrContentModified) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyWantedActions(t *testing.T) {
	t.Parallel()
	c := startWith(t, "")
	c.Open("g.tg", "S -> f(g(a), Missing) | a")
	for _, only := range []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactor} {
		actions := c.Actions("g.tg", c.Find("g.tg", map[bool]string{true: "Missing", false: "g(a)"}[only == "quickfix"]), only)
		if len(actions) == 0 || slices.ContainsFunc(actions, func(a *protocol.CodeAction) bool { return !strings.HasPrefix(string(*a.Kind), string(only)) }) {
			t.Errorf("asked for %s, got %+v", only, actions)
		}
	}
}

func TestActionsCreateFilesOnlyWhereOffered(t *testing.T) {
	t.Parallel()
	const title = "Infer"
	capable := lsptest.Start(t, lsptest.Config{})
	capable.Open("a.tree", "f(a, b)")
	capable.AwaitCodes("a.tree", "no-grammar")
	capable.Perform(titled(t, capable.Actions("a.tree", protocol.Range{}), title))
	capable.AwaitCodes("a.tree")

	plain := lsptest.Start(t, lsptest.Config{Capabilities: `{}`})
	plain.Open("a.tree", "f(a, b)")
	for _, action := range plain.Actions("a.tree", protocol.Range{}) {
		if strings.HasPrefix(action.Title, title) {
			t.Errorf("%q needs a file to be created", action.Title)
		}
	}
}
