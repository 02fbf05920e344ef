package analysis

import (
	"cmp"
	"context"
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

var defaultLimits = Limits{
	Work: budget.Default,
	// A parsed file takes up to some tens of times its size.
	FileSize: 64 << 20,
	// A file of the largest size fits, with JSON's escapes.
	MessageSize: 256 << 20,
	Nesting:     grammar.DefaultMaxNesting,
	// More than anyone reads, and few enough for an editor to take at each key.
	Diagnostics: 500,
}

// or fills in the limits that l leaves open.
func (l Limits) or(other Limits) Limits {
	return Limits{
		Work:        cmp.Or(l.Work, other.Work),
		FileSize:    cmp.Or(l.FileSize, other.FileSize),
		MessageSize: cmp.Or(l.MessageSize, other.MessageSize),
		Nesting:     cmp.Or(l.Nesting, other.Nesting),
		Diagnostics: cmp.Or(l.Diagnostics, other.Diagnostics),
	}
}

// Limits returns the limits that hold for a file or folder, all filled in.
func (s *Snapshot) Limits(path string) Limits {
	return s.options.Limits.or(s.configFor(path).limits).or(defaultLimits)
}

// Budget returns the work allowed for one question about a file.
func (s *Snapshot) Budget(ctx context.Context, path string) *budget.Budget {
	b := budget.New(ctx, s.Limits(path).Work)
	b.Progress = s.options.Progress
	return b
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
			digits, scale = rest, unit.size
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

// A tooLargeError refuses to hold a file in memory.
type tooLargeError struct {
	what  string
	limit Size
}

func (e *tooLargeError) Error() string {
	return fmt.Sprintf("%s is larger than %s; raise the limit with --max-file-size, or max-file-size in %s", e.what, e.limit, ConfigName)
}
