#include "tree_sitter/parser.h"

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define LANGUAGE_VERSION 14
#define STATE_COUNT 57
#define LARGE_STATE_COUNT 2
#define SYMBOL_COUNT 34
#define ALIAS_COUNT 0
#define TOKEN_COUNT 22
#define EXTERNAL_TOKEN_COUNT 4
#define FIELD_COUNT 3
#define MAX_ALIAS_SEQUENCE_LENGTH 5
#define PRODUCTION_ID_COUNT 6

enum ts_symbol_identifiers {
  aux_sym_file_token1 = 1,
  sym_reject = 2,
  sym__sentence_name = 3,
  sym__sentence_arrow = 4,
  sym__sentence_comment = 5,
  sym__sentence_word = 6,
  sym_directive_name = 7,
  sym_argument = 8,
  sym_arrow = 9,
  anon_sym_LPAREN = 10,
  anon_sym_COMMA = 11,
  anon_sym_RPAREN = 12,
  sym_label = 13,
  sym_string = 14,
  sym_word = 15,
  sym_remark = 16,
  sym_comment = 17,
  sym__spaced_word = 18,
  sym__all_space_word = 19,
  sym__wide_spaces = 20,
  sym__error_recovery = 21,
  sym_file = 22,
  sym_sentence = 23,
  sym_directive = 24,
  sym__root = 25,
  sym_term = 26,
  sym__label = 27,
  sym__children = 28,
  sym_bracket = 29,
  aux_sym_file_repeat1 = 30,
  aux_sym_sentence_repeat1 = 31,
  aux_sym__children_repeat1 = 32,
  aux_sym_bracket_repeat1 = 33,
};

static const char * const ts_symbol_names[] = {
  [ts_builtin_sym_end] = "end",
  [aux_sym_file_token1] = "file_token1",
  [sym_reject] = "reject",
  [sym__sentence_name] = "directive_name",
  [sym__sentence_arrow] = "arrow",
  [sym__sentence_comment] = "comment",
  [sym__sentence_word] = "word",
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
  [sym_sentence] = "sentence",
  [sym_directive] = "directive",
  [sym__root] = "term",
  [sym_term] = "term",
  [sym__label] = "_label",
  [sym__children] = "_children",
  [sym_bracket] = "bracket",
  [aux_sym_file_repeat1] = "file_repeat1",
  [aux_sym_sentence_repeat1] = "sentence_repeat1",
  [aux_sym__children_repeat1] = "_children_repeat1",
  [aux_sym_bracket_repeat1] = "bracket_repeat1",
};

