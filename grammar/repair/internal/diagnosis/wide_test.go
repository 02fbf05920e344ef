package diagnosis

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/siblings"
)

// Passing over the children that match finds the mistakes that weighing each child does.
func TestWideRowsHaveTheMistakesOfPlainOnes(t *testing.T) {
	const items = "\nItem -> apple | berry | g(Item)\n"
	tests := []struct {
		rules               string
		first, middle, last []string // the row has one of middle at each place between the others
	}{
		{"S -> list(Item*)", nil, []string{"apple", "berry", "g(apple)"}, nil},
		{"S -> list(head, Item+, tail) | other(Item*)", []string{"head"}, []string{"apple", "berry"}, []string{"tail"}},
		{"S -> list((key, Item)*)", nil, []string{"key, apple", "key, g(berry)"}, nil},
		{"S -> list(apple*, head, (apple | berry)*)", []string{"apple", "head"}, []string{"apple", "berry"}, nil},
		{"S -> list(Item*) | g(list(_*), list(apple*))", nil, []string{"apple", "apple", "apple", "berry"}, nil},
		{"S -> list(Item*, head) | list((Item | key)*, tail)", nil, []string{"apple", "berry"}, []string{"head"}},
	}
	wrong := []string{"key", "head", "aple", "g", "g(key)", "g(apple, apple)", "unknown(apple)"}
	rng := oracle.Rand(1)
	for _, test := range tests {
		table := states.NewPool(oracle.MustGrammar(test.rules + items)).Get(nil)
		rejected := 0
		for range 25 {
			var middle []string
			for range 2*siblings.Wide + rng.IntN(100) {
				middle = append(middle, test.middle[rng.IntN(len(test.middle))])
			}
			row := strings.Split(strings.Join(slices.Concat(test.first, middle, test.last), ", "), ", ")
			at := rng.IntN(len(row))
			for range 1 + rng.IntN(4) {
				at = []int{rng.IntN(len(row)), rng.IntN(len(row)), (at + rng.IntN(3*margin)) % len(row), 0, len(row) - 1}[rng.IntN(5)]
				row = slices.Replace(row, at, at+rng.IntN(2), wrong[rng.IntN(len(wrong))])
			}
			tr := oracle.MustTree([]string{"list(", "list(", "list(", "other(", "lisp("}[rng.IntN(5)] + strings.Join(row, ", ") + ")")
			indexed := table.Run(tr)
			got := describe(New(table.Table).Diagnose(tr, indexed, table.Goals("")))
			want := describe(New(table.Table).Diagnose(tr, states.NodeStates{List: indexed.List}, table.Goals("")))
			if got != want {
				t.Fatalf("%s:\ngot\n%.2000s\nwant\n%.2000s", test.rules, got, want)
			}
			if got != "" {
				rejected++
			}
		}
		if rejected < 15 {
			t.Errorf("%s: only %d trees had mistakes", test.rules, rejected)
		}
	}
}

func describe(mistakes []Mistake) string {
	var b strings.Builder
	for _, m := range mistakes {
		fmt.Fprintln(&b, m.Kind, m.Node, m.Position, m.Message, m.Wanted, m.Safe, m.Removable, m.SafeToRemove, m.Alone)
	}
	return b.String()
}
