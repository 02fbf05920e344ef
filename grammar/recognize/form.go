package recognize

import (
	"slices"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/termtext"
	"github.com/treespine/treespine/tree"
)

// Form returns the sentential form after the given number of steps, or rather
// the part of it that becomes the subtree at n. If width is positive, what
// comes after about that many characters is elided.
func (d *Derivation) Form(steps int, n tree.Node, width int) string {
	var text termtext.Writer
	used := 0
	// For each open bracket, the arguments still to write.
	stack := [][]formPart{{d.partAt(n)}}
	for len(stack) > 0 {
		rest := container.Pop(&stack)
		switch {
		case len(rest) == 0:
			if len(stack) > 0 {
				text.Close()
			}
		case width > 0 && used >= width:
			text.Leaf("…")
			stack = append(stack, nil)
		default:
			stack = append(stack, rest[1:])
			head, args := d.headAndArgs(rest[0], int32(steps), width)
			used += utf8.RuneCountInString(head) + len(", ")
			if len(args) == 0 {
				text.Leaf(head)
			} else {
				text.Open(head)
				stack = append(stack, args)
			}
		}
	}
	return text.String()
}

// A formPart is a place, or an argument that is dropped, as its rule wrote it.
type formPart struct {
	Place
	dropped *grammar.Term
}

func (d *Derivation) partAt(n tree.Node) formPart {
	if p, ok := d.nodes[n]; ok {
		return formPart{Place: Place{Node: n, Step: p.First}}
	}
	return formPart{Place: Place{Node: n, Step: -1}}
}

// headAndArgs returns the symbol at the root of a part, and its arguments.
func (d *Derivation) headAndArgs(p formPart, steps int32, width int) (head string, args []formPart) {
	if p.Node == tree.None {
		if p.dropped == nil || slices.ContainsFunc(slices.Collect(p.dropped.All()), isParameter) {
			return "…", nil
		}
		return p.dropped.String(), nil
	}
	next := max(p.Step, steps)
	if p.Step >= 0 && int(next) < len(d.Steps) && d.Steps[next].Node == p.Node {
		step := d.Steps[next]
		for i, place := range step.Args {
			args = append(args, formPart{Place: place})
			if step.Call != nil {
				args[i].dropped = step.Call.Args[i]
			}
		}
		return step.Rule.Left.Name, args
	}
	for c := range d.Tree.Children(p.Node) {
		args = append(args, d.partAt(c))
		if len(args) == width {
			break
		}
	}
	head, _ = tree.QuoteLabel(d.Tree.Label(p.Node), tree.Term)
	return head, args
}

func isParameter(t *grammar.Term) bool { return t.Op == grammar.Parameter }
