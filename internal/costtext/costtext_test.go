package costtext

import (
	"math"
	"testing"
)

func TestFormat(t *testing.T) {
	cases := map[float64]string{
		0: "0", 3: "3", 0.5: "0.5", math.Ln2: "0.693147", 0.30000000000000004: "0.3",
		1e-6: "0.000001", 1e-7: "0", -1e-17: "0", 1e9: "1000000000",
	}
	for cost, want := range cases {
		if got := Format(cost); got != want {
			t.Errorf("%v is printed as %s, want %s", cost, got, want)
		}
	}
}
