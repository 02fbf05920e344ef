package walk

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const unknownExtension = "its extension is not that of a grammar or fixture, and no glob binds it"

// PassedOver returns why a file that nobody named is not to be checked, going by
// its name and content, or "". Unlike a walk, it looks into the file.
func PassedOver(v *store.View, path string) (reason string) {
	switch {
	case v.Buffer(path) != nil:
		return ""
	case !files.Exists(path):
		return "it has gone"
	case bytes.HasPrefix(files.Head(path), []byte("8BPS\x00")):
		return "it is a Photoshop picture" // which even a glob for a treebank's *.psd does not mean
	case isBoundByPlace(v, path):
		return ""
	case store.KindByName(path) == store.UnknownFile:
		return unknownExtension
	case store.KindByName(path) != store.ConfigFile && isBinary(v, path):
		return "it is a binary file"
	}
	return ""
}

func isBinary(v *store.View, path string) bool {
	if !files.LooksBinary(files.Head(path)) {
		return false
	}
	text, err := v.OpenText(path)
	if err != nil {
		return false
	}
	defer text.Close()
	_, err = io.CopyN(io.Discard, text, store.HeadSize)
	_, undecodable := errors.AsType[*source.DecodeError](err)
	return undecodable
}

// kindOfFound returns the kind of a file that a walk came upon.
func kindOfFound(v *store.View, path string) store.FileKind {
	kind := store.KindByName(path)
	if kind == store.UnknownFile && isBoundByPlace(v, path) {
		return store.FixtureFile
	}
	return kind
}

// kindOfNamed returns the kind of a file that the user named.
func kindOfNamed(v *store.View, path string) store.FileKind {
	if v.OpenAs(path) != nil {
		return v.OpenAs(path).Kind
	}
	kind := kindOfFound(v, path)
	if kind != store.UnknownFile && !v.IsStream(path) {
		return kind
	}
	head := v.Head(path)
	kind = store.KindOf(path, head)
	if kind == store.GrammarFile && tree.Detect(head, path) == tree.JSON && hasOtherGrammar(v, path) {
		return store.FixtureFile // a schema in JSON is a tree too
	}
	return kind
}

func hasOtherGrammar(v *store.View, path string) bool {
	found, _ := bind.New(v, path, nil).Find(bind.Choice{})
	return found != "" && !v.Names.Same(found, path)
}

// isBoundByPlace reports whether a file is a fixture whatever its extension.
func isBoundByPlace(v *store.View, path string) bool {
	return v.TableFor(path).Table != nil || v.IsCorpusFile(path)
}

// isSchemaFile reports whether a file with the extension of a dump describes a
// language, and so is no example of one.
func isSchemaFile(v *store.View, path string) bool {
	name := filepath.Base(path)
	return name == "node-types.json" || name == "tree-sitter.json" || foreign.IsSchema(v.Head(path))
}
