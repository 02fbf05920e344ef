package grammar_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree/source"
)

func TestFormat(t *testing.T) {
	golden(t, "format.txtar", func(text string) string {
		formatted, err := grammar.Format(text, grammar.DefaultMaxNesting)
		if err != nil {
			return err.Error() + "\n"
		}
		for _, lineEnd := range []string{"\r\n", "\r"} {
			if got, _ := grammar.Format(strings.ReplaceAll(text, "\n", lineEnd),
				grammar.DefaultMaxNesting); got != strings.ReplaceAll(formatted, "\n", lineEnd) {
				t.Errorf("with %q: %q", lineEnd, got)
			}
		}
		return formatted
	})
}

// scramble puts random space and comments between the tokens of each rule.
func scramble(rng *rand.Rand, text string) string {
	gaps := []string{" ", " ", " ", " ", "  ", "\t", "\n", "\n\n ", " // beside \n", "\n// above\n"}
	var b strings.Builder
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "@") {
			b.WriteString("\n" + line)
			continue
		}
		for _, token := range grammar.Tokens(line) {
			b.WriteString(line[token.Span.Start:token.Span.End] + gaps[rng.IntN(len(gaps))])
		}
	}
	return b.String()
}

func comments(text string) (all []string) {
	for _, token := range grammar.Tokens(text) {
		if token.Kind == grammar.CommentToken {
			all = append(all, strings.TrimRight(strings.Fields(text[token.Span.Start:token.Span.End])[0], "\ufeff\u200b"))
		}
	}
	return all
}

// checkText checks what must hold of any text at all.
func checkText(t *testing.T, text string) {
	t.Helper()
	g, parsed := grammar.Parse(text)
	for _, d := range diagnose(text) {
		if d.Span.Start > d.Span.End || d.Span.End > len(text) ||
			strings.Contains(d.Message, "this rule cannot be read") {
			t.Fatalf("%q: %v", text, d)
		}
		for _, fix := range d.Fixes {
			source.Apply(text, fix.Edits) // panics if they overlap
		}
	}
	if source.HasErrors(parsed) {
		return
	}
	if back := parse(t, g.String()); shapes(back) != shapes(g) || back.String() != g.String() {
		t.Fatalf("%q prints as %q, and then as %q", text, g, back)
	}
	formatted, err := grammar.Format(text, grammar.DefaultMaxNesting)
	if err != nil || parse(t, formatted).String() != g.String() || !slices.Equal(comments(formatted), comments(text)) {
		t.Fatalf("%q is formatted as %q, %v", text, formatted, err)
	}
	if again, _ := grammar.Format(formatted, grammar.DefaultMaxNesting); again != formatted {
		t.Fatalf("%q is formatted as\n%s\nand then as\n%s", text, formatted, again)
	}
}

func TestFormatKeepsMeaningAndComments(t *testing.T) {
	for seed := range 300 {
		g := randomGrammar(seed)
		text := g.String()
		if formatted, _ := grammar.Format(text, grammar.DefaultMaxNesting); formatted != text {
			t.Fatalf("String is not formatted:\n%s\n%s", text, formatted)
		}
		scrambled := scramble(oracle.Rand(seed), text)
		if shapes(parse(t, scrambled)) != shapes(parse(t, text)) {
			t.Fatalf("layout changes the meaning of\n%s", scrambled)
		}
		checkText(t, scrambled)
		checkText(t, scrambled[:seed*7%len(scrambled)])
	}
}

// FuzzParse also holds the splitter and tree-sitter to the same syntax.
func FuzzParse(f *testing.F) {
	for _, name := range []string{"syntax.txtar", "check.txtar", "format.txtar"} {
		_, inputs := examples(f, name)
		for _, text := range inputs {
			f.Add(text)
		}
	}
	f.Fuzz(checkText)
}
