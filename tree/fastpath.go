package tree

// Nearly all of a corpus is runs of nodes with ASCII labels, laid out as they
// are printed. The loops here read such a run without calling anything, so that
// their variables stay in registers. They start at a node inside a tree, and
// return where the parser must go on.

// termFastPath reads a run in term notation.
func (p *parser) termFastPath(s string, i int) int {
	t := p.tree
	classes := termSyntax
	next := t.next[:cap(t.next)]
	places := t.places[:len(next)]
	n := len(t.next)
	top := p.top
	for n < len(next) && top != None {
		start := i
		for i < len(s) && classes[s[i]] == letter {
			i++
		}
		if i >= len(s) || !isPlainSize(i-start) || !classes[s[i]].endsWord() {
			i = start
			break
		}
		places[n] = place{int32(start), int32(i), plainSpelling(0, i-start)}
		if s[i] == '(' {
			next[n] = top
			top = Node(n)
			n++
			i++
			continue
		}
		next[n] = Node(n + 1)
		n++
		for ; i < len(s) && s[i] == ')' && top != None; i++ {
			places[top].end = int32(i + 1)
			parent := next[top]
			next[top] = Node(n)
			top = parent
		}
		if top != None && i < len(s) && s[i] == ',' {
			i++
		}
		if top != None && i < len(s) && s[i] == ' ' {
			i++
		}
	}
	t.next = t.next[:n]
	t.places = t.places[:n]
	p.top = top
	return i
}

// bracketFastPath reads a run in bracket notation.
func (p *parser) bracketFastPath(s string, i int) int {
	t := p.tree
	classes := bracketSyntax
	next := t.next[:cap(t.next)]
	places := t.places[:len(next)]
	n := len(t.next)
	top := p.top
	for n < len(next) && top != None && i < len(s) {
		start := i
		lead := 0 // 1 if a parenthesis stands before the label
		if s[i] == '(' {
			lead = 1
			i++
		}
		for i < len(s) && classes[s[i]] == letter {
			i++
		}
		size := i - start - lead
		if i >= len(s) || !isPlainSize(size) || classes[s[i]] == wide {
			i = start
			break
		}
		places[n] = place{int32(start), int32(i), plainSpelling(lead, size)}
		next[n] = Node(n + 1)
		if lead > 0 {
			next[n] = top
			top = Node(n)
		}
		n++
		for ; i < len(s) && s[i] == ')' && top != None; i++ {
			places[top].end = int32(i + 1)
			parent := next[top]
			next[top] = Node(n)
			top = parent
		}
		if top != None && i < len(s) && s[i] == ' ' {
			i++
		}
	}
	t.next = t.next[:n]
	t.places = t.places[:n]
	p.top = top
	return i
}

// isPlainSize reports, in one comparison, whether a size is from 1 to maxSize.
func isPlainSize(size int) bool { return uint(size-1) < maxSize }