static const TSSymbol ts_symbol_map[] = {
  [ts_builtin_sym_end] = ts_builtin_sym_end,
  [aux_sym_file_token1] = aux_sym_file_token1,
  [sym_reject] = sym_reject,
  [sym__sentence_name] = sym_directive_name,
  [sym__sentence_arrow] = sym_arrow,
  [sym__sentence_comment] = sym_comment,
  [sym__sentence_word] = sym_word,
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
  [sym_sentence] = sym_sentence,
  [sym_directive] = sym_directive,
  [sym__root] = sym_term,
  [sym_term] = sym_term,
  [sym__label] = sym__label,
  [sym__children] = sym__children,
  [sym_bracket] = sym_bracket,
  [aux_sym_file_repeat1] = aux_sym_file_repeat1,
  [aux_sym_sentence_repeat1] = aux_sym_sentence_repeat1,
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
  [sym__sentence_name] = {
    .visible = true,
    .named = true,
  },
  [sym__sentence_arrow] = {
    .visible = true,
    .named = true,
  },
  [sym__sentence_comment] = {
    .visible = true,
    .named = true,
  },
  [sym__sentence_word] = {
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
  [sym_sentence] = {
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
  [aux_sym_sentence_repeat1] = {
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
  [20] = 20,
  [21] = 21,
  [22] = 21,
  [23] = 23,
  [24] = 24,
  [25] = 25,
  [26] = 26,
  [27] = 27,
  [28] = 28,
  [29] = 24,
  [30] = 30,
  [31] = 31,
  [32] = 25,
  [33] = 27,
  [34] = 28,
  [35] = 30,
  [36] = 36,
  [37] = 26,
  [38] = 36,
  [39] = 39,
  [40] = 13,
  [41] = 17,
  [42] = 16,
  [43] = 19,
  [44] = 14,
  [45] = 45,
  [46] = 45,
  [47] = 9,
  [48] = 15,
  [49] = 18,
  [50] = 20,
  [51] = 51,
  [52] = 52,
  [53] = 53,
  [54] = 54,
  [55] = 54,
  [56] = 56,
};

static TSCharacterRange extras_character_set_1[] = {
  {'\t', '\t'}, {0x0b, '\f'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200a}, {0x2028, 0x2029},
  {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange extras_character_set_2[] = {
  {'\t', '\r'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200a}, {0x2028, 0x2029}, {0x202f, 0x202f},
  {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange sym__sentence_word_character_set_2[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff}, {0x200b, 0x2027}, {0x202a, 0x202e},
  {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static TSCharacterRange sym_directive_name_character_set_1[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', '!'}, {'#', '\''}, {'*', '+'}, {'-', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f},
  {0x1681, 0x1fff}, {0x200b, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static TSCharacterRange sym_argument_character_set_1[] = {
  {0, 0x08}, {0x0e, 0x1f}, {'!', '!'}, {'#', '.'}, {'0', 0x84}, {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff},
  {0x200b, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2fff}, {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static TSCharacterRange sym_argument_character_set_2[] = {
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
      if (eof) ADVANCE(37);
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        ')', 146,
        '*', 162,
        ',', 145,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '#', 163,
        ';', 163,
        '\t', 3,
        ' ', 3,
        0xa0, 3,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(32);
      if (lookahead != 0) ADVANCE(166);
      END_STATE();
    case 1:
      if (lookahead == '\t') ADVANCE(170);
      if ((!eof && set_contains(sym_remark_character_set_1, 13, lookahead))) ADVANCE(1);
      END_STATE();
    case 2:
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        ')', 146,
        '*', 162,
        ',', 145,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '#', 163,
        ';', 163,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(2);
      if (lookahead != 0) ADVANCE(166);
      END_STATE();
    case 3:
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        ')', 146,
        '*', 162,
        ',', 145,
        '-', 164,
        '/', 150,
        '=', 161,
        '@', 100,
        '^', 148,
        '#', 163,
        ';', 163,
        '\t', 3,
        ' ', 3,
        0xa0, 3,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(2);
      if (lookahead != 0) ADVANCE(166);
      END_STATE();
    case 4:
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        '*', 162,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '\n', 38,
        '\r', 38,
        '#', 163,
        ';', 163,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(4);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(166);
      END_STATE();
    case 5:
      if (lookahead == '"') ADVANCE(167);
      if (lookahead == '\\') ADVANCE(29);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(5);
      END_STATE();
    case 6:
      ADVANCE_MAP(
        '"', 48,
        '(', 88,
        '*', 68,
        '-', 85,
        '/', 63,
        '=', 67,
        '@', 81,
        '^', 52,
        '\n', 38,
        '\r', 38,
        '#', 70,
        ';', 70,
        ')', 88,
        ',', 88,
        '\t', 6,
        ' ', 6,
        0xa0, 6,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(69);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(4);
      if (lookahead != 0) ADVANCE(86);
      END_STATE();
    case 7:
      if (lookahead == '"') ADVANCE(47);
      if (lookahead == '\\') ADVANCE(30);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(7);
      END_STATE();
    case 8:
      if (lookahead == '"') ADVANCE(134);
      if (lookahead == '\\') ADVANCE(31);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(8);
      END_STATE();
    case 9:
      if (lookahead == '"') ADVANCE(14);
      if (lookahead == '*') ADVANCE(108);
      if (lookahead == '/') ADVANCE(23);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (set_contains(extras_character_set_2, 11, lookahead)) ADVANCE(20);
      if (lookahead != 0) ADVANCE(109);
      END_STATE();
    case 10:
      if (lookahead == '"') ADVANCE(16);
      if (lookahead == '*') ADVANCE(112);
      if (lookahead == '/') ADVANCE(25);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if (set_contains(extras_character_set_2, 11, lookahead)) ADVANCE(22);
      if (lookahead != 0) ADVANCE(113);
      END_STATE();
    case 11:
      ADVANCE_MAP(
        '"', 8,
        '(', 137,
        '*', 119,
        '-', 135,
        '/', 157,
        '=', 118,
        '@', 131,
        '^', 136,
        '\n', 38,
        '\r', 38,
        '#', 120,
        ';', 120,
        ')', 137,
        ',', 137,
        '\t', 11,
        ' ', 11,
        0xa0, 11,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(104);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(4);
      if (lookahead != 0) ADVANCE(136);
      END_STATE();
    case 12:
      if (lookahead == '"') ADVANCE(8);
      if (lookahead == '/') ADVANCE(28);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(137);
      END_STATE();
    case 13:
      if (lookahead == '"') ADVANCE(141);
      if (lookahead == '*') ADVANCE(13);
      if (lookahead == '/') ADVANCE(171);
      if (lookahead == '\\') ADVANCE(24);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(20);
      if (lookahead != 0) ADVANCE(14);
      END_STATE();
    case 14:
      if (lookahead == '"') ADVANCE(141);
      if (lookahead == '*') ADVANCE(13);
      if (lookahead == '\\') ADVANCE(24);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(20);
      if (lookahead != 0) ADVANCE(14);
      END_STATE();
    case 15:
      if (lookahead == '"') ADVANCE(142);
      if (lookahead == '*') ADVANCE(15);
      if (lookahead == '\\') ADVANCE(26);
      if (lookahead == '~') ADVANCE(17);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(22);
      if (lookahead != 0) ADVANCE(16);
      END_STATE();
    case 16:
      if (lookahead == '"') ADVANCE(142);
      if (lookahead == '*') ADVANCE(15);
      if (lookahead == '\\') ADVANCE(26);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(22);
      if (lookahead != 0) ADVANCE(16);
      END_STATE();
    case 17:
      if (lookahead == '"') ADVANCE(142);
      if (lookahead == '/') ADVANCE(171);
      if (lookahead == '\\') ADVANCE(26);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(22);
      if (lookahead != 0) ADVANCE(16);
      END_STATE();
    case 18:
      if (lookahead == '(') ADVANCE(144);
      if (lookahead == ')') ADVANCE(146);
      if (lookahead == '/') ADVANCE(168);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(18);
      if (lookahead != 0) ADVANCE(169);
      END_STATE();
    case 19:
      if (lookahead == '*') ADVANCE(19);
      if (lookahead == '/') ADVANCE(170);
      if (lookahead != 0) ADVANCE(20);
      END_STATE();
    case 20:
      if (lookahead == '*') ADVANCE(19);
      if (lookahead != 0) ADVANCE(20);
      END_STATE();
    case 21:
      if (lookahead == '*') ADVANCE(21);
      if (lookahead == '~') ADVANCE(27);
      if (lookahead != 0) ADVANCE(22);
      END_STATE();
    case 22:
      if (lookahead == '*') ADVANCE(21);
      if (lookahead != 0) ADVANCE(22);
      END_STATE();
    case 23:
      if (lookahead == '*') ADVANCE(108);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '/') ADVANCE(20);
      if (lookahead != 0) ADVANCE(109);
      END_STATE();
    case 24:
      if (lookahead == '*') ADVANCE(13);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(20);
      if (lookahead != 0) ADVANCE(14);
      END_STATE();
    case 25:
      if (lookahead == '*') ADVANCE(112);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '/') ADVANCE(22);
      if (lookahead != 0) ADVANCE(113);
      END_STATE();
    case 26:
      if (lookahead == '*') ADVANCE(15);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(22);
      if (lookahead != 0) ADVANCE(16);
      END_STATE();
    case 27:
      if (lookahead == '/') ADVANCE(170);
      if (lookahead != 0) ADVANCE(22);
      END_STATE();
    case 28:
      if ((!eof && set_contains(sym_argument_character_set_1, 14, lookahead))) ADVANCE(137);
      END_STATE();
    case 29:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(5);
      END_STATE();
    case 30:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(7);
      END_STATE();
    case 31:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(8);
      END_STATE();
    case 32:
      if (eof) ADVANCE(37);
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        ')', 146,
        '*', 162,
        ',', 145,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '#', 163,
        ';', 163,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(32);
      if (lookahead != 0) ADVANCE(166);
      END_STATE();
    case 33:
      if (eof) ADVANCE(37);
      if (lookahead == '"') ADVANCE(5);
      if (lookahead == '(') ADVANCE(144);
      if (lookahead == ')') ADVANCE(146);
      if (lookahead == ',') ADVANCE(145);
      if (lookahead == '/') ADVANCE(159);
      if (lookahead == '^') ADVANCE(148);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(33);
      if (lookahead != 0) ADVANCE(166);
      END_STATE();
    case 34:
      if (eof) ADVANCE(37);
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        '*', 162,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '\n', 38,
        '\r', 38,
        '#', 163,
        ';', 163,
        '\t', 6,
        ' ', 6,
        0xa0, 6,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(36);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(166);
      END_STATE();
    case 35:
      if (eof) ADVANCE(37);
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        '*', 162,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '\n', 38,
        '\r', 38,
        '#', 163,
        ';', 163,
        '\t', 11,
        ' ', 11,
        0xa0, 11,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(36);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(166);
      END_STATE();
    case 36:
      if (eof) ADVANCE(37);
      ADVANCE_MAP(
        '"', 5,
        '(', 144,
        '*', 162,
        '-', 164,
        '/', 149,
        '=', 160,
        '@', 100,
        '^', 148,
        '\n', 38,
        '\r', 38,
        '#', 163,
        ';', 163,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if (set_contains(extras_character_set_2, 11, lookahead)) SKIP(36);
      if (lookahead != 0 &&
          (lookahead < '(' || '*' < lookahead) &&
          lookahead != ',' &&
          lookahead != '-') ADVANCE(166);
      END_STATE();
    case 37:
      ACCEPT_TOKEN(ts_builtin_sym_end);
      END_STATE();
    case 38:
      ACCEPT_TOKEN(aux_sym_file_token1);
      if (lookahead == '/') ADVANCE(149);
      if (lookahead == '=') ADVANCE(160);
      if (lookahead == '@') ADVANCE(100);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(38);
      END_STATE();
    case 39:
      ACCEPT_TOKEN(sym_reject);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 40:
      ACCEPT_TOKEN(sym__sentence_name);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 41:
      ACCEPT_TOKEN(sym__sentence_arrow);
      END_STATE();
    case 42:
      ACCEPT_TOKEN(sym__sentence_arrow);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 43:
      ACCEPT_TOKEN(sym__sentence_comment);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(44);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(46);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(43);
      END_STATE();
    case 44:
      ACCEPT_TOKEN(sym__sentence_comment);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(46);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(44);
      END_STATE();
    case 45:
      ACCEPT_TOKEN(sym__sentence_comment);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(46);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(45);
      END_STATE();
    case 46:
      ACCEPT_TOKEN(sym__sentence_comment);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(46);
      END_STATE();
    case 47:
      ACCEPT_TOKEN(sym__sentence_word);
      END_STATE();
    case 48:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"') ADVANCE(88);
      if (lookahead == '\\') ADVANCE(51);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(49);
      END_STATE();
    case 49:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"') ADVANCE(88);
      if (lookahead == '\\') ADVANCE(87);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(7);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(49);
      END_STATE();
    case 50:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"') ADVANCE(88);
      if (lookahead == '\\') ADVANCE(89);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(50);
      END_STATE();
    case 51:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"') ADVANCE(50);
      if (lookahead == '\\') ADVANCE(53);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(7);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(49);
      END_STATE();
    case 52:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"') ADVANCE(50);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 53:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"') ADVANCE(49);
      if (lookahead == '\\') ADVANCE(51);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(7);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(49);
      END_STATE();
    case 54:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(86);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 55:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(55);
      if (lookahead == '/') ADVANCE(86);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(58);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(56);
      END_STATE();
    case 56:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(55);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(58);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(56);
      END_STATE();
    case 57:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(57);
      if (lookahead == '/') ADVANCE(88);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(58);
      END_STATE();
    case 58:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(57);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(58);
      END_STATE();
    case 59:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(59);
      if (lookahead == '~') ADVANCE(66);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(62);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(60);
      END_STATE();
    case 60:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(59);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(62);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(60);
      END_STATE();
    case 61:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(61);
      if (lookahead == '~') ADVANCE(65);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(62);
      END_STATE();
    case 62:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(61);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(62);
      END_STATE();
    case 63:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(56);
      if (lookahead == '/') ADVANCE(43);
      if (lookahead == '~') ADVANCE(64);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 64:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '*') ADVANCE(60);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 65:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '/') ADVANCE(88);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(62);
      END_STATE();
    case 66:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '/') ADVANCE(86);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(62);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(60);
      END_STATE();
    case 67:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '>') ADVANCE(42);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 68:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'x') ADVANCE(54);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 69:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"' ||
          lookahead == ',') ADVANCE(84);
      if (lookahead == '(' ||
          lookahead == ')') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(69);
      END_STATE();
    case 70:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '#' ||
          lookahead == ';') ADVANCE(70);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 71:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(82);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 72:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(73);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 73:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(86);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 74:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(78);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 75:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(79);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 76:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(71);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 77:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(80);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 78:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(76);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 79:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'N' ||
          lookahead == 'n') ADVANCE(83);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 80:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'N' ||
          lookahead == 'n') ADVANCE(72);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 81:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(74);
      if (lookahead == 'S' ||
          lookahead == 's') ADVANCE(75);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 82:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(86);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 83:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(77);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 84:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '(' ||
          lookahead == ')') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(84);
      END_STATE();
    case 85:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(69);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 86:
      ACCEPT_TOKEN(sym__sentence_word);
      if (lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(88);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(86);
      END_STATE();
    case 87:
      ACCEPT_TOKEN(sym__sentence_word);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(7);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(49);
      END_STATE();
    case 88:
      ACCEPT_TOKEN(sym__sentence_word);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(88);
      END_STATE();
    case 89:
      ACCEPT_TOKEN(sym__sentence_word);
      if ((!eof && set_contains(sym__sentence_word_character_set_2, 12, lookahead))) ADVANCE(50);
      END_STATE();
    case 90:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(101);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 91:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(95);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 92:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(97);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 93:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(98);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 94:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(90);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 95:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(40);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 96:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(99);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 97:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(94);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 98:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'N' ||
          lookahead == 'n') ADVANCE(102);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 99:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'N' ||
          lookahead == 'n') ADVANCE(91);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 100:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'R' ||
          lookahead == 'r') ADVANCE(92);
      if (lookahead == 'S' ||
          lookahead == 's') ADVANCE(93);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 101:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(39);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 102:
      ACCEPT_TOKEN(sym_directive_name);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(96);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 103:
      ACCEPT_TOKEN(sym_directive_name);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(103);
      END_STATE();
    case 104:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t') ADVANCE(174);
      if (lookahead == ',') ADVANCE(105);
      if (lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(104);
      END_STATE();
    case 105:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t') ADVANCE(174);
      if (lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(105);
      END_STATE();
    case 106:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(106);
      if (lookahead == '/') ADVANCE(136);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(109);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(107);
      END_STATE();
    case 107:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(106);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(109);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(107);
      END_STATE();
    case 108:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(108);
      if (lookahead == '/') ADVANCE(137);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(109);
      END_STATE();
    case 109:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(108);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(109);
      END_STATE();
    case 110:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(110);
      if (lookahead == '~') ADVANCE(117);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(113);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(111);
      END_STATE();
    case 111:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(110);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(113);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(111);
      END_STATE();
    case 112:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(112);
      if (lookahead == '~') ADVANCE(116);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(113);
      END_STATE();
    case 113:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(112);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(113);
      END_STATE();
    case 114:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(139);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 115:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '*') ADVANCE(111);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 116:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '/') ADVANCE(137);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(113);
      END_STATE();
    case 117:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '/') ADVANCE(136);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(113);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(111);
      END_STATE();
    case 118:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '>') ADVANCE(136);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 119:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'x') ADVANCE(114);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 120:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '\t' ||
          lookahead == ' ') ADVANCE(172);
      if (lookahead == '#' ||
          lookahead == ';') ADVANCE(120);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 121:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(132);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 122:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(123);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 123:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(136);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 124:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(128);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 125:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(129);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 126:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(121);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 127:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(130);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 128:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'J' ||
          lookahead == 'j') ADVANCE(126);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 129:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'N' ||
          lookahead == 'n') ADVANCE(133);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 130:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'N' ||
          lookahead == 'n') ADVANCE(122);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 131:
      ACCEPT_TOKEN(sym_argument);
      ADVANCE_MAP(
        'R', 124,
        'r', 124,
        'S', 125,
        's', 125,
        '\t', 12,
        ' ', 12,
        0xa0, 12,
        '(', 137,
        ')', 137,
        ',', 137,
      );
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 132:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(136);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 133:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(127);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 134:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      END_STATE();
    case 135:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(104);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 136:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(136);
      END_STATE();
    case 137:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(137);
      END_STATE();
    case 138:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(172);
      END_STATE();
    case 139:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(172);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(140);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(139);
      END_STATE();
    case 140:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(172);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(140);
      END_STATE();
    case 141:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(9);
      END_STATE();
    case 142:
      ACCEPT_TOKEN(sym_argument);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(10);
      END_STATE();
    case 143:
      ACCEPT_TOKEN(sym_arrow);
      END_STATE();
    case 144:
      ACCEPT_TOKEN(anon_sym_LPAREN);
      END_STATE();
    case 145:
      ACCEPT_TOKEN(anon_sym_COMMA);
      END_STATE();
    case 146:
      ACCEPT_TOKEN(anon_sym_RPAREN);
      END_STATE();
    case 147:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '\t') ADVANCE(170);
      if (lookahead == '"' ||
          lookahead == ',') ADVANCE(1);
      if ((!eof && set_contains(sym_remark_character_set_1, 13, lookahead))) ADVANCE(147);
      END_STATE();
    case 148:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '"') ADVANCE(5);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 149:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(153);
      if (lookahead == '/') ADVANCE(178);
      if (lookahead == '~') ADVANCE(156);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 150:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(153);
      if (lookahead == '/') ADVANCE(45);
      if (lookahead == '~') ADVANCE(156);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 151:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(165);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 152:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(152);
      if (lookahead == '/') ADVANCE(166);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(20);
      if (lookahead != 0) ADVANCE(153);
      END_STATE();
    case 153:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(152);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(20);
      if (lookahead != 0) ADVANCE(153);
      END_STATE();
    case 154:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(154);
      if (lookahead == '~') ADVANCE(158);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(22);
      if (lookahead != 0) ADVANCE(155);
      END_STATE();
    case 155:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(154);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(22);
      if (lookahead != 0) ADVANCE(155);
      END_STATE();
    case 156:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(155);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 157:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '*') ADVANCE(107);
      if (lookahead == '/') ADVANCE(178);
      if (lookahead == '~') ADVANCE(115);
      if (lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(137);
      if ((!eof && set_contains(sym_argument_character_set_1, 14, lookahead))) ADVANCE(136);
      END_STATE();
    case 158:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '/') ADVANCE(166);
      if (set_contains(extras_character_set_2, 11, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(22);
      if (lookahead != 0) ADVANCE(155);
      END_STATE();
    case 159:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '/') ADVANCE(178);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 160:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '>') ADVANCE(143);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 161:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '>') ADVANCE(41);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 162:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == 'x') ADVANCE(151);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 163:
      ACCEPT_TOKEN(sym_label);
      if (lookahead == '\t' ||
          lookahead == ' ') ADVANCE(176);
      if (lookahead == '#' ||
          lookahead == ';') ADVANCE(163);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 164:
      ACCEPT_TOKEN(sym_label);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(147);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 165:
      ACCEPT_TOKEN(sym_label);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(176);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(165);
      END_STATE();
    case 166:
      ACCEPT_TOKEN(sym_label);
      if ((!eof && set_contains(sym_directive_name_character_set_1, 15, lookahead))) ADVANCE(166);
      END_STATE();
    case 167:
      ACCEPT_TOKEN(sym_string);
      END_STATE();
    case 168:
      ACCEPT_TOKEN(sym_word);
      if (lookahead == '/') ADVANCE(169);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(169);
      END_STATE();
    case 169:
      ACCEPT_TOKEN(sym_word);
      if ((!eof && set_contains(sym_word_character_set_1, 13, lookahead))) ADVANCE(169);
      END_STATE();
    case 170:
      ACCEPT_TOKEN(sym_remark);
      END_STATE();
    case 171:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(134);
      if (lookahead == '\\') ADVANCE(31);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(8);
      END_STATE();
    case 172:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(173);
      if (lookahead == '/') ADVANCE(175);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(172);
      if (set_contains(extras_character_set_1, 12, lookahead)) ADVANCE(176);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(140);
      END_STATE();
    case 173:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(138);
      if (lookahead == '\\') ADVANCE(177);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(173);
      END_STATE();
    case 174:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead == '"') ADVANCE(8);
      if (lookahead == '/') ADVANCE(28);
      if (lookahead == '\t' ||
          lookahead == ' ' ||
          lookahead == 0xa0) ADVANCE(12);
      if ((!eof && set_contains(sym_argument_character_set_2, 11, lookahead))) ADVANCE(137);
      END_STATE();
    case 175:
      ACCEPT_TOKEN(sym_remark);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '/') ADVANCE(176);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(140);
      END_STATE();
    case 176:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(176);
      END_STATE();
    case 177:
      ACCEPT_TOKEN(sym_remark);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(173);
      END_STATE();
    case 178:
      ACCEPT_TOKEN(sym_comment);
      if (set_contains(extras_character_set_1, 12, lookahead) ||
          lookahead == '"' ||
          lookahead == '(' ||
          lookahead == ')' ||
          lookahead == ',') ADVANCE(179);
      if (lookahead != 0 &&
          (lookahead < '\t' || '\r' < lookahead)) ADVANCE(178);
      END_STATE();
    case 179:
      ACCEPT_TOKEN(sym_comment);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(179);
      END_STATE();
    default:
      return false;
  }
}

