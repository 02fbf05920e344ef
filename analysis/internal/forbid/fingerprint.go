package forbid

import "github.com/treespine/treespine/tree"

// The constants of FNV-1a, in 64 bits.
const (
	fnvOffset = 14695981039346656037
	fnvPrime  = 1099511628211
)

// fingerprints returns a hash of the subtree at each node from root on. It goes by
// labels and shape alone, so layout and notation do not change it. Baselines
// store it, so it must stay as it is: FNV-1a of the label, a byte that UTF-8 does
// not have, and the hash of each child with its low byte first.
func fingerprints(t *tree.Tree, root tree.Node) []uint64 {
	hashes := make([]uint64, t.Size(root))
	for n := t.Next(root) - 1; n >= root; n-- {
		hash := uint64(fnvOffset)
		for _, b := range []byte(t.Label(n)) {
			hash = addByte(hash, b)
		}
		hash = addByte(hash, 0xff)
		for child := range t.Children(n) {
			for shift := 0; shift < 64; shift += 8 {
				hash = addByte(hash, byte(hashes[child-root]>>shift))
			}
		}
		hashes[n-root] = hash
	}
	return hashes
}

func addByte(hash uint64, b byte) uint64 { return (hash ^ uint64(b)) * fnvPrime }
