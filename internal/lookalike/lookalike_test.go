package lookalike

import (
	"strings"
	"testing"
)

// Each sample has the text that its message points at between « and ».
var samples = []struct{ name, text string }{
	{"Git LFS", "«version https://git-lfs.github.com/spec/v1»\noid sha256:4d7a\nsize 12345\n"},
	{"RTF", "«{\\rtf»1\\ansi\nf(a)}"},
	{"Markdown", "«```»json\n{\"a\": 1}\n```\n"},
	{"Stratego", "«regular tree grammar»\n  start Exp\n  productions\n    Exp -> Plus(Exp,Exp)\n    Exp -> Int(<string>)\n"},
	{"VTF", "# even\n«@NTA»\n%Root q\nq f (q q)\nq a\n"},
	{"Tiburon", "% strings\nq\nq.a -> b\n«q.A(x0: x1:) -> q.x1 q.x0» # 0.5\n"},
	{"Tiburon", "S\n«S -> NP VP» # 1\nNP -> we\n"},
	{"BURG", "%start reg\n«%term» ADD=1 CON=2\n%%\nreg: ADD(reg, reg) = 1 (1);\n"},
	{"DTD", "<!-- notes -->\n«<!ELEMENT» note (to, body)>\n<!ELEMENT to (#PCDATA)>\n"},
	{"compact", "start = «element note» { element to { text }* }\n"},
	{"RELAX NG", `<grammar xmlns="«http://relaxng.org/ns/structure/1.0»"><start/></grammar>`},
	{"XML Schema", "<?xml version=\"1.0\"?>\n<«xs:schema» xmlns:xs=\"http://www.w3.org/2001/XMLSchema\"/>"},
	{"JSON Schema", `{«"$schema"»: "https://json-schema.org/draft/2020-12/schema"}`},
	{"node-types.json", `[{"type": "file", «"named"»: true}]`},
	{"grammar.js", "/** Sums. */\n«module.exports =» grammar({\n  name: 'sums',\n});\n"},
	{"ANTLR", "/* Sums. */\n«grammar Sums»;\nsum : sum '+' INT | INT ;\n"},
	{"Yacc", "%{\n#include <stdio.h>\n%}\n«%token» INT\n%%\nsum : sum '+' INT | INT ;\n"},
	{"Lark", "start: sum\n«?sum»: sum \"+\" INT -> add\n%import common.INT\n"},
	{"BNF", "«<sum>» ::= <sum> \"+\" <int> | <int>\n"},
	{"EBNF", "(* Sums. *)\n«sum =» int, { \"+\", int } ;\n"},
	{"EBNF", "«sum ::=» int ('+' int)*\n"},
	{"PEG", "«Sum <-» Int ('+' Int)*\n"},
	{"NLTK", "«S -> NP VP»\nVP -> V NP\nNP -> 'we' | 'it'\n"},
	{"Negra", "%% word tag morph edge parent\n«#BOS 1» 0 1098266456 1\nwir\tPPER\t--\tSB\t500\n.\t$(\t--\t--\t0\n#500\tS\t--\t--\t0\n#EOS 1\n"},
	{"CoNLL", "# sent_id = 1\n# text = We left (early).\n«1\tWe»\twe\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\tleft\tleave\tVERB\t_\t_\t0\troot\t_\t_\n"},
	{"CCGbank", "«ID=doc.1» PARSER=GOLD NUMPARSE=1\n(<T S 0 2> (<L NP PRP PRP we NP>) )\n"},
	{"test corpus", "«=====»\nSums\n=====\n1 + 2\n---\n(sum (int) (int))\n"},
	{"square brackets", "«[S [N»P we] [VP left]]\n"},
	{"square brackets", "«\\Tree» [.S [.NP we ] [.VP left ] ]\n"},
	{"Newick", "«(»(a:0.1,b:0.2)f:0.3,c);\n"},
	{"NEXUS", "«#NEXUS»\nbegin trees;\n tree t = (a,b);\nend;\n"},
	{"structs", "Binary «{»\n    op: Add,\n    left: Int(1),\n}\n"},
	{"literal", "{«'type'»: 'Name', 'id': None}\n"},
	{"ast.Print", "     0  «*ast.File» {\n     1  .  Package: 1:1\n"},
	{"Prolog terms", "f(a, g(b))«.»\nf(b, b).\n"},
	{"ATerm", "f(«[a», b], c){note}\n"},
	{"ATerm", "f(a)«{note}»\n"},
	{"ATerm", "Call(\"f\",«[Int»(\"1\")])\n"},
	{"ATerm", "Names(«[»\"a\",\"b\"])\n"},
	{"ATerm", "Module(\n  \"m\"\n, «[» Import(\"a\")\n  , Import(\"b\")\n  ]\n)\n"},
	{"Graphviz", "«digraph» G {\n  a -> b;\n}\n"},
	{"Clang", "«TranslationUnitDecl» 0x55d0 <<invalid sloc>>\n`-FunctionDecl 0x55e8 <a.c:1:1> main 'int (void)'\n"},
	{"drawn", "root\n«├──» a\n└── b\n"},
	{"YAML", "«type:» Call\nargs:\n  - type: Name\n    id: a\n"},
	{"YAML", "# a tree\n«---»\n- a\n- b\n"},
	{"YAML", "- «f:»\n    - a\n"},
	{"indentation", "«Module»\n  Expr\n    Name a\n"},
	{"JSON", "«{»\"type\": \"Name\"}"},
	{"XML document", "<?xml version=\"1.0\"?>«<»a/>"},
	{"ast.dump", "«Module»(body=[Expr(value=Name(id='a'))])\n"},
	{"in brackets", "«(»S (NP we))"},
}

