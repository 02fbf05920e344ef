package simplify

import (
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// maxNameWidth is how many characters of its arguments a version's name shows.
const maxNameWidth = 60

// versionNames names versions and their parameters.
type versionNames struct {
	namer *grammar.Namer // nil if the names are for messages
	taken map[string]int // how often each name for messages has been asked for
	made  []*grammar.Term
}

func newVersionNames(namer *grammar.Namer) versionNames {
	return versionNames{namer: namer, taken: map[string]int{}}
}

func (n *versionNames) areForMessages() bool { return n.namer == nil }

// parameters returns the parameters of a version of that rank.
func (n *versionNames) parameters(rank int) []*grammar.Term {
	for len(n.made) < rank {
		name := "x" + strings.Repeat("'", len(n.made))
		if n.namer != nil {
			name = n.namer.Fresh("x")
		}
		n.made = append(n.made, grammar.NewTerm(grammar.Parameter, name))
	}
	return n.made[:rank:rank]
}

// argument returns a new name for an argument of a nonterminal.
func (n *versionNames) argument(of string) string { return n.namer.Fresh(of + "_argument") }

// version returns a new name for a nonterminal with some arguments put in: either
// List_Bool, or for messages List(Bool).
func (n *versionNames) version(of string, args []*grammar.Term) string {
	parts := make([]string, len(args))
	for i, arg := range args {
		switch {
		case arg == nil && n.areForMessages():
			parts[i] = "…"
		case n.areForMessages():
			parts[i] = arg.String()
		case arg != nil && arg.Op != grammar.Parameter && grammar.IsName(arg.Name):
			parts[i] = arg.Name
		}
	}
	if !n.areForMessages() {
		words := strings.Fields(of + " " + source.Clip(strings.Join(parts, " "), maxNameWidth))
		return n.namer.Fresh(strings.Join(words, "_"))
	}
	// Calls that differ can look alike, once they are cut short.
	name := of + "(" + source.Clip(strings.Join(parts, ", "), maxNameWidth)
	n.taken[name]++
	if n.taken[name] > 1 {
		name += " #" + strconv.Itoa(n.taken[name])
	}
	return name + ")"
}

// NamesCall reports whether a nonterminal is one that [ForMessages] has made.
func NamesCall(name string) bool { return strings.HasSuffix(name, ")") }
