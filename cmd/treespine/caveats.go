package main

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// These warnings go to standard error where a result is less than it seems to be.
// They change no exit status.

// warnOfOutputs says that a command on languages passes over what transducers write.
func (a *app) warnOfOutputs(command string, languages []*analysis.Language) {
	var names []string
	for _, l := range languages {
		if l.Transducer() != nil {
			names = append(names, printable(a.name(l.Path)))
		}
	}
	names = slices.Compact(names)
	switch len(names) {
	case 1:
		fmt.Fprintf(a.errOut, "treespine: warning: %s is a transducer, and %s takes only its domain, the trees that have an output; the outputs do not count\n",
			names[0], command)
	case 2:
		fmt.Fprintf(a.errOut, "treespine: warning: %s and %s are transducers, and %s takes only their domains, the trees that have an output; the outputs do not count\n",
			names[0], names[1], command)
	}
}

// warnOfWeights says that the costs of a Tiburon file are not −ln of its weights, if they are not.
func (a *app) warnOfWeights(l *analysis.Language) {
	unusable := slices.DeleteFunc(slices.Clone(l.Diagnostics()), func(d source.Diagnostic) bool {
		return d.Code != source.UnusableWeight
	})
	if len(unusable) == 0 {
		return
	}
	a.printDiagnostics(l.Path, unusable[:1])
	if len(unusable) > 1 {
		fmt.Fprintf(a.errOut, "treespine: warning: %s has %s that cannot be used as written\n",
			printable(a.name(l.Path)), prose.Count(len(unusable), "weight"))
	}
}

// warnOfLostCosts says why a result lacks the costs of a file, if there is a reason.
func (a *app) warnOfLostCosts(l *analysis.Language, why string) {
	if why != "" {
		fmt.Fprintf(a.errOut, "treespine: warning: the costs of %s are dropped, as %s\n", printable(a.name(l.Path)), why)
	}
}
