package infer

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

func read(t testing.TB, in tree.Notation, texts ...string) []Sample {
	t.Helper()
	var samples []Sample
	for _, text := range texts {
		f := tree.ReadFile(text, tree.Options{Notation: in})
		if ds := f.Diagnostics(); len(ds) > 0 {
			t.Fatalf("%s: %s", text, ds[0].Message)
		}
		for _, e := range f.Entries {
			samples = append(samples, Sample{e.Tree, f.Notation})
		}
	}
	return samples
}

type inference func(*budget.Budget, []Sample) (*grammar.Grammar, error)

// infer returns the grammar as a user would get it: printed and read back. It
// must be formatted, raise no warning, and accept every sample.
func infer(t testing.TB, how inference, samples []Sample) (text string, accepts func(*tree.Tree) bool) {
	t.Helper()
	g, err := how(budget.New(context.Background(), 0), samples)
	if err != nil {
		t.Fatal(err)
	}
	text = g.String()
	g, ds := grammar.Parse(text)
	ds = append(ds, grammar.Check(g, text)...)
	if len(ds) > 0 {
		t.Fatalf("%s in\n%s", ds[0].Message, text)
	}
	if formatted, _ := grammar.Format(text, grammar.DefaultMaxNesting); formatted != text {
		t.Fatalf("not formatted:\n%s", text)
	}
	r := recognize.Compile(g)
	accepts = func(tr *tree.Tree) bool {
		ok, err := r.Match(nil, tr, "")
		if err != nil {
			t.Fatal(err)
		}
		return ok
	}
	for _, s := range samples {
		if !accepts(s.Tree) {
			t.Fatalf("%s is rejected by\n%s", s.Tree.Brief(tree.Root, 200), text)
		}
	}
	return text, accepts
}

