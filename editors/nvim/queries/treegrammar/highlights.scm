; Later patterns win. Only a language server can tell a nonterminal from a
; terminal on a right side, so a capital stands in for that here.

(name) @function
(string) @string
(regexp) @string.regexp
[(wildcard) (other_members)] @character.special
[(number) (rank)] @number
(comment) @comment
(keyword) @keyword.directive

(term label: (name) @type (#match? @type "^[A-Z]"))
(term label: (name) @variable.parameter (#match? @variable.parameter "^[xyz][0-9]*$"))
(rule left: (term label: (name) @type))
(directive (name) @constant)
(word (name) @constant)
((words (name) @type) (#match? @type "^[A-Z]"))
(record tag: (name) @constructor)
(member key: (name) @property)
(leaf_type type: (name) @type.builtin)

["->" "→" "|" "*" "+" "?" "!" "&" ".."] @operator
["(" ")" "[" "]" "{" "}" "<" ">"] @punctuation.bracket
["," ":"] @punctuation.delimiter
