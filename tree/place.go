package tree

import (
	"strings"
)

// A place says where a subtree and its label are written.
type place struct {
	start, end int32
	label      spelling
}

// A spelling packs where a label is: how far into its subtree's text (the lead,
// in bits 16 to 27) and how long (in bits 0 to 15), and what kind of leaf it is.
// Memory traffic is most of the cost of reading, so a node is kept to 16 bytes.
type spelling uint32

const (
	nonStringLeaf spelling = 1 << 28 // a built leaf that must not be read as a string
	stringLeaf    spelling = 1 << 29
	quoted        spelling = 1 << 30 // the label is what stands between the first and last byte
	listed        spelling = 1 << 31 // bits 0 to 27 index Tree.decoded

	leafKind = nonStringLeaf | stringLeaf

	maxLead = 1<<12 - 1
	maxSize = 1<<16 - 1
)

// plainSpelling is the spelling of a label that is written as it is.
func plainSpelling(lead, size int) spelling { return spelling(lead<<16 | size) }

func (s spelling) lead() int { return int(s >> 16 & maxLead) }
func (s spelling) size() int { return int(s & maxSize) }

// index returns where in Tree.decoded a listed label is.
func (s spelling) index() int { return int(s &^ (listed | leafKind)) }

// decoded is a label that has escapes, is not in NFC, or does not fit a
// spelling. It never shares memory with the tree's text.
type decoded struct {
	label      string
	lead, size int32
}

// spell returns the spelling of a label that is written as it is.
func (t *Tree) spell(label string, lead int) spelling {
	if lead > maxLead || len(label) > maxSize {
		return t.list(label, lead, len(label))
	}
	return plainSpelling(lead, len(label))
}

// spellAs returns the spelling of a label that may be written otherwise.
func (t *Tree) spellAs(label, written string, lead int) spelling {
	switch {
	case label == written:
		return t.spell(label, lead)
	case len(written) == len(label)+2 && written[1:len(written)-1] == label && lead <= maxLead && len(written) <= maxSize:
		return t.spell(written, lead) | quoted
	}
	return t.list(label, lead, len(written))
}

func (t *Tree) list(label string, lead, size int) spelling {
	t.decoded = append(t.decoded, decoded{strings.Clone(label), int32(lead), int32(size)})
	return listed + spelling(len(t.decoded)-1)
}

// decodedAt returns a label that is listed.
func (t *Tree) decodedAt(s spelling) decoded {
	if t.pages == nil {
		return t.decoded[s.index()]
	}
	return t.pages.decoded.At(int32(s.index()))
}

// countDecoded returns how many labels are listed, those of nodes that are gone included.
func (t *Tree) countDecoded() int {
	if t.pages == nil {
		return len(t.decoded)
	}
	return t.pages.decoded.Len()
}

func (t *Tree) labelAt(p place) string {
	if p.label >= listed {
		return t.decodedAt(p.label).label
	}
	start := int(p.start) + p.label.lead()
	if p.label >= quoted {
		return t.text[start+1 : start+p.label.size()-1]
	}
	return t.text[start : start+p.label.size()]
}

// add appends a leaf to a tree under construction.
func (t *Tree) add(start, end int, label spelling) Node {
	n := Node(len(t.next))
	t.next = append(t.next, n+1)
	t.places = append(t.places, place{int32(start), int32(end), label})
	return n
}

func (t *Tree) place(n Node) place {
	if t.pages == nil {
		return t.places[n]
	}
	return t.pages.places.At(n)
}

func (p place) shifted(by int32) place { return place{p.start + by, p.end + by, p.label} }
