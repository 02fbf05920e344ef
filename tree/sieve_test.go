package tree

import (
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A hashSieve passes most trees, by a hash of all that is in them. It keeps the
// hashes that it passed.
type hashSieve struct{ passed []int32 }

func (*hashSieve) Open(label string) int32 { return int32(crc32.ChecksumIEEE([]byte(label)) >> 2) }

func (h *hashSieve) OpenString(text string) int32 { return h.Open(text) ^ 0x5555 }

func (*hashSieve) Attach(parent, child int32) int32 {
	return int32((uint32(parent)*31 + uint32(child)*2654435761 + 1) >> 2)
}

func (h *hashSieve) Passes(root int32) bool {
	h.passed = append(h.passed, root)
	return root%4 != 0
}

func (h *hashSieve) state(t *Tree, n Node) int32 {
	if t.IsString(n) {
		return h.OpenString(t.Label(n))
	}
	state := h.Open(t.Label(n))
	for c := range t.Children(n) {
		state = h.Attach(state, h.state(t, c))
	}
	return state
}

// checkSieve holds a Reader with a sieve to ReadFile: what it leaves out are
// plain entries that pass, read as the same trees, and the rest are the same.
func checkSieve(t testing.TB, f *File, chunk int) (sifted int) {
	t.Helper()
	sieve := new(hashSieve)
	r := documentReader(f, sieve, chunk)
	if f.Notation == Term && chunk%2 == 0 {
		// Long trees are then read in pieces.
		pieces := new(documentHash)
		sieve = &pieces.hashSieve
		r = documentReader(f, pieces, chunk)
		r.SetReopen(reopener(f.Text))
	}
	want := f.Entries
	for more := true; more; {
		more = r.Next()
		for range r.Sifted() {
			if len(want) == 0 || want[0].Tree == nil || want[0].Reject || want[0].Output != nil {
				t.Fatalf("%q: an entry that is no plain tree was sifted", f.Text)
			}
			if state := sieve.state(want[0].Tree, Root); state%4 == 0 || !slices.Contains(sieve.passed, state) {
				t.Fatalf("%q: %s was misread", f.Text, want[0].Tree)
			}
			want, sifted = want[1:], sifted+1
		}
		if more && (len(want) == 0 || dump(r.Entry()) != dump(want[0])) || !more && len(want) > 0 {
			t.Fatalf("%q in chunks of %d: the entries differ, %d from the end", f.Text, chunk, len(want))
		}
		want = want[min(1, len(want)):]
	}
	return sifted
}

func TestALongTermIsNotHeld(t *testing.T) {
	for _, term := range []string{
		strings.Repeat("long(", 3000) + "a" + strings.Repeat(")", 3000),
		"f(\n" + strings.Repeat("  g(\"a b\", é),\n", 1000) + "  a\n)",
	} {
		f := ReadFile("@start A\n"+term+"\n// a comment\n"+term+"\n", Options{MaxTreeSize: len(term) - 1})
		sieve := new(documentHash)
		r := documentReader(f, sieve, 100)
		r.SetReopen(reopener(f.Text))
		if r.Next() || r.Err() != nil || r.Sifted() != 2 {
			t.Errorf("%.20q: %v, with the states %v", term, r.Err(), sieve.passed)
		}
	}
}

func TestSieveAgreesWithReadFile(t *testing.T) {
	labels := slices.Concat(plainLabels, plainLabels, []string{"fifteen-letters", "sixteen--letters", "eightch.", "a$", "#", "/", "x/y"})
	noise := []string{" ", "\n", "\n  ", "\r\n", "\t", "(", ")", ",", "@reject ", "\n@start A\n", " => ", "// c\n", "\"", "\u00a0", "^", "\v", "()", ` "a"`}
	sifted := 0
	for seed := range 6000 {
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		in, text := []Notation{Term, Bracket}[seed%2], ""
		for range 6 {
			from := labels
			if rng.IntN(6) == 0 {
				from = slices.Concat(labels, oddLabels)
			}
			size := 1 + rng.IntN(8)
			if rng.IntN(60) == 0 {
				size *= 30
			}
			written, _ := randomTree(rng, size, from).Format(Root, in)
			text += written + "\n"
		}
		for range rng.IntN(5) {
			at := len(string([]rune(text)[:rng.IntN(len([]rune(text))+1)]))
			text = text[:at] + noise[rng.IntN(len(noise))] + text[at:]
		}
		sifted += checkSieve(t, ReadFile(text, Options{Notation: in}), 1+rng.IntN(200))
	}
	if sifted < 12_000 {
		t.Errorf("only %d trees were sifted", sifted)
	}
}
