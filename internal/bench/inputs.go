package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/tree"
)

// The regular language of most rows is expressions of two types.
const expressions = `Program -> Int | program(Int*)
Int  -> zero | one | add(Int, Int) | mul(Int, Int) | neg(Int) | if(Bool, Int, Int)
Bool -> true | false | less(Int, Int) | not(Bool)
`

const expressionSchema = `<grammar xmlns="http://relaxng.org/ns/structure/1.0">
<start><choice><ref name="Int"/><element name="program"><zeroOrMore><ref name="Int"/></zeroOrMore></element></choice></start>
<define name="Int"><choice>
 <element name="zero"><empty/></element><element name="one"><empty/></element>
 <element name="add"><ref name="Int"/><ref name="Int"/></element>
 <element name="mul"><ref name="Int"/><ref name="Int"/></element>
 <element name="neg"><ref name="Int"/></element>
 <element name="if"><ref name="Bool"/><ref name="Int"/><ref name="Int"/></element>
</choice></define>
<define name="Bool"><choice>
 <element name="true"><empty/></element><element name="false"><empty/></element>
 <element name="less"><ref name="Int"/><ref name="Int"/></element>
 <element name="not"><ref name="Bool"/></element>
</choice></define>
</grammar>`

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// expression returns a random Int of exactly size nodes and logarithmic depth.
func expression(rng *rand.Rand, size int) *tree.Tree {
	var b tree.Builder
	var add func(isBool bool, size int)
	add = func(isBool bool, size int) {
		pick := func(ints []string, bools ...string) string {
			if isBool {
				ints = bools
			}
			return ints[rng.IntN(len(ints))]
		}
		switch rest := size - 1; {
		case rest == 0:
			b.Open(pick([]string{"zero", "one"}, "true", "false"))
		case rest == 1:
			b.Open(pick([]string{"neg"}, "not"))
			add(isBool, 1)
		case rest >= 3 && !isBool && rng.IntN(4) == 0:
			b.Open("if")
			add(true, rest/3)
			add(false, rest/3)
			add(false, rest-rest/3*2)
		default:
			left := max(1, rest/3+rng.IntN(rest/3+1))
			b.Open(pick([]string{"add", "mul"}, "less"))
			add(false, left)
			add(false, rest-left)
		}
		b.Close()
	}
	add(false, size)
	return b.Tree()
}

// corpus returns trees of about mean nodes each.
func corpus(rng *rand.Rand, count, mean int) (trees []*tree.Tree) {
	for range count {
		trees = append(trees, expression(rng, mean/2+rng.IntN(mean+1)))
	}
	return trees
}

func asTerms(trees ...*tree.Tree) string {
	var b strings.Builder
	for _, t := range trees {
		b.WriteString(t.String() + "\n")
	}
	return b.String()
}

func asXML(trees ...*tree.Tree) string {
	var b strings.Builder
	var write func(t *tree.Tree, n tree.Node)
	write = func(t *tree.Tree, n tree.Node) {
		if t.Size(n) == 1 {
			b.WriteString("<" + t.Label(n) + "/>")
			return
		}
		b.WriteString("<" + t.Label(n) + ">")
		for c := range t.Children(n) {
			write(t, c)
		}
		b.WriteString("</" + t.Label(n) + ">")
	}
	for _, t := range trees {
		write(t, tree.Root)
	}
	return b.String()
}

// write makes a file in the run's folder, and returns its path.
func (b *bench) write(name, text string) string {
	path := filepath.Join(b.dir, name)
	check(os.MkdirAll(filepath.Dir(path), 0o777))
	check(os.WriteFile(path, []byte(text), 0o666))
	return path
}
