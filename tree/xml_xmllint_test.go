package tree

import (
	"errors"
	"flag"
	"fmt"
	"html"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

var xmlDocuments = flag.Int("xml-documents", 1500, "how many random documents to hold against xmllint")

// TestXMLAgreesWithXmllint compares the verdict on well-formedness, and the tree.
func TestXMLAgreesWithXmllint(t *testing.T) {
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	var documents []string
	for _, c := range xmlCases {
		if !strings.Contains(c.text, "SYSTEM") {
			documents = append(documents, c.text)
		}
	}
	g := xmlGenerator{rand.New(rand.NewPCG(1, 2))}
	for i := range *xmlDocuments {
		text := g.document()
		if i%2 == 1 {
			text = g.damaged(text)
		}
		if !differsByDesign.MatchString(text) {
			documents = append(documents, text)
		}
	}
	wellFormed := 0
	for batch := range slices.Chunk(documents, 500) {
		for i, canonical := range canonicalForms(t, batch) {
			f := ReadFile(batch[i], Options{Notation: XML})
			checkSpans(t, f)
			got, want := "malformed", "malformed"
			if len(f.Entries) == 1 && f.Entries[0].Tree != nil {
				got = f.Entries[0].Tree.String()
			}
			if canonical != "" {
				want = treeOfCanonical(canonical).String()
				wellFormed++
			}
			// After a parameter entity, xmllint complains of an unknown entity but leaves it out.
			dropsEntity := strings.Contains(batch[i], "%p;") && strings.Contains(summary(f), "is not declared")
			if got != want && !dropsEntity {
				t.Errorf("%q\ngot  %s\nwant %s", batch[i], summary(f), want)
			}
		}
	}
	if wellFormed < len(documents)/4 || wellFormed > len(documents)*3/4 {
		t.Errorf("%d of %d documents are well-formed, which tests one side too little", wellFormed, len(documents))
	}
}

// differsByDesign matches what a tree file allows around a document, and what
// libxml2 lets pass or warns of although XML 1.0 does not allow it.
var differsByDesign = regexp.MustCompile(`^\s+<\?xml|(^|>)\s*(//|@)|` + // space, comments and directives
	`encoding="(?:[^U]|U[^T]|UT[^F]|UTF[^-]|UTF-[^8]|UTF-8[^"])|"standalone|` + // the text is decoded already
	`<!DOCTYPE[^\[]*>\s*\[|NDATA\s*>`)

// canonicalForms returns what xmllint makes of each document, or "" if it refuses
// it. One process reads them all, with a marker between any two.
func canonicalForms(t *testing.T, documents []string) []string {
	const marker = "<next-document></next-document>"
	folder := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("marker.xml", marker)
	args := []string{"--nonet", "--noent", "--dtdattr", "--c14n"}
	for i, text := range documents {
		name := fmt.Sprint(i, ".xml")
		write(name, text)
		args = append(args, name, "marker.xml")
	}
	cmd := exec.CommandContext(t.Context(), "xmllint", args...)
	cmd.Dir = folder
	out, err := cmd.Output()
	if _, refused := errors.AsType[*exec.ExitError](err); err != nil && !refused {
		t.Fatal(err)
	}
	forms := strings.Split(string(out), marker)
	if len(forms) != len(documents)+1 {
		t.Fatalf("xmllint answered for %d of %d documents: %v", len(forms)-1, len(documents), err)
	}
	return forms[:len(documents)]
}

var (
	canonicalToken     = regexp.MustCompile(`(?s)<!--.*?-->|<\?.*?\?>|</[^>]+>|<([^ >]+)((?: [^=]+="[^"]*")*)>|[^<]+`)
	canonicalAttribute = regexp.MustCompile(` ([^=]+)="([^"]*)"`)
)

// treeOfCanonical reads Canonical XML, which is so plain that patterns will do.
func treeOfCanonical(canonical string) *Tree {
	var b Builder
	text := ""
	for _, token := range canonicalToken.FindAllStringSubmatch(canonical, -1) {
		if strings.HasPrefix(token[0], "<!") || strings.HasPrefix(token[0], "<?") {
			continue
		}
		if token[0][0] != '<' {
			text += html.UnescapeString(token[0])
			continue
		}
		if label := strings.Trim(text, " \t\r\n"); label != "" {
			b.StringLeaf(composed(label))
		}
		text = ""
		if token[1] == "" {
			b.Close()
			continue
		}
		b.Open(composed(token[1]))
		attributes := canonicalAttribute.FindAllStringSubmatch(token[2], -1)
		slices.SortFunc(attributes, func(a, b []string) int { return strings.Compare(a[1], b[1]) })
		for _, a := range attributes {
			b.Open("@" + composed(a[1]))
			b.StringLeaf(composed(html.UnescapeString(a[2])))
			b.Close()
		}
	}
	return b.Tree()
}

// An xmlGenerator writes documents that use every construct, most of them rightly.
type xmlGenerator struct{ *rand.Rand }

func (g xmlGenerator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g xmlGenerator) several(most int, one func() string) string {
	var b strings.Builder
	for range g.IntN(most + 1) {
		b.WriteString(one())
	}
	return b.String()
}

func (g xmlGenerator) name() string {
	return g.pick("a", "a", "b", "c", "ስም", "é-1.x", "_木·", "𐐀")
}

func (g xmlGenerator) space() string { return g.pick(" ", " ", "\n", "\r\n", "\t", "  ") }

func (g xmlGenerator) characters() string {
	return g.pick("x", "yz", " ", "  ", "\n", "\r\n", "\r", "\t", "\u00a0", "\u2028", "\u0085", "🌍", "e\u0301", ">", "]", "-",
		"&amp;", "&lt;", "&gt;", "&quot;", "&apos;", "&#160;", "&#x20;", "&#x1F30D;", "&#0065;")
}

func (g xmlGenerator) miscellany() string {
	return g.pick("", "", "\n", "<!-- it's <a> & -->", "<!---->", "<?pi it's \" > ?>", "<?xml-model?>")
}

// Entities refer only to later ones. Those named t hold text, and those named m markup.
func (g xmlGenerator) entityText(level int) string {
	return g.several(3, func() string {
		if level < 2 && g.IntN(4) == 0 {
			return fmt.Sprintf("&t%d;", level+1)
		}
		return g.pick(g.characters(), g.characters(), "&#38;#60;", "&#38;amp;", "&#37;", "&#10;", "&#9;")
	})
}

func (g xmlGenerator) declaration() string {
	switch g.IntN(6) {
	case 0:
		return "<!ELEMENT " + g.name() + g.space() + g.pick("EMPTY", "ANY", "(#PCDATA)", "( #PCDATA | a | b )*", "(a, (b | c+)*, a?)+", "((a))") + ">"
	case 1:
		return "<!NOTATION " + g.name() + g.pick(` PUBLIC "-//A//B"`, ` SYSTEM 'viewer'`, ` PUBLIC 'a' "b" `) + ">"
	case 2:
		return g.miscellany()
	case 3:
		return `<!ENTITY t0 "again">`
	}
	return "<!ATTLIST " + g.name() + g.several(3, func() string {
		kind := g.pick("CDATA", "CDATA", "NMTOKENS", "IDREF", "(x | 1)", "NOTATION (a|b)")
		value := `"` + g.several(3, g.characters) + g.pick("", "&t1;") + `"`
		return g.space() + g.name() + " " + kind + g.space() + g.pick("#IMPLIED", "#REQUIRED", "#FIXED "+value, value, value)
	}) + ">"
}

func (g xmlGenerator) doctype() string {
	entities := fmt.Sprintf(`<!ENTITY t0 "%s"><!ENTITY t1 '%s'>`, g.entityText(0), g.entityText(1))
	entities += g.pick(`<!ENTITY t2 "`+g.entityText(2)+`">`, `<!ENTITY % p "<!ENTITY t2 'two'>"> %p;`)
	entities += `<!ENTITY m "` + g.pick("", "<b/>", "1<a c=' &t0; '>&t1;</a>2", "<![CDATA[<&#38;]]>", "&#60;c/>", "<!-- c --><?pi?>") + `">`
	return "<!DOCTYPE a" + g.pick(" ", "") + "[" + entities + g.several(5, g.declaration) + "]" + g.pick("", " ") + ">"
}

func (g xmlGenerator) element(depth int, hasEntities bool) string {
	text := func() string {
		if hasEntities && g.IntN(4) == 0 {
			return g.pick("&t0;", "&t1;", "&t2;")
		}
		return g.pick(g.characters(), g.characters(), g.characters(), "&#10;", "&#13;", "&#9;")
	}
	name := g.name()
	tag := "<" + name + g.several(2, func() string {
		quote := g.pick(`"`, "'")
		return g.space() + g.name() + g.pick("=", "=", " = ") + quote + g.several(4, text) + quote
	}) + g.pick("", "", g.space())
	if depth == 0 || g.IntN(5) == 0 {
		return tag + "/>"
	}
	return tag + ">" + g.several(5, func() string {
		switch n := g.IntN(10); {
		case n < 3:
			return g.element(depth-1, hasEntities)
		case n == 3:
			return g.miscellany()
		case n == 4:
			return "<![CDATA[" + g.several(3, g.characters) + g.pick("", "<a>") + "]]>"
		case n == 5 && hasEntities:
			return "&m;"
		}
		return text()
	}) + "</" + name + g.pick("", "", g.space()) + ">"
}

func (g xmlGenerator) document() string {
	text := g.pick("", "", `<?xml version="1.0"?>`, `<?xml version='1.0' encoding="UTF-8" standalone='no' ?>`) + g.miscellany()
	hasEntities := g.IntN(3) > 0
	if hasEntities {
		text += g.doctype() + g.miscellany()
	}
	return text + g.element(2, hasEntities) + g.miscellany()
}

// damaged deletes, replaces or inserts a character.
func (g xmlGenerator) damaged(text string) string {
	at := g.IntN(len(text))
	for !utf8.RuneStart(text[at]) {
		at--
	}
	_, size := utf8.DecodeRuneInString(text[at:])
	typed := g.pick("<", ">", "&", ";", `"`, "'", "/", "=", " ", "-", "!", "?", "[", "]", "%", "#", "(", "|", "x", "1", "\x01", "\ufffe", "×", "]]>")
	return text[:at] + g.pick(text[at+size:], typed+text[at+size:], typed+text[at:])
}
