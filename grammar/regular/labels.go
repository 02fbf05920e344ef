package regular

import "github.com/treespine/treespine/grammar"

// An alphabet splits all labels into the classes that some grammars cannot
// tell apart.
type alphabet struct {
	samples  []string           // a label from each class
	literals map[string]int32   // the class of each label that is spelled out
	matches  map[string][]int32 // the classes that each regular expression matches
}

// literalAlphabet returns a class for each terminal of the grammars.
func literalAlphabet(gs ...*grammar.Grammar) *alphabet {
	labels := &alphabet{literals: map[string]int32{}, matches: map[string][]int32{}}
	for _, g := range gs {
		for _, r := range g.Rules {
			for t := range r.Right.All() {
				if t.Op == grammar.Terminal {
					labels.literal(t.Name)
				}
			}
		}
	}
	return labels
}

func (l *alphabet) literal(name string) int32 {
	class, ok := l.literals[name]
	if !ok {
		class = int32(len(l.samples))
		l.literals[name] = class
		l.samples = append(l.samples, name)
	}
	return class
}
