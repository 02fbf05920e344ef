package foreign_test

import (
	"flag"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

const calculator = `-- A calculator.
module Calc version "$Revision: 1 $"
{
    expr = Num(constant value)   -- any literal
         | Call(identifier name, arg* args, expr? otherwise)
         | Table(expr?* cells)
         | Pi
         attributes (int line)
    arg = (string? keyword, expr value)
}
`

func TestASDLReading(t *testing.T) {
	checkVerdicts(t, calculator, tree.PythonDump, []string{
		"Pi()", "Pi(line=3)", "Call(name='f')", "Call(name='f', args=[], otherwise=None)",
		"Call(name='f', args=[arg(value=Pi()), arg(keyword='k', value=Pi())], otherwise=Pi())",
		"Table(cells=[None, Pi()])",
		"Num(value=None)", "Num(value=b'x')", "Num(value=1e+100)", "Num(value=inf)", "Num(value=Ellipsis)",
		"Num(value=1.5e-07j)", "Num(value=(-1+2j))", "Num(value=(1, ('a', True)))",
	}, []string{
		"arg(value=Pi())", "Pi(line='3')", "Pi(line=None)", "Pi(column=3)", "Num()", "Num(value=Pi())",
		"Call()", "Call(name=3)", "Call(name=None)", "Call(name='f', args=None)", "Call(name='f', args=[None])",
		"Call(name='f', args=[Pi()])", "Call(name='f', otherwise='Pi')", "Call(name='f', args='array')",
		"Call(name='f', args=[arg(value=Pi(), line=1)])",
	})
	checkVerdicts(t, calculator, tree.JSON,
		[]string{`{"type": "Call", "name": "f", "args": [{"type": "arg", "keyword": null, "value": {"type": "Pi"}}]}`},
		[]string{`{"type": "Call", "name": true}`, `{"type": "Table", "cells": ["null"]}`})
}

func TestASDLKeepsItsNames(t *testing.T) {
	text := "module M { expr = Neg(expr operand) | Name(identifier id, ctx? ctx)  ctx = Load  pair = (expr* items) }"
	want := `@allow unreachable

expr -> Neg{operand: expr} | Name{id: <string>, ctx?: ctx | <null>}
ctx  -> Load{}
pair -> pair{items?: [expr*]}
`
	g, findings := schemaFindings(t, text)
	if strings.Join(strings.Fields(g.String()), " ") != strings.Join(strings.Fields(want), " ") || findings != "" {
		t.Errorf("got\n%s%s\nwant\n%s", g, findings, want)
	}
	for term := range g.Names() {
		written := text[term.NameSpan.Start:term.NameSpan.End]
		if written != term.Name {
			t.Errorf("%s points at %q", term.Name, written)
		}
	}
}

func TestASDLMistakes(t *testing.T) {
	for body, want := range map[string]string{
		"expr = Neg(exrp e) | One }":           "undefined-nonterminal exrp: exrp is neither defined in this module nor built in; did you mean expr?",
		"e = A(int a int b) }":                 "syntax int: expected a comma or ), found int",
		"e = A(int a\n f = B(e) }":             "syntax : expected a comma or ) before the definition of f\nsyntax ): expected the name of a field, found )",
		"e = A B }":                            "syntax B: expected | and another constructor, or a definition such as name = ..., found B",
		"e = A | }":                            "syntax }: expected a constructor, found }",
		"e = A(int** a) }":                     "syntax int**: expected a type with ?, * or ?*, found int**",
		"e = A":                                "syntax : expected } to end the module, found the end of the file",
		"e = A } }":                            "syntax }: expected the end of the file after the module, found }",
		"}":                                    "syntax module: this module defines no type",
		"e = A e = B }":                        "syntax e: there are two types named e",
		"e = A | A }":                          "syntax A: e has two constructors named A",
		"e = A(int a, e a) }":                  "syntax a: A has two fields named a",
		"e = A(int a) attributes (int a) }":    "syntax a: the attribute a is also a field of A",
		"e = A attributes int a }":             "syntax int: expected ( after attributes, found int",
		"e = A | B(f next)\n f = C(f again) }": "unproductive f: f derives no tree: each of its rules needs f again, so it lacks one that ends the recursion",
	} {
		_, got := schemaFindings(t, "module M {\n"+body)
		if got != want {
			t.Errorf("%s\ngot  %s\nwant %s", body, got, want)
		}
	}
}

var everyModule = flag.Int("every-module", 120, "dump every `n`th module of Python's standard library")

// dumpModules prints modules in turn on one line, and indented with their attributes.
const dumpModules = `
import ast, pathlib, sys, sysconfig
paths = sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py"))
paths = [path for path in paths if "site-packages" not in path.parts]
for i, path in enumerate(paths[::int(sys.argv[1])]):
    try:
        module = ast.parse(path.read_bytes())
    except SyntaxError:  # Python's own tests hold some that are meant to be broken
        continue
    print(ast.dump(module, indent=1, include_attributes=True) if i % 2 else ast.dump(module))
`

func TestPythonContexts(t *testing.T) {
	checkVerdicts(t, testenv.PythonSchema(t), tree.PythonDump,
		[]string{"Expression(body=Name(id='a', ctx=Load()))", "Expression(body=Dict(keys=[None], values=[Name(id='a', ctx=Load())]))"},
		[]string{"Expression(body=Name(id='a', ctx=Add()))", "Expression(body=Name(id='a'))"})
}

func TestPythonStandardLibrary(t *testing.T) {
	accepts := loadSchema(t, testenv.PythonSchema(t))
	python, err := exec.LookPath("python3.11")
	if err != nil {
		t.Skip("python3.11 is not on PATH")
	}
	dumps, err := exec.CommandContext(t.Context(), python, "-X", "utf8", "-c", dumpModules, strconv.Itoa(*everyModule)).Output()
	if err != nil {
		t.Fatal(err)
	}
	modules := readTrees(t, string(dumps), "")
	if len(modules) == 0 {
		t.Fatal("there are no modules")
	}
	for _, module := range modules {
		if !accepts(module) {
			t.Errorf("%s is rejected", module.Brief(tree.Root, 200))
		}
	}
	t.Logf("%d modules", len(modules))
}
