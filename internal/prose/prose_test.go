package prose

import (
	"strings"
	"testing"
)

func TestOr(t *testing.T) {
	for words, want := range map[string]string{"": "", "a": "a", "a b": "a or b", "a b c": "a, b or c"} {
		if got := Or(strings.Fields(words)); got != want {
			t.Errorf("Or(%q) = %q, want %q", words, got, want)
		}
	}
}
