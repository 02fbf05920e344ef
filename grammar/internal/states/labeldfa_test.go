package states

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/oracle"
)

// checkLabel holds OpenTransient and OpenStringStart to Open and OpenString.
func checkLabel(t *testing.T, table *Table, label string) (isToldByStart bool) {
	t.Helper()
	if got, want := table.OpenTransient(label, false), table.Open(label); got != want {
		t.Fatalf("the label %q has the prefix %d, want %d", label, got, want)
	}
	if got, want := table.OpenName(label), table.Open(label); got != want {
		t.Fatalf("the name %q has the prefix %d, want %d", label, got, want)
	}
	want := table.OpenString(label)
	if got := table.OpenTransient(label, true); got != want {
		t.Fatalf("the string %q has the prefix %d, want %d", label, got, want)
	}
	for end := range label {
		got, ok := table.OpenStringStart(label[:end])
		if ok && got != want {
			t.Fatalf("%q gives the prefix %d, but %q has %d", label[:end], got, label, want)
		}
		isToldByStart = isToldByStart || ok
	}
	return isToldByStart
}

func TestLabelDFAAgreesWithTheIndex(t *testing.T) {
	terms := []string{
		`a`, `ab`, `""`, `é`, `"a b"`, `<string>`, `<string "ab">`, `<string /a.*/>`, `<number>`, `<integer>`, `_`, `/(?s).+/`, `/.+/`, `/(a|b)*a(a|b)/`,
		`/^a$/`, `/(?m)a$\n^b/`, `/a\b.*/`, `/.\B./`, `/(?i)k|É/`, `/[^a]+/`, `/\Qa/`, `{a: _, ...}`, `{ab?: a, "é": a, ...}`, `e{"@a": _, ...}()`,
	}
	pieces := []string{"a", "a", "b", "é", "è", "\n", " ", "1", "0", "-", ".", "@", "\u212a", "\xff", "\xc3"}
	told := 0
	for seed := range 300 {
		rng := oracle.Rand(seed)
		text := "S -> s"
		for range 1 + rng.IntN(5) {
			text += " | " + terms[rng.IntN(len(terms))]
		}
		t.Log(text)
		table := newTable(Compile(nil, oracle.MustGrammar(text)))
		for range 200 {
			label := ""
			for range rng.IntN(5) {
				label += pieces[rng.IntN(len(pieces))]
			}
			if checkLabel(t, table, label) {
				told++
			}
		}
	}
	if told < 10_000 {
		t.Errorf("only %d strings were told by their starts", told)
	}
}

func TestAFullLabelDFAStopsGrowing(t *testing.T) {
	// The automaton of this expression has 2^16 states.
	table := newTable(Compile(nil, oracle.MustGrammar(`S -> /[01]*1[01]{15}/`)))
	rng := oracle.Rand(1)
	for i := range 2000 {
		checkLabel(t, table, strings.Repeat(fmt.Sprintf("%b", rng.Uint32()), 1+i%3))
	}
	if got := len(table.labels.dfa.states); got != maxLabelStates {
		t.Errorf("it has %d states, want %d", got, maxLabelStates)
	}
}
