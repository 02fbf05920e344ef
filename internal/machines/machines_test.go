package machines

import (
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree/source"
)

func TestBothHalvesListTheSameKinds(t *testing.T) {
	var listed []grammar.Kind
	for _, r := range table {
		listed = append(listed, r.kind)
		traits := kinds.Of(r.kind)
		if (r.load == nil) != (traits.Family == kinds.Grammar) {
			t.Errorf("a %s has a loader: %t", r.kind, r.load != nil)
		}
		for _, name := range traits.Directives {
			if _, ok := kinds.DirectiveNamed(name); !ok {
				t.Errorf("a %s takes the unknown @%s", r.kind, name)
			}
		}
	}
	if !slices.Equal(listed, grammar.Kinds()) {
		t.Errorf("got %q, want %q", listed, grammar.Kinds())
	}
}

func load(t *testing.T, text string) Language {
	t.Helper()
	g := oracle.MustGrammar(text)
	m, diagnostics := Load(g, text)
	if source.HasErrors(diagnostics) {
		t.Fatalf("%v in\n%s", diagnostics, text)
	}
	return Language{g, m}
}

func named(name string) Conversion {
	all := Conversions()
	return all[slices.IndexFunc(all, func(c Conversion) bool { return c.Name == name })]
}

func TestEveryOfferGivesTheKindOfItsRow(t *testing.T) {
	made := map[string]bool{}
	languages := []Language{load(t, "S -> f(S, S) | f(S, a) | a"), load(t, "S -> A(e)\nA(x) -> a(A(b(x))) | x")}
	for i := 0; i < len(languages); i++ {
		for _, offer := range Offers(languages[i]) {
			text, err := named(offer.Name).Convert(nil, languages[i], offer.Deterministic)
			if err != nil {
				t.Fatalf("%s: %v for\n%s", offer.Title, err, languages[i].Grammar)
			}
			result := load(t, text)
			isListed := slices.ContainsFunc(rowOf(result.Grammar.Kind).conversions, func(c Conversion) bool {
				return c.Name == offer.Name
			})
			if !isListed || offer.Deterministic && !result.is(grammar.Deterministic) {
				t.Errorf("%s comes out as\n%s", offer.Title, text)
			}
			if !made[offer.Name] {
				made[offer.Name] = true
				languages = append(languages, result)
			}
		}
	}
	if len(made) != len(Conversions()) {
		t.Errorf("only %v were offered", made)
	}
}

func TestTransducersStayTransducers(t *testing.T) {
	l := load(t, "@kind top-down transducer\n@start q\nq(g(x1)) -> h(q(x1))\nq(a) -> b")
	for name, want := range map[string]grammar.Kind{
		"bottom-up": grammar.BottomUpTransducer,
		"top-down":  grammar.TopDownTransducer,
		"grammar":   grammar.TreeGrammar,
	} {
		text, err := named(name).Convert(nil, l, false)
		if err != nil || load(t, text).Grammar.Kind != want {
			t.Errorf("%s gives %q, %v", name, text, err)
		}
	}
	if _, err := named("graded").Convert(nil, l, false); err == nil {
		t.Error("a transducer became an automaton")
	}
}

func TestRemedy(t *testing.T) {
	if to, ok := Remedy(grammar.PushdownAutomaton, source.NotRealTime); !ok || to != automaton.RealTime {
		t.Errorf("got %q, %t", to, ok)
	}
	if to, ok := Remedy(grammar.TopDownAutomaton, source.NotDeterministic); ok {
		t.Errorf("got %q, but not every top-down automaton can be made deterministic", to)
	}
}
