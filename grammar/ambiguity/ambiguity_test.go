package ambiguity

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	automata "github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func load(t *testing.T, text string) (*grammar.Grammar, grammar.Machine) {
	t.Helper()
	g := oracle.MustGrammar(text)
	if g.Kind == grammar.TreeGrammar {
		return g, nil
	}
	m, ds := automata.Load(g, text)
	if m == nil {
		t.Fatalf("%s: %v", text, ds)
	}
	return g, m
}

// answer returns yes, unknown, or the tree of a witness.
func answer(w *Witness, err error) string {
	switch {
	case err != nil:
		return "unknown"
	case w == nil:
		return "yes"
	case w.Tree == nil:
		return "too large"
	}
	return w.Tree.String()
}

const walker = "@kind walking automaton\n@terminals f/2 a/0 b/0\n@start q\n@final end\n"

func TestAnswers(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{"lists", "L -> nil | cons(B, L)\nB -> true | false", "yes"},
		{"a repeated rule", "S -> a | a", "a"},
		{"two starts", "@start A B\nA -> g(a) | b\nB -> g(a)", "g(a)"},
		{"one start twice", "@start A A\nA -> a", "yes"},
		{"a unit cycle", "S -> g(A)\nA -> B | a\nB -> A", "g(a)"},
		{"a cycle that derives nothing", "S -> a | g(A)\nA -> A | A", "yes"},
		{"rules that no tree reaches", "S -> a\nA -> b | b", "yes"},
		{"a rule or none", "S -> f((A | a))\nA -> a", "f(a)"},
		{"one rule at either node", "S -> f(_*, A, _*)\nA -> a", "f(a, a)"},
		{"a rule or _", "S -> f(A*, A*, (b | /b/)?, _?, _?)\nA -> g(S)", "f(g(f))"},
		{"the same rules either way", "S -> f(A*, A*, (b | /b/)?)\nA -> a", "yes"},
		{"overlapping expressions", "S -> /ab.*/ | /.*cd/", "abcd"},
		{"disjoint expressions", "S -> /[a-m]+/ | /[n-z]+/ | x1", "yes"},
		{"a string and a number", "S -> <string> | <number> | []", "yes"},
		{"a string and a label", "S -> <string> | a", `"a"`},
		{"numbers", "S -> <number> | <integer>", "0"},
		{"records", "S -> {a: <null>, b?: _} | {a?: _, ...}", "object(a(null))"},
		{"records with other tags", "S -> A{x?: S} | B{x?: S}", "yes"},
		{"negation", "S -> A | !A\nA -> a | g(A)", "yes"},
		{"rules inside an operator", "S -> ..A & !b\nA -> a | a", "yes"},
		{"operators that overlap", "S -> ..b | f(_, _) & !f(b, _)", "f(a, b)"},
		{"checks", "@forbid Bad \"no\"\nBad -> a | a", "yes"},

		{"counting", "S -> A(e)\nA(x) -> a(A(b(x))) | x", "yes"},
		{"arguments that overlap", "S -> f(A(B), A(C))\nA(x) -> g(x) | h(A(x))\nB -> a | g(B)\nC -> a", "yes"},
		{"a few arguments", "S -> f(L(B), L(C))\nL(x) -> nil | c(x?, L(x))\nB -> a\nC -> a", "yes"},
		{"a finite language", "S -> A(B) | h(A(C))\nA(x) -> f(x, x) | x\nB -> a\nC -> a", "yes"},
		{"doubling", "S -> A(e)\nA(x) -> A(A(x)) | g(x)", "g(g(g(e)))"},
		{"a dropped argument", "S -> A(B)\nA(x) -> a\nB -> b | b", "yes"},
		{"only at one count", "S -> A(e) | a(a(b(b(e))))\nA(x) -> a(A(b(x))) | x", "a(a(b(b(e))))"},
		{"palindromes", "S -> A(e)\nA(x) -> a(A(a(x))) | b(A(b(x))) | x", "unknown"},

		{"bottom-up", "@kind bottom-up automaton\n@final r\na -> p | q\ng(p) -> r\ng(q) -> r", "g(a)"},
		{"a choice that the parent settles", "@kind bottom-up automaton\n@final r\na -> p | q\ng(p) -> r\nh(q) -> r", "yes"},
		{"top-down", "@kind top-down automaton\n@start q\nq(x) -> p(x)\nq(a) -> a\np(a) -> a", "a"},
		{"graded", "@kind graded automaton\n@start q Z\n@final p r\nq(a, Z) -> p([]) | r([])", "a"},
		{"pushdown", "@kind pushdown automaton\n@start q Z\nq(g(x1), Z) -> g(q(x1, [A Z]))\nq(x, A) -> q(x, [])\n" +
			"q(a, A) -> a\nq(a, Z) -> a", "g(a)"},
		{"two walks", walker + "q(f) -> p(1) | p(2)\np(a) -> r(up)\nr(f) -> end(stay)", "f(a, a)"},
		{"a walk in a circle", walker + "q(b) -> q(stay) | end(stay)", "b"},
		{"two tours", walker + "q(f) -> p(1)\np(a) -> r(up) | s(up)\nr(f) -> t(2)\ns(f) -> t(2)\nt(b) -> u(up)\nu(f) -> end(stay)", "f(a, b)"},
		{"one tour", walker + "q(f) -> p(1)\np(a) -> r(up) | s(up)\nr(f) -> t(2)\nt(b) -> u(up)\nu(f) -> end(stay)", "yes"},
		{"two groups", walker + "@restricted\nq(a) -> end(stay)\nq(f) -> p(1)\nr(f) -> p(2)\nr(f) -> end(stay)\n" +
			"q(f) -> s(1)\nr(f) -> p(2)\nr(f) -> end(stay)\np(b) -> r(up)\ns(b) -> r(up)", "f(b, b)"},
	} {
		g, m := load(t, test.text)
		w, err := Find(budget.New(t.Context(), 3_000_000), g, m)
		if got := answer(w, err); got != test.want {
			t.Errorf("%s: got %s (%v), want %s", test.name, got, err, test.want)
		}
		if w != nil && slices.Equal(w.Derivations[0], w.Derivations[1]) {
			t.Errorf("%s: the derivations are the same", test.name)
		}
	}
}