static const TSLexMode ts_lex_modes[STATE_COUNT] = {
  [0] = {.lex_state = 0, .external_lex_state = 1},
  [1] = {.lex_state = 36},
  [2] = {.lex_state = 36},
  [3] = {.lex_state = 36},
  [4] = {.lex_state = 34},
  [5] = {.lex_state = 34},
  [6] = {.lex_state = 34},
  [7] = {.lex_state = 35},
  [8] = {.lex_state = 36},
  [9] = {.lex_state = 36},
  [10] = {.lex_state = 36},
  [11] = {.lex_state = 36},
  [12] = {.lex_state = 36},
  [13] = {.lex_state = 36},
  [14] = {.lex_state = 36},
  [15] = {.lex_state = 36},
  [16] = {.lex_state = 36},
  [17] = {.lex_state = 36},
  [18] = {.lex_state = 36},
  [19] = {.lex_state = 36},
  [20] = {.lex_state = 36},
  [21] = {.lex_state = 18, .external_lex_state = 2},
  [22] = {.lex_state = 18, .external_lex_state = 2},
  [23] = {.lex_state = 18, .external_lex_state = 3},
  [24] = {.lex_state = 33},
  [25] = {.lex_state = 18, .external_lex_state = 3},
  [26] = {.lex_state = 18, .external_lex_state = 3},
  [27] = {.lex_state = 18, .external_lex_state = 3},
  [28] = {.lex_state = 18, .external_lex_state = 3},
  [29] = {.lex_state = 33},
  [30] = {.lex_state = 18, .external_lex_state = 3},
  [31] = {.lex_state = 33},
  [32] = {.lex_state = 18, .external_lex_state = 3},
  [33] = {.lex_state = 18, .external_lex_state = 3},
  [34] = {.lex_state = 18, .external_lex_state = 3},
  [35] = {.lex_state = 18, .external_lex_state = 3},
  [36] = {.lex_state = 33},
  [37] = {.lex_state = 18, .external_lex_state = 3},
  [38] = {.lex_state = 33},
  [39] = {.lex_state = 33},
  [40] = {.lex_state = 18, .external_lex_state = 3},
  [41] = {.lex_state = 18, .external_lex_state = 3},
  [42] = {.lex_state = 18, .external_lex_state = 3},
  [43] = {.lex_state = 18, .external_lex_state = 3},
  [44] = {.lex_state = 18, .external_lex_state = 3},
  [45] = {.lex_state = 33},
  [46] = {.lex_state = 33},
  [47] = {.lex_state = 33},
  [48] = {.lex_state = 33},
  [49] = {.lex_state = 33},
  [50] = {.lex_state = 33},
  [51] = {.lex_state = 33},
  [52] = {.lex_state = 33},
  [53] = {.lex_state = 33},
  [54] = {.lex_state = 18},
  [55] = {.lex_state = 18},
  [56] = {.lex_state = 33},
};

