package store

import "testing"

func TestKindByContent(t *testing.T) {
	for want, texts := range map[FileKind][]string{
		GrammarFile: {"S->a", "// (x)\n@start S\nS\n  -> a", "S → a", "Ops a:0\nAutomaton A", "(* old *)\nTransitions\na -> q", "% TYPE RTG\nq\nq -> a # 0.5", "@kind walking automaton"},
		FixtureFile: {"", "f(a)", "(S (-> x))", `f("a -> b")`, "->(a, ->(b, c))", "// S -> a\na", `{"a": "x -> y"}`, "<a>x -> y</a>", "@grammar a->b.tg"},
	} {
		for _, text := range texts {
			if got := KindOf("file", text); got != want {
				t.Errorf("%q is of kind %d, want %d", text, got, want)
			}
		}
	}
}