func TestHugeAndDeepWitnesses(t *testing.T) {
	chain := func(rule string, levels int) *grammar.Grammar {
		var text strings.Builder
		for i := range levels {
			fmt.Fprintf(&text, rule, i, i+1)
		}
		return oracle.MustGrammar(fmt.Sprintf("%sA%d -> a | a", &text, levels))
	}
	if got := answer(Find(nil, chain("A%d -> f(A%d, A%[2]d)\n", 80), nil)); got != "too large" {
		t.Errorf("got %.100s for a tree of 2^81 nodes", got)
	}
	const depth = 20_000
	w, err := Find(nil, chain("A%d -> g(A%d)\n", depth), nil)
	if err != nil || w.Tree.Len() != depth+1 || len(w.Derivations[1]) != depth+1 {
		t.Errorf("got no path of %d nodes: %v", depth+1, err)
	}
}

// A definition lists the derivations of one tree by rewriting from the top down.
type definition struct {
	g *grammar.Grammar
	t *tree.Tree
	// allows says whether a rule may be the one after so many others at a node.
	allows func(r *grammar.Rule, n tree.Node, before int) bool
	// ends says whether so many rules may be all at a node.
	ends func(n tree.Node, count int) bool
}

// An argument is a term with the arguments of the rule that it stands in.
type argument struct {
	term *grammar.Term
	env  map[string]argument
}

// atMostTwo returns the first two distinct derivations of two lists.
func atMostTwo(first, second []string) []string {
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(first, second))))
	return all[:min(len(all), 2)]
}

func (d *definition) all() (found []string) {
	for _, start := range d.g.Start {
		found = atMostTwo(found, d.ways(argument{term: start}, tree.Root, 0))
	}
	return found
}

