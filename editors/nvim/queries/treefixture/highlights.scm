[(comment) (remark)] @comment

[(directive_name) (reject)] @keyword.directive
(argument) @string.special

; A later pattern overrides an earlier one.
[(label) (word)] @constant
(term label: (label) @function "(")
(bracket label: (word) @function)
(string) @string

(arrow) @operator
["(" ")"] @punctuation.bracket
"," @punctuation.delimiter
