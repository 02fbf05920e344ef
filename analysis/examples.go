package analysis

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
)

// Examples returns a fixture file with the count cheapest trees of start. It
// names its grammar by the full path, as it has no folder until it is saved.
func (l *Language) Examples(b *budget.Budget, start string, count int) (string, error) {
	if !l.Usable() {
		return "", errUnusable
	}
	g, err := l.Core(b)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	if filepath.IsAbs(l.Path) {
		fmt.Fprintf(&text, "@grammar %s\n", l.Path)
	}
	if start != "" {
		fmt.Fprintf(&text, "@start %s\n", start)
	}
	found := 0
	for t, err := range generate.Cheapest(b, g, start) {
		if err != nil {
			return "", err
		}
		fmt.Fprintln(&text, t)
		if found++; found == count {
			break
		}
	}
	if found == 0 {
		return "", errors.New("the language has no trees")
	}
	return text.String(), nil
}
