package foreign_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree/source"
)

// An expr is a part of a rule, as grammar.json has it.
type expr struct {
	Type    string  `json:"type"`
	Name    string  `json:"name,omitempty"`
	Value   string  `json:"value,omitempty"`
	Named   bool    `json:"named"`
	Members []*expr `json:"members,omitempty"`
	Content *expr   `json:"content,omitempty"`
}

func symbol(name string) *expr      { return &expr{Type: "SYMBOL", Name: name} }
func seq(members ...*expr) *expr    { return &expr{Type: "SEQ", Members: members} }
func choice(members ...*expr) *expr { return &expr{Type: "CHOICE", Members: members} }
func repeat(e *expr) *expr          { return &expr{Type: "REPEAT", Content: e} }
func optional(e *expr) *expr        { return choice(e, &expr{Type: "BLANK"}) }
func token() *expr                  { return &expr{Type: "STRING", Value: "t"} }

func inField(name string, e *expr) *expr { return &expr{Type: "FIELD", Name: name, Content: e} }

func alias(e *expr, label string, named bool) *expr {
	return &expr{Type: "ALIAS", Value: label, Named: named, Content: e}
}

// A namedRule is a member of "rules".
type namedRule struct {
	name string
	body *expr
}

// sitterText writes a grammar.json with the rules, the tokens a, b and c, and more members.
func sitterText(more string, rules ...namedRule) string {
	var lines []string
	for _, r := range append(rules, namedRule{"a", token()}, namedRule{"b", token()}, namedRule{"c", token()}) {
		body, _ := json.Marshal(r.body)
		lines = append(lines, fmt.Sprintf("%q: %s", r.name, body))
	}
	return `{"name": "test", "rules": {` + strings.Join(lines, ",\n") + "}" + more + "}"
}

func randomExpr(rng *rand.Rand, depth int) *expr {
	if depth == 0 {
		leaves := []*expr{symbol("a"), symbol("a"), symbol("b"), symbol("b"), symbol("_p"), symbol("_q"), token()}
		return leaves[rng.IntN(len(leaves))]
	}
	part := func() *expr { return randomExpr(rng, rng.IntN(depth)) }
	switch rng.IntN(8) {
	case 0:
		return repeat(part())
	case 1:
		return &expr{Type: "REPEAT1", Content: part()}
	case 2:
		return optional(part())
	case 3, 4:
		return seq(part(), part())
	case 5:
		return seq(part(), part(), part())
	}
	return choice(part(), part(), part())
}

// derives reads the hidden rules as a context-free grammar of one row: it marks
// which rule derives which stretch of the row until nothing changes.
func derives(rules map[string]*expr, start, row string) bool {
	type stretch struct {
		rule     string
		from, to int
	}
	marked := map[stretch]bool{}
	var matches func(e *expr, from, to int) bool
	var matchesAll func(parts []*expr, from, to int) bool
	matchesAll = func(parts []*expr, from, to int) bool {
		for middle := from; middle <= to && len(parts) > 0; middle++ {
			if matches(parts[0], from, middle) && matchesAll(parts[1:], middle, to) {
				return true
			}
		}
		return len(parts) == 0 && from == to
	}
	matches = func(e *expr, from, to int) bool {
		switch e.Type {
		case "SYMBOL":
			return row[from:to] == e.Name || marked[stretch{e.Name, from, to}]
		case "SEQ":
			return matchesAll(e.Members, from, to)
		case "CHOICE":
			for _, m := range e.Members {
				if matches(m, from, to) {
					return true
				}
			}
			return false
		case "REPEAT", "REPEAT1":
			for middle := from + 1; middle < to; middle++ {
				if matches(e.Content, from, middle) && matches(e, middle, to) {
					return true
				}
			}
			return matches(e.Content, from, to) || e.Type == "REPEAT" && from == to
		}
		return from == to
	}
	for changed := true; changed; {
		changed = false
		for name, body := range rules {
			for from := range len(row) + 1 {
				for to := from; to <= len(row); to++ {
					if !marked[stretch{name, from, to}] && matches(body, from, to) {
						marked[stretch{name, from, to}] = true
						changed = true
					}
				}
			}
		}
	}
	return marked[stretch{start, 0, len(row)}]
}

// allRows returns the words over some letters, up to a length.
func allRows(letters string, longest int) []string {
	rows := []string{""}
	for i := 0; len(rows[i]) < longest; i++ {
		for _, letter := range letters {
			rows = append(rows, rows[i]+string(letter))
		}
	}
	return rows
}

// compareRows holds the children of a root that is _p against derives, with c
// as an extra. A reading that warns may accept more, and never less.
func compareRows(t *testing.T, p, q *expr, rows []string) (isExact bool) {
	t.Helper()
	text := sitterText(`, "extras": [{"type": "SYMBOL", "name": "c"}]`,
		namedRule{"root", symbol("_p")}, namedRule{"_p", p}, namedRule{"_q", q})
	g, ds, _ := foreign.Read(text, 0)
	if source.HasErrors(ds) {
		t.Fatalf("%s in\n%s", ds[0].Message, text)
	}
	r := recognize.Compile(g)
	for _, row := range rows {
		term := "root"
		if row != "" {
			term += "(" + strings.Join(strings.Split(row, ""), ", ") + ")"
		}
		got, err := r.Match(nil, oracle.MustTree(term), "")
		want := derives(map[string]*expr{"_p": p, "_q": q}, "_p", strings.ReplaceAll(row, "c", ""))
		if err != nil || got != want && (want || len(ds) == 0) {
			t.Fatalf("%s: got %t, %v from\n%s\nwhich is read as\n%s", term, got, err, text, g)
		}
	}
	return len(ds) == 0
}

func TestHiddenRulesOnRandomInput(t *testing.T) {
	const seeds = 400
	rows := append(allRows("ab", 4), "c", "ca", "bc", "acb", "ccbca", "acacb", "bcbc")
	exact := 0
	for seed := range seeds {
		rng := oracle.Rand(seed)
		if compareRows(t, randomExpr(rng, 3), randomExpr(rng, 2), rows) {
			exact++
		}
	}
	if 2*exact < seeds {
		t.Errorf("only %d of %d readings are exact, so this tests little", exact, seeds)
	}
}

func TestRecursiveHiddenRules(t *testing.T) {
	a := symbol("a")
	b := symbol("b")
	p := symbol("_p")
	q := symbol("_q")
	for _, c := range []struct {
		name  string
		p, q  *expr
		exact bool
	}{
		{"on the left", choice(seq(p, token(), b), seq(a, a)), a, true},
		{"on the right", choice(seq(a, optional(p)), b), a, true},
		{"between tokens", choice(a, seq(token(), p, token())), a, true},
		{"in a repeat", seq(token(), repeat(choice(a, b, p)), token()), a, true},
		{"as an infix operator", choice(a, seq(p, b, p)), a, true},
		{"as a prefix and an infix operator", choice(a, seq(b, p), seq(p, token(), p)), a, true},
		{"through each other", choice(seq(a, q), a), seq(b, p), true},
		{"between nodes", optional(seq(a, p, b)), a, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if compareRows(t, c.p, c.q, allRows("ab", 6)) != c.exact {
				t.Errorf("exact is %t", !c.exact)
			}
		})
	}
}