func TestGeneralizes(t *testing.T) {
	for _, c := range []struct {
		name           string
		in             tree.Notation
		samples        []string
		accept, reject []string
	}{
		{
			name: "constants stay listed, arguments keep their places", in: tree.Term,
			samples: []string{"nil cons(true, nil) cons(false, cons(true, nil)) cons(true, cons(false, cons(false, nil)))"},
			accept:  []string{"cons(false, cons(false, cons(false, cons(true, nil))))"},
			reject:  []string{"cons(nil, nil)", "cons(true, true)", "cons(maybe, nil)", "cons(true)"},
		},
		{
			name: "roots of two types keep them apart", in: tree.Term,
			samples: []string{"true false nil cons(true, nil) cons(false, cons(true, nil)) cons(true, cons(false, nil))"},
			reject:  []string{"cons(nil, nil)", "cons(true, true)"},
		},
		{
			name: "operands share a class", in: tree.Term,
			samples: []string{`plus(num(1), var(x)) times(plus(var(total), num(20)), num(3)) neg(var(n))
				plus(times(var(rate), var(y)), neg(num(7))) times(num(5), plus(num(2), num(2)))`},
			accept: []string{"neg(times(neg(var(fresh)), num(1234)))"},
			reject: []string{"plus(num(1))", "num(x)", "neg(7)"},
		},
		{
			name: "lists repeat", in: tree.Term,
			samples: []string{"block(open, a, close) block(open, b, a, b, close) block(open, close) block(open, a, a, close)"},
			accept:  []string{"block(open, b, b, b, a, a, a, close)"},
			reject:  []string{"block(a, close)", "block(open, close, a)"},
		},
		{
			name: "XML", in: tree.XML,
			samples: []string{`<library>
				<book id="1" lang="en"><title>Flatland</title><author>Abbott</author><year>1884</year></book>
				<book id="2"><title>Principia Mathematica</title><author>Whitehead</author><author>Russell</author><lent/></book>
				<book id="3"><title>Elements</title><author>Euclid</author></book>
				</library>`},
			accept: []string{`<library><book id="9"><title>A New One</title><author>A</author><author>B</author><author>C</author></book></library>`},
			reject: []string{
				`<library><book><title>T</title><author>A</author></book></library>`,
				`<library><book id="9"><author>A</author><title>T</title></book></library>`,
				`<library><book id="9"><title>T</title><author>A</author><year>soon</year></book></library>`,
			},
		},
		{
			name: "JSON syntax trees", in: tree.JSON,
			samples: []string{
				`{"type": "Program", "body": [
					{"type": "ReturnStatement", "argument": {"type": "BinaryExpression", "operator": "+",
						"left": {"type": "Identifier", "name": "a"}, "right": {"type": "Literal", "value": 1}}},
					{"type": "ReturnStatement", "argument": null},
					{"type": "ExpressionStatement", "expression": {"type": "CallExpression", "optional": false,
						"callee": {"type": "Identifier", "name": "f"},
						"arguments": [{"type": "ThisExpression"}, {"type": "Literal", "value": "s"}, {"type": "Identifier", "name": "b"},
							{"type": "BinaryExpression", "operator": "*", "left": {"type": "Literal", "value": 2}, "right": {"type": "Identifier", "name": "c"}}]}}]}`,
			},
			accept: []string{
				`{"type": "Program", "body": []}`,
				`{"type": "Program", "body": [{"type": "ReturnStatement", "argument": {"type": "BinaryExpression", "operator": "-",
					"left": {"type": "ThisExpression"}, "right": {"type": "Identifier", "name": "new"}}}]}`,
			},
			reject: []string{
				`{"type": "Program", "body": [{"type": "Identifier", "name": "a"}]}`,
				`{"type": "Program", "body": [{"type": "ReturnStatement"}]}`,
				`{"type": "Program", "body": [{"type": "ExpressionStatement", "expression": null}]}`,
			},
		},
		{
			name: "tree-sitter", in: tree.TreeSitter,
			samples: []string{`(module (call function: (identifier) arguments: (argument_list (integer) (identifier) (integer)))
				(call function: (identifier) arguments: (argument_list)))`},
			accept: []string{`(module (call function: (identifier) arguments: (argument_list (identifier) (identifier))))`},
			reject: []string{`(module (call arguments: (argument_list)))`},
		},
		{
			name: "treebank", in: tree.Bracket,
			samples: []string{`(S (NP-SBJ-1 (DT the) (JJ old) (NN cat)) (VP (VBD saw) (NP (NN rain))) (. .))
				(S (NP-SBJ (NN snow)) (VP (VBD fell)))
				(S (NP-SBJ (DT a) (NN dog)) (VP (VBD ate) (NP (DT the) (NN bone))))`},
			accept: []string{`(S (NP-SBJ-7 (DT this) (JJ big) (JJ red) (NN bus)) (VP (VBD left)) (. !))`},
			reject: []string{`(S (VP (VBD fell)) (NP-SBJ (NN snow)))`, `(S (NP-SBJ (DT the)) (VP (VBD fell)))`},
		},
		{
			name: "kindred tags", in: tree.Bracket,
			samples: []string{`(S (NP (NN snow)) (VP (VBZ hides) (NP-OBJ (JJ old) (NNS cars))) (. .)) (S (NP (NN rain) (, ,)) (VP (VBD fell)))`},
			accept:  []string{`(S (NP (NNS cars)) (VP (VBD hid) (NP-OBJ (JJ new) (NN snow))) (, ,))`},
			reject:  []string{`(S (NP (JJ old)) (VP (VBD fell)))`, `(S (NP (, ,)) (VP (VBD fell)))`},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			text, accepts := infer(t, Grammar, read(t, c.in, c.samples...))
			t.Log("\n" + text)
			for want, texts := range map[bool][]string{true: c.accept, false: c.reject} {
				for _, s := range read(t, c.in, texts...) {
					if accepts(s.Tree) != want {
						t.Errorf("accepts(%s) = %t", s.Tree, !want)
					}
				}
			}
		})
	}
}

