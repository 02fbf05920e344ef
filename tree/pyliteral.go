package tree

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree/source"
)

// This file reads and writes Python's names, and its literals as repr prints them.

// pythonNameEnd returns the end of the name at i, which may have dots, or else i.
func pythonNameEnd(text string, i int) int {
	start := i
	for i < len(text) {
		c := text[i]
		switch {
		case 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || i > start && (isDigit(c) || c == '.'):
			i++
		case c < utf8.RuneSelf:
			return i
		default:
			r, size := utf8.DecodeRuneInString(text[i:])
			if !unicode.IsLetter(r) && (i == start || !unicode.IsMark(r) && !unicode.IsDigit(r)) {
				return i
			}
			i += size
		}
	}
	return i
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isPythonName(label string) bool { return label != "" && pythonNameEnd(label, 0) == len(label) }

// pythonNumber matches an integer, a float, or a complex number such as (1+2j).
var pythonNumber = lazyregexp.New(`^(?:[+-]?` + unsignedNumber + `[jJ]?|\(-?` + unsignedNumber + `[+-]` + unsignedNumber + `j\))`)

const unsignedNumber = `(?:0[xX][\da-fA-F_]+|0[oObB][\d_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d+)?|inf|nan)`

// pythonScalarEnd returns the end of the number or the three dots at i, or else i.
func pythonScalarEnd(text string, i int) int {
	end := i
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	switch {
	case end > i && (end == len(text) || text[end] == ',' || text[end] == ')'):
		return end // nearly every number is a line or a column
	case text[i] == '[':
		return i
	case strings.HasPrefix(text[i:], "..."):
		return i + len("...")
	}
	return i + len(pythonNumber().FindString(text[i:]))
}

// isPythonScalar reports whether a label is a literal other than a string.
func isPythonScalar(label string) bool {
	switch label {
	case "None", "True", "False", "Ellipsis":
		return true
	}
	return label != "" && pythonScalarEnd(label, 0) == len(label)
}

// isPythonString reports whether a string starts at i, perhaps with b or u before it.
func isPythonString(text string, i int) bool {
	if text[i] == 'b' || text[i] == 'u' {
		i++
	}
	return i < len(text) && (text[i] == '\'' || text[i] == '"')
}

// readPythonString reads the string at start. Each byte of a bytes literal is the
// character with that number.
func readPythonString(text string, start int) (label string, end int, err *source.Diagnostic) {
	opener := start + strings.IndexAny(text[start:], `'"`)
	var decoded []byte
	copied := opener + 1 // the text before this is in decoded
	i := copied
	for i < len(text) && termSyntax[text[i]] != newline {
		switch text[i] {
		case text[opener]:
			if decoded == nil {
				return text[copied:i], i + 1, nil
			}
			return string(append(decoded, text[copied:i]...)), i + 1, nil
		case '\\':
			r, size := pythonEscape(text[i:])
			if size == 0 {
				return "", i, syntaxError(between(i, i+len(`\x`)), `expected an escape such as \x00, \u0000 or \U00000000`)
			}
			decoded = utf8.AppendRune(append(decoded, text[copied:i]...), r)
			i += size
			copied = i
		default:
			i++
		}
	}
	return "", i, syntaxError(between(start, i), "this quote is never closed: expected %c before the end of the line", text[opener])
}

// pythonEscape reads the escape at the start of s. Its size is 0 if it is faulty.
// As in Python, a backslash that starts no escape stands for itself.
func pythonEscape(s string) (r rune, size int) {
	if len(s) < 2 {
		return '\\', 1
	}
	if k := strings.IndexByte(`\'"abfnrtv`, s[1]); k >= 0 {
		return rune("\\'\"\a\b\f\n\r\t\v"[k]), 2
	}
	if k := strings.IndexByte("xuU", s[1]); k >= 0 {
		size = len(`\x`) + [...]int{2, 4, 8}[k]
		code, err := strconv.ParseUint(s[2:min(size, len(s))], 16, 32)
		if err != nil || size > len(s) || code > unicode.MaxRune {
			return 0, 0
		}
		return rune(code), size
	}
	for size = 1; size < min(len(s), len(`\000`)) && '0' <= s[size] && s[size] <= '7'; size++ {
		r = r*8 + rune(s[size]-'0')
	}
	if size == 1 {
		return '\\', 1
	}
	return r, size
}

// quotePython writes a string as repr does.
func quotePython(s string) string { return quotePythonIf(s, unicode.IsPrint) }

// quotePythonBytes writes a bytes literal, if every character of s is a byte.
func quotePythonBytes(s string) (text string, ok bool) {
	isShown := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsPrint(r) }
	isWide := func(r rune) bool { return r > unicode.MaxLatin1 }
	return "b" + quotePythonIf(s, isShown), !strings.ContainsFunc(s, isWide)
}

// quotePythonIf quotes s, and escapes the characters that are not to be shown.
func quotePythonIf(s string, isShown func(rune) bool) string {
	mark := '\''
	if strings.Contains(s, "'") && !strings.Contains(s, `"`) {
		mark = '"'
	}
	b := utf8.AppendRune(nil, mark)
	for _, r := range s {
		switch k := strings.IndexRune("\\\n\r\t", r); {
		case k >= 0:
			b = append(b, '\\', `\nrt`[k])
		case r == mark:
			b = append(b, '\\', byte(mark))
		case isShown(r):
			b = utf8.AppendRune(b, r)
		case r <= unicode.MaxLatin1:
			b = fmt.Appendf(b, `\x%02x`, r)
		case r <= 0xFFFF:
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = fmt.Appendf(b, `\U%08x`, r)
		}
	}
	return string(utf8.AppendRune(b, mark))
}
