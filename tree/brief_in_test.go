package tree

import "testing"

func TestBriefInBrackets(t *testing.T) {
	for _, c := range []struct {
		term  string
		width int
		want  string
	}{
		{`NP(DT(the), NN(cat))`, 32, `(NP (DT the) (NN cat))`},
		{`","(",")`, 32, `(, ,)`},
		{`S(NP(DT(the), NN(cat)), VP(VBD(sat)))`, 18, `(S (NP …) (VP …))`},
		{`cat`, 32, `cat`},
		{`NNP("New York")`, 32, `NNP("New York")`},
	} {
		parsed, err := Parse(c.term)
		if err != nil {
			t.Fatal(err)
		}
		if got := parsed.BriefIn(Root, c.width, Bracket); got != c.want {
			t.Errorf("%s: got %s, want %s", c.term, got, c.want)
		}
	}
}
