package walk

import (
	"bytes"
	"errors"
	"io"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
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
	case v.TableFor(path).Table != nil:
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
	if kind == store.UnknownFile && v.TableFor(path).Table != nil {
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
	return store.KindOf(path, v.Head(path))
}
