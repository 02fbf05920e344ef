package algebra_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/internal/testenv"
)

func readShared(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func loadTimbuk(t *testing.T, name string) *grammar.Grammar {
	t.Helper()
	text := readShared(t, "data", "artmc", name)
	g, _, _ := foreign.Read(text, 0)
	machine, ds := automaton.Load(g, text)
	if machine == nil {
		t.Fatal(name, ds)
	}
	core, err := machine.Core(nil)
	if err != nil {
		t.Fatal(name, err)
	}
	return core
}

// The table is libvata's, on automata from abstract regular tree model checking.
func TestInclusionTable(t *testing.T) {
	t.Parallel()
	loaded, rows := map[string]*grammar.Grammar{}, 0
	for line := range strings.Lines(readShared(t, "data", "artmc", "inclusion.txt")) {
		row := strings.Fields(line)
		for _, name := range row[:2] {
			if loaded[name] == nil {
				loaded[name] = loadTimbuk(t, name)
			}
		}
		d, err := algebra.Subset(budget.New(context.Background(), 0), loaded[row[0]], loaded[row[1]])
		if err != nil || (d == nil) != (row[2] == "1") {
			t.Errorf("%v: got %v, %v", row, d, err)
		}
		rows++
	}
	if rows != 400 {
		t.Errorf("the table has %d rows; want 400", rows)
	}
}

func TestChangesToRealGrammars(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ path, old, new, lost, gained string }{
		{"cases/syntax-trees.tg", "Stmt+", "Stmt*", "", "program(block)"},
		{"cases/syntax-trees.tg", "a-z0-9_", "a-z0-9", "program(return(a_))", ""},
		{"cases/syntax-trees.tg", "Stmt+", "Stmt*, Stmt", "", ""},
		{"data/gum/academic.tg", `"ADJP"(JJ, JJ)`, `"ADJP"(JJ, JJ+)`, "", "ROOT(ADJP(JJ(a), JJ(a), JJ(a)))"},
		{"data/gum/academic.tg", `"WP"(_)`, `"WP"(/wh.*/)`, "ROOT(S(ADJP-PRD(JJ(a)), NP-SBJ(WP(a))))", ""},
	} {
		text := readShared(t, c.path)
		before, _ := grammar.Parse(text)
		after, _ := grammar.Parse(strings.Replace(text, c.old, c.new, 1))
		show := func(g, h *grammar.Grammar) string {
			d, err := algebra.Subset(budget.New(context.Background(), 0), g, h)
			if err != nil {
				t.Fatal(err)
			} else if d == nil {
				return ""
			}
			return d.Tree.String()
		}
		if lost, gained := show(before, after), show(after, before); lost != c.lost || gained != c.gained {
			t.Errorf("%s with %s loses %q and gains %q; want %q and %q", c.path, c.new, lost, gained, c.lost, c.gained)
		}
	}
}
