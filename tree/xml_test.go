package tree

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/treespine/treespine/tree/source"
)

// xmlCases are documents with their trees or errors. Those that name no other file
// are also held against xmllint.
var xmlCases = []struct{ text, want string }{
	{"<a b=\"x\ny\"/>", `a("@b"("x y"))`},
	{"<a b='x\r\ny\tz&#10;'>1\r\n2\r3</a>", `a("@b"("x y z\n"), "1\n2\n3")`},
	{"<td>&#160;</td>", `td("\u00a0")`},
	{"<a> \u3000x\u00a0 </a>", `a("\u3000x\u00a0")`},
	{"<ስም ዓይነት='ሀ'/>", `ስም("@ዓይነት"("ሀ"))`},
	{`<!DOCTYPE a [<!ENTITY e "AT&amp;T">]><a b="&e;">&e;</a>`, `a("@b"("AT&T"), "AT&T")`},
	{`<!DOCTYPE a [<!ENTITY e "&#38;#60;">]><a>&e;</a>`, `a("<")`},
	{`<!DOCTYPE a [<!ENTITY e "first"><!ENTITY e "second">]><a>&e;</a>`, `a("first")`},
	{`<!DOCTYPE a [<!ATTLIST a b CDATA "1" c CDATA "2" d NMTOKENS #IMPLIED>]><a c="3" d=" x  y "/>`, `a("@b"("1"), "@c"("3"), "@d"("x y"))`},
	{`<!DOCTYPE a [<?pi it's ?><!-- " --><!ENTITY e "x">]><a>&e;</a>`, `a("x")`},
	{`<!DOCTYPE a [<!-- <!ENTITY e "no"> --><!ENTITY e "yes">]><a>&e;</a>`, `a("yes")`},
	{`<!DOCTYPE a [<!ENTITY e "1<b c='&f;'>&f;</b>2"><!ENTITY f "x">]><a>0&e;3</a>`, `a("01", b("@c"("x"), "x"), "23")`},
	{`<!DOCTYPE a [<!ENTITY % p "<!ENTITY e 'x'>">%p;]><a>&e;</a>`, `a("x")`},
	{`<!DOCTYPE a [<!ENTITY % q "x"><!ENTITY % p "<!ENTITY e '&#37;q;'>">%p;]><a>&e;</a>`, `a("x")`},
	{`<?xml version="1.1"?><a>x<!-- c -->y<![CDATA[ ]] ]]>z</a>`, `a("xy ]] z")`},
	{`<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % p SYSTEM "p.ent">%p;<!ENTITY e "x">]><a>&e;</a>`, `a("x")`},

	{`<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>`, "«&e;» &e; is an external entity, and no other file is ever read; put its text in this file"},
	{`<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>`, "«&e;» &e; is not declared in this file, and an outside DTD is never read; declare it here, or write the character itself"},
	{`<a>&nbsp;</a>`, "«&nbsp;» &nbsp; is not declared; declare it with <!ENTITY in the DOCTYPE, or write the character itself"},
	{`<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>`, "«&e;» in the text of &f;: &e; refers to itself, so it has no end"},
	{`<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>`, "«&e;» in the text of &e;: this element is never closed: expected </b>"},
	{`<!DOCTYPE a [<!ENTITY e "</a>">]><a>&e;`, "«&e;» in the text of &e;: </a> closes an element that starts outside the entity"},
	{`<a>AT&T</a>`, "«&T» expected a name and ; after &; for the character itself, write &amp;"},
	{`<a>1 < 2</a>`, "«<» expected the name of an element after <; in text, write &lt;"},
	{`<a b="1"c="2"/>`, "«c» expected white space before the attribute c"},
	{`<a b="1" b="2"/>`, "«b» the attribute b is given twice"},
	{`<a b=1/>`, "«1» expected a value in quotes, found 1"},
	{`<a>&#xD800;</a>`, "«&#xD800;» XML does not allow the character &#xD800;"},
	{"<a>\x01</a>", "«\x01» XML does not allow the character U+0001"},
	{`<a><!-- - -- --></a>`, "«--» a comment cannot hold --"},
	{`<!DOCTYPE a [<!ELEMENT a (b, c | d)>]><a/>`, "«|» expected , or ), found |"},
}

