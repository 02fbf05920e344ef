package source

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"
)

func encode(t *testing.T, text, name string) []byte {
	t.Helper()
	enc, err := lookUp(name)
	if err != nil {
		t.Fatal(err)
	}
	data, err := enc.Encode(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDecodeAndEncode(t *testing.T) {
	for _, test := range []struct{ text, bom, encoding, named string }{
		{"f(é, 木)\r\n", "", "utf-8", ""},
		{"f(é, 木)\n", "\xEF\xBB\xBF", "utf-8", "latin1"},
		{"f(é, 🌍)\n", "\xFF\xFE", "utf-16le", ""},
		{"f(é, 🌍)\n", "\xFE\xFF", "utf-16be", ""},
		{"f(é, 木)\n", "", "utf-16le", ""},
		{"f(é, 木)\n", "", "utf-16be", ""},
		{"f(café, “Größe”, l’été, à,\u00a0€)\n", "", "windows-1252", ""},
		{"(P Í-í) (N fróðleik) (D það) (, –-–)\n", "", "windows-1252", ""},
		{"f(дерево)\n", "", "windows-1251", "cp1251"},
		{"f(木構造)\n", "", "shift_jis", "Shift-JIS"},
		{`<?xml version="1.0" encoding="ISO-8859-2"?><żółć/>`, "", "iso-8859-2", ""},
		{`<?xml version="1.0" encoding="ISO-8859-2"?><żółć/>`, "", "utf-8", ""},
	} {
		for _, copies := range []int{1, streamChunk / 4} {
			want := strings.Repeat(test.text, copies)
			data := append([]byte(test.bom), encode(t, want, test.encoding)...)
			got, enc, err := Decode(data, test.named)
			if back, _ := enc.Encode(got); got != want || err != nil || !bytes.Equal(back, data) {
				t.Errorf("%+v: got %.40q as %s, %v", test, got, enc, err)
			}
			if got, err := io.ReadAll(NewReader(bytes.NewReader(data), test.named)); string(got) != want || err != nil {
				t.Errorf("%+v: streamed %.40q, %v", test, got, err)
			}
		}
	}
}

func TestDecodeRefusesToGuess(t *testing.T) {
	for _, test := range []struct {
		line []byte
		want string
	}{
		{encode(t, "f(дерево)", "windows-1251"), "--encoding"},
		{encode(t, "f(да, и)", "windows-1251"), "--encoding"},
		{encode(t, "f(żółć, mały)", "windows-1250"), "--encoding"},
		{encode(t, "f(řeka, věž)", "windows-1250"), "--encoding"},
		{encode(t, "f(木構造)", "shift_jis"), "--encoding"},
		{encode(t, "f(café, Größe)", "ibm850"), "--encoding"},
		{[]byte("f(\xE9, é)"), "--encoding"},
		{[]byte("f(\x00\x01"), "binary"},
	} {
		for _, before := range []int{1, streamChunk} {
			data := append([]byte(strings.Repeat("a\r\n", before)), test.line...)
			_, _, whole := Decode(data, "")
			_, streamed := io.ReadAll(NewReader(bytes.NewReader(data), ""))
			for _, err := range []error{whole, streamed} {
				if e, ok := errors.AsType[*DecodeError](err); !ok || e.Line != before+1 || e.Column < 3 || !strings.Contains(e.Message, test.want) {
					t.Errorf("%q after %d lines: got %v", test.line, before, err)
				}
			}
		}
	}
	if _, _, err := Decode([]byte("\xFF\xFEa\x00b"), ""); err == nil {
		t.Error("truncated UTF-16 was accepted")
	}
	if _, _, err := Decode(nil, "klingon"); err == nil {
		t.Error("an unknown encoding was accepted")
	}
}

func TestEncodeNamesWhatItCannotWrite(t *testing.T) {
	if _, err := windows1252.Encode("a\n木"); err == nil || !strings.HasPrefix(err.Error(), "line 2: '木'") {
		t.Errorf("got %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"f(a)", "\uFEFFf(a)", "f(\x00)", "f(é)", "f(\xE9)", "\xFF\xFEa\x00", "\x00a\x00b", "\xFF\xFE\x00\x00a\x00\x00\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, enc, err := Decode(data, "")
		// The first reads into the caller's buffer, and the second into its own.
		for _, readAll := range []func(io.Reader) ([]byte, error){ReadHead, io.ReadAll} {
			streamed, failure := readAll(NewReader(bytes.NewReader(data), ""))
			if len(data) < HeadSize/utf8.UTFMax && (string(streamed) != text || (failure == nil) != (err == nil)) {
				t.Fatalf("%q is %q, %v, but as a stream %q, %v", data, text, err, streamed, failure)
			}
		}
		if err != nil {
			return
		}
		if back, err := enc.Encode(text); !utf8.ValidString(text) || err != nil || !bytes.Equal(back, data) {
			t.Fatalf("%q is %q in %s, which is written as %q, %v", data, text, enc, back, err)
		}
	})
}

func TestOnlyACorpusMayHoldAZeroByte(t *testing.T) {
	for _, padding := range []string{"", strings.Repeat("é\n", streamChunk)} {
		for start, isText := range map[string]bool{"===\nA case\n===\n": true, "===\nno case\n": false} {
			want := start + padding + "'\x00'\n---\n(a)\n"
			decoded, _, err := Decode([]byte(want), "")
			streamed, streamErr := io.ReadAll(NewReader(strings.NewReader(want), ""))
			if (err == nil && decoded == want) != isText || (streamErr == nil && string(streamed) == want) != isText {
				t.Errorf("%q and %d bytes: got %v, and from a stream %v", start, len(padding), err, streamErr)
			}
		}
	}
}
