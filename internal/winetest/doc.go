// Package winetest runs the Windows program under Wine, from tests that run on
// Linux. `make test-windows` builds the program and sets the tag "wine".
package winetest
