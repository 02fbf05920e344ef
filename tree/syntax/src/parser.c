#include "tree_sitter/parser.h"

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define LANGUAGE_VERSION 14
#define STATE_COUNT 48
#define LARGE_STATE_COUNT 4
#define SYMBOL_COUNT 23
#define ALIAS_COUNT 0
#define TOKEN_COUNT 13
#define EXTERNAL_TOKEN_COUNT 0
#define FIELD_COUNT 3
#define MAX_ALIAS_SEQUENCE_LENGTH 4
#define PRODUCTION_ID_COUNT 6

enum ts_symbol_identifiers {
  aux_sym_file_token1 = 1,
  sym_reject = 2,
  sym_directive_name = 3,
  sym_argument = 4,
  sym_arrow = 5,
  anon_sym_LPAREN = 6,
  anon_sym_COMMA = 7,
  anon_sym_RPAREN = 8,
  sym_label = 9,
  sym_string = 10,
  sym_word = 11,
  sym_comment = 12,
  sym_file = 13,
  sym_directive = 14,
  sym__root = 15,
  sym_term = 16,
  sym__label = 17,
  sym__children = 18,
  sym_bracket = 19,
  aux_sym_file_repeat1 = 20,
  aux_sym__children_repeat1 = 21,
  aux_sym_bracket_repeat1 = 22,
};

static const char * const ts_symbol_names[] = {
  [ts_builtin_sym_end] = "end",
  [aux_sym_file_token1] = "file_token1",
  [sym_reject] = "reject",
  [sym_directive_name] = "directive_name",
  [sym_argument] = "argument",
  [sym_arrow] = "arrow",
  [anon_sym_LPAREN] = "(",
  [anon_sym_COMMA] = ",",
  [anon_sym_RPAREN] = ")",
  [sym_label] = "label",
  [sym_string] = "string",
  [sym_word] = "word",
  [sym_comment] = "comment",
  [sym_file] = "file",
  [sym_directive] = "directive",
  [sym__root] = "term",
  [sym_term] = "term",
  [sym__label] = "_label",
  [sym__children] = "_children",
  [sym_bracket] = "bracket",
  [aux_sym_file_repeat1] = "file_repeat1",
  [aux_sym__children_repeat1] = "_children_repeat1",
  [aux_sym_bracket_repeat1] = "bracket_repeat1",
};

static const TSSymbol ts_symbol_map[] = {
  [ts_builtin_sym_end] = ts_builtin_sym_end,
  [aux_sym_file_token1] = aux_sym_file_token1,
  [sym_reject] = sym_reject,
  [sym_directive_name] = sym_directive_name,
  [sym_argument] = sym_argument,
  [sym_arrow] = sym_arrow,
  [anon_sym_LPAREN] = anon_sym_LPAREN,
  [anon_sym_COMMA] = anon_sym_COMMA,
  [anon_sym_RPAREN] = anon_sym_RPAREN,
  [sym_label] = sym_label,
  [sym_string] = sym_string,
  [sym_word] = sym_word,
  [sym_comment] = sym_comment,
  [sym_file] = sym_file,
  [sym_directive] = sym_directive,
  [sym__root] = sym_term,
  [sym_term] = sym_term,
  [sym__label] = sym__label,
  [sym__children] = sym__children,
  [sym_bracket] = sym_bracket,
  [aux_sym_file_repeat1] = aux_sym_file_repeat1,
  [aux_sym__children_repeat1] = aux_sym__children_repeat1,
  [aux_sym_bracket_repeat1] = aux_sym_bracket_repeat1,
};

