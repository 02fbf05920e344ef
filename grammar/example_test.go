package grammar_test

import (
	"fmt"
	"log"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

func ExampleParse() {
	g, diagnostics := grammar.Parse("List -> nil | cons(Bit, List)\nBit -> 0 | 1")
	fmt.Println(len(diagnostics), "diagnostics; start:", g.Start[0])
	for _, r := range g.Rules {
		fmt.Println(r)
	}
	// Output:
	// 0 diagnostics; start: List
	// List -> nil
	// List -> cons(Bit, List)
	// Bit -> 0
	// Bit -> 1
}

// Parsing never fails: what has an error is set aside, and the error has a fix.
func ExampleParse_syntaxError() {
	text := "S -> f(A, A\nA -> a"
	g, diagnostics := grammar.Parse(text)
	fmt.Println("read:", g.Rules)
	fmt.Println(diagnostics[0].Message)
	fmt.Println(source.Apply(text, diagnostics[0].Fixes[0].Edits))
	// Output:
	// read: [A -> a]
	// the ( after f is never closed: expected )
	// S -> f(A, A)
	// A -> a
}

func ExampleCheck() {
	text := "S -> a | f(Loop)\nLoop -> g(Loop)"
	g, _ := grammar.Parse(text)
	for _, d := range grammar.Check(g, text) {
		fmt.Printf("%s: %s\n", d.Code, d.Message)
	}
	// Output:
	// unproductive: Loop derives no tree: each of its rules needs Loop again, so it lacks one that ends the recursion
}

func ExampleFormat() {
	formatted, err := grammar.Format("Expr→add( Expr,Expr )|N // sums\nN->/[0-9]+/\n", 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(formatted)
	// Output:
	// Expr -> add(Expr, Expr) | N // sums
	// N    -> /[0-9]+/
}

func ExampleTrim() {
	g, _ := grammar.Parse("S -> a | a | f(Loop)\nLoop -> g(Loop)\nUnused -> b")
	fmt.Print(grammar.Trim(g))
	// Output:
	// S -> a
}

func ExampleGrammar_Is() {
	g, _ := grammar.Parse("S -> Twice(a)\nTwice(x) -> f(x, x)")
	fmt.Println("monadic:", g.Is(grammar.Monadic))
	fmt.Println("linear:", g.Is(grammar.Linear))
	// Output:
	// monadic: true
	// linear: false
}

// A grammar can be built from terms. It is printed so that it reads back.
func ExampleGrammar_String() {
	phrase := grammar.NewTerm(grammar.Nonterminal, "NP")
	word := grammar.NewTerm(grammar.Terminal, "New York")
	g := &grammar.Grammar{
		Kind:  grammar.TreeGrammar,
		Start: []*grammar.Term{phrase},
		Rules: []*grammar.Rule{{Left: phrase, Right: grammar.NewTerm(grammar.Terminal, "NP", word)}},
	}
	fmt.Print(g)
	// Output:
	// NP -> "NP"("New York")
}

func ExampleAddAlternative() {
	text := "Color -> red | green // so far\n"
	g, _ := grammar.Parse(text)
	blue := &grammar.Rule{Left: g.Rules[0].Left, Right: grammar.NewTerm(grammar.Terminal, "blue")}
	fmt.Print(source.Apply(text, grammar.AddAlternative(g, text, blue)))
	// Output:
	// Color -> red | green | blue // so far
}

func ExampleTerm_Samples() {
	fmt.Println(grammar.NewTerm(grammar.Regexp, "NP(-[A-Z]+)?").Samples(3))
	// Output:
	// [NP NP-A NP-B]
}

// An argument that a rule drops need not derive a tree.
func ExampleProductivity() {
	g, _ := grammar.Parse("S -> First(a, b)\nFirst(x, y) -> f(x)")
	productivity := grammar.NewProductivity(nil, g)
	fmt.Println(productivity.Derives("First", true, false))
	fmt.Println(productivity.Derives("First", false, true))
	// Output:
	// true <nil>
	// false <nil>
}
