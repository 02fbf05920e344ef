package infer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

// esprimaFiles returns the text of each fixture, less those of JSX.
func esprimaFiles(t *testing.T) (texts []string) {
	err := filepath.WalkDir(testenv.Shared(t, "data", "esprima"), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() && entry.Name() != "JSX" {
			return err
		}
		if entry.IsDir() {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(path, ".json") {
			return nil
		}
		text, err := os.ReadFile(path)
		texts = append(texts, string(text))
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

// A jsonPlace is a member or an item of a decoded value, which can be changed.
type jsonPlace struct {
	name  string // the tag and key above it
	value any
	set   func(any)
}

// jsonPlaces lists the values below v, but for tags and what @ignore passes over.
func jsonPlaces(v any, name string) (places []jsonPlace) {
	switch v := v.(type) {
	case []any:
		for i, item := range v {
			places = append(places, jsonPlace{name + "[]", item, func(to any) { v[i] = to }})
			places = append(places, jsonPlaces(item, name+"[]")...)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			if key != "type" && key != "loc" && key != "range" {
				below := fmt.Sprint(v["type"], ".", key)
				places = append(places, jsonPlace{below, v[key], func(to any) { v[key] = to }})
				places = append(places, jsonPlaces(v[key], below)...)
			}
		}
	}
	return places
}

func decode(t *testing.T, text string) (v any) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	err := decoder.Decode(&v)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// mutant returns the tree of a decoded file with one value changed.
func mutant(t *testing.T, file any, at jsonPlace, to any) *tree.Tree {
	at.set(to)
	defer at.set(at.value)
	var text bytes.Buffer
	err := json.NewEncoder(&text).Encode(file)
	if err != nil {
		t.Fatal(err)
	}
	return read(t, tree.JSON, text.String())[0].Tree
}

// ofAnotherType draws a value of one of the five other JSON types. A string is
// spelt as what it replaces.
func ofAnotherType(rng *rand.Rand, v any) any {
	spelling := "null"
	switch v.(type) {
	case bool, json.Number:
		spelling = fmt.Sprint(v)
	case []any:
		spelling = "array"
	case map[string]any:
		spelling = "object"
	}
	others := []any{nil, true, json.Number("7"), spelling, []any{}, map[string]any{}}
	others = slices.DeleteFunc(others, func(other any) bool { return jsonType(other) == jsonType(v) })
	return others[rng.IntN(len(others))]
}

func jsonType(v any) string { return fmt.Sprintf("%T", v) }

type share struct{ part, whole int }

func (s *share) add(isPart bool) {
	s.whole++
	if isPart {
		s.part++
	}
}

func (s share) percent() float64 { return 100 * float64(s.part) / float64(s.whole) }

func (s share) String() string { return fmt.Sprintf("%.1f%% of %d", s.percent(), s.whole) }

// TestEsprima prints, with -v, the table in docs/inference.md.
func TestEsprima(t *testing.T) {
	const folds, mutantsEach = 5, 6
	texts := esprimaFiles(t)
	var docs [][]Sample
	var files []any
	occurs := map[[2]string]bool{} // a type under a tag and key
	for _, text := range texts {
		docs = append(docs, read(t, tree.JSON, text))
		files = append(files, decode(t, text))
		for _, at := range jsonPlaces(files[len(files)-1], "") {
			occurs[[2]string{at.name, jsonType(at.value)}] = true
		}
	}
	var unseen, anyType, wrongType, operators share
	rng := oracle.Rand(1)
	for fold, s := range byDocument(docs, folds) {
		_, accepts := infer(t, Grammar, s.train)
		for i := fold; i < len(files); i += folds {
			accepted := accepts(docs[i][0].Tree)
			unseen.add(accepted)
			if !accepted {
				continue
			}
			places := jsonPlaces(files[i], "")
			for range mutantsEach {
				at := places[rng.IntN(len(places))]
				to := ofAnotherType(rng, at.value)
				rejected := !accepts(mutant(t, files[i], at, to))
				anyType.add(rejected)
				if !occurs[[2]string{at.name, jsonType(to)}] {
					wrongType.add(rejected)
				}
			}
			for _, at := range places {
				if strings.HasSuffix(at.name, ".operator") {
					operators.add(!accepts(mutant(t, files[i], at, "plus")))
				}
			}
		}
	}
	t.Logf("unseen trees accepted: %v", unseen)
	t.Logf("another type rejected: %v; where no file has that type: %v", anyType, wrongType)
	t.Logf("a word for an operator rejected: %v", operators)
	if unseen.percent() < 95 || wrongType.percent() < 99 || operators.percent() < 80 {
		t.Error("the targets are 95%, 99% and 80%")
	}
}

func TestEsprimaReadsWell(t *testing.T) {
	text, _ := infer(t, Grammar, read(t, tree.JSON, esprimaFiles(t)...))
	words := strings.Join(strings.Fields(text), " ")
	for part, want := range map[string]int{
		"@ignore loc range": 1, " Expression -> ": 1, " Statement -> ": 1, " Token -> ": 1,
		"CallExpression{": 1, " Literal{": 1, "Identifier{name: <string>}": 1, "Identifier{value: <string>}": 1,
		`<string "var"> | <string "let"> | <string "const">`: 1, "loc:": 0,
	} {
		if strings.Count(words, part) != want {
			t.Errorf("want %q %d times in\n%s", part, want, text)
		}
	}
}
