package recognize_test

import (
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func wantError(t *testing.T, what string, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("%s: got %v, want an error with %q", what, err, part)
	}
}

func TestMachineOrNilIsAnError(t *testing.T) {
	a := oracle.MustTree("a")
	machine := oracle.MustGrammar("@kind bottom-up automaton\n@final q\na -> q")
	for want, g := range map[string]*grammar.Grammar{"bottom-up automaton is not a tree grammar": machine, "nil": nil} {
		r := recognize.Compile(g)
		_, err := r.Match(nil, a, "")
		wantError(t, "Match", err, want)
		_, err = r.Analyze(nil, a)
		wantError(t, "Analyze", err, want)
		_, err = recognize.CKY(nil, g)
		wantError(t, "CKY", err, want)
		if r.Sieve(nil, "") != nil || !strings.Contains(r.Describe(), want) {
			t.Errorf("got a sieve, or the description %q", r.Describe())
		}
	}
}

func TestUnknownStartOrNilTreeIsAnError(t *testing.T) {
	a := oracle.MustTree("a")
	for _, rules := range []string{"S -> f(S) | a", "S -> A(a)\nA(x) -> x", "S -> A(a)\nA(x) -> x | f(x, x)"} {
		r := recognize.Compile(oracle.MustGrammar(rules))
		chart := analyze(t, r, a)
		for _, start := range []string{"Nope", "A", "a"} {
			want := "no nonterminal " + start
			_, err := r.Match(nil, a, start)
			wantError(t, "Match", err, want)
			_, err = chart.Derive(nil, start, tree.None)
			wantError(t, "Derive", err, want)
			if chart.Accepts(start) || r.Sieve(nil, start) != nil || !strings.Contains(chart.Rejection(start).Message, want) {
				t.Errorf("%s is taken for a start of %s", start, rules)
			}
		}
		if ok, err := r.Match(nil, a, "S"); !ok || err != nil {
			t.Errorf("from S: got %t, %v", ok, err)
		}
		_, err := r.Match(nil, nil, "")
		wantError(t, "Match", err, "tree is nil")
		_, err = chart.Update(nil, nil, tree.Splice{})
		wantError(t, "Update", err, "tree is nil")
		if _, err := chart.Abridge(nil, tree.Cursor{}); err == nil {
			t.Error("Abridge takes a cursor without a tree")
		}
	}
}

func TestCKYChecksItsArguments(t *testing.T) {
	a := oracle.MustTree("a")
	c := newCKY(t, oracle.MustGrammar("S -> f(S) | a\nLoop -> f(Loop)"))
	_, err := c.Match(nil, a, "Nope")
	wantError(t, "Match", err, "no nonterminal Nope")
	_, err = c.Match(nil, nil, "")
	wantError(t, "Match", err, "tree is nil")
	_, err = c.MatchMarked(nil, a, []bool{false}, "Nope")
	wantError(t, "MatchMarked", err, "no nonterminal Nope")
	_, err = c.MatchMarked(nil, a, nil, "")
	wantError(t, "MatchMarked", err, "list of marks")
	if ok, err := c.Match(nil, a, "Loop"); ok || err != nil {
		t.Errorf("a start that derives nothing gives %t, %v", ok, err)
	}
}
