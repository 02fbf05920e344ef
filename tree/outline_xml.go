package tree

import "github.com/treespine/treespine/tree/internal/xmlscan"

// This file reads XML in outline. A run starts and ends with a tag, so it reads the
// same in any element, as long as the DTD is the same.

// keepsProlog reports whether the change comes after the DTD.
func (o *outline) keepsProlog() bool { return o.pieces[0].span.Start > o.old.Span(Root).Start }

// passRun adds a stub for the run that starts with the tag at an offset, and returns
// the end of the run. It returns 0 if there is none to pass over.
func (p *parser) passRun(offset int) (end int) {
	if p.outline == nil {
		return 0
	}
	r := p.outline.runAt(offset)
	if r == nil || p.top == None || !p.outline.keepsProlog() {
		return 0
	}
	p.addStub(stub{first: r.first, end: r.end})
	return r.span.End
}

// chargeRuns counts what entities and defaults add within the runs, which is at most
// what they added in the whole old tree. The outline is spoilt if the document may
// pass the limit on that, somewhere after the change.
func (o *outline) chargeRuns(tokens *xmlscan.Scanner) {
	if len(o.stubs) > 0 && !tokens.TrySpend(int(o.old.expanded), o.pieces[0].span.Start) {
		o.isSpoilt = true
	}
}
