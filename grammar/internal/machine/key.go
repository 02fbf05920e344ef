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
