#include "tree_sitter/parser.h"

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define LANGUAGE_VERSION 14
#define STATE_COUNT 54
#define LARGE_STATE_COUNT 4
#define SYMBOL_COUNT 28
#define ALIAS_COUNT 0
#define TOKEN_COUNT 18
#define EXTERNAL_TOKEN_COUNT 4
#define FIELD_COUNT 3
#define MAX_ALIAS_SEQUENCE_LENGTH 5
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
  sym_remark = 12,
  sym_comment = 13,
  sym__spaced_word = 14,
  sym__all_space_word = 15,
  sym__wide_spaces = 16,
  sym__error_recovery = 17,
  sym_file = 18,
  sym_directive = 19,
  sym__root = 20,
  sym_term = 21,
  sym__label = 22,
  sym__children = 23,
  sym_bracket = 24,
  aux_sym_file_repeat1 = 25,
  aux_sym__children_repeat1 = 26,
  aux_sym_bracket_repeat1 = 27,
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
  [sym_remark] = "remark",
  [sym_comment] = "comment",
  [sym__spaced_word] = "word",
  [sym__all_space_word] = "word",
  [sym__wide_spaces] = "_wide_spaces",
  [sym__error_recovery] = "_error_recovery",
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
  [sym_remark] = sym_remark,
  [sym_comment] = sym_comment,
  [sym__spaced_word] = sym_word,
  [sym__all_space_word] = sym_word,
  [sym__wide_spaces] = sym__wide_spaces,
  [sym__error_recovery] = sym__error_recovery,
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
  [sym_remark] = {
    .visible = true,
    .named = true,
  },
  [sym_comment] = {
    .visible = true,
    .named = true,
  },
  [sym__spaced_word] = {
    .visible = true,
    .named = true,
  },
  [sym__all_space_word] = {
    .visible = true,
    .named = true,
  },
  [sym__wide_spaces] = {
    .visible = false,
    .named = true,
  },
  [sym__error_recovery] = {
    .visible = false,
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
  [19] = 18,
  [20] = 20,
  [21] = 21,
  [22] = 22,
  [23] = 23,
  [24] = 24,
  [25] = 25,
  [26] = 21,
  [27] = 27,
  [28] = 28,
  [29] = 24,
  [30] = 22,
  [31] = 25,
  [32] = 27,
  [33] = 33,
  [34] = 20,
  [35] = 33,
  [36] = 36,
  [37] = 10,
  [38] = 14,
  [39] = 12,
  [40] = 16,
  [41] = 11,
  [42] = 42,
  [43] = 42,
  [44] = 7,
  [45] = 13,
  [46] = 15,
  [47] = 17,
  [48] = 48,
  [49] = 49,
  [50] = 50,
  [51] = 51,
  [52] = 51,
  [53] = 53,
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

static TSCharacterRange sym_remark_character_set_1[] = {
  {0, '\t'}, {0x0e, 0x1f}, {'!', '\''}, {'*', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff}, {0x200b, 0x2027},
  {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static bool ts_lex(TSLexer *lexer, TSStateId state) {
  START_LEXER();
  eof = lexer->eof(lexer);
  switch (state) {
    case 0:
      if (eof) ADVANCE(30);
      ADVANCE_MAP(
        '"', 4,
        '(', 73,
        ')', 75,
        '*', 89,
        ',', 74,
        '-', 91,
        '/', 78,
        '=', 88,
        '@', 37,
        '^', 77,
        '#', 90,
        ';', 90,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(76);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(0);
      if (lookahead != 0) ADVANCE(93);
      END_STATE();
    case 1:
      if (lookahead == '\t') ADVANCE(97);
      if ((!eof && set_contains(sym_remark_character_set_1, 13, lookahead))) ADVANCE(1);
      END_STATE();
    case 2:
      if (lookahead == '"') ADVANCE(4);
      if (lookahead == '(') ADVANCE(73);
      if (lookahead == ')') ADVANCE(75);
      if (lookahead == ',') ADVANCE(74);
      if (lookahead == '/') ADVANCE(87);
      if (lookahead == '^') ADVANCE(77);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(2);
      if (lookahead != 0) ADVANCE(93);
      END_STATE();
    case 3:
      ADVANCE_MAP(
        '"', 4,
        '(', 73,
        '*', 89,
        '-', 91,
        '/', 78,
        '=', 88,
        '@', 37,
        '^', 77,
        '\n', 31,
        '\r', 31,
        '#', 90,
        ';', 90,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(76);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(3);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(93);
      END_STATE();
    case 4:
      if (lookahead == '"') ADVANCE(94);
      if (lookahead == '\\') ADVANCE(26);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(4);
      END_STATE();
    case 5:
      if (lookahead == '"') ADVANCE(63);
      if (lookahead == '\\') ADVANCE(27);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(5);
      END_STATE();
    case 6:
      if (lookahead == '"') ADVANCE(11);
      if (lookahead == '*') ADVANCE(44);
      if (lookahead == '/') ADVANCE(20);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (set_contains(extras_character_set_2, 11, lookahead)) ADVANCE(17);
      if (lookahead != 0) ADVANCE(45);
      END_STATE();
    case 7:
      ADVANCE_MAP(
        '"', 5,
        '(', 66,
        '*', 55,
        '-', 64,
        '/', 85,
        '=', 54,
        '@', 61,
        '^', 65,
        '\n', 31,
        '\r', 31,
        '#', 56,
        ';', 56,
        ')', 66,
        ',', 66,
        '\t', 7,
        ' ', 7,
        0xa0, 7,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(40);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(3);
      if (lookahead != 0) ADVANCE(65);
      END_STATE();
    case 8:
      if (lookahead == '"') ADVANCE(5);
      if (lookahead == '/') ADVANCE(25);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(66);
      END_STATE();
    case 9:
      if (lookahead == '"') ADVANCE(13);
      if (lookahead == '*') ADVANCE(48);
      if (lookahead == '/') ADVANCE(22);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (set_contains(extras_character_set_2, 11, lookahead)) ADVANCE(19);
      if (lookahead != 0) ADVANCE(49);
      END_STATE();
    case 10:
      if (lookahead == '"') ADVANCE(70);
      if (lookahead == '*') ADVANCE(10);
      if (lookahead == '/') ADVANCE(98);
      if (lookahead == '\\') ADVANCE(21);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(17);
      if (lookahead != 0) ADVANCE(11);
      END_STATE();
    case 11:
      if (lookahead == '"') ADVANCE(70);
      if (lookahead == '*') ADVANCE(10);
      if (lookahead == '\\') ADVANCE(21);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(17);
      if (lookahead != 0) ADVANCE(11);
      END_STATE();
    case 12:
      if (lookahead == '"') ADVANCE(71);
      if (lookahead == '*') ADVANCE(12);
      if (lookahead == '\\') ADVANCE(23);
      if (lookahead == '~') ADVANCE(14);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(19);
      if (lookahead != 0) ADVANCE(13);
      END_STATE();
    case 13:
      if (lookahead == '"') ADVANCE(71);
      if (lookahead == '*') ADVANCE(12);
      if (lookahead == '\\') ADVANCE(23);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(19);
      if (lookahead != 0) ADVANCE(13);
      END_STATE();
    case 14:
      if (lookahead == '"') ADVANCE(71);
      if (lookahead == '/') ADVANCE(98);
      if (lookahead == '\\') ADVANCE(23);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(19);
      if (lookahead != 0) ADVANCE(13);
      END_STATE();
    case 15:
      if (lookahead == '(') ADVANCE(73);
      if (lookahead == ')') ADVANCE(75);
      if (lookahead == '/') ADVANCE(95);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(15);
      if (lookahead != 0) ADVANCE(96);
      END_STATE();
    case 16:
      if (lookahead == '*') ADVANCE(16);
      if (lookahead == '/') ADVANCE(97);
      if (lookahead != 0) ADVANCE(17);
      END_STATE();
    case 17:
      if (lookahead == '*') ADVANCE(16);
      if (lookahead != 0) ADVANCE(17);
      END_STATE();
    case 18:
      if (lookahead == '*') ADVANCE(18);
      if (lookahead == '~') ADVANCE(24);
      if (lookahead != 0) ADVANCE(19);
      END_STATE();
    case 19:
      if (lookahead == '*') ADVANCE(18);
      if (lookahead != 0) ADVANCE(19);
      END_STATE();
    case 20:
      if (lookahead == '*') ADVANCE(44);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '/') ADVANCE(17);
      if (lookahead != 0) ADVANCE(45);
      END_STATE();
    case 21:
      if (lookahead == '*') ADVANCE(10);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(17);
      if (lookahead != 0) ADVANCE(11);
      END_STATE();
    case 22:
      if (lookahead == '*') ADVANCE(48);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '/') ADVANCE(19);
      if (lookahead != 0) ADVANCE(49);
      END_STATE();
    case 23:
      if (lookahead == '*') ADVANCE(12);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(19);
      if (lookahead != 0) ADVANCE(13);
      END_STATE();
    case 24:
      if (lookahead == '/') ADVANCE(97);
      if (lookahead != 0) ADVANCE(19);
      END_STATE();
    case 25:
      if ((!eof && set_contains(sym_argument_character_set_2, 14, lookahead))) ADVANCE(66);
      END_STATE();
    case 26:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(4);
      END_STATE();
    case 27:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(5);
      END_STATE();
    case 28:
      if (eof) ADVANCE(30);
      ADVANCE_MAP(
        '"', 4,
        '(', 73,
        '*', 89,
        '-', 91,
        '/', 78,
        '=', 88,
        '@', 37,
        '^', 77,
        '\n', 31,
        '\r', 31,
        '#', 90,
        ';', 90,
        '\t', 7,
        ' ', 7,
        0xa0, 7,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(76);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(29);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(93);
      END_STATE();
    case 29:
      if (eof) ADVANCE(30);
      ADVANCE_MAP(
        '"', 4,
        '(', 73,
        '*', 89,
        '-', 91,
        '/', 78,
        '=', 88,
        '@', 37,
        '^', 77,
        '\n', 31,
        '\r', 31,
        '#', 90,
        ';', 90,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(76);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(29);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(93);
      END_STATE();
    case 30:
      ACCEPT_TOKEN(ts_builtin_sym_end);
      END_STATE();
    case 31:
      ACCEPT_TOKEN(aux_sym_file_token1);
      if (lookahead == '/') ADVANCE(78);
      if (lookahead == '=') ADVANCE(88);
      if (lookahead == '@') ADVANCE(37);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(31);
      END_STATE();
    case 32:
      ACCEPT_TOKEN(sym_reject);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 33:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(38);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 34:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(36);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 35:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(33);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 36:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(35);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 37:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(34);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 38:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(32);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 39:
      ACCEPT_TOKEN(sym_directive_name);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(39);
      END_STATE();
    case 40:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t') ADVANCE(100);
      if (lookahead == ',') ADVANCE(41);
      if (lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(40);
      END_STATE();
    case 41:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t') ADVANCE(100);
      if (lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(41);
      END_STATE();
    case 42:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(42);
      if (lookahead == '/') ADVANCE(65);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(45);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(43);
      END_STATE();
    case 43:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(42);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(45);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(43);
      END_STATE();
    case 44:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(44);
      if (lookahead == '/') ADVANCE(66);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(45);
      END_STATE();
    case 45:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(44);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(45);
      END_STATE();
    case 46:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(46);
      if (lookahead == '~') ADVANCE(53);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(49);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(47);
      END_STATE();
    case 47:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(46);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(49);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(47);
      END_STATE();
    case 48:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(48);
      if (lookahead == '~') ADVANCE(52);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(49);
      END_STATE();
    case 49:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(48);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(49);
      END_STATE();
    case 50:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(68);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 51:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(47);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 52:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '/') ADVANCE(66);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(49);
      END_STATE();
    case 53:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '/') ADVANCE(65);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(49);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(47);
      END_STATE();
    case 54:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '>') ADVANCE(65);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 55:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'x') ADVANCE(50);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 56:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '\t' ||
          lookahead == ' ') ADVANCE(99);
      if (lookahead == '#' ||
          lookahead == ';') ADVANCE(56);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 57:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(62);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 58:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(60);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 59:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(57);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 60:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(59);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 61:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(58);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 62:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(65);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 63:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      END_STATE();
    case 64:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(40);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 65:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(65);
      END_STATE();
    case 66:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(66);
      END_STATE();
    case 67:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(99);
      END_STATE();
    case 68:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(99);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(69);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(68);
      END_STATE();
    case 69:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(99);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(69);
      END_STATE();
    case 70:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(6);
      END_STATE();
    case 71:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      END_STATE();
    case 72:
      ACCEPT_TOKEN(sym_arrow);
      END_STATE();
    case 73:
      ACCEPT_TOKEN(anon_sym_LPAREN);
      END_STATE();
    case 74:
      ACCEPT_TOKEN(anon_sym_COMMA);
      END_STATE();
    case 75:
      ACCEPT_TOKEN(anon_sym_RPAREN);
      END_STATE();
    case 76:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '\t') ADVANCE(97);
      if (lookahead == '"' ||
          lookahead == ',') ADVANCE(1);
      if ((!eof && set_contains(sym_remark_character_set_1, 13, lookahead))) ADVANCE(76);
      END_STATE();
    case 77:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '"') ADVANCE(4);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 78:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(81);
      if (lookahead == '/') ADVANCE(105);
      if (lookahead == '~') ADVANCE(84);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 79:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(92);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 80:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(80);
      if (lookahead == '/') ADVANCE(93);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(17);
      if (lookahead != 0) ADVANCE(81);
      END_STATE();
    case 81:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(80);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(17);
      if (lookahead != 0) ADVANCE(81);
      END_STATE();
    case 82:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(82);
      if (lookahead == '~') ADVANCE(86);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(19);
      if (lookahead != 0) ADVANCE(83);
      END_STATE();
    case 83:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(82);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(19);
      if (lookahead != 0) ADVANCE(83);
      END_STATE();
    case 84:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(83);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 85:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(43);
      if (lookahead == '/') ADVANCE(105);
      if (lookahead == '~') ADVANCE(51);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(66);
      if ((!eof && set_contains(sym_argument_character_set_2, 14, lookahead))) ADVANCE(65);
      END_STATE();
    case 86:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '/') ADVANCE(93);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(19);
      if (lookahead != 0) ADVANCE(83);
      END_STATE();
    case 87:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '/') ADVANCE(105);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 88:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '>') ADVANCE(72);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 89:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == 'x') ADVANCE(79);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 90:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '\t' ||
          lookahead == ' ') ADVANCE(103);
      if (lookahead == '#' ||
          lookahead == ';') ADVANCE(90);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 91:
      ACCEPT_TOKEN(sym_label);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(76);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 92:
      ACCEPT_TOKEN(sym_label);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(103);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(92);
      END_STATE();
    case 93:
      ACCEPT_TOKEN(sym_label);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(93);
      END_STATE();
    case 94:
      ACCEPT_TOKEN(sym_string);
      END_STATE();
    case 95:
      ACCEPT_TOKEN(sym_word);
      if (lookahead == '/') ADVANCE(96);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(96);
      END_STATE();
    case 96:
      ACCEPT_TOKEN(sym_word);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(96);
      END_STATE();
    case 97:
      ACCEPT_TOKEN(sym_remark);
      END_STATE();
    case 98:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(63);
      if (lookahead == '\\') ADVANCE(27);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(5);
      END_STATE();
    case 99:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(101);
      if (lookahead == '/') ADVANCE(102);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(99);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(103);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(69);
      END_STATE();
    case 100:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(5);
      if (lookahead == '/') ADVANCE(25);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(8);
      if ((!eof && set_contains(sym_argument_character_set_3, 11, lookahead))) ADVANCE(66);
      END_STATE();
    case 101:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(67);
      if (lookahead == '\\') ADVANCE(104);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(101);
      END_STATE();
    case 102:
      ACCEPT_TOKEN(sym_remark);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '/') ADVANCE(103);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(69);
      END_STATE();
    case 103:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(103);
      END_STATE();
    case 104:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(101);
      END_STATE();
    case 105:
      ACCEPT_TOKEN(sym_comment);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(106);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(105);
      END_STATE();
    case 106:
      ACCEPT_TOKEN(sym_comment);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(106);
      END_STATE();
    default:
      return false;
  }
}