static const TSSymbolMetadata ts_symbol_metadata[] = {
  [ts_builtin_sym_end] = {
    .visible = false,
    .named = true,
  },
  [aux_sym_file_token1] = {
    .visible = false,
    .named = false,
  },
  [sym_reject] = {
    .visible = true,
    .named = true,
  },
  [sym_directive_name] = {
    .visible = true,
    .named = true,
  },
  [sym_argument] = {
    .visible = true,
    .named = true,
  },
  [sym_arrow] = {
    .visible = true,
    .named = true,
  },
  [anon_sym_LPAREN] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_COMMA] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_RPAREN] = {
    .visible = true,
    .named = false,
  },
  [sym_label] = {
    .visible = true,
    .named = true,
  },
  [sym_string] = {
    .visible = true,
    .named = true,
  },
  [sym_word] = {
    .visible = true,
    .named = true,
  },
  [sym_comment] = {
    .visible = true,
    .named = true,
  },
  [sym_file] = {
    .visible = true,
    .named = true,
  },
  [sym_directive] = {
    .visible = true,
    .named = true,
  },
  [sym__root] = {
    .visible = true,
    .named = true,
  },
  [sym_term] = {
    .visible = true,
    .named = true,
  },
  [sym__label] = {
    .visible = false,
    .named = true,
  },
  [sym__children] = {
    .visible = false,
    .named = true,
  },
  [sym_bracket] = {
    .visible = true,
    .named = true,
  },
  [aux_sym_file_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym__children_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_bracket_repeat1] = {
    .visible = false,
    .named = false,
  },
};

enum ts_field_identifiers {
  field_argument = 1,
  field_label = 2,
  field_name = 3,
};

static const char * const ts_field_names[] = {
  [0] = NULL,
  [field_argument] = "argument",
  [field_label] = "label",
  [field_name] = "name",
};

static const TSFieldMapSlice ts_field_map_slices[PRODUCTION_ID_COUNT] = {
  [1] = {.index = 0, .length = 1},
  [2] = {.index = 1, .length = 1},
  [3] = {.index = 2, .length = 1},
  [4] = {.index = 3, .length = 2},
  [5] = {.index = 5, .length = 1},
};

static const TSFieldMapEntry ts_field_map_entries[] = {
  [0] =
    {field_name, 0},
  [1] =
    {field_label, 0},
  [2] =
    {field_label, 0, .inherited = true},
  [3] =
    {field_argument, 1},
    {field_name, 0},
  [5] =
    {field_label, 1},
};

static const TSSymbol ts_alias_sequences[PRODUCTION_ID_COUNT][MAX_ALIAS_SEQUENCE_LENGTH] = {
  [0] = {0},
};

static const uint16_t ts_non_terminal_alias_map[] = {
  0,
};

static const TSStateId ts_primary_state_ids[STATE_COUNT] = {
  [0] = 0,
  [1] = 1,
  [2] = 2,
  [3] = 3,
  [4] = 4,
  [5] = 5,
  [6] = 6,
  [7] = 7,
  [8] = 8,
  [9] = 9,
  [10] = 10,
  [11] = 11,
  [12] = 12,
  [13] = 13,
  [14] = 14,
  [15] = 15,
  [16] = 16,
  [17] = 17,
  [18] = 18,
  [19] = 19,
  [20] = 17,
  [21] = 18,
  [22] = 22,
  [23] = 23,
  [24] = 23,
  [25] = 25,
  [26] = 26,
  [27] = 27,
  [28] = 7,
  [29] = 25,
  [30] = 30,
  [31] = 27,
  [32] = 26,
  [33] = 30,
  [34] = 34,
  [35] = 35,
  [36] = 36,
  [37] = 37,
  [38] = 12,
  [39] = 16,
  [40] = 15,
  [41] = 10,
  [42] = 11,
  [43] = 43,
  [44] = 6,
  [45] = 13,
  [46] = 43,
  [47] = 47,
};

