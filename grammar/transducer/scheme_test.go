package transducer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/sentence"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

const schemeHeader = "@kind translation scheme\n"

// A schemeSymbol is a word, or else a translation of the nonterminal at a place in the input.
type schemeSymbol struct {
	word        string
	place, part int
}

// A schemeRule is a rule of a random scheme. Its nonterminals are S and A.
type schemeRule struct {
	left         string
	input        []string
	translations [][]schemeSymbol
	cost         float64
}

func isNonterminal(name string) bool { return name == "S" || name == "A" }

// scheme returns the rules of a random scheme. None reads nonterminals alone but for S -> A, so
// that a sentence has finitely many parses.
func (r generator) scheme(isGeneralized bool) (rules []schemeRule) {
	widths := map[string]int{"S": 1, "A": 1}
	if isGeneralized {
		widths = map[string]int{"S": 1 + r.IntN(2), "A": 1 + r.IntN(2)}
	}
	for i := range 5 + r.IntN(3) {
		rule := schemeRule{left: []string{"S", "A"}[i%2], cost: float64(r.IntN(5)) / 2}
		for range min(i/2, r.IntN(3)) {
			rule.input = append(rule.input, pick(r, "S", "A"))
		}
		isUnit := rule.left == "S" && !slices.Contains(rule.input, "S")
		if !isUnit || r.IntN(2) == 0 {
			rule.input = slices.Insert(rule.input, r.IntN(len(rule.input)+1), pick(r, "a", "b"))
		}
		for range widths[rule.left] {
			rule.translations = append(rule.translations, r.translation(rule.input, widths, isGeneralized))
		}
		rules = append(rules, rule)
	}
	return rules
}

func (r generator) translation(input []string, widths map[string]int, isGeneralized bool) (symbols []schemeSymbol) {
	for place, name := range input {
		copies := 1
		if isGeneralized {
			copies = pick(r, 0, 1, 1, 2)
		}
		for range copies {
			if isNonterminal(name) {
				symbols = append(symbols, schemeSymbol{place: place, part: r.IntN(widths[name])})
			}
		}
	}
	for range r.IntN(3) {
		symbols = append(symbols, schemeSymbol{word: pick(r, "u", "v")})
	}
	r.Shuffle(len(symbols), func(i, j int) { symbols[i], symbols[j] = symbols[j], symbols[i] })
	return symbols
}

func schemeText(rules []schemeRule) string {
	text := schemeHeader
	for _, rule := range rules {
		parts := [][]string{nil}
		for place, name := range rule.input {
			if isNonterminal(name) {
				name += fmt.Sprint(place + 1)
			}
			parts[0] = append(parts[0], name)
		}
		for _, symbols := range rule.translations {
			var part []string
			for _, s := range symbols {
				if s.word == "" {
					s.word = fmt.Sprint(parts[0][s.place], ".", s.part+1)
				}
				part = append(part, s.word)
			}
			parts = append(parts, part)
		}
		var spelt []string
		for _, part := range parts {
			spelt = append(spelt, strings.Join(append(part, "ε")[:max(len(part), 1)], " "))
		}
		text += fmt.Sprintf("%s -> (%s) @cost %g\n", rule.left, strings.Join(spelt, ", "), rule.cost)
	}
	return text
}

// A derived is what one derivation of a scheme gives.
type derived struct {
	words        []string
	translations [][]string
	cost         float64
}

// derive returns all the derivations from a nonterminal that read at most so many words.
func derive(rules []schemeRule, name string, most int) (all []derived) {
	if !isNonterminal(name) {
		return []derived{{words: []string{name}}}
	}
	for _, rule := range rules {
		room := most - len(slices.DeleteFunc(slices.Clone(rule.input), isNonterminal))
		if rule.left != name || room < 0 {
			continue
		}
		rows := [][]derived{nil}
		for _, child := range rule.input {
			var longer [][]derived
			for _, d := range derive(rules, child, room) {
				for _, row := range rows {
					longer = append(longer, append(slices.Clone(row), d))
				}
			}
			rows = longer
		}
		for _, row := range rows {
			if d := rule.combine(row); len(d.words) <= most {
				all = append(all, d)
			}
		}
	}
	return all
}

