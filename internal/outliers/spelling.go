package outliers

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// rankSpellings finds the rare labels that are one slip away from a common one.
func (c *Counts) rankSpellings(r ranking) {
	for in, labels := range c.labels {
		if in.role == valueRole && !labels.isClosed() {
			continue
		}
		s := newSpeller(c, in, labels)
		for label, rare := range labels.of {
			if !rare.isRare() || len(label) > longestShown {
				continue
			}
			for _, common := range s.near(label) {
				o, ok := s.judge(label, common)
				if ok {
					r.add(rare, o)
				}
			}
		}
	}
}

// isClosed reports whether some values are a few that keep coming back, as kinds
// are. Among names, x1 beside x2 is no surprise.
func (d *distribution) isClosed() bool {
	const most, repeats = 40, 10
	return len(d.of) <= most && d.total >= repeats*d.singletons() && d.singletons() <= max(2, len(d.of)/4)
}

// fewestCommon is how often a label must occur for another to be taken for it.
const fewestCommon = 5

// A speller finds and judges the slips in one vocabulary.
type speller struct {
	*Counts
	in     vocabulary
	labels *distribution
	// byKey lists the common labels under each of their keys.
	byKey map[string][]string
	// parts weighs the labels that have each part, as NP-SBJ has NP and -SBJ.
	parts map[string]int
}

func newSpeller(c *Counts, in vocabulary, labels *distribution) *speller {
	s := &speller{Counts: c, in: in, labels: labels, byKey: map[string][]string{}, parts: map[string]int{}}
	for label, t := range labels.of {
		for _, part := range partsOf(label) {
			s.parts[part] += partWeight(t.count)
		}
		if t.count < fewestCommon || len(label) > longestShown {
			continue
		}
		for _, key := range keysOf(label) {
			s.byKey[key] = append(s.byKey[key], label)
		}
	}
	return s
}

// keysOf returns a label in lower case, whole and without each character. Labels
// that are one slip apart share a key, so no pair need be tried in vain.
func keysOf(label string) []string {
	lower := strings.ToLower(label)
	keys := []string{lower}
	for i := range lower {
		_, size := utf8.DecodeRuneInString(lower[i:])
		keys = append(keys, lower[:i]+lower[i+size:])
	}
	return keys
}

// establishedPart is the weight of one common label, or of three rare ones, which
// may be slips themselves.
const establishedPart = 3

func partWeight(count int) int {
	if count >= fewestCommon {
		return establishedPart
	}
	return 1
}

func partsOf(label string) []string {
	parts := strings.Split(label, "-")
	for i := 1; i < len(parts); i++ {
		parts[i] = "-" + parts[i]
	}
	return parts
}

func (s *speller) near(label string) []string {
	found := map[string]bool{}
	for _, key := range keysOf(label) {
		for _, common := range s.byKey[key] {
			found[common] = true
		}
	}
	return slices.Collect(maps.Keys(found))
}

// isComposed reports whether a label is a new combination of parts that other
// labels have, as ADVP-LOC may be. A treebank has many such, and they are meant.
func (s *speller) isComposed(label string) bool {
	own := partWeight(s.labels.count(label))
	isOwn := func(part string) bool { return s.parts[part]-own < establishedPart }
	return (s.in.role == phraseRole || s.in.role == tagRole) && !slices.ContainsFunc(partsOf(label), isOwn)
}

func (s *speller) judge(label, common string) (o Outlier, ok bool) {
	rare := s.labels.count(label)
	often := s.labels.count(common)
	kind := slipBetween(label, common)
	// The same slip is seldom made three times.
	if kind == noSlip || often < fewestCommon*rare*rare || rare > 2 && often < fewestUses*rare*rare {
		return o, false
	}
	// One sign for another is no slip of the keyboard: x for y, or <= for <.
	if s.in.role == valueRole && utf8.RuneCountInString(common) < 3 || !strings.ContainsFunc(common, isAlphanumeric) {
		return o, false
	}
	agreement := s.agreement(label, common)
	isComposed := s.isComposed(label)
	o.score = 2 + math.Log(float64(often)/float64(rare*rare)) + 3*agreement + kind.weight()
	if isComposed {
		o.score -= 7
	}
	// Short labels are a character apart by chance, so a far key takes more evidence there.
	evidence := 10
	if kind == farSlip && utf8.RuneCountInString(common) < 5 {
		evidence = 100
	}
	o.Label = label
	o.IsSlip = !isComposed && rare <= 3 && agreement >= 0.5 && often >= evidence*rare*rare
	o.Why = s.why(label, common)
	return o, o.score > 0
}

// agreement returns the share of a label's parents and children that the other
// label has too. A mistyped label stands where the right one would.
func (s *speller) agreement(label, common string) float64 {
	if s.in.role == keyRole || s.in.role == valueRole {
		return 1
	}
	agreeing := 0
	all := 0
	for _, neighbours := range []table[string]{s.parents, s.children} {
		if neighbours[label] == nil {
			continue
		}
		for neighbour := range neighbours[label].of {
			all++
			if neighbours[common].count(neighbour) > 0 {
				agreeing++
			}
		}
	}
	if all == 0 {
		return 1
	}
	return float64(agreeing) / float64(all)
}

func (s *speller) why(label, common string) string {
	spell := show
	where := ""
	switch {
	case s.in.role == phraseRole && s.occursAs(tagRole, label, common):
		where = " as a phrase"
	case s.in.role == tagRole && s.occursAs(phraseRole, label, common):
		where = " above a word"
	case s.in.role == keyRole && s.in.owner != "":
		where = " in " + show(s.in.owner)
	case s.in.role == valueRole && s.in.owner != "":
		spell = quote
		where = " under " + show(s.in.owner)
	}
	return fmt.Sprintf("%s occurs %s%s; %s %s",
		spell(label), times(s.labels.count(label)), where, spell(common), times(s.labels.count(common)))
}

// occursAs reports whether one of two labels is in another vocabulary too.
func (c *Counts) occursAs(other role, a, b string) bool {
	labels := c.labels[vocabulary{role: other}]
	return labels.count(a) > 0 || labels.count(b) > 0
}
