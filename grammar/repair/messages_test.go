package repair

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// blame returns a line for each mistake of a tree: its path, message and first repair.
func blame(r *Repairer, text, path string) string {
	t := readTrees(text, path)[0]
	var b strings.Builder
	for _, m := range r.Mistakes(nil, t, nil, "") {
		fmt.Fprintf(&b, "\n%s: %s", t.PathTo(m.Node), m.Message)
		if len(m.Repairs) > 0 {
			b.WriteString(" => " + m.Repairs[0].Title)
		}
	}
	return b.String()
}

type blameCase struct{ rules, path, tree, want string }

func checkBlame(t *testing.T, cases []blameCase) {
	t.Helper()
	for _, c := range cases {
		g, _ := grammar.Parse(c.rules)
		got := blame(New(g), c.tree, c.path)
		if got != c.want {
			t.Errorf("%s: got%s\nwant%s", c.tree, got, c.want)
		}
	}
}

// A cheaper repair lies elsewhere in each of these.
var realMistakes = []blameCase{
	{"Expr -> num | add(Expr, Expr) | neg(Expr)", "t.tree", "add(num)", `
/add: add lacks its second child, which can be num, add or neg => Insert num as child 2 of add`},
	{"File -> file(Item*)\nItem -> fn(name, Block) | macro(tokens(_*))\nBlock -> block(unsafe, stmts(Item*))", "t.tree",
		"file(fn(name, block(stmts(fn(name, block(stmts)), fn(name, block(stmts))))))", `
/file/fn/block: block lacks unsafe => Insert unsafe as child 1 of block
/file/fn/block/stmts/fn[1]/block: block lacks unsafe => Insert unsafe as child 1 of block
/file/fn/block/stmts/fn[2]/block: block lacks unsafe => Insert unsafe as child 1 of block`},
	{"S -> Stmt(expression(Id)) | Empty(expression(_)?)\nId -> id", "t.tree", "Stmt(expression(JSX(a, b)))", `
/Stmt/expression/JSX: expression expects id as child 1, found JSX => Replace with id`},
	{"S -> Stmt(expression(id), loc) | Empty(loc)", "t.tree", "Stmt(loc)", `
/Stmt: Stmt lacks expression => Insert expression(id) as child 1 of Stmt`},
	{"L -> array(I*)\nI -> Id(name(/.*/))", "t.json",
		`[{"type":"Id","name":"a","optional":false}, {"type":"Id","name":"a","optional":false}]`, `
/0/optional: optional is surplus: Id has no such member => Delete optional
/1/optional: optional is surplus: Id has no such member => Delete optional`},
	{`IP -> "IP"(Pre*, Sbj, Pre*)` + "\n" + `Pre -> "CONJ"(_) | "VB"(_)` + "\n" + `Sbj -> "NP-SBJ"(_)`, "t.psd",
		"(IP (CONJ and) (VB left))", `
/IP: IP lacks an NP-SBJ => Insert (NP-SBJ _) as child 3 of IP`},
}

func TestTheRealMistakeIsBlamed(t *testing.T) { checkBlame(t, realMistakes) }

func TestTheRealMistakeIsBlamedBesideASpine(t *testing.T) {
	for _, c := range realMistakes {
		start, _, _ := strings.Cut(c.rules, " ")
		c.rules += "\n" + start + " -> Nest(end)\nNest(x) -> open(Nest(close(x))) | middle(x)"
		if start != "Expr" { // whose message would list the new labels
			checkBlame(t, []blameCase{c})
		}
	}
}

func TestThirtyThousandLabels(t *testing.T) {
	var rules strings.Builder
	rules.WriteString("S -> f(L)\nL -> label0")
	for i := 1; i < 30_000; i++ {
		fmt.Fprintf(&rules, " | label%d", i)
	}
	checkBlame(t, []blameCase{{rules.String(), "t.tree", "f(other)", `
/f/other: f expects L as child 1, found other; L can be label0, label1, label2, label3, label4 or one of 29995 others => Replace with label0`}})
}

func TestMadeUpNamesAreNotShown(t *testing.T) {
	const rules = `NP -> "NP"(NN, NP.after-NN*)
NP.after-NN -> NN | PP
NN -> "NN"(_) | "NNS"(_)
PP -> "PP"(NN)
VP -> "VP"(NN)`
	checkBlame(t, []blameCase{{rules, "t.psd", "(NP (NN a) (VP (NN b)))", `
/NP/VP: NP expects NN, NNS or PP as child 2, found VP => Relabel as NN`}})
}

