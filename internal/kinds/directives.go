package kinds

import "slices"

// A Directive is a word that starts a line of a grammar file, after an @.
type Directive struct {
	Name string
	// Operand is what follows it, as a syntax error says it. It is empty if nothing does.
	Operand string
	// Meaning is the help that an editor shows.
	Meaning string
}

// directives is in the order in which an editor offers them.
var directives = []Directive{
	{"start", "a name", "the start symbols, or a machine's initial state"},
	{"require", "a property", "classes and forms that every rule must have"},
	{"terminals", "a terminal with its rank", "the whole alphabet, such as cons/2 nil/0"},
	{"allow", "the code of a warning", "warnings to silence in this file"},
	{"ignore", "a key", "members that every record may also have, with any value"},
	{"forbid", "a nonterminal", "a nonterminal and a message: each subtree that it derives is an error in a fixture"},
	{"warn", "a nonterminal", "a nonterminal and a message: each subtree that it derives gets a warning in a fixture"},
	{"kind", "a kind of machine", "what the file describes: a grammar, an automaton or a transducer"},
	{"final", "a state", "a machine's accepting states"},
	{"bottom", "a stack symbol", "the stack symbols that end a stack"},
	{"lookahead", "a transition", "one transition of the look-ahead automaton"},
	{"restricted", "", "the walker visits each child once, by groups of rules"},
}

// Directives returns those of all kinds. @cost, which is part of a rule, is not among them.
func Directives() []Directive { return slices.Clone(directives) }

// DirectiveNamed returns the directive of that name, if there is one.
func DirectiveNamed(name string) (Directive, bool) {
	i := slices.IndexFunc(directives, func(d Directive) bool { return d.Name == name })
	if i < 0 {
		return Directive{}, false
	}
	return directives[i], true
}
