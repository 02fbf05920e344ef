package editor

import "github.com/treespine/treespine/internal/kinds"

// A directive is a word after @, and what it means.
type directive struct{ name, meaning string }

// grammarDirectives returns those of every kind of file, and @cost.
func grammarDirectives() []directive {
	var all []directive
	for _, d := range kinds.Directives() {
		all = append(all, directive{d.Name, d.Meaning})
	}
	return append(all, costDirective)
}

var costDirective = directive{"cost", "the cost of the alternative before it"}

var fixtureDirectives = []directive{
	{"reject", "the next tree or sentence must be rejected"},
	{"sentence", "some tree must have these words as its leaves"},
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
