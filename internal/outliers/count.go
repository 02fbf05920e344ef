package outliers

import (
	"strings"
	"unicode"

	"github.com/treespine/treespine/tree"
)

// Counts holds the facts of the trees that were added, and nothing of their
// text. Its memory grows with the distinct facts, not with the corpus.
type Counts struct {
	labels   table[vocabulary]
	parents  table[string] // of each label; a member is written Tag.key
	children table[string]
	tags     table[string] // of each word of a treebank
	types    table[member]
	keySets  table[string] // of each tag: its keys, joined by keySeparator

	strings map[string]string // copies, so that no key keeps a file in memory
}

// A vocabulary is a set of labels that can be mistyped for each other.
type vocabulary struct {
	role  role
	owner string // of keys and values
}

// A role is what a node does in its tree.
type role uint8

const (
	nodeRole   role = iota
	phraseRole      // in a treebank, above other nodes
	tagRole         // in a treebank, above a word
	keyRole
	valueRole // a string, or a leaf of a term
)

// A member is one key of the records with one tag.
type member struct{ tag, key string }

func (m member) String() string { return m.tag + "." + m.key }

const keySeparator = "\x00"

// New returns the counts of no trees.
func New() *Counts {
	return &Counts{
		labels: table[vocabulary]{}, parents: table[string]{}, children: table[string]{}, tags: table[string]{},
		types: table[member]{}, keySets: table[string]{}, strings: map[string]string{},
	}
}

func (c *Counts) keep(s string) string {
	kept, ok := c.strings[s]
	if !ok {
		kept = strings.Clone(s)
		c.strings[kept] = kept
	}
	return kept
}

// A counter adds one tree.
type counter struct {
	*Counts
	*tree.Tree
	file, offset int
}

// An ancestor is a node whose subtree is being counted.
type ancestor struct {
	end  tree.Node
	name string // what its children are said to stand under
}

// Add counts a tree that starts at an offset in a file.
func (c *Counts) Add(t *tree.Tree, file, offset int) {
	k := counter{c, t, file, offset}
	above := []ancestor{{end: tree.Node(t.Len())}}
	for n := tree.Root; int(n) < t.Len(); n++ {
		for above[len(above)-1].end <= n {
			above = above[:len(above)-1]
		}
		parent := above[len(above)-1].name
		var name string
		switch {
		case t.Notation() == tree.Bracket && t.Size(n) == 2:
			k.countTaggedWord(n, parent)
			n++
			continue
		case t.Notation().IsData():
			name = k.countData(n, parent)
		default:
			name = k.countNode(n, parent)
		}
		above = append(above, ancestor{t.Next(n), name})
	}
}

func (k counter) place(n tree.Node) Place { return Place{k.file, k.LabelSpan(n).Shift(k.offset)} }

func (k counter) countLabel(in vocabulary, label, parent string, n tree.Node) {
	at := k.place(n)
	k.labels.add(in, label, at)
	if parent != "" {
		k.parents.add(label, parent, at)
		k.children.add(parent, label, at)
	}
}

func (k counter) countTaggedWord(n tree.Node, parent string) {
	tag := k.keep(withoutIndex(k.Label(n)))
	k.countLabel(vocabulary{role: tagRole}, tag, parent, n)
	// A trace, such as *T*-1, can stand for a phrase of any kind.
	if !strings.HasPrefix(k.Label(n+1), "*") {
		k.tags.add(k.keep(k.Label(n+1)), tag, k.place(n))
	}
}

func (k counter) countNode(n tree.Node, parent string) (name string) {
	label := k.Label(n)
	in := vocabulary{role: nodeRole}
	isSitter := k.Notation() == tree.TreeSitter || k.Notation() == tree.Corpus
	switch {
	case k.IsMember(n):
		k.labels.add(vocabulary{role: keyRole}, k.keep(label), k.place(n))
		return parent // most trees leave their fields out
	case k.Size(n) == 1 && !isSitter:
		in = vocabulary{valueRole, parent}
	case k.Notation() == tree.Bracket:
		label = withoutIndex(label)
		in = vocabulary{role: phraseRole}
	}
	label = k.keep(label)
	k.countLabel(in, label, parent, n)
	return label
}

// withoutIndex drops the end of a treebank's label that only links it to a trace.
func withoutIndex(label string) string {
	for {
		rest := strings.TrimRight(label, "0123456789")
		if rest == label || len(rest) < 2 || !strings.ContainsAny(rest[len(rest)-1:], "-=") {
			return label
		}
		label = rest[:len(rest)-1]
	}
}

// countData counts a node of JSON, XML or a dump.
func (k counter) countData(n tree.Node, parent string) (name string) {
	label := k.Label(n)
	switch {
	case k.IsMember(n):
		return k.keep(member{parent, label}.String())
	case k.IsRecord(n) && label == "object" && k.Notation() != tree.XML:
		// It has no tag, and goes by its key.
		name = k.keep(parent[strings.LastIndexByte(parent, '.')+1:])
		k.countMembers(n, name)
		return name
	case k.IsRecord(n):
		name = k.keep(label)
		k.countLabel(vocabulary{role: nodeRole}, name, parent, n)
		k.countMembers(n, name)
		return name
	case k.IsString(n) && len(label) <= longestShown:
		k.labels.add(vocabulary{valueRole, parent}, k.keep(label), k.place(n))
	}
	return parent
}

func (k counter) countMembers(record tree.Node, tag string) {
	var keys []string
	for m := range k.Children(record) {
		if !k.IsMember(m) {
			break
		}
		key := k.keep(k.Label(m))
		keys = append(keys, key)
		k.labels.add(vocabulary{keyRole, tag}, key, k.place(m))
		k.types.add(member{tag, key}, k.typeOf(m+1), k.place(m+1))
	}
	k.keySets.add(tag, k.keep(strings.Join(keys, keySeparator)), k.place(record))
}

const nullType = "null"

// typeOf names the type of a value as a message does.
func (k counter) typeOf(n tree.Node) string {
	label := k.Label(n)
	switch {
	case k.IsString(n):
		return "a string"
	case k.IsList(n):
		return "a list"
	case k.IsRecord(n):
		return "an object"
	case label == "null" || label == "None":
		return nullType
	case strings.EqualFold(label, "true") || strings.EqualFold(label, "false"):
		return "a boolean"
	case label == "Ellipsis":
		return label
	}
	return "a number"
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
