package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// Limits bound what one file or question may cost. A zero leaves the choice to
// treespine.toml, and then to the default.
type Limits struct {
	Work        int64 // steps for one question
	FileSize    Size  // of a file that is held in memory; check and match stream fixtures
	MessageSize Size  // of one message to the server
	Nesting     int   // of the terms in a rule
	Diagnostics int   // the findings shown for one file; the rest are counted
}

// DefaultLimits hold where nothing else is said.
var DefaultLimits = Limits{
	Work: budget.Default,
	// A parsed file takes up to some tens of times its size.
	FileSize: 64 << 20,
	// A file of the largest size fits, with JSON's escapes.
	MessageSize: 256 << 20,
	Nesting:     grammar.DefaultMaxNesting,
	// More than anyone reads, and few enough for an editor to take at each key.
	Diagnostics: 500,
}

// Combine takes each limit from the options if they set it, else from the file,
// and else from DefaultLimits.
func Combine(options, file Limits) Limits {
	return Limits{
		Work:        cmp.Or(options.Work, file.Work, DefaultLimits.Work),
		FileSize:    cmp.Or(options.FileSize, file.FileSize, DefaultLimits.FileSize),
		MessageSize: cmp.Or(options.MessageSize, file.MessageSize, DefaultLimits.MessageSize),
		Nesting:     cmp.Or(options.Nesting, file.Nesting, DefaultLimits.Nesting),
		Diagnostics: cmp.Or(options.Diagnostics, file.Diagnostics, DefaultLimits.Diagnostics),
	}
}

// A Size is a number of bytes.
type Size int64

var sizeUnits = []struct {
	name string
	size Size
}{{"GB", 1 << 30}, {"MB", 1 << 20}, {"KB", 1 << 10}, {"B", 1}}

// String gives the size in the largest unit that divides it.
func (s Size) String() string {
	for _, unit := range sizeUnits {
		if s != 0 && s%unit.size == 0 {
			return fmt.Sprint(int64(s/unit.size), unit.name)
		}
	}
	return "0"
}

// UnmarshalText reads a positive size such as 4096, 512KB or 2GB.
func (s *Size) UnmarshalText(text []byte) error {
	digits := strings.Replace(strings.ToUpper(string(text)), "IB", "B", 1)
	scale := Size(1)
	for _, unit := range sizeUnits {
		if rest, ok := strings.CutSuffix(digits, unit.name); ok {
			digits = rest
			scale = unit.size
			break
		}
	}
	n, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
	if err != nil || n <= 0 || Size(n) > math.MaxInt64/2/scale {
		return errors.New("expected a size such as 4096, 512KB or 2GB")
	}
	*s = Size(n) * scale
	return nil
}
