package treespine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/treespine/treespine"
)

func Example() {
	lists, err := treespine.Load("examples/lists.tg")
	if err != nil {
		log.Fatal(err)
	}
	for _, text := range []string{"cons(true, nil)", "(cons true nil)", "cons(nil, nil)"} {
		accepted, err := lists.Accepts(context.Background(), text)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(text, accepted)
	}
	// Output:
	// cons(true, nil) true
	// (cons true nil) true
	// cons(nil, nil) false
}

func ExampleLanguage_Problems() {
	lists, err := treespine.Load("examples/lists.tg")
	if err != nil {
		log.Fatal(err)
	}
	problems, err := lists.Problems(context.Background(), "cons(true,\n  cons(ture, nil))")
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range problems {
		fmt.Printf("%s at line %d, columns %d to %d\n", p.Code, p.Line, p.Column, p.EndColumn)
	}
	// Output:
	// rejected at line 2, columns 8 to 12
}

func ExampleCheck() {
	report, err := treespine.Check(context.Background(), "examples/nested.tree")
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range report.Problems {
		fmt.Println(p)
	}
	fmt.Println(report.Trees, "trees,", report.Errors, "errors")
	// Output:
	// 3 trees, 0 errors
}