static const TSLexMode ts_lex_modes[STATE_COUNT] = {
  [0] = {.lex_state = 0, .external_lex_state = 1},
  [1] = {.lex_state = 29},
  [2] = {.lex_state = 29},
  [3] = {.lex_state = 29},
  [4] = {.lex_state = 28},
  [5] = {.lex_state = 29},
  [6] = {.lex_state = 29},
  [7] = {.lex_state = 29},
  [8] = {.lex_state = 29},
  [9] = {.lex_state = 29},
  [10] = {.lex_state = 29},
  [11] = {.lex_state = 29},
  [12] = {.lex_state = 29},
  [13] = {.lex_state = 29},
  [14] = {.lex_state = 29},
  [15] = {.lex_state = 29},
  [16] = {.lex_state = 29},
  [17] = {.lex_state = 29},
  [18] = {.lex_state = 15, .external_lex_state = 2},
  [19] = {.lex_state = 15, .external_lex_state = 2},
  [20] = {.lex_state = 15, .external_lex_state = 3},
  [21] = {.lex_state = 2},
  [22] = {.lex_state = 15, .external_lex_state = 3},
  [23] = {.lex_state = 15, .external_lex_state = 3},
  [24] = {.lex_state = 15, .external_lex_state = 3},
  [25] = {.lex_state = 15, .external_lex_state = 3},
  [26] = {.lex_state = 2},
  [27] = {.lex_state = 15, .external_lex_state = 3},
  [28] = {.lex_state = 2},
  [29] = {.lex_state = 15, .external_lex_state = 3},
  [30] = {.lex_state = 15, .external_lex_state = 3},
  [31] = {.lex_state = 15, .external_lex_state = 3},
  [32] = {.lex_state = 15, .external_lex_state = 3},
  [33] = {.lex_state = 2},
  [34] = {.lex_state = 15, .external_lex_state = 3},
  [35] = {.lex_state = 2},
  [36] = {.lex_state = 2},
  [37] = {.lex_state = 15, .external_lex_state = 3},
  [38] = {.lex_state = 15, .external_lex_state = 3},
  [39] = {.lex_state = 15, .external_lex_state = 3},
  [40] = {.lex_state = 15, .external_lex_state = 3},
  [41] = {.lex_state = 15, .external_lex_state = 3},
  [42] = {.lex_state = 2},
  [43] = {.lex_state = 2},
  [44] = {.lex_state = 2},
  [45] = {.lex_state = 2},
  [46] = {.lex_state = 2},
  [47] = {.lex_state = 2},
  [48] = {.lex_state = 2},
  [49] = {.lex_state = 2},
  [50] = {.lex_state = 2},
  [51] = {.lex_state = 15},
  [52] = {.lex_state = 15},
  [53] = {.lex_state = 0},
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
    [sym_remark] = ACTIONS(1),
    [sym_comment] = ACTIONS(3),
    [sym__spaced_word] = ACTIONS(1),
    [sym__all_space_word] = ACTIONS(1),
    [sym__wide_spaces] = ACTIONS(1),
    [sym__error_recovery] = ACTIONS(1),
  },
  [1] = {
    [sym_file] = STATE(53),
    [sym_directive] = STATE(2),
    [sym__root] = STATE(6),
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
    [sym_remark] = ACTIONS(7),
    [sym_comment] = ACTIONS(15),
  },
  [2] = {
    [sym_directive] = STATE(3),
    [sym__root] = STATE(6),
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
    [sym_remark] = ACTIONS(19),
    [sym_comment] = ACTIONS(15),
  },
  [3] = {
    [sym_directive] = STATE(3),
    [sym__root] = STATE(6),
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
    [sym_remark] = ACTIONS(23),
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
    ACTIONS(37), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [20] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(41), 1,
      ts_builtin_sym_end,
    ACTIONS(45), 1,
      anon_sym_LPAREN,
    STATE(9), 1,
      sym__children,
    ACTIONS(43), 7,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      sym_label,
      sym_string,
      sym_remark,
  [42] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(47), 1,
      ts_builtin_sym_end,
    ACTIONS(49), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [59] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(51), 1,
      ts_builtin_sym_end,
    ACTIONS(53), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [76] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(55), 1,
      ts_builtin_sym_end,
    ACTIONS(57), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [93] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(59), 1,
      ts_builtin_sym_end,
    ACTIONS(61), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [110] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(63), 1,
      ts_builtin_sym_end,
    ACTIONS(65), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [127] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(67), 1,
      ts_builtin_sym_end,
    ACTIONS(69), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [144] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(71), 1,
      ts_builtin_sym_end,
    ACTIONS(73), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [161] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(75), 1,
      ts_builtin_sym_end,
    ACTIONS(77), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [178] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(79), 1,
      ts_builtin_sym_end,
    ACTIONS(81), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [195] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(83), 1,
      ts_builtin_sym_end,
    ACTIONS(85), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [212] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(87), 1,
      ts_builtin_sym_end,
    ACTIONS(89), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [229] = 3,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(91), 1,
      ts_builtin_sym_end,
    ACTIONS(93), 8,
      aux_sym_file_token1,
      sym_reject,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [246] = 6,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(97), 1,
      anon_sym_RPAREN,
    ACTIONS(101), 1,
      sym__all_space_word,
    STATE(25), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(99), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [268] = 6,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(103), 1,
      anon_sym_RPAREN,
    ACTIONS(107), 1,
      sym__all_space_word,
    STATE(31), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(105), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [290] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(109), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(111), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [309] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(113), 1,
      anon_sym_COMMA,
    ACTIONS(115), 1,
      anon_sym_RPAREN,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    STATE(36), 1,
      sym__label,
    STATE(28), 2,
      sym_term,
      aux_sym__children_repeat1,
  [332] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(121), 1,
      anon_sym_RPAREN,
    STATE(20), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(123), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [351] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(125), 1,
      anon_sym_LPAREN,
    ACTIONS(128), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(130), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [370] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(133), 1,
      anon_sym_RPAREN,
    STATE(27), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(135), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [389] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(121), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(111), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [408] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(113), 1,
      anon_sym_COMMA,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    ACTIONS(137), 1,
      anon_sym_RPAREN,
    STATE(36), 1,
      sym__label,
    STATE(28), 2,
      sym_term,
      aux_sym__children_repeat1,
  [431] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(139), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(111), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [450] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(141), 1,
      anon_sym_COMMA,
    ACTIONS(144), 1,
      anon_sym_RPAREN,
    ACTIONS(146), 1,
      sym_label,
    ACTIONS(149), 1,
      sym_string,
    STATE(36), 1,
      sym__label,
    STATE(28), 2,
      sym_term,
      aux_sym__children_repeat1,
  [473] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(152), 1,
      anon_sym_RPAREN,
    STATE(32), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(154), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [492] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(156), 1,
      anon_sym_RPAREN,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(158), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [511] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(156), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(111), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [530] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(160), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(111), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [549] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(113), 1,
      anon_sym_COMMA,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    ACTIONS(162), 1,
      anon_sym_RPAREN,
    STATE(36), 1,
      sym__label,
    STATE(21), 2,
      sym_term,
      aux_sym__children_repeat1,
  [572] = 5,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(164), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(111), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [591] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(113), 1,
      anon_sym_COMMA,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    ACTIONS(166), 1,
      anon_sym_RPAREN,
    STATE(36), 1,
      sym__label,
    STATE(26), 2,
      sym_term,
      aux_sym__children_repeat1,
  [614] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(168), 1,
      anon_sym_LPAREN,
    ACTIONS(172), 1,
      sym_label,
    STATE(49), 1,
      sym__children,
    ACTIONS(170), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [632] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(63), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [643] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(79), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [654] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(71), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [665] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(87), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [676] = 2,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(67), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [687] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    ACTIONS(174), 1,
      anon_sym_RPAREN,
    STATE(33), 1,
      sym_term,
    STATE(36), 1,
      sym__label,
  [706] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    ACTIONS(176), 1,
      anon_sym_RPAREN,
    STATE(35), 1,
      sym_term,
    STATE(36), 1,
      sym__label,
  [725] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(53), 1,
      sym_label,
    ACTIONS(51), 4,
      anon_sym_LPAREN,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [738] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(77), 1,
      sym_label,
    ACTIONS(75), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [750] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(85), 1,
      sym_label,
    ACTIONS(83), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [762] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(93), 1,
      sym_label,
    ACTIONS(91), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [774] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(178), 1,
      sym_label,
    ACTIONS(144), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [786] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(182), 1,
      sym_label,
    ACTIONS(180), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [798] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(117), 1,
      sym_label,
    ACTIONS(119), 1,
      sym_string,
    STATE(36), 1,
      sym__label,
    STATE(48), 1,
      sym_term,
  [814] = 4,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(184), 1,
      sym_word,
    STATE(24), 1,
      sym_bracket,
  [827] = 4,
    ACTIONS(15), 1,
      sym_comment,
    ACTIONS(95), 1,
      anon_sym_LPAREN,
    ACTIONS(186), 1,
      sym_word,
    STATE(29), 1,
      sym_bracket,
  [840] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(188), 1,
      ts_builtin_sym_end,
};

