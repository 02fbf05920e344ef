package forest

import (
	"math/bits"

	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
)

// A fingerprint tells rows of trees apart without writing them out. It hashes their
// tokens on either side of the hole. Without a hole, all of them are before it.
type fingerprint struct {
	before, after hash
	hasHole       bool
}

// A token opens a node with a label. The zero token closes one.
type token struct {
	text            string
	opens, isString bool
}

// A hash is a polynomial in a fixed base modulo a prime, with a coefficient for each
// token, and the base to the power of their number.
type hash struct{ sum, shift uint64 }

const (
	prime = 1<<64 - 59
	base  = 0x9e37_79b9_7f4a_7c15
)

var noTokens = hash{shift: 1}

// then returns the hash of the tokens of h followed by those of next.
func (h hash) then(next hash) hash {
	return hash{multiplyAdd(h.sum, next.shift, next.sum), multiplyAdd(h.shift, next.shift, 0)}
}

func multiplyAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	return bits.Rem64(high+carry, low, prime)
}

func withoutHole(h hash) fingerprint { return fingerprint{before: h, after: noTokens} }

// then returns the fingerprint of two rows side by side, of which one may have a hole.
func (f fingerprint) then(next fingerprint) fingerprint {
	if f.hasHole {
		f.after = f.after.then(next.before)
		return f
	}
	next.before = f.before.then(next.before)
	return next
}

func (s *search) fingerprintOfToken(t token) fingerprint {
	return withoutHole(hash{sum: uint64(s.tokens.ID(t)) + 1, shift: base})
}

func (s *search) fingerprintOf(d *derivation) fingerprint {
	left := d.operands[0]
	right := d.operands[1]
	switch d.rule.Op {
	case binarized.Parameter:
		return fingerprint{before: noTokens, after: noTokens, hasHole: true}
	case binarized.Unit:
		return left.fingerprint
	case binarized.Concat:
		return left.fingerprint.then(right.fingerprint)
	case binarized.Apply:
		around := left.fingerprint
		return withoutHole(around.before).then(right.fingerprint).then(withoutHole(around.after))
	}
	node := s.fingerprintOfToken(token{text: d.text, opens: true, isString: d.rule.Label.Kind == binarized.StringLeaf})
	if d.rule.Op == binarized.Node {
		node = node.then(left.fingerprint)
	}
	return node.then(s.fingerprintOfToken(token{}))
}
