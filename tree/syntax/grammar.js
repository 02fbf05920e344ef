/**
 * Tree files in term, bracket and Polish notation. The shape of a Polish
 * formula depends on a grammar's ranks, so here it is a run of leaves.
 */

// Unicode's white space, and the byte-order mark.
const SPACE = '\\t-\\r \\u0085\\u00a0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff';

const anyBut = (characters) => new RegExp(`[^${SPACE}${characters}]`);
const anyCase = (word) => new RegExp([...word].map((c) => `[${c}${c.toUpperCase()}]`).join(''));
const afterBlanks = (rule) => token.immediate(prec(2, seq(/[\t \u00a0]+/, rule)));

module.exports = grammar({
  name: 'treefixture',

  extras: ($) => [new RegExp(`[${SPACE}]`), $.comment],

  // See src/scanner.c. The last is valid only while an error is recovered from.
  externals: ($) => [$._spaced_word, $._all_space_word, $._wide_spaces, $._error_recovery],

  rules: {
    // A line end is a token only here, to part a leaf from a bracket below it.
    file: ($) => repeat(choice(
      $.directive,
      $.reject,
      $.sentence,
      alias($._root, $.term),
      $.bracket,
      $.arrow,
      $.remark,
      /[\r\n]/,
    )),

    reject: (_) => token(prec(1, seq('@', anyCase('reject')))),

    // Each part takes the blanks before it, so that none is on a later line.
    sentence: ($) => prec.right(seq(
      alias($._sentence_name, $.directive_name),
      repeat(choice(
        alias($._sentence_arrow, $.arrow),
        alias($._sentence_comment, $.comment),
        alias($._sentence_word, $.word),
      )),
    )),

    _sentence_name: (_) => token(prec(1, seq('@', anyCase('sentence')))),

    _sentence_arrow: (_) => afterBlanks('=>'),

    _sentence_comment: (_) => afterBlanks(/\/\/[^\r\n]*/),

    _sentence_word: (_) => afterBlanks(choice(
      repeat1(anyBut('')),
      seq('"', anyBut('"'), /([^"\\\r\n]|\\[^\r\n])*"/),
    )),

    directive: ($) => prec.right(seq(
      field('name', $.directive_name),
      optional(field('argument', $.argument)),
    )),

    directive_name: (_) => token(prec(1, seq('@', repeat(anyBut('(),"'))))),

    // The rest of the line, up to a comment.
    argument: (_) => token.immediate(prec(2, repeat1(seq(/[\t \u00a0]+/, choice(
      /"([^"\\\r\n]|\\[^\r\n])*"/,
      seq(optional('/'), anyBut('/"'), repeat(anyBut('"'))),
    ))))),

    arrow: (_) => token(prec(1, '=>')),

    // A root has its own rule, since what may follow it differs.
    _root: ($) => prec.right(seq($._label, optional($._children))),

    term: ($) => seq($._label, optional($._children)),

    _label: ($) => field('label', choice($.label, $.string)),

    _children: ($) => seq('(', optional(seq($.term, repeat(seq(optional(','), $.term)))), ')'),

    label: (_) => token(repeat1(anyBut('(),"'))),

    string: (_) => /\^?"([^"\\\r\n]|\\[^\r\n])*"/,

    bracket: ($) => seq(
      '(',
      choice(
        seq(field('label', $.word), optional(alias($._all_space_word, $.word))),
        $.bracket,
      ),
      repeat(choice($.word, alias($._spaced_word, $.word), $._wide_spaces, $.bracket)),
      ')',
    ),

    // It outranks a comment: inside brackets, // is a word.
    word: (_) => token(prec(2, repeat1(anyBut('()')))),

    // What treebanks have between their trees. The notation is not known here,
    // so ; and # need a blank after them: #text(a) is a term.
    remark: (_) => token(choice(
      /[;#]+[\t ][^\r\n]*/,
      /\*x\*[^\r\n]*/,
      /\/\*([^*]|\*+[^*/])*\*+\//,
      /\/~\*([^*]|\*+[^*~]|\*+~[^/])*\*+~\//,
      seq(/-?\d/, repeat(anyBut('()')), '\t'),
    )),

    comment: (_) => token(prec(1, /\/\/[^\r\n]*/)),
  },
});
