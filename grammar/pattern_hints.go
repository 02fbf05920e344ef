package grammar

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

// This file recognizes what people write for a pattern when they think of
// Tregex, CorpusSearch, a treebank's brackets or a shell's wildcards.

// relations has, for the relations between nodes of those tools, a pattern in
// which the first %s is the label of the first node, and the second the other's.
var relations = map[string]string{
	"<":  "%s(_*, %s(_*), _*)",
	"<<": "%s(_*, ..%s(_*), _*)",
	"<,": "%s(%s(_*), _*)",
	"<-": "%s(_*, %s(_*))",
	"<:": "%s(%s(_*))",
	">":  "%[2]s(_*, %[1]s(_*), _*)",
	">>": "%[2]s(_*, ..%[1]s(_*), _*)",

	"!<":  "%s((!%s(_*))*)",
	"!<<": "%s((!..%s(_*))*)",

	"$":   "/.*/(_*, (%s(_*), _*, %s(_*) | %[2]s(_*), _*, %[1]s(_*)), _*)",
	"$.":  "/.*/(_*, %s(_*), %s(_*), _*)",
	"$..": "/.*/(_*, %s(_*), _*, %s(_*), _*)",
}

// relationSigns has the sign for each other spelling of a relation, in lower case.
var relationSigns = map[string]string{
	"$+": "$.", "$++": "$..",
	"idoms": "<", "idominates": "<", "doms": "<<", "dominates": "<<",
	"idomsfirst": "<,", "idomslast": "<-", "idomsonly": "<:", "hassister": "$",
}

var (
	wildcardLabel = lazyregexp.New(`^[\pL\pN$-]+\*$`)
	bracketedTree = lazyregexp.New(`^\(\s*[^\s(),|&!]+\s+[^\s,|&]`)
)

// foreignPattern explains a pattern with an error if it is in another tool's notation.
func foreignPattern(text string) *source.Diagnostic {
	whole := source.Span{End: len(text)}
	text = strings.TrimSpace(text)
	if wildcardLabel().MatchString(text) {
		return rewriting(whole, "* repeats a child; a label with any ending needs a regular expression", foreignLabel(text)+"(_*)")
	}
	words := strings.Fields(strings.Trim(text, "()"))
	for i, word := range words {
		sign := word
		if usual, ok := relationSigns[strings.ToLower(word)]; ok {
			sign = usual
		}
		format, ok := relations[sign]
		if !ok || i == 0 {
			continue
		}
		why := "a pattern is written as a tree, and has no relation " + word
		if len(words) == 3 && i == 1 {
			return rewriting(whole, why, fmt.Sprintf(format, foreignLabel(words[0]), foreignLabel(words[2])))
		}
		if !strings.ContainsAny(text, ",{") {
			return new(source.Errorf(whole, source.Syntax, "%s; A %s B is %s", why, word, fmt.Sprintf(format, "A", "B")))
		}
	}
	if bracketedTree().MatchString(text) && !strings.Contains(text, ", ") {
		return new(source.Errorf(whole, source.Syntax,
			"a pattern has each label before its parenthesis, and commas: (NP (DT the) (NN cat)) is NP(DT(the), NN(cat))"))
	}
	return nil
}

// foreignLabel returns a label of another tool's query as a pattern spells it.
func foreignLabel(word string) string {
	if expression, ok := strings.CutPrefix(word, "/"); ok && strings.HasSuffix(expression, "/") {
		// There a regular expression need match only a part of the label.
		expression = ".*" + strings.TrimSuffix(expression, "/") + ".*"
		if strings.Contains(expression, "|") {
			expression = ".*(" + expression[2:len(expression)-2] + ").*"
		}
		return "/" + strings.TrimSuffix(strings.TrimPrefix(expression, ".*^"), "$.*") + "/"
	}
	switch {
	case word == "__":
		return "/.*/"
	case strings.ContainsAny(word, "*|"):
		return quoteRegexp(strings.NewReplacer(`\*`, ".*", `\|`, "|").Replace(regexp.QuoteMeta(word)))
	}
	return quoteIfNeeded(word)
}

func rewriting(at source.Span, why, pattern string) *source.Diagnostic {
	d := source.Errorf(at, source.Syntax, "%s; write %s", why, pattern)
	d.Fixes = []source.Fix{replacement("Replace with "+brief(pattern), at, pattern)}
	return &d
}
