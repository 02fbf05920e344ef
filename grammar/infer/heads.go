package infer

import "slices"

// A frame is one way to build a phrase: a head, with any number of dependents
// on each side. Requiring a head is what tells one phrase label from another;
// leaving the dependents unordered is what lets new sentences in.
type frame struct {
	heads         sortCounts
	before, after sortCounts
}

// mostHeaded bounds the sorts under one label, as merging frames is cubic.
const mostHeaded = 400

// nameCost is what a name in the grammar must save in describing the samples,
// in nats. It was chosen by cross-validation: less gives longer and stricter
// grammars, more gives shorter and looser ones, and the change is gradual.
const nameCost = 2

// byHead describes a treebank's phrases.
func (c *corpus) byHead(s *sort) [][]factor {
	var alternatives [][]factor
	lists := slices.DeleteFunc(slices.Clone(s.lists), func(l *childList) bool { return len(l.sorts) == 0 })
	if len(lists) < len(s.lists) {
		alternatives = append(alternatives, nil)
	}
	for _, f := range c.mergeFrames(c.frames(lists)) {
		head := f.heads.commonest().name()
		factors := []factor{
			{&slot{seen: f.before, parent: s, part: "before-" + head}, true, true},
			{&slot{seen: f.heads, parent: s, part: "head-" + head}, false, false},
			{&slot{seen: f.after, parent: s, part: "after-" + head}, true, true},
		}
		factors = slices.DeleteFunc(factors, func(f factor) bool { return len(f.seen) == 0 })
		alternatives = append(alternatives, factors)
	}
	return alternatives
}

// frames takes as a head the sort that most phrases have, and so on with the
// phrases that lack it.
func (c *corpus) frames(lists []*childList) []frame {
	var frames []frame
	for len(lists) > 0 && c.budget.Spend(len(lists)) {
		head := commonest(lists)
		f := frame{sortCounts{}, sortCounts{}, sortCounts{}}
		lists = slices.DeleteFunc(lists, func(l *childList) bool {
			c.budget.Spend(len(l.sorts))
			at := slices.Index(l.sorts, head)
			if at < 0 {
				return false
			}
			f.heads[head] += l.count
			for _, s := range l.sorts[:at] {
				f.before[s] += l.count
			}
			for _, s := range l.sorts[at+1:] {
				f.after[s] += l.count
			}
			return true
		})
		frames = append(frames, f)
	}
	return frames
}

// commonest returns the sort that is in the most lists. Punctuation says little
// about a phrase, so it is a last resort.
func commonest(lists []*childList) *sort {
	counts, countedIn := sortCounts{}, map[*sort]*childList{}
	for _, l := range lists {
		for _, s := range l.sorts {
			if countedIn[s] != l {
				countedIn[s] = l
				counts[s] += l.count
			}
		}
	}
	for s := range counts {
		if stem(s.label) == punctuationName || s.label == punctuationName {
			counts[s] = 0
		}
	}
	return counts.commonest()
}

// mergeFrames joins the two frames that are most alike, for as long as that
// shortens the description of the grammar and the samples together.
func (c *corpus) mergeFrames(frames []frame) []frame {
	costs := make([]float64, len(frames))
	for i, f := range frames {
		costs[i] = f.cost()
	}
	for {
		bestGain := 0.0
		into := 0
		from := 0
		for j, g := range frames {
			for i, f := range frames[:j] {
				both := f.plus(g)
				if !c.budget.Spend(8 + 4*(len(both.before)+len(both.after))) {
					return frames
				}
				if gain := costs[i] + costs[j] - both.cost(); gain > bestGain {
					bestGain = gain
					into = i
					from = j
				}
			}
		}
		if bestGain == 0 {
			return frames
		}
		frames[into] = frames[into].plus(frames[from])
		costs[into] = frames[into].cost()
		frames = slices.Delete(frames, from, from+1)
		costs = slices.Delete(costs, from, from+1)
	}
}

func (f frame) plus(g frame) frame {
	return frame{f.heads.plus(g.heads), f.before.plus(g.before), f.after.plus(g.after)}
}

// cost returns the length of the frame's names and of its dependents' code.
func (f frame) cost() float64 {
	phrases := f.heads.total()
	names := 1 + len(f.before) + len(f.after)
	return nameCost*float64(names) + f.before.codeLength(phrases) + f.after.codeLength(phrases)
}
