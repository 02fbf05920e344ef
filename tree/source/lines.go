package source

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/paged"
)

// A Unit is what a column counts.
type Unit uint8

// The units of columns.
const (
	Bytes Unit = iota
	UTF16
	Characters
)

// A Position is a line and a column, both counted from 0.
type Position struct{ Line, Column int }

// checkpointEvery is how far apart, in bytes, Lines notes its running counts, so that
// a column on a line of megabytes costs no more than one on a short line.
const checkpointEvery = 1024

// A checkpoint holds the number of each Unit before some offset.
type checkpoint [3]int

// Lines converts between offsets and positions in one text. A line ends in LF,
// CRLF or CR. It is immutable, and clamps whatever is out of range.
type Lines struct {
	text        string
	starts      *paged.List[int] // the versions of a text share them
	checkpoints []checkpoint
}

// NewLines indexes text.
func NewLines(text string) *Lines {
	l := &Lines{text: text, checkpoints: []checkpoint{{}}}
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	l.starts = paged.Of(l.appendStarts(starts, 0, len(text)), shiftedOffset)
	l.addCheckpoints(len(text))
	return l
}

func shiftedOffset(offset int, by int32) int { return offset + int(by) }

// appendStarts appends the lines that follow a line end in text[from:to].
func (l *Lines) appendStarts(starts []int, from, to int) []int {
	if !strings.Contains(l.text[from:to], "\r") {
		for {
			n := strings.IndexByte(l.text[from:to], '\n')
			if n < 0 {
				return starts
			}
			from += n + 1
			starts = append(starts, from)
		}
	}
	for i := from; i < to; i++ {
		if c := l.text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(l.text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return starts
}

// addCheckpoints counts on from the last checkpoint, and ends with a checkpoint at to.
func (l *Lines) addCheckpoints(to int) {
	for m := l.checkpoints[len(l.checkpoints)-1]; m[Bytes] < to; {
		m = l.advance(m, min(m[Bytes]+checkpointEvery, to))
		l.checkpoints = append(l.checkpoints, m)
	}
}

// advance counts on from m to an offset. A character counts at its first byte.
func (l *Lines) advance(m checkpoint, to int) checkpoint {
	part := []byte(l.text[m[Bytes]:to])
	characters, pairs := len(part), 0
	if !isASCII(part) {
		for _, c := range part {
			if !utf8.RuneStart(c) {
				characters--
			} else if c >= 0xF0 {
				pairs++
			}
		}
	}
	return checkpoint{Bytes: to, UTF16: m[UTF16] + characters + pairs, Characters: m[Characters] + characters}
}

func isASCII(s []byte) bool {
	var bits uint64
	for order := binary.LittleEndian; len(s) >= 32; s = s[32:] {
		bits |= order.Uint64(s) | order.Uint64(s[8:]) | order.Uint64(s[16:]) | order.Uint64(s[24:])
	}
	for _, c := range s {
		bits |= uint64(c)
	}
	return bits&0x8080808080808080 == 0
}

// checkpointAt returns the index of the last checkpoint with at most count units before it.
func (l *Lines) checkpointAt(count int, in Unit) int {
	i, _ := slices.BinarySearchFunc(l.checkpoints, count+1, func(m checkpoint, count int) int { return m[in] - count })
	return max(i-1, 0)
}

func (l *Lines) countTo(offset int) checkpoint {
	return l.advance(l.checkpoints[l.checkpointAt(offset, Bytes)], offset)
}

// Edit returns the lines of the text with e made. It scans only the new text.
func (l *Lines) Edit(e Edit) *Lines {
	return l.Edited(e, l.text[:e.Span.Start]+e.Text+l.text[e.Span.End:])
}

// Edited is Edit for a caller that has the resulting text already.
func (l *Lines) Edited(e Edit, text string) *Lines {
	if max(len(text), len(l.text)) > math.MaxInt32/2 {
		return NewLines(text) // the pages cannot be shifted so far
	}
	shift := len(text) - len(l.text)
	// The byte before the edit may be a CR that gains or loses its LF.
	from := max(e.Span.Start-1, 0)
	out := &Lines{text: text, checkpoints: make([]checkpoint, 0, len(l.checkpoints)+2)}
	starts := paged.NewBuilder(shiftedOffset)
	starts.Copy(l.starts, 0, int32(l.lineAt(from)+1), 0)
	starts.Append(out.appendStarts(nil, from, e.Span.End+shift)...)
	starts.Copy(l.starts, int32(l.lineAt(e.Span.End)+1), int32(l.Count()), int32(shift))
	out.starts = starts.List()

	out.checkpoints = append(out.checkpoints, l.checkpoints[:l.checkpointAt(from, Bytes)+1]...)
	rest := l.checkpoints[min(l.checkpointAt(e.Span.End+checkpointEvery/2, Bytes)+1, len(l.checkpoints)-1):]
	out.addCheckpoints(rest[0][Bytes] + shift)
	joint := out.checkpoints[len(out.checkpoints)-1]
	for _, m := range rest[1:] {
		for unit := range m {
			m[unit] += joint[unit] - rest[0][unit]
		}
		out.checkpoints = append(out.checkpoints, m)
	}
	return out
}

// Text returns the whole text.
func (l *Lines) Text() string { return l.text }

// Count returns the number of lines. A final line end starts an empty line.
func (l *Lines) Count() int { return l.starts.Len() }

// Span returns where a line is, without its line end.
func (l *Lines) Span(line int) Span {
	line = max(line, 0)
	if line >= l.Count() {
		return Span{len(l.text), len(l.text)}
	}
	start := l.starts.At(int32(line))
	end := len(l.text)
	if line+1 < l.Count() {
		end = l.starts.At(int32(line + 1))
	}
	return Span{start, start + len(strings.TrimRight(l.text[start:end], "\r\n"))}
}

// Line returns the text of a line, without its line end.
func (l *Lines) Line(line int) string {
	s := l.Span(line)
	return l.text[s.Start:s.End]
}

func (l *Lines) lineAt(offset int) int {
	return l.starts.Search(func(start int) bool { return start > offset }) - 1
}

// Position returns the line and column of an offset.
func (l *Lines) Position(offset int, in Unit) Position {
	line := l.lineAt(max(offset, 0))
	s := l.Span(line)
	offset = min(max(offset, 0), s.End)
	if offset-s.Start <= checkpointEvery {
		return Position{line, l.advance(checkpoint{Bytes: s.Start}, offset)[in] - checkpoint{Bytes: s.Start}[in]}
	}
	return Position{line, l.countTo(offset)[in] - l.countTo(s.Start)[in]}
}

// Offset returns the offset of a position. It is never inside a character or a
// line end.
func (l *Lines) Offset(p Position, in Unit) int {
	s := l.Span(p.Line)
	at, left := s.Start, min(max(p.Column, 0), s.End-s.Start)
	if left > checkpointEvery {
		target := l.countTo(s.Start)[in] + left
		m := l.checkpoints[l.checkpointAt(target, in)]
		if m[Bytes] >= s.End {
			return s.End
		}
		// A checkpoint inside a character has counted it: go back to where it starts.
		for at = m[Bytes]; at > s.Start && !utf8.RuneStart(l.text[at]); {
			at--
		}
		at = max(at, s.Start)
		left = target - l.countTo(at)[in]
	}
	for at < s.End {
		r, size := utf8.DecodeRuneInString(l.text[at:])
		left -= checkpoint{Bytes: size, UTF16: utf16.RuneLen(r), Characters: 1}[in]
		if left < 0 {
			break
		}
		at += size
	}
	return at
}

// LineEnd returns the line end that text uses first, or LF if it has none.
func LineEnd(text string) string {
	switch i := strings.IndexAny(text, "\r\n"); {
	case i < 0 || text[i] == '\n':
		return "\n"
	case strings.HasPrefix(text[i:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}

// Walker returns Position for a caller that asks about many offsets, each of
// which starts a character or ends the text. A step forward in a line is cheap.
func (l *Lines) Walker(in Unit) func(offset int) Position {
	var at int
	var p Position
	return func(offset int) Position {
		if offset < at || offset > at+checkpointEvery || strings.ContainsAny(l.text[at:offset], "\r\n") {
			p = l.Position(offset, in)
		} else {
			from := checkpoint{Bytes: at}
			p.Column += l.advance(from, offset)[in] - from[in]
		}
		at = offset
		return p
	}
}
