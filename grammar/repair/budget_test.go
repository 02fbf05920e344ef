package repair

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// checkBudgets searches under small budgets and a cancelled context. A search
// may then find less, but a lone mistake's repairs must still mend the tree.
func checkBudgets(t *testing.T, g *grammar.Grammar, tr *tree.Tree) {
	t.Helper()
	const stages, overrun = 3, 100_000
	r := New(g)
	recognizer := recognize.Compile(g)
	last := tree.Node(tr.Len() - 1)
	for limit := int64(1); limit < 100_000; limit += 5 + 2*limit {
		b := budget.New(context.Background(), limit)
		mistakes := r.Mistakes(b, tr, nil, "")
		if b.Spent() > stages*limit+overrun {
			t.Fatalf("%d steps were spent of %d on %s under\n%.400s", b.Spent(), limit, tr.Brief(tree.Root, 80), g)
		}
		for i := 0; len(mistakes) == 1 && i < len(mistakes[0].Repairs); i++ {
			repaired := patch(tr, mistakes[0].Repairs[i:i+1]).Tree
			if ok, _ := recognizer.Match(nil, repaired, ""); !ok {
				t.Fatalf("in %d steps, %s is not mended by%s\nunder\n%.400s", limit, tr, report(mistakes), g)
			}
		}
		r.Candidates(budget.New(context.Background(), limit), tr, nil, "", last)
		r.Parents(budget.New(context.Background(), limit), tr, nil, "", last)
	}

	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	b := budget.New(ctx, 0)
	found := len(r.Mistakes(b, tr, nil, "")) + len(r.Candidates(b, tr, nil, "", last)) + len(r.Parents(b, tr, nil, "", last))
	if found > 0 || b.Spent() > overrun {
		t.Fatalf("after cancellation, %d steps gave %d results", b.Spent(), found)
	}
}

func TestBudgetsOnRandomInput(t *testing.T) {
	for kind := range oracle.Mistakes {
		spoiled(40, kind, 1+int(kind)%3, func(_ int, g *grammar.Grammar, tr *tree.Tree) { checkBudgets(t, g, tr) })
	}
}

func TestBudgetsOnHardInput(t *testing.T) {
	var labels, expressions strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&labels, " | label%d", i)
		fmt.Fprintf(&expressions, " | /a%d+/", i)
	}
	allWrong := "f(" + strings.Repeat("x, ", 500) + "x)"
	for name, c := range map[string]struct{ rules, tree string }{
		"many labels":      {"S -> f(L*)\nL -> a" + labels.String(), allWrong},
		"many expressions": {"S -> f(L*)\nL -> a" + expressions.String(), allWrong},
		"cubic spine":      {"S -> A(#)\nA(x) -> A(A(A(x))) | a(x)", strings.Repeat("a(", 100) + "#" + strings.Repeat(")", 100)},
	} {
		t.Run(name, func(t *testing.T) { checkBudgets(t, oracle.MustGrammar(c.rules), oracle.MustTree(c.tree)) })
	}
}

func TestBadArgumentsFindNothing(t *testing.T) {
	machine := oracle.MustGrammar("@kind bottom-up automaton\n@final q\na -> q")
	if New(machine) != nil || New(nil) != nil {
		t.Error("got a repairer for a machine, or for nil")
	}
	r := New(oracle.MustGrammar(lists))
	wrong := oracle.MustTree("cons(nil, nil)")
	for name, c := range map[string]struct {
		r     *Repairer
		tree  *tree.Tree
		start string
	}{
		"nil repairer":  {nil, wrong, ""},
		"nil tree":      {r, nil, ""},
		"unknown start": {r, wrong, "Nope"},
	} {
		mistakes := c.r.Mistakes(nil, c.tree, nil, c.start)
		candidates := c.r.Candidates(nil, c.tree, nil, c.start, 1)
		parents := c.r.Parents(nil, c.tree, nil, c.start, 1)
		if len(mistakes)+len(candidates)+len(parents) > 0 {
			t.Errorf("%s: got %v, %v and %v", name, mistakes, candidates, parents)
		}
	}
	if got := r.Candidates(nil, wrong, nil, "", 99); got != nil {
		t.Errorf("a node that is not in the tree has the candidates %v", got)
	}
}
