// Package dottext writes text for Graphviz.
package dottext

import (
	"strings"

	"github.com/treespine/treespine/internal/invisible"
)

// Graphviz reads escapes such as \N in a label, and entities such as &lt; too.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\\n`, "\t", `\\t`)

// Label returns a quoted string that shows the lines as they are.
func Label(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = escaper.Replace(invisible.Escape(line))
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
