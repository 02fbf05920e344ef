package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// westernAlphabets holds the letters beyond ASCII of the languages that are
// written in Windows-1252, in lower case.
var westernAlphabets = []string{
	"àâæçéèêëîïôœùûüÿ", // French
	"äöüßé",            // German
	"áéíñóúüï",         // Spanish
	"àáâãçéêíóôõúü",    // Portuguese
	"àçèéìíïòóùúü",     // Italian, Catalan
	"åäæéöøü",          // Danish, Norwegian, Swedish, Finnish
	"áæðéíóöúýþø",      // Icelandic, Faroese
}

// isWestern reports whether data reads as Western European text in
// Windows-1252. Every byte string decodes in that encoding, so it looks for the
// signs of another: runs of bytes beyond ASCII, symbols inside words, and
// letters of no one language.
func isWestern(data []byte) bool {
	var letters []rune
	run, inWords, alone := 0, 0, 0
	isLetter := func(i int) bool { return i >= 0 && i < len(data) && 'a' <= data[i]|0x20 && data[i]|0x20 <= 'z' }
	for i, c := range data {
		if c < utf8.RuneSelf {
			run = 0
			continue
		}
		r := charmap.Windows1252.DecodeByte(c)
		if _, size := utf8.DecodeRune(data[i:]); size > 1 && c != 0xDF || r == utf8.RuneError || unicode.IsControl(r) {
			return false // damaged UTF-8, or no character at all
		}
		if unicode.IsSpace(r) {
			run = 0
			continue
		}
		if run++; run > 3 {
			return false
		}
		if !unicode.IsLetter(r) || strings.ContainsRune("ªºµ", r) {
			if isLetter(i+1) && (isLetter(i-1) && !strings.ContainsRune("’‘´·–—…\u00AD", r) || strings.ContainsRune("³¹¾±¶¼", r)) {
				return false
			}
			continue
		}
		if lower := unicode.ToLower(r); !strings.ContainsRune(string(letters), lower) {
			letters = append(letters, lower)
		}
		if isLetter(i-1) || isLetter(i+1) {
			inWords++
		} else if run > 1 {
			alone++
		}
	}
	return alone <= inWords && fewLanguages(letters)
}

// fewLanguages reports whether the letters are those of one Western language,
// or are all common ones, as in a list of borrowed words.
func fewLanguages(letters []rune) bool {
	within := func(alphabet string) bool { return strings.Trim(string(letters), alphabet) == "" }
	for _, alphabet := range westernAlphabets {
		if within(alphabet) {
			return true
		}
	}
	return within("àáâãäåçèéêëíîïñóôöúûüß") || !strings.ContainsAny(string(letters), "ìðýþšžùò")
}
