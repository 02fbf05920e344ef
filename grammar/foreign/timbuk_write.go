package foreign

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
)

// Timbuk returns a bottom-up automaton, loaded or not, in Timbuk's format.
// States are renamed where they must be; a label that the format cannot spell
// is an error.
func Timbuk(g *grammar.Grammar) (string, error) {
	if g.Kind != grammar.BottomUpAutomaton {
		return "", fmt.Errorf("the Timbuk format holds a bottom-up automaton, not a %s", g.Kind)
	}
	w := &timbukWriter{targets: map[string]bool{}, labels: map[string]bool{}, symbols: map[grammar.Symbol]bool{}, names: map[string]string{}}
	w.namer = grammar.NewNamer(g)
	if err := w.declare(g); err != nil {
		return "", err
	}
	var final, transitions strings.Builder
	for _, r := range g.Rules {
		transitions.WriteString(w.left(r.Left) + " -> " + w.state(r.Right.Name) + "\n")
	}
	for _, t := range g.Final {
		final.WriteString(" " + w.state(t.Name))
	}
	return fmt.Sprintf("Ops%s\n\nAutomaton A\nStates%s\nFinal States%s\nTransitions\n%s", &w.ops, &w.states, &final, &transitions), nil
}

// A timbukWriter holds the names and declarations of a Timbuk file that is being
// written.
type timbukWriter struct {
	loaded          bool
	targets, labels map[string]bool
	symbols         map[grammar.Symbol]bool
	names           map[string]string // of the states
	namer           *grammar.Namer
	ops, states     strings.Builder
}

func (w *timbukWriter) isEpsilon(left *grammar.Term) bool {
	// A loaded automaton has its states marked; otherwise only quotes tell.
	return left.Op == grammar.State || !w.loaded && len(left.Args) == 0 && !left.Quoted && w.targets[left.Name]
}

func (w *timbukWriter) declare(g *grammar.Grammar) error {
	for _, r := range g.Rules {
		w.targets[r.Right.Name] = true
		w.loaded = r.Right.Op == grammar.State
	}
	for _, s := range g.Terminals {
		if !w.symbol(s.Name, s.Rank) {
			return fmt.Errorf("the Timbuk format has no quotes, so it cannot spell the terminal %s", s)
		}
	}
	for _, r := range g.Rules {
		if !w.isEpsilon(r.Left) && !w.symbol(r.Left.Name, len(r.Left.Args)) {
			return fmt.Errorf("the Timbuk format has no quotes, so it cannot spell the terminal in %s", r)
		}
	}
	return nil
}

// symbol adds a symbol to Ops, if its name can be spelled.
func (w *timbukWriter) symbol(name string, rank int) bool {
	if s := (grammar.Symbol{Name: name, Rank: rank}); !w.symbols[s] {
		if !isTimbukWord(name) && name != "#" {
			return false
		}
		w.symbols[s] = true
		w.labels[name] = true
		fmt.Fprintf(&w.ops, " %s:%d", name, rank)
	}
	return true
}

func isTimbukWord(name string) bool {
	return name != "" && wordLength(name) == len(name) && name[0] != '#' &&
		!strings.ContainsAny(name, ":[]") && !strings.ContainsFunc(name, unicode.IsControl)
}

// state returns the name to write for a state, adding it to States at first.
func (w *timbukWriter) state(name string) string {
	written, ok := w.names[name]
	if !ok {
		written = name
		if _, keyword := sections[name]; keyword || w.labels[name] || !isTimbukWord(name) || name[0] == '*' {
			written = w.namer.Fresh("q_" + name)
		}
		w.names[name] = written
		w.states.WriteString(" " + written + ":0")
	}
	return written
}

func (w *timbukWriter) left(t *grammar.Term) string {
	if w.isEpsilon(t) {
		return w.state(t.Name)
	} else if len(t.Args) == 0 {
		return t.Name
	}
	var states []string
	for _, a := range t.Args {
		states = append(states, w.state(a.Name))
	}
	return t.Name + "(" + strings.Join(states, ",") + ")"
}