static TSCharacterRange extras_character_set_1[] = {
  {'\t', '\t'}, {0x0b, '\f'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200a}, {0x2028, 0x2029},
  {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange extras_character_set_2[] = {
  {'\t', '\r'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200a}, {0x2028, 0x2029}, {0x202f, 0x202f},
  {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange sym_directive_name_character_set_1[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', '!'}, {'#', '\''}, {'*', '+'}, {'-', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f},
  {0x1681, 0x1fff}, {0x200b, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static TSCharacterRange sym_argument_character_set_2[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', '!'}, {'#', '.'}, {'0', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff},
  {0x200b, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static TSCharacterRange sym_argument_character_set_3[] = {
  {0, '\t'}, {0x0e, '!'}, {'#', 0x84}, {0x86, 0x167f}, {0x1681, 0x1fff}, {0x200b, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e},
  {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static TSCharacterRange sym_word_character_set_1[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', '\''}, {'*', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff}, {0x200b, 0x2027},
  {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static bool ts_lex(TSLexer *lexer, TSStateId state) {
  START_LEXER();
  eof = lexer->eof(lexer);
  switch (state) {
    case 0:
      if (eof) ADVANCE(13);
      ADVANCE_MAP(
        '"', 3,
        '(', 34,
        ')', 36,
        ',', 35,
        '/', 39,
        '=', 40,
        '@', 20,
        '^', 37,
      );
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(0);
      if (lookahead != 0) ADVANCE(41);
      END_STATE();
    case 1:
      if (lookahead == '"') ADVANCE(3);
      if (lookahead == '(') ADVANCE(34);
      if (lookahead == ')') ADVANCE(36);
      if (lookahead == ',') ADVANCE(35);
      if (lookahead == '/') ADVANCE(39);
      if (lookahead == '^') ADVANCE(37);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(1);
      if (lookahead != 0) ADVANCE(41);
      END_STATE();
    case 2:
      ADVANCE_MAP(
        '"', 3,
        '(', 34,
        '/', 39,
        '=', 40,
        '@', 20,
        '^', 37,
        '\n', 14,
        '\r', 14,
      );
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(2);
      if (lookahead != 0 &&
          lookahead != '(' &&
          lookahead != ')' &&
          lookahead != ',') ADVANCE(41);
      END_STATE();
    case 3:
      if (lookahead == '"') ADVANCE(42);
      if (lookahead == '\\') ADVANCE(9);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(3);
      END_STATE();
    case 4:
      if (lookahead == '"') ADVANCE(30);
      if (lookahead == '\\') ADVANCE(10);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(4);
      END_STATE();
    case 5:
      ADVANCE_MAP(
        '"', 4,
        '(', 32,
        '/', 38,
        '=', 23,
        '@', 28,
        '^', 31,
        '\n', 14,
        '\r', 14,
        ')', 32,
        ',', 32,
        '\t', 5,
        ' ', 5,
        0xa0, 5,
      );
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(2);
      if (lookahead != 0) ADVANCE(31);
      END_STATE();
    case 6:
      if (lookahead == '"') ADVANCE(4);
      if (lookahead == '/') ADVANCE(8);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(32);
      END_STATE();
    case 7:
      if (lookahead == '(') ADVANCE(34);
      if (lookahead == ')') ADVANCE(36);
      if (lookahead == '/') ADVANCE(43);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(7);
      if (lookahead != 0) ADVANCE(44);
      END_STATE();
    case 8:
      if ((!eof && set_contains(sym_argument_character_set_2, 14, lookahead))) ADVANCE(32);
      END_STATE();
    case 9:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(3);
      END_STATE();
    case 10:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(4);
      END_STATE();
    case 11:
      if (eof) ADVANCE(13);
      ADVANCE_MAP(
        '"', 3,
        '(', 34,
        '/', 39,
        '=', 40,
        '@', 20,
        '^', 37,
        '\n', 14,
        '\r', 14,
        '\t', 5,
        ' ', 5,
        0xa0, 5,
      );
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(12);
      if (lookahead != 0 &&
          lookahead != '(' &&
          lookahead != ')' &&
          lookahead != ',') ADVANCE(41);
      END_STATE();
    case 12:
      if (eof) ADVANCE(13);
      ADVANCE_MAP(
        '"', 3,
        '(', 34,
        '/', 39,
        '=', 40,
        '@', 20,
        '^', 37,
        '\n', 14,
        '\r', 14,
      );
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(12);
      if (lookahead != 0 &&
          lookahead != '(' &&
          lookahead != ')' &&
          lookahead != ',') ADVANCE(41);
      END_STATE();
    case 13:
      ACCEPT_TOKEN(ts_builtin_sym_end);
      END_STATE();
    case 14:
      ACCEPT_TOKEN(aux_sym_file_token1);
      if (lookahead == '/') ADVANCE(39);
      if (lookahead == '=') ADVANCE(40);
      if (lookahead == '@') ADVANCE(20);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(14);
      END_STATE();
    case 15:
      ACCEPT_TOKEN(sym_reject);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 16:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(21);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 17:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(19);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 18:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(16);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 19:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(18);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 20:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(17);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 21:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(15);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 22:
      ACCEPT_TOKEN(sym_directive_name);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(22);
      END_STATE();
    case 23:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '>') ADVANCE(31);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 24:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(29);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 25:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(27);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 26:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(24);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 27:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(26);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 28:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(25);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 29:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(31);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 30:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      END_STATE();
    case 31:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(31);
      END_STATE();
    case 32:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(32);
      END_STATE();
    case 33:
      ACCEPT_TOKEN(sym_arrow);
      END_STATE();
    case 34:
      ACCEPT_TOKEN(anon_sym_LPAREN);
      END_STATE();
    case 35:
      ACCEPT_TOKEN(anon_sym_COMMA);
      END_STATE();
    case 36:
      ACCEPT_TOKEN(anon_sym_RPAREN);
      END_STATE();
    case 37:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '"') ADVANCE(3);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(41);
      END_STATE();
    case 38:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '/') ADVANCE(45);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(32);
      if ((!eof && set_contains(sym_argument_character_set_2, 14, lookahead))) ADVANCE(31);
      END_STATE();
    case 39:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '/') ADVANCE(45);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(41);
      END_STATE();
    case 40:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '>') ADVANCE(33);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(41);
      END_STATE();
    case 41:
      ACCEPT_TOKEN(sym_label);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(41);
      END_STATE();
    case 42:
      ACCEPT_TOKEN(sym_string);
      END_STATE();
    case 43:
      ACCEPT_TOKEN(sym_word);
      if (lookahead == '/') ADVANCE(44);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(44);
      END_STATE();
    case 44:
      ACCEPT_TOKEN(sym_word);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(44);
      END_STATE();
    case 45:
      ACCEPT_TOKEN(sym_comment);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(46);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(45);
      END_STATE();
    case 46:
      ACCEPT_TOKEN(sym_comment);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(46);
      END_STATE();
    default:
      return false;
  }
}

static const TSLexMode ts_lex_modes[STATE_COUNT] = {
  [0] = {.lex_state = 0},
  [1] = {.lex_state = 12},
  [2] = {.lex_state = 12},
  [3] = {.lex_state = 12},
  [4] = {.lex_state = 11},
  [5] = {.lex_state = 12},
  [6] = {.lex_state = 12},
  [7] = {.lex_state = 12},
  [8] = {.lex_state = 12},
  [9] = {.lex_state = 12},
  [10] = {.lex_state = 12},
  [11] = {.lex_state = 12},
  [12] = {.lex_state = 12},
  [13] = {.lex_state = 12},
  [14] = {.lex_state = 12},
  [15] = {.lex_state = 12},
  [16] = {.lex_state = 12},
  [17] = {.lex_state = 1},
  [18] = {.lex_state = 1},
  [19] = {.lex_state = 1},
  [20] = {.lex_state = 1},
  [21] = {.lex_state = 1},
  [22] = {.lex_state = 1},
  [23] = {.lex_state = 1},
  [24] = {.lex_state = 1},
  [25] = {.lex_state = 7},
  [26] = {.lex_state = 7},
  [27] = {.lex_state = 7},
  [28] = {.lex_state = 1},
  [29] = {.lex_state = 7},
  [30] = {.lex_state = 7},
  [31] = {.lex_state = 7},
  [32] = {.lex_state = 7},
  [33] = {.lex_state = 7},
  [34] = {.lex_state = 7},
  [35] = {.lex_state = 1},
  [36] = {.lex_state = 1},
  [37] = {.lex_state = 1},
  [38] = {.lex_state = 1},
  [39] = {.lex_state = 1},
  [40] = {.lex_state = 1},
  [41] = {.lex_state = 7},
  [42] = {.lex_state = 7},
  [43] = {.lex_state = 7},
  [44] = {.lex_state = 7},
  [45] = {.lex_state = 7},
  [46] = {.lex_state = 7},
  [47] = {.lex_state = 0},
};

static const uint16_t ts_parse_table[LARGE_STATE_COUNT][SYMBOL_COUNT] = {
  [0] = {
    [ts_builtin_sym_end] = ACTIONS(1),
    [sym_reject] = ACTIONS(1),
    [sym_directive_name] = ACTIONS(1),
    [sym_arrow] = ACTIONS(1),
    [anon_sym_LPAREN] = ACTIONS(1),
    [anon_sym_COMMA] = ACTIONS(1),
    [anon_sym_RPAREN] = ACTIONS(1),
    [sym_label] = ACTIONS(1),
    [sym_string] = ACTIONS(1),
    [sym_comment] = ACTIONS(3),
  },
  [1] = {
    [sym_file] = STATE(47),
    [sym_directive] = STATE(2),
    [sym__root] = STATE(14),
    [sym__label] = STATE(5),
    [sym_bracket] = STATE(2),
    [aux_sym_file_repeat1] = STATE(2),
    [ts_builtin_sym_end] = ACTIONS(5),
    [aux_sym_file_token1] = ACTIONS(7),
    [sym_reject] = ACTIONS(7),
    [sym_directive_name] = ACTIONS(9),
    [sym_arrow] = ACTIONS(7),
    [anon_sym_LPAREN] = ACTIONS(11),
    [sym_label] = ACTIONS(13),
    [sym_string] = ACTIONS(13),
    [sym_comment] = ACTIONS(15),
  },
  [2] = {
    [sym_directive] = STATE(3),
    [sym__root] = STATE(14),
    [sym__label] = STATE(5),
    [sym_bracket] = STATE(3),
    [aux_sym_file_repeat1] = STATE(3),
    [ts_builtin_sym_end] = ACTIONS(17),
    [aux_sym_file_token1] = ACTIONS(19),
    [sym_reject] = ACTIONS(19),
    [sym_directive_name] = ACTIONS(9),
    [sym_arrow] = ACTIONS(19),
    [anon_sym_LPAREN] = ACTIONS(11),
    [sym_label] = ACTIONS(13),
    [sym_string] = ACTIONS(13),
    [sym_comment] = ACTIONS(15),
  },
  [3] = {
    [sym_directive] = STATE(3),
    [sym__root] = STATE(14),
    [sym__label] = STATE(5),
    [sym_bracket] = STATE(3),
    [aux_sym_file_repeat1] = STATE(3),
    [ts_builtin_sym_end] = ACTIONS(21),
    [aux_sym_file_token1] = ACTIONS(23),
    [sym_reject] = ACTIONS(23),
    [sym_directive_name] = ACTIONS(26),
    [sym_arrow] = ACTIONS(23),
    [anon_sym_LPAREN] = ACTIONS(29),
    [sym_label] = ACTIONS(32),
    [sym_string] = ACTIONS(32),
    [sym_comment] = ACTIONS(15),
  },
};

static const uint16_t ts_small_parse_table[] = {
  [0] = 4,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(35), 1,
      ts_builtin_sym_end,
    ACTIONS(39), 1,
      sym_argument,
    ACTIONS(37), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [19] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(41), 1,
      ts_builtin_sym_end,
    ACTIONS(45), 1,
      anon_sym_LPAREN,
    STATE(9), 1,
      sym__children,
    ACTIONS(43), 6,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      sym_label,
      sym_string,
  [40] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(47), 1,
      ts_builtin_sym_end,
    ACTIONS(49), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [56] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(51), 1,
      ts_builtin_sym_end,
    ACTIONS(53), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [72] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(55), 1,
      ts_builtin_sym_end,
    ACTIONS(57), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [88] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(59), 1,
      ts_builtin_sym_end,
    ACTIONS(61), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [104] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(63), 1,
      ts_builtin_sym_end,
    ACTIONS(65), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [120] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(67), 1,
      ts_builtin_sym_end,
    ACTIONS(69), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [136] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(71), 1,
      ts_builtin_sym_end,
    ACTIONS(73), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [152] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(75), 1,
      ts_builtin_sym_end,
    ACTIONS(77), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [168] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(79), 1,
      ts_builtin_sym_end,
    ACTIONS(81), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [184] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(83), 1,
      ts_builtin_sym_end,
    ACTIONS(85), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [200] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(87), 1,
      ts_builtin_sym_end,
    ACTIONS(89), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
  [216] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(91), 1,
      anon_sym_COMMA,
    ACTIONS(93), 1,
      anon_sym_RPAREN,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    STATE(22), 1,
      sym__label,
    STATE(18), 2,
      sym_term,
      aux_sym__children_repeat1,
  [239] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(91), 1,
      anon_sym_COMMA,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    ACTIONS(99), 1,
      anon_sym_RPAREN,
    STATE(22), 1,
      sym__label,
    STATE(19), 2,
      sym_term,
      aux_sym__children_repeat1,
  [262] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(101), 1,
      anon_sym_COMMA,
    ACTIONS(104), 1,
      anon_sym_RPAREN,
    ACTIONS(106), 1,
      sym_label,
    ACTIONS(109), 1,
      sym_string,
    STATE(22), 1,
      sym__label,
    STATE(19), 2,
      sym_term,
      aux_sym__children_repeat1,
  [285] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(91), 1,
      anon_sym_COMMA,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    ACTIONS(112), 1,
      anon_sym_RPAREN,
    STATE(22), 1,
      sym__label,
    STATE(21), 2,
      sym_term,
      aux_sym__children_repeat1,
  [308] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(91), 1,
      anon_sym_COMMA,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    ACTIONS(114), 1,
      anon_sym_RPAREN,
    STATE(22), 1,
      sym__label,
    STATE(19), 2,
      sym_term,
      aux_sym__children_repeat1,
  [331] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(116), 1,
      anon_sym_LPAREN,
    ACTIONS(120), 1,
      sym_label,
    STATE(36), 1,
      sym__children,
    ACTIONS(118), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [349] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    ACTIONS(122), 1,
      anon_sym_RPAREN,
    STATE(20), 1,
      sym_term,
    STATE(22), 1,
      sym__label,
  [368] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    ACTIONS(124), 1,
      anon_sym_RPAREN,
    STATE(17), 1,
      sym_term,
    STATE(22), 1,
      sym__label,
  [387] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(128), 1,
      anon_sym_RPAREN,
    ACTIONS(130), 1,
      sym_word,
    STATE(26), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [404] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(132), 1,
      anon_sym_RPAREN,
    ACTIONS(134), 1,
      sym_word,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [421] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(136), 1,
      anon_sym_RPAREN,
    ACTIONS(138), 1,
      sym_word,
    STATE(33), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [438] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(53), 1,
      sym_label,
    ACTIONS(51), 4,
      anon_sym_LPAREN,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [451] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(140), 1,
      anon_sym_RPAREN,
    ACTIONS(142), 1,
      sym_word,
    STATE(32), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [468] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(134), 1,
      sym_word,
    ACTIONS(144), 1,
      anon_sym_RPAREN,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [485] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(146), 1,
      anon_sym_RPAREN,
    ACTIONS(148), 1,
      sym_word,
    STATE(30), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [502] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(134), 1,
      sym_word,
    ACTIONS(150), 1,
      anon_sym_RPAREN,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [519] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(134), 1,
      sym_word,
    ACTIONS(152), 1,
      anon_sym_RPAREN,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [536] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(154), 1,
      anon_sym_LPAREN,
    ACTIONS(157), 1,
      anon_sym_RPAREN,
    ACTIONS(159), 1,
      sym_word,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
  [553] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(162), 1,
      sym_label,
    ACTIONS(104), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [565] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(166), 1,
      sym_label,
    ACTIONS(164), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [577] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(95), 1,
      sym_label,
    ACTIONS(97), 1,
      sym_string,
    STATE(22), 1,
      sym__label,
    STATE(35), 1,
      sym_term,
  [593] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(73), 1,
      sym_label,
    ACTIONS(71), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [605] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(89), 1,
      sym_label,
    ACTIONS(87), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [617] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(85), 1,
      sym_label,
    ACTIONS(83), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [629] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(63), 3,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [638] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(67), 3,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [647] = 4,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(168), 1,
      sym_word,
    STATE(25), 1,
      sym_bracket,
  [660] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(47), 3,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [669] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(75), 3,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [678] = 4,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(126), 1,
      anon_sym_LPAREN,
    ACTIONS(170), 1,
      sym_word,
    STATE(29), 1,
      sym_bracket,
  [691] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(172), 1,
      ts_builtin_sym_end,
};

static const uint32_t ts_small_parse_table_map[] = {
  [SMALL_STATE(4)] = 0,
  [SMALL_STATE(5)] = 19,
  [SMALL_STATE(6)] = 40,
  [SMALL_STATE(7)] = 56,
  [SMALL_STATE(8)] = 72,
  [SMALL_STATE(9)] = 88,
  [SMALL_STATE(10)] = 104,
  [SMALL_STATE(11)] = 120,
  [SMALL_STATE(12)] = 136,
  [SMALL_STATE(13)] = 152,
  [SMALL_STATE(14)] = 168,
  [SMALL_STATE(15)] = 184,
  [SMALL_STATE(16)] = 200,
  [SMALL_STATE(17)] = 216,
  [SMALL_STATE(18)] = 239,
  [SMALL_STATE(19)] = 262,
  [SMALL_STATE(20)] = 285,
  [SMALL_STATE(21)] = 308,
  [SMALL_STATE(22)] = 331,
  [SMALL_STATE(23)] = 349,
  [SMALL_STATE(24)] = 368,
  [SMALL_STATE(25)] = 387,
  [SMALL_STATE(26)] = 404,
  [SMALL_STATE(27)] = 421,
  [SMALL_STATE(28)] = 438,
  [SMALL_STATE(29)] = 451,
  [SMALL_STATE(30)] = 468,
  [SMALL_STATE(31)] = 485,
  [SMALL_STATE(32)] = 502,
  [SMALL_STATE(33)] = 519,
  [SMALL_STATE(34)] = 536,
  [SMALL_STATE(35)] = 553,
  [SMALL_STATE(36)] = 565,
  [SMALL_STATE(37)] = 577,
  [SMALL_STATE(38)] = 593,
  [SMALL_STATE(39)] = 605,
  [SMALL_STATE(40)] = 617,
  [SMALL_STATE(41)] = 629,
  [SMALL_STATE(42)] = 638,
  [SMALL_STATE(43)] = 647,
  [SMALL_STATE(44)] = 660,
  [SMALL_STATE(45)] = 669,
  [SMALL_STATE(46)] = 678,
  [SMALL_STATE(47)] = 691,
};

static const TSParseActionEntry ts_parse_actions[] = {
  [0] = {.entry = {.count = 0, .reusable = false}},
  [1] = {.entry = {.count = 1, .reusable = false}}, RECOVER(),
  [3] = {.entry = {.count = 1, .reusable = true}}, SHIFT_EXTRA(),
  [5] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_file, 0, 0, 0),
  [7] = {.entry = {.count = 1, .reusable = false}}, SHIFT(2),
  [9] = {.entry = {.count = 1, .reusable = false}}, SHIFT(4),
  [11] = {.entry = {.count = 1, .reusable = false}}, SHIFT(43),
  [13] = {.entry = {.count = 1, .reusable = false}}, SHIFT(7),
  [15] = {.entry = {.count = 1, .reusable = false}}, SHIFT_EXTRA(),
  [17] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_file, 1, 0, 0),
  [19] = {.entry = {.count = 1, .reusable = false}}, SHIFT(3),
  [21] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0),
  [23] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(3),
  [26] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(4),
  [29] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(43),
  [32] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(7),
  [35] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 1, 0, 1),
  [37] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 1, 0, 1),
  [39] = {.entry = {.count = 1, .reusable = true}}, SHIFT(8),
  [41] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__root, 1, 0, 3),
  [43] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__root, 1, 0, 3),
  [45] = {.entry = {.count = 1, .reusable = false}}, SHIFT(24),
  [47] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 4, 0, 0),
  [49] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 4, 0, 0),
  [51] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__label, 1, 0, 2),
  [53] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__label, 1, 0, 2),
  [55] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 2, 0, 4),
  [57] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 2, 0, 4),
  [59] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__root, 2, 0, 3),
  [61] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__root, 2, 0, 3),
  [63] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 3, 0, 5),
  [65] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 3, 0, 5),
  [67] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 3, 0, 0),
  [69] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 3, 0, 0),
  [71] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 2, 0, 0),
  [73] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 2, 0, 0),
  [75] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 4, 0, 5),
  [77] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 4, 0, 5),
  [79] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_file_repeat1, 1, 0, 3),
  [81] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 1, 0, 3),
  [83] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 3, 0, 0),
  [85] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 3, 0, 0),
  [87] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 4, 0, 0),
  [89] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 4, 0, 0),
  [91] = {.entry = {.count = 1, .reusable = true}}, SHIFT(37),
  [93] = {.entry = {.count = 1, .reusable = true}}, SHIFT(15),
  [95] = {.entry = {.count = 1, .reusable = false}}, SHIFT(28),
  [97] = {.entry = {.count = 1, .reusable = true}}, SHIFT(28),
  [99] = {.entry = {.count = 1, .reusable = true}}, SHIFT(16),
  [101] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(37),
  [104] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0),
  [106] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(28),
  [109] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(28),
  [112] = {.entry = {.count = 1, .reusable = true}}, SHIFT(40),
  [114] = {.entry = {.count = 1, .reusable = true}}, SHIFT(39),
  [116] = {.entry = {.count = 1, .reusable = true}}, SHIFT(23),
  [118] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 1, 0, 3),
  [120] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 1, 0, 3),
  [122] = {.entry = {.count = 1, .reusable = true}}, SHIFT(38),
  [124] = {.entry = {.count = 1, .reusable = true}}, SHIFT(12),
  [126] = {.entry = {.count = 1, .reusable = true}}, SHIFT(46),
  [128] = {.entry = {.count = 1, .reusable = true}}, SHIFT(11),
  [130] = {.entry = {.count = 1, .reusable = true}}, SHIFT(26),
  [132] = {.entry = {.count = 1, .reusable = true}}, SHIFT(6),
  [134] = {.entry = {.count = 1, .reusable = true}}, SHIFT(34),
  [136] = {.entry = {.count = 1, .reusable = true}}, SHIFT(10),
  [138] = {.entry = {.count = 1, .reusable = true}}, SHIFT(33),
  [140] = {.entry = {.count = 1, .reusable = true}}, SHIFT(42),
  [142] = {.entry = {.count = 1, .reusable = true}}, SHIFT(32),
  [144] = {.entry = {.count = 1, .reusable = true}}, SHIFT(45),
  [146] = {.entry = {.count = 1, .reusable = true}}, SHIFT(41),
  [148] = {.entry = {.count = 1, .reusable = true}}, SHIFT(30),
  [150] = {.entry = {.count = 1, .reusable = true}}, SHIFT(44),
  [152] = {.entry = {.count = 1, .reusable = true}}, SHIFT(13),
  [154] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0), SHIFT_REPEAT(46),
  [157] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0),
  [159] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0), SHIFT_REPEAT(34),
  [162] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0),
  [164] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 2, 0, 3),
  [166] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 2, 0, 3),
  [168] = {.entry = {.count = 1, .reusable = true}}, SHIFT(27),
  [170] = {.entry = {.count = 1, .reusable = true}}, SHIFT(31),
  [172] = {.entry = {.count = 1, .reusable = true}},  ACCEPT_INPUT(),
};

