package lookalike

// Advice that several formats share.
const (
	grammarFromTrees = "treespine infer makes a grammar from trees"
	writeTerms       = "write each tree as a term, such as f(a, g(b))"
	writeJSON        = `write it as JSON, with each node's name under "type"`
	writeBrackets    = "write each tree in Penn brackets, such as (S (NP I) (VP left))"
	inferInstead     = "run treespine infer on some files that it allows, or write its rules as S -> f(A, B*)"
	describesStrings = "it describes strings, so give each rule a node, as in S -> s(A, B), or run treespine infer on some parse trees"
)

// Parts of patterns.
const (
	identifier = `[A-Za-z_][\w.-]*`
	yamlKey    = `\$?` + identifier + `:`
	anything   = `(?s:.*?)`
	// treeRule is a sign of a grammar file: an arrow, or a node with children.
	treeRule = `->|→|\w\(`
	// recordRule is another: a record, a list or a leaf type.
	recordRule = `[\w"/]\{|->[ \t]*[{\[]|<(?:string|number|integer|boolean|null)\b`
	// stringRule has two symbols side by side after its arrow.
	stringRule = `->[ \t]*[^\s()#@%|]+[ \t]+[^\s#@%|/&]`
)

// formats has every format that is named and not read. The first that fits wins,
// unless another has the file's extension.
var formats = []format{
	// Files that stand in for the one that was meant.
	{
		name: "a Git LFS pointer", opening: opensOtherwise,
		sign:   starts(`(version https://git-lfs\S*)`, "git-lfs"),
		advice: "fetch the file itself with git lfs pull",
	},
	{
		name: "rich text (RTF)", opening: opensOtherwise | opensTerm | opensJSON,
		sign:   has(`\A(\{\\rtf)`, `{\rtf`),
		advice: "save it as plain text",
	},
	{
		name: "a code block of Markdown", opening: opensOtherwise | opensTerm | opensBracket,
		sign:   has(`\A\s*(\x60{3})[\w -]*\n`+anything+`^\x60{3}`, "```"),
		advice: "remove the lines of backquotes around it",
	},

	// Tree grammars, automata and schemas.
	{
		name: "a Stratego regular tree grammar (.rtg)", holds: Grammar, opening: opensOtherwise,
		sign:   starts(`(regular\s+tree\s+grammar)\s+start\b`, "productions"),
		advice: "keep its productions, write the start as @start S, and write <string> as _ and each list as a node, such as list(A*)",
	},
	{
		name: "a tree automaton in the VTF format of VATA and Mata", holds: Grammar, opening: opensOtherwise | opensTerm,
		sign:   starts(`(@N[TF]A\S*)`, "@NTA", "@NFA"),
		advice: "write it in Timbuk's format, where q f (p r) is f(p,r) -> q",
	},
	{
		name: "a Tiburon grammar or transducer whose rules produce strings", holds: Grammar, opening: opensOtherwise,
		sign: starts(`[^\s%/@]+[ \t]*(?:%.*)?\n(?:\s|%.*\n|.*->.*\n)*?^[ \t]*([^\s%].*?`+stringRule+`\S*)`, "->").
			unless(`^[^%\n]*->[^%"\n]*\(|^\s*(?:->|\|)|^[ \t]*Transitions\b|` + recordRule),
		advice: "only rules that produce trees are read, so put each right side under a node, as in q -> S(a b)",
	},
	{
		name: "a BURG machine description", holds: Grammar, opening: opensOtherwise,
		sign:   has(`^(%term)\s+\w+\s*=`, "%term"),
		advice: "write each rule reg: ADD(reg, reg) = 1 (2); as reg -> ADD(reg, reg) @cost 2",
	},
	{
		name: "an XML DTD", holds: Grammar, opening: opensXML, extensions: []string{".dtd"},
		sign:   starts(`(<!(?:ELEMENT|ATTLIST|ENTITY))\s`, "<!ELEMENT", "<!ENTITY").unless(`<!DOCTYPE`),
		advice: inferInstead,
	},
	{
		name: "a RELAX NG schema in compact syntax", holds: Grammar, opening: opensOtherwise, extensions: []string{".rnc"},
		sign:   has(`(?:^|=)\s*(element\s+[\w:.*-]+)\s*\{`, "element"),
		advice: inferInstead,
	},
	{
		name: "a RELAX NG schema", holds: Grammar, opening: opensXML, readable: true,
		sign:   has(`(http://relaxng\.org/ns/structure/[\d.]+)`, "relaxng"),
		advice: inferInstead,
	},
	{
		name: "an XML Schema", holds: Grammar, opening: opensXML, readable: true,
		sign:   starts(`<((?:\w+:)?schema)\s`, "XMLSchema"),
		advice: inferInstead,
	},
	{
		name: "a JSON Schema", holds: Grammar, opening: opensJSON, readable: true,
		sign:   has(`("\$schema")\s*:\s*"https?://json-schema`, "json-schema"),
		advice: inferInstead,
	},
	{
		name: "tree-sitter's node-types.json", holds: Grammar, opening: opensJSON, readable: true,
		sign:   has(`("named")\s*:\s*(?:true|false)`, `"named"`),
		advice: "name src/grammar.json beside it, which also has the order of children",
	},
	{
		name: "tree-sitter's grammar.js", holds: Grammar, opening: opensOtherwise,
		sign:   has(`^(module\.exports\s*=|export default)\s*grammar\(`, "grammar("),
		advice: "run tree-sitter generate, and name src/grammar.json",
	},

	// Grammars of strings.
	{
		name: "an ANTLR grammar", holds: Grammar, opening: opensOtherwise, extensions: []string{".g4"},
		sign:   starts(`((?:lexer |parser |tree )?grammar\s+\w+)\s*;`, "grammar"),
		advice: describesStrings,
	},
	{
		name: "a Yacc or Bison grammar", holds: Grammar, opening: opensOtherwise,
		sign:   has(`^(%(?:token|union|left|right))\b|^(%%)\s+\w+\s*:\s`, "%token", "%union", "%left", "%right", "%%"),
		advice: describesStrings,
	},
	{
		name: "a Lark grammar", holds: Grammar, opening: opensOtherwise, extensions: []string{".lark"},
		sign:   has(`^(%import\s+\w*\.\S+|%ignore\s)|^(\?[a-z_]+)\s*:`, "%import", "%ignore", "?"),
		advice: describesStrings,
	},
	{
		name: "a grammar in BNF", holds: Grammar, opening: opensOtherwise | opensXML,
		sign:   starts(`(<[\w -]+>)\s*::?=`, ":="),
		advice: describesStrings,
	},
	{
		name: "a grammar in EBNF, ABNF or PEG notation", holds: Grammar, opening: opensOtherwise, extensions: []string{".ebnf", ".abnf", ".peg", ".pegjs", ".pest"},
		sign:   starts(`(`+identifier+`\s*(?:::=|=|<-))[^=]*?(?:["'][ \t,]+[\w"'(\[{]|[\w)*+?\]}][ \t,]+["'])`, "=", "<-").unless(treeRule),
		advice: describesStrings,
	},
	{
		name: "a context-free grammar of strings, such as NLTK's", holds: Grammar, opening: opensOtherwise,
		sign:   starts(`(\S+[ \t]*`+stringRule+`\S*)`+anything+`(?:\s'[^'\s]+'|`+stringRule+anything+stringRule+`)`, "->").unless(`\w\(|` + recordRule),
		advice: describesStrings,
	},

	// Treebanks.
	{
		name: "a treebank in Negra's export format", holds: Trees, opening: opensOtherwise,
		sign:   has(`^(#BOS[ \t]+\S+|#FORMAT[ \t]+\d|#BOT[ \t]+[A-Z]+)`, "#BO", "#FORMAT"),
		advice: "convert it to Penn brackets first, with a tool such as treetools or disco-dop",
	},
	{
		name: "a dependency treebank in CoNLL-U or CoNLL-X", holds: Trees, opening: opensOtherwise, extensions: []string{".conllu", ".conllx", ".conll"},
		sign:   starts(`(\d+(?:[-.]\d+)?\t[^\t\n]+)(?:\t[^\t\n]+){6}`, "\t"),
		advice: "write each sentence in brackets with every word above its dependents, such as (saw (I) (it))",
	},
	{
		name: "CCGbank's derivations (.auto)", holds: Trees, opening: opensOtherwise,
		sign:   starts(`(ID=\S+).*\n\(<[TL] `, "(<"),
		advice: writeBrackets,
	},
	{
		name: "trees in square brackets, as for LaTeX's forest or qtree", holds: Trees, opening: opensOtherwise,
		sign:   starts(`(\\Tree\b|\\begin\{forest\}|\[\.?[\pL{][^\s\[\](),]*\s*\[\.?[\pL{])`, "["),
		advice: writeBrackets,
	},
	{
		name: "a phylogeny in Newick format", holds: Trees, opening: opensBracket,
		sign:   has(`\A\s*(\()[\s(]*[^\s(),;]*,(?:[^\s;]|[,()]\s+)*\)[^\s(),;]*;`, ";"),
		advice: "put each label before its children, so that (a,b)f; is f(a, b)",
	},
	{
		name: "phylogenies in NEXUS format", holds: Trees, opening: opensOtherwise,
		sign:   has(`\A\s*(#(?i:nexus))`, "#NEXUS", "#nexus"),
		advice: writeTerms,
	},

	// Dumps of syntax trees.
	{
		name: "a dump of structs or objects, such as Rust's {:?} or Node's console.log prints", holds: Trees, opening: opensOtherwise | opensTerm,
		sign:   starts(`(?:[A-Z]\w*\(\s*|\[\s*)*[A-Z][\w:]* (\{)\s+\w+: `, " {").amongLabels(),
		advice: writeJSON,
	},
	{
		name: "a JavaScript or Python literal", holds: Trees, opening: opensOtherwise | opensTerm | opensJSON,
		sign:   starts(`[\[\s]*\{\s*('[^'\n]*'|[A-Za-z_$][\w$]*)\s*:\s`, ": ").unless(`"\s*:`),
		advice: "write it as JSON, with double quotes around its keys and strings",
	},
	{
		name: "Go's ast.Print", holds: Trees, opening: opensOtherwise,
		sign:   starts(`0 +(\*ast\.\w+) \{`, "*ast."),
		advice: writeJSON,
	},
	{
		name: "Prolog terms", holds: Trees, opening: opensOtherwise | opensTerm,
		sign:   starts(`[a-z]\w*\([^.]*\)(\.)[ \t]*$`, ").").amongLabels(),
		advice: "leave out the full stop after each term, and write each list as a node, such as list(a, b)",
	},
	{
		name: "terms with lists or annotations, as in ATerm or Prolog", holds: Trees, opening: opensTerm,
		sign: has(`(?:^|[(,\s])(\[)(?:[^\s,()\[\]"]+(?:,[^\[\]]*[^\s,\[\]]\]|\([^\[\]]*[\[\]])|"x*"[,\]]|\[+\w+[,(])|`+
			`(?:,[ \t]*|\([ \t]*\n\s*)(\[)\s+[\w"][^\n]*\n\s*[,\]]|\)(\{)[\w"]`, "[", "){").amongLabels().outsideQuotes(),
		advice: "write each list as a node, such as list(a, b), and leave out annotations in braces",
	},
	{
		name: "a Graphviz graph", holds: Trees, opening: opensOtherwise,
		sign:   starts(`((?:strict\s+)?(?:di)?graph)\b[^\n{(]*\s*\{`, "graph"),
		advice: writeTerms,
	},
	{
		name: "Clang's -ast-dump", holds: Trees, opening: opensOtherwise,
		sign:   starts(`(\w+Decl) 0x[\da-f]+ `, "Decl 0x"),
		advice: "dump it with -ast-dump=json",
	},
	{
		name: "a tree drawn with lines", holds: Trees, opening: opensOtherwise,
		sign:   starts(`\S.*\n(?:[ \t]*[|│][ \t]*\n)?[ \t]*([├└╰┣┗][─━]+|[|+\\\x60]-+)[ >]?\pL?`, "─", "━", "|-", "+-", `\-`, "`-"),
		advice: writeTerms,
	},
	{
		name: "YAML", holds: Trees, opening: opensOtherwise, extensions: []string{".yaml", ".yml"},
		sign: starts(`(%YAML|---)(?:[ \t].*)?\n|(?:!\w+\s+)?(?:- +)?(`+yamlKey+`)(?:[ \t][^\n(|]*(?:\|[ \t]*)?)?\n(?:\s|#.*\n)*(?:- |`+yamlKey+`\s)`,
			":", "---"),
		advice: "convert it to JSON",
	},
	{
		name: "a tree shown by indentation alone", holds: Trees, opening: opensOtherwise,
		sign:   starts(`^([\pL_][^\n()]*?)[ \t]*\n[ \t]+[\pL_"'][^\n(]*$`, "\n ", "\n\t", "\r ", "\r\t").unless(`->|→|=>|::=`),
		advice: writeTerms,
	},

	// Trees that are read, but not in the place of a grammar.
	{name: "JSON", holds: Trees, opening: opensJSON, readable: true, sign: starts(`([\[{])`, "{", "[")},
	{name: "an XML document", holds: Trees, opening: opensXML, readable: true, sign: starts(`(<)[\pL_]`, "<")},
	{name: "Python's ast.dump", holds: Trees, opening: opensDump, readable: true, sign: has(`(\w+)\(`, "(")},
	{name: "a tree-sitter test corpus", holds: Trees, opening: opensCorpus, readable: true, sign: has(`^(={3,})`, "===")},
	{name: "trees in brackets", holds: Trees, opening: opensBracket, readable: true, sign: has(`(\()`, "(")},
}