static const uint32_t ts_small_parse_table_map[] = {
  [SMALL_STATE(4)] = 0,
  [SMALL_STATE(5)] = 20,
  [SMALL_STATE(6)] = 42,
  [SMALL_STATE(7)] = 59,
  [SMALL_STATE(8)] = 76,
  [SMALL_STATE(9)] = 93,
  [SMALL_STATE(10)] = 110,
  [SMALL_STATE(11)] = 127,
  [SMALL_STATE(12)] = 144,
  [SMALL_STATE(13)] = 161,
  [SMALL_STATE(14)] = 178,
  [SMALL_STATE(15)] = 195,
  [SMALL_STATE(16)] = 212,
  [SMALL_STATE(17)] = 229,
  [SMALL_STATE(18)] = 246,
  [SMALL_STATE(19)] = 268,
  [SMALL_STATE(20)] = 290,
  [SMALL_STATE(21)] = 309,
  [SMALL_STATE(22)] = 332,
  [SMALL_STATE(23)] = 351,
  [SMALL_STATE(24)] = 370,
  [SMALL_STATE(25)] = 389,
  [SMALL_STATE(26)] = 408,
  [SMALL_STATE(27)] = 431,
  [SMALL_STATE(28)] = 450,
  [SMALL_STATE(29)] = 473,
  [SMALL_STATE(30)] = 492,
  [SMALL_STATE(31)] = 511,
  [SMALL_STATE(32)] = 530,
  [SMALL_STATE(33)] = 549,
  [SMALL_STATE(34)] = 572,
  [SMALL_STATE(35)] = 591,
  [SMALL_STATE(36)] = 614,
  [SMALL_STATE(37)] = 632,
  [SMALL_STATE(38)] = 643,
  [SMALL_STATE(39)] = 654,
  [SMALL_STATE(40)] = 665,
  [SMALL_STATE(41)] = 676,
  [SMALL_STATE(42)] = 687,
  [SMALL_STATE(43)] = 706,
  [SMALL_STATE(44)] = 725,
  [SMALL_STATE(45)] = 738,
  [SMALL_STATE(46)] = 750,
  [SMALL_STATE(47)] = 762,
  [SMALL_STATE(48)] = 774,
  [SMALL_STATE(49)] = 786,
  [SMALL_STATE(50)] = 798,
  [SMALL_STATE(51)] = 814,
  [SMALL_STATE(52)] = 827,
  [SMALL_STATE(53)] = 840,
};

