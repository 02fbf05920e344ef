package lsp

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"
	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/lsp/internal/lsptest"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata")

var markerSyntax = regexp.MustCompile(`‹(\w+)›`)

// TestMarkers runs testdata/*.txtar. Its files hold markers such as ‹a›. The
// section "requests" has lines "> request marker-or-file [argument]", each
// followed by the answer. A comment "plain editor" takes all capabilities away.
func TestMarkers(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			last := &archive.Files[len(archive.Files)-1]
			got := runMarkers(t, archive, string(last.Data))
			if *update {
				last.Data = []byte(got)
				err = os.WriteFile(path, txtar.Format(archive), 0o666)
			} else if got != string(last.Data) {
				err = fmt.Errorf("%s", diff.Diff("want", last.Data, "got", []byte(got)))
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}

func runMarkers(t *testing.T, archive *txtar.Archive, requests string) string {
	config := lsptest.Config{Files: map[string]string{}, Settings: `{"inlayHints": true}`}
	if strings.Contains(string(archive.Comment), "plain editor") {
		config.Capabilities = "{}"
	}
	places := map[string]cursor{}
	for _, f := range archive.Files[:len(archive.Files)-1] {
		text := string(f.Data)
		for m := markerSyntax.FindStringSubmatchIndex(text); m != nil; m = markerSyntax.FindStringSubmatchIndex(text) {
			places[text[m[2]:m[3]]] = cursor{file: f.Name, offset: m[0]}
			text = text[:m[0]] + text[m[1]:]
		}
		config.Files[f.Name], places[f.Name] = text, cursor{file: f.Name}
	}
	c := lsptest.Start(t, config)

	var out strings.Builder
	for line := range strings.Lines(requests) {
		words := strings.Fields(line)
		if !strings.HasPrefix(line, "> ") {
			continue
		}
		at, ok := places[words[2]]
		if !ok || requestsByName[words[1]] == nil {
			t.Fatalf("no such request or marker: %s", line)
		}
		at.Client, at.t, at.out, at.argument = c, t, &out, strings.Join(words[3:], " ")
		out.WriteString(line)
		if err := requestsByName[words[1]](at); err != nil {
			at.say("error: %v", err)
		}
	}
	return strings.ReplaceAll(out.String(), string(c.URI("")), "file:///work")
}

// A cursor is a place to send a request from. Printing an answer fails the test
// if a range in it is not valid.
type cursor struct {
	*lsptest.Client
	t        *testing.T
	out      *strings.Builder
	file     string
	offset   int
	argument string
}

func (c cursor) say(format string, args ...any) { fmt.Fprintf(c.out, format+"\n", args...) }

func (c cursor) here() protocol.TextDocumentPositionParams {
	return protocol.TextDocumentPositionParams{TextDocument: c.ID(c.file), Position: c.Position(c.file, c.offset)}
}

func (c cursor) everything() protocol.Range {
	return protocol.Range{End: c.Position(c.file, len(c.Text(c.file)))}
}

func (c cursor) show(r protocol.Range) string {
	return fmt.Sprintf("%d:%d %q", r.Start.Line+1, r.Start.Character+1, c.Slice(c.file, r))
}

func (c cursor) locate(l protocol.Location) string {
	c.file = c.Name(l.URI)
	return c.file + ":" + c.show(l.Range)
}

func (c cursor) mustHold(outer, inner protocol.Range) {
	if c.Offset(c.file, inner.Start) < c.Offset(c.file, outer.Start) || c.Offset(c.file, inner.End) > c.Offset(c.file, outer.End) {
		c.t.Errorf("%s is not within %s", c.show(inner), c.show(outer))
	}
}

// edited returns a file's text after edits, without making them.
func (c cursor) edited(file string, edits []protocol.TextEdit) string {
	slices.SortFunc(edits, func(a, b protocol.TextEdit) int { return c.Offset(file, a.Range.Start) - c.Offset(file, b.Range.Start) })
	text, end := "", 0
	for _, e := range edits {
		text += c.Text(file)[end:c.Offset(file, e.Range.Start)] + e.NewText
		end = c.Offset(file, e.Range.End)
	}
	return text + c.Text(file)[end:]
}

func (c cursor) outline(symbols []protocol.DocumentSymbol, indent string) {
	for _, s := range symbols {
		c.mustHold(s.Range, s.SelectionRange)
		if strings.TrimSpace(s.Name) == "" {
			c.t.Errorf("a symbol at %s has no name", c.show(s.Range))
		}
		c.say("%s%s  at %s", indent, strings.TrimSpace(s.Name+" "+orZero(s.Detail)), c.show(s.SelectionRange))
		c.outline(s.Children, indent+"  ")
	}
}

func (c cursor) symbols(result any) {
	if nested, ok := result.(protocol.DocumentSymbolSlice); ok {
		c.outline(nested, "")
	}
	flat, _ := result.(protocol.SymbolInformationSlice)
	for _, s := range flat {
		c.say("%s  at %s", s.Name, c.locate(s.Location))
	}
}

func (c cursor) tokens(tokens *protocol.SemanticTokens, err error) error {
	var at protocol.Position
	for t := range slices.Chunk(orZero(tokens).Data, 5) {
		at.Character += t[1]
		if t[0] > 0 {
			at = protocol.Position{Line: at.Line + t[0], Character: t[1]}
		}
		r := protocol.Range{Start: at, End: protocol.Position{Line: at.Line, Character: at.Character + t[2]}}
		c.say("%s %s%s", c.show(r), tokenLegend.TokenTypes[t[3]], strings.Repeat(" definition", int(t[4])))
	}
	return err
}

var requestsByName = map[string]func(c cursor) error{
	"hover": func(c cursor) error {
		h, err := c.Hover(c.t.Context(), &protocol.HoverParams{TextDocumentPositionParams: c.here()})
		if h != nil {
			c.say("%s\n%s", c.show(*h.Range), strings.TrimSpace(h.Contents.(*protocol.MarkupContent).Value))
		}
		return err
	},
	"complete": func(c cursor) error {
		result, err := c.Completion(c.t.Context(), &protocol.CompletionParams{TextDocumentPositionParams: c.here()})
		items, _ := result.(protocol.CompletionItemSlice)
		for _, item := range items {
			edit := item.TextEdit.(*protocol.TextEdit)
			c.mustHold(edit.Range, protocol.Range{Start: c.here().Position, End: c.here().Position})
			c.say("%s: %q becomes %s", item.Label, c.Slice(c.file, edit.Range), edit.NewText)
		}
		return err
	},
	"signature": func(c cursor) error {
		help, err := c.SignatureHelp(c.t.Context(), &protocol.SignatureHelpParams{TextDocumentPositionParams: c.here()})
		for _, s := range orZero(help).Signatures {
			if active, _ := s.ActiveParameter.Get(); int(active) < len(s.Parameters) {
				c.say("%s at %v", s.Label, s.Parameters[active].Label)
			} else {
				c.say("%s is full", s.Label)
			}
		}
		return err
	},
	"definition": func(c cursor) error {
		result, err := c.Definition(c.t.Context(), &protocol.DefinitionParams{TextDocumentPositionParams: c.here()})
		locations, _ := result.(protocol.LocationSlice)
		for _, l := range locations {
			c.say("%s", c.locate(l))
		}
		return err
	},
	"references": func(c cursor) error {
		params := &protocol.ReferenceParams{TextDocumentPositionParams: c.here()}
		params.Context.IncludeDeclaration = c.argument != "uses"
		locations, err := c.References(c.t.Context(), params)
		for _, l := range locations {
			c.say("%s", c.locate(l))
		}
		return err
	},
	"highlight": func(c cursor) error {
		highlights, err := c.DocumentHighlight(c.t.Context(), &protocol.DocumentHighlightParams{TextDocumentPositionParams: c.here()})
		for _, h := range highlights {
			c.say("%s%s", c.show(h.Range), map[bool]string{true: " defines"}[h.Kind == protocol.DocumentHighlightKindWrite])
		}
		return err
	},
	"rename": func(c cursor) error {
		prepared, err := c.PrepareRename(c.t.Context(), &protocol.PrepareRenameParams{TextDocumentPositionParams: c.here()})
		if err != nil {
			return err
		}
		c.say("%s", c.show(prepared.(*protocol.PrepareRenamePlaceholder).Range))
		edit, err := c.Rename(c.t.Context(), &protocol.RenameParams{TextDocumentPositionParams: c.here(), NewName: c.argument})
		byFile := map[string][]protocol.TextEdit{}
		for _, change := range orZero(edit).DocumentChanges {
			for _, e := range change.(*protocol.TextDocumentEdit).Edits {
				name := c.Name(change.(*protocol.TextDocumentEdit).TextDocument.URI)
				byFile[name] = append(byFile[name], *e.(*protocol.TextEdit))
			}
		}
		for _, name := range slices.Sorted(maps.Keys(byFile)) {
			c.say("[%s]\n%s", name, strings.TrimSpace(c.edited(name, byFile[name])))
		}
		return err
	},
	"calls": func(c cursor) error {
		items, err := c.PrepareCallHierarchy(c.t.Context(), &protocol.CallHierarchyPrepareParams{TextDocumentPositionParams: c.here()})
		if len(items) == 0 {
			return err
		}
		c.file = c.Name(items[0].URI)
		c.mustHold(items[0].Range, items[0].SelectionRange)
		incoming, err := c.IncomingCalls(c.t.Context(), &protocol.CallHierarchyIncomingCallsParams{Item: items[0]})
		for _, call := range incoming {
			c.say("%s uses it at %v", call.From.Name, convertAll(call.FromRanges, c.show))
		}
		if err != nil {
			return err
		}
		outgoing, err := c.OutgoingCalls(c.t.Context(), &protocol.CallHierarchyOutgoingCallsParams{Item: items[0]})
		for _, call := range outgoing {
			c.say("it uses %s at %v", call.To.Name, convertAll(call.FromRanges, c.show))
		}
		return err
	},
	"select": func(c cursor) error {
		ranges, err := c.SelectionRange(c.t.Context(), &protocol.SelectionRangeParams{TextDocument: c.ID(c.file), Positions: []protocol.Position{c.here().Position}})
		if err != nil {
			return err
		}
		inner := protocol.Range{Start: c.here().Position, End: c.here().Position}
		for r := &ranges[0]; r != nil; inner, r = r.Range, r.Parent {
			c.mustHold(r.Range, inner)
			c.say("%s", c.show(r.Range))
		}
		return nil
	},
	"actions": func(c cursor) error {
		at := protocol.Range{Start: c.here().Position, End: c.here().Position}
		actions, err := c.CodeAction(c.t.Context(), &protocol.CodeActionParams{TextDocument: c.ID(c.file), Range: at})
		for _, a := range actions {
			action := a.(*protocol.CodeAction)
			c.say("%s: %s", orZero(action.Kind), action.Title)
			for _, d := range action.Diagnostics {
				c.show(d.Range)
			}
		}
		return err
	},

	// These are about a whole file.
	"outline": func(c cursor) error {
		result, err := c.DocumentSymbol(c.t.Context(), &protocol.DocumentSymbolParams{TextDocument: c.ID(c.file)})
		c.symbols(result)
		return err
	},
	"search": func(c cursor) error {
		result, err := c.Symbols(c.t.Context(), &protocol.WorkspaceSymbolParams{Query: c.argument})
		c.symbols(result)
		return err
	},
	"links": func(c cursor) error {
		links, err := c.DocumentLink(c.t.Context(), &protocol.DocumentLinkParams{TextDocument: c.ID(c.file)})
		for _, link := range links {
			c.say("%s to %s", c.show(link.Range), c.Name(*link.Target))
		}
		return err
	},
	"tokens": func(c cursor) error {
		return c.tokens(c.SemanticTokensFull(c.t.Context(), &protocol.SemanticTokensParams{TextDocument: c.ID(c.file)}))
	},
	"tokens-from": func(c cursor) error {
		rest := protocol.Range{Start: c.here().Position, End: c.everything().End}
		return c.tokens(c.SemanticTokensRange(c.t.Context(), &protocol.SemanticTokensRangeParams{TextDocument: c.ID(c.file), Range: rest}))
	},
	"folds": func(c cursor) error {
		folds, err := c.FoldingRanges(c.t.Context(), &protocol.FoldingRangeParams{TextDocument: c.ID(c.file)})
		for _, f := range folds {
			c.Slice(c.file, protocol.Range{Start: protocol.Position{Line: f.StartLine}, End: protocol.Position{Line: f.EndLine}})
			c.say("%s", strings.TrimSpace(fmt.Sprintf("lines %d to %d %s", f.StartLine+1, f.EndLine+1, f.Kind)))
		}
		return err
	},
	"hints": func(c cursor) error {
		hints, err := c.InlayHint(c.t.Context(), &protocol.InlayHintParams{TextDocument: c.ID(c.file), Range: c.everything()})
		c.say("%s", strings.TrimSpace(c.edited(c.file, convertAll(hints, func(h protocol.InlayHint) protocol.TextEdit {
			return protocol.TextEdit{Range: protocol.Range{Start: h.Position, End: h.Position}, NewText: fmt.Sprintf("«%v»", h.Label)}
		}))))
		return err
	},
	"lenses": func(c cursor) error {
		lenses, err := c.CodeLens(c.t.Context(), &protocol.CodeLensParams{TextDocument: c.ID(c.file)})
		for _, l := range lenses {
			c.show(l.Range)
			c.say("line %d: %s", l.Range.Start.Line+1, l.Command.Title)
		}
		return err
	},
	"format": func(c cursor) error {
		edits, err := c.Formatting(c.t.Context(), &protocol.DocumentFormattingParams{TextDocument: c.ID(c.file)})
		if len(edits) > 0 {
			c.say("%s", strings.TrimSpace(c.edited(c.file, edits)))
		}
		return err
	},
}
