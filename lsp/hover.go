package lsp

import (
	"context"
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis/editor"
)

func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	h := e.Hover(f.offset(params.Position))
	if h == nil {
		return nil, nil
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: table(h.Rows)}
	if f.supports.markdown {
		content.Kind = protocol.MarkupKindMarkdown
		content.Value = f.markdown(h)
	}
	return &protocol.Hover{Contents: content, Range: new(f.rangeOf(h.Span))}, nil
}

func table(rows []editor.Row) string {
	width := 0
	for _, row := range rows {
		width = max(width, uniseg.StringWidth(row.Label))
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = oneLine(row.Label + strings.Repeat(" ", 2+width-uniseg.StringWidth(row.Label)) + row.Text)
	}
	return strings.Join(lines, "\n")
}

func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// markdown keeps all of the user's text inside code, where nothing is markup.
func (v *view) markdown(h *editor.Hover) string {
	body := table(h.Rows)
	fence := backticks(body, 3)
	text := fence + "text\n" + body + "\n" + fence + "\n"
	for _, link := range h.Links {
		target := strings.NewReplacer("(", "%28", ")", "%29", " ", "%20", "<", "%3C").Replace(string(v.uri(link.Path)))
		text += fmt.Sprintf("\n- [%s](%s#L%d) %s", codeSpan(link.Title), target, link.Line, codeSpan(link.Rule))
	}
	return text
}

// backticks returns a run of at least so many that text does not hold.
func backticks(text string, least int) string {
	run := strings.Repeat("`", least)
	for strings.Contains(text, run) {
		run += "`"
	}
	return run
}

func codeSpan(text string) string {
	text = oneLine(text)
	if strings.Contains(text, "`") {
		text = " " + text + " "
	}
	return backticks(text, 1) + text + backticks(text, 1)
}
