package editor

// A directive is a word after @, and what it means.
type directive struct{ name, meaning string }

var grammarDirectives = []directive{
	{"start", "the start symbols, or a machine's initial state"},
	{"require", "classes and forms that every rule must have"},
	{"terminals", "the whole alphabet, such as cons/2 nil/0"},
	{"allow", "warnings to silence in this file"},
	{"kind", "what the file describes: a grammar, an automaton or a transducer"},
	{"cost", "the cost of the alternative before it"},
	{"final", "a machine's accepting states"},
	{"bottom", "the stack symbols that end a stack"},
	{"lookahead", "one transition of the look-ahead automaton"},
	{"restricted", "the walker visits each child once, by groups of rules"},
}

var fixtureDirectives = []directive{
	{"reject", "the next tree must be rejected"},
	{"grammar", "the grammar of the trees that follow"},
	{"start", "the nonterminal that must derive the trees that follow"},
	{"marked", "in the trees that follow, ^ marks the spines"},
	{"notation", "how the trees of this file are written"},
}

func meaningOf(directives []directive, name string) string {
	for _, d := range directives {
		if d.name == name {
			return d.meaning
		}
	}
	return ""
}
