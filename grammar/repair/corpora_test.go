package repair

import (
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/infer"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

var (
	whole      = flag.Bool("whole", false, "try all the real trees and many more random ones, and not a sample")
	showMisses = flag.Bool("misses", false, "log each tree whose diagnostics are not its planted mistakes")
)

// A corpus is real trees, and a grammar that accepts them.
type corpus struct {
	grammar *grammar.Grammar
	trees   []*tree.Tree
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func readTrees(text, path string) (trees []*tree.Tree) {
	for _, e := range tree.ReadFile(text, tree.Options{Path: path}).Entries {
		if e.Tree != nil {
			trees = append(trees, e.Tree)
		}
	}
	return trees
}

// readFolders returns the trees of the files with an extension, below some folders of the public data.
func readFolders(t testing.TB, extension string, folders ...string) (trees []*tree.Tree) {
	t.Helper()
	for _, folder := range folders {
		err := filepath.WalkDir(testenv.Shared(t, "data", folder), func(path string, _ fs.DirEntry, err error) error {
			if filepath.Ext(path) == extension {
				trees = append(trees, readTrees(readFile(t, path), path)...)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return trees
}

func readSchema(t testing.TB, text string) *grammar.Grammar {
	t.Helper()
	g, _, ok := foreign.Read(text, 1000)
	if !ok {
		t.Fatal("the schema is not recognized")
	}
	return g
}

// inferred returns a corpus with the grammar that is inferred from it, as read from its file.
func inferred(t testing.TB, trees []*tree.Tree) corpus {
	t.Helper()
	var samples []infer.Sample
	for _, w := range trees {
		samples = append(samples, infer.Sample{Tree: w, Notation: w.Notation()})
	}
	g, err := infer.Grammar(nil, samples)
	if err != nil {
		t.Fatal(err)
	}
	return corpus{oracle.MustGrammar(g.String()), trees}
}

func esprima(t testing.TB) corpus {
	return inferred(t, readFolders(t, ".json", "esprima/declaration", "esprima/expression", "esprima/statement"))
}

func treeSitter(t testing.TB, language string) corpus {
	folder := "tree-sitter/" + language
	schema := readFile(t, testenv.Shared(t, "data", folder, "src", "grammar.json"))
	return corpus{readSchema(t, schema), readFolders(t, ".txt", folder+"/test/corpus")}
}

func gumProductions(t testing.TB) corpus {
	g := oracle.MustGrammar(readFile(t, testenv.Shared(t, "data", "gum", "academic.tg")))
	return corpus{g, readFolders(t, ".ptb", "gum/academic")}
}

func gumInferred(t testing.TB) corpus { return inferred(t, readFolders(t, ".ptb", "gum/academic")) }

// dumpModules prints every nth module at the top of Python's standard library.
const dumpModules = `
import ast, pathlib, sys, sysconfig
for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).glob("*.py"))[::int(sys.argv[1])]:
    print(ast.dump(ast.parse(path.read_bytes())))
`

// pythonDumps returns every nth module of the standard library under Python.asdl.
func pythonDumps(t testing.TB, every int) corpus {
	t.Helper()
	schema := testenv.PythonSchema(t)
	python, err := exec.LookPath("python3.11")
	if err != nil {
		t.Skip("python3.11 is not on PATH")
	}
	dumps, err := exec.CommandContext(t.Context(), python, "-X", "utf8", "-c", dumpModules, strconv.Itoa(every)).Output()
	if err != nil {
		t.Fatal(err)
	}
	return corpus{readSchema(t, schema), readTrees(string(dumps), "")}
}

// asPlainTerms returns a corpus in term notation, under a grammar that has plain
// terminals for its records, members, lists and leaf types.
func asPlainTerms(c corpus) corpus {
	var plain func(t *grammar.Term) *grammar.Term
	plain = func(t *grammar.Term) *grammar.Term {
		out := &grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Op == grammar.Terminal}
		for _, arg := range t.Args {
			out.Args = append(out.Args, plain(arg))
		}
		return out
	}
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: c.grammar.Start}
	for _, r := range c.grammar.Rules {
		g.Rules = append(g.Rules, &grammar.Rule{Left: r.Left, Right: plain(r.Right)})
	}
	var text strings.Builder
	for _, w := range c.trees {
		text.WriteString(w.String() + "\n")
	}
	return corpus{oracle.MustGrammar(g.String()), readTrees(text.String(), "modules.tree")}
}
