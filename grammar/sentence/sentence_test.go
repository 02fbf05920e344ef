package sentence

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
)

const (
	english = `
S   -> s(NP, VP)
NP  -> np(Det, N) | np(NP, PP) @cost 2 | we
VP  -> vp(saw, NP) | vp(VP, PP) @cost 1.5
PP  -> pp(with, NP)
Det -> the | ε
N   -> dog | stars`
	fourCounts = `
S    -> A(ε)
A(x) -> x | s(a, A(t(b, x, c)), d)`
	sixCounts = `
S       -> A(ε, ε)
A(x, y) -> g(x, y) | s(a, A(t(b, x, c), t(d, y, e)), f)`
	powersOfTwo = `
S    -> A(a)
A(x) -> x | A(f(x, x))`
)

func mustCompile(t *testing.T, text string) *Parser {
	t.Helper()
	p, err := Compile(nil, oracle.MustGrammar(text), "")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func show(parses []Parse) string {
	var shown []string
	for _, parse := range parses {
		shown = append(shown, fmt.Sprint(parse.Tree, " ", parse.Cost))
	}
	return strings.Join(shown, "; ")
}

// repeated returns each word so many times in turn.
func repeated(times int, words ...string) (sentence []string) {
	for _, word := range words {
		sentence = append(sentence, slices.Repeat([]string{word}, times)...)
	}
	return sentence
}

func TestTheThreeCheapestParses(t *testing.T) {
	for _, c := range []struct{ name, grammar, sentence, want string }{
		{"two attachments", english, "we saw stars with the dog",
			"s(we, vp(vp(saw, np(ε, stars)), pp(with, np(the, dog)))) 13.5; s(we, vp(saw, np(np(ε, stars), pp(with, np(the, dog))))) 14"},
		{"the smaller of equal costs", "S -> g(g(a)) @cost 1 | g(a) @cost 1", "a", "g(a) 1; g(g(a)) 1"},
		{"the earlier of equal sizes", "S -> h(a) | g(a)", "a", "h(a) 2; g(a) 2"},
		{"one tree, many derivations", "S -> f(A*, A*) | T\nT -> S\nA -> a | a @cost 0.5", "a a", "f(a, a) 2"},
		{"a cycle of no cost", "S -> g(S) @cost 0 | a", "a", "a 1; g(a) 1; g(g(a)) 1"},
		{"a cycle through ε", "S -> f(S, ε) | a", "a", "a 1; f(a, ε) 3; f(f(a, ε), ε) 5"},
		{"the empty sentence", "S -> ε | g(S)", "", "ε 1; g(ε) 2; g(g(ε)) 3"},
		{"ε is no word", "S -> ε | /.*/", "ε", ""},
		{"a node without children is a word", "S -> f(a*)", "f", "f 1"},
		{"a node with children is none", "S -> f(a*)", "f a", ""},
		{"a pattern above other nodes", "S -> /f|g/(a)", "a", "f(a) 2; g(a) 2"},
		{"a wildcard is one word", "S -> f(_, _) | g(_) @cost 0", "a b", "f(a, b) 3"},
		{"or else any tree", "S -> f(_)", "a b", "f(_(a, b)) 4; f(_(_(a, b))) 5; f(_(a, b, ε)) 5"},
		{"an endless pattern is not ε", "S -> f(/.+/, a) @cost 0 | g(a)", "a", "g(a) 2"},
		{"unless it must be", "S -> f(/.+/, a)", "a", "f(ε, a) 3"},
		{"leaf types", "S -> P{name: <string>, age?: <integer>}", "7 Ann", `P(age(7), name("Ann")) 5`},
		{"a record has its own members", "@ignore loc\nS -> P{name?: ann}", "ann", "P(name(ann)) 3"},
		{"or else others", "@ignore loc\nS -> P{name: ann}", "7 ann",
			"P(loc(7), name(ann)) 5; P(loc(_(7)), name(ann)) 6; P(loc(_(7, ε)), name(ann)) 7"},
		{"operators", "S -> f(A & !g(_*))\nA -> g(a) | h(a)", "a", "f(h(a)) 3"},
		{"a dropped argument is free", "S -> A(g(b))\nA(x) -> a | f(x)", "a", "a 1"},
		{"each copy is paid for", "S -> D(C)\nD(x) -> f(x, x)\nC -> a @cost 2 | b", "a b", "f(a, b) 4"},
		{"a list of something", "S -> List(B)\nList(x) -> ε | c(x, List(x))\nB -> a | b", "a b", "c(a, c(b, ε)) 5"},
		{"two parameters", sixCounts, "a b c d e f", "s(a, g(t(b, ε, c), t(d, ε, e)), f) 12"},
		{"endless copying", powersOfTwo, "a a a a", "f(f(a, a), f(a, a)) 7"},
		{"and its rejection", powersOfTwo, "a a a a a a", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			parses, err := mustCompile(t, c.grammar).Parse(budget.New(t.Context(), 0), strings.Fields(c.sentence), 3)
			if err != nil || show(parses) != c.want {
				t.Errorf("got  %s (%v)\nwant %s", show(parses), err, c.want)
			}
		})
	}
}