func TestInferredTreebankGrammarListsLabels(t *testing.T) {
	g := gumInferred(t).grammar
	r := NewWithoutNames(g)
	madeUp := map[string]bool{}
	for _, rule := range g.Rules {
		madeUp[rule.Left.Name] = !hasLabel(&grammar.Grammar{Rules: literalRules(g)}, rule.Left.Name)
	}
	for _, tr := range readFolders(t, ".ptb", "gum/court") {
		for _, m := range r.Mistakes(nil, tr, nil, "") {
			for _, word := range strings.FieldsFunc(m.Message, func(r rune) bool { return r == ' ' || r == ',' }) {
				if madeUp[word] {
					t.Fatalf("%q names %s", m.Message, word)
				}
			}
		}
	}
}

// literalRules returns the rules that have a terminal at their root.
func literalRules(g *grammar.Grammar) (rules []*grammar.Rule) {
	for _, r := range g.Rules {
		if r.Right.Op == grammar.Terminal {
			rules = append(rules, r)
		}
	}
	return rules
}

const syntaxTrees = `@ignore loc
Expr -> Identifier{name: <string>} | Literal{value: <number> | <boolean>}
      | Binary{op: <string "+"> | <string "-">, left: Expr, right: Expr}
      | CallExpression{callee: Expr, arguments: [Expr*], optional?: <boolean>}
      | Block{body: [Stmt*]}
Stmt -> Evaluate{expression: Expr} | Empty{}`

func TestRecordMessages(t *testing.T) {
	const name = `{"type": "Identifier", "name": "a"}`
	var cases []blameCase
	for _, c := range [][2]string{
		{`{"type": "CallExpression", "arguments": []}`, `
: CallExpression lacks the member callee => Add callee set to a new Block`},
		{`{"type": "Identifier", "name": null, "loc": [1]}`, `
/name: name must be a string, found null => Replace with "a"`},
		{`{"type": "Identifier", "name": 5}`, `
/name: name must be a string, found 5 => Replace with "5"`},
		{`{"type": "Literal", "value": "true"}`, `
/value: value must be a number or a boolean, found the string "true" => Replace with true`},
		{`{"type": "Binary", "op": "*", "left": NAME, "right": NAME}`, `
/op: op must be "+" or "-", found the string "*" => Replace with "+"`},
		{`{"type": "CallExpression", "xallee": NAME, "arguments": [], "optinal": true}`, `
/optinal: CallExpression has no member optinal; did you mean optional? => Rename to optional
/xallee: CallExpression has no member xallee; did you mean callee? => Rename to callee`},
		{`{"type": "Identifier", "name": "a", "name": "b"}`, `
/name: name is surplus: Identifier has this member twice => Delete name`},
		{`{"type": "Block", "body": [{"type": "Emptx"}, NAME]}`, `
/body/0: item 1 of body must be a Stmt, found Emptx; Stmt can be Empty or Evaluate => Relabel as Empty
/body/1: item 2 of body must be a Stmt, found Identifier; Stmt can be Evaluate or Empty => Wrap in a new Evaluate, as its expression`},
		{`{"type": "Block", "body": {"type": "Empty"}}`, `
/body: body must be a list, found Empty => Wrap in a list`},
		{`{"type": "Literal", "op": "+", "left": NAME, "right": NAME}`, `
: the members of this Literal do not fit it here, but fit Binary => Relabel as Binary`},
		{`{"type": "Blok", "body": [null, 1]}`, `
: expected Expr at the root, found Blok; Expr can be Block, Identifier, Literal, Binary or CallExpression => Relabel as Block`},
	} {
		cases = append(cases, blameCase{syntaxTrees, "t.json", strings.ReplaceAll(c[0], "NAME", name), c[1]})
	}
	const document = `Doc -> doc{"@id": <string>}(title{}(<string>), p{}(<string>)*)`
	checkBlame(t, append(cases,
		blameCase{syntaxTrees, "t.tree", "Identifier(name(a))", `
/Identifier/name/a: name must be a string, found a without quotes => Replace with "a"`},
		blameCase{syntaxTrees, "t.tree", `Binary(right(Literal(value(1))), left(Literal(value(1))), op("+"))`, `
/Binary/right: right is out of order: the members of Binary are sorted by key => Move right to its place`},
		blameCase{document, "t.xml", `<doc lang="en"><title>a</title>b</doc>`, `
/doc/@lang: doc has no attribute @lang; did you mean @id? => Rename to @id
/doc/text(): doc expects p as child 2, found the text "b" => Wrap in a new p`},
	))
}

