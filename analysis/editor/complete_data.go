package editor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/repair"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// completeData completes in JSON, XML, a dump or one of tree-sitter's notations.
func (f *File) completeData(cursor tree.DataCursor, chart *recognize.Chart) []Completion {
	c := &dataCompleter{file: f, cursor: cursor, chart: chart, in: f.fixture.File.Notation, offered: map[string]bool{}}
	if cursor.Slot == tree.KeySlot && c.in.IsData() {
		c.addMissingMembers()
		return c.found
	}
	l, candidates := f.candidatesAt((*repair.Repairer).Candidates, cursor.Cursor, chart)
	for _, candidate := range candidates {
		if len(c.found) >= maxItems || f.ctx.Err() != nil {
			break
		}
		rule, _ := l.Source(candidate.Rule)
		switch t := candidate.Term; {
		case t.Construct.IsKey() && c.in.IsData():
		case cursor.Slot == tree.ValueSlot && c.in.IsData():
			c.addValues(t, rule)
		case t.Op == grammar.Terminal && (t.Construct == grammar.Plain || t.Construct == grammar.RecordTag):
			c.addLabel(t.Name, Inner, rule)
		}
	}
	return c.found
}

// A dataCompleter gathers the completions at a cursor, each once.
type dataCompleter struct {
	file    *File
	cursor  tree.DataCursor
	chart   *recognize.Chart // of the cursor's tree, or nil
	in      tree.Notation
	offered map[string]bool // by label
	found   []Completion
}

func (c *dataCompleter) add(item Completion) {
	if !c.offered[item.Label] {
		c.offered[item.Label] = true
		item.Span = c.cursor.Span
		c.found = append(c.found, item)
	}
}

// addLabel offers a key, a tag or a string, if the notation can spell it there.
func (c *dataCompleter) addLabel(label string, role Role, detail string) {
	if text, ok := c.cursor.Spell(label); ok {
		c.add(Completion{Label: label, Role: role, Detail: detail, Text: text, Full: []Piece{{Text: text}}})
	}
}

// addMissingMembers offers the members that the record at the cursor lacks: the
// required ones first, and last those of @ignore.
func (c *dataCompleter) addMissingMembers() {
	t := c.cursor.Tree
	atRecord := c.cursor.Cursor
	atRecord.Node, _ = t.Parent(c.cursor.Node)
	var present []string
	for child := range t.Children(atRecord.Node) {
		if child != c.cursor.Node && t.IsMember(child) {
			present = append(present, t.Label(child))
		}
	}
	l, candidates := c.file.candidatesAt((*repair.Repairer).Candidates, atRecord, c.chart)
	if l == nil {
		return
	}
	label := t.Label(atRecord.Node)
	if c.in == tree.JSON && label == untagged && !c.cursor.Opened {
		c.addTags(l, candidates)
	}
	var missing []grammar.Member
	for _, record := range likeliestRecords(l.Grammar, candidates, label, present) {
		missing = append(missing, membersOf(record)...)
	}
	slices.SortStableFunc(missing, func(a, b grammar.Member) int { return cmp.Compare(needOf(a), needOf(b)) })
	for _, m := range missing {
		if !slices.Contains(present, m.Key) {
			c.addLabel(m.Key, Key, memberText(m))
		}
	}
}

// The labels that the readers give a JSON object without a tag, and a list.
const (
	untagged  = "object"
	listLabel = "array"
)

// needOf orders members from the required to the ignored.
func needOf(m grammar.Member) int {
	switch {
	case m.Ignored:
		return 2
	case m.Optional:
		return 1
	}
	return 0
}

// likeliestRecords returns the terms for a record with some label and keys: those
// that can stand at its place, or else all, and of those the ones that know most
// of its keys.
func likeliestRecords(g *grammar.Grammar, candidates []repair.Candidate, label string, keys []string) []*grammar.Term {
	isOther := func(t *grammar.Term) bool {
		return t.Construct != grammar.Plain && t.Construct != grammar.RecordTag || !hasLabel(t, label)
	}
	var records []*grammar.Term
	for _, candidate := range candidates {
		records = append(records, candidate.Term)
	}
	records = slices.DeleteFunc(records, isOther)
	if len(records) == 0 && label != untagged {
		records = slices.DeleteFunc(slices.Collect(terms(g)), isOther)
	}
	known := map[*grammar.Term]int{}
	most := 0
	for _, record := range records {
		for _, m := range membersOf(record) {
			if slices.Contains(keys, m.Key) {
				known[record]++
			}
		}
		most = max(most, known[record])
	}
	return slices.DeleteFunc(records, func(record *grammar.Term) bool { return known[record] < most })
}

// addTags offers the member that names a JSON object, for each tag that can stand there.
func (c *dataCompleter) addTags(l *analysis.Language, candidates []repair.Candidate) {
	for _, candidate := range candidates {
		t := candidate.Term
		if isRecordLike(t) && t.Name != untagged {
			text := c.tagMember(t.Name)
			rule, _ := l.Source(candidate.Rule)
			c.add(Completion{Label: text, Role: Inner, Detail: rule, Text: text})
		}
	}
}