#ifdef __cplusplus
extern "C" {
#endif
#ifdef TREE_SITTER_HIDE_SYMBOLS
#define TS_PUBLIC
#elif defined(_WIN32)
#define TS_PUBLIC __declspec(dllexport)
#else
#define TS_PUBLIC __attribute__((visibility("default")))
#endif

TS_PUBLIC const TSLanguage *tree_sitter_treefixture(void) {
  static const TSLanguage language = {
    .version = LANGUAGE_VERSION,
    .symbol_count = SYMBOL_COUNT,
    .alias_count = ALIAS_COUNT,
    .token_count = TOKEN_COUNT,
    .external_token_count = EXTERNAL_TOKEN_COUNT,
    .state_count = STATE_COUNT,
    .large_state_count = LARGE_STATE_COUNT,
    .production_id_count = PRODUCTION_ID_COUNT,
    .field_count = FIELD_COUNT,
    .max_alias_sequence_length = MAX_ALIAS_SEQUENCE_LENGTH,
    .parse_table = &ts_parse_table[0][0],
    .small_parse_table = ts_small_parse_table,
    .small_parse_table_map = ts_small_parse_table_map,
    .parse_actions = ts_parse_actions,
    .symbol_names = ts_symbol_names,
    .field_names = ts_field_names,
    .field_map_slices = ts_field_map_slices,
    .field_map_entries = ts_field_map_entries,
    .symbol_metadata = ts_symbol_metadata,
    .public_symbol_map = ts_symbol_map,
    .alias_map = ts_non_terminal_alias_map,
    .alias_sequences = &ts_alias_sequences[0][0],
    .lex_modes = ts_lex_modes,
    .lex_fn = ts_lex,
    .primary_state_ids = ts_primary_state_ids,
  };
  return &language;
}
#ifdef __cplusplus
}
#endif
