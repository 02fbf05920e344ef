package textbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A sequence is an alternative without children: a row of symbols, as in a
// grammar of strings.
type sequence struct {
	left    string
	at      source.Span
	symbols []string
}

var (
	stringRule  = pattern(`^ *(?:(` + name + `) *` + arrow + `|\|)(.*)`)
	alternative = pattern(`[^|\s](?:[^|\n]*[^|\s])?`)
	symbol      = pattern(label + `|[-+*/=<>]+|\S`)
	// notSequence is in an alternative that is a tree, a pattern, or another mistake.
	notSequence = pattern(`[^\s(]\(|[\pL\pN"]<|[\pL\pN)][*+?](?: |$)|[@{}\[\],;:&!]|<\pL|\.\.|\.$| or |` + arrow + `|` + foreignBar)
	// quotedWord is a terminal as NLTK writes it.
	quotedWord = pattern(`[ |]'[^'\s]+'`)
	// lettersInARow is the sign of a word such as aSb: only capitals, and the terminals that exercises use.
	lettersInARow = pattern(`\A(?:[A-Z]'*|[a-d0-9])+\z`)
)

// stringRules finds the rules of a grammar of strings: S -> a S b, and S -> aSb.
func stringRules(f *file) []finding {
	isValid := f.broken == ""
	if kinds.Of(f.g.Kind).Family != kinds.Grammar {
		return nil
	}
	// Words are split only in a file without trees. In any other, the broken rules are enough.
	hasTrees := slices.ContainsFunc(f.g.Rules, hasChildren)
	mask := f.broken
	if !hasTrees {
		mask = withoutFreeText(f.text)
	}
	if strings.Contains(mask, "'") && quotedWord().MatchString(mask) {
		return nil // it is another tool's file
	}
	sequences, isAll := f.sequences(mask)
	if len(sequences) == 0 {
		return nil
	}
	nonterminals := f.leftNames()
	needs := anError
	if isAll && !hasTrees && f.g.Terminals == nil && splitWords(sequences, nonterminals) {
		needs = nothing
	} else if isValid {
		return nil
	}
	lambdas := slices.DeleteFunc(slices.Clone(sequences), func(s sequence) bool { return f.spelling(s.at) != "λ" })
	sequences = slices.DeleteFunc(sequences, func(s sequence) bool { return len(s.symbols) < 2 })
	isNonterminal := func(symbol string) bool { return nonterminals[symbol] }
	// Terminals alone are likelier alternatives that lack their bars.
	first := slices.IndexFunc(sequences, func(s sequence) bool { return slices.ContainsFunc(s.symbols, isNonterminal) })
	if first < 0 {
		return nil
	}
	var underNodes, underFirst rewrite
	for _, s := range sequences {
		underNodes.replace(s.at, s.underNode())
		isPrefix := grammar.IsName(s.symbols[0]) && !nonterminals[s.symbols[0]] &&
			!slices.ContainsFunc(s.symbols[1:], func(symbol string) bool { return !nonterminals[symbol] })
		if isPrefix {
			underFirst.replace(s.at, call(s.symbols[0], s.symbols[1:]))
		}
	}
	for _, s := range lambdas {
		underNodes.replace(s.at, "ε") // the leaf that a yield leaves out
	}
	fixes := []source.Fix{{Title: "Derive parse trees, as in " + brief(underNodes[first].Text), Edits: underNodes}}
	if len(underFirst) == len(sequences) {
		fix := source.Fix{Title: "Make the first symbol the parent, as in " + brief(underFirst[first].Text), Edits: underFirst}
		fixes = slices.Insert(fixes, 0, fix)
	}
	at := sequences[first].at
	message := f.show(at) + " is a string of symbols, and a right side is one tree"
	if grammar.IsName(f.spelling(at)) {
		message = f.show(at) + " is read as one name, not as a string of symbols; a right side is one tree"
	}
	message += ": write " + brief(fixes[0].Edits[first].Text)
	return []finding{{at: at, message: message, fixes: fixes, needs: needs}}
}

func hasChildren(r *grammar.Rule) bool { return len(r.Left.Args)+len(r.Right.Args) > 0 }

// leftNames returns the names that head a rule, be it broken.
func (f *file) leftNames() map[string]bool {
	names := map[string]bool{}
	for _, r := range slices.Concat(f.g.Rules, f.g.Broken) {
		names[r.Left.Name] = r.Left.Name != ""
	}
	return names
}

// sequences returns the alternatives in a mask that have no children, and whether those are all.
func (f *file) sequences(mask string) (sequences []sequence, isAll bool) {
	isAll = true
	left := ""
	for line := range matches(stringRule, mask) {
		if !isEmpty(line[1]) {
			left = f.spelling(line[1])
		}
		if hasArrow(cut(mask, line[2])) || left == "" {
			isAll = false
			continue
		}
		for m := range matchesIn(alternative, mask, line[2]) {
			written := cut(mask, m[0])
			if notSequence().MatchString(written) || strings.Count(written, "(") != strings.Count(written, ")") {
				isAll = false
				continue
			}
			s := sequence{left: left, at: m[0]}
			for word := range matchesIn(symbol, mask, m[0]) {
				s.symbols = append(s.symbols, f.spelling(word[0]))
			}
			sequences = append(sequences, s)
		}
	}
	return sequences, isAll
}

// splitWords takes words such as aSb apart, if the whole grammar is written in
// single letters and one such word has a nonterminal. It reports whether it did.
func splitWords(sequences []sequence, nonterminals map[string]bool) bool {
	isSymbol := func(s string) bool { return nonterminals[s] || len(s) == 1 && !isCapitalized(s) }
	split := make([][]string, len(sequences))
	hidesNonterminal := false
	for i, s := range sequences {
		if !isCapitalized(s.left) || strings.TrimRight(s.left[1:], "0123456789'") != "" {
			return false
		}
		for _, word := range s.symbols {
			parts := []string{word}
			if !nonterminals[word] && lettersInARow().MatchString(word) {
				parts = splitInto(word, isSymbol)
			}
			if parts == nil {
				return false
			}
			hidesNonterminal = hidesNonterminal || len(parts) > 1 && strings.ToLower(word) != word
			split[i] = append(split[i], parts...)
		}
	}
	if hidesNonterminal {
		for i := range sequences {
			sequences[i].symbols = split[i]
		}
	}
	return hidesNonterminal
}

// underNode returns the symbols as the children of a node that is named after the left side.
func (s sequence) underNode() string {
	var children []string
	for _, symbol := range s.symbols {
		if !isLabel(symbol) {
			symbol = strconv.Quote(symbol)
		}
		children = append(children, symbol)
	}
	return call(`"`+s.left+`"`, children)
}