func (c *dataCompleter) tagMember(tag string) string {
	return c.stringText(cmp.Or(c.file.fixture.Tag(), "type")) + ": " + c.stringText(tag)
}

func (c *dataCompleter) stringText(label string) string { return leafText(label, true, c.in) }

// isRecordLike reports whether a term is written as an object, element or constructor.
func isRecordLike(t *grammar.Term) bool {
	isPlainNode := t.Construct == grammar.Plain && len(t.Args) > 0 && t.Name != listLabel
	return t.Op == grammar.Terminal && (t.Construct == grammar.RecordTag || isPlainNode)
}

// addValues offers the ways to start a value that fits a term.
func (c *dataCompleter) addValues(t *grammar.Term, rule string) {
	switch {
	case isRecordLike(t):
		c.addRecord(t, rule)
	case c.in == tree.XML:
		if t.Op == grammar.Terminal && t.MatchesStrings() {
			c.addLabel(t.Name, Leaf, rule)
		}
	case t.Construct == grammar.ListNode, t.Construct == grammar.Plain && t.Op == grammar.Terminal && t.Name == listLabel:
		full := []Piece{{Text: "["}, {Placeholder: true}, {Text: "]"}}
		c.add(Completion{Label: "[]", Role: Inner, Detail: rule, Text: "[]", Full: full})
	case len(t.Args) == 0:
		for _, item := range leafCompletions(t, c.in) {
			item.Detail = rule
			c.add(item)
		}
	}
}

// addRecord offers a whole record, with a placeholder for each required member.
func (c *dataCompleter) addRecord(t *grammar.Term, rule string) {
	if c.in == tree.XML {
		c.addElement(t, rule)
		return
	}
	open := t.Name + "("
	end := ")"
	separator := ""
	if c.in == tree.JSON {
		open = "{"
		end = "}"
		if t.Name != untagged {
			open += c.tagMember(t.Name)
			separator = ", "
		}
	}
	full := []Piece{{Text: open}}
	for _, m := range requiredMembers(t) {
		key := m.Key + "="
		if c.in == tree.JSON {
			key = c.stringText(m.Key) + ": "
		}
		full = append(full, Piece{Text: separator + key}, Piece{Text: source.Clip(valueText(m), width/2), Placeholder: true})
		separator = ", "
	}
	full = append(full, Piece{Text: end})
	c.add(Completion{Label: t.Name, Role: Inner, Detail: rule, Text: open + end, Full: full})
}

// addElement is addRecord for XML.
func (c *dataCompleter) addElement(t *grammar.Term, rule string) {
	if strings.HasPrefix(t.Name, "@") {
		return
	}
	full := []Piece{{Text: "<" + t.Name}}
	for _, m := range requiredMembers(t) {
		if name, isAttribute := strings.CutPrefix(m.Key, "@"); isAttribute {
			full = append(full, Piece{Text: " " + name + `="`}, Piece{Placeholder: true}, Piece{Text: `"`})
		}
	}
	full = append(full, Piece{Text: ">"}, Piece{Placeholder: true}, Piece{Text: "</" + t.Name + ">"})
	c.add(Completion{Label: t.Name, Role: Inner, Detail: rule, Text: joined(full), Full: full})
}

// leafCompletions returns the values of a term without children, as a notation
// writes them. A type with many has one that is to be typed over.
func leafCompletions(t *grammar.Term, in tree.Notation) (found []Completion) {
	values := t.Samples(1)
	isOpen := t.Op == grammar.Regexp
	if t.IsAnyString() || t.Construct.IsLeafType() && t.Construct != grammar.StringLeaf {
		its := leafTypeOf(t.Construct)
		isOpen = its.isOpen
		values = its.json
		if in == tree.PythonDump {
			values = its.python
		}
	}
	for _, value := range values {
		text := leafText(value, t.Construct == grammar.StringLeaf, in)
		item := Completion{Label: text, Role: Leaf, Text: text}
		if isOpen {
			item.Label = headText(t)
			item.Role = Regexp
			item.Full = placeholderIn(text)
		}
		if text != "" {
			found = append(found, item)
		}
	}
	return found
}

// placeholderIn returns the pieces of a value that is to be typed over, inside its quotes.
func placeholderIn(text string) []Piece {
	last := len(text) - 1
	if last > 0 && text[0] == text[last] && strings.ContainsAny(text[:1], `"'`) {
		return []Piece{{Text: text[:1]}, {Text: text[1:last], Placeholder: true}, {Text: text[last:]}}
	}
	return []Piece{{Text: text, Placeholder: true}}
}

// leafText returns a leaf as a notation writes it, or "" if it cannot.
func leafText(label string, isString bool, in tree.Notation) string {
	var b tree.Builder
	if isString {
		b.StringLeaf(label)
	} else {
		b.Leaf(label)
	}
	leaf := b.Tree().AdaptedTo(in)
	var text string
	if in.IsData() {
		text, _ = leaf.FormatData(tree.Root, in, "")
	} else {
		text, _ = leaf.Format(tree.Root, in)
	}
	return text
}
