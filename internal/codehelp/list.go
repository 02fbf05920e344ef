package codehelp

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// Codes returns every code, in alphabetical order.
func Codes() []source.Code { return slices.Sorted(maps.Keys(explanations)) }
