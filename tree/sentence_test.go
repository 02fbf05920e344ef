package tree

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// sentencesOf gives each sentence as its words between bars, and any other entry
// as its tree or error.
func sentencesOf(f *File) string {
	var lines []string
	for _, e := range f.Entries {
		if !e.Tree.IsSentence() {
			lines = append(lines, summary(&File{Text: f.Text, Entries: []Entry{e}}))
			continue
		}
		words, _ := e.Tree.Words()
		line := "|" + strings.Join(words, "|") + "|"
		if e.Output != nil {
			words, _ = e.Output.Words()
			line += " => |" + strings.Join(words, "|") + "|"
		}
		if e.Reject {
			line = "@reject " + line
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

var sentenceTests = []struct{ text, want string }{
	{"@sentence the dog  barks\nf(a)", "|the|dog|barks|\nf(a)"},
	{"@reject @Sentence a // why\r\n@reject\n@sentence b", "@reject |a|\n@reject |b|"},
	{"@sentence\n@sentence ε\n@sentence a ε b", "||\n||\n|a|b|"},
	{"@sentence ( a , b ) * c,//d", "|(|a|,|b|)|*|c,//d|"},
	{`@sentence "New York" "//" "=>" "" "\u00e9" e` + "\u0301", "|New York|//|=>||é|é|"},
	{`@sentence he said " hello " and 5" "so"on "x`, `|he|said|"|hello|"|and|5"|"so"on|"x|`},
	{"@sentence a + b => a b +\n@sentence =>", "|a|+|b| => |a|b|+|\n|| => ||"},
	{"@sentence a => b => c", "«=>» expected the end of the line, found a second =>"},
	{"@sentence(a)", "«@sentence» expected a space after @sentence"},
	{"@sentence a b\n(S (A a))\n@sentence # 1 ; 2", "|a|b|\nS(A(a))\n|#|1|;|2|"},
	{"{\"a\": 1}\n@sentence 1", "object(a(1))\n|1|"},
	{"f(a\n@sentence a", "«(» the ( of f is never closed: expected )\n|a|"},
	// Within a tree it is a label.
	{"f(a,\n@sentence\n)", `f(a, "@sentence"())`},
	{"(f\n@sentence a)", `f("@sentence", a)`},
}

func TestReadSentences(t *testing.T) {
	for _, test := range sentenceTests {
		f := ReadFile(test.text, Options{})
		if got := sentencesOf(f); got != test.want {
			t.Errorf("%q:\ngot  %s\nwant %s", test.text, got, test.want)
		}
		checkStream(t, f, 7)
	}
}

func TestQuotedWordsReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		var words, spelt []string
		for range rng.IntN(5) {
			word := oddLabels[rng.IntN(len(oddLabels))] + []string{"", "", `"`, "a"}[rng.IntN(4)]
			words = append(words, word)
			spelt = append(spelt, QuoteWord(word))
		}
		line := strings.Join(spelt, " ")
		split, _ := SplitWords(line)
		read, _ := ReadFile("@sentence "+line, Options{}).Entries[0].Tree.Words()
		if !slices.Equal(split, words) || !slices.Equal(read, words) {
			t.Fatalf("%q was written %s, split as %q and read as %q", words, line, split, read)
		}
	}
}

func TestFormatAndConvertKeepSentences(t *testing.T) {
	const text = "@reject  @SENTENCE  ( a   \"b c\" // why\nf(a)\n@sentence a  =>  b\n"
	const sentences = "@reject @sentence ( a \"b c\" // why\n%\n@sentence a => b\n"
	f := ReadFile(text, Options{Ranks: func(string) RankFunc { return nil }})
	if got, err := f.Format(); err != nil || got != strings.Replace(sentences, "%", "f(a)", 1) {
		t.Errorf("formatted as %q, %v", got, err)
	}
	for in, tree := range map[Notation]string{Bracket: "(f a)", Polish: "f a", XML: "<f><a/></f>"} {
		got, err := f.Convert(in)
		if err != nil || !strings.HasSuffix(got, strings.Replace(sentences, "%", tree, 1)) {
			t.Errorf("converted to %s as %q, %v", in, got, err)
		}
	}
	const treebank = "(S (A a)\n   (B b))\n@sentence ) a\n(S (A a)\n   (B b))\n"
	if got, err := ReadFile(treebank, Options{}).Format(); err != nil || got != treebank {
		t.Errorf("formatted as %q, %v", got, err)
	}
}

func TestEditedSentencesEqualFresh(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 6))
	sentences := []string{"@sentence a b\n", "@reject @sentence ( a )\n", "@sentence a => b // c\n", "@sentence\n"}
	for round := range 300 {
		in := []Notation{Term, Bracket, Polish}[round%3]
		var text strings.Builder
		for range 1 + rng.IntN(4) {
			text.WriteString(randomFile(rng, in, rng.IntN(3), 6))
			text.WriteString(sentences[rng.IntN(len(sentences))])
		}
		f := ReadFile(text.String(), Options{Ranks: testRanks})
		checkStream(t, typeRandomly(t, rng, f, 20), 1+rng.IntN(40))
	}
}

func TestEditKeepsOtherSentences(t *testing.T) {
	f := ReadFile("@sentence a b\nf(a)\n@sentence c\n", Options{})
	edited, _ := f.Edit(insertion(len("@sentence a b\nf(a"), ", b"))
	for _, i := range []int{0, 2} {
		if edited.Entries[i].Tree != f.Entries[i].Tree {
			t.Errorf("entry %d was made anew, so its verdict is lost", i)
		}
	}
}
