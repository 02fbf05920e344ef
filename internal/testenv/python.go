package testenv

import (
	"os"
	"strings"
	"testing"
)

// PythonSchema returns Python.asdl, mended: two of its lists can hold None. It
// skips the test if the file is absent.
func PythonSchema(t testing.TB) string {
	t.Helper()
	const path = "/usr/src/python3.11/Parser/Python.asdl"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Skipf("%s is absent; Debian's libpython3.11-dev has it", path)
	}
	mend := strings.NewReplacer("Dict(expr* keys", "Dict(expr?* keys", "expr* kw_defaults", "expr?* kw_defaults")
	return mend.Replace(string(text))
}
