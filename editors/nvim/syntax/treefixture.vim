" Trees in term, bracket or Polish notation.
if exists('b:current_syntax')
  finish
endif

syntax match treefixtureDelimiter '[(),]'
syntax match treefixtureLeaf '[^[:space:](),"]\+'
syntax match treefixtureLabel '[^[:space:](),"]\+\ze('
syntax match treefixtureString '"\%([^"\\]\|\\.\)*"'
syntax match treefixtureLabel '"\%([^"\\]\|\\.\)*"\ze('
syntax match treefixtureArrow '=>\S\@!'
syntax match treefixtureComment '//.*' contains=@Spell
syntax match treefixtureDirective '\c@\%(reject\|marked\)\>'
syntax match treefixtureDirective '\c@\%(grammar\|start\|notation\)\>' nextgroup=treefixtureArgument skipwhite
syntax match treefixtureArgument '\%(\%(\s//\)\@!.\)\+' contained

" Among the words of a sentence, parentheses and commas are words too.
syntax region treefixtureSentence matchgroup=treefixtureDirective start='\c@sentence\S\@!' end='$' oneline keepend
      \ contains=treefixtureWord,treefixtureArrow,treefixtureComment
syntax match treefixtureWord '\%(//\|=>\S\@!\)\@!\%("[^[:space:]"]\%([^"\\]\|\\.\)*"\S\@!\|\S\+\)' contained

" The remarks that treebanks have between their trees.
syntax match treefixtureComment '^\s*\%([;#]\+\s\|\*x\*\).*' contains=@Spell
syntax match treefixtureComment '^\s*-\=\d[^[:space:]()]*\ze\t\s*[(@]'
syntax region treefixtureComment start='^\s*/\*(\@!' end='\*/' contains=@Spell
syntax region treefixtureComment start='^\s*/\~\*' end='\*\~/' contains=@Spell

" A tree that opens with a parenthesis has no quotes, commas or comments in it.
syntax region treefixtureBracket matchgroup=treefixtureDelimiter start='\%(^\s*\|\d\t\s*\|@reject\s\+\|=>\s\+\)\@20<=(' end=')'
      \ contains=treefixtureNode,treefixtureHead
syntax region treefixtureNode matchgroup=treefixtureDelimiter start='(' end=')' contained
      \ contains=treefixtureNode,treefixtureHead
syntax match treefixtureHead '(\@1<=[^[:space:]()]\+' contained
syntax sync match treefixtureSync grouphere NONE '^\ze[(@]'

highlight default link treefixtureDelimiter Delimiter
highlight default link treefixtureLabel Function
highlight default link treefixtureHead Function
highlight default link treefixtureString String
highlight default link treefixtureArrow Operator
highlight default link treefixtureComment Comment
highlight default link treefixtureDirective Keyword
highlight default link treefixtureArgument String

let b:current_syntax = 'treefixture'
