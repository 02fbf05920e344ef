package draw

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree"
)

// awkward has labels that mean something to LaTeX, forest, DOT or XML.
var awkward = []string{"PRP$", "_", "{", "}", `"`, `\N\`, "#%&amp;^~", "[x],y=z", "]", "<b>|", `\end{forest}`, "--", ",,"}

// awkwardFigure has each of those labels on a node, and once more in its note.
func awkwardFigure() Figure {
	var b tree.Builder
	for _, label := range awkward {
		b.Open(label)
	}
	b.Leaf("end")
	for range awkward {
		b.Close()
	}
	t := b.Tree()
	notes := func(n tree.Node) []string { return []string{t.Label(n)} }
	return Figure{Tree: t, Whole: true, Spine: lastChild(t), Notes: notes}
}

// run returns what a tool prints, and skips the test if there is no such tool.
func run(t *testing.T, folder, tool string, args ...string) string {
	t.Helper()
	_, err := exec.LookPath(tool)
	if err != nil {
		t.Skipf("%s is not installed", tool)
	}
	cmd := exec.CommandContext(t.Context(), tool, args...)
	cmd.Dir = folder
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", tool, err, out)
	}
	return string(out)
}

func folderWith(t *testing.T, name, text string) string {
	t.Helper()
	folder := t.TempDir()
	err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func expectEachLabelTwice(t *testing.T, text string) {
	t.Helper()
	for _, label := range awkward {
		others := slices.DeleteFunc(strings.Fields(text), func(word string) bool { return word == label })
		if count := len(strings.Fields(text)) - len(others); count != 2 {
			t.Errorf("%s stands %d times in\n%s", label, count, text)
		}
	}
}

func TestGraphvizShowsLabelsAsText(t *testing.T) {
	folder := folderWith(t, "a.dot", DOT(awkwardFigure()))
	_, text := read(t, run(t, folder, "dot", "-Tsvg", "a.dot"))
	expectEachLabelTwice(t, text)
}

func TestLaTeXShowsLabelsAsText(t *testing.T) {
	if exec.Command("kpsewhich", "forest.sty", "standalone.cls").Run() != nil {
		t.Skip("LaTeX with the packages forest and standalone is not installed")
	}
	folder := folderWith(t, "a.tex", Forest(awkwardFigure()))
	run(t, folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex")
	expectEachLabelTwice(t, run(t, folder, "pdftotext", "-layout", "a.pdf", "-"))
}

func TestWholeTreesLeaveNothingOut(t *testing.T) {
	const depth = 2000
	long := strings.Repeat("a", 100)
	f := Figure{Tree: parse(t, strings.Repeat("g(", depth)+long+strings.Repeat(")", depth)), Whole: true}
	for node, text := range map[string]string{">g<": SVG(f), "[{g}": Forest(f), `"g"`: DOT(f)} {
		if strings.Count(text, node) != depth || !strings.Contains(text, long) {
			t.Errorf("%s stands %d times, want %d and the long label", node, strings.Count(text, node), depth)
		}
	}
}