func TestOpenSetsOfKeys(t *testing.T) {
	var texts []string
	for i := range 30 {
		texts = append(texts, fmt.Sprintf(`{"needs": {"a%d": "1.0.x", "b%[1]d": "2.0.x"}}`, i))
	}
	text, accepts := infer(t, Grammar, read(t, tree.JSON, texts...))
	if strings.Count(text, "\n") > 8 || !accepts(read(t, tree.JSON, `{"needs": {"other": "1.0.x"}}`)[0].Tree) {
		t.Errorf("the keys should be open in\n%s", text)
	}
}

var oddLabels = []string{"a", "A", "b", "_", "x1", "", "1", "2.5", "-7", "true", "null", "array", "object",
	"@id", "name:", "NP-1", "NP", "a b", "a\nb", "/", "(", `"`, "ε", "木", "Text", "Tree"}

func randomTree(rng *rand.Rand, labels []string) *tree.Tree {
	var b tree.Builder
	var grow func(depth int)
	grow = func(depth int) {
		b.Open(labels[rng.IntN(len(labels))])
		for range rng.IntN(depth + 1) {
			grow(depth - 1)
		}
		b.Close()
	}
	grow(rng.IntN(5))
	return b.Tree()
}

func TestAcceptsAnySamples(t *testing.T) {
	notations := []tree.Notation{tree.Term, tree.Bracket, tree.JSON, tree.XML, tree.TreeSitter}
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		labels := oddLabels[rng.IntN(len(oddLabels)):]
		var samples []Sample
		for range 1 + rng.IntN(12) {
			in := notations[seed%5]
			if seed%7 == 0 {
				in = notations[rng.IntN(5)]
			}
			samples = append(samples, Sample{randomTree(rng, labels), in})
		}
		first, _ := infer(t, Grammar, samples)
		if g, _ := Grammar(nil, samples); g.String() != first {
			t.Fatalf("two runs differ:\n%s\n%s", first, g)
		}
	}
}

func TestExactAcceptsNothingElse(t *testing.T) {
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 2))
		labels := oddLabels[seed%20:][:2]
		var samples []Sample
		given := map[string]bool{}
		for range 12 {
			tr := randomTree(rng, labels)
			samples = append(samples, Sample{tr, tree.Term})
			given[tr.String()] = true
		}
		text, accepts := infer(t, Exact, samples)
		for range 100 {
			if tr := randomTree(rng, labels); accepts(tr) != given[tr.String()] {
				t.Fatalf("accepts(%s) = %t with\n%s", tr, accepts(tr), text)
			}
		}
	}
}

func TestDeepAndWideTrees(t *testing.T) {
	const n = 20_000
	deep := strings.Repeat("a(", n) + "e" + strings.Repeat(")", n)
	wide := "f(" + strings.Repeat("a(e), ", n) + "e)"
	infer(t, Exact, read(t, tree.Term, deep[2*(n-1500):2*n+1+1500])) // deeper than a rule may be nested
	for _, samples := range [][]Sample{
		read(t, tree.Term, deep, wide),
		read(t, tree.JSON, strings.Repeat("[", n)+strings.Repeat("]", n)),
		read(t, tree.JSON, strings.Repeat(`{"a": [`, n)+strings.Repeat("]}", n)),
	} {
		if text, _ := infer(t, Grammar, samples); len(text) > 300 {
			t.Errorf("the grammar has %d bytes", len(text))
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, how := range []inference{Grammar, Exact} {
		if _, err := how(nil, nil); !errors.Is(err, errNoSamples) {
			t.Errorf("without samples: %v", err)
		}
		_, err := how(budget.New(context.Background(), 10), read(t, tree.Term, "f(a, b, c)"))
		if _, ok := errors.AsType[*budget.Exceeded](err); !ok {
			t.Errorf("without budget: %v", err)
		}
	}
}