static const uint16_t ts_parse_table[LARGE_STATE_COUNT][SYMBOL_COUNT] = {
  [0] = {
    [ts_builtin_sym_end] = ACTIONS(1),
    [sym_reject] = ACTIONS(1),
    [sym__sentence_name] = ACTIONS(1),
    [sym__sentence_arrow] = ACTIONS(1),
    [sym__sentence_comment] = ACTIONS(1),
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
    [sym_file] = STATE(56),
    [sym_sentence] = STATE(2),
    [sym_directive] = STATE(2),
    [sym__root] = STATE(10),
    [sym__label] = STATE(8),
    [sym_bracket] = STATE(2),
    [aux_sym_file_repeat1] = STATE(2),
    [ts_builtin_sym_end] = ACTIONS(5),
    [aux_sym_file_token1] = ACTIONS(7),
    [sym_reject] = ACTIONS(7),
    [sym__sentence_name] = ACTIONS(9),
    [sym_directive_name] = ACTIONS(11),
    [sym_arrow] = ACTIONS(7),
    [anon_sym_LPAREN] = ACTIONS(13),
    [sym_label] = ACTIONS(15),
    [sym_string] = ACTIONS(15),
    [sym_remark] = ACTIONS(7),
    [sym_comment] = ACTIONS(3),
  },
};

