package grammar

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A KeyRange is the keys that sort strictly between two others, in the order in
// which the readers of trees sort members. The zero value has every key.
type KeyRange struct {
	Low, High       string
	HasLow, HasHigh bool
}

// AttributeKeys returns the keys of XML attributes, which start with @.
func AttributeKeys() KeyRange { return KeyRange{}.above("@").below("A") }

// OtherKeys returns the keys that t matches, if it is an OtherKey.
func (t *Term) OtherKeys() (KeyRange, bool) {
	if t.Construct != OtherKey || t.keys == nil {
		return KeyRange{}, false
	}
	return *t.keys, true
}

// Contains reports whether key is in the range.
func (r KeyRange) Contains(key string) bool {
	return (!r.HasLow || r.Low < key) && (!r.HasHigh || key < r.High)
}

// above returns the part of r that sorts after key.
func (r KeyRange) above(key string) KeyRange {
	if !r.HasLow || r.Low < key {
		r.Low = key
		r.HasLow = true
	}
	return r
}

// below returns the part of r that sorts before key.
func (r KeyRange) below(key string) KeyRange {
	if !r.HasHigh || key < r.High {
		r.High = key
		r.HasHigh = true
	}
	return r
}

func (r KeyRange) isEmpty() bool {
	if r.HasLow {
		return !r.Contains(r.Low + "\x00")
	}
	return !r.Contains("")
}

// term returns the child for any number of members with these keys.
func (r KeyRange) term() *Term {
	other := &Term{Op: Regexp, Name: "(?s)" + r.regexp(), Construct: OtherKey, Args: []*Term{NewTerm(Any, "_")}, keys: &r}
	return NewTerm(Star, "", other)
}

// regexp returns a regular expression for a range that is not empty. A key's first
// rune is that of a bound, and then its rest is bounded too, or lies between.
func (r KeyRange) regexp() string {
	if !r.HasHigh && r.Low == "" {
		if r.HasLow {
			return ".+"
		}
		return ".*"
	}
	var options []string
	startWith := func(first rune) {
		if rest := r.after(first); !rest.isEmpty() {
			options = append(options, regexpRune(first)+rest.regexp())
		}
	}
	low := firstRune(r.Low, -1)
	high := firstRune(r.High, unicode.MaxRune+1)
	if r.Low != "" {
		startWith(low)
	}
	if low+1 < high {
		options = append(options, regexpClass(low+1, high-1)+".*")
	}
	if r.HasHigh && high != low {
		startWith(high)
	}
	switch {
	case len(options) == 0:
		return ""
	case !r.HasLow:
		return "(" + strings.Join(options, "|") + ")?"
	case len(options) == 1:
		return options[0]
	}
	return "(" + strings.Join(options, "|") + ")"
}

func regexpClass(first, last rune) string {
	switch {
	case first == last:
		return regexpRune(first)
	case last == unicode.MaxRune && first > 0:
		return `[^\x00-` + regexpRune(first-1) + "]"
	}
	return "[" + regexpRune(first) + "-" + regexpRune(last) + "]"
}

// after returns what may follow the first rune of a bound, in a key of r.
func (r KeyRange) after(first rune) KeyRange {
	var rest KeyRange
	if low, ok := strings.CutPrefix(r.Low, string(first)); ok {
		rest = rest.above(low)
	}
	if high, ok := strings.CutPrefix(r.High, string(first)); ok {
		rest = rest.below(high)
	}
	return rest
}

func firstRune(s string, ifEmpty rune) rune {
	if s == "" {
		return ifEmpty
	}
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

// regexpRune spells a rune so that it means itself, in a class or outside.
func regexpRune(r rune) string {
	switch {
	case r == 0:
		return `\x00`
	case isLetter(r) || isDigit(r) || strings.ContainsRune("@_`", r):
		return string(r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}
