package lookalike

import (
	"regexp"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

// A sign is a pattern that the files of a format have. Its first group is the
// text that a message points at.
type sign struct {
	needs   []string // every match has one of these, which are cheap to look for
	pattern func() *regexp.Regexp
	veto    func() *regexp.Regexp // if not nil, a file that has this is in another format
	// inLabel says that term notation would take the sign for part of a label.
	inLabel bool
	// unquoted says that the sign does not count in quotes or comments.
	unquoted bool
}

// preamble is what may come before the first line that counts: space, the
// comments of many languages, and a fixture's directives.
const preamble = `\A(?:\s|\x{FEFF}|(?://|#|%|--|;|@(?i:grammar|start) ).*\n|/\*(?s:.*?)\*/|\(\*(?s:.*?)\*\)|<[!?](?s:.*?)>)*?`

// starts returns the sign of files that start with a pattern.
func starts(pattern string, needs ...string) sign {
	return has(preamble+"(?:"+pattern+")", needs...)
}

// has returns the sign of files that have a pattern anywhere.
func has(pattern string, needs ...string) sign {
	return sign{needs: needs, pattern: compileLater(pattern)}
}

// unless returns the sign for only those files that lack a pattern.
func (s sign) unless(pattern string) sign {
	s.veto = compileLater(pattern)
	return s
}

// amongLabels returns the sign with inLabel set.
func (s sign) amongLabels() sign {
	s.inLabel = true
	return s
}

// outsideQuotes returns the sign with unquoted set.
func (s sign) outsideQuotes() sign {
	s.unquoted = true
	return s
}

// compileLater keeps the table from adding to the time that every command takes.
func compileLater(pattern string) func() *regexp.Regexp {
	return lazyregexp.New("(?m)" + pattern)
}

func (s sign) find(text string) (at source.Span, found bool) {
	if !s.mayBeIn(text) {
		return at, false
	}
	text = withLineFeeds(text)
	if s.unquoted {
		text = blankQuotesAndComments(text)
		if !s.mayBeIn(text) {
			return at, false
		}
	}
	match := s.pattern().FindStringSubmatchIndex(text)
	if match == nil || s.veto != nil && s.veto().MatchString(text) {
		return at, false
	}
	// Each alternative of a pattern has a group of its own.
	for group := range slices.Chunk(match[2:], 2) {
		if group[0] >= 0 {
			return source.Span{Start: group[0], End: group[1]}, true
		}
	}
	return source.Span{Start: match[0], End: match[1]}, true
}

func (s sign) mayBeIn(text string) bool {
	return slices.ContainsFunc(s.needs, func(needed string) bool {
		// Looking for one byte is much faster, and one of these two is usually rare.
		first, last := needed[0], needed[len(needed)-1]
		return strings.IndexByte(text, first) >= 0 && strings.IndexByte(text, last) >= 0 && strings.Contains(text, needed)
	})
}

// withLineFeeds makes every line end in LF, and keeps the offsets.
func withLineFeeds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", " \n"), "\r", "\n")
}

// blankQuotesAndComments fills what term notation quotes with letters, and its
// comments with spaces.
func blankQuotesAndComments(text string) string {
	blanked := []byte(text)
	var inQuotes, escaped, inComment bool
	for i, c := range blanked {
		switch {
		case c == '\n':
			inQuotes = false
			escaped = false
			inComment = false
		case inComment:
			blanked[i] = ' '
		case c == '"' && !escaped:
			inQuotes = !inQuotes
		case inQuotes:
			escaped = c == '\\' && !escaped
			blanked[i] = 'x'
		case strings.HasPrefix(text[i:], "//") && (i == 0 || !isInLabel(rune(text[i-1]))):
			inComment = true
			blanked[i] = ' '
		}
	}
	return string(blanked)
}