static const uint16_t ts_small_parse_table[] = {
  [0] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(9), 1,
      sym__sentence_name,
    ACTIONS(11), 1,
      sym_directive_name,
    ACTIONS(13), 1,
      anon_sym_LPAREN,
    ACTIONS(17), 1,
      ts_builtin_sym_end,
    STATE(8), 1,
      sym__label,
    STATE(10), 1,
      sym__root,
    ACTIONS(15), 2,
      sym_label,
      sym_string,
    ACTIONS(19), 4,
      aux_sym_file_token1,
      sym_reject,
      sym_arrow,
      sym_remark,
    STATE(3), 4,
      sym_sentence,
      sym_directive,
      sym_bracket,
      aux_sym_file_repeat1,
  [38] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(21), 1,
      ts_builtin_sym_end,
    ACTIONS(26), 1,
      sym__sentence_name,
    ACTIONS(29), 1,
      sym_directive_name,
    ACTIONS(32), 1,
      anon_sym_LPAREN,
    STATE(8), 1,
      sym__label,
    STATE(10), 1,
      sym__root,
    ACTIONS(35), 2,
      sym_label,
      sym_string,
    ACTIONS(23), 4,
      aux_sym_file_token1,
      sym_reject,
      sym_arrow,
      sym_remark,
    STATE(3), 4,
      sym_sentence,
      sym_directive,
      sym_bracket,
      aux_sym_file_repeat1,
  [76] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(38), 1,
      ts_builtin_sym_end,
    ACTIONS(44), 1,
      sym__sentence_comment,
    STATE(5), 1,
      aux_sym_sentence_repeat1,
    ACTIONS(42), 2,
      sym__sentence_arrow,
      sym__sentence_word,
    ACTIONS(40), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [104] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(46), 1,
      ts_builtin_sym_end,
    ACTIONS(52), 1,
      sym__sentence_comment,
    STATE(6), 1,
      aux_sym_sentence_repeat1,
    ACTIONS(50), 2,
      sym__sentence_arrow,
      sym__sentence_word,
    ACTIONS(48), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [132] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(54), 1,
      ts_builtin_sym_end,
    ACTIONS(61), 1,
      sym__sentence_comment,
    STATE(6), 1,
      aux_sym_sentence_repeat1,
    ACTIONS(58), 2,
      sym__sentence_arrow,
      sym__sentence_word,
    ACTIONS(56), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [160] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(64), 1,
      ts_builtin_sym_end,
    ACTIONS(68), 1,
      sym_argument,
    ACTIONS(66), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [181] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(70), 1,
      ts_builtin_sym_end,
    ACTIONS(74), 1,
      anon_sym_LPAREN,
    STATE(12), 1,
      sym__children,
    ACTIONS(72), 8,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      sym_label,
      sym_string,
      sym_remark,
  [204] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(76), 1,
      ts_builtin_sym_end,
    ACTIONS(78), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [222] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(80), 1,
      ts_builtin_sym_end,
    ACTIONS(82), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [240] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(84), 1,
      ts_builtin_sym_end,
    ACTIONS(86), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [258] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(88), 1,
      ts_builtin_sym_end,
    ACTIONS(90), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [276] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(92), 1,
      ts_builtin_sym_end,
    ACTIONS(94), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [294] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(96), 1,
      ts_builtin_sym_end,
    ACTIONS(98), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [312] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(100), 1,
      ts_builtin_sym_end,
    ACTIONS(102), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [330] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(104), 1,
      ts_builtin_sym_end,
    ACTIONS(106), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [348] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(108), 1,
      ts_builtin_sym_end,
    ACTIONS(110), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [366] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(112), 1,
      ts_builtin_sym_end,
    ACTIONS(114), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [384] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(116), 1,
      ts_builtin_sym_end,
    ACTIONS(118), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [402] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(120), 1,
      ts_builtin_sym_end,
    ACTIONS(122), 9,
      aux_sym_file_token1,
      sym_reject,
      sym__sentence_name,
      sym_directive_name,
      sym_arrow,
      anon_sym_LPAREN,
      sym_label,
      sym_string,
      sym_remark,
  [420] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(126), 1,
      anon_sym_RPAREN,
    ACTIONS(130), 1,
      sym__all_space_word,
    STATE(28), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(128), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [442] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(132), 1,
      anon_sym_RPAREN,
    ACTIONS(136), 1,
      sym__all_space_word,
    STATE(34), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(134), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [464] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(138), 1,
      anon_sym_LPAREN,
    ACTIONS(141), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(143), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [483] = 7,
    ACTIONS(146), 1,
      anon_sym_COMMA,
    ACTIONS(148), 1,
      anon_sym_RPAREN,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    STATE(39), 1,
      sym__label,
    STATE(31), 2,
      sym_term,
      aux_sym__children_repeat1,
  [506] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(156), 1,
      anon_sym_RPAREN,
    STATE(30), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(158), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [525] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(160), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(162), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [544] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(164), 1,
      anon_sym_RPAREN,
    STATE(26), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(166), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [563] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(164), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(162), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [582] = 7,
    ACTIONS(146), 1,
      anon_sym_COMMA,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(168), 1,
      anon_sym_RPAREN,
    STATE(39), 1,
      sym__label,
    STATE(31), 2,
      sym_term,
      aux_sym__children_repeat1,
  [605] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(170), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(162), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [624] = 7,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(172), 1,
      anon_sym_COMMA,
    ACTIONS(175), 1,
      anon_sym_RPAREN,
    ACTIONS(177), 1,
      sym_label,
    ACTIONS(180), 1,
      sym_string,
    STATE(39), 1,
      sym__label,
    STATE(31), 2,
      sym_term,
      aux_sym__children_repeat1,
  [647] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(183), 1,
      anon_sym_RPAREN,
    STATE(35), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(185), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [666] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(187), 1,
      anon_sym_RPAREN,
    STATE(37), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(189), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [685] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(187), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(162), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [704] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(191), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(162), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [723] = 7,
    ACTIONS(146), 1,
      anon_sym_COMMA,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(193), 1,
      anon_sym_RPAREN,
    STATE(39), 1,
      sym__label,
    STATE(24), 2,
      sym_term,
      aux_sym__children_repeat1,
  [746] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(195), 1,
      anon_sym_RPAREN,
    STATE(23), 2,
      sym_bracket,
      aux_sym_bracket_repeat1,
    ACTIONS(162), 3,
      sym__spaced_word,
      sym__wide_spaces,
      sym_word,
  [765] = 7,
    ACTIONS(146), 1,
      anon_sym_COMMA,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(197), 1,
      anon_sym_RPAREN,
    STATE(39), 1,
      sym__label,
    STATE(29), 2,
      sym_term,
      aux_sym__children_repeat1,
  [788] = 5,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(199), 1,
      anon_sym_LPAREN,
    ACTIONS(203), 1,
      sym_label,
    STATE(53), 1,
      sym__children,
    ACTIONS(201), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [806] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(92), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [817] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(108), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [828] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(104), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [839] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(116), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [850] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(96), 5,
      sym__spaced_word,
      sym__wide_spaces,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      sym_word,
  [861] = 6,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(205), 1,
      anon_sym_RPAREN,
    STATE(36), 1,
      sym_term,
    STATE(39), 1,
      sym__label,
  [880] = 6,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(207), 1,
      anon_sym_RPAREN,
    STATE(38), 1,
      sym_term,
    STATE(39), 1,
      sym__label,
  [899] = 3,
    ACTIONS(78), 1,
      sym_label,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(76), 4,
      anon_sym_LPAREN,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [912] = 3,
    ACTIONS(102), 1,
      sym_label,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(100), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [924] = 3,
    ACTIONS(114), 1,
      sym_label,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(112), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [936] = 3,
    ACTIONS(122), 1,
      sym_label,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(120), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [948] = 3,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(209), 1,
      sym_label,
    ACTIONS(175), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [960] = 5,
    ACTIONS(150), 1,
      sym_label,
    ACTIONS(152), 1,
      sym_string,
    ACTIONS(154), 1,
      sym_comment,
    STATE(39), 1,
      sym__label,
    STATE(51), 1,
      sym_term,
  [976] = 3,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(213), 1,
      sym_label,
    ACTIONS(211), 3,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      sym_string,
  [988] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(215), 1,
      sym_word,
    STATE(25), 1,
      sym_bracket,
  [1001] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(124), 1,
      anon_sym_LPAREN,
    ACTIONS(217), 1,
      sym_word,
    STATE(32), 1,
      sym_bracket,
  [1014] = 2,
    ACTIONS(154), 1,
      sym_comment,
    ACTIONS(219), 1,
      ts_builtin_sym_end,
};

