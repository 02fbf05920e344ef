package simplify

import (
	"encoding/binary"

	"github.com/treespine/treespine/grammar"
)

// A keyWriter makes the keys that terms share if they mean the same, whatever
// their parameters are called.
type keyWriter struct {
	key []byte
	// parameters gives each parameter its number. One that it lacks gets the next.
	parameters map[string]int
	// rename, if set, gives what stands for the name of a nonterminal.
	rename func(name string) string
}

func (w *keyWriter) number(n int) { w.key = binary.AppendUvarint(w.key, uint64(n)) }

func (w *keyWriter) name(name string) {
	w.number(len(name))
	w.key = append(w.key, name...)
}

func (w *keyWriter) term(t *grammar.Term) {
	w.key = append(w.key, byte(t.Op), byte(t.Construct))
	switch {
	case t.Op == grammar.Parameter:
		w.parameter(t.Name)
	case t.Op == grammar.Nonterminal && w.rename != nil:
		w.name(w.rename(t.Name))
	default:
		w.name(t.Name)
	}
	w.number(len(t.Args))
	for _, arg := range t.Args {
		w.term(arg)
	}
}

func (w *keyWriter) parameter(name string) {
	if w.parameters == nil {
		w.parameters = map[string]int{}
	}
	if _, known := w.parameters[name]; !known {
		w.parameters[name] = len(w.parameters)
	}
	w.number(w.parameters[name])
}

func ruleKey(r *grammar.Rule) string {
	var w keyWriter
	w.term(r.Left)
	w.term(r.Right)
	return string(w.key)
}
