package xmlscan

// SkipTo passes over the element whose start tag is the current token, and the
// content after it up to an offset. The caller knows that all of that is well-formed.
func (s *Scanner) SkipTo(offset int) {
	s.open = s.open[:len(s.open)-1]
	s.isEmpty = false
	s.at = offset
}

// Expanded returns how many bytes entities and defaults have added.
func (s *Scanner) Expanded() int { return s.expanded }