static const uint32_t ts_small_parse_table_map[] = {
  [SMALL_STATE(2)] = 0,
  [SMALL_STATE(3)] = 38,
  [SMALL_STATE(4)] = 76,
  [SMALL_STATE(5)] = 104,
  [SMALL_STATE(6)] = 132,
  [SMALL_STATE(7)] = 160,
  [SMALL_STATE(8)] = 181,
  [SMALL_STATE(9)] = 204,
  [SMALL_STATE(10)] = 222,
  [SMALL_STATE(11)] = 240,
  [SMALL_STATE(12)] = 258,
  [SMALL_STATE(13)] = 276,
  [SMALL_STATE(14)] = 294,
  [SMALL_STATE(15)] = 312,
  [SMALL_STATE(16)] = 330,
  [SMALL_STATE(17)] = 348,
  [SMALL_STATE(18)] = 366,
  [SMALL_STATE(19)] = 384,
  [SMALL_STATE(20)] = 402,
  [SMALL_STATE(21)] = 420,
  [SMALL_STATE(22)] = 442,
  [SMALL_STATE(23)] = 464,
  [SMALL_STATE(24)] = 483,
  [SMALL_STATE(25)] = 506,
  [SMALL_STATE(26)] = 525,
  [SMALL_STATE(27)] = 544,
  [SMALL_STATE(28)] = 563,
  [SMALL_STATE(29)] = 582,
  [SMALL_STATE(30)] = 605,
  [SMALL_STATE(31)] = 624,
  [SMALL_STATE(32)] = 647,
  [SMALL_STATE(33)] = 666,
  [SMALL_STATE(34)] = 685,
  [SMALL_STATE(35)] = 704,
  [SMALL_STATE(36)] = 723,
  [SMALL_STATE(37)] = 746,
  [SMALL_STATE(38)] = 765,
  [SMALL_STATE(39)] = 788,
  [SMALL_STATE(40)] = 806,
  [SMALL_STATE(41)] = 817,
  [SMALL_STATE(42)] = 828,
  [SMALL_STATE(43)] = 839,
  [SMALL_STATE(44)] = 850,
  [SMALL_STATE(45)] = 861,
  [SMALL_STATE(46)] = 880,
  [SMALL_STATE(47)] = 899,
  [SMALL_STATE(48)] = 912,
  [SMALL_STATE(49)] = 924,
  [SMALL_STATE(50)] = 936,
  [SMALL_STATE(51)] = 948,
  [SMALL_STATE(52)] = 960,
  [SMALL_STATE(53)] = 976,
  [SMALL_STATE(54)] = 988,
  [SMALL_STATE(55)] = 1001,
  [SMALL_STATE(56)] = 1014,
};

