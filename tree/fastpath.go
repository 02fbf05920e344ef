package tree

// Nearly all of a corpus is runs of nodes with ASCII labels, laid out as they
// are printed. The loops here read such a run without calling anything, so that
// their variables stay in registers. They start at a node inside a tree, and
// return where the parser must go on.

// termFastPath reads a run in term notation.
func (p *parser) termFastPath(s string, i int) int {
	t, classes := p.tree, termSyntax
	next := t.next[:cap(t.next)]
	places := t.places[:len(next)]
	n, top := len(t.next), p.top
	for n < len(next) && top != None {
		start := i
		for i < len(s) && classes[s[i]] == letter {
			i++
		}
		if i >= len(s) || uint(i-start-1) >= maxSize || classes[s[i]]-blank > comma-blank {
			i = start
			break
		}
		places[n] = place{int32(start), int32(i), spelling(i - start)}
		if s[i] == '(' {
			next[n], top = top, Node(n)
			n, i = n+1, i+1
			continue
		}
		next[n] = Node(n + 1)
		for n++; i < len(s) && s[i] == ')' && top != None; i++ {
			places[top].end = int32(i + 1)
			next[top], top = Node(n), next[top]
		}
		if top != None && i < len(s) && s[i] == ',' {
			i++
		}
		if top != None && i < len(s) && s[i] == ' ' {
			i++
		}
	}
	t.next, t.places, p.top = t.next[:n], t.places[:n], top
	return i
}

// bracketFastPath reads a run in bracket notation.
func (p *parser) bracketFastPath(s string, i int) int {
	t, classes := p.tree, bracketSyntax
	next := t.next[:cap(t.next)]
	places := t.places[:len(next)]
	n, top := len(t.next), p.top
	for n < len(next) && top != None && i < len(s) {
		start, lead := i, 0
		if s[i] == '(' {
			i, lead = i+1, 1
		}
		for i < len(s) && classes[s[i]] == letter {
			i++
		}
		size := i - start - lead
		if i >= len(s) || uint(size-1) >= maxSize || classes[s[i]] == wide {
			i = start
			break
		}
		places[n] = place{int32(start), int32(i), spelling(lead<<16 | size)}
		if next[n] = Node(n + 1); lead > 0 {
			next[n], top = top, Node(n)
		}
		for n++; i < len(s) && s[i] == ')' && top != None; i++ {
			places[top].end = int32(i + 1)
			next[top], top = Node(n), next[top]
		}
		if top != None && i < len(s) && s[i] == ' ' {
			i++
		}
	}
	t.next, t.places, p.top = t.next[:n], t.places[:n], top
	return i
}
