package store

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree/source"
)

// A disk keeps what was read from the file system, for all the snapshots of a
// workspace.
type disk struct {
	documents files.Cache[decoding, *Document]
	folders   files.Cache[struct{}, folderContents]
	held      heldFiles
}

// errTooLarge says that a file is over its limit. A View puts it in words.
var errTooLarge = errors.New("the file is too large")

// A decoding is how a file's bytes become text.
type decoding struct {
	encoding string
	limit    config.Size
}

// invalidate makes the next use of a path, and of its folder, read it again.
func (d *disk) invalidate(path string) {
	d.documents.Invalidate(path)
	d.held.release(path)
	d.folders.Invalidate(path)
	d.folders.Invalidate(filepath.Dir(path))
}

// document returns a file's text. It is the same *Document, with all that is
// known about it, for as long as the text is the same.
func (d *disk) document(path string, how decoding) (*Document, error) {
	info, err := files.Stat(path)
	if err != nil {
		return nil, err
	}
	return d.documentAt(path, info, how)
}

// documentAt is document for a file that info describes.
func (d *disk) documentAt(path string, info fs.FileInfo, how decoding) (*Document, error) {
	return d.documents.Get(path, info, how, func(old *Document) (*Document, error) {
		f, err := files.Open(path)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		doc, err := readDocument(path, f, info.Size(), how)
		if err == nil && old != nil && old.Text == doc.Text && old.Encoding == doc.Encoding {
			return old, nil
		}
		return doc, err
	})
}

// readDocument decodes r, which is expected to hold size bytes.
func readDocument(path string, r io.Reader, size int64, how decoding) (*Document, error) {
	if config.Size(size) > how.limit {
		return nil, errTooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := data.ReadFrom(io.LimitReader(r, int64(how.limit)+1))
	if err != nil {
		return nil, files.Cause(err)
	}
	if config.Size(data.Len()) > how.limit {
		return nil, errTooLarge
	}
	text, encoding, err := source.Decode(data.Bytes(), how.encoding)
	if err != nil {
		return nil, err
	}
	return &Document{Path: path, Kind: KindOf(path, text), Text: text, Encoding: encoding}, nil
}

// folderContents are the entries of a folder that binding needs, in order.
type folderContents struct {
	grammars        []string
	foldersAndLinks []fs.DirEntry
}

// folder returns nothing for one that cannot be listed.
func (d *disk) folder(path string) folderContents {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return folderContents{}
	}
	contents, _ := d.folders.Get(path, info, struct{}{}, func(folderContents) (folderContents, error) {
		var found folderContents
		entries, err := os.ReadDir(path)
		for _, e := range entries {
			if !e.Type().IsRegular() {
				found.foldersAndLinks = append(found.foldersAndLinks, e)
			}
			if KindByName(e.Name()) == GrammarFile && !e.IsDir() && !files.IsHidden(e.Name()) {
				found.grammars = append(found.grammars, filepath.Join(path, e.Name()))
			}
		}
		return found, err
	})
	return contents
}
