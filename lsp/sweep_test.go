package lsp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/internal/churn"
	"github.com/treespine/treespine/lsp/internal/lsptest"
)

// openFilesOnly is the settings of a test about what is checked without the sweep.
const openFilesOnly = `{"checkWorkspace": false}`

// withAndWithoutSweep runs a test of closed files under both ways of checking them.
func withAndWithoutSweep(t *testing.T, test func(t *testing.T, settings string)) {
	t.Parallel()
	for name, settings := range map[string]string{"workspace": "", "open files only": openFilesOnly} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, settings)
		})
	}
}

type progressMessage struct {
	Token string
	Value struct {
		Kind, Message string
		Cancellable   bool
	}
}

// awaitProgress returns the first report of progress that is of a kind.
func awaitProgress(t *testing.T, c *lsptest.Client, kind string) (found progressMessage) {
	t.Helper()
	isWanted := func(m lsptest.Message) bool {
		return m.Method == protocol.MethodProgress && json.Unmarshal(m.Params, &found) == nil && found.Value.Kind == kind
	}
	c.Await(func() bool { return slices.ContainsFunc(c.Received(), isWanted) }, func() string { return "progress to " + kind })
	return found
}

func TestWorkspaceIsCheckedAtStart(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Files: map[string]string{"g.tg": chain, "good.tree": "a", "bad.tree": "b"}})
	c.AwaitCodes("bad.tree", "rejected")
	end := awaitProgress(t, c, "end")
	if end.Value.Message != "3 of 3 files" || len(c.Shown()) != 1 {
		t.Errorf("it ends with %v, and shows %v", end, c.Shown())
	}

	// A look at a failing file does not make its problem go away.
	c.Open("bad.tree", "a")
	c.AwaitCodes("bad.tree")
	c.Close("bad.tree")
	c.AwaitCodes("bad.tree", "rejected")
}

func TestWorkspaceCheckFollowsItsSetting(t *testing.T) {
	t.Parallel()
	c := lsptest.Start(t, lsptest.Config{Settings: openFilesOnly, Files: map[string]string{
		"g.tg": chain, "bad.tree": "b", "treespine.toml": "max-wolk = 1",
	}})
	c.Open("open.tree", "a")
	c.AwaitCodes("treespine.toml", "config") // it governs an open file
	awaitProgress(t, c, "end")
	if len(c.Published("bad.tree")) > 0 {
		t.Error("a closed file was checked")
	}
	c.Notify("workspace/didChangeConfiguration", `{"settings":{"checkWorkspace":true}}`)
	c.AwaitCodes("bad.tree", "rejected")
	c.Notify("workspace/didChangeConfiguration", `{"settings":{"checkWorkspace":false}}`)
	c.AwaitCodes("bad.tree")
}

func TestWorkspaceCheckWaitsForOpenFilesAndIsCancelled(t *testing.T) {
	t.Parallel()
	files := map[string]string{"g.tg": chain, "a.tree": "b", "b.tree": "b", "slow/g.tg": ambiguous}
	c := lsptest.Start(t, lsptest.Config{Settings: openFilesOnly, Args: []string{"--max-work=1000000000000"}, Files: files})
	c.Open("slow/g.tree", nested("a(b(", "#", 100_000))
	c.Notify("workspace/didChangeConfiguration", `{"settings":{"checkWorkspace":true}}`)
	begin := awaitProgress(t, c, "begin")
	if !begin.Value.Cancellable {
		t.Error("the user cannot cancel it")
	}
	c.Notify(protocol.MethodWindowWorkDoneProgressCancel, fmt.Sprintf(`{"token":%q}`, begin.Token))
	end := awaitProgress(t, c, "end")
	if end.Value.Message != "0 of 4 files" {
		t.Errorf("while an open file was being checked, it did %s", end.Value.Message)
	}

	c.Close("slow/g.tree")
	c.Write("b.tree", "c")
	c.AwaitCodes("b.tree", "rejected")
	if len(c.Published("a.tree")) > 0 {
		t.Error("the check went on after it was cancelled")
	}
	c.Write("g.tg", chain+" | d")
	c.AwaitCodes("a.tree", "rejected")
}

func TestSweepAgreesWithAFreshCheck(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			c := lsptest.Start(t, lsptest.Config{Root: "root", Encoding: "utf-32", Files: map[string]string{"root/t.tree": "p"}})
			c.AwaitCodes("root/t.tree", "no-grammar")
			folder := churn.New(c.Path("root"), seed)
			for start := time.Now(); time.Since(start) < 2*time.Second; {
				folder.Steps(8)
				want := printedByCheck(t, c.Dir, "root")
				c.Await(
					func() bool { return difference(shownByEditor(c), want) == "" },
					func() string { return difference(shownByEditor(c), want) + "\n" + strings.Join(folder.Log, "\n") })
			}
		})
	}
}

func TestClosedFixtureMayBeLargerThanMemory(t *testing.T) {
	t.Parallel()
	files := map[string]string{"g.tg": chain, "long.tree": strings.Repeat("f(a)\n", 1000) + "f(odd)"}
	c := lsptest.Start(t, lsptest.Config{Args: []string{"--max-file-size=1KB"}, Files: files})
	d := c.AwaitCodes("long.tree", "rejected")[0]
	if c.Slice("long.tree", d.Range) != "odd" {
		t.Errorf("the rejection is at %v", d.Range)
	}
}
