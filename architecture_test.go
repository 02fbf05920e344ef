package treespine_test

import (
	"cmp"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/treespine/treespine"

// A layer is a row of the table of packages in docs/architecture.md.
type layer struct {
	packages, neverImports []string // a name that ends in /... also stands for those below it
}

// readLayers returns the rows of the page's first table, from the top.
func readLayers(t *testing.T) (layers []layer) {
	page, err := os.ReadFile(filepath.Join("docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "|---|---|---|")
	for line := range strings.Lines(strings.TrimSpace(table)) {
		cells := strings.Split(line, "|")
		if len(cells) != 5 {
			break
		}
		layers = append(layers, layer{namesIn(cells[1]), namesIn(cells[3])})
	}
	return layers
}

var inBackquotes = regexp.MustCompile("`([^`]+)`")

func namesIn(cell string) (names []string) {
	for _, match := range inBackquotes.FindAllStringSubmatch(cell, -1) {
		names = append(names, match[1])
	}
	return names
}

func covers(name, pkg string) bool {
	folder, isPattern := strings.CutSuffix(name, "/...")
	return pkg == folder || isPattern && strings.HasPrefix(pkg, folder+"/")
}

// rowOf returns the row that names a package most closely, or -1, and that name.
func rowOf(layers []layer, pkg string) (row int, name string) {
	row = -1
	for i, l := range layers {
		for _, candidate := range l.packages {
			if covers(candidate, pkg) && len(strings.TrimSuffix(candidate, "/...")) > len(strings.TrimSuffix(name, "/...")) {
				row = i
				name = candidate
			}
		}
	}
	return row, name
}

// readImports returns what each package of the module imports from it, apart from its tests.
func readImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", ".tools", "node_modules", "testdata"}, entry.Name()):
			return fs.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		pkg := filepath.ToSlash(filepath.Dir(path))
		own := imports[pkg]
		for _, spec := range file.Imports {
			if rest, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ok {
				own = append(own, cmp.Or(strings.TrimPrefix(rest, "/"), "."))
			}
		}
		slices.Sort(own)
		imports[pkg] = slices.Compact(own)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

func TestImportsPointDownTheTableOfPackages(t *testing.T) {
	layers := readLayers(t)
	imports := readImports(t)
	for pkg, imported := range imports {
		row, name := rowOf(layers, pkg)
		if row < 0 {
			t.Errorf("docs/architecture.md has no row for %s", pkg)
			continue
		}
		for _, other := range imported {
			otherRow, otherName := rowOf(layers, other)
			if otherRow <= row && otherName != name {
				t.Errorf("%s imports %s, which is not below it in docs/architecture.md", pkg, other)
			}
			if slices.ContainsFunc(layers[row].neverImports, func(never string) bool { return covers(never, other) }) {
				t.Errorf("%s imports %s, which docs/architecture.md says that it never does", pkg, other)
			}
		}
	}
	packages := slices.Collect(maps.Keys(imports))
	for _, l := range layers {
		for _, name := range slices.Concat(l.packages, l.neverImports) {
			if !slices.ContainsFunc(packages, func(pkg string) bool { return covers(name, pkg) }) {
				t.Errorf("docs/architecture.md names %s, which does not exist", name)
			}
		}
	}
}
