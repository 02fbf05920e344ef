package main

import (
	"testing"

	"github.com/treespine/treespine/internal/oracle"
)

func TestBracketsAreScoredWithoutFunctionTagsAndPunctuation(t *testing.T) {
	gold := oracle.MustTree(`ROOT(S(NP-SBJ(N(we)), VP(V(saw), NP(NP(N(stars)), PP(P(with), NP(N(ears))))), .(.)))`)
	parse := oracle.MustTree(`ROOT(S(NP(NP(N(we))), VP(V(saw), NP(V(stars)), PP(P(with), NP(N(ears), N(.))))))`)
	var score bracketScore
	score.add(gold, parse)
	// The parse has one NP over we too many, and lacks that over stars with ears.
	if want := (bracketScore{shared: 6, parsed: 7, gold: 7}); score != want {
		t.Errorf("got %+v, want %+v", score, want)
	}
}