static const TSParseActionEntry ts_parse_actions[] = {
  [0] = {.entry = {.count = 0, .reusable = false}},
  [1] = {.entry = {.count = 1, .reusable = false}}, RECOVER(),
  [3] = {.entry = {.count = 1, .reusable = true}}, SHIFT_EXTRA(),
  [5] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_file, 0, 0, 0),
  [7] = {.entry = {.count = 1, .reusable = false}}, SHIFT(2),
  [9] = {.entry = {.count = 1, .reusable = false}}, SHIFT(4),
  [11] = {.entry = {.count = 1, .reusable = false}}, SHIFT(51),
  [13] = {.entry = {.count = 1, .reusable = false}}, SHIFT(7),
  [15] = {.entry = {.count = 1, .reusable = false}}, SHIFT_EXTRA(),
  [17] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_file, 1, 0, 0),
  [19] = {.entry = {.count = 1, .reusable = false}}, SHIFT(3),
  [21] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0),
  [23] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(3),
  [26] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(4),
  [29] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(51),
  [32] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(7),
  [35] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 1, 0, 1),
  [37] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 1, 0, 1),
  [39] = {.entry = {.count = 1, .reusable = true}}, SHIFT(8),
  [41] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__root, 1, 0, 3),
  [43] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__root, 1, 0, 3),
  [45] = {.entry = {.count = 1, .reusable = false}}, SHIFT(43),
  [47] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_file_repeat1, 1, 0, 3),
  [49] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 1, 0, 3),
  [51] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__label, 1, 0, 2),
  [53] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__label, 1, 0, 2),
  [55] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 2, 0, 4),
  [57] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 2, 0, 4),
  [59] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__root, 2, 0, 3),
  [61] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__root, 2, 0, 3),
  [63] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 3, 0, 0),
  [65] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 3, 0, 0),
  [67] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 3, 0, 5),
  [69] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 3, 0, 5),
  [71] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 4, 0, 5),
  [73] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 4, 0, 5),
  [75] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 2, 0, 0),
  [77] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 2, 0, 0),
  [79] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 4, 0, 0),
  [81] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 4, 0, 0),
  [83] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 3, 0, 0),
  [85] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 3, 0, 0),
  [87] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 5, 0, 5),
  [89] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 5, 0, 5),
  [91] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 4, 0, 0),
  [93] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 4, 0, 0),
  [95] = {.entry = {.count = 1, .reusable = true}}, SHIFT(52),
  [97] = {.entry = {.count = 1, .reusable = true}}, SHIFT(11),
  [99] = {.entry = {.count = 1, .reusable = true}}, SHIFT(25),
  [101] = {.entry = {.count = 1, .reusable = true}}, SHIFT(22),
  [103] = {.entry = {.count = 1, .reusable = true}}, SHIFT(41),
  [105] = {.entry = {.count = 1, .reusable = true}}, SHIFT(31),
  [107] = {.entry = {.count = 1, .reusable = true}}, SHIFT(30),
  [109] = {.entry = {.count = 1, .reusable = true}}, SHIFT(16),
  [111] = {.entry = {.count = 1, .reusable = true}}, SHIFT(23),
  [113] = {.entry = {.count = 1, .reusable = true}}, SHIFT(50),
  [115] = {.entry = {.count = 1, .reusable = true}}, SHIFT(47),
  [117] = {.entry = {.count = 1, .reusable = false}}, SHIFT(44),
  [119] = {.entry = {.count = 1, .reusable = true}}, SHIFT(44),
  [121] = {.entry = {.count = 1, .reusable = true}}, SHIFT(12),
  [123] = {.entry = {.count = 1, .reusable = true}}, SHIFT(20),
  [125] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0), SHIFT_REPEAT(52),
  [128] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0),
  [130] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0), SHIFT_REPEAT(23),
  [133] = {.entry = {.count = 1, .reusable = true}}, SHIFT(10),
  [135] = {.entry = {.count = 1, .reusable = true}}, SHIFT(27),
  [137] = {.entry = {.count = 1, .reusable = true}}, SHIFT(17),
  [139] = {.entry = {.count = 1, .reusable = true}}, SHIFT(14),
  [141] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(50),
  [144] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0),
  [146] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(44),
  [149] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(44),
  [152] = {.entry = {.count = 1, .reusable = true}}, SHIFT(37),
  [154] = {.entry = {.count = 1, .reusable = true}}, SHIFT(32),
  [156] = {.entry = {.count = 1, .reusable = true}}, SHIFT(39),
  [158] = {.entry = {.count = 1, .reusable = true}}, SHIFT(34),
  [160] = {.entry = {.count = 1, .reusable = true}}, SHIFT(38),
  [162] = {.entry = {.count = 1, .reusable = true}}, SHIFT(46),
  [164] = {.entry = {.count = 1, .reusable = true}}, SHIFT(40),
  [166] = {.entry = {.count = 1, .reusable = true}}, SHIFT(15),
  [168] = {.entry = {.count = 1, .reusable = true}}, SHIFT(42),
  [170] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 1, 0, 3),
  [172] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 1, 0, 3),
  [174] = {.entry = {.count = 1, .reusable = true}}, SHIFT(45),
  [176] = {.entry = {.count = 1, .reusable = true}}, SHIFT(13),
  [178] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0),
  [180] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 2, 0, 3),
  [182] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 2, 0, 3),
  [184] = {.entry = {.count = 1, .reusable = true}}, SHIFT(18),
  [186] = {.entry = {.count = 1, .reusable = true}}, SHIFT(19),
  [188] = {.entry = {.count = 1, .reusable = true}},  ACCEPT_INPUT(),
};

