package outliers

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

func count(t *testing.T, in tree.Notation, texts ...string) *Counts {
	t.Helper()
	c := New()
	for file, text := range texts {
		for _, e := range tree.ReadFile(text, tree.Options{Notation: in}).Entries {
			if e.Tree == nil {
				t.Fatal(e.Error.Message)
			}
			c.Add(e.Tree, file, e.Offset)
		}
	}
	return c
}

func TestEachKind(t *testing.T) {
	const sentence = "(S (NP-SBJ-1 (DT the) (NN cat)) (VP (VBD saw) (NP (DT a) (NN dog))))\n"
	const call = `{"type": "Call", "kind": "plain", "callee": {"type": "Name", "id": "f"}, "optional": false, "at": {"line": 1}}` + "\n"
	for _, c := range []struct {
		in                tree.Notation
		usual, from, to   string
		wantText, wantWhy string
	}{
		{tree.Bracket, sentence, "NP-SBJ-1", "NP-SBJJ-2", "NP-SBJJ-2", "NP-SBJJ occurs once; NP-SBJ 1,200 times"},
		{tree.Bracket, sentence, "VBD", "vbd", "vbd", "vbd occurs once; VBD 1,200 times"},
		{tree.Bracket, sentence, "(NP ", "(NN ", "NN", "NN occurs once as a phrase; NP 1,200 times"},
		{tree.Bracket, sentence, "(NN dog)", "(VBD saw)", "VBD", "VBD stands under NP once; under VP 1,201 times"},
		{tree.Bracket, sentence, "(DT a)", "(NN the)", "NN", `"the" is tagged NN once; DT 1,201 times`},
		{tree.JSON, call, "false", `"false"`, `"false"`, "Call.optional is a string once; a boolean 1,200 times"},
		{tree.JSON, call, "1", "[]", "[", "at.line is a list once; a number 1,200 times"},
		{tree.JSON, call, "callee", "calee", `"calee"`, "calee occurs once in Call; callee 1,200 times"},
		{tree.JSON, call, "plain", "plian", `"plian"`, `"plian" occurs once under Call.kind; "plain" 1,200 times`},
		{tree.JSON, call, "Name", "Namr", `"Namr"`, "Namr occurs once; Name 1,200 times"},
		{tree.JSON, call, `, "id": "f"`, "", `"Name"`, "Name lacks the member id once; has it 1,200 times"},
		{tree.JSON, call, `"f"`, `"g"`, "", ""},
		{tree.XML, "<a href='x'><b/></a>\n", "href", "herf", "herf", "@herf occurs once in a; @href 1,200 times"},
		{tree.Term, "cons(true, nil)\n", "true", "ture", "ture", `"ture" occurs once under cons; "true" 1,200 times`},
		{tree.TreeSitter, "(call name: (identifier))\n", "identifier", "identifiwr", "identifiwr", "identifiwr occurs once; identifier 1,200 times"},
	} {
		odd := strings.Replace(c.usual, c.from, c.to, 1)
		var got []string
		for _, o := range count(t, c.in, strings.Repeat(c.usual, 1200), odd).Rank() {
			got = append(got, fmt.Sprintf("%d %s: %s", o.File, odd[o.Span.Start:o.Span.End], o.Why))
		}
		want := fmt.Sprintf("1 %s: %s", c.wantText, c.wantWhy)
		if c.wantWhy == "" && len(got) > 0 || c.wantWhy != "" && (len(got) == 0 || got[0] != want) {
			t.Errorf("%sgot  %q\nwant %s", odd, got, want)
		}
	}
}

// oneSlipAway lists by brute force what slipBetween must find.
func oneSlipAway(word, letters string) map[string]bool {
	near := map[string]bool{}
	for i := range len(word) + 1 {
		for _, letter := range letters {
			near[word[:i]+string(letter)+word[i:]] = true
			near[word[:i]+string(letter)+word[min(i+1, len(word)):]] = true
		}
		if i < len(word) {
			near[word[:i]+word[i+1:]] = true
		}
		if i+1 < len(word) {
			near[word[:i]+word[i+1:i+2]+word[i:i+1]+word[i+2:]] = true
		}
	}
	delete(near, word)
	return near
}

func TestSlipsAgainstTheirDefinition(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 4; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+"c")
	}
	for _, meant := range words {
		near := oneSlipAway(meant, "abc")
		for _, typed := range words {
			sharesKey := slices.ContainsFunc(keysOf(typed), func(key string) bool { return slices.Contains(keysOf(meant), key) })
			if (slipBetween(typed, meant) != noSlip) != near[typed] || near[typed] && !sharesKey {
				t.Fatalf("%q for %q: a slip is %t", typed, meant, near[typed])
			}
		}
	}
}

func TestDeepTree(t *testing.T) {
	const depth = 200_000
	found := count(t, tree.Term, strings.Repeat("next(", depth)+"nxet(zero)"+strings.Repeat(")", depth)).Slips()
	if len(found) != 1 || found[0].Why != "nxet occurs once; next 200,000 times" {
		t.Errorf("got %v", found)
	}
}

// mistype doubles, drops or swaps characters, or hits a key beside the right one.
func mistype(rng *rand.Rand, label string) string {
	const keyboard = "QWERTYUIOPASDFGHJKLZXCVBNM"
	for {
		i := rng.IntN(len(label))
		var typed string
		switch rng.IntN(4) {
		case 0:
			typed = label[:i+1] + label[i:]
		case 1:
			typed = label[:i] + label[i+1:]
		case 2:
			j := min(i+1, len(label)-1)
			swapped := []byte(label)
			swapped[i], swapped[j] = swapped[j], swapped[i]
			typed = string(swapped)
		default:
			key := (strings.IndexByte(keyboard, label[i]) + len(keyboard) + 2*rng.IntN(2) - 1) % len(keyboard)
			typed = label[:i] + keyboard[key:key+1] + label[i+1:]
		}
		if typed != label && typed != "" {
			return typed
		}
	}
}

// TestPlantedSlips prints, with -v, the figure in docs/inference.md.
func TestPlantedSlips(t *testing.T) {
	const trials, planted, listed, target = 20, 20, 50, 18
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data", "gum"), "*", "*.ptb"))
	var corpus strings.Builder
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		corpus.WriteString(string(text) + "\n")
	}
	text := corpus.String()
	var phrases []source.Span
	for _, e := range tree.ReadFile(text, tree.Options{Notation: tree.Bracket}).Entries {
		for n := tree.Node(1); int(n) < e.Tree.Len(); n++ {
			if e.Tree.Size(n) > 2 {
				phrases = append(phrases, e.Tree.LabelSpan(n).Shift(e.Offset))
			}
		}
	}
	var results []int
	for seed := range trials {
		rng := oracle.Rand(seed)
		var edits []source.Edit
		isPlanted := map[int]bool{}
		shift := 0
		for _, i := range slices.Sorted(slices.Values(rng.Perm(len(phrases))[:planted])) {
			at := phrases[i]
			typed := mistype(rng, text[at.Start:at.End])
			edits = append(edits, source.Edit{Span: at, Text: typed})
			isPlanted[at.Start+shift] = true
			shift += len(typed) - (at.End - at.Start)
		}
		found := 0
		for _, o := range count(t, tree.Bracket, source.Apply(text, edits)).Rank()[:listed] {
			if isPlanted[o.Span.Start] {
				found++
			}
		}
		results = append(results, found)
	}
	t.Logf("of %d slips, among the first %d: %v", planted, listed, results)
	if slices.Min(results) < target {
		t.Errorf("the target is %d in each trial", target)
	}
}
