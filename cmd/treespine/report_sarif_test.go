package main

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestSARIFStaysWithinGitHubsLimit(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "g.tg", "S -> a\nUnused -> b\n")
	writeFile(t, "g.tree", strings.Repeat("@reject a\n", maxSARIFResults+10))
	out, status := invoke(t, "check", "--format", "sarif", "--max-diagnostics", "30000")
	var log struct {
		Runs []struct {
			Results []struct {
				Level   string
				Message struct{ Text string }
			}
		}
	}
	if err := json.Unmarshal([]byte(out), &log); err != nil || status != 1 {
		t.Fatalf("status %d, %v", status, err)
	}
	results := log.Runs[0].Results
	if len(results) != maxSARIFResults {
		t.Fatalf("%d results", len(results))
	}
	if results[0].Level != "error" {
		t.Error("the grammar's warning took the place of an error")
	}
	if last := results[len(results)-1].Message.Text; !strings.HasPrefix(last, "12 more findings") {
		t.Errorf("the last result says %q", last)
	}
}
