// Package contract holds the tests that cross packages: every engine and
// construction, on the constructs that docs/language.md defines, against the
// direct reading of package oracle. Start at contract_test.go.
package contract
