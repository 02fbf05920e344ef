package gitignore

import "strings"

// Git's globs differ from those of the libraries: they match bytes and not
// characters, have POSIX classes, and have no braces.

// A segment is the part of a glob between two slashes.
type segment struct {
	anyFolders bool // it is **
	items      []item
}

// An item matches one byte of a set or, if it is a star, any number of bytes.
type item struct {
	star  bool
	bytes byteSet
}

type byteSet [256]bool

func (s *byteSet) addRange(first, last byte) {
	for b := int(first); b <= int(last); b++ {
		s[b] = true
	}
}

func (s *byteSet) has(b byte, foldCase bool) bool {
	const caseBit = 'a' - 'A'
	isLetter := 'a' <= b|caseBit && b|caseBit <= 'z'
	return s[b] || foldCase && isLetter && s[b^caseBit]
}

func parseGlob(glob string) (segments []segment, ok bool) {
	var items []item
	for glob != "" {
		var next item
		first := glob[0]
		glob = glob[1:]
		switch first {
		case '/':
			segments = append(segments, newSegment(items))
			items = nil
			continue
		case '*':
			next.star = true
		case '?':
			next.bytes.addRange(0, 255)
		case '[':
			next.bytes, glob, ok = parseClass(glob)
			if !ok {
				return nil, false
			}
		case '\\':
			if glob == "" {
				return nil, false
			}
			if glob[0] == '/' {
				continue
			}
			next.bytes[glob[0]] = true
			glob = glob[1:]
		default:
			next.bytes[first] = true
		}
		items = append(items, next)
	}
	last := newSegment(items)
	if last.anyFolders { // a/** is what is inside a, and not a itself
		segments = append(segments, segment{items: items})
	}
	return append(segments, last), true
}

func newSegment(items []item) segment {
	for _, it := range items {
		if !it.star {
			return segment{items: items}
		}
	}
	return segment{anyFolders: len(items) > 1, items: items}
}

// namedClasses gives each POSIX class as pairs of a first and a last byte.
var namedClasses = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "  \t\t", "cntrl": "\x00\x1f\x7f\x7f",
	"digit": "09", "graph": "!~", "lower": "az", "print": " ~",
	"punct": "!/:@[`{~", "space": "  \t\n\r\r", "upper": "AZ", "xdigit": "09AFaf",
}

// parseClass reads what follows a [, and returns the glob after the ].
func parseClass(glob string) (set byteSet, rest string, ok bool) {
	negated := strings.HasPrefix(glob, "!") || strings.HasPrefix(glob, "^")
	if negated {
		glob = glob[1:]
	}
	for atStart := true; atStart || !strings.HasPrefix(glob, "]"); atStart = false {
		glob, ok = set.addMember(glob)
		if !ok {
			return set, "", false
		}
	}
	for b := range set {
		set[b] = set[b] != negated
	}
	return set, glob[1:], true
}

// addMember reads one byte, range or named class, and returns the glob after it.
func (s *byteSet) addMember(glob string) (rest string, ok bool) {
	if inner, found := strings.CutPrefix(glob, "[:"); found {
		inner, rest, _ = strings.Cut(inner, "]")
		if name, isClass := strings.CutSuffix(inner, ":"); isClass {
			ranges, known := namedClasses[name]
			for i := 0; i < len(ranges); i += 2 {
				s.addRange(ranges[i], ranges[i+1])
			}
			return rest, known
		}
	}
	first, rest, ok := cutByte(glob)
	s[first] = true
	if ok && len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
		var last byte
		last, rest, ok = cutByte(rest[1:])
		s.addRange(first, last)
	}
	return rest, ok
}

// cutByte reads one byte, which may be escaped.
func cutByte(glob string) (b byte, rest string, ok bool) {
	glob = strings.TrimPrefix(glob, `\`)
	if glob == "" {
		return 0, "", false
	}
	return glob[0], glob[1:], true
}

func matchPath(segments []segment, names []string, foldCase bool) bool {
	isStar := func(i int) bool { return segments[i].anyFolders }
	fits := func(i, k int) bool { return matchName(segments[i].items, names[k], foldCase) }
	return matchWithStars(len(segments), len(names), isStar, fits)
}

func matchName(items []item, name string, foldCase bool) bool {
	isStar := func(i int) bool { return items[i].star }
	fits := func(i, k int) bool { return items[i].bytes.has(name[k], foldCase) }
	return matchWithStars(len(items), len(name), isStar, fits)
}

// matchWithStars matches a row of parts with a row of elements. A star takes
// any number of elements, and another part one that it fits. Only the last star
// seen ever takes more, so the time is at most quadratic.
func matchWithStars(parts, elements int, isStar func(part int) bool, fits func(part, element int) bool) bool {
	part, element := 0, 0
	lastStar, afterStar := -1, 0
	for element < elements {
		switch {
		case part < parts && isStar(part):
			lastStar, afterStar = part, element
			part++
		case part < parts && fits(part, element):
			part++
			element++
		case lastStar >= 0:
			afterStar++
			part, element = lastStar+1, afterStar
		default:
			return false
		}
	}
	for part < parts && isStar(part) {
		part++
	}
	return part == parts
}
