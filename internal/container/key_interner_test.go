package container_test

import (
	"math/rand/v2"
	"testing"

	"github.com/treespine/treespine/internal/container"
)

func TestKeyInternerAgreesWithInterner(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, room := range []int{0, 1, 100} {
		in := container.NewKeyInterner(room)
		var plain container.Interner[string]
		for range 5000 {
			key := make([]byte, rng.IntN(7))
			for i := range key {
				key[i] = byte(rng.IntN(4))
			}
			id, isNew := in.Intern(key)
			wantID, wantNew := plain.Intern(string(key))
			if id != wantID || isNew != wantNew {
				t.Fatalf("%v: got %d %v, want %d %v", key, id, isNew, wantID, wantNew)
			}
		}
	}
}