static const TSParseActionEntry ts_parse_actions[] = {
  [0] = {.entry = {.count = 0, .reusable = false}},
  [1] = {.entry = {.count = 1, .reusable = false}}, RECOVER(),
  [3] = {.entry = {.count = 1, .reusable = false}}, SHIFT_EXTRA(),
  [5] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_file, 0, 0, 0),
  [7] = {.entry = {.count = 1, .reusable = false}}, SHIFT(2),
  [9] = {.entry = {.count = 1, .reusable = false}}, SHIFT(4),
  [11] = {.entry = {.count = 1, .reusable = false}}, SHIFT(7),
  [13] = {.entry = {.count = 1, .reusable = false}}, SHIFT(54),
  [15] = {.entry = {.count = 1, .reusable = false}}, SHIFT(9),
  [17] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_file, 1, 0, 0),
  [19] = {.entry = {.count = 1, .reusable = false}}, SHIFT(3),
  [21] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0),
  [23] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(3),
  [26] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(4),
  [29] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(7),
  [32] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(54),
  [35] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 2, 0, 0), SHIFT_REPEAT(9),
  [38] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_sentence, 1, 0, 0),
  [40] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_sentence, 1, 0, 0),
  [42] = {.entry = {.count = 1, .reusable = false}}, SHIFT(5),
  [44] = {.entry = {.count = 1, .reusable = true}}, SHIFT(5),
  [46] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_sentence, 2, 0, 0),
  [48] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_sentence, 2, 0, 0),
  [50] = {.entry = {.count = 1, .reusable = false}}, SHIFT(6),
  [52] = {.entry = {.count = 1, .reusable = true}}, SHIFT(6),
  [54] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_sentence_repeat1, 2, 0, 0),
  [56] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_sentence_repeat1, 2, 0, 0),
  [58] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_sentence_repeat1, 2, 0, 0), SHIFT_REPEAT(6),
  [61] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_sentence_repeat1, 2, 0, 0), SHIFT_REPEAT(6),
  [64] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 1, 0, 1),
  [66] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 1, 0, 1),
  [68] = {.entry = {.count = 1, .reusable = true}}, SHIFT(11),
  [70] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__root, 1, 0, 3),
  [72] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__root, 1, 0, 3),
  [74] = {.entry = {.count = 1, .reusable = false}}, SHIFT(46),
  [76] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__label, 1, 0, 2),
  [78] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__label, 1, 0, 2),
  [80] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_file_repeat1, 1, 0, 3),
  [82] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_file_repeat1, 1, 0, 3),
  [84] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 2, 0, 4),
  [86] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 2, 0, 4),
  [88] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__root, 2, 0, 3),
  [90] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__root, 2, 0, 3),
  [92] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 3, 0, 0),
  [94] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 3, 0, 0),
  [96] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 3, 0, 5),
  [98] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 3, 0, 5),
  [100] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 2, 0, 0),
  [102] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 2, 0, 0),
  [104] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 4, 0, 5),
  [106] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 4, 0, 5),
  [108] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 4, 0, 0),
  [110] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 4, 0, 0),
  [112] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 3, 0, 0),
  [114] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 3, 0, 0),
  [116] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_bracket, 5, 0, 5),
  [118] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_bracket, 5, 0, 5),
  [120] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__children, 4, 0, 0),
  [122] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym__children, 4, 0, 0),
  [124] = {.entry = {.count = 1, .reusable = true}}, SHIFT(55),
  [126] = {.entry = {.count = 1, .reusable = true}}, SHIFT(14),
  [128] = {.entry = {.count = 1, .reusable = true}}, SHIFT(28),
  [130] = {.entry = {.count = 1, .reusable = true}}, SHIFT(27),
  [132] = {.entry = {.count = 1, .reusable = true}}, SHIFT(44),
  [134] = {.entry = {.count = 1, .reusable = true}}, SHIFT(34),
  [136] = {.entry = {.count = 1, .reusable = true}}, SHIFT(33),
  [138] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0), SHIFT_REPEAT(55),
  [141] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0),
  [143] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_bracket_repeat1, 2, 0, 0), SHIFT_REPEAT(23),
  [146] = {.entry = {.count = 1, .reusable = true}}, SHIFT(52),
  [148] = {.entry = {.count = 1, .reusable = true}}, SHIFT(50),
  [150] = {.entry = {.count = 1, .reusable = false}}, SHIFT(47),
  [152] = {.entry = {.count = 1, .reusable = true}}, SHIFT(47),
  [154] = {.entry = {.count = 1, .reusable = true}}, SHIFT_EXTRA(),
  [156] = {.entry = {.count = 1, .reusable = true}}, SHIFT(13),
  [158] = {.entry = {.count = 1, .reusable = true}}, SHIFT(30),
  [160] = {.entry = {.count = 1, .reusable = true}}, SHIFT(19),
  [162] = {.entry = {.count = 1, .reusable = true}}, SHIFT(23),
  [164] = {.entry = {.count = 1, .reusable = true}}, SHIFT(16),
  [166] = {.entry = {.count = 1, .reusable = true}}, SHIFT(26),
  [168] = {.entry = {.count = 1, .reusable = true}}, SHIFT(20),
  [170] = {.entry = {.count = 1, .reusable = true}}, SHIFT(17),
  [172] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(52),
  [175] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0),
  [177] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(47),
  [180] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0), SHIFT_REPEAT(47),
  [183] = {.entry = {.count = 1, .reusable = true}}, SHIFT(40),
  [185] = {.entry = {.count = 1, .reusable = true}}, SHIFT(35),
  [187] = {.entry = {.count = 1, .reusable = true}}, SHIFT(42),
  [189] = {.entry = {.count = 1, .reusable = true}}, SHIFT(37),
  [191] = {.entry = {.count = 1, .reusable = true}}, SHIFT(41),
  [193] = {.entry = {.count = 1, .reusable = true}}, SHIFT(49),
  [195] = {.entry = {.count = 1, .reusable = true}}, SHIFT(43),
  [197] = {.entry = {.count = 1, .reusable = true}}, SHIFT(18),
  [199] = {.entry = {.count = 1, .reusable = true}}, SHIFT(45),
  [201] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 1, 0, 3),
  [203] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 1, 0, 3),
  [205] = {.entry = {.count = 1, .reusable = true}}, SHIFT(48),
  [207] = {.entry = {.count = 1, .reusable = true}}, SHIFT(15),
  [209] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym__children_repeat1, 2, 0, 0),
  [211] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 2, 0, 3),
  [213] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 2, 0, 3),
  [215] = {.entry = {.count = 1, .reusable = true}}, SHIFT(21),
  [217] = {.entry = {.count = 1, .reusable = true}}, SHIFT(22),
  [219] = {.entry = {.count = 1, .reusable = true}},  ACCEPT_INPUT(),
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
