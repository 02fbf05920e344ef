package transducer

import "github.com/treespine/treespine/grammar/budget"

const translatingTask = "translating this sentence"

// sentenceForest returns the runs of a scheme on all the parse trees of a sentence.
func (m *Transducer) sentenceForest(b *budget.Budget, words []string) (*forest, error) {
	f := m.newRuleGrammar(m.inputPieces).forest(b, words, func(r *rule) *rule { return r })
	if f == nil {
		return nil, b.Err(translatingTask)
	}
	f.givesYields = true
	return f, nil
}

// inputPieces returns the words and nonterminals that a rule of a scheme reads.
func (m *Transducer) inputPieces(r *rule) (pieces []piece) {
	for i, c := range r.calls {
		called := m.states[c.state]
		if called.width > 0 {
			pieces = append(pieces, piece{nonterminal: c.state, call: i})
		} else if word := called.rules[0].left.label; word != emptyWord {
			pieces = append(pieces, piece{word: word, nonterminal: none})
		}
	}
	return pieces
}
