package space

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/testenv"
)

// lastPlane0 is the last character that the tests try. No white space is beyond it.
const lastPlane0 = 0xFFFF

func TestAtAgreesWithIs(t *testing.T) {
	for r := range rune(lastPlane0 + 1) {
		want := 0
		if Is(r) {
			want = utf8.RuneLen(r)
		}
		text := "a" + string(r)
		if got := At(text, 1); got != want {
			t.Errorf("At(%q, 1) = %d, want %d", text, got, want)
		}
		if got := Skip(text, 1); got != 1+want {
			t.Errorf("Skip(%q, 1) = %d, want %d", text, got, 1+want)
		}
	}
}

// The tree-sitter grammars cannot import this package, so each spells it out.
func TestTreeSitterGrammarsAgree(t *testing.T) {
	blankInGrammar := func(r rune) bool { return InGrammar(r) && !IsLineEnd(r) }
	definition := regexp.MustCompile(`(?i)const space = '(.*)';`)
	escape := regexp.MustCompile(`\\u(\w{4})`)
	for path, want := range map[string]func(rune) bool{
		"tree/syntax/grammar.js":    Is,
		"grammar/syntax/grammar.js": blankInGrammar,
	} {
		data, err := os.ReadFile(filepath.Join(testenv.Root(t), path))
		if err != nil {
			t.Fatal(err)
		}
		found := definition.FindStringSubmatch(string(data))
		if found == nil {
			t.Fatalf("%s does not define its white space", path)
		}
		class := strings.ReplaceAll(found[1], `\\`, `\`)
		pattern := regexp.MustCompile("[" + escape.ReplaceAllString(class, `\x{$1}`) + "]")
		for r := range rune(lastPlane0 + 1) {
			if pattern.MatchString(string(r)) != want(r) {
				t.Errorf("%s differs on %U", path, r)
			}
		}
	}
}
