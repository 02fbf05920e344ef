package main

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"
)

// columnWidths returns the width of each column, allowing for wide characters.
func columnWidths(rows [][]string) (widths []int) {
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], uniseg.StringWidth(legible(cell)))
		}
	}
	return widths
}

// printSection prints rows in columns under a title, if there are any.
func (a *app) printSection(title string, rows [][]string, widths []int, omitted int) {
	if len(rows) == 0 && omitted == 0 {
		return
	}
	fmt.Fprintf(a.out, "  %s\n", title)
	for _, row := range rows {
		line := "    "
		for i, cell := range row {
			cell = legible(cell)
			line += cell + strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)+2)
		}
		fmt.Fprintln(a.out, strings.TrimRight(line, " "))
	}
	if omitted > 0 {
		fmt.Fprintf(a.out, "    … and %d more; --limit shows them\n", omitted)
	}
}
