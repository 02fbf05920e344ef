package walking

import (
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

func load(t *testing.T, text string) *Walker {
	t.Helper()
	g, ds := grammar.Parse(text)
	w, more := Load(g, text)
	ds = append(ds, g.Filter(more)...)
	if len(ds) > 0 {
		t.Fatalf("%s\nhas findings: %v", text, ds)
	}
	return w
}

func run(t *testing.T, w *Walker, term string) *grammar.Run {
	t.Helper()
	input, err := tree.Parse(term)
	if err != nil {
		t.Fatal(err)
	}
	run, err := w.Run(nil, input)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

// allLeaves has the groups of a machine that checks that every leaf is a.
const allLeaves = `@kind walking automaton
@terminals f/2 a/0 b/0
@start down
@final done
down(f) -> down(1)
back(f) -> down(2)
back(f) -> done(stay)
down(f) -> down(1)
back(f) -> down(2)
back(f) -> back(up)
down(a) -> back(up)
`

func TestGroupsHoldOnlyWhenDeclared(t *testing.T) {
	free, held := load(t, "@allow duplicate-rule\n"+allLeaves), load(t, "@restricted\n"+allLeaves)
	if !run(t, free, "f(a, b)").Accepted {
		t.Error("a free walker can skip the second child, and accept")
	}
	if run(t, held, "f(a, b)").Accepted {
		t.Error("a restricted walker visits every leaf")
	}
	if _, err := free.Groups(nil); err == nil ||
		!strings.Contains(err.Error(), "back(f) -> done(stay) can be taken before every child is visited") {
		t.Errorf("the free walker's groups: %v", err)
	}
	tour := run(t, held, "f(f(a, a), a)")
	var nodes []tree.Node
	for i := range tour.Len {
		nodes = append(nodes, tour.Move(i).Node)
	}
	if want := []tree.Node{0, 1, 2, 1, 3, 1, 0, 4, 0}; !tour.Accepted || !slices.Equal(nodes, want) {
		t.Errorf("the tour is %v, want %v", nodes, want)
	}
}

func TestGroupsAreFoundWhereEveryRunIsATour(t *testing.T) {
	w := load(t, `@kind walking transducer
@terminals f/2 a/0
@start top
@final done
top(f)       -> right(2, [open])
right(a)     -> fromRight(up, a)
fromRight(f) -> left(1)
left(a)      -> fromLeft(up, [a])
fromLeft(f)  -> done(stay, [close f])
`)
	groups, err := w.Groups(nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, g := range groups {
		text := w.VisitName(g.Visit()) + ":"
		for _, v := range g.Children() {
			text += " " + w.VisitName(v)
		}
		for _, r := range g {
			text += " [" + strings.Join(r.Words, " ") + "]"
		}
		got = append(got, text)
	}
	want := []string{
		"right_fromRight: [a]",
		"left_fromLeft: [a]",
		"top_done: left_fromLeft right_fromRight [open] [] [close f]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