func (d *definition) ways(a argument, n tree.Node, before int) (found []string) {
	switch t := a.term; {
	case t.Op == grammar.Parameter:
		return d.ways(a.env[t.Name], n, before)
	case t.Op == grammar.Or:
		for _, option := range t.Args {
			found = atMostTwo(found, d.ways(argument{option, a.env}, n, before))
		}
	case t.Op == grammar.Nonterminal:
		return d.rewrite(a, n, before)
	case !d.ends(n, before):
	case t.Op == grammar.Any || t.IsOperator():
		for below := n + 1; below < d.t.Next(n); below++ {
			if !d.ends(below, 0) {
				return nil
			}
		}
		if slices.Contains(oracle.Matches(d.g, t, d.t), n) {
			return []string{""}
		}
	case d.t.IsString(n) && t.MatchesStrings() || !d.t.IsString(n) && t.MatchesNonStrings():
		if matcherOf(t)(d.t.Label(n)) {
			return d.row(t.Args, a.env, map[tree.Node][]string{n + 1: {""}}, d.t.Next(n))[d.t.Next(n)]
		}
	}
	return found
}

var matchers = map[string]func(string) bool{}

func matcherOf(t *grammar.Term) func(string) bool {
	if t.Op == grammar.Terminal {
		return t.Matcher()
	}
	if matchers[t.Name] == nil {
		matchers[t.Name] = t.Matcher()
	}
	return matchers[t.Name]
}

func (d *definition) rewrite(call argument, n tree.Node, before int) (found []string) {
	for i, r := range d.g.Rules {
		if r.Left.Name != call.term.Name || !d.allows(r, n, before) {
			continue
		}
		env := map[string]argument{}
		for position, parameter := range r.Left.Args {
			env[parameter.Name] = argument{call.term.Args[position], call.env}
		}
		for _, rest := range d.ways(argument{r.Right, env}, n, before+1) {
			found = atMostTwo(found, []string{fmt.Sprintf("%d:%d %s", n, i, rest)})
		}
	}
	return found
}

// row takes the derivations so far, by the next child, past some more terms.
func (d *definition) row(terms []*grammar.Term, env map[string]argument, from map[tree.Node][]string, end tree.Node) map[tree.Node][]string {
	for _, t := range terms {
		to := map[tree.Node][]string{}
		add := func(more map[tree.Node][]string) {
			for next, found := range more {
				to[next] = atMostTwo(to[next], found)
			}
		}
		if t.Op == grammar.Optional || t.Op == grammar.Star {
			add(from)
		}
		switch t.Op {
		case grammar.Sequence, grammar.Optional:
			add(d.row(t.Args, env, from, end))
		case grammar.Choice:
			for i := range t.Args {
				add(d.row(t.Args[i:i+1], env, from, end))
			}
		case grammar.Star, grammar.Plus:
			for range d.t.Len() {
				from = d.row(t.Args, env, from, end)
				add(from)
			}
		default:
			for child, sofar := range from {
				if child == end {
					continue
				}
				for _, way := range d.ways(argument{t, env}, child, 0) {
					for _, before := range sofar {
						add(map[tree.Node][]string{d.t.Next(child): {before + way}})
					}
				}
			}
		}
		from = to
	}
	return from
}

// isAmbiguous looks at the derivations with no more than a few rules at any node.
// It gives up on a large tree under a grammar with many cycles.
func isAmbiguous(g *grammar.Grammar, t *tree.Tree) bool {
	d := &definition{g: g, t: t, ends: func(tree.Node, int) bool { return true }}
	tries := 0
	d.allows = func(_ *grammar.Rule, _ tree.Node, before int) bool {
		tries++
		return before < 5 && tries < 3000
	}
	return len(d.all()) > 1
}

func isDerivation(g *grammar.Grammar, t *tree.Tree, steps []Step) bool {
	rules := make([][]*grammar.Rule, t.Len())
	for _, s := range steps {
		rules[s.Node] = append(rules[s.Node], s.Rule)
	}
	d := &definition{g: g, t: t, ends: func(n tree.Node, count int) bool { return count == len(rules[n]) }}
	d.allows = func(r *grammar.Rule, n tree.Node, before int) bool {
		return before < len(rules[n]) && rules[n][before] == r
	}
	return len(d.all()) > 0 && slices.IsSortedFunc(steps, func(s, t Step) int { return int(s.Node - t.Node) })
}