func TestTreeSitterMessages(t *testing.T) {
	r := NewWithoutNames(treeSitter(t, "go").grammar)
	for text, want := range map[string]string{
		"(source_file (function_declaration name: (identifier) body: (block)))": `
/source_file/function_declaration: function_declaration lacks the field parameters => Insert parameters:(parameter_list) as child 2 of function_declaration`,
		"(source_file (function_declaration (identifier) (block)))": `
/source_file/function_declaration: function_declaration lacks a parameter_list as child 2 => Insert parameter_list as child 2 of function_declaration`,
		"(source_file (package_clause (package_identifier) (block)))": `
/source_file/package_clause/block: block is surplus as child 2 of package_clause => Delete block, child 2 of package_clause`,
	} {
		got := blame(r, "===\ncase\n===\nsource\n---\n"+text+"\n", "test/corpus/t.txt")
		if got != want {
			t.Errorf("%s: got%s\nwant%s", text, got, want)
		}
	}
}

func TestDiscardingComesLast(t *testing.T) {
	large := strings.Repeat("cons(true, ", 10) + "nil" + strings.Repeat(")", 10)
	mistakes := New(oracle.MustGrammar(lists)).Mistakes(nil, oracle.MustTree("conz(true, "+large+")"), nil, "")
	repairs := mistakes[0].Repairs
	for i, r := range repairs {
		if r.Discards != (i == len(repairs)-1) {
			t.Errorf("repair %d of %d is %q", i+1, len(repairs), r.Title)
		}
	}
	if mistakes[0].Node != tree.Root || repairs[0].Title != "Relabel as cons" {
		t.Error(report(mistakes))
	}
}

func TestOperatorMessages(t *testing.T) {
	const clauses = `S -> s((Clause | Word)*)
Clause -> ip(Word*) & ..verb & !ip(_*, subject, _*, subject, _*) | quote(S) & !..ip(_*)
Word -> verb | subject | object | not(Word & !not(_))`
	checkBlame(t, []blameCase{
		{clauses, "t.tree", "s(ip(subject), ip(verb), ip(subject, verb, subject), not(not(verb)))", `
/s/ip[1]: nothing in this ip matches verb, which must stand at some depth => Relabel as not
/s/ip[3]: ip cannot stand here, because it matches ip(_*, subject, _*, subject, _*) => Unwrap ip, keeping subject
/s/not/not: not cannot stand here, because it matches not(_) => Unwrap not, keeping verb`},
		{clauses, "t.tree", "s(ip(subject, vreb), iq(verb), not)", `
/s/ip/vreb: ip expects Word as child 2, found vreb; Word can be verb, subject, object or not => Replace with verb
/s/iq: s expects ip, quote, verb, subject, object or not as child 2, found iq => Relabel as ip
/s/not: not lacks its first child, which can be verb, subject, object or not => Insert verb as child 1 of not`},
		{clauses, "t.tree", "s(quote(s(ip(verb), quote(s(ip(verb))))))", `
/s/quote/s/ip: ip cannot stand anywhere in this quote, because it matches ip(_*)
/s/quote/s/quote/s/ip: ip cannot stand anywhere in this quote, because it matches ip(_*)`},
	})
}

func TestSeveralMissingChildren(t *testing.T) {
	checkBlame(t, []blameCase{
		{"S -> f(b, a, a)", "t.tree", "f(b)", `
/f: f lacks its second child, which must be a => Insert a as child 2 of f
/f: f lacks its third child, which must be a => Insert a as child 2 of f`},
		{"S -> f(" + strings.Repeat("a, ", 30_000) + "a)", "t.tree", "f(a)", `
/f: f lacks 30000 children, of which the first can be a`},
	})
}

func TestForbiddenPatternsAreNoPartOfTheLanguage(t *testing.T) {
	g, _ := grammar.Parse("@start List\n@forbid Odd \"odd\"\n" + lists + "\nOdd -> /.*/(_*) & !..true")
	tr := oracle.MustTree("cons(maybe(a), nil)")
	got := report(New(g).Mistakes(nil, tr, nil, ""))
	want := report(New(oracle.MustGrammar(lists)).Mistakes(nil, tr, nil, ""))
	if got != want || want == "" {
		t.Errorf("got%s\nwant%s", got, want)
	}
}
