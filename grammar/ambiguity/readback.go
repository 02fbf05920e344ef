package ambiguity

import (
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// readBack returns the tree and the runs that led to an item at the root.
func (p *product) readBack(root int32) (*Witness, error) {
	w := new(Witness)
	if p.items[root].size > MaxNodes {
		return w, nil
	}
	const closeNode = none
	var builder tree.Builder
	node := tree.Root
	for pending := []int32{root}; len(pending) > 0 && p.b.Spend(1); {
		id := container.Pop(&pending)
		if id == closeNode {
			builder.Close()
			continue
		}
		// Going back, the rules come from the top down, and then the children from the right.
		pending = append(pending, closeNode)
		withoutChildren := len(pending)
		it := &p.items[id]
		for ; it.from != none && p.b.Spend(moveSteps); it = &p.items[it.from] {
			w.addSteps(it, node)
			if it.child != none {
				pending = append(pending, it.child)
			}
		}
		if it.from != none {
			break
		}
		if label := p.nodeLabels[it.child]; len(pending) > withoutChildren {
			builder.Open(label.text)
		} else {
			container.Pop(&pending)
			p.addLeaf(&builder, label)
		}
		node++
	}
	if err := p.b.Err(task); err != nil {
		return nil, err
	}
	w.Tree = builder.Tree()
	return w, nil
}

func (w *Witness) addSteps(it *item, node tree.Node) {
	for side, rule := range it.rules {
		if rule != nil {
			w.Derivations[side] = append(w.Derivations[side], Step{rule, node})
		}
	}
}

func (p *product) addLeaf(builder *tree.Builder, label nodeLabel) {
	switch {
	case label.isString:
		builder.StringLeaf(label.text)
	case p.tellsStrings:
		builder.NonStringLeaf(label.text)
	default:
		builder.Leaf(label.text)
	}
}
