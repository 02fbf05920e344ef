package tree

import (
	"math/bits"
	"sync"

	"github.com/treespine/treespine/internal/docsieve"
)

// A Sieve is a deterministic automaton that says which trees need no further
// attention. A node's state, which is not negative, comes from its label and
// then from each child in turn. The same question always has the same answer.
type Sieve interface {
	Open(label string) int32
	Attach(parent, child int32) int32
	Passes(root int32) bool
}

// A StringSieve is a Sieve that tells strings from other leaves.
type StringSieve interface {
	Sieve
	// OpenString takes the place of Open for a string.
	OpenString(text string) int32
}

// A sifter runs a Sieve over the text itself, so that the trees which pass are
// never built. It knows only the usual layouts. Anything else, like any tree
// that does not pass, it leaves to the scanner.
type sifter struct {
	sieve  Sieve
	syntax *syntax

	// How far the current tree has been read.
	top      int32   // the state of the innermost open node
	stack    []int32 // and of those around it
	isPaused bool    // term has stopped at its limit
	hasChild bool    // and there, after a child

	counter docsieve.Automaton // says how many matches a node counts for, or is nil
	matches int                // in the current tree

	// Direct-mapped caches, small enough for the processor's own.
	labels [1 << labelBits]cachedLabel
	steps  [1 << stepBits]cachedStep
}

const (
	// minSifted is the size of the smallest file that repays filling the caches.
	minSifted = 2 << 10
	labelBits = 8
	stepBits  = 10
	// golden is 2^64 divided by the golden ratio, for Fibonacci hashing.
	golden = 0x9e3779b97f4a7c15
	// aboveRoot is the parent of the root.
	aboveRoot int32 = -1
)

// A cachedLabel has a label of up to 15 bytes in two words.
type cachedLabel struct {
	low, high uint64
	state     int32
}

// A cachedStep is one remembered answer of the Sieve: the state after a child, or
// whether a root passes.
type cachedStep struct {
	key            uint64 // never 0
	state, matches int32
}

// counted marks the key of a step whose child has matches. The look-up in attach
// then fails, and so pays nothing for the counting.
const counted = 1 << 63

