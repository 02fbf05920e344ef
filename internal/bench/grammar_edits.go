package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"go.lsp.dev/uri"
)

// A largeGrammar is a file to type in, and what is typed.
type largeGrammar struct {
	name, text string
	phrases    []phrase
}

// A phrase is typed key by key, and then deleted at once.
type phrase struct {
	before string // it goes before a random occurrence of this
	text   string
	code   string // of the first diagnostic once it is typed; empty for none
}

func largeGrammars() []largeGrammar {
	const count = 10_000
	comment := phrase{"\n", " // ok", ""}
	newRule := phrase{"\n", "\nNew -> a", "unreachable"}
	grammar := rules(count, "", "Q%d -> a\n", "Q%d -> f%d(Q%d, Q%d)\n")
	automaton := rules(count, "@kind bottom-up automaton\n@final q0\n", "a -> q%d\n", "f%[2]d(q%[3]d, q%[4]d) -> q%[1]d\n")
	return []largeGrammar{
		{"a grammar of 10,000 rules", grammar, []phrase{
			{"(", "oo", ""},
			{"\n", " | g(Q1, b)", ""},
			{",", "st", "undefined-nonterminal"},
			{" -> f", "st", "unreachable"},
			newRule,
			comment,
		}},
		{"an automaton of 10,000 rules", automaton, []phrase{
			{"(", "oo", ""},
			{"\n", "\ng(q1, q2) -> q3", ""},
			{",", "st", "unproductive"},
			{"\n", "\nb -> new", "unreachable"},
			comment,
		}},
		{"10,000 records", recordRules(count), []phrase{
			{"{", "ed", ""},
			{"\n", " | Id{of: Node1}", ""},
			{", body", ", at?: <integer>", ""},
			{"*]", "st", "undefined-nonterminal"},
			newRule,
			comment,
		}},
		{"one rule of 10,000 alternatives", alternatives(count), []phrase{
			{"(", "oo", ""},
			{"\n", "\n  | g(S, b)", ""},
			{",", "st", "undefined-nonterminal"},
			newRule,
			comment,
		}},
	}
}

// recordRules returns a grammar such as infer makes of JSON syntax trees.
func recordRules(count int) string {
	var b strings.Builder
	rng := newRand()
	b.WriteString("@ignore loc range\n")
	for n := range count {
		fmt.Fprintf(&b, "Node%d -> Tag%[1]d{name: <string>, body: [Node%d*], test?: Node%d | <null>}\n",
			n, (n+1)%count, rng.IntN(count))
	}
	return b.String()
}

// alternatives returns a grammar of one nonterminal.
func alternatives(count int) string {
	var b strings.Builder
	b.WriteString("S -> a\n")
	for n := range count - 1 {
		fmt.Fprintf(&b, "  | word%d(S, S)\n", n)
	}
	return b.String()
}

func (b *bench) grammarEditing() {
	for _, g := range largeGrammars() {
		b.editGrammar(g)
	}
}

func (b *bench) editGrammar(g largeGrammar) {
	const places = 4 // for each phrase
	path := b.write("rules/g.tg", g.text)
	opening := medians(5, func() time.Duration {
		c := b.serve(filepath.Dir(path))
		defer c.quit()
		return c.open(path, g.text)
	})[0]

	c := b.serve(filepath.Dir(path))
	defer c.quit()
	c.open(path, g.text)
	rng := newRand()
	var edits []time.Duration
	for range places {
		for _, p := range g.phrases {
			edits = append(edits, c.typePhrase(path, somewhere(rng, g.text, p.before), p)...)
		}
	}
	faster("An edit to its diagnostics, 95th percentile, in "+g.name, percentile(edits, 95), "Opening the file", opening, 4)
	faster("The same, median", percentile(edits, 50), "Opening the file", opening, 0)
	under("Semantic tokens there", medians(5, func() time.Duration {
		result, took := c.call("textDocument/semanticTokens/full", object{"textDocument": document(path)})
		expect(strings.Contains(result, "data"), "semantic tokens: %.200s", result)
		return took
	})[0], 50*time.Millisecond)
}

// typePhrase types p and deletes it, and returns how long each diagnosis took.
func (c *client) typePhrase(path string, start position, p phrase) (ds []time.Duration) {
	const keystroke = 50 * time.Millisecond // a fast typist
	end := start
	for i, key := range p.text {
		sent := c.edit(path, end, 0, string(key))
		if i == len(p.text)-1 {
			ds = append(ds, c.published(path, p.code, sent))
		} else {
			ds = append(ds, c.publishedAnything(path, sent))
		}
		end = end.plus(1)
		if key == '\n' {
			end = position{Line: end.Line + 1}
		}
		time.Sleep(keystroke)
	}
	c.versions[path]++
	sent := c.send("textDocument/didChange", object{
		"textDocument":   object{"uri": uri.File(path), "version": c.versions[path]},
		"contentChanges": []object{{"range": object{"start": start, "end": end}, "text": ""}},
	})
	ds = append(ds, c.published(path, "", sent))
	time.Sleep(keystroke)
	return ds
}

// publishedAnything waits for the diagnostics of a file's present version.
func (c *client) publishedAnything(path string, since time.Time) time.Duration {
	m := c.await(func(m message) bool { return m.Params.URI == uri.File(path) && m.Params.Version == c.versions[path] })
	return m.arrived.Sub(since)
}
