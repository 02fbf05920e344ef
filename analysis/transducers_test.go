package analysis

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

func TestTransducerAndInferenceActions(t *testing.T) {
	const swap = "@kind bottom-up transducer\n@final q\na -> q(a)\nb -> q(b)\nf(q(x1), q(x2)) -> q(f(x2, x1))\n"
	for _, c := range []struct{ name, text, title, file, want string }{
		{"swap.tree", "f(a, b) => f(b, b)\n", "Write the actual output", "swap.tree", "f(a, b) => f(b, a)\n"},
		{"swap.tree", "f(a, b) // note\n", "Expect the output", "swap.tree", "f(a, b) => f(b, a) // note\n"},
		{"swap.tg", swap, "Convert to a top-down", "swap-top-down.tg", "q(f(x1, x2)) -> f(q(x2), q(x1))\n"},
		{"swap.tg", swap, "Write the domain", "swap-domain.tg", "q -> a | b | f(q, q)\n"},
		{"new/one.tree", "g(a)\n", "Infer one.tg", "new/one.tg", "G -> g(a)\n"},
		{"one.tree", "@grammar later.tg\ng(a)\n", "Infer later.tg", "later.tg", "G -> g(a)\n"},
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "swap.tg"), []byte(swap), 0o666); err != nil {
			t.Fatal(err)
		}
		w, path := NewWorkspace(Options{}), filepath.Join(folder, c.name)
		w.Open(path, KindByName(path), c.text)
		actions, err := w.Snapshot().Actions(t.Context(), path, source.Span{End: len(c.text)})
		if err != nil {
			t.Fatal(err)
		}
		var got NewFile
		for _, a := range actions {
			if !strings.HasPrefix(a.Title, c.title) {
				continue
			}
			change, err := a.Change(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			got = append(change.Create, NewFile{Path: path, Text: source.Apply(c.text, change.Edits)})[0]
		}
		if got.Path != filepath.Join(folder, c.file) || !strings.HasSuffix(got.Text, c.want) {
			t.Errorf("%s gives %q, want %q in %s", c.title, got, c.want, c.file)
		}
	}
}
