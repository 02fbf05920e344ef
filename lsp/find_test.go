package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

const clauseChecks = `@forbid TwoSubjects "a clause has two subjects"
TwoSubjects -> IP(_*, Subject, _*, Subject, _*)
Subject -> SBJ(_*)
@allow undefined-nonterminal
`

// foundIn returns each match as its file and its text there.
func foundIn(c *lsptest.Client, result findResult) (places []string) {
	for _, m := range result.Matches {
		name := c.Name(m.Location.URI)
		places = append(places, name+" "+c.Slice(name, m.Location.Range))
	}
	return places
}

func TestFindSearchesSavedAndUnsavedFiles(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"checks.tg":  clauseChecks,
		"a.ptb":      "(IP (X 🌍) (SBJ 木))\n",
		"b.ptb":      "(IP (SBJ saved))\n",
		"c/d.json":   `{"type": "SBJ", "n": 1}`,
		"wrong.tree": "f(\n",
	}})
	c.Open("b.ptb", "(IP (SBJ unsaved))\n")
	want := []string{"a.ptb (SBJ 木)", "b.ptb (SBJ unsaved)", `c/d.json {"type": "SBJ", "n": 1}`}
	for _, params := range []findParams{{Pattern: "SBJ(_*)"}, {Pattern: "Subject", TextDocument: c.ID("b.ptb")}} {
		var result findResult
		ask(t, c, "treespine/find", params, &result)
		if got := foundIn(c, result); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", params.Pattern, got, want)
		}
		if len(result.Unsearched) != 1 || c.Name(result.Unsearched[0]) != "wrong.tree" {
			t.Errorf("unsearched: %v", result.Unsearched)
		}
	}
}

func TestFindExplainsAPatternAndStopsAtItsLimit(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"a.tree": strings.Repeat("NP(a)\n", 20*maxMatches)}})
	for pattern, want := range map[string]string{
		"NP < PP": "true 0-7 a pattern is written as a tree",
		"f(NP)":   "false 2-4 NP matches only a leaf",
	} {
		var result findResult
		ask(t, c, "treespine/find", findParams{Pattern: pattern}, &result)
		p := result.Problems[0]
		got := fmt.Sprintf("%v %d-%d %s", p.IsError, p.Range.Start.Character, p.Range.End.Character, p.Message)
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}

	// A search that is given up leaves the server ready for the next.
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	_ = c.CallUntil(ctx, "treespine/find", findParams{Pattern: "_"}, new(findResult))
	var result findResult
	ask(t, c, "treespine/find", findParams{Pattern: "_"}, &result)
	if len(result.Matches) != maxMatches || !result.Truncated {
		t.Errorf("%d matches, truncated: %v", len(result.Matches), result.Truncated)
	}
}

func actionStarting(t *testing.T, actions []*protocol.CodeAction, title string) *protocol.CodeAction {
	t.Helper()
	i := slices.IndexFunc(actions, func(a *protocol.CodeAction) bool { return strings.HasPrefix(a.Title, title) })
	if i < 0 {
		t.Fatalf("none of %d actions is %q", len(actions), title)
	}
	return actions[i]
}

func TestANodeBecomesASearchAndACheck(t *testing.T) {
	t.Parallel()
	const text = "(IP (NP (DT the) (Subject x)) (NP (DT a) (Subject y)) (NP it))\n"
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"checks.tg": clauseChecks, "a.ptb": text}})
	c.Open("checks.tg", clauseChecks)
	c.Open("a.ptb", text)
	c.AwaitCodes("a.ptb")
	actions := c.Actions("a.ptb", c.Find("a.ptb", "NP"))

	command := actionStarting(t, actions, `Find NP(DT(_*), "Subject"(_*)) in the workspace`).Command
	ask(t, c, "workspace/executeCommand", protocol.ExecuteCommandParams{Command: command.Command, Arguments: command.Arguments}, new(protocol.LSPAny))
	if message := c.AwaitMessage("window/showMessage"); !strings.Contains(message, ": 2.") {
		t.Errorf("the editor is told %s", message)
	}

	c.Perform(actionStarting(t, actions, "Forbid NP("))
	c.AwaitCodes("a.ptb", "forbidden", "forbidden")
	c.AwaitCodes("checks.tg")
}

func TestForbiddenFollowsEditsExcusesAndTheBaseline(t *testing.T) {
	t.Parallel()
	const text = "(IP (SBJ a) (OBJ b))\n"
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"checks.tg": clauseChecks, "a.ptb": text, "treespine.toml": "baseline = \"known.txt\"\n", "known.txt": "",
	}})
	c.Open("a.ptb", text)
	c.AwaitCodes("a.ptb")
	c.Replace("a.ptb", "OBJ", "SBJ")
	d := c.AwaitCodes("a.ptb", "forbidden")[0]
	if c.Slice("a.ptb", d.Range) != "IP" {
		t.Errorf("the finding is at %v", d.Range)
	}

	c.Perform(actionStarting(t, c.Actions("a.ptb", d.Range), "Excuse TwoSubjects"))
	c.AwaitCodes("a.ptb")
	c.Replace("a.ptb", "allow TwoSubjects", "allow Another")
	c.AwaitCodes("a.ptb", "forbidden")

	c.Save("a.ptb")
	out, err := lsptest.Command(t, "check", "--update-baseline", c.Dir).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	c.AwaitCodes("a.ptb")
	c.Replace("a.ptb", "(SBJ b)", "(SBJ c)")
	c.AwaitCodes("a.ptb", "forbidden")
}
