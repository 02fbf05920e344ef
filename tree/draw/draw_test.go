package draw

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree"
)

func parse(t *testing.T, term string) *tree.Tree {
	t.Helper()
	parsed, err := tree.Parse(term)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

// lastChild makes every spine go on in the last child.
func lastChild(t *tree.Tree) func(tree.Node) tree.Node {
	return func(n tree.Node) tree.Node {
		last := tree.None
		for last = range t.Children(n) {
		}
		return last
	}
}

// read returns the classes of each node in a drawing, and all its text.
func read(t *testing.T, svg string) (classes map[int]string, text string) {
	t.Helper()
	classes = map[int]string{}
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return classes, text
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			text += string(token)
		case xml.StartElement:
			attributes := map[string]string{}
			for _, a := range token.Attr {
				attributes[a.Name.Local] = a.Value
			}
			if attributes["style"] != "" || token.Name.Local == "script" {
				t.Errorf("a strict content policy would refuse %v", token)
			}
			if n, err := strconv.Atoi(attributes["data-node"]); err == nil && strings.HasPrefix(attributes["class"], "node") {
				classes[n] = attributes["class"]
			}
		}
	}
}

func TestSpinesAndMarks(t *testing.T) {
	parsed := parse(t, "f(g(a), h(b, c))")
	classes, _ := read(t, SVG(Figure{Tree: parsed, Spine: lastChild(parsed), Blamed: []tree.Node{4}, Highlighted: []tree.Node{1}, Dim: func(n tree.Node) bool { return n == 5 }}))
	for n, want := range []string{"node spine spine-1", "node spine spine-2 highlighted", "node spine spine-2", "node spine spine-1", "node blamed", "node spine spine-1 dim"} {
		if classes[n] != want {
			t.Errorf("node %d has the classes %q, want %q", n, classes[n], want)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	const markup = `</text><script>&"`
	parsed := parse(t, "f("+strconv.Quote(markup)+`, "\u0000")`)
	_, text := read(t, SVG(Figure{Tree: parsed, Caption: markup, Tooltip: func(tree.Node) string { return markup }}))
	if got := strings.Count(text, markup); got != 5 {
		t.Errorf("the markup stands %d times as text, want 5", got)
	}
}

func TestLargeTreesAreShownAroundTheFocus(t *testing.T) {
	const n = 100_000
	for _, term := range []string{strings.Repeat("g(", n) + "a" + strings.Repeat(")", n), "f(" + strings.Repeat("a ", n) + ")"} {
		parsed := parse(t, term)
		f := Figure{Tree: parsed, Spine: lastChild(parsed), Focus: n / 2, Blamed: []tree.Node{n}}
		classes, _ := read(t, SVG(f))
		if len(classes) > partSize || classes[0] == "" || classes[n/2] == "" || !strings.Contains(classes[n], "blamed") {
			t.Errorf("shown: %v", classes)
		}
		count := len(classes)
		for _, b := range f.boxes() {
			if b.node == tree.None {
				hidden, _ := strconv.Atoi(strings.Trim(b.label, "⋮+ more"))
				count += hidden
			}
		}
		if count != parsed.Len() {
			t.Errorf("nodes and gaps add up to %d of %d nodes", count, parsed.Len())
		}
	}
}

func TestBoxesNeitherOverlapNorCross(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		terms := []string{"a"}
		for range rng.IntN(9) {
			pick := func() string { return terms[rng.IntN(len(terms))] }
			terms = append(terms, strings.Repeat("木", 1+rng.IntN(9))+"("+pick()+" "+pick()+" "+pick()+")")
		}
		boxes := Figure{Tree: parse(t, terms[len(terms)-1])}.boxes()
		width := arrange(boxes, 0)
		for i, b := range boxes {
			left := 0.0
			if before := boxes[max(i-1, 0)]; i > 0 && before.y == b.y {
				left = before.x + before.width/2
			}
			if b.x-b.width/2 < left-0.01 || b.x+b.width/2 > width+0.01 {
				t.Fatalf("in %s, box %d is out of place", terms[len(terms)-1], i)
			}
		}
	}
}
