package grammar

import (
	"regexp"
	"testing"
)

func TestKeyRangeRegexps(t *testing.T) {
	keys := []string{"", "\x00", "\n", ".", "@", "@a", "A", "a", "a\x00", "aa", "ab", "abc", "b", "c", "é", "\ud7ff", "\ue000", "\U0010ffff"}
	ranges := []KeyRange{{}}
	for _, low := range keys {
		ranges = append(ranges, KeyRange{}.above(low), KeyRange{}.below(low))
		for _, high := range keys {
			ranges = append(ranges, KeyRange{}.above(low).below(high))
		}
	}
	for _, r := range ranges {
		matches := func(string) bool { return false }
		if !r.isEmpty() {
			matches = regexp.MustCompile(`\A(?:` + r.term().Args[0].Name + `)\z`).MatchString
		}
		for _, first := range keys {
			for _, rest := range keys {
				if key := first + rest; matches(key) != r.Contains(key) {
					t.Fatalf("%+v is wrong on %q", r, key)
				}
			}
		}
	}
}