func (rule schemeRule) combine(children []derived) derived {
	d := derived{cost: rule.cost}
	for _, child := range children {
		d.words = append(d.words, child.words...)
		d.cost += child.cost
	}
	for _, symbols := range rule.translations {
		var words []string
		for _, s := range symbols {
			if s.word != "" {
				words = append(words, s.word)
			} else {
				words = append(words, children[s.place].translations[s.part]...)
			}
		}
		d.translations = append(d.translations, words)
	}
	return d
}

const longestSentence = 3

// eachScheme runs a test on random schemes, with the translations of each short sentence by the definition.
func eachScheme(t *testing.T, isGeneralized bool, test func(t *testing.T, m *Transducer, want map[string]costed)) {
	sentences := 0
	for seed := range 60 {
		rules := generator{oracle.Rand(seed)}.scheme(isGeneralized)
		want := map[string]costed{}
		for _, d := range derive(rules, "S", longestSentence) {
			input := strings.Join(d.words, " ")
			if want[input] == nil {
				want[input] = costed{}
			}
			want[input].lower(strings.Join(d.translations[0], " "), d.cost)
		}
		sentences += len(want)
		func() {
			defer func() {
				if t.Failed() {
					t.Logf("seed %d:\n%s", seed, schemeText(rules))
				}
			}()
			test(t, mustLoad(t, schemeText(rules)), want)
		}()
	}
	if sentences < 200 {
		t.Errorf("only %d sentences", sentences)
	}
}

var shortSentences = strings.Split(",a,b,a a,a b,b a,b b,a a a,a a b,a b a,a b b,b a a,b a b,b b a,b b b", ",")

func TestTranslationsAreThoseOfTheDefinition(t *testing.T) {
	for _, isGeneralized := range []bool{false, true} {
		eachScheme(t, isGeneralized, func(t *testing.T, m *Transducer, want map[string]costed) {
			chain := NewChain(nil, ChainOptions{}, m)
			for _, input := range shortSentences {
				got, _ := listCosts(t, len(want[input])+1, Output.Yield, chain.OfWords(defaultBudget(), strings.Fields(input)))
				if !maps.Equal(got, want[input]) {
					t.Fatalf("%q gives %v, want %v", input, got, want[input])
				}
				for _, output := range []string{"", "u", "u v", "v u", "v v u", "u v u v"} {
					_, holds := got[output]
					c, err := m.CompareSentence(defaultBudget(), strings.Fields(input), strings.Fields(output))
					if err != nil || c.Holds != holds || c.Accepted && !holds && c.Unique != (len(got) == 1) {
						t.Fatalf("%q => %q: %+v, %v; its translations are %v", input, output, c, err, got)
					}
				}
			}
		})
	}
}

func TestASchemeRunsBackward(t *testing.T) {
	eachScheme(t, false, func(t *testing.T, m *Transducer, want map[string]costed) {
		forward := NewChain(nil, ChainOptions{}, m)
		backward := NewChain(nil, ChainOptions{Backward: true}, m)
		for _, output := range []string{"", "u", "v", "u v", "v u", "v v u"} {
			listed, isAll := listCosts(t, 6, Output.Yield, backward.OfWords(defaultBudget(), strings.Fields(output)))
			dearest := 0.0
			for input, cost := range listed {
				outputs, hasAll := listCosts(t, 200, Output.Yield, forward.OfWords(defaultBudget(), strings.Fields(input)))
				if least, gives := outputs[output]; hasAll && (!gives || least != cost) {
					t.Fatalf("%q is listed for %q at %g, and gives %v", input, output, cost, outputs)
				}
				dearest = max(dearest, cost)
			}
			for input, outputs := range want {
				cost, gives := outputs[output]
				if _, isListed := listed[input]; gives && !isListed && (isAll || cost < dearest) {
					t.Fatalf("%q gives %q at %g, and is not among %v", input, output, cost, listed)
				}
			}
		}
	})
}

