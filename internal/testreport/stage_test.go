package main

import (
	"errors"
	"strings"
	"testing"
	"time"
)

func TestReport(t *testing.T) {
	const log = `{"Action":"output","Package":"p","Test":"TestA","Output":"    a_test.go:3: quiet\n"}
{"Action":"pass","Package":"p","Test":"TestA"}
{"Action":"output","Package":"p","Test":"TestB","Output":"    b_test.go:9: no public data\n"}
{"Action":"skip","Package":"p","Test":"TestB"}
{"Action":"output","Package":"p","Test":"TestC","Output":"    c_test.go:1: wrong\n"}
{"Action":"fail","Package":"p","Test":"TestC"}
{"Action":"output","Package":"p","Test":"TestD","Output":"panic: timed out\n"}
{"Action":"fail","Package":"p"}
skipped by_plugin: it is absent
11 passed, 0 failed
ℹ pass 17
`
	const want = `    c_test.go:1: wrong
--- UNFINISHED: p TestD
panic: timed out
skipped by_plugin: it is absent
11 passed, 0 failed
ℹ pass 17

== summary
first          FAILED after 2s
  skipped by_plugin: it is absent
  skipped p TestB: no public data
second         not run, since an earlier stage failed
29 passed, 1 failed, 2 skipped
`
	var out strings.Builder
	first := newStage("first", &out)
	for line := range strings.Lines(log) {
		first.read(line)
	}
	first.took = 2 * time.Second
	first.err = errors.New("status 1")
	summarize(&out, []*stage{first, newStage("second", &out)})
	if out.String() != want {
		t.Errorf("got\n%s", &out)
	}
}
