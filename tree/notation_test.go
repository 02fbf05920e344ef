package tree

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
)

func readProjectFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testenv.Root(t), path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEditorsListTheFixtureExtensions(t *testing.T) {
	check := func(path string, got []string) {
		if want := FixtureExtensions(); !slices.Equal(got, want) {
			t.Errorf("%s lists %v, want %v", path, got, want)
		}
	}

	const manifestPath = "editors/vscode/package.json"
	var manifest struct {
		Contributes struct {
			Languages []struct {
				ID         string
				Extensions []string
			}
		}
	}
	if err := json.Unmarshal([]byte(readProjectFile(t, manifestPath)), &manifest); err != nil {
		t.Fatal(err)
	}
	byLanguage := map[string][]string{}
	for _, language := range manifest.Contributes.Languages {
		byLanguage[language.ID] = language.Extensions
	}
	check(manifestPath, byLanguage["treefixture"])

	// In each pattern, the group holds some of the extensions.
	for path, pattern := range map[string]string{
		"editors/vscode/src/tests.ts":              `'\*\*/\*\.\{(.*),json,xml,txt,toml\}'`,
		"editors/vscode/README.md":                 `their fixtures \((.*?)\)`,
		"editors/nvim/lua/treespine/filetypes.lua": `(\w+) = 'treefixture'`,
		"editors/nvim/doc/treespine.txt":           "(?m)^treefixture +(`.*)",
		"tree/syntax/package.json":                 `"file-types": \[(.*)\]`,
	} {
		var got []string
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(readProjectFile(t, path), -1) {
			for _, name := range regexp.MustCompile(`\w+`).FindAllString(match[1], -1) {
				got = append(got, "."+name)
			}
		}
		check(path, got)
	}
}

func TestEveryNotationIsTestedAndDocumented(t *testing.T) {
	manual := readProjectFile(t, "docs/trees.md")
	for _, in := range Notations() {
		if !slices.ContainsFunc(readTests, func(test readTest) bool { return test.in == in }) {
			t.Errorf("readTests has no file in %s notation", in)
		}
		if !strings.Contains(manual, "`"+string(in)+"`") {
			t.Errorf("docs/trees.md does not name %s notation", in)
		}
		if row := in.row(); row.recognizes == nil || row.read == nil || row.punctuation == nil && row.editor == nil {
			t.Errorf("the row of %s notation lacks a function", in)
		}
	}
}

func TestNamesOfTreeFiles(t *testing.T) {
	for path, want := range map[string][2]bool{
		"a.tree": {true, false}, "x/A.PSD": {true, false}, "a.JSONL": {false, true}, "a.tree.json": {false, true}, "a.tg": {}, "tree": {},
	} {
		if got := [2]bool{IsFixtureName(path), IsDumpName(path)}; got != want {
			t.Errorf("%s as a fixture and as a dump: got %v, want %v", path, got, want)
		}
	}
}