func TestAPatternGivesMoreLabelsOnceTheTreesRunOut(t *testing.T) {
	parses, err := mustCompile(t, "S -> /f+/(a)").Parse(nil, []string{"a"}, 5)
	want := "f(a) 2; ff(a) 2; fff(a) 2; ffff(a) 2; fffff(a) 2"
	if err != nil || show(parses) != want {
		t.Errorf("got %s (%v), want %s", show(parses), err, want)
	}
}

func TestAnotherStart(t *testing.T) {
	g := oracle.MustGrammar(english)
	p, err := Compile(nil, g, "PP")
	if err != nil {
		t.Fatal(err)
	}
	parses, _ := p.Parse(nil, []string{"with", "we"}, 1)
	if show(parses) != "pp(with, we) 3" {
		t.Errorf("got %s", show(parses))
	}
	if _, err := Compile(nil, g, "Q"); err == nil {
		t.Error("Q is no nonterminal")
	}
}

func TestRejections(t *testing.T) {
	for _, c := range []struct {
		grammar, sentence string
		word              int
		message           string
	}{
		{english, "we we saw the dgo", 4, `unknown word "dgo"; did you mean "dog"?`},
		{english, "we saw unicorns", 2, `unknown word "unicorns"`},
		{english, "saw we", 0, `expected "we", "the", "dog" or "stars" at the start, found "saw"`},
		{english, "we saw the with", 3, `expected "dog" or "stars" after "the", found "with"`},
		{english, "we saw stars we", 3, `expected the end of the sentence or "with" after "stars", found "we"`},
		{english, "we", 1, `expected "saw" or "with" after "we", but the sentence ends`},
		{"S -> s(D, N) | s(we, V)\nD -> the | a | ε\nN -> n((cat | dog)) | n(saw) | n(cow)\nV -> saw | ran", "ran", 0,
			`expected any N, any D or "we" at the start, found "ran"`},
		{"S -> f(a, b)", "", 0, `expected "a", but the sentence is empty`},
		{"S -> f(a, (<integer> | /b+/))", "a a", 1, `expected <integer> or /b+/ after "a", found "a"`},
		{"S -> f(a, b) | f(a, c, Endless)\nEndless -> g(Endless)", "a c", 1, `expected "b" after "a", found "c"`},
		{"S -> f(a, S)", "a", -1, "the grammar has no trees, and so no sentences"},
		{fourCounts, "a a b b c d d", 5, `expected "c" after "c", found "d"`},
		{fourCounts, "a a b b c c d", 7, `expected "d" after "d", but the sentence ends`},
		{sixCounts, "a b c d f", 4, `expected "e" after "d", found "f"`},
	} {
		got := mustCompile(t, c.grammar).Explain(nil, strings.Fields(c.sentence))
		if got.Word != c.word || got.Message != c.message {
			t.Errorf("%q: got %d, %s\nwant %d, %s", c.sentence, got.Word, got.Message, c.word, c.message)
		}
	}
}

