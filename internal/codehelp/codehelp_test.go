package codehelp

import (
	"os"
	"regexp"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

func TestEveryCodeIsExplained(t *testing.T) {
	declarations, err := os.ReadFile("../../tree/source/code.go")
	codes := regexp.MustCompile(`Code = "(.*)"`).FindAllSubmatch(declarations, -1)
	if len(codes) == 0 {
		t.Fatalf("found no codes: %v", err)
	}
	for _, code := range codes {
		if e, _ := Of(source.Code(code[1])); e.Title == "" || e.Meaning == "" || e.Advice == "" {
			t.Errorf("%s has no whole explanation", code[1])
		}
	}
}
