package tree

import (
	"strings"
	"unicode"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A line that starts with @sentence is an entry, in every notation. It is kept as
// a flat tree: the directive above its words. That tree is written in preorder, so
// its notation is Polish, and it is edited, shared and cached like any other.

const sentenceLabel = "@sentence"

// IsSentence reports whether t is no tree of a language, but the words of a
// @sentence line: either those before its =>, or those after it. A nil t is not.
func (t *Tree) IsSentence() bool {
	return t != nil && t.notation == Polish && strings.HasPrefix(t.text, "@")
}

// Words returns the words of a sentence without any ε, and where each is written.
func (t *Tree) Words() (words []string, spans []source.Span) {
	for n := range t.Children(Root) {
		if t.Label(n) != "ε" {
			words = append(words, t.Label(n))
			spans = append(spans, t.LabelSpan(n))
		}
	}
	return words, spans
}

// SplitWords cuts a line into words at white space, and says where each is. A
// word in quotes may hold spaces and JSON's escapes. Any other quote is a
// character like the rest, and ε is no word. The words are in NFC.
func SplitWords(line string) (words []string, spans []source.Span) {
	for i := space.Skip(line, 0); i < len(line); {
		word, end := readWord(line, i)
		if word != "ε" {
			words = append(words, word)
			spans = append(spans, between(i, end))
		}
		i = space.Skip(line, end)
	}
	return words, spans
}

// QuoteWord returns a word as a @sentence line must write it.
func QuoteWord(word string) string {
	isHidden := func(r rune) bool { return space.Is(r) || unicode.IsControl(r) }
	switch {
	case word == "", word == arrow, isComment(word, 0), strings.ContainsFunc(word, isHidden):
		return quote(word)
	case word[0] == '"' && len(word) > 1:
		return quote(word) // or it could pair with the quote of a later word
	}
	return word
}

// readWord reads the word at i, which is not white space.
func readWord(s string, i int) (word string, end int) {
	end = i + 1
	for end < len(s) && space.At(s, end) == 0 {
		end++
	}
	if s[i] == '"' && end > i+1 {
		afterQuote, closed := quoteEnd(s, i)
		if closed && (afterQuote == len(s) || space.At(s, afterQuote) > 0) {
			if word, ok := unquote(s[i:afterQuote]); ok {
				return word, afterQuote
			}
		}
	}
	return composed(s[i:end]), end
}

// endsLine reports whether the line or the text ends at i.
func endsLine(s string, i int) bool { return i == len(s) || termSyntax[s[i]] == newline }

// wordsAfter returns the span of the words from i up to a comment or the end of the line.
func wordsAfter(s string, i int) source.Span {
	words := between(i, i)
	for at := skipTrivia(s, i); !endsLine(s, at); at = skipTrivia(s, words.End) {
		if words.End == i {
			words.Start = at
		}
		_, words.End = readWord(s, at)
	}
	return words
}

// sentenceLine makes an entry of a @sentence, and returns where the next unit starts.
func (s *scanner) sentenceLine(e Entry, d Directive) (next int) {
	e.Offset = d.Span.Start
	e.End = d.ArgumentSpan.End
	if err := s.sentenceEntry(&e, d); err != nil {
		s.fail(e, err)
	} else {
		s.emit(e)
	}
	return s.skipSpace(e.End)
}

func (s *scanner) sentenceEntry(e *Entry, d Directive) *source.Diagnostic {
	if d.Argument != "" && d.ArgumentSpan.Start == d.Span.End {
		err := syntaxError(d.Span, "expected a space after @sentence")
		withFix(err, "Add a space", between(d.Span.End, d.Span.End), " ")
		if s.in == Term {
			withFix(err, "Quote it as a label", d.Span, quote(s.text[d.Span.Start:d.Span.End]))
		}
		return err
	}
	stop := s.readWords(sentenceLabel, d.Span)
	e.Tree = s.keep(e.Offset)
	if endsLine(s.text, stop) {
		return nil
	}
	second := s.readWords(arrow, between(stop, stop+len(arrow)))
	if !endsLine(s.text, second) {
		at := between(second, second+len(arrow))
		return withFix(syntaxError(at, "expected the end of the line, found a second =>"), "Quote it as a word", at, quote(arrow))
	}
	e.Output = s.keepOutput(e.Offset, stop)
	return nil
}

// readWords reads into s.tree a root and the words after it. It stops at => or the
// end of the line, and returns that place.
func (s *scanner) readWords(label string, root source.Span) (stop int) {
	t := s.reset(Polish)
	start := root.Start
	s.reserve(len(s.text)-start, 0)
	t.add(0, root.End-start, t.spellAs(label, s.text[start:root.End], 0))
	t.text = s.text[start:root.End]
	for stop = skipTrivia(s.text, root.End); !endsLine(s.text, stop); {
		word, end := readWord(s.text, stop)
		if s.text[stop:end] == arrow {
			break
		}
		s.reserve(len(s.text)-start, stop-start)
		t.add(stop-start, end-start, t.spellAs(word, s.text[stop:end], 0))
		t.text = s.text[start:end]
		stop = skipTrivia(s.text, end)
	}
	t.next[Root] = Node(t.Len())
	t.places[Root].end = int32(len(t.text))
	return stop
}

// writeSentence writes a sentence with its words as they are spelt, in any notation.
func (w *fileWriter) writeSentence(e Entry, gap string) {
	w.startItem(gap, w.last == rejectItem)
	w.writeWords(e.Tree)
	if e.Output != nil {
		w.write(" ")
		w.writeWords(e.Output)
	}
}

func (w *fileWriter) writeWords(t *Tree) {
	w.write(t.Label(Root))
	for n := range t.Children(Root) {
		w.write(" " + t.written(t.LabelSpan(n)))
	}
}