// Steps are counted, and not time, so the bounds hold on any machine.
func TestWorkGrowsAsPromised(t *testing.T) {
	for _, c := range []struct {
		name, grammar string
		words         []string
		times, power  int
	}{
		{"left recursion", "S -> f(S, a) | a", []string{"a"}, 2000, 1},
		{"right recursion", "S -> f(a, S) | a", []string{"a"}, 2000, 1},
		{"right recursion that ends in ε", "S -> f(a, S) | ε", []string{"a"}, 2000, 1},
		{"a repetition", "S -> f(a*, b*)", []string{"a", "b"}, 1000, 1},
		{"every bracketing", "S -> f(S, S) | a", []string{"a"}, 30, 3},
		{"four counts", fourCounts, []string{"a", "b", "c", "d"}, 100, 1},
		{"every adjunction", "S -> A(a)\nA(x) -> A(A(x)) | f(a, x) | f(x, a) | g(a, A(h(a, x, a)), a)", []string{"a"}, 8, 6},
	} {
		p := mustCompile(t, c.grammar)
		steps := func(times int) int64 {
			b := budget.New(t.Context(), 0)
			parses, err := p.Parse(b, repeated(times, c.words...), 2)
			if len(parses) == 0 || err != nil {
				t.Fatalf("%s: no parse (%v)", c.name, err)
			}
			return b.Spent()
		}
		short := steps(c.times)
		long := steps(2 * c.times)
		if long > short<<c.power*11/10 {
			t.Errorf("%s: %d steps, and %d for twice the words", c.name, short, long)
		}
	}
}

func TestAnAnswerIsExactOrRefused(t *testing.T) {
	for text, sentence := range map[string]string{
		english:     "we saw the dog with the stars with the dog",
		fourCounts:  "a a b b c c d d",
		powersOfTwo: "a a a a",
		"S -> f(_)": "a b",
	} {
		answered, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
			p, err := Compile(b, oracle.MustGrammar(text), "")
			if err != nil {
				return "", err
			}
			parses, err := p.Parse(b, strings.Fields(sentence), 3)
			return show(parses), err
		})
		if err != nil || !answered {
			t.Errorf("%q: answered %v: %v", sentence, answered, err)
		}
	}
}

func TestTheTreesFoundOutlastTheBudget(t *testing.T) {
	parses, err := mustCompile(t, "S -> f(S, S) | a").Parse(budget.New(t.Context(), 50_000), repeated(15, "a"), 1_000_000)
	if _, ok := errors.AsType[*budget.Exceeded](err); !ok || len(parses) == 0 {
		t.Errorf("got %d trees and %v", len(parses), err)
	}
}

func TestATreeTooLargeToWriteIsUnknown(t *testing.T) {
	var text strings.Builder
	for i := range 80 {
		fmt.Fprintf(&text, "A%d -> f(A%d, A%[2]d)\n", i, i+1)
	}
	parses, err := mustCompile(t, text.String()+"A80 -> ε").Parse(budget.New(t.Context(), 0), nil, 1)
	if _, ok := errors.AsType[*budget.Exceeded](err); !ok || len(parses) > 0 {
		t.Errorf("got %d trees and %v", len(parses), err)
	}
}

func TestGoroutinesShareAParser(t *testing.T) {
	p := mustCompile(t, "S -> f(a, _)")
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			parses, err := p.Parse(nil, []string{"a", "b", "c"}, 1)
			if err != nil || show(parses) != "f(a, _(b, c)) 5" {
				t.Errorf("got %s (%v)", show(parses), err)
			}
		})
	}
	all.Wait()
}
