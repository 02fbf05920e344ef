package machine

import "encoding/binary"

// Key returns a list of numbers as a map key.
func Key(numbers []int32) string {
	key := make([]byte, 0, 64)
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return string(key)
}

// FromKey returns the numbers that Key was given.
func FromKey(key string) []int32 {
	numbers := make([]int32, 0, len(key))
	for rest := []byte(key); len(rest) > 0; {
		n, size := binary.Varint(rest)
		numbers = append(numbers, int32(n))
		rest = rest[size:]
	}
	return numbers
}

// Numbers numbers keys from 0, in order of appearance. The zero value is ready.
type Numbers[K comparable] struct {
	Keys    []K
	numbers map[K]int32
}

// Of returns the number of k, which is new if k is.
func (n *Numbers[K]) Of(k K) int32 {
	i, ok := n.numbers[k]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[K]int32{}
		}
		i = int32(len(n.Keys))
		n.numbers[k] = i
		n.Keys = append(n.Keys, k)
	}
	return i
}

// Find returns the number of k, or -1.
func (n *Numbers[K]) Find(k K) int32 {
	if i, ok := n.numbers[k]; ok {
		return i
	}
	return -1
}
