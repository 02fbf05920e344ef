package tree

import (
	"encoding/json"
	"strconv"
	"strings"
)

// pointerEscapes are those of a JSON Pointer (RFC 6901).
var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

// PathTo returns the way from the root to n, for other programs to follow.
//
// In JSON and dumps it is a JSON Pointer, such as /body/0/callee, which a member
// shares with its value; that of the root is empty. In XML it is an XPath, such
// as /a/b[2]/@id or /a/text(). Elsewhere it names each node from the root on,
// such as /S/NP[2]. There a number counts the siblings of one name from 1, and
// is left out for an only one.
func (t *Tree) PathTo(n Node) string {
	var out strings.Builder
	parent := None
	for _, at := range t.Path(n) {
		switch {
		case t.notation == JSON || t.notation == PythonDump:
			out.WriteString(t.pointerStep(parent, at))
		case t.notation != XML || parent == None || !t.IsMember(parent):
			out.WriteString(t.namedStep(parent, at))
		}
		parent = at
	}
	return out.String()
}

func (t *Tree) pointerStep(parent, n Node) string {
	if parent == None || t.IsMember(parent) {
		return ""
	}
	if !t.IsMember(n) {
		_, index := t.childToward(parent, n)
		return "/" + strconv.Itoa(index)
	}
	// A pointer has the key as it is written, and not in NFC.
	var key string
	if t.notation != JSON || json.Unmarshal([]byte(t.written(t.LabelSpan(n))), &key) != nil {
		key = t.Label(n)
	}
	return "/" + pointerEscapes.Replace(key)
}

func (t *Tree) namedStep(parent, n Node) string {
	name := t.stepName(n)
	step := "/" + pointerEscapes.Replace(name)
	if parent == None {
		return step
	}
	count, number := t.countNamesakes(parent, n)
	if count == 1 {
		return step
	}
	return step + "[" + strconv.Itoa(number) + "]"
}

func (t *Tree) stepName(n Node) string {
	if t.notation == XML && t.IsString(n) {
		return "text()"
	}
	return t.Label(n)
}
