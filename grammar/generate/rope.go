package generate

import (
	"cmp"
	"math/bits"
)

// A token is a piece of a tree as it is written: a label's number, which opens a
// node, or one of the constants below.
type token int32

const (
	// closer ends the node that was opened last.
	closer token = -1
	// Holes are numbered downward from firstHole, for hashing only.
	firstHole token = -2
)

// A rope is a run of tokens that shares its parts. The empty one is nil.
type rope struct {
	left, right *rope // both nil for a single token
	token       token
	fingerprint fingerprint
}

// A fingerprint is a polynomial hash modulo 2⁶¹-1, with the base to the power of
// the length. It tells trees apart without writing them out.
type fingerprint struct{ hash, power uint64 }

const (
	modulus  = 1<<61 - 1
	hashBase = 0x12f6_7a3c_95d1_e4b7
)

func mulMod(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return ((hi<<3 | lo>>61) + lo&modulus) % modulus
}

// then returns the fingerprint of the tokens of f followed by those of g.
func (f fingerprint) then(g fingerprint) fingerprint {
	return fingerprint{(mulMod(f.hash, g.power) + g.hash) % modulus, mulMod(f.power, g.power)}
}

func (t token) fingerprint() fingerprint { return fingerprint{uint64(uint32(t)) + 1, hashBase} }
func (t token) rope() *rope              { return &rope{token: t, fingerprint: t.fingerprint()} }

func join(left, right *rope) *rope {
	if left == nil || right == nil {
		return cmp.Or(left, right)
	}
	return &rope{left: left, right: right, fingerprint: left.fingerprint.then(right.fingerprint)}
}
