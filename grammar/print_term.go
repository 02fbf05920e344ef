package grammar

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/space"
)

// String returns t as a grammar file would spell it. Without its grammar, a
// terminal is quoted only if it was, or is no legal name, and the members that
// @ignore allows are left out.
func (t *Term) String() string { return new(printer).term(t) }

// String returns the rule as "left -> right", with its @cost if it has one.
func (r *Rule) String() string { return new(printer).rule(r) }

// label returns the label of t for a message.
func (t *Term) label() string { return brief(new(printer).label(t)) }

// String returns the symbol as @terminals spells it.
func (s Symbol) String() string { return quoteIfNeeded(s.Name) + "/" + strconv.Itoa(s.Rank) }

// quoteIfNeeded quotes a name if it must be.
func quoteIfNeeded(name string) string {
	if IsName(name) {
		return name
	}
	return quote(name)
}

// quote puts a name in quotes, with JSON's escapes for what cannot be seen.
func quote(name string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range name {
		if i := strings.IndexRune("\"\\\n\r\t", r); i >= 0 {
			b.WriteString(`\` + `"\nrt`[i:i+1])
		} else if unicode.IsControl(r) || r != ' ' && space.InGrammar(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// quoteRegexp puts a regular expression between slashes.
func quoteRegexp(expression string) string {
	if expression == "" {
		return "/(?:)/"
	}
	var b strings.Builder
	b.WriteByte('/')
	escaped := false
	for _, r := range expression {
		isControl := r < ' ' && r != '\t'
		if (r == '/' || isControl) && !escaped {
			b.WriteByte('\\')
		}
		if isControl {
			fmt.Fprintf(&b, "x%02x", r)
		} else {
			b.WriteRune(r)
		}
		escaped = r == '\\' && !escaped
	}
	b.WriteByte('/')
	return b.String()
}

func isCapitalized(name string) bool {
	r, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(r) || unicode.IsTitle(r)
}

// A printer spells terms, for files and messages alike. Its zero value knows
// nothing of their grammar. Package termtext does not serve here, since it knows
// no groups, operators or records.
type printer struct {
	mustQuote func(terminal *Term) bool
	rename    func(t *Term) string // for the names that cannot be quoted
	ignored   map[string]bool      // the ignored members to leave out; nil for all
}

func (p *printer) label(t *Term) string {
	switch {
	case t.IsOperator() || t.Op == Or:
		return p.term(t)
	case t.Op == Any:
		return "_"
	case t.Construct.IsLeafType():
		return leafType(t)
	case t.Op == Regexp:
		return quoteRegexp(t.Name)
	case t.Construct == RecordTag && !t.Quoted:
		return quoteIfNeeded(t.Name)
	case t.Construct.IsKey() && p.mustQuote != nil: // outside its record, it could be taken for anything
		return quote(t.Name)
	case t.Op == Terminal && (t.Quoted || p.mustQuote != nil && p.mustQuote(t)):
		return quote(t.Name)
	case p.rename != nil:
		return quoteIfNeeded(p.rename(t))
	case t.Op == Nonterminal && strings.HasSuffix(t.Name, ")"):
		return t.Name // that of a call which it stands for, such as List(Bool)
	}
	return quoteIfNeeded(t.Name)
}

func (p *printer) term(t *Term) string {
	var b strings.Builder
	p.write(&b, t)
	return b.String()
}

func (p *printer) rule(r *Rule) string { return p.term(r.Left) + " -> " + p.alternative(r) }

// alternative returns the right side of r, with its @cost.
func (p *printer) alternative(r *Rule) string {
	if !r.HasCost {
		return p.term(r.Right)
	}
	return p.term(r.Right) + " @cost " + strconv.FormatFloat(max(r.Cost, 0), 'g', -1, 64)
}

func (p *printer) write(b *strings.Builder, t *Term) {
	switch t.Construct {
	case ListNode:
		p.writeList(b, "[", t.Args, ", ", "]")
		return
	case RecordTag:
		p.writeRecord(b, t)
		return
	}
	switch t.Op {
	case Not, Below:
		b.WriteString(t.sign())
		p.writeOperand(b, t.Args[0])
	case And:
		for i, operand := range t.Args {
			if i > 0 {
				b.WriteString(" & ")
			}
			p.writeOperand(b, operand)
		}
	case Choice, Or:
		p.writeList(b, "(", t.Args, " | ", ")")
	case Sequence:
		if t.isWordStrings() {
			b.WriteString(p.wordStrings(t))
		} else {
			p.writeList(b, "(", t.Args, ", ", ")")
		}
	case Word:
		p.writeList(b, "[", t.Args, " ", "]")
	case Star, Plus, Optional:
		p.writeOperand(b, t.Args[0])
		b.WriteByte("*+?"[t.Op-Star])
	default:
		b.WriteString(p.label(t))
		if len(t.Args) > 0 {
			p.writeList(b, "(", t.Args, ", ", ")")
		}
	}
}

// writeOperand writes t after a prefix, before a repeat or beside &.
func (p *printer) writeOperand(b *strings.Builder, t *Term) {
	if t.Op == And || Star <= t.Op && t.Op <= Optional {
		p.writeList(b, "(", []*Term{t}, "", ")")
	} else {
		p.write(b, t)
	}
}

func (p *printer) writeList(b *strings.Builder, opener string, terms []*Term, separator, closer string) {
	b.WriteString(opener)
	for i, t := range terms {
		if i > 0 {
			b.WriteString(separator)
		}
		p.write(b, t)
	}
	b.WriteString(closer)
}
