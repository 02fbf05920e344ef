[(comment) (remark)] @comment

[(directive_name) (reject)] @keyword.directive
(argument) @string.special

; A later pattern overrides an earlier one.
[(label) (word)] @constant
(string) @string
; Only a leaf is a string, and "a b"() is none.
(term label: [(label) (string)] @function "(")
(bracket label: (word) @function)

(arrow) @operator
["(" ")"] @punctuation.bracket
"," @punctuation.delimiter
