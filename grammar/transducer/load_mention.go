package transducer

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// A mention is a nonterminal in a string of a scheme, such as E, E1 or E1.2.
type mention struct {
	nonterminal int32
	name        string // with the index that tells two of them apart: E1
	part        int    // the number of a translation, from 1; 0 if none is written
}

func (m mention) String() string {
	if m.part == 0 {
		return m.name
	}
	return fmt.Sprint(m.name, ".", m.part)
}

// mention reads t, if it is a nonterminal. What follows the nonterminal's own name is
// moved to an argument of t, so that an editor finds the name in it.
func (l *schemeLoader) mention(t *grammar.Term) (mention, bool) {
	spelling := t.Name
	for _, suffix := range t.Args {
		spelling += suffix.Name
	}
	m, ok := l.parseMention(spelling)
	if t.Quoted || !ok {
		return mention{}, false
	}
	t.Op = grammar.Nonterminal
	t.Name = l.m.states[m.nonterminal].name
	suffix := spelling[len(t.Name):]
	if suffix != "" {
		t.NameSpan.End = max(t.Span.Start, t.Span.End-len(suffix))
		at := source.Span{Start: t.NameSpan.End, End: t.Span.End}
		t.Args = []*grammar.Term{{Op: grammar.Keyword, Name: suffix, Span: at, NameSpan: at}}
	}
	return m, true
}

// parseMention takes the longest nonterminal that a name can be read as.
func (l *schemeLoader) parseMention(spelling string) (mention, bool) {
	m := mention{name: spelling}
	_, isWhole := l.numbers[spelling]
	if dot := strings.LastIndexByte(spelling, '.'); dot > 0 && !isWhole {
		part, err := strconv.Atoi(spelling[dot+1:])
		if err == nil && part > 0 {
			m = mention{name: spelling[:dot], part: part}
		}
	}
	for rest := []rune(m.name); len(rest) > 0; rest = rest[:len(rest)-1] {
		q, ok := l.numbers[string(rest)]
		if ok {
			m.nonterminal = q
			return m, true
		}
		if !isIndexRune(rest[len(rest)-1]) {
			break
		}
	}
	return mention{}, false
}

// isIndexRune reports whether r can be part of an index, as in E1, E_1, E₁ and E'.
func isIndexRune(r rune) bool { return unicode.IsNumber(r) || r == '_' || r == '\'' }

// checkMention checks a nonterminal that a translation has so many times.
func (l *schemeLoader) checkMention(t *grammar.Term, m mention, inputs map[string][]int, count int) bool {
	of := l.m.states[m.nonterminal]
	inInput := len(inputs[m.name])
	switch {
	case inInput == 0:
		d := source.Errorf(t.Span, source.UnboundVariable, "%s is not in this rule's input, so it has no translation here", m.name)
		for _, name := range slices.Sorted(maps.Keys(inputs)) {
			if len(d.Fixes) < mostFixes {
				d.Fixes = append(d.Fixes, machine.Replace(t.Span, mention{name: name, part: m.part}.String())...)
			}
		}
		l.Refuse(d)
	case inInput > 1 && count != inInput:
		l.Refuse(source.Errorf(t.Span, source.Syntax,
			"%s stands %d times in the input, so it is not clear which this is; number them, as in %[1]s1 and %[1]s2", m.name, inInput))
	case m.part > of.width && l.firstUse[m.nonterminal] != nil:
		d := source.Errorf(t.Span, source.RankMismatch, "%s has %s, so there is no %s", of.name, prose.Count(of.width, "translation"), m)
		d.Related = []source.Related{{Span: l.firstUse[m.nonterminal].Span, Message: "the first rule of " + of.name}}
		l.Refuse(d)
	default:
		return true
	}
	return false
}
