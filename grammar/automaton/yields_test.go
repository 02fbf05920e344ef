package automaton_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence"
	"github.com/treespine/treespine/internal/oracle"
)

// These tests show Fujiyoshi's weak equivalences: whatever a linear pushdown automaton
// yields, so does a real-time one (Lemma 1), and a deterministic one at that (Theorem 3).

// sentencesUpTo returns every list of at most so many a and b, shortest first.
func sentencesUpTo(length int) [][]string {
	all := [][]string{nil}
	for i := 0; len(all[i]) < length; i++ {
		all = append(all, append(slices.Clip(all[i]), "a"), append(slices.Clip(all[i]), "b"))
	}
	return all
}

// yields returns those of some sentences that have a parse. It confirms each parse: a
// machine must accept it by its own moves, and not by the grammar that found it.
func (l *language) yields(t *testing.T, sentences [][]string) (found []string) {
	t.Helper()
	core := l.g
	if l.machine != nil {
		core = must(l.machine.Core(nil))
	}
	parser := must(sentence.Compile(nil, core, ""))
	for _, words := range sentences {
		for _, parse := range must(parser.Parse(nil, words, 1)) {
			if !l.decides(t, parse.Tree) || !slices.Equal(parse.Tree.Yield(), words) {
				t.Fatalf("%s\ndoes not have %s as a tree for %q", l.text, parse.Tree, words)
			}
			found = append(found, strings.Join(words, ""))
		}
	}
	return found
}

// checkWeakEquivalence holds the yields of both constructions to those that l has.
// It reports whether they were small enough to be made.
func checkWeakEquivalence(t *testing.T, l *language, sentences [][]string, want []string) bool {
	t.Helper()
	for _, to := range []automaton.Target{automaton.RealTime, automaton.RuleLabelled} {
		g, err := l.convert(to, false)
		if _, isTooLarge := errors.AsType[*budget.Exceeded](err); isTooLarge {
			return false
		}
		out := load(t, must(g, err).String())
		if !out.is(grammar.RealTime) || !out.is(grammar.Linear) || to == automaton.RuleLabelled && !out.is(grammar.Deterministic) {
			t.Fatalf("%s\ngives a %s as %s", l.text, out.machine.Describe().Class, to)
		}
		if got := out.yields(t, sentences); !slices.Equal(got, want) {
			t.Fatalf("%s\nyields %q, but\n%s\nyields %q", l.text, want, out.text, got)
		}
	}
	return true
}

// The machine guesses where the first half ends, by an ε-rule.
const copyMachine = `@kind pushdown automaton
@start push Z

push(d(x1, x2), Z) -> d(isA(x1, Z), push(x2, [A Z])) | d(isB(x1, Z), push(x2, [B Z]))
push(d(x1, x2), A) -> d(isA(x1, Z), push(x2, [A A])) | d(isB(x1, Z), push(x2, [B A]))
push(d(x1, x2), B) -> d(isA(x1, Z), push(x2, [A B])) | d(isB(x1, Z), push(x2, [B B]))
push(x, Z)         -> pop(x, Z)
push(x, A)         -> pop(x, A)
push(x, B)         -> pop(x, B)
pop(d(x1, x2), A)  -> d(pop(x1, []), isA(x2, Z))
pop(d(x1, x2), B)  -> d(pop(x1, []), isB(x2, Z))
pop(ε, Z)          -> ε
isA(a, Z)          -> a
isB(b, Z)          -> b
`

func TestConstructionsYieldTheCopyLanguage(t *testing.T) {
	sentences := sentencesUpTo(8)
	var want []string
	for _, words := range sentences {
		if half := len(words) / 2; slices.Equal(words[:half], words[half:]) {
			want = append(want, strings.Join(words, ""))
		}
	}
	l := load(t, copyMachine)
	if l.is(grammar.RealTime) || l.is(grammar.Deterministic) {
		t.Fatalf("a %s shows nothing", l.machine.Describe().Class)
	}
	if got := l.yields(t, sentences); !slices.Equal(got, want) {
		t.Fatalf("the machine yields %q, want %q", got, want)
	}
	if !checkWeakEquivalence(t, l, sentences, want) {
		t.Error("the constructions are refused")
	}
}

// The machines are of all four classes of Corollary 1, since a third of them look ahead.
func TestConstructionsKeepTheYieldsOfMachines(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	sentences := sentencesUpTo(4)
	trees := smallTrees(5)
	telling := 0
	for i := range 60 {
		m := randomPushdown(r, true, i%3 == 0)
		l := load(t, m.text())
		want := l.yields(t, sentences)
		for _, tr := range trees {
			if m.accepts(tr) && !slices.Contains(want, strings.Join(tr.Yield(), "")) {
				t.Fatalf("%s\naccepts %s, but its yield has no parse", l.text, tr)
			}
		}
		if checkWeakEquivalence(t, l, sentences, want) && len(want) > 1 && len(want) < len(sentences)-1 {
			telling++
		}
	}
	if telling < 10 {
		t.Errorf("only %d machines yield some sentences and not others", telling)
	}
}

func TestConstructionsKeepTheYieldsOfGrammars(t *testing.T) {
	sentences := sentencesUpTo(4)
	telling := 0
	for seed := range 60 {
		g := oracle.Grammar(oracle.Rand(seed), oracle.Class{MaxRank: 1})
		l := load(t, g.String())
		want := l.yields(t, sentences)
		if checkWeakEquivalence(t, l, sentences, want) && len(want) > 1 && len(want) < len(sentences)-1 {
			telling++
		}
	}
	if telling < 10 {
		t.Errorf("only %d grammars yield some sentences and not others", telling)
	}
}
