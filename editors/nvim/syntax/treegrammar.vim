" Tree grammars and machines. The server's semantic tokens refine this, as only
" it knows which names are nonterminals.
if exists('b:current_syntax')
  finish
endif

syntax match treegrammarOperator '->\|→\|[|*+?!&]\|\.\.'
syntax match treegrammarDelimiter '[][(){},:]'
syntax match treegrammarName '\k\+\%([-.]\k\+\)*' nextgroup=treegrammarRank
syntax match treegrammarNonterminal '\u\k*\%([-.]\k\+\)*' nextgroup=treegrammarRank
syntax match treegrammarVariable 'x\d*\%([-.]\?\k\)\@!' nextgroup=treegrammarRank
syntax match treegrammarWildcard '_\%([-.]\?\k\)\@!'
syntax match treegrammarWildcard '\.\.\.\.\@!'
syntax match treegrammarKey '\k\+\%([-.]\k\+\)*\ze\s*?\=\s*:'
syntax match treegrammarTag '\k\+\%([-.]\k\+\)*\ze\s*{'
syntax region treegrammarLeafType matchgroup=treegrammarType start='<\s*\%(string\|number\|integer\|boolean\|null\)\>' end='>\|$'
      \ contains=treegrammarString,treegrammarRegexp
syntax match treegrammarRank '/\d\+' contained
syntax match treegrammarString '"\%([^"\\]\|\\.\)*"' nextgroup=treegrammarRank
syntax match treegrammarRegexp '/\%([^/\\]\|\\.\)\+/'
syntax match treegrammarDirective '@\a[[:alpha:]-]*'
syntax match treegrammarDirective '\c@cost\>' nextgroup=treegrammarCost skipwhite
syntax match treegrammarCost '[0-9.]\+\%([eE][-+]\?\d\+\)\?' contained
syntax match treegrammarComment '//.*' contains=@Spell

highlight default link treegrammarOperator Operator
highlight default link treegrammarDelimiter Delimiter
highlight default link treegrammarNonterminal Type
highlight default link treegrammarType StorageClass
highlight default link treegrammarTag Function
highlight default link treegrammarKey Identifier
highlight default link treegrammarVariable Identifier
highlight default link treegrammarWildcard Special
highlight default link treegrammarRank Number
highlight default link treegrammarCost Number
highlight default link treegrammarString String
highlight default link treegrammarRegexp Special
highlight default link treegrammarDirective Keyword
highlight default link treegrammarComment Comment

let b:current_syntax = 'treegrammar'