// eightBytes returns the start of s as a machine word, first byte lowest.
func eightBytes(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// plainBytes returns how many of a word's first bytes are ASCII from - up, as no
// delimiter is, and the word without the others.
func plainBytes(w uint64) (n int, plain uint64) {
	const ones = 0x0101010101010101
	stops := (w - '-'*ones | w) & (0x80 * ones)
	return bits.TrailingZeros64(stops) / 8, w & (stops&-stops>>7 - 1)
}

// label returns the state and the end of the label at i, or fails.
func (f *sifter) label(s string, i int) (state int32, end int, ok bool) {
	var slot *cachedLabel
	var low, high uint64
	if i+16 < len(s) {
		var n int
		n, low = plainBytes(eightBytes(s[i:]))
		if n == 8 {
			n, high = plainBytes(eightBytes(s[i+8:]))
			n += 8
		}
		if n > 0 && n < 16 && f.syntax[s[i+n]].endsWord() {
			slot = &f.labels[(low^high<<1)*golden>>(64-labelBits)]
			if slot.low == low && slot.high == high {
				return slot.state, i + n, true
			}
		}
	}
	state, end, ok = f.newLabel(s, i)
	if ok && slot != nil {
		*slot = cachedLabel{low, high, state}
	}
	return state, end, ok
}

func (f *sifter) newLabel(s string, i int) (state int32, end int, ok bool) {
	if i == len(s) || s[i] == '@' || isArrow(s, i) || isComment(s, i) {
		return 0, i, false
	}
	var label string
	if f.syntax == termSyntax {
		label, end, ok = termLabel(s, i)
	} else {
		end = f.syntax.wordEnd(s, i)
		label = composed(s[i:end])
		ok = true
	}
	if !ok || end == i {
		return 0, i, false
	}
	// Only plain labels are cached, so a string comes here each time.
	if f.syntax == termSyntax && s[end-1] == '"' && end < len(s) && s[end] != '(' {
		if sieve, ok := f.sieve.(StringSieve); ok {
			return sieve.OpenString(label), end, true
		}
	}
	return f.sieve.Open(label), end, true
}

func (f *sifter) attach(parent, child int32) int32 {
	key := uint64(parent+2)<<32 | uint64(child)
	slot := &f.steps[key*golden>>(64-stepBits)]
	if slot.key != key {
		f.newStep(slot, key)
	}
	return slot.state
}

// newStep puts the answer for a key in its slot.
func (f *sifter) newStep(slot *cachedStep, key uint64) {
	if slot.key != key|counted {
		*slot = f.ask(key)
	}
	f.matches += int(slot.matches)
}

// ask returns the sieve's answer. Above the root, the state is 1 if the tree passes.
func (f *sifter) ask(key uint64) cachedStep {
	parent := int32(key>>32) - 2
	child := int32(key)
	step := cachedStep{key: key}
	if parent != aboveRoot {
		step.state = f.sieve.Attach(parent, child)
	} else if f.sieve.Passes(child) {
		step.state = 1
	}
	if f.counter != nil {
		step.matches = int32(f.counter.Matches(child))
	}
	if step.matches > 0 {
		step.key |= counted
	}
	return step
}

func skipASCIISpace(s string, i int) int {
	for i < len(s) && (s[i] == ' ' || s[i] == '\n' || s[i] == '\t' || s[i] == '\r') {
		i++
	}
	return i
}

func (f *sifter) startTree() {
	f.top = aboveRoot
	f.stack = f.stack[:0]
	f.hasChild = false
	f.matches = 0
}

// term reads on in a tree in term notation, and returns where it stopped. It pauses
// before any token that starts at limit or later.
func (f *sifter) term(s string, i, limit int) (end int, passes bool) {
	stack := f.stack
	top := f.top
	hasChild := f.hasChild
	f.isPaused = false
	for i < limit {
		if !hasChild {
			state, end, ok := f.label(s, i)
			i = end
			if !ok || i == len(s) {
				return i, false
			}
			if s[i] == '(' {
				stack = append(stack, top)
				top = state
				if cap(stack) > cap(f.stack) {
					f.stack = stack
				}
				i = skipASCIISpace(s, i+1)
				continue
			}
			top = f.attach(top, state)
		}
		for ; ; i++ {
			if len(stack) == 0 {
				return i, top == 1
			}
			i = skipASCIISpace(s, i)
			if i >= limit || s[i] != ')' {
				break
			}
			top = f.attach(stack[len(stack)-1], top)
			stack = stack[:len(stack)-1]
		}
		hasChild = i >= limit
		if !hasChild && s[i] == ',' {
			i = skipASCIISpace(s, i+1)
		}
	}
	f.stack = stack
	f.top = top
	f.hasChild = hasChild
	f.isPaused = true
	return i, false
}

// bracket is term for a whole tree in bracket notation.
func (f *sifter) bracket(s string, i int) (end int, passes bool) {
	stack := f.stack[:0] // the states of the open nodes above top
	top := aboveRoot
	for i < len(s) {
		opens := s[i] == '('
		if opens {
			i++
		}
		state, end, ok := f.label(s, i)
		i = end
		switch {
		case !ok || !opens && len(stack) == 0:
			return i, false
		case opens:
			stack = append(stack, top)
			top = state
			if cap(stack) > cap(f.stack) {
				f.stack = stack
			}
		default:
			top = f.attach(top, state)
		}
		for i = skipASCIISpace(s, i); i < len(s) && s[i] == ')'; i = skipASCIISpace(s, i+1) {
			top = f.attach(stack[len(stack)-1], top)
			stack = stack[:len(stack)-1]
			if len(stack) == 0 {
				return i + 1, top == 1
			}
		}
	}
	return i, false
}

// sift passes over the trees at r.at that the sieve lets through. It reports
// whether the next one needs more text than the window has.
func (r *Reader) sift() (needsMoreText bool) {
	s := r.scanner
	f := r.sifterFor(s)
	for f != nil && r.at < len(s.text) {
		var end int
		var passes bool
		f.startTree()
		if s.in == Term {
			end, passes = f.term(s.text, r.at, len(s.text))
		} else {
			end, passes = f.bracket(s.text, r.at)
		}
		// Nearly always a line end and the next tree follow.
		next := end + 1
		usual := next < len(s.text) && s.text[end] == '\n' && startsPlainTree(s.text[next])
		if !usual {
			s.indent = indentAt(s.text, r.at)
			next = s.skipSpace(end)
		}
		if s.partial && (next == len(s.text) || s.needsMoreText) {
			return next-r.at < maxLookahead // further off, the tree is likelier unclosed than large
		}
		if !passes || !usual && s.blockGoesOn(end, next) {
			break
		}
		r.at = next
		r.sifted++
		r.siftedMatches += f.matches
	}
	return false
}

// startsPlainTree reports whether no comment, remark, => or stray ) or comma starts with c.
func startsPlainTree(c byte) bool {
	return c == '(' || c > '=' && c < 0x7f
}

// sifterFor returns the sifter for the scanner's scope, or nil.
func (r *Reader) sifterFor(s *scanner) *sifter {
	if r.options.Sieve == nil || !s.in.isParenthesized() {
		return nil
	}
	sieve := r.options.Sieve(s.scope)
	if sieve == nil {
		return nil
	}
	if r.sifter == nil {
		r.sifter = sifters.Get().(*sifter)
	}
	if f := r.sifter; f.sieve != sieve || f.syntax != s.syntax() {
		*f = sifter{sieve: sieve, syntax: s.syntax()}
		if provider, ok := sieve.(docsieve.Provider); ok {
			f.counter = provider.ForDocuments()
		}
	}
	return r.sifter
}

// sifters are large beside a small file, so the next one reuses them.
var sifters = sync.Pool{New: func() any { return new(sifter) }}

func (r *Reader) releaseSifter() {
	if r.sifter != nil {
		r.sifter.sieve = nil
		r.sifter.counter = nil
		sifters.Put(r.sifter)
		r.sifter = nil
	}
}

// Sifted returns how many trees have passed Options.Sieve since it was last
// called. They came before the current entry, and have none of their own.
func (r *Reader) Sifted() (trees int) {
	trees = r.sifted
	r.sifted = 0
	return trees
}