var unmark = strings.NewReplacer("«", "", "»", "")

func TestSamples(t *testing.T) {
	found := map[string]bool{}
	for _, sample := range samples {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			marked := strings.ReplaceAll(sample.text, "\n", lineEnd)
			text := unmark.Replace(marked)
			guess, _ := AsGrammar(text, "")
			found[guess.Name] = true
			got := text[:guess.Span.Start] + "«" + text[guess.Span.Start:guess.Span.End] + "»" + text[guess.Span.End:]
			if !strings.Contains(guess.Name, sample.name) || got != marked {
				t.Errorf("%s is taken for %q: %q", sample.name, guess.Name, got)
			}
		}
	}
	for _, f := range formats {
		if !found[f.name] {
			t.Errorf("there is no sample of %s", f.name)
		}
	}
}

func TestExtensions(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"one.YAML", "key: value", "YAML"},
		{"digits.lark", "DIGIT: /[0-9]/\nINT: DIGIT+\n", "a Lark grammar"},
		{"terms.yaml", "f(a)", ""},
		{"json.yaml", `{"a": 1}`, ""},
		{"empty.yaml", "\n", ""},
	} {
		if guess, _ := AsTrees(c.text, c.path); guess.Name != c.want {
			t.Errorf("%s is taken for %q", c.path, guess.Name)
		}
	}
}

func TestTreeFilesLookLikeNothingElse(t *testing.T) {
	for _, text := range []string{
		"", "a\nb\n", "f(a, g(b))", "f(\n  a,\n  b)", "f\n  (a)", "a\n  => b", "- a b\n- b a\n", "+ a - b c",
		"cons(a, [])", "NP[sg](Det[def], N)", "s([CLS], a, [SEP])", "e([, e(a), ])", "e([ e(a) ])", "e({, a, })",
		`f("[a", "b]")`, `f("\"[a,", "b]")`, "f(a) // g([a, b])", "Point(x=1, y=2)", "S(NP(we), .)", "f(a:, b:)",
		"(S (NP we) (, ,) (: ;))", "(S (X [a,) (X b]))", "(, ,) ; one", "(a b: (c))",
		"% trees\nS(NP([a) ,(,) X(b])) # 0.5",
		`{"$schema": "http://json-schema.org/schema"}`, `{"a": 1, b: 2}`, `<!DOCTYPE a [<!ELEMENT a ANY>]><a/>`,
	} {
		guess, found := AsTrees(text, "")
		if found {
			t.Errorf("%q is taken for %s", text, guess.Name)
		}
	}
}

func TestMistypedGrammarsLookLikeNoOtherGrammar(t *testing.T) {
	for _, text := range []string{
		"S ::= f(S) | a", "S = f(S, \"a\") | a", "S -> a S b", "S -> f(a b)\nT -> a b\nU -> a b", "S\n  -> a b\n  | c d",
		"S: f(S) | a\nT: b", "q\nq -> f(a q)\nq -> a b", "Transitions\na -> q r\nb -> q",
		"S -> A{a: S, b: S}\nT -> B{a: S, }\nU -> C{a: <}", "S -> [A, B]\nA -> [A, ]\nB -> [B, A", "S -> A & B\nA -> B & C\nB -> C & ",
	} {
		guess, found := AsGrammar(text, "")
		if found {
			t.Errorf("%q is taken for %s", text, guess.Name)
		}
	}
}

func BenchmarkOrdinaryFiles(b *testing.B) {
	for name, line := range map[string]string{"term": "f(a, g(b))\n", "bracket": "(S (: ;) (X a))\n", "json": "{\"a\": [1]}\n"} {
		text := strings.Repeat(line, 2000)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				AsTrees(text, "")
			}
		})
	}
}
