package foreign_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// schemaFindings returns a line for each diagnostic: the text it points at, and its message.
func schemaFindings(t *testing.T, text string) (*grammar.Grammar, string) {
	t.Helper()
	g, ds, ok := foreign.Read(text, 0)
	if !ok || !foreign.IsSchema(text) {
		t.Fatalf("this is not taken for a schema:\n%s", text)
	}
	var lines []string
	for _, d := range append(ds, grammar.Check(g, text)...) {
		lines = append(lines, fmt.Sprintf("%s %s: %s", d.Code, text[d.Span.Start:d.Span.End], d.Message))
	}
	return g, strings.Join(lines, "\n")
}

// loadSchema returns the verdicts of a schema, which must have no diagnostic.
// Each is checked against the grammar file that the schema is printed as.
func loadSchema(t *testing.T, text string) (accepts func(*tree.Tree) bool) {
	t.Helper()
	g, findings := schemaFindings(t, text)
	if findings != "" {
		t.Fatal(findings)
	}
	for _, r := range g.Rules {
		if r.Written() == nil || r.Span.End > len(text) || r.Left.NameSpan == (source.Span{}) {
			t.Fatalf("%s has no place in the schema", r)
		}
	}
	printed := g.String()
	converted, ds := grammar.Parse(printed)
	ds = append(ds, grammar.Check(converted, printed)...)
	if len(ds) > 0 {
		t.Fatalf("%s in\n%s", ds[0].Message, printed)
	}
	inPlace := recognize.Compile(g)
	fromFile := recognize.Compile(converted)
	return func(tr *tree.Tree) bool {
		t.Helper()
		verdict, err := inPlace.Match(nil, tr, "")
		if err != nil {
			t.Fatal(err)
		}
		again, err := fromFile.Match(nil, tr, "")
		if err != nil || again != verdict {
			t.Fatalf("%s: the schema says %t, and its conversion %t, %v", tr.Brief(tree.Root, 200), verdict, again, err)
		}
		return verdict
	}
}

func readTrees(t *testing.T, text string, in tree.Notation) (trees []*tree.Tree) {
	t.Helper()
	f := tree.ReadFile(text, tree.Options{Notation: in})
	for _, d := range f.Diagnostics() {
		t.Fatalf("%s in %s", d.Message, source.Clip(text, 200))
	}
	for _, e := range f.Entries {
		trees = append(trees, e.Tree)
	}
	return trees
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// checkVerdicts takes a text for each tree.
func checkVerdicts(t *testing.T, schema string, in tree.Notation, accept, reject []string) {
	t.Helper()
	accepts := loadSchema(t, schema)
	for want, texts := range map[bool][]string{true: accept, false: reject} {
		for _, text := range texts {
			if accepts(readTrees(t, text, in)[0]) != want {
				t.Errorf("accepts(%s) = %t", text, !want)
			}
		}
	}
}

func TestOtherFilesAreNoSchemas(t *testing.T) {
	for _, text := range []string{
		"", "module", "module -> a", "module\nmodule -> f(a)", "module M", "module version",
		`{"type": "Program", "body": []}`,
		`{"rules": {"semi": "off"}}`,
		`{"type": "SEQ", "of": {"rules": {}}, "name": "rules"}`,
		`[{"type": "SYMBOL", "rules": {}}]`,
	} {
		if foreign.IsSchema(text) {
			t.Errorf("%s is taken for a schema", text)
		}
	}
}

// A schema that is being typed has every kind of error.
func TestSchemasWithPartsMissing(t *testing.T) {
	sitter := sitterText(`, "extras": [{"type": "SYMBOL", "name": "c"}], "inline": ["_p"]`,
		namedRule{"root", inField("f", symbol("_p"))}, namedRule{"_p", repeat(alias(symbol("a"), "z", true))})
	for _, whole := range []string{sitter, calculator} {
		for i := range len(whole) {
			for _, text := range []string{whole[:i], whole[:i] + whole[i+1:], whole[:i] + whole[min(i+9, len(whole)):]} {
				if foreign.IsSchema(text) {
					g, findings := schemaFindings(t, text)
					if findings == "" && len(g.Rules) == 0 {
						t.Fatalf("neither rules nor errors for\n%s", text)
					}
				}
			}
		}
	}
}
