package infer

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// repeated returns a text for each word, so many times over.
func repeated(times int, format string, words ...string) (texts []string) {
	for range times {
		for _, word := range words {
			texts = append(texts, fmt.Sprintf(format, word))
		}
	}
	return texts
}

func TestWritesRecords(t *testing.T) {
	for _, c := range []struct {
		name    string
		in      tree.Notation
		samples []string
		want    string
	}{
		{
			"typed leaves and optional members", tree.JSON,
			[]string{`{"type": "A", "on": true, "n": 1, "s": "true", "l": [1.5, null]}`, `{"type": "A", "on": false, "n": 2, "l": []}`, `{"type": "A", "on": true, "n": 3, "l": []}`},
			`A -> A{on: <boolean>, n: <integer>, s?: <string>, l: [(<number> | <null>)*]}`,
		},
		{
			"recurring strings", tree.JSON, repeated(4, `{"type": "B", "operator": %q}`, "+", "in"),
			`B -> B{operator: <string "+"> | <string "in">}`,
		},
		{
			"recurring names", tree.JSON, repeated(20, `{"type": "N", "name": %[1]q, "value": %[1]q}`, "x", "y"),
			`N -> N{name: <string>, value: <string>}`,
		},
		{
			"positions", tree.JSON,
			[]string{`{"type": "Neg", "start": 0, "of": {"type": "One", "start": 1}}`},
			`@ignore start Neg -> Neg{of: One{}}`,
		},
		{
			"a tag with two uses", tree.JSON,
			[]string{`{"type": "P", "body": {"type": "Id", "name": "a"}, "token": {"type": "Id", "value": "a"}}`},
			`P -> P{body: Id, token: Id2} Id -> Id{name: <string>} Id2 -> Id{value: <string>}`,
		},
		{
			"names from keys", tree.JSON,
			[]string{`{"entries": [{"type": "A"}, {"type": "B"}, {"type": "C"}, {"type": "D"}], "at": {"row": true}}`},
			`Tree -> {entries: [Entry*], at: {row: <boolean>}} Entry -> A{} | B{} | C{} | D{}`,
		},
		{
			"a dump", tree.PythonDump,
			[]string{"Yield(value=Constant(value=None))", "Yield()", "Yield(value=Constant(value=Ellipsis))"},
			`Yield -> Yield{value?: Constant} Constant -> Constant{value: Ellipsis{} | <null>}`,
		},
		{
			"mixed content", tree.XML,
			[]string{`<p class="a">one <br/> two</p>`},
			`P -> p{"@class": <string>}((<string> | Br)*) Br -> br{}`,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			text, _ := infer(t, Grammar, read(t, c.in, c.samples...))
			if strings.Join(strings.Fields(text), " ") != c.want {
				t.Errorf("got\n%swant\n%s", text, c.want)
			}
		})
	}
}

func pick(rng *rand.Rand, words ...string) string { return words[rng.IntN(len(words))] }

// randomJSON draws from few words, with those that readers give a meaning.
func randomJSON(rng *rand.Rand, depth int) string {
	word := func() string {
		return pick(rng, `"a"`, `"AX"`, `"array"`, `"object"`, `"true"`, `"1"`, `"+"`, `""`, `"loc"`, `"op"`, `"@a"`)
	}
	var parts []string
	for range rng.IntN(depth + 1) {
		parts = append(parts, randomJSON(rng, depth-1))
	}
	switch rng.IntN(2 + 2*min(depth, 2)) {
	case 0:
		return word()
	case 1:
		return pick(rng, "1", "-2.5", "true", "null", "[]", "{}")
	case 2:
		return "[" + strings.Join(parts, ", ") + "]"
	}
	for i := range parts {
		parts[i] = word() + ": " + parts[i]
	}
	if rng.IntN(3) > 0 {
		parts = append(parts, `"type": `+word())
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

func randomXML(rng *rand.Rand, depth int) string {
	name := pick(rng, "a", "b", "c", "d", "array", "object", "name")
	element := "<" + name + pick(rng, "", "", ` id="1"`, ` kind="a" line=""`) + ">"
	for range rng.IntN(depth + 1) {
		element += pick(rng, "", "", "", "a", "12", "true") + randomXML(rng, depth-1)
	}
	return element + pick(rng, "", "", "b", "7") + "</" + name + ">"
}

func randomData(t *testing.T, rng *rand.Rand, seed, count int) (samples []Sample) {
	for range count {
		switch {
		case seed%4 == 0, seed%9 == 0 && rng.IntN(2) == 0:
			samples = append(samples, read(t, tree.XML, randomXML(rng, rng.IntN(4)))...)
		case seed%11 == 0 && rng.IntN(2) == 0:
			samples = append(samples, Sample{randomTree(rng, oddLabels), tree.Term})
		default:
			samples = append(samples, read(t, tree.JSON, randomJSON(rng, rng.IntN(5)))...)
		}
	}
	return samples
}

func TestAcceptsAnyData(t *testing.T) {
	for seed := range 400 {
		rng := oracle.Rand(seed)
		samples := randomData(t, rng, seed, 1+rng.IntN(20))
		first, _ := infer(t, Grammar, samples)
		again, _ := Grammar(nil, samples)
		if again.String() != first {
			t.Fatalf("two runs differ:\n%s\n%s", first, again)
		}
		if seed < 12 && (!checkBudgets(t, Grammar, samples) || !checkBudgets(t, Exact, samples)) {
			t.Errorf("seed %d: no budget was enough", seed)
		}
	}
}

func TestExactTellsStrings(t *testing.T) {
	for seed := 1; seed < 100; seed++ {
		rng := oracle.Rand(seed)
		samples := randomData(t, rng, seed, 15)
		text, accepts := infer(t, Exact, samples)
		for _, other := range randomData(t, rng, seed, 60) {
			isGiven := false
			for _, s := range samples {
				isGiven = isGiven || tree.Identical(s.Tree, tree.Root, other.Tree, tree.Root)
			}
			if accepts(other.Tree) != isGiven {
				t.Fatalf("accepts(%s) = %t with\n%s", other.Tree, !isGiven, text)
			}
		}
	}
}
