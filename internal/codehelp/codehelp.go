// Package codehelp says in words what each diagnostic code means, for
// readers who do not have the manual at hand.
package codehelp

import "github.com/treespine/treespine/tree/source"

// An Explanation describes all the diagnostics of one code.
type Explanation struct {
	Title   string // a few words
	Meaning string // what is wrong
	Advice  string // what to do
}

// Of returns the explanation of a code.
func Of(code source.Code) (Explanation, bool) {
	e, ok := explanations[code]
	return e, ok
}

// outsideClass is the advice for a rule that @require forbids.
const outsideClass = "Rewrite the rule, or take the class out of @require. treespine convert prints a grammar in another form."

var explanations = map[source.Code]Explanation{
	source.Syntax: {
		"Syntax error",
		"A rule, directive or tree cannot be read. The rest of the file is still checked.",
		"Correct the text at the marked place. check --suggest lists the fixes.",
	},
	source.Limit: {
		"Undecided within a limit",
		"Something was too large or too costly to decide, so there is no verdict.",
		"Raise the limit that the message names, by its flag or in treespine.toml.",
	},
	source.Unreadable: {
		"Unreadable file",
		"A file or folder cannot be opened, or does not hold text that Treespine reads.",
		"Check its permissions, links and format. Name an unusual encoding with --encoding.",
	},
	source.UnsupportedFormat: {
		"Format that is not read",
		"The file looks like the work of another tool, in a format that Treespine does not read.",
		"Convert it as the message says. If it holds trees in a notation that is read, name that with @notation.",
	},
	source.Omitted: {
		"More findings than are shown",
		"There are more findings than the limit allows, and the rest are only counted.",
		"Mend those that are shown, or raise --max-diagnostics.",
	},
	source.Config: {
		"Mistake in treespine.toml",
		"A key is unknown, a value is wrong, or a pattern matches no file.",
		"Correct the line. Paths and patterns are relative to treespine.toml.",
	},
	source.RankMismatch: {
		"Wrong number of children",
		"A nonterminal, parameter or declared terminal has another number of children than it takes.",
		"Give it the number of children that its first rule or its declaration has.",
	},
	source.UnknownTerminal: {
		"Undeclared terminal",
		"The file has @terminals, and this name is neither among them nor a nonterminal.",
		"Correct the name, declare it, or put it in quotes.",
	},
	source.UndefinedNonterminal: {
		"Nonterminal without a rule",
		"A start symbol has no rule, or a name with a capital has none and so is a terminal.",
		"Correct the name or add a rule. If a terminal is meant, put it in quotes.",
	},
	source.TextbookNotation: {
		"Notation that means something else here",
		"The file can be read, but a habit of textbooks gives it another meaning than it seems to have.",
		"Take the fix. If the file is meant as it stands, quote the name or add @allow textbook-notation.",
	},
	source.RankConflict: {
		"Terminal with two ranks",
		"An unquoted, undeclared terminal has two numbers of children.",
		"Correct one use. If both are meant, quote the terminal or declare both.",
	},
	source.Nonlinear: {
		"Rule copies a parameter",
		"A parameter occurs twice in a right side, so the grammar is not linear and may need a slower engine.",
		"Use each parameter once, or allow this with @allow nonlinear.",
	},
	source.Nonmonadic: {
		"Nonterminal with several parameters",
		"A nonterminal has more than one parameter, so the grammar is not monadic and may need a slower engine.",
		"Use one parameter at most, or allow this with @allow nonmonadic.",
	},
	source.NotRegular: {
		"Rule is not regular",
		"@require asks for a regular grammar, and this rule is outside that class.",
		outsideClass,
	},
	source.NotChomsky: {
		"Rule is not in Chomsky-like form",
		"@require asks for the Chomsky-like normal form, and this rule is not in it.",
		outsideClass,
	},
	source.NotGreibach: {
		"Rule is not in Greibach-like form",
		"@require asks for the Greibach-like normal form, and this rule is not in it.",
		outsideClass,
	},
	source.NotDeterministic: {
		"Rule is not deterministic",
		"@require asks for determinism, and this rule applies where another does.",
		outsideClass,
	},
	source.NotRealTime: {
		"Rule is not real-time",
		"@require asks that every rule read a node, and this one does not.",
		outsideClass,
	},
	source.Unreachable: {
		"Unreachable rules",
		"No derivation from a start symbol uses these rules.",
		"Use them in another rule, name their nonterminal in @start, or remove them.",
	},
	source.Unproductive: {
		"Unproductive rules",
		"These rules derive no tree, often because a recursion has no way to end.",
		"Add an alternative that ends the recursion, or remove the rules.",
	},
	source.DuplicateRule: {
		"Repeated rule",
		"This rule repeats another, and adds no tree to the language.",
		"Remove it, or change it to what was meant.",
	},
	source.EndlessLoop: {
		"Endless loop of ε-rules",
		"A pushdown automaton cannot leave this loop, so a tree that gets into it is rejected.",
		"Add a rule that reads a node, or remove a rule of the loop.",
	},
	source.EmptyLanguage: {
		"Empty language",
		"No start symbol derives a tree, so every tree is rejected.",
		"Add an alternative that ends the recursion, or name another start.",
	},
	source.UnboundVariable: {
		"Unbound variable",
		"The right side of a transducer's rule uses a variable that its left side does not have.",
		"Correct the variable, or add it to the left side.",
	},
	source.SkippedBlock: {
		"Part of a file is passed over",
		"A block of a Timbuk file is not its first automaton, so it is not read.",
		"If that block is the one to use, put it in a file of its own.",
	},
	source.UnusableWeight: {
		"Weight is no probability",
		"A Tiburon weight is not above 0, or is above 1 and no other rule makes up for it. So it gives no cost. The rule is kept.",
		"Scale the weights to lie above 0 and at most at 1.",
	},
	source.NoGrammar: {
		"Trees without a usable grammar",
		"The fixture has no grammar, or its grammar is missing or has errors, so its trees are not checked.",
		"Name a grammar with @grammar, in treespine.toml or with --grammar, and mend its errors.",
	},
	source.Rejected: {
		"Tree is not in the language",
		"The grammar or machine rejects this tree. The marked node is the one to blame.",
		"Mend the tree, widen the grammar, or mark the tree @reject. check --suggest lists the fixes.",
	},
	source.UnexpectedlyAccepted: {
		"Tree marked @reject is accepted",
		"The tree is in the language, or the sentence has a parse, but @reject says otherwise.",
		"Narrow the grammar, or remove @reject.",
	},
	source.WrongOutput: {
		"Wrong output",
		"The transducer does not give this output for the tree.",
		"Mend the transducer, or write its actual output with check --update.",
	},
	source.NoTrees: {
		"Fixture without trees",
		"The file has no tree to check.",
		"Add a tree, or remove the file.",
	},
	source.Forbidden: {
		"Forbidden subtree",
		"This subtree matches a nonterminal that the grammar names in @forbid or @warn.",
		"Mend the tree, excuse it with a comment above it that says treespine: allow NAME, or record it in a baseline.",
	},
	source.Uncovered: {
		"Alternative that no tree uses",
		"No accepted tree of the fixtures uses this alternative.",
		"Add a tree that uses it, or remove the alternative.",
	},
}
