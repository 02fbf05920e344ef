package tree

import (
	"fmt"
	"strings"
)

// Parse reads one tree in term notation.
func Parse(term string) (*Tree, error) {
	var p parser
	term = strings.TrimSpace(term)
	if !p.term(term) || len(p.tree.text) < len(term) {
		return nil, fmt.Errorf("%s is not one tree in term notation", show(term))
	}
	return &p.tree, nil
}
