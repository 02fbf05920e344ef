// The leaves of bracket notation that have wide spaces in them, such as U+00A0.
// Whether such a space is part of a leaf depends on the white space before it,
// which a regular expression in grammar.js cannot see. The rules are those of
// skipBracketBlanks and bracketWordEnd in ../../bracket.go.

#include "tree_sitter/parser.h"

// In the order of the externals in grammar.js.
enum Token { SPACED_WORD, ALL_SPACE_WORD, WIDE_SPACES, ERROR_RECOVERY };

static bool is_line_end(int32_t c) { return c == '\n' || c == '\r'; }

static bool is_ascii_space(int32_t c) { return c == ' ' || ('\t' <= c && c <= '\r'); }

static bool is_wide_space(int32_t c) {
  return c == 0x85 || c == 0xa0 || c == 0x1680 || (0x2000 <= c && c <= 0x200a) || c == 0x2028 ||
         c == 0x2029 || c == 0x202f || c == 0x205f || c == 0x3000 || c == 0xfeff;
}

static bool at_word_end(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  return lexer->eof(lexer) || c == '(' || c == ')' || is_ascii_space(c);
}

// Reads the rest of a word, and reports whether it has a wide space.
static bool read_word(TSLexer *lexer, bool has_wide_space) {
  while (!at_word_end(lexer)) {
    bool is_space = is_wide_space(lexer->lookahead);
    has_wide_space = has_wide_space || is_space;
    lexer->advance(lexer, false);
    if (!is_space) {
      lexer->mark_end(lexer);
    }
  }
  if (lexer->lookahead != '(') {
    lexer->mark_end(lexer);
  }
  lexer->result_symbol = SPACED_WORD;
  return has_wide_space;
}

// Reads wide spaces that follow an ASCII blank, with the word that they start.
static bool read_wide_spaces(TSLexer *lexer, bool follows_label) {
  while (is_wide_space(lexer->lookahead)) {
    lexer->advance(lexer, false);
  }
  if (!at_word_end(lexer)) {
    return read_word(lexer, true);
  }
  lexer->mark_end(lexer);
  while (is_ascii_space(lexer->lookahead) && !is_line_end(lexer->lookahead)) {
    lexer->advance(lexer, false);
  }
  lexer->result_symbol = follows_label && lexer->lookahead == ')' ? ALL_SPACE_WORD : WIDE_SPACES;
  return true;
}

bool tree_sitter_treefixture_external_scanner_scan(void *state, TSLexer *lexer, const bool *valid) {
  (void)state;
  if (valid[ERROR_RECOVERY] || !valid[SPACED_WORD]) {
    return false;
  }
  bool follows_label = valid[ALL_SPACE_WORD];
  bool follows_ascii_space = false;
  bool in_indentation = false;
  for (;;) {
    int32_t c = lexer->lookahead;
    if (is_ascii_space(c)) {
      follows_ascii_space = true;
      in_indentation = in_indentation || is_line_end(c);
    } else if (!is_wide_space(c)) {
      return follows_ascii_space && read_word(lexer, false);
    } else if (follows_ascii_space && !in_indentation) {
      return read_wide_spaces(lexer, follows_label);
    } else {
      follows_ascii_space = false;
      follows_label = false;
    }
    lexer->advance(lexer, true);
  }
}

// The scanner has no state.

void *tree_sitter_treefixture_external_scanner_create(void) { return NULL; }

void tree_sitter_treefixture_external_scanner_destroy(void *state) { (void)state; }

unsigned tree_sitter_treefixture_external_scanner_serialize(void *state, char *buffer) {
  (void)state;
  (void)buffer;
  return 0;
}

void tree_sitter_treefixture_external_scanner_deserialize(void *state, const char *buffer, unsigned length) {
  (void)state;
  (void)buffer;
  (void)length;
}
