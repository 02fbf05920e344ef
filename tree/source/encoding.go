package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/treespine/treespine/internal/lazyregexp"
)

// An Encoding is how a file's text is stored. The zero value is plain UTF-8.
type Encoding struct {
	name  string
	codec encoding.Encoding // nil for UTF-8
	bom   string
}

var (
	utf16LE     = Encoding{name: "UTF-16LE", codec: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE     = Encoding{name: "UTF-16BE", codec: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	windows1252 = Encoding{name: "Windows-1252", codec: charmap.Windows1252}

	// UTF-32LE comes before UTF-16LE, whose mark begins its own.
	byteOrderMarked = []Encoding{
		{"UTF-8", nil, "\xEF\xBB\xBF"},
		{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "\xFF\xFE\x00\x00"},
		{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "\x00\x00\xFE\xFF"},
		{utf16LE.name, utf16LE.codec, "\xFF\xFE"},
		{utf16BE.name, utf16BE.codec, "\xFE\xFF"},
	}
)

func (e Encoding) String() string {
	if e.name == "" {
		return "UTF-8"
	}
	return e.name
}

// A DecodeError says why bytes are not text, and where.
type DecodeError struct {
	Line, Column int // from 1; the column counts characters
	Message      string
}

func (e *DecodeError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// errorAfter returns an error at the place that follows the text before.
func errorAfter(before, format string, args ...any) *DecodeError {
	p := NewLines(before).Position(len(before), Characters)
	return &DecodeError{p.Line + 1, p.Column + 1, fmt.Sprintf(format, args...)}
}

// Decode returns a file's text. Unless the encoding is named, it tells UTF-8,
// UTF-16, UTF-32 and Windows-1252 apart, and refuses to guess at others. A
// byte-order mark or plain signs of UTF-8 override the name, and the name an XML
// declaration. An error in the data is a *DecodeError.
func Decode(data []byte, named string) (text string, enc Encoding, err error) {
	enc, sure, err := detectEncoding(data, named)
	if err != nil {
		return "", enc, err
	}
	data = data[len(enc.bom):]
	return enc.decode(data, sure, mayHoldZero(data))
}

// mayHoldZero reports whether a file starts with the header of a case in a
// tree-sitter corpus. Its source text may test how a parser takes a zero byte.
func mayHoldZero(head []byte) bool {
	return bytes.HasPrefix(head, []byte("===")) && bytes.Contains(head[:min(len(head), HeadSize/2)], []byte("\n==="))
}

// detectEncoding finds the encoding that the start of a file shows. When it is not sure,
// the file is UTF-8 or some legacy encoding.
func detectEncoding(head []byte, named string) (enc Encoding, sure bool, err error) {
	if named != "" {
		enc, err = lookUp(named)
		if err != nil {
			return enc, false, err
		}
	}
	for _, marked := range byteOrderMarked {
		if bytes.HasPrefix(head, []byte(marked.bom)) {
			return marked, true, nil
		}
	}
	switch {
	case named != "" && showsUTF8(head): // such as the grammar of a treebank in a legacy encoding
		return Encoding{}, true, nil
	case named != "":
		return enc, true, nil
	}
	if enc, ok := declaredInXML(head); ok {
		return enc, true, nil
	}
	// Without a mark, UTF-16 shows as ASCII characters each beside a zero byte.
	var ascii [2]int
	pairs := min(len(head), 512) / 2
	for i := range pairs {
		for side := range ascii {
			if c := head[2*i+side]; head[2*i+1-side] == 0 && c < utf8.RuneSelf && c >= '\t' {
				ascii[side]++
			}
		}
	}
	switch {
	case 2*ascii[0] > pairs:
		return utf16LE, true, nil
	case 2*ascii[1] > pairs:
		return utf16BE, true, nil
	}
	return enc, false, nil
}

// showsUTF8 reports whether a file starts with UTF-8 beyond ASCII, which text
// in another encoding hardly ever does. It looks no further than a stream can.
func showsUTF8(head []byte) bool {
	if len(head) >= streamChunk {
		head = withoutLastCharacter(head[:streamChunk]) // which may be cut short
	}
	return !isASCII(head) && utf8.Valid(head) && bytes.IndexByte(head, 0) < 0
}

// withoutLastCharacter drops the last character, whole or not, of a long text.
func withoutLastCharacter(text []byte) []byte {
	end := len(text) - 1
	for end > len(text)-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end]
}

var xmlDeclaration = lazyregexp.New(`^<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)["']`)

// declaredInXML returns the encoding that an XML file declares, unless the file
// has plainly been saved in another since.
func declaredInXML(head []byte) (Encoding, bool) {
	if !bytes.HasPrefix(head, []byte("<?xml")) {
		return Encoding{}, false
	}
	m := xmlDeclaration().FindSubmatch(head)
	if m == nil || bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		return Encoding{}, false
	}
	tags := head[:bytes.LastIndexByte(head, '>')+1]
	if !isASCII(tags) && utf8.Valid(tags) {
		return Encoding{}, false
	}
	enc, err := lookUp(string(m[1]))
	return enc, err == nil
}

func lookUp(name string) (Encoding, error) {
	// The web's names are lenient, and IANA's add the DOS code pages.
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "_", "-")} {
		codec, err := htmlindex.Get(spelling)
		if err != nil {
			codec, err = ianaindex.IANA.Encoding(spelling)
		}
		switch {
		case codec == unicode.UTF8:
			return Encoding{}, nil
		case err == nil && codec != nil && codec != encoding.Replacement:
			return Encoding{name: name, codec: codec}, nil
		}
	}
	return Encoding{}, fmt.Errorf("unknown encoding %q; names look like utf-8, utf-16le, windows-1251, iso-8859-2 or shift_jis", name)
}

