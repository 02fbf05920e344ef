package infer

import (
	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
)

// punctuation matches the tags of marks and brackets.
var punctuation = lazyregexp.New(`^(\PL+|-[LR][RSC]B-|HYPH)$`)

const punctuationName = "Punctuation"

// groupTags puts a treebank's parts of speech into families: the punctuation,
// and the tags that begin alike, as NN, NNS and NNP do. Where one of a family
// was seen, the others soon turn up, and few phrase labels depend on which it is.
func (c *corpus) groupTags() {
	isPhrase := map[*sort]bool{}
	for _, e := range c.examples {
		for n, s := range e.sorts {
			if e.style == treebank && e.Size(tree.Node(n)) > 2 {
				isPhrase[s] = true
			}
		}
	}
	tags := map[string][]*sort{}
	for _, s := range c.sorts {
		if s.style == treebank && s.role == node && !isPhrase[s] {
			tags[stem(s.label)] = append(tags[stem(s.label)], s)
		}
	}
	for _, s := range c.sorts {
		if members := tags[stem(s.label)]; len(members) > 1 && members[0] == s {
			f := c.sort(sortKey{role: family, label: familyName(members)}, treebank)
			f.members = members
			for _, m := range members {
				m.family = f
			}
		}
	}
}

// stem returns what the tags of one family have in common.
func stem(tag string) string {
	if punctuation().MatchString(tag) {
		return punctuationName
	}
	letters := []rune(tag)
	return string(letters[:min(2, len(letters))])
}

// familyName returns the shortest of the tags.
func familyName(members []*sort) string {
	name := members[0].label
	if punctuation().MatchString(name) {
		return punctuationName
	}
	for _, m := range members {
		if len(m.label) < len(name) {
			name = m.label
		}
	}
	return name
}
