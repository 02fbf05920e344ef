package tree_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

func ExampleParse() {
	t, err := tree.Parse("plus(one, minus(two))")
	if err != nil {
		log.Fatal(err)
	}
	for child := range t.Children(tree.Root) {
		fmt.Println(t.Label(child), t.Rank(child))
	}
	fmt.Println(t.Yield())
	// Output:
	// one 0
	// minus 1
	// [one two]
}

func ExampleBuilder() {
	var b tree.Builder
	b.Open("greet")
	b.Leaf("hello, world")
	b.Close()
	fmt.Println(b.Tree())
	// Output: greet("hello, world")
}

// The notation is told by the text. A syntax error costs only its own tree.
func ExampleReadFile() {
	f := tree.ReadFile("# sent_id = 1\n(S (NP it) (VP works))\n(S (NP it)\n", tree.Options{})
	fmt.Println(f.Notation)
	for _, e := range f.Entries {
		if e.Error != nil {
			fmt.Println(e.Error.Message)
		} else {
			fmt.Println(e.Tree)
		}
	}
	// Output:
	// bracket
	// S(NP(it), VP(works))
	// the ( of S is never closed: expected )
}

func ExampleReader() {
	lines := strings.NewReader(`{"type": "Name", "id": "x"}` + "\n" + `[1, null]`)
	r := tree.NewReader(lines, tree.Options{})
	for r.Next() {
		fmt.Println(r.Entry().Tree)
	}
	if err := r.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Name(id("x"))
	// array(1, null)
}

func ExampleFile_Convert() {
	text, err := tree.ReadFile("f(a, g(b)) // why\n", tree.Options{}).Convert(tree.Bracket)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output: (f a (g b)) // why
}

func ExampleFile_FormatContext() {
	f := tree.ReadFile("(S (NP (D the) (N dog)) (VP (V slept)))\n", tree.Options{})
	text, err := f.FormatContext(context.Background(), tree.Aligned)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output:
	// (S (NP (D the) (N dog))
	//    (VP (V slept)))
}

// An edit changes one node, and leaves the rest of the file as it is written.
func ExampleTree_Relabel() {
	f := tree.ReadFile("seq(one, // why\n    two)\n", tree.Options{})
	e := f.Entries[0]
	edits := e.InFile(e.Tree.Relabel(tree.Root, "set"))
	fmt.Print(source.Apply(f.Text, edits))
	// Output:
	// set(one, // why
	//     two)
}

func ExampleTree_Brief() {
	t, err := tree.Parse("list(pair(key, value), pair(other, thing), last)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.Brief(tree.Root, 30))
	// Output: list(pair(…), pair(…), last)
}
