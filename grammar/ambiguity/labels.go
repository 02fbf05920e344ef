package ambiguity

import (
	"cmp"

	"github.com/treespine/treespine/grammar/internal/labels"
)

// matchSteps pays for trying a regular expression on a label.
const matchSteps = 8

// addLabels offers an item for each two label tests that one node can pass.
func (p *product) addLabels() error {
	var literals, regexps []labelTest
	for _, l := range p.labels {
		switch {
		case p.contextSizes[l.row] == useless:
		case l.isRegexp:
			regexps = append(regexps, l)
		default:
			literals = append(literals, l)
			p.addLabel(l, l, l.name)
		}
	}
	var patterns []labels.Pattern
	for i, l := range regexps {
		if !p.b.Spend(matchSteps * (len(l.name) + len(literals))) {
			break
		}
		matches := l.term.Matcher()
		for _, literal := range literals {
			if literal.isString == l.isString && matches(literal.name) {
				p.addLabel(l, literal, literal.name)
			}
		}
		patterns = append(patterns, labels.Compile(l.name))
		for j, other := range regexps[:i+1] {
			if other.isString != l.isString {
				continue
			}
			common, complete := patterns[i].CommonSamples(p.b, patterns[j], 1)
			if len(common) > 0 {
				p.addLabel(l, other, common[0])
			} else if !complete {
				return cmp.Or(p.b.Err(task), labels.Undecided("/"+l.name+"/"))
			}
		}
	}
	return p.b.Err(task)
}

// addLabel offers both orders of two tests that a text passes.
func (p *product) addLabel(first, second labelTest, text string) {
	index := int32(len(p.nodeLabels))
	p.nodeLabels = append(p.nodeLabels, nodeLabel{text, first.isString})
	p.offer(item{pair: pair{first.row, second.row, same}, size: 1, from: none, child: index})
	p.offer(item{pair: pair{second.row, first.row, same}, size: 1, from: none, child: index})
}

// A nodeLabel is all that there is to a node, besides its children.
type nodeLabel struct {
	text     string
	isString bool
}
