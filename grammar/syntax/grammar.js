// The syntax of grammar files, for tree grammars and for machines.

const space = '\\t\\v\\f \\u0085\\u00a0\\u1680\\u2000-\\u200b\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff';

// Outside ASCII, all but spaces and the arrow may stand in a name here, so that
// the parser does not depend on a version of Unicode. Treespine itself admits
// only letters, marks and digits.
const run = `[^\\x00-\\x22%&(-/:-@\\[-\\^\`{-\\x7f→${space}]+`;

const anyCase = word => new RegExp(word.replace(/[a-z]/g, c => `[${c}${c.toUpperCase()}]`));
const separated = (item, separator) => seq(item, repeat(seq(separator, item)));

module.exports = grammar({
  name: 'treegrammar',

  extras: $ => [new RegExp(`[\\r\\n${space}]`), $.comment],

  rules: {
    source_file: $ => repeat(choice($.rule, $.directive, $.lookahead)),

    rule: $ => seq(field('left', $._left), $._arrow, separated($.alternative, '|')),
    alternative: $ => seq($._pattern, optional($.cost)),
    cost: $ => seq(alias(anyCase('@cost'), $.keyword), $.number),

    directive: $ => seq($.keyword, repeat(choice($._label, $.symbol)), $._line_end),
    lookahead: $ => seq(
      alias(anyCase('@lookahead'), $.keyword),
      field('left', $._left), $._arrow, $.alternative, $._line_end,
    ),
    symbol: $ => seq($._label, $.rank),

    _left: $ => choice($.term, $.wildcard),
    _tree: $ => choice($.term, $.wildcard, $.leaf_type, $.list, $.record),
    term: $ => seq(field('label', choice($._label, $.regexp)), optional($._children)),
    _children: $ => seq('(', optional(separated($._child, ',')), ')'),
    _child: $ => choice($._pattern, $.word),

    // From the operator that binds least to those that bind most.
    _pattern: $ => choice($.and, $._repeated),
    and: $ => seq($._repeated, repeat1(seq('&', $._repeated))),
    _repeated: $ => choice($.repeat, $._prefixed),
    repeat: $ => seq($._prefixed, choice('*', '+', '?')),
    _prefixed: $ => choice($.not, $.below, $._tree, $.group),
    not: $ => seq('!', $._prefixed),
    below: $ => seq('..', $._prefixed),
    group: $ => seq('(', optional(separated(choice($._child, $.words), choice(',', '|'))), ')'),
    // A string in a translation scheme. One of a single word is parsed as a term.
    words: $ => seq($._label, repeat1($._label)),

    // A machine's stack word of one symbol, or of none, is parsed as a list.
    word: $ => seq('[', $._label, repeat1($._label), ']'),
    list: $ => seq('[', optional(separated($._child, ',')), ']'),
    leaf_type: $ => seq('<', field('type', $.name), optional(choice($.string, $.regexp)), '>'),
    record: $ => seq(
      optional(field('tag', choice($._label, $.regexp))),
      '{', optional(separated(choice($.member, $.other_members), ',')), '}',
      optional($._children),
    ),
    member: $ => seq(field('key', $._label), optional('?'), ':', separated($._child, '|')),

    _label: $ => choice($.name, $.string),
    _arrow: _ => choice('->', '→'),
    _line_end: _ => choice(/[\r\n]/, '\0'),

    wildcard: _ => '_',
    other_members: _ => '...',
    keyword: _ => /@[A-Za-z][A-Za-z-]*/,
    name: _ => new RegExp(`${run}([-.]${run})*`),
    string: _ => /"([^"\\\r\n]|\\[^\r\n])*"/,
    regexp: _ => /\/([^/\\\r\n]|\\[^\r\n])+\//,
    rank: _ => /\/[0-9]+/,
    number: _ => /[-+.0-9][-+.0-9A-Za-z]*/,
    comment: _ => /\/\/[^\r\n]*/,
  },
});
