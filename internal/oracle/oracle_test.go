package oracle

import "testing"

// The fixed point and plain rewriting are two readings of one definition.
func TestMemberAgreesWithRewriting(t *testing.T) {
	const size = 4
	all := Trees(Symbols, size)
	exhausted := 0
	for seed := range 150 {
		g := Grammar(Rand(seed), Class{MaxRank: seed % 3, Copying: seed%2 == 0})
		members, complete := Rewrite(g, size)
		derived := map[string]bool{}
		for _, m := range members {
			derived[m.String()] = true
		}
		if complete {
			exhausted++
		}
		for _, tr := range all {
			if got, want := Member(g, tr), derived[tr.String()]; got != want && (want || complete) {
				t.Fatalf("seed %d: Member(%s) = %t", seed, tr, got)
			}
		}
	}
	if exhausted < 50 {
		t.Errorf("rewriting was exhaustive for only %d grammars", exhausted)
	}
}

func TestDerivedTreesAreMembers(t *testing.T) {
	derived := 0
	for seed := range 600 {
		rng := Rand(seed)
		g := Grammar(rng, Class{MaxRank: seed % 3, Copying: seed%4 == 0, Patterns: true})
		if tr := Derive(rng, g); tr != nil {
			derived++
			if !Member(g, tr) {
				t.Fatalf("seed %d: %s is not a member", seed, tr)
			}
		}
	}
	if derived < 400 {
		t.Errorf("only %d grammars had a tree", derived)
	}
}