// checkAnswer holds the answer for g to the derivations of some trees.
func checkAnswer(g *grammar.Grammar, w *Witness, trees []*tree.Tree, isSmallest bool) error {
	if w != nil {
		first := w.Derivations[0]
		second := w.Derivations[1]
		if slices.Equal(first, second) || !isDerivation(g, w.Tree, first) || !isDerivation(g, w.Tree, second) {
			return fmt.Errorf("%v and %v are not two derivations of %s", first, second, w.Tree)
		}
	}
	for _, t := range trees {
		mustBeUnambiguous := w == nil || isSmallest && t.Len() < w.Tree.Len()
		if mustBeUnambiguous && isAmbiguous(g, t) {
			return fmt.Errorf("%s is ambiguous, but the answer is %s", t, answer(w, nil))
		}
	}
	return nil
}

func TestRandomGrammars(t *testing.T) {
	small := oracle.Trees(oracle.Symbols, 4)
	for _, class := range []oracle.Class{
		{},
		{Patterns: true},
		{Patterns: true, Records: true},
		{Patterns: true, Operators: true},
		{MaxRank: 1},
		{MaxRank: 2, Copying: true},
		{MaxRank: 1, Patterns: true, Records: true, Operators: true},
	} {
		t.Run(fmt.Sprintf("%+v", class), func(t *testing.T) { checkClass(t, class, small) })
	}
}

// Most random grammars are ambiguous at once. So each loses a rule of its witness
// and is tried again, which leads to larger witnesses and then to a narrow yes.
func checkClass(t *testing.T, class oracle.Class, small []*tree.Tree) {
	work := int64(budget.Default)
	if class.MaxRank > 0 {
		work = 300_000 // or each unknown would take a second
	}
	var yes, large int
	for seed := range 160 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, class)
		samples := slices.DeleteFunc(oracle.Samples(rng, g, 20), func(t *tree.Tree) bool { return t.Len() > 12 })
		for {
			w, err := Find(budget.New(t.Context(), work), g, nil)
			if err != nil && class.MaxRank > 0 {
				break
			}
			isSmallest := class.MaxRank == 0 || !class.Patterns // a search tries only a few labels
			if err := cmp.Or(err, checkAnswer(g, w, slices.Concat(small, samples), isSmallest)); err != nil {
				t.Fatalf("seed %d: %v for\n%s", seed, err, g)
			}
			if w == nil {
				yes++
				break
			}
			if w.Tree.Len() > 3 {
				large++
			}
			samples = append(samples, w.Tree)
			steps := slices.Concat(w.Derivations[0], w.Derivations[1])
			dropped := steps[rng.IntN(len(steps))].Rule
			g.Rules = slices.DeleteFunc(g.Rules, func(r *grammar.Rule) bool { return r == dropped })
		}
	}
	if yes < 80 || large < 20 {
		t.Errorf("%d times yes and %d witnesses of some size are too few to show much", yes, large)
	}
}

// Without patterns, two derivations are two leftmost outermost ways to rewrite.
func TestDeriverCountsRewritings(t *testing.T) {
	decided := map[bool]int{}
	for seed := range 500 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed % 3, Copying: seed%2 == 0})
		rules, err := newRuleSet(nil, g, itself)
		if err != nil {
			t.Fatal(err)
		}
		d := newDeriver(nil, rules)
		for _, tr := range oracle.Samples(rng, g, 3) {
			if tr.Len() > 8 {
				continue
			}
			count, complete := oracle.CountDerivations(g, tr)
			if count < 2 && !complete {
				continue
			}
			decided[count > 1]++
			if w := d.witness(tr); (w != nil) != (count > 1) {
				t.Fatalf("seed %d: %s has %d derivations, but the witness is %v under\n%s", seed, tr, count, w, g)
			}
		}
	}
	if decided[true] < 50 || decided[false] < 50 {
		t.Errorf("too one-sided to show much: %v", decided)
	}
}

func TestBudgets(t *testing.T) {
	for seed := range 30 {
		g := oracle.Grammar(oracle.Rand(seed), oracle.Class{Patterns: true, Records: seed%2 == 0, Operators: seed%3 == 0})
		_, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
			w, err := Find(b, g, nil)
			return answer(w, err), err
		})
		if err != nil {
			t.Fatalf("seed %d: %v for\n%s", seed, err, g)
		}
	}
}
