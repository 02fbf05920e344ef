package lsptest

import (
	"testing"

	"go.lsp.dev/protocol"
)

func TestAnAnswerOutlivesItsFrame(t *testing.T) {
	frame := []byte(`[{"title": "Replace with a", "kind": "quickfix"}]`)
	var actions []protocol.CommandOrCodeAction
	if err := (codec{}).Unmarshal(frame, &actions); err != nil {
		t.Fatal(err)
	}
	clear(frame)
	if title := actions[0].(*protocol.CodeAction).Title; title != "Replace with a" {
		t.Errorf("the title became %q", title)
	}
}
