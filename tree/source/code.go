package source

// A Code names a kind of diagnostic. Codes are stable; docs/diagnostics.md
// describes each one.
type Code string

// Codes for any file.
const (
	Syntax            Code = "syntax"
	Limit             Code = "limit"
	Unreadable        Code = "unreadable"
	UnsupportedFormat Code = "unsupported-format"
	Omitted           Code = "omitted"
	Config            Code = "config"
)

// Codes for grammars and machines.
const (
	RankMismatch         Code = "rank-mismatch"
	UnknownTerminal      Code = "unknown-terminal"
	UndefinedNonterminal Code = "undefined-nonterminal"
	RankConflict         Code = "rank-conflict"
	Nonlinear            Code = "nonlinear"
	Nonmonadic           Code = "nonmonadic"
	NotRegular           Code = "not-regular"
	NotChomsky           Code = "not-chomsky"
	NotGreibach          Code = "not-greibach"
	NotDeterministic     Code = "not-deterministic"
	NotRealTime          Code = "not-real-time"
	Unreachable          Code = "unreachable"
	Unproductive         Code = "unproductive"
	DuplicateRule        Code = "duplicate-rule"
	EndlessLoop          Code = "endless-loop"
	EmptyLanguage        Code = "empty-language"
	UnboundVariable      Code = "unbound-variable"
	TextbookNotation     Code = "textbook-notation"
)

// Codes for other tools' grammars and machines.
const (
	SkippedBlock   Code = "skipped-block"
	UnusableWeight Code = "unusable-weight"
)

// Codes for fixtures.
const (
	NoGrammar            Code = "no-grammar"
	Rejected             Code = "rejected"
	UnexpectedlyAccepted Code = "unexpectedly-accepted"
	WrongOutput          Code = "wrong-output"
	NoTrees              Code = "no-trees"
	Forbidden            Code = "forbidden"
	Uncovered            Code = "uncovered"
)
