package infer

import (
	"maps"
	"math"
	"slices"
)

// A frame is one way to build a phrase: a head, with any number of dependents
// on each side. Requiring a head is what tells one phrase label from another;
// leaving the dependents unordered is what lets new sentences in.
type frame struct {
	heads         tally
	before, after tally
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
	lists := slices.DeleteFunc(slices.Clone(s.lists), func(l *list) bool { return len(l.sorts) == 0 })
	if len(lists) < len(s.lists) {
		alternatives = append(alternatives, nil)
	}
	for _, f := range c.mergeFrames(c.frames(lists)) {
		head := f.heads.commonest().name()
		factors := []factor{
			{&slot{seen: f.before, holder: s, part: "before-" + head}, true, true},
			{&slot{seen: f.heads, holder: s, part: "head-" + head}, false, false},
			{&slot{seen: f.after, holder: s, part: "after-" + head}, true, true},
		}
		alternatives = append(alternatives, slices.DeleteFunc(factors, func(f factor) bool { return len(f.seen) == 0 }))
	}
	return alternatives
}

// frames takes as a head the sort that most phrases have, and so on with the
// phrases that lack it.
func (c *corpus) frames(lists []*list) []frame {
	var frames []frame
	for len(lists) > 0 && c.budget.Spend(len(lists)) {
		head := commonest(lists)
		f := frame{tally{}, tally{}, tally{}}
		lists = slices.DeleteFunc(lists, func(l *list) bool {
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
func commonest(lists []*list) *sort {
	counts, countedIn := tally{}, map[*sort]*list{}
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

func (t tally) commonest() *sort {
	return slices.MaxFunc(t.sorts(), func(a, b *sort) int { return t[a] - t[b] })
}

// mergeFrames joins the two frames that are most alike, for as long as that
// shortens the description of the grammar and the samples together.
func (c *corpus) mergeFrames(frames []frame) []frame {
	costs := make([]float64, len(frames))
	for i, f := range frames {
		costs[i] = f.cost()
	}
	for {
		bestGain, into, from := 0.0, 0, 0
		for j, g := range frames {
			for i, f := range frames[:j] {
				both := f.plus(g)
				if !c.budget.Spend(8 + 4*(len(both.before)+len(both.after))) {
					return frames
				}
				if gain := costs[i] + costs[j] - both.cost(); gain > bestGain {
					bestGain, into, from = gain, i, j
				}
			}
		}
		if bestGain == 0 {
			return frames
		}
		frames[into] = frames[into].plus(frames[from])
		costs[into] = frames[into].cost()
		frames, costs = slices.Delete(frames, from, from+1), slices.Delete(costs, from, from+1)
	}
}

func (f frame) plus(g frame) frame {
	return frame{f.heads.plus(g.heads), f.before.plus(g.before), f.after.plus(g.after)}
}

func (t tally) plus(u tally) tally {
	sum := maps.Clone(t)
	for s, n := range u {
		sum[s] += n
	}
	return sum
}

// cost returns the length of the frame's names and of its dependents' code.
func (f frame) cost() float64 {
	phrases := f.heads.total()
	return nameCost*float64(1+len(f.before)+len(f.after)) + f.before.codeLength(phrases) + f.after.codeLength(phrases)
}

// codeLength returns the nats it takes to spell the sorts in so many lists.
func (t tally) codeLength(lists int) float64 {
	counts := append(slices.Sorted(maps.Values(t)), lists) // sorted, for the same rounding each time
	total, length := float64(t.total()+lists), 0.0
	for _, n := range counts {
		length -= float64(n) * math.Log(float64(n)/total)
	}
	return length
}
