package source

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/treespine/treespine/internal/space"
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

// looksLikeWindows1252 reports whether data reads as Western European text in
// Windows-1252. Nearly any bytes decode in that encoding, so it looks for the
// signs of another: runs of bytes beyond ASCII, symbols and capitals inside
// words, and letters of no one language.
func looksLikeWindows1252(data []byte) bool {
	at := func(i int) rune {
		if i < 0 || i >= len(data) {
			return ' '
		}
		return charmap.Windows1252.DecodeByte(data[i])
	}
	var letters []rune
	run := 0     // the bytes beyond ASCII in a row
	inWords := 0 // the letters beyond ASCII that stand beside an ASCII letter
	alone := 0   // those that stand only beside their like
	for i, c := range data {
		if c < utf8.RuneSelf || space.Is(at(i)) {
			run = 0
			continue
		}
		before := at(i - 1)
		r := at(i)
		after := at(i + 1)
		run++
		_, size := utf8.DecodeRune(data[i:])
		// Damaged UTF-8 is likelier than any such pair but ß before a quote.
		if run > 3 || size > 1 && r != 'ß' || isMisplaced(before, r, after) {
			return false
		}
		if !isLetter(r) {
			continue
		}
		if lower := unicode.ToLower(r); !slices.Contains(letters, lower) {
			letters = append(letters, lower)
		}
		if before < utf8.RuneSelf && isLetter(before) || after < utf8.RuneSelf && isLetter(after) {
			inWords++
		} else if run > 1 {
			alone++
		}
	}
	return alone <= inWords && fewLanguages(letters)
}

func isLetter(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune("ªºµƒˆ", r) }

// isMisplaced reports whether Western text would hardly have r between the others.
func isMisplaced(before, r, after rune) bool {
	switch {
	case r == utf8.RuneError || unicode.IsControl(r):
		return true
	case isLetter(r):
		return unicode.IsLower(before) && unicode.IsUpper(r)
	case isLetter(before) && isLetter(after):
		return !strings.ContainsRune("’‘´·–—…\u00AD", r)
	case isLetter(before):
		return strings.ContainsRune("‚„ƒˆ‰˜¤¢¡¿", r)
	}
	return isLetter(after) && strings.ContainsRune("³¹¾±¶¼", r)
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
