package states

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/treespine/treespine/internal/container"
)

func TestListInternerAgreesWithTheGeneralOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	tuned := newListInterner()
	var general container.ListInterner
	buckets := make([]inlineBucket, 20)
	tuned.intern(nil, nil)
	general.Intern(nil)
	for range 5000 {
		var list []pair
		var numbers []int32
		for range 1 + random.IntN(3) {
			p := pack(random.Int32N(2), random.Int32N(20))
			list = append(list, p)
			numbers = append(numbers, p.hi(), p.lo())
		}
		id, isNew := tuned.intern(list, &buckets[newest(list)])
		wantID, wantNew := general.Intern(numbers)
		if id != wantID || isNew != wantNew || !slices.Equal(tuned.get(id), list) {
			t.Fatalf("%v: got %d, %t; want %d, %t", numbers, id, isNew, wantID, wantNew)
		}
	}
}

// BenchmarkPairMap looks up the transitions of a small automaton, as reading a
// tree under a regular grammar does.
func BenchmarkPairMap(b *testing.B) {
	random := rand.New(rand.NewPCG(2, 2))
	tuned := newPairMap(64)
	general := map[pair]int32{}
	keys := make([]pair, 1000)
	for i := range keys {
		keys[i] = pack(int32(1+i), random.Int32N(100))
		tuned.add(keys[i], 1)
		general[keys[i]] = 1
	}
	var sum int32
	b.Run("pairMap", func(b *testing.B) {
		for b.Loop() {
			for _, key := range keys {
				sum += tuned.find(key).value
			}
		}
	})
	b.Run("map", func(b *testing.B) {
		for b.Loop() {
			for _, key := range keys {
				sum += general[key]
			}
		}
	})
}

// BenchmarkListInterner numbers a new list for each node of a long spine.
func BenchmarkListInterner(b *testing.B) {
	const nodes = 100_000
	b.Run("listInterner", func(b *testing.B) {
		for b.Loop() {
			lists := newListInterner()
			lists.intern(nil, nil)
			buckets := make([]inlineBucket, nodes)
			for origin := range int32(nodes) {
				lists.intern([]pair{pack(1, origin), pack(2, origin)}, &buckets[origin])
			}
		}
	})
	b.Run("container", func(b *testing.B) {
		for b.Loop() {
			var lists container.ListInterner
			for origin := range int32(nodes) {
				lists.Intern([]int32{1, origin, 2, origin})
			}
		}
	})
}
