package infer

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/lazyregexp"
)

// leafMatcher returns the test for the labels of a type of leaf.
func leafMatcher(c grammar.Construct) func() func(string) bool {
	return sync.OnceValue(func() func(string) bool { return grammar.NewLeafType(c).Matcher() })
}

var (
	integerLabels = leafMatcher(grammar.IntegerLeaf)
	numberLabels  = leafMatcher(grammar.NumberLeaf)
	booleanLabels = leafMatcher(grammar.BooleanLeaf)
	nullLabels    = leafMatcher(grammar.NullLeaf)
)

// scalarType returns the narrowest type of a leaf that is no string. That is
// Plain for what only Python has, such as Ellipsis and 1j.
func scalarType(label string) grammar.Construct {
	switch {
	case integerLabels()(label):
		return grammar.IntegerLeaf
	case booleanLabels()(label):
		return grammar.BooleanLeaf
	case nullLabels()(label):
		return grammar.NullLeaf
	case numberLabels()(label):
		return grammar.NumberLeaf
	}
	return grammar.Plain
}

func (v *values) addScalar(label string) {
	switch scalarType(label) {
	case grammar.IntegerLeaf:
		v.integers++
	case grammar.NumberLeaf:
		v.fractions++
	case grammar.BooleanLeaf:
		v.booleans++
	case grammar.NullLeaf:
		v.nulls++
	default:
		v.otherLeaves[label]++
	}
}

// A few examples cannot show that x and y are two names of many, while let and
// var are all the kinds there are. The key can. These match its last word.
var (
	openKey = lazyregexp.New(`^(names?|ids?|identifier|ident|value|val|raw|cooked|text|content|literal|label|title|` +
		`message|comment|description|pattern|source|src|href|url|path|file|filename|module|attr|arg|asname|directive|version)$`)
	choiceKey = lazyregexp.New(`^(operator|ops?|kind|type|mode|style|visibility|access|accessibility|level|status)$`)
)

// keyWord returns the last word of what a place is called, in lower case.
func (v *values) keyWord() string {
	name := v.key
	if name == "" && v.owner != nil {
		name = v.owner.name
	}
	name = name[strings.LastIndexAny(name, "@:")+1:]
	return strings.ToLower(cmp.Or(lastWordOf(name), name))
}

// A stringKind is a way to describe the strings in one place.
type stringKind uint8

const (
	anyString     stringKind = iota
	listedStrings            // these and no others
	operators                // any run of such symbols, and these words
	numberStrings            // XML has no other numbers
	booleanStrings
	dateStrings
)

func (v *values) stringKind() stringKind {
	seen := v.strings
	total, once := seen.counts()
	isXML := v.owner != nil && v.owner.isXML
	isChoice := choiceKey().MatchString(v.keyWord())
	isShort := !slices.ContainsFunc(slices.Collect(maps.Keys(seen)), isProse)
	switch {
	case isXML && v.key == "" && len(v.records) > 0, openKey().MatchString(v.keyWord()):
		return anyString
	case isXML && seen.fits(booleans):
		return booleanStrings
	case isXML && seen.fits(numbers):
		return numberStrings
	case seen.fits(dates):
		return dateStrings
	case !isShort:
		return anyString
	case seen.isClosed(5), isChoice && seen.isClosed(3):
		return listedStrings
	case isChoice && seen.areOperators():
		return operators
	case len(seen) <= mostListed && total >= 5*len(seen) && 20*once <= total:
		// A new string is unlikely, and more probably a mistake.
		return listedStrings
	}
	return anyString
}

// isProse reports whether a string is too long, or has too many words, to be a keyword.
func isProse(s string) bool {
	const longest = 60
	return len(s) > longest || strings.Count(s, " ") > 2 || strings.Contains(s, "\n")
}

// areOperators reports whether v is mostly symbols, and the few words among them
// look complete.
func (v vocabulary) areOperators() bool {
	words := maps.Clone(v)
	for _, symbol := range v.symbols() {
		delete(words, symbol)
	}
	total, _ := v.counts()
	_, once := words.counts()
	return 2*len(words) <= len(v) && len(words) <= mostListed && 10*once <= total
}

// symbols returns the strings of v that are all punctuation.
func (v vocabulary) symbols() []string {
	return slices.DeleteFunc(v.commonestFirst(), func(s string) bool { return !symbols.whole().MatchString(s) })
}

func (v vocabulary) commonestFirst() []string {
	return slices.SortedFunc(maps.Keys(v), func(a, b string) int { return cmp.Or(v[b]-v[a], strings.Compare(a, b)) })
}

// operatorPattern returns the expression for operators like those seen. Some
// were seen only once, so there are more, and they use the same characters.
func operatorPattern(seen []string) string {
	const fewest = 8
	if len(seen) < fewest {
		return symbols.expression
	}
	var class strings.Builder
	for _, r := range slices.Compact(slices.Sorted(slices.Values([]rune(strings.Join(seen, ""))))) {
		if strings.ContainsRune(`\-^[]`, r) {
			class.WriteByte('\\')
		}
		class.WriteRune(r)
	}
	return "[" + class.String() + "]+"
}

func exactString(text string) *grammar.Term { return grammar.NewString(terminal(text)) }

func stringLike(expression string) *grammar.Term {
	return grammar.NewString(grammar.NewTerm(grammar.Regexp, expression))
}

// pythonNumbers matches what Python prints for a number that JSON lacks.
var pythonNumbers = newPattern("Other-number", `-?(inf|nan)|\(?[-+.0-9aefin]+j\)?`)

// scalarTerms describes the leaves in a place that are no strings, but for null.
func (v *values) scalarTerms() (terms []*grammar.Term) {
	// Whole numbers among a few literals do not show that all are whole.
	const fewestIntegers = 3
	switch {
	case v.fractions > 0, v.integers > 0 && (v.integers < fewestIntegers || v.keyWord() == "value"):
		terms = append(terms, grammar.NewLeafType(grammar.NumberLeaf))
	case v.integers > 0:
		terms = append(terms, grammar.NewLeafType(grammar.IntegerLeaf))
	}
	if v.booleans > 0 {
		terms = append(terms, grammar.NewLeafType(grammar.BooleanLeaf))
	}
	hasOtherNumbers := false
	for _, label := range v.otherLeaves.commonestFirst() {
		if pythonNumbers.whole().MatchString(label) {
			hasOtherNumbers = true
		} else {
			terms = append(terms, grammar.NewNonString(terminal(label)))
		}
	}
	if hasOtherNumbers {
		terms = append(terms, grammar.NewNonString(grammar.NewTerm(grammar.Regexp, pythonNumbers.expression)))
	}
	return terms
}