// The conversions are held to the scheme on parse trees, and its parse trees to its sentences.
func TestConversionsOfSchemes(t *testing.T) {
	for _, isGeneralized := range []bool{false, true} {
		telling := map[grammar.Kind]int{}
		eachScheme(t, isGeneralized, func(t *testing.T, m *Transducer, want map[string]costed) {
			core, _ := m.Core(nil)
			parser, err := sentence.Compile(nil, core, "")
			if err != nil {
				t.Fatal(err)
			}
			var trees []*tree.Tree
			for _, input := range shortSentences {
				parses, _ := parser.Parse(defaultBudget(), strings.Fields(input), 1000)
				got := costed{}
				for i, parse := range parses {
					outputs, _ := listCosts(t, 1000, Output.Yield, Apply(defaultBudget(), parse.Tree, m))
					for output, cost := range outputs {
						got.lower(output, cost)
					}
					if parse.Cost != slices.Min(slices.Collect(maps.Values(outputs))) {
						t.Fatalf("%s costs %g, and gives %v", parse.Tree, parse.Cost, outputs)
					}
					if i == 0 {
						trees = append(trees, parse.Tree)
					}
				}
				if !maps.Equal(got, want[input]) {
					t.Fatalf("the parses of %q give %v, want %v", input, got, want[input])
				}
			}
			for kind, n := range checkConversions(t, m, trees) {
				telling[kind] += n
			}
			for _, c := range conversions {
				_, err := c.convert(m, nil)
				if err != nil && (!isGeneralized || c.to == grammar.BottomUpTransducer) {
					t.Fatalf("to a %s: %v", c.to, err)
				}
			}
		})
		if telling[grammar.TopDownTransducer] < 50 || telling[grammar.BottomUpTransducer] < 50 || telling[grammar.WalkingTransducer] < 3 {
			t.Errorf("too few telling checks: %v", telling)
		}
	}
}

func TestACopiedChoiceHasNoTopDownTransducer(t *testing.T) {
	m := mustLoad(t, schemeHeader+"S -> (toss C, C C)\nC -> (coin, heads) | (coin, tails)")
	_, err := m.TopDown(nil)
	o, ok := errors.AsType[*Obstacle](err)
	if !ok || o.Rule != m.grammar.Rules[0] || o.Other != m.grammar.Rules[2] {
		t.Errorf("got %v", err)
	}
}

func translations(t *testing.T, scheme, input string) []string {
	t.Helper()
	chain := NewChain(nil, ChainOptions{}, mustLoad(t, schemeHeader+scheme))
	found, _ := listCosts(t, 3, Output.Yield, chain.OfWords(defaultBudget(), strings.Fields(input)))
	return slices.Sorted(maps.Keys(found))
}

func TestTranslations(t *testing.T) {
	manyOperands := "a" + strings.Repeat(" + a", 40)
	for _, test := range []struct{ scheme, input, want string }{
		{`E -> (E "-" E, E E "-") | (a, a) | (b, b)`, "a - b", "a b -"},
		{`E -> (E₁ "-" E_2 E', E' E_2 E₁) | (a, a) | (b, b) | (c, c)`, "a - b c", "c b a"},
		{"E -> (E1 x, E1 y)\nE1 -> (a, b)", "a x", "b y"},
		{`E -> (E "E", E "E1") | (ε, ε)`, "E E", "E1 E1"},
		{`S -> (S, S) | (S, S x) | (a, a)`, "a", "a|a x|a x x"},
		{`E -> (E "+" E, E "+" E) | (a, a)`, manyOperands, manyOperands},
	} {
		if got := strings.Join(translations(t, test.scheme, test.input), "|"); got != test.want {
			t.Errorf("%s gives %q for %q, want %q", test.scheme, got, test.input, test.want)
		}
	}
}

func TestALongSentence(t *testing.T) {
	const operands = 20_000
	got := translations(t, `E -> (E "+" T, E T "+") | (T, T)`+"\nT -> (a, a)", "a"+strings.Repeat(" + a", operands))
	if len(got) != 1 || got[0] != "a"+strings.Repeat(" a +", operands) {
		t.Errorf("got %d translations", len(got))
	}
}

func TestLoadSurvivesAHalfTypedScheme(t *testing.T) {
	text := schemeHeader + "@start E\n" + `E -> (E1 "+" T, E1.2 T "+", ε) @cost 1 | (T, T, T)` + "\nT -> (a, a)\n"
	loaded := 0
	for end := range len(text) {
		for _, damaged := range []string{text[:end], text[:end] + text[end+1:]} {
			g, _ := grammar.Parse(damaged)
			m, diagnostics := Load(g, damaged)
			for _, d := range diagnostics {
				if d.Span.Start > d.Span.End || d.Span.End > len(damaged) {
					t.Fatalf("%v in\n%s", d, damaged)
				}
			}
			if m != nil && m.Describe().Class != "" {
				loaded++
			}
		}
	}
	if loaded == 0 {
		t.Error("no damaged scheme was loaded")
	}
}
