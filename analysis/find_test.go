package analysis

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/analysis/internal/search"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// folderWith returns a new folder that holds some files.
func folderWith(t *testing.T, texts map[string]string) string {
	folder := t.TempDir()
	for name, text := range texts {
		err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func usablePattern(t *testing.T, text string) *Pattern {
	t.Helper()
	p, err := NewPattern(t.Context(), text, nil)
	if err != nil || !p.Usable() {
		t.Fatalf("%s: %v, %v", text, err, p.Diagnostics)
	}
	return p
}

// placesOf returns the matches in a folder as "file:line:column label".
func placesOf(t *testing.T, folder string, p *Pattern) (places []string) {
	s := NewWorkspace(Options{}).Snapshot()
	label := func(t *tree.Tree, n tree.Node) string { return t.Label(n) }
	err := s.Find(t.Context(), s.WalkTrees(t.Context(), []string{folder}), Query{Pattern: p, Describe: label}, func(b MatchBatch) error {
		for _, m := range b.Matches {
			places = append(places, fmt.Sprintf("%s:%d:%d %s", filepath.Base(b.Path), m.Line, m.Column, m.Text))
		}
		if b.Report != nil && len(b.Report.Diagnostics) > 0 {
			t.Errorf("%s: %v", b.Path, b.Report.Diagnostics)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return places
}

func randomBrackets(rng *rand.Rand, depth int, lineEnd string) string {
	text := "(" + []string{"A", "B", "C", "木"}[rng.IntN(4)]
	for range 1 + rng.IntN(3) {
		if depth == 0 || rng.IntN(3) == 0 {
			text += " wörd"
		} else {
			text += []string{" ", lineEnd + "  "}[rng.IntN(2)] + randomBrackets(rng, depth-1, lineEnd)
		}
	}
	return text + ")"
}

func hasLabelBelow(t *tree.Tree, n tree.Node, label string) bool {
	for below := n; below < t.Next(n); below++ {
		if t.Label(below) == label {
			return true
		}
	}
	return false
}

func TestFindAgreesWithAWalkThroughEachFile(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 6))
	texts := map[string]string{}
	var names []string
	// There are more files than are searched ahead, and one is larger than a reader's window.
	for i, trees := range slices.Concat([]int{3, 2500}, slices.Repeat([]int{30}, 20)) {
		lineEnd := []string{"\n", "\r\n", "\r"}[i%3]
		var text strings.Builder
		for range trees {
			text.WriteString(randomBrackets(rng, 3, lineEnd) + lineEnd)
		}
		names = append(names, fmt.Sprintf("%02d.ptb", i))
		texts[names[i]] = text.String()
	}
	folder := folderWith(t, texts)

	for pattern, matches := range map[string]func(*tree.Tree, tree.Node) bool{
		"_":                func(*tree.Tree, tree.Node) bool { return true },
		"A(_*) & !..B(_*)": func(t *tree.Tree, n tree.Node) bool { return t.Label(n) == "A" && !hasLabelBelow(t, n, "B") },
		"木(C(_))": func(t *tree.Tree, n tree.Node) bool {
			return t.Label(n) == "木" && t.Rank(n) == 1 && t.Label(n+1) == "C" && t.Rank(n+1) == 1
		},
	} {
		var want []string
		for _, name := range names {
			lines := source.NewLines(texts[name])
			for _, e := range tree.ReadFile(texts[name], tree.Options{Path: name}).Entries {
				for n := range tree.Node(e.Tree.Len()) {
					if matches(e.Tree, n) {
						at := lines.Position(e.Offset+e.Tree.Span(n).Start, source.Characters)
						want = append(want, fmt.Sprintf("%s:%d:%d %s", name, at.Line+1, at.Column+1, e.Tree.Label(n)))
					}
				}
			}
		}
		got := placesOf(t, folder, usablePattern(t, pattern))
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: the %d matches are not the %d of a walk", pattern, len(got), len(want))
		}
	}
}

func TestFindHandsOverMatchesBeforeAStreamEnds(t *testing.T) {
	w := NewWorkspace(Options{})
	path := filepath.Join(t.TempDir(), "<stdin>")
	from := new(endless)
	defer w.OpenStream(path, from).Close()
	enough := errors.New("enough")
	query := Query{Pattern: usablePattern(t, "a"), Describe: func(*tree.Tree, tree.Node) string { return "" }}
	err := w.Snapshot().Find(t.Context(), []Target{{Path: path}}, query, func(MatchBatch) error { return enough })
	if !errors.Is(err, enough) || from.given > 4<<20 {
		t.Errorf("%v, after %d bytes", err, from.given)
	}
}

func TestThePatternOfANodeMatchesIt(t *testing.T) {
	for name, text := range map[string]string{
		"a.ptb":  `( (S (NP-SBJ (PRP$ its) (, ,) (_ _)) (a/b "x") (W ` + strings.Repeat("(X y) ", 20) + `)) (ID 1))`,
		"a.tree": `f("a b", array(g, "g"), Big)`,
		"a.json": `{"type": "Call", "z": [1, {"a": "b"}, []], "callee": {"type": "Name", "id": "f"}, "e": {}, "o": {"type": "object"}}`,
		"a.xml":  `<p class="x" b="">one <a href="y">two</a><br/></p>`,
		"a.dump": `Module(body=[Expr(value=Name(id='x', ctx=Load()))])`,
		"a.sexp": `(module (call function: (identifier)))`,
	} {
		folder := folderWith(t, map[string]string{name: text})
		e := tree.ReadFile(text, tree.Options{Path: name}).Entries[0]
		for n := range tree.Node(e.Tree.Len()) {
			pattern := search.TextFor(e.Tree, n, nil)
			want := fmt.Sprintf("%s:1:%d %s", name, e.Tree.Span(n).Start+1, e.Tree.Label(n))
			if !slices.Contains(placesOf(t, folder, usablePattern(t, pattern)), want) {
				t.Errorf("%s does not match %s", pattern, want)
			}
		}
	}
}
