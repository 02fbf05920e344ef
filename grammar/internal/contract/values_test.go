package contract

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// A jsonType is a pattern as a user writes it, with what it says of a decoded
// JSON value. It shares nothing with the grammar's terms or with trees.
type jsonType struct {
	text string
	has  func(v any) bool
	draw func() any // a value that it has
}

var scalars = []any{"", "true", "array", "1", json.Number("1"), json.Number("-2.5"), json.Number("1e3"), true, false, nil}

type typeMaker struct{ *rand.Rand }

func (m typeMaker) scalar() any { return scalars[m.IntN(len(scalars))] }

func (m typeMaker) scalarType(text string, has func(any) bool) jsonType {
	members := slices.DeleteFunc(slices.Clone(scalars), func(v any) bool { return !has(v) })
	return jsonType{text, has, func() any { return members[m.IntN(len(members))] }}
}

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

func (m typeMaker) leafType() jsonType {
	types := []jsonType{
		m.scalarType("<string>", is[string]),
		m.scalarType(`<string "true">`, func(v any) bool { return v == "true" }),
		m.scalarType("<string /[0-9]*/>", func(v any) bool { return v == "" || v == "1" }),
		m.scalarType("<number>", is[json.Number]),
		m.scalarType("<integer>", func(v any) bool { return v == json.Number("1") }),
		m.scalarType("<boolean>", is[bool]),
		m.scalarType("<null>", func(v any) bool { return v == nil }),
		m.scalarType("true", func(v any) bool { return v == true || v == "true" }),
		m.scalarType("_", func(any) bool { return true }),
	}
	return types[m.IntN(len(types))]
}

func (m typeMaker) anyType(depth int) jsonType {
	switch kind := m.IntN(5); {
	case depth == 0 || kind == 0:
		return m.leafType()
	case kind == 1:
		return m.listType(m.anyType(depth - 1))
	case kind == 2:
		options := []jsonType{m.anyType(depth - 1), m.anyType(depth - 1)}
		return jsonType{
			"(" + options[0].text + " | " + options[1].text + ")",
			func(v any) bool { return options[0].has(v) || options[1].has(v) },
			func() any { return options[m.IntN(2)].draw() },
		}
	}
	return m.recordType(depth)
}

func (m typeMaker) listType(item jsonType) jsonType {
	has := func(v any) bool {
		items, ok := v.([]any)
		return ok && !slices.ContainsFunc(items, func(v any) bool { return !item.has(v) })
	}
	return jsonType{"[" + item.text + "*]", has, func() any { return []any{item.draw(), item.draw()}[:m.IntN(3)] }}
}

var jsonKeys = []string{"a", "ab", "b", "é", "Z", "", "loc"}

func (m typeMaker) recordType(depth int) jsonType {
	tag := []string{"", "Call"}[m.IntN(2)]
	open := m.IntN(3) == 0
	types := map[string]jsonType{}
	optional := map[string]bool{}
	var keys, parts []string
	for _, i := range m.Perm(len(jsonKeys))[:m.IntN(4)] {
		key := jsonKeys[i]
		keys = append(keys, key)
		types[key] = m.anyType(depth - 1)
		optional[key] = m.IntN(2) == 0
		parts = append(parts, fmt.Sprintf("%q%s: %s", key, map[bool]string{true: "?"}[optional[key]], types[key].text))
	}
	if open {
		parts = append(parts, "...")
	}
	has := func(v any) bool {
		object, ok := v.(map[string]any)
		if own, _ := object["type"].(string); !ok || own != tag {
			return false
		}
		for key, value := range object {
			t, named := types[key]
			if named && !t.has(value) || !named && !open && key != "loc" && key != "type" {
				return false
			}
		}
		return !slices.ContainsFunc(keys, func(key string) bool {
			_, present := object[key]
			return !present && !optional[key]
		})
	}
	draw := func() any {
		object := map[string]any{}
		if tag != "" {
			object["type"] = tag
		}
		for _, key := range keys {
			if !optional[key] || m.IntN(2) == 0 {
				object[key] = types[key].draw()
			}
		}
		return object
	}
	return jsonType{tag + "{" + strings.Join(parts, ", ") + "}", has, draw}
}

// disturb returns v with some of its parts replaced, added or removed.
func (m typeMaker) disturb(v any) any {
	if m.IntN(8) == 0 {
		return []any{m.scalar(), []any{}, map[string]any{}}[m.IntN(3)]
	}
	switch v := v.(type) {
	case []any:
		for i := range v {
			v[i] = m.disturb(v[i])
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			if key != "type" {
				v[key] = m.disturb(v[key])
			}
		}
		if key := jsonKeys[m.IntN(len(jsonKeys))]; m.IntN(2) == 0 {
			v[key] = m.scalar()
		} else {
			delete(v, key)
		}
	}
	return v
}

func readJSON(t *testing.T, v any) *tree.Tree {
	t.Helper()
	text, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return tree.ReadFile(string(text), tree.Options{Path: "value.json"}).Entries[0].Tree
}

func TestTypesAgainstJSONValues(t *testing.T) {
	counts := map[bool]int{}
	for seed := range 200 {
		m := typeMaker{oracle.Rand(seed)}
		want := m.recordType(3)
		text := "@ignore loc\nS -> " + want.text
		g := oracle.MustGrammar(text)
		least, err := algebra.Minimize(nil, g)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		recognizers := []*recognize.Recognizer{recognize.Compile(g), recognize.Compile(oracle.MustGrammar(least.String()))}
		for i := range 30 {
			v := want.draw()
			if i > 3 {
				v = m.disturb(v)
			}
			counts[want.has(v)]++
			value := readJSON(t, v)
			for _, r := range recognizers {
				if got, err := r.Match(nil, value, ""); err != nil || got != want.has(v) {
					t.Fatalf("%s\nor\n%s\nsays %v of %s: %v", text, least, got, value, err)
				}
			}
		}
	}
	if min(counts[true], counts[false]) < 1500 {
		t.Errorf("verdicts: %v", counts)
	}
}

// optionalMembers returns a grammar with a record of so many optional members, and a tree with all.
func optionalMembers(t *testing.T, n int, ending string) (*grammar.Grammar, *tree.Tree) {
	var members []string
	object := map[string]any{}
	for i := range n {
		members = append(members, fmt.Sprintf("k%d?: <string>", i))
		object[fmt.Sprint("k", i)] = "v"
	}
	return oracle.MustGrammar("S -> {" + strings.Join(members, ", ") + ending), readJSON(t, object)
}

func TestFortyOptionalMembers(t *testing.T) {
	for _, ending := range []string{"}", ", ...}"} {
		g, full := optionalMembers(t, 40, ending)
		terms := len(slices.Collect(g.Rules[0].Right.All()))
		if terms > 6*41 {
			t.Errorf("the record has %d terms", terms)
		}
		if ok, err := recognize.Compile(g).Match(budget.New(context.Background(), 40*40), full, ""); !ok {
			t.Errorf("the full record is not accepted: %v", err)
		}
		least, err := algebra.Minimize(budget.New(context.Background(), 10_000_000), g)
		if err != nil || least.String() != g.String() {
			t.Errorf("the minimal grammar is %v: %v", least, err)
		}
		for _, err := range generate.Random(budget.New(context.Background(), 1_000_000), g, "", 1, 81) {
			if err != nil {
				t.Error(err)
			}
			break
		}
	}
}
