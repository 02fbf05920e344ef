package recognize

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
)

// The method of argument sets decides any context-free tree grammar, as the demand
// engine does, but from the start symbol down. All that matters of an argument is
// which subtrees of the tree it derives, so a call is a nonterminal with one set
// of subtrees for each argument, and its value is another such set. It finds the
// least values of the calls that the start symbol leads to.
//
// That is fast where arguments take few values, however many ways there are to
// place their copies, which is what makes the sets of demands explode. It is slow
// where arguments take many values and the tree shows at once which one is meant.

// A generalProgram is a grammar compiled for both methods. Goroutines may share it.
type generalProgram struct {
	*demandProgram
	layouts []phraseLayout // by phrase
}

// A phraseLayout says where the argument sets keep the value of a phrase. One that
// is closed has one value. One that holds a parameter, or is a nonterminal that has
// some, is open: it has a value in each instance of its nonterminal.
type phraseLayout struct {
	slot int32 // its place in an instance, or closed
	// open lists the open phrases of a nonterminal by slot: itself, its parameters,
	// and then each phrase after its parts.
	open []int32

	// For a terminal:
	isRow     bool // its children are one for each of its args
	needsOpen bool // some open phrase is among the children of each of its trees
}

const closed int32 = -1

func newGeneralProgram(g *grammar.Grammar) *generalProgram {
	p := &generalProgram{demandProgram: newDemandProgram(g)}
	p.layouts = slices.Repeat([]phraseLayout{{slot: closed}}, len(p.phrases))
	for id, ph := range p.phrases {
		if ph.kind != nonterminalPhrase || len(ph.args) == 0 {
			continue
		}
		owner := int32(id)
		p.addSlot(owner, owner)
		for _, parameter := range ph.args {
			p.addSlot(owner, parameter)
		}
		for _, right := range ph.sources {
			p.layOut(owner, right)
		}
	}
	for id, ph := range p.phrases {
		if ph.kind == terminalPhrase && !ph.term.IsOperator() {
			p.layouts[id].isRow = !slices.ContainsFunc(ph.term.Args, (*grammar.Term).IsGroup)
			p.layouts[id].needsOpen = p.isOpen(int32(id)) && !p.acceptsClosedChildren(ph.index)
		}
	}
	return p
}

func (p *generalProgram) isOpen(id int32) bool { return p.layouts[id].slot != closed }

func (p *generalProgram) addSlot(owner, id int32) {
	p.layouts[id].slot = int32(len(p.layouts[owner].open))
	p.layouts[owner].open = append(p.layouts[owner].open, id)
}

// layOut gives slots to the open phrases in a right side of owner, and reports
// whether id is one.
func (p *generalProgram) layOut(owner, id int32) (isOpen bool) {
	switch {
	case p.phrases[id].kind == nonterminalPhrase:
		return false
	case p.isOpen(id):
		return true
	}
	for _, part := range p.partsOf(id) {
		isOpen = p.layOut(owner, part) || isOpen
	}
	if isOpen {
		p.addSlot(owner, id)
	}
	return isOpen
}

// partsOf returns the phrases whose values that of id is made from.
func (p *generalProgram) partsOf(id int32) []int32 {
	ph := &p.phrases[id]
	switch ph.kind {
	case parameterPhrase:
		return nil
	case nonterminalPhrase, choicePhrase:
		return ph.sources
	}
	return ph.args
}

// acceptsClosedChildren reports whether a pattern can end without reading an open phrase.
func (p *generalProgram) acceptsClosedChildren(first int32) bool {
	seen := map[int32]bool{}
	for todo := []int32{first}; len(todo) > 0; {
		id := container.Pop(&todo)
		state := p.children[id]
		switch {
		case seen[id]:
		case state.Op == childnfa.Accept:
			return true
		case state.Op == childnfa.Fork:
			todo = append(todo, state.Next, state.Alt)
		case !p.isOpen(p.reads[id]):
			todo = append(todo, state.Next)
		}
		seen[id] = true
	}
	return false
}