func TestXML(t *testing.T) {
	for _, c := range xmlCases {
		f := ReadFile(c.text, Options{})
		if got := summary(f); got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.text, got, c.want)
		}
		checkSpans(t, f)
		checkStream(t, f, 3)
	}
}

func TestXMLReadsNoOtherFile(t *testing.T) {
	outside := filepath.Join(t.TempDir(), "outside")
	if err := os.WriteFile(outside, []byte(`<!ENTITY e "secret"><!ATTLIST a b CDATA "secret">`), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, doctype := range []string{`SYSTEM %q`, `[<!ENTITY e SYSTEM %q>]`, `[<!ENTITY e PUBLIC "x" %q>]`, `[<!ENTITY %% p SYSTEM %q>%%p;]`} {
		doctype = "<!DOCTYPE a " + fmt.Sprintf(doctype, outside) + ">"
		if got := summary(ReadFile(doctype+"<a/>", Options{})); got != "a" {
			t.Errorf("%s gives %s", doctype, got)
		}
		for _, root := range []string{"<a>&e;</a>", "<a c='&e;'/>"} {
			if got := summary(ReadFile(doctype+root, Options{})); !strings.HasPrefix(got, "«&e;»") || !strings.Contains(got, "ever read") {
				t.Errorf("%s gives %s", doctype+root, got)
			}
		}
	}
}

// nestedEntities declares e0 as a text, and each further entity as so many of the last.
func nestedEntities(text string, levels, copies int) string {
	var b strings.Builder
	fmt.Fprintf(&b, `<!ENTITY e0 "%s">`, text)
	for level := 1; level <= levels; level++ {
		fmt.Fprintf(&b, `<!ENTITY e%d "%s">`, level, strings.Repeat(fmt.Sprintf("&e%d;", level-1), copies))
	}
	return b.String()
}

func TestXMLExpansionIsBounded(t *testing.T) {
	long := strings.Repeat("x", 50_000)
	for name, c := range map[string]struct {
		dtd, root string
		fits      bool
	}{
		"exponential text":      {nestedEntities("ha", 12, 10), "<a>&e12;</a>", false},
		"exponential nothing":   {nestedEntities("", 12, 10), "<a>&e12;</a>", false},
		"exponential elements":  {nestedEntities("<b/>", 12, 10), "<a>&e12;</a>", false},
		"exponential attribute": {nestedEntities("ha", 12, 10), "<a b='&e12;'/>", false},
		"exponential DTD":       {strings.NewReplacer("&", "&#37;", "ENTITY", "ENTITY %").Replace(nestedEntities(" ", 12, 10)) + "%e12;", "<a/>", false},
		"quadratic text":        {nestedEntities(long, 0, 0), "<a>" + strings.Repeat("&e0;", 50_000) + "</a>", false},
		"quadratic defaults":    {`<!ATTLIST b c CDATA "` + long + `">`, "<a>" + strings.Repeat("<b/>", 50_000) + "</a>", false},
		"a long entity":         {nestedEntities(long, 0, 0), "<a>" + strings.Repeat("&e0;", 100) + "</a>", true},
		"many short references": {nestedEntities(long[:256], 0, 0), "<a>" + strings.Repeat("&e0;", 50_000) + "</a>", true},
		"a long chain":          {nestedEntities("x", 50_000, 1), "<a>&e50000;</a>", true},
	} {
		e := ReadFile("<!DOCTYPE a ["+c.dtd+"]>"+c.root, Options{}).Entries[0]
		if c.fits != (e.Error == nil) || e.Error != nil && e.Error.Code != source.Limit {
			t.Errorf("%s: %v", name, e.Error)
		}
	}
}

func BenchmarkXML(b *testing.B) {
	text := "<list>\n" + strings.Repeat("  <item id=\"7\"><name>Ada &amp; Bob</name><plus><one/><one/></plus></item>\n", 10_000) + "</list>"
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		ReadFile(text, Options{})
	}
}