enum ts_external_scanner_symbol_identifiers {
  ts_external_token__spaced_word = 0,
  ts_external_token__all_space_word = 1,
  ts_external_token__wide_spaces = 2,
  ts_external_token__error_recovery = 3,
};

static const TSSymbol ts_external_scanner_symbol_map[EXTERNAL_TOKEN_COUNT] = {
  [ts_external_token__spaced_word] = sym__spaced_word,
  [ts_external_token__all_space_word] = sym__all_space_word,
  [ts_external_token__wide_spaces] = sym__wide_spaces,
  [ts_external_token__error_recovery] = sym__error_recovery,
};

static const bool ts_external_scanner_states[4][EXTERNAL_TOKEN_COUNT] = {
  [1] = {
    [ts_external_token__spaced_word] = true,
    [ts_external_token__all_space_word] = true,
    [ts_external_token__wide_spaces] = true,
    [ts_external_token__error_recovery] = true,
  },
  [2] = {
    [ts_external_token__spaced_word] = true,
    [ts_external_token__all_space_word] = true,
    [ts_external_token__wide_spaces] = true,
  },
  [3] = {
    [ts_external_token__spaced_word] = true,
    [ts_external_token__wide_spaces] = true,
  },
};

#ifdef __cplusplus
extern "C" {
#endif
void *tree_sitter_treefixture_external_scanner_create(void);
void tree_sitter_treefixture_external_scanner_destroy(void *);
bool tree_sitter_treefixture_external_scanner_scan(void *, TSLexer *, const bool *);
unsigned tree_sitter_treefixture_external_scanner_serialize(void *, char *);
void tree_sitter_treefixture_external_scanner_deserialize(void *, const char *, unsigned);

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
    .external_scanner = {
      &ts_external_scanner_states[0][0],
      ts_external_scanner_symbol_map,
      tree_sitter_treefixture_external_scanner_create,
      tree_sitter_treefixture_external_scanner_destroy,
      tree_sitter_treefixture_external_scanner_scan,
      tree_sitter_treefixture_external_scanner_serialize,
      tree_sitter_treefixture_external_scanner_deserialize,
    },
    .primary_state_ids = ts_primary_state_ids,
  };
  return &language;
}
#ifdef __cplusplus
}
#endif
