package grammar

import (
	"slices"
	"strings"
)

// leafType returns t, which is a leaf type, in its angle brackets.
func leafType(t *Term) string {
	switch {
	case t.Construct != StringLeaf || t.IsAnyString():
		return "<" + leafTypes[t.Construct].name + ">"
	case t.Op == Regexp:
		return "<string " + quoteRegexp(t.Name) + ">"
	}
	return "<string " + quote(t.Name) + ">"
}

func (p *printer) writeRecord(b *strings.Builder, t *Term) {
	r, _ := t.Record()
	if !t.isUntagged() {
		b.WriteString(p.label(t))
	}
	b.WriteByte('{')
	separator := ""
	for _, m := range r.Members {
		if m.Ignored && (p.ignored == nil || p.ignored[m.Key]) {
			continue
		}
		b.WriteString(separator + quoteIfNeeded(m.Key))
		if m.Optional {
			b.WriteByte('?')
		}
		b.WriteString(": ")
		if m.Value.Op == Choice {
			p.writeList(b, "", m.Value.Args, " | ", "")
		} else {
			p.write(b, m.Value)
		}
		separator = ", "
	}
	if r.Open {
		b.WriteString(separator + "...")
	}
	b.WriteByte('}')
	if r.HasChildren {
		p.writeList(b, "(", r.Children, ", ", ")")
	}
}

// ignorableKeys returns the keys that the text of g can leave to @ignore. That
// directive widens every record, so each must allow them already.
func (g *Grammar) ignorableKeys() []string {
	keys := g.ignoredKeys()
	var records []Record
	for _, rule := range g.Rules {
		for t := range rule.Right.All() {
			if r, ok := t.Record(); ok {
				records = append(records, r)
			}
			if t.Construct == IgnoredKey && !slices.Contains(keys, t.Name) {
				keys = append(keys, t.Name)
			}
		}
	}
	return slices.DeleteFunc(keys, func(key string) bool {
		return slices.ContainsFunc(records, func(r Record) bool { return !r.allows(key) })
	})
}

// leaveOut tells p which ignored members a directive stands for.
func (p *printer) leaveOut(keys []string) {
	p.ignored = map[string]bool{}
	for _, key := range keys {
		p.ignored[key] = true
	}
}