// decode returns data as text, and the encoding it turned out to have.
func (e Encoding) decode(data []byte, sure, allowsZero bool) (string, Encoding, error) {
	if !sure && !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 && looksLikeWindows1252(data) {
		e = windows1252
	}
	text := string(data)
	if e.codec != nil {
		// Decoders put U+FFFD for what they cannot read, and do not fail.
		text, _ = e.codec.NewDecoder().String(text)
		if i := strings.IndexRune(text, utf8.RuneError); i >= 0 {
			if again, err := e.codec.NewEncoder().String(text); err != nil || again != string(data) {
				return "", e, e.invalidAfter(text[:i])
			}
		}
	}
	if err := checkText(text, allowsZero); err != nil {
		return "", e, err
	}
	return text, e, nil
}

func (e Encoding) invalidAfter(text string) error {
	return errorAfter(text, "the file is not valid %s; %s", e, encodingAdvice)
}

const encodingAdvice = "save it as UTF-8, or name its encoding with --encoding (such as windows-1251 or shift_jis)"

// checkText reports binary data and invalid UTF-8.
func checkText(text string, allowsZero bool) error {
	if i := strings.IndexByte(text, 0); i >= 0 && !allowsZero {
		if strings.HasPrefix(text, "\x1F\x8B") || strings.HasPrefix(text, "PK\x03\x04") {
			return errorAfter("", "this is a compressed (binary) file, not text; unpack it first")
		}
		return errorAfter(text[:i], "this is a binary file, not text: it holds a zero byte")
	}
	if utf8.ValidString(text) {
		return nil
	}
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return errorAfter(text[:i], "the file is not UTF-8 (byte 0x%02X) and its encoding cannot be told safely; %s", text[i], encodingAdvice)
		}
	}
	return nil
}

// Encode returns text as a file in this encoding holds it.
func (e Encoding) Encode(text string) ([]byte, error) {
	if e.codec == nil {
		return append([]byte(e.bom), text...), nil
	}
	data, err := e.codec.NewEncoder().Bytes([]byte(text))
	if err == nil {
		return append([]byte(e.bom), data...), nil
	}
	for i, r := range text {
		if _, err := e.codec.NewEncoder().String(string(r)); err != nil {
			return nil, errorAfter(text[:i], "%q cannot be written in %s; save the file as UTF-8", r, e)
		}
	}
	return nil, err
}
