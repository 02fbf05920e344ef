#include "tree_sitter/parser.h"

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define LANGUAGE_VERSION 14
#define STATE_COUNT 65
#define LARGE_STATE_COUNT 2
#define SYMBOL_COUNT 46
#define ALIAS_COUNT 0
#define TOKEN_COUNT 24
#define EXTERNAL_TOKEN_COUNT 0
#define FIELD_COUNT 2
#define MAX_ALIAS_SEQUENCE_LENGTH 5
#define PRODUCTION_ID_COUNT 4

enum ts_symbol_identifiers {
  anon_sym_PIPE = 1,
  aux_sym_cost_token1 = 2,
  aux_sym_lookahead_token1 = 3,
  anon_sym_LPAREN = 4,
  anon_sym_COMMA = 5,
  anon_sym_RPAREN = 6,
  anon_sym_STAR = 7,
  anon_sym_PLUS = 8,
  anon_sym_QMARK = 9,
  anon_sym_LBRACK = 10,
  anon_sym_RBRACK = 11,
  anon_sym_DASH_GT = 12,
  anon_sym_u2192 = 13,
  aux_sym__line_end_token1 = 14,
  anon_sym_NULL = 15,
  sym_wildcard = 16,
  sym_keyword = 17,
  sym_name = 18,
  sym_string = 19,
  sym_regexp = 20,
  sym_rank = 21,
  sym_number = 22,
  sym_comment = 23,
  sym_source_file = 24,
  sym_rule = 25,
  sym_alternative = 26,
  sym_cost = 27,
  sym_directive = 28,
  sym_lookahead = 29,
  sym_symbol = 30,
  sym__tree = 31,
  sym_term = 32,
  sym__child = 33,
  sym_repeat = 34,
  sym_group = 35,
  sym_word = 36,
  sym__label = 37,
  sym__arrow = 38,
  sym__line_end = 39,
  aux_sym_source_file_repeat1 = 40,
  aux_sym_rule_repeat1 = 41,
  aux_sym_directive_repeat1 = 42,
  aux_sym_term_repeat1 = 43,
  aux_sym_group_repeat1 = 44,
  aux_sym_word_repeat1 = 45,
};

static const char * const ts_symbol_names[] = {
  [ts_builtin_sym_end] = "end",
  [anon_sym_PIPE] = "|",
  [aux_sym_cost_token1] = "keyword",
  [aux_sym_lookahead_token1] = "keyword",
  [anon_sym_LPAREN] = "(",
  [anon_sym_COMMA] = ",",
  [anon_sym_RPAREN] = ")",
  [anon_sym_STAR] = "*",
  [anon_sym_PLUS] = "+",
  [anon_sym_QMARK] = "\?",
  [anon_sym_LBRACK] = "[",
  [anon_sym_RBRACK] = "]",
  [anon_sym_DASH_GT] = "->",
  [anon_sym_u2192] = "\u2192",
  [aux_sym__line_end_token1] = "_line_end_token1",
  [anon_sym_NULL] = "\0",
  [sym_wildcard] = "wildcard",
  [sym_keyword] = "keyword",
  [sym_name] = "name",
  [sym_string] = "string",
  [sym_regexp] = "regexp",
  [sym_rank] = "rank",
  [sym_number] = "number",
  [sym_comment] = "comment",
  [sym_source_file] = "source_file",
  [sym_rule] = "rule",
  [sym_alternative] = "alternative",
  [sym_cost] = "cost",
  [sym_directive] = "directive",
  [sym_lookahead] = "lookahead",
  [sym_symbol] = "symbol",
  [sym__tree] = "_tree",
  [sym_term] = "term",
  [sym__child] = "_child",
  [sym_repeat] = "repeat",
  [sym_group] = "group",
  [sym_word] = "word",
  [sym__label] = "_label",
  [sym__arrow] = "_arrow",
  [sym__line_end] = "_line_end",
  [aux_sym_source_file_repeat1] = "source_file_repeat1",
  [aux_sym_rule_repeat1] = "rule_repeat1",
  [aux_sym_directive_repeat1] = "directive_repeat1",
  [aux_sym_term_repeat1] = "term_repeat1",
  [aux_sym_group_repeat1] = "group_repeat1",
  [aux_sym_word_repeat1] = "word_repeat1",
};

static const TSSymbol ts_symbol_map[] = {
  [ts_builtin_sym_end] = ts_builtin_sym_end,
  [anon_sym_PIPE] = anon_sym_PIPE,
  [aux_sym_cost_token1] = sym_keyword,
  [aux_sym_lookahead_token1] = sym_keyword,
  [anon_sym_LPAREN] = anon_sym_LPAREN,
  [anon_sym_COMMA] = anon_sym_COMMA,
  [anon_sym_RPAREN] = anon_sym_RPAREN,
  [anon_sym_STAR] = anon_sym_STAR,
  [anon_sym_PLUS] = anon_sym_PLUS,
  [anon_sym_QMARK] = anon_sym_QMARK,
  [anon_sym_LBRACK] = anon_sym_LBRACK,
  [anon_sym_RBRACK] = anon_sym_RBRACK,
  [anon_sym_DASH_GT] = anon_sym_DASH_GT,
  [anon_sym_u2192] = anon_sym_u2192,
  [aux_sym__line_end_token1] = aux_sym__line_end_token1,
  [anon_sym_NULL] = anon_sym_NULL,
  [sym_wildcard] = sym_wildcard,
  [sym_keyword] = sym_keyword,
  [sym_name] = sym_name,
  [sym_string] = sym_string,
  [sym_regexp] = sym_regexp,
  [sym_rank] = sym_rank,
  [sym_number] = sym_number,
  [sym_comment] = sym_comment,
  [sym_source_file] = sym_source_file,
  [sym_rule] = sym_rule,
  [sym_alternative] = sym_alternative,
  [sym_cost] = sym_cost,
  [sym_directive] = sym_directive,
  [sym_lookahead] = sym_lookahead,
  [sym_symbol] = sym_symbol,
  [sym__tree] = sym__tree,
  [sym_term] = sym_term,
  [sym__child] = sym__child,
  [sym_repeat] = sym_repeat,
  [sym_group] = sym_group,
  [sym_word] = sym_word,
  [sym__label] = sym__label,
  [sym__arrow] = sym__arrow,
  [sym__line_end] = sym__line_end,
  [aux_sym_source_file_repeat1] = aux_sym_source_file_repeat1,
  [aux_sym_rule_repeat1] = aux_sym_rule_repeat1,
  [aux_sym_directive_repeat1] = aux_sym_directive_repeat1,
  [aux_sym_term_repeat1] = aux_sym_term_repeat1,
  [aux_sym_group_repeat1] = aux_sym_group_repeat1,
  [aux_sym_word_repeat1] = aux_sym_word_repeat1,
};

static const TSSymbolMetadata ts_symbol_metadata[] = {
  [ts_builtin_sym_end] = {
    .visible = false,
    .named = true,
  },
  [anon_sym_PIPE] = {
    .visible = true,
    .named = false,
  },
  [aux_sym_cost_token1] = {
    .visible = true,
    .named = true,
  },
  [aux_sym_lookahead_token1] = {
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
  [anon_sym_STAR] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_PLUS] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_QMARK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_LBRACK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_RBRACK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_DASH_GT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u2192] = {
    .visible = true,
    .named = false,
  },
  [aux_sym__line_end_token1] = {
    .visible = false,
    .named = false,
  },
  [anon_sym_NULL] = {
    .visible = true,
    .named = false,
  },
  [sym_wildcard] = {
    .visible = true,
    .named = true,
  },
  [sym_keyword] = {
    .visible = true,
    .named = true,
  },
  [sym_name] = {
    .visible = true,
    .named = true,
  },
  [sym_string] = {
    .visible = true,
    .named = true,
  },
  [sym_regexp] = {
    .visible = true,
    .named = true,
  },
  [sym_rank] = {
    .visible = true,
    .named = true,
  },
  [sym_number] = {
    .visible = true,
    .named = true,
  },
  [sym_comment] = {
    .visible = true,
    .named = true,
  },
  [sym_source_file] = {
    .visible = true,
    .named = true,
  },
  [sym_rule] = {
    .visible = true,
    .named = true,
  },
  [sym_alternative] = {
    .visible = true,
    .named = true,
  },
  [sym_cost] = {
    .visible = true,
    .named = true,
  },
  [sym_directive] = {
    .visible = true,
    .named = true,
  },
  [sym_lookahead] = {
    .visible = true,
    .named = true,
  },
  [sym_symbol] = {
    .visible = true,
    .named = true,
  },
  [sym__tree] = {
    .visible = false,
    .named = true,
  },
  [sym_term] = {
    .visible = true,
    .named = true,
  },
  [sym__child] = {
    .visible = false,
    .named = true,
  },
  [sym_repeat] = {
    .visible = true,
    .named = true,
  },
  [sym_group] = {
    .visible = true,
    .named = true,
  },
  [sym_word] = {
    .visible = true,
    .named = true,
  },
  [sym__label] = {
    .visible = false,
    .named = true,
  },
  [sym__arrow] = {
    .visible = false,
    .named = true,
  },
  [sym__line_end] = {
    .visible = false,
    .named = true,
  },
  [aux_sym_source_file_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_rule_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_directive_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_term_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_group_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_word_repeat1] = {
    .visible = false,
    .named = false,
  },
};

enum ts_field_identifiers {
  field_label = 1,
  field_left = 2,
};

static const char * const ts_field_names[] = {
  [0] = NULL,
  [field_label] = "label",
  [field_left] = "left",
};

static const TSFieldMapSlice ts_field_map_slices[PRODUCTION_ID_COUNT] = {
  [1] = {.index = 0, .length = 1},
  [2] = {.index = 1, .length = 1},
  [3] = {.index = 2, .length = 1},
};

static const TSFieldMapEntry ts_field_map_entries[] = {
  [0] =
    {field_label, 0},
  [1] =
    {field_left, 0},
  [2] =
    {field_left, 1},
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
  [10] = 6,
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
  [22] = 22,
  [23] = 23,
  [24] = 24,
  [25] = 25,
  [26] = 26,
  [27] = 27,
  [28] = 28,
  [29] = 29,
  [30] = 30,
  [31] = 31,
  [32] = 32,
  [33] = 33,
  [34] = 34,
  [35] = 35,
  [36] = 36,
  [37] = 37,
  [38] = 38,
  [39] = 39,
  [40] = 40,
  [41] = 13,
  [42] = 42,
  [43] = 2,
  [44] = 44,
  [45] = 45,
  [46] = 46,
  [47] = 47,
  [48] = 48,
  [49] = 49,
  [50] = 50,
  [51] = 51,
  [52] = 52,
  [53] = 3,
  [54] = 54,
  [55] = 4,
  [56] = 44,
  [57] = 5,
  [58] = 49,
  [59] = 59,
  [60] = 18,
  [61] = 21,
  [62] = 62,
  [63] = 63,
  [64] = 62,
};

static TSCharacterRange extras_character_set_1[] = {
  {'\t', '\r'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200b}, {0x2028, 0x2029}, {0x202f, 0x202f},
  {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange extras_character_set_2[] = {
  {'\t', '\t'}, {0x0b, '\f'}, {' ', ' '}, {0x85, 0x85}, {0xa0, 0xa0}, {0x1680, 0x1680}, {0x2000, 0x200b}, {0x2028, 0x2029},
  {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}, {0xfeff, 0xfeff},
};

static TSCharacterRange sym_name_character_set_1[] = {
  {'#', '$'}, {'\'', '\''}, {'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0x80, 0x84}, {0x86, 0x9f},
  {0xa1, 0x167f}, {0x1681, 0x1fff}, {0x200c, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2191}, {0x2193, 0x2fff}, {0x3001, 0xfefe},
  {0xff00, 0x10ffff},
};

static TSCharacterRange sym_name_character_set_2[] = {
  {'#', '$'}, {'\'', '\''}, {'-', '.'}, {'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0x80, 0x84},
  {0x86, 0x9f}, {0xa1, 0x167f}, {0x1681, 0x1fff}, {0x200c, 0x2027}, {0x202a, 0x202e}, {0x2030, 0x205e}, {0x2060, 0x2191}, {0x2193, 0x2fff},
  {0x3001, 0xfefe}, {0xff00, 0x10ffff},
};

static bool ts_lex(TSLexer *lexer, TSStateId state) {
  START_LEXER();
  eof = lexer->eof(lexer);
  switch (state) {
    case 0:
      if (eof) ADVANCE(21);
      ADVANCE_MAP(
        0, 38,
        '"', 3,
        '(', 26,
        ')', 28,
        '*', 29,
        '+', 31,
        ',', 27,
        '-', 57,
        '.', 59,
        '/', 6,
        '?', 32,
        '@', 10,
        '[', 33,
        ']', 34,
        '_', 39,
        '|', 22,
        0x2192, 36,
      );
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(52);
      if (set_contains(extras_character_set_1, 11, lookahead)) SKIP(0);
      if (lookahead > '"' &&
          lookahead != '%' &&
          lookahead != '&' &&
          (lookahead < '(' || '@' < lookahead) &&
          (lookahead < '[' || '`' < lookahead) &&
          (lookahead < '{' || 0x7f < lookahead)) ADVANCE(53);
      END_STATE();
    case 1:
      if ((!eof && lookahead == 00)) ADVANCE(38);
      if (lookahead == '"') ADVANCE(3);
      if (lookahead == '(') ADVANCE(26);
      if (lookahead == '/') ADVANCE(6);
      if (lookahead == '@') ADVANCE(11);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(37);
      if (set_contains(extras_character_set_2, 12, lookahead)) SKIP(1);
      if (set_contains(sym_name_character_set_1, 17, lookahead)) ADVANCE(53);
      END_STATE();
    case 2:
      if (lookahead == '"') ADVANCE(3);
      if (lookahead == '/') ADVANCE(4);
      if (lookahead == ']') ADVANCE(34);
      if (set_contains(extras_character_set_1, 11, lookahead)) SKIP(2);
      if (set_contains(sym_name_character_set_1, 17, lookahead)) ADVANCE(53);
      END_STATE();
    case 3:
      if (lookahead == '"') ADVANCE(54);
      if (lookahead == '\\') ADVANCE(17);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(3);
      END_STATE();
    case 4:
      if (lookahead == '/') ADVANCE(60);
      END_STATE();
    case 5:
      if (lookahead == '/') ADVANCE(60);
      if (lookahead == '\\') ADVANCE(18);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(7);
      END_STATE();
    case 6:
      if (lookahead == '/') ADVANCE(60);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(56);
      END_STATE();
    case 7:
      if (lookahead == '/') ADVANCE(55);
      if (lookahead == '\\') ADVANCE(18);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(7);
      END_STATE();
    case 8:
      if (lookahead == '/') ADVANCE(4);
      if (lookahead == '+' ||
          ('-' <= lookahead && lookahead <= '9')) ADVANCE(59);
      if (set_contains(extras_character_set_1, 11, lookahead)) SKIP(8);
      END_STATE();
    case 9:
      if (lookahead == '>') ADVANCE(35);
      END_STATE();
    case 10:
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(46);
      if (lookahead == 'L' ||
          lookahead == 'l') ADVANCE(48);
      if (('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 11:
      if (lookahead == 'C' ||
          lookahead == 'c') ADVANCE(13);
      END_STATE();
    case 12:
      if (lookahead == 'L' ||
          lookahead == 'l') ADVANCE(48);
      if (('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 13:
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(14);
      END_STATE();
    case 14:
      if (lookahead == 'S' ||
          lookahead == 's') ADVANCE(15);
      END_STATE();
    case 15:
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(23);
      END_STATE();
    case 16:
      if (set_contains(sym_name_character_set_1, 17, lookahead)) ADVANCE(53);
      END_STATE();
    case 17:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(3);
      END_STATE();
    case 18:
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(7);
      END_STATE();
    case 19:
      if (eof) ADVANCE(21);
      ADVANCE_MAP(
        '"', 3,
        '(', 26,
        ')', 28,
        '*', 29,
        '+', 30,
        ',', 27,
        '-', 9,
        '/', 5,
        '?', 32,
        '@', 10,
        '_', 39,
        '|', 22,
        0x2192, 36,
      );
      if (set_contains(extras_character_set_1, 11, lookahead)) SKIP(19);
      if (lookahead > '"' &&
          lookahead != '%' &&
          lookahead != '&' &&
          (lookahead < '(' || '/' < lookahead) &&
          (lookahead < ':' || '@' < lookahead) &&
          (lookahead < '[' || '`' < lookahead) &&
          (lookahead < '{' || 0x7f < lookahead)) ADVANCE(53);
      END_STATE();
    case 20:
      if (eof) ADVANCE(21);
      ADVANCE_MAP(
        '"', 3,
        '(', 26,
        ')', 28,
        '*', 29,
        '+', 30,
        ',', 27,
        '-', 9,
        '/', 5,
        '?', 32,
        '@', 12,
        '[', 33,
        '_', 39,
        '|', 22,
        0x2192, 36,
      );
      if (set_contains(extras_character_set_1, 11, lookahead)) SKIP(20);
      if (lookahead > '"' &&
          lookahead != '%' &&
          lookahead != '&' &&
          (lookahead < '(' || '/' < lookahead) &&
          (lookahead < ':' || '@' < lookahead) &&
          (lookahead < '[' || '`' < lookahead) &&
          (lookahead < '{' || 0x7f < lookahead)) ADVANCE(53);
      END_STATE();
    case 21:
      ACCEPT_TOKEN(ts_builtin_sym_end);
      END_STATE();
    case 22:
      ACCEPT_TOKEN(anon_sym_PIPE);
      END_STATE();
    case 23:
      ACCEPT_TOKEN(aux_sym_cost_token1);
      END_STATE();
    case 24:
      ACCEPT_TOKEN(aux_sym_cost_token1);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 25:
      ACCEPT_TOKEN(aux_sym_lookahead_token1);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 26:
      ACCEPT_TOKEN(anon_sym_LPAREN);
      END_STATE();
    case 27:
      ACCEPT_TOKEN(anon_sym_COMMA);
      END_STATE();
    case 28:
      ACCEPT_TOKEN(anon_sym_RPAREN);
      END_STATE();
    case 29:
      ACCEPT_TOKEN(anon_sym_STAR);
      END_STATE();
    case 30:
      ACCEPT_TOKEN(anon_sym_PLUS);
      END_STATE();
    case 31:
      ACCEPT_TOKEN(anon_sym_PLUS);
      if (lookahead == '+' ||
          lookahead == '-' ||
          lookahead == '.' ||
          ('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(59);
      END_STATE();
    case 32:
      ACCEPT_TOKEN(anon_sym_QMARK);
      END_STATE();
    case 33:
      ACCEPT_TOKEN(anon_sym_LBRACK);
      END_STATE();
    case 34:
      ACCEPT_TOKEN(anon_sym_RBRACK);
      END_STATE();
    case 35:
      ACCEPT_TOKEN(anon_sym_DASH_GT);
      END_STATE();
    case 36:
      ACCEPT_TOKEN(anon_sym_u2192);
      END_STATE();
    case 37:
      ACCEPT_TOKEN(aux_sym__line_end_token1);
      if (lookahead == '\n' ||
          lookahead == '\r') ADVANCE(37);
      END_STATE();
    case 38:
      ACCEPT_TOKEN(anon_sym_NULL);
      END_STATE();
    case 39:
      ACCEPT_TOKEN(sym_wildcard);
      if (lookahead == '-' ||
          lookahead == '.') ADVANCE(16);
      if (set_contains(sym_name_character_set_2, 18, lookahead)) ADVANCE(53);
      END_STATE();
    case 40:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'A' ||
          lookahead == 'a') ADVANCE(44);
      if (lookahead == '-' ||
          ('B' <= lookahead && lookahead <= 'Z') ||
          ('b' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 41:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'A' ||
          lookahead == 'a') ADVANCE(42);
      if (lookahead == '-' ||
          ('B' <= lookahead && lookahead <= 'Z') ||
          ('b' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 42:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'D' ||
          lookahead == 'd') ADVANCE(25);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 43:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(41);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 44:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'H' ||
          lookahead == 'h') ADVANCE(43);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 45:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'K' ||
          lookahead == 'k') ADVANCE(40);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 46:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(49);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 47:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(45);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 48:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'O' ||
          lookahead == 'o') ADVANCE(47);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 49:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'S' ||
          lookahead == 's') ADVANCE(50);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 50:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == 'T' ||
          lookahead == 't') ADVANCE(24);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 51:
      ACCEPT_TOKEN(sym_keyword);
      if (lookahead == '-' ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(51);
      END_STATE();
    case 52:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '+') ADVANCE(59);
      if (lookahead == '-' ||
          lookahead == '.') ADVANCE(58);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(52);
      if (set_contains(sym_name_character_set_2, 18, lookahead)) ADVANCE(53);
      END_STATE();
    case 53:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '-' ||
          lookahead == '.') ADVANCE(16);
      if (set_contains(sym_name_character_set_2, 18, lookahead)) ADVANCE(53);
      END_STATE();
    case 54:
      ACCEPT_TOKEN(sym_string);
      END_STATE();
    case 55:
      ACCEPT_TOKEN(sym_regexp);
      END_STATE();
    case 56:
      ACCEPT_TOKEN(sym_rank);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(56);
      END_STATE();
    case 57:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == '>') ADVANCE(35);
      if (lookahead == '+' ||
          lookahead == '-' ||
          lookahead == '.' ||
          ('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(59);
      END_STATE();
    case 58:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == '+' ||
          lookahead == '-' ||
          lookahead == '.') ADVANCE(59);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(52);
      if (set_contains(sym_name_character_set_2, 18, lookahead)) ADVANCE(53);
      END_STATE();
    case 59:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == '+' ||
          lookahead == '-' ||
          lookahead == '.' ||
          ('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          ('a' <= lookahead && lookahead <= 'z')) ADVANCE(59);
      END_STATE();
    case 60:
      ACCEPT_TOKEN(sym_comment);
      if (lookahead != 0 &&
          lookahead != '\n' &&
          lookahead != '\r') ADVANCE(60);
      END_STATE();
    default:
      return false;
  }
}

static const TSLexMode ts_lex_modes[STATE_COUNT] = {
  [0] = {.lex_state = 0},
  [1] = {.lex_state = 20},
  [2] = {.lex_state = 19},
  [3] = {.lex_state = 19},
  [4] = {.lex_state = 19},
  [5] = {.lex_state = 19},
  [6] = {.lex_state = 20},
  [7] = {.lex_state = 20},
  [8] = {.lex_state = 20},
  [9] = {.lex_state = 20},
  [10] = {.lex_state = 20},
  [11] = {.lex_state = 20},
  [12] = {.lex_state = 20},
  [13] = {.lex_state = 19},
  [14] = {.lex_state = 20},
  [15] = {.lex_state = 20},
  [16] = {.lex_state = 20},
  [17] = {.lex_state = 1},
  [18] = {.lex_state = 20},
  [19] = {.lex_state = 20},
  [20] = {.lex_state = 1},
  [21] = {.lex_state = 20},
  [22] = {.lex_state = 20},
  [23] = {.lex_state = 20},
  [24] = {.lex_state = 20},
  [25] = {.lex_state = 20},
  [26] = {.lex_state = 20},
  [27] = {.lex_state = 20},
  [28] = {.lex_state = 20},
  [29] = {.lex_state = 1},
  [30] = {.lex_state = 20},
  [31] = {.lex_state = 20},
  [32] = {.lex_state = 20},
  [33] = {.lex_state = 20},
  [34] = {.lex_state = 2},
  [35] = {.lex_state = 1},
  [36] = {.lex_state = 2},
  [37] = {.lex_state = 2},
  [38] = {.lex_state = 0},
  [39] = {.lex_state = 0},
  [40] = {.lex_state = 1},
  [41] = {.lex_state = 1},
  [42] = {.lex_state = 0},
  [43] = {.lex_state = 1},
  [44] = {.lex_state = 0},
  [45] = {.lex_state = 20},
  [46] = {.lex_state = 0},
  [47] = {.lex_state = 0},
  [48] = {.lex_state = 0},
  [49] = {.lex_state = 0},
  [50] = {.lex_state = 20},
  [51] = {.lex_state = 0},
  [52] = {.lex_state = 1},
  [53] = {.lex_state = 1},
  [54] = {.lex_state = 0},
  [55] = {.lex_state = 1},
  [56] = {.lex_state = 0},
  [57] = {.lex_state = 1},
  [58] = {.lex_state = 0},
  [59] = {.lex_state = 0},
  [60] = {.lex_state = 1},
  [61] = {.lex_state = 1},
  [62] = {.lex_state = 8},
  [63] = {.lex_state = 0},
  [64] = {.lex_state = 8},
};

static const uint16_t ts_parse_table[LARGE_STATE_COUNT][SYMBOL_COUNT] = {
  [0] = {
    [ts_builtin_sym_end] = ACTIONS(1),
    [anon_sym_PIPE] = ACTIONS(1),
    [aux_sym_cost_token1] = ACTIONS(1),
    [aux_sym_lookahead_token1] = ACTIONS(1),
    [anon_sym_LPAREN] = ACTIONS(1),
    [anon_sym_COMMA] = ACTIONS(1),
    [anon_sym_RPAREN] = ACTIONS(1),
    [anon_sym_STAR] = ACTIONS(1),
    [anon_sym_PLUS] = ACTIONS(1),
    [anon_sym_QMARK] = ACTIONS(1),
    [anon_sym_LBRACK] = ACTIONS(1),
    [anon_sym_RBRACK] = ACTIONS(1),
    [anon_sym_DASH_GT] = ACTIONS(1),
    [anon_sym_u2192] = ACTIONS(1),
    [anon_sym_NULL] = ACTIONS(1),
    [sym_wildcard] = ACTIONS(1),
    [sym_keyword] = ACTIONS(1),
    [sym_name] = ACTIONS(1),
    [sym_string] = ACTIONS(1),
    [sym_rank] = ACTIONS(1),
    [sym_number] = ACTIONS(1),
    [sym_comment] = ACTIONS(3),
  },
  [1] = {
    [sym_source_file] = STATE(63),
    [sym_rule] = STATE(9),
    [sym_directive] = STATE(9),
    [sym_lookahead] = STATE(9),
    [sym__tree] = STATE(45),
    [sym_term] = STATE(45),
    [sym__label] = STATE(2),
    [aux_sym_source_file_repeat1] = STATE(9),
    [ts_builtin_sym_end] = ACTIONS(5),
    [aux_sym_lookahead_token1] = ACTIONS(7),
    [sym_wildcard] = ACTIONS(9),
    [sym_keyword] = ACTIONS(11),
    [sym_name] = ACTIONS(13),
    [sym_string] = ACTIONS(15),
    [sym_regexp] = ACTIONS(15),
    [sym_comment] = ACTIONS(3),
  },
};

static const uint16_t ts_small_parse_table[] = {
  [0] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(21), 1,
      anon_sym_LPAREN,
    ACTIONS(19), 5,
      aux_sym_cost_token1,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
    ACTIONS(17), 11,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
      anon_sym_DASH_GT,
      anon_sym_u2192,
      sym_string,
      sym_regexp,
  [27] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(25), 5,
      aux_sym_cost_token1,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
    ACTIONS(23), 11,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
      anon_sym_DASH_GT,
      anon_sym_u2192,
      sym_string,
      sym_regexp,
  [51] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(29), 5,
      aux_sym_cost_token1,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
    ACTIONS(27), 11,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
      anon_sym_DASH_GT,
      anon_sym_u2192,
      sym_string,
      sym_regexp,
  [75] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(33), 5,
      aux_sym_cost_token1,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
    ACTIONS(31), 11,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
      anon_sym_DASH_GT,
      anon_sym_u2192,
      sym_string,
      sym_regexp,
  [99] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(35), 1,
      anon_sym_LPAREN,
    ACTIONS(37), 1,
      anon_sym_RPAREN,
    ACTIONS(39), 1,
      anon_sym_LBRACK,
    ACTIONS(41), 1,
      sym_wildcard,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(31), 3,
      sym__tree,
      sym_term,
      sym_group,
    STATE(49), 3,
      sym__child,
      sym_repeat,
      sym_word,
  [135] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(35), 1,
      anon_sym_LPAREN,
    ACTIONS(39), 1,
      anon_sym_LBRACK,
    ACTIONS(41), 1,
      sym_wildcard,
    ACTIONS(43), 1,
      anon_sym_RPAREN,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(31), 3,
      sym__tree,
      sym_term,
      sym_group,
    STATE(39), 3,
      sym__child,
      sym_repeat,
      sym_word,
  [171] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(45), 1,
      ts_builtin_sym_end,
    ACTIONS(47), 1,
      aux_sym_lookahead_token1,
    ACTIONS(50), 1,
      sym_wildcard,
    ACTIONS(53), 1,
      sym_keyword,
    ACTIONS(56), 1,
      sym_name,
    STATE(2), 1,
      sym__label,
    ACTIONS(59), 2,
      sym_string,
      sym_regexp,
    STATE(45), 2,
      sym__tree,
      sym_term,
    STATE(8), 4,
      sym_rule,
      sym_directive,
      sym_lookahead,
      aux_sym_source_file_repeat1,
  [207] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      aux_sym_lookahead_token1,
    ACTIONS(9), 1,
      sym_wildcard,
    ACTIONS(11), 1,
      sym_keyword,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(62), 1,
      ts_builtin_sym_end,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(45), 2,
      sym__tree,
      sym_term,
    STATE(8), 4,
      sym_rule,
      sym_directive,
      sym_lookahead,
      aux_sym_source_file_repeat1,
  [243] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(35), 1,
      anon_sym_LPAREN,
    ACTIONS(39), 1,
      anon_sym_LBRACK,
    ACTIONS(41), 1,
      sym_wildcard,
    ACTIONS(64), 1,
      anon_sym_RPAREN,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(31), 3,
      sym__tree,
      sym_term,
      sym_group,
    STATE(58), 3,
      sym__child,
      sym_repeat,
      sym_word,
  [279] = 9,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(35), 1,
      anon_sym_LPAREN,
    ACTIONS(39), 1,
      anon_sym_LBRACK,
    ACTIONS(41), 1,
      sym_wildcard,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(31), 3,
      sym__tree,
      sym_term,
      sym_group,
    STATE(59), 3,
      sym__child,
      sym_repeat,
      sym_word,
  [312] = 9,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(35), 1,
      anon_sym_LPAREN,
    ACTIONS(39), 1,
      anon_sym_LBRACK,
    ACTIONS(41), 1,
      sym_wildcard,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(31), 3,
      sym__tree,
      sym_term,
      sym_group,
    STATE(51), 3,
      sym__child,
      sym_repeat,
      sym_word,
  [345] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(68), 1,
      aux_sym_cost_token1,
    STATE(21), 1,
      sym_cost,
    ACTIONS(66), 4,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      sym_string,
      sym_regexp,
    ACTIONS(70), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [367] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(74), 1,
      anon_sym_PIPE,
    STATE(16), 1,
      aux_sym_rule_repeat1,
    ACTIONS(72), 3,
      ts_builtin_sym_end,
      sym_string,
      sym_regexp,
    ACTIONS(76), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [388] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(74), 1,
      anon_sym_PIPE,
    STATE(14), 1,
      aux_sym_rule_repeat1,
    ACTIONS(78), 3,
      ts_builtin_sym_end,
      sym_string,
      sym_regexp,
    ACTIONS(80), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [409] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(84), 1,
      anon_sym_PIPE,
    STATE(16), 1,
      aux_sym_rule_repeat1,
    ACTIONS(82), 3,
      ts_builtin_sym_end,
      sym_string,
      sym_regexp,
    ACTIONS(87), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [430] = 7,
    ACTIONS(89), 1,
      aux_sym__line_end_token1,
    ACTIONS(91), 1,
      anon_sym_NULL,
    ACTIONS(95), 1,
      sym_comment,
    STATE(26), 1,
      sym__line_end,
    STATE(35), 1,
      sym__label,
    ACTIONS(93), 2,
      sym_name,
      sym_string,
    STATE(20), 2,
      sym_symbol,
      aux_sym_directive_repeat1,
  [454] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(97), 4,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      sym_string,
      sym_regexp,
    ACTIONS(99), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [470] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(101), 1,
      sym_wildcard,
    STATE(2), 1,
      sym__label,
    STATE(24), 1,
      sym_alternative,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(13), 2,
      sym__tree,
      sym_term,
  [494] = 7,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(103), 1,
      aux_sym__line_end_token1,
    ACTIONS(105), 1,
      anon_sym_NULL,
    STATE(28), 1,
      sym__line_end,
    STATE(35), 1,
      sym__label,
    ACTIONS(93), 2,
      sym_name,
      sym_string,
    STATE(29), 2,
      sym_symbol,
      aux_sym_directive_repeat1,
  [518] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(107), 4,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      sym_string,
      sym_regexp,
    ACTIONS(109), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [534] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(111), 1,
      sym_wildcard,
    ACTIONS(113), 1,
      sym_name,
    STATE(43), 1,
      sym__label,
    STATE(52), 1,
      sym_alternative,
    ACTIONS(115), 2,
      sym_string,
      sym_regexp,
    STATE(41), 2,
      sym__tree,
      sym_term,
  [558] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(101), 1,
      sym_wildcard,
    STATE(2), 1,
      sym__label,
    STATE(15), 1,
      sym_alternative,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(13), 2,
      sym__tree,
      sym_term,
  [582] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(82), 4,
      ts_builtin_sym_end,
      anon_sym_PIPE,
      sym_string,
      sym_regexp,
    ACTIONS(87), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [598] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(117), 3,
      ts_builtin_sym_end,
      sym_string,
      sym_regexp,
    ACTIONS(119), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [613] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(121), 3,
      ts_builtin_sym_end,
      sym_string,
      sym_regexp,
    ACTIONS(123), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [628] = 6,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(13), 1,
      sym_name,
    ACTIONS(125), 1,
      sym_wildcard,
    STATE(2), 1,
      sym__label,
    ACTIONS(15), 2,
      sym_string,
      sym_regexp,
    STATE(50), 2,
      sym__tree,
      sym_term,
  [649] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(127), 3,
      ts_builtin_sym_end,
      sym_string,
      sym_regexp,
    ACTIONS(129), 4,
      aux_sym_lookahead_token1,
      sym_wildcard,
      sym_keyword,
      sym_name,
  [664] = 6,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(131), 1,
      aux_sym__line_end_token1,
    ACTIONS(133), 1,
      anon_sym_NULL,
    STATE(35), 1,
      sym__label,
    ACTIONS(135), 2,
      sym_name,
      sym_string,
    STATE(29), 2,
      sym_symbol,
      aux_sym_directive_repeat1,
  [685] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(138), 6,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
  [697] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(140), 3,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
    ACTIONS(142), 3,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
  [711] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(144), 6,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
  [723] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(146), 6,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
      anon_sym_STAR,
      anon_sym_PLUS,
      anon_sym_QMARK,
  [735] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(148), 1,
      anon_sym_RBRACK,
    ACTIONS(150), 2,
      sym_name,
      sym_string,
    STATE(36), 2,
      sym__label,
      aux_sym_word_repeat1,
  [750] = 4,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(152), 1,
      aux_sym__line_end_token1,
    ACTIONS(156), 1,
      sym_rank,
    ACTIONS(154), 3,
      anon_sym_NULL,
      sym_name,
      sym_string,
  [765] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(158), 1,
      anon_sym_RBRACK,
    ACTIONS(160), 2,
      sym_name,
      sym_string,
    STATE(37), 2,
      sym__label,
      aux_sym_word_repeat1,
  [780] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(162), 1,
      anon_sym_RBRACK,
    ACTIONS(164), 2,
      sym_name,
      sym_string,
    STATE(37), 2,
      sym__label,
      aux_sym_word_repeat1,
  [795] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(169), 1,
      anon_sym_RPAREN,
    STATE(42), 1,
      aux_sym_group_repeat1,
    ACTIONS(167), 2,
      anon_sym_PIPE,
      anon_sym_COMMA,
  [809] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(171), 1,
      anon_sym_RPAREN,
    STATE(38), 1,
      aux_sym_group_repeat1,
    ACTIONS(167), 2,
      anon_sym_PIPE,
      anon_sym_COMMA,
  [823] = 3,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(173), 1,
      aux_sym__line_end_token1,
    ACTIONS(175), 3,
      anon_sym_NULL,
      sym_name,
      sym_string,
  [835] = 5,
    ACTIONS(66), 1,
      aux_sym__line_end_token1,
    ACTIONS(70), 1,
      anon_sym_NULL,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(177), 1,
      aux_sym_cost_token1,
    STATE(61), 1,
      sym_cost,
  [851] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(182), 1,
      anon_sym_RPAREN,
    STATE(42), 1,
      aux_sym_group_repeat1,
    ACTIONS(179), 2,
      anon_sym_PIPE,
      anon_sym_COMMA,
  [865] = 4,
    ACTIONS(17), 1,
      aux_sym__line_end_token1,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(184), 1,
      anon_sym_LPAREN,
    ACTIONS(19), 2,
      aux_sym_cost_token1,
      anon_sym_NULL,
  [879] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(186), 1,
      anon_sym_COMMA,
    ACTIONS(188), 1,
      anon_sym_RPAREN,
    STATE(48), 1,
      aux_sym_term_repeat1,
  [892] = 3,
    ACTIONS(3), 1,
      sym_comment,
    STATE(23), 1,
      sym__arrow,
    ACTIONS(190), 2,
      anon_sym_DASH_GT,
      anon_sym_u2192,
  [903] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(192), 3,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [912] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(194), 3,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [921] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(196), 1,
      anon_sym_COMMA,
    ACTIONS(199), 1,
      anon_sym_RPAREN,
    STATE(48), 1,
      aux_sym_term_repeat1,
  [934] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(186), 1,
      anon_sym_COMMA,
    ACTIONS(201), 1,
      anon_sym_RPAREN,
    STATE(44), 1,
      aux_sym_term_repeat1,
  [947] = 3,
    ACTIONS(3), 1,
      sym_comment,
    STATE(22), 1,
      sym__arrow,
    ACTIONS(203), 2,
      anon_sym_DASH_GT,
      anon_sym_u2192,
  [958] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(182), 3,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [967] = 4,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(205), 1,
      aux_sym__line_end_token1,
    ACTIONS(207), 1,
      anon_sym_NULL,
    STATE(25), 1,
      sym__line_end,
  [980] = 3,
    ACTIONS(23), 1,
      aux_sym__line_end_token1,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(25), 2,
      aux_sym_cost_token1,
      anon_sym_NULL,
  [991] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(209), 3,
      anon_sym_PIPE,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [1000] = 3,
    ACTIONS(27), 1,
      aux_sym__line_end_token1,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(29), 2,
      aux_sym_cost_token1,
      anon_sym_NULL,
  [1011] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(186), 1,
      anon_sym_COMMA,
    ACTIONS(211), 1,
      anon_sym_RPAREN,
    STATE(48), 1,
      aux_sym_term_repeat1,
  [1024] = 3,
    ACTIONS(31), 1,
      aux_sym__line_end_token1,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(33), 2,
      aux_sym_cost_token1,
      anon_sym_NULL,
  [1035] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(186), 1,
      anon_sym_COMMA,
    ACTIONS(213), 1,
      anon_sym_RPAREN,
    STATE(56), 1,
      aux_sym_term_repeat1,
  [1048] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(199), 2,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [1056] = 3,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(97), 1,
      aux_sym__line_end_token1,
    ACTIONS(99), 1,
      anon_sym_NULL,
  [1066] = 3,
    ACTIONS(95), 1,
      sym_comment,
    ACTIONS(107), 1,
      aux_sym__line_end_token1,
    ACTIONS(109), 1,
      anon_sym_NULL,
  [1076] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(215), 1,
      sym_number,
  [1083] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(217), 1,
      ts_builtin_sym_end,
  [1090] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(219), 1,
      sym_number,
};

static const uint32_t ts_small_parse_table_map[] = {
  [SMALL_STATE(2)] = 0,
  [SMALL_STATE(3)] = 27,
  [SMALL_STATE(4)] = 51,
  [SMALL_STATE(5)] = 75,
  [SMALL_STATE(6)] = 99,
  [SMALL_STATE(7)] = 135,
  [SMALL_STATE(8)] = 171,
  [SMALL_STATE(9)] = 207,
  [SMALL_STATE(10)] = 243,
  [SMALL_STATE(11)] = 279,
  [SMALL_STATE(12)] = 312,
  [SMALL_STATE(13)] = 345,
  [SMALL_STATE(14)] = 367,
  [SMALL_STATE(15)] = 388,
  [SMALL_STATE(16)] = 409,
  [SMALL_STATE(17)] = 430,
  [SMALL_STATE(18)] = 454,
  [SMALL_STATE(19)] = 470,
  [SMALL_STATE(20)] = 494,
  [SMALL_STATE(21)] = 518,
  [SMALL_STATE(22)] = 534,
  [SMALL_STATE(23)] = 558,
  [SMALL_STATE(24)] = 582,
  [SMALL_STATE(25)] = 598,
  [SMALL_STATE(26)] = 613,
  [SMALL_STATE(27)] = 628,
  [SMALL_STATE(28)] = 649,
  [SMALL_STATE(29)] = 664,
  [SMALL_STATE(30)] = 685,
  [SMALL_STATE(31)] = 697,
  [SMALL_STATE(32)] = 711,
  [SMALL_STATE(33)] = 723,
  [SMALL_STATE(34)] = 735,
  [SMALL_STATE(35)] = 750,
  [SMALL_STATE(36)] = 765,
  [SMALL_STATE(37)] = 780,
  [SMALL_STATE(38)] = 795,
  [SMALL_STATE(39)] = 809,
  [SMALL_STATE(40)] = 823,
  [SMALL_STATE(41)] = 835,
  [SMALL_STATE(42)] = 851,
  [SMALL_STATE(43)] = 865,
  [SMALL_STATE(44)] = 879,
  [SMALL_STATE(45)] = 892,
  [SMALL_STATE(46)] = 903,
  [SMALL_STATE(47)] = 912,
  [SMALL_STATE(48)] = 921,
  [SMALL_STATE(49)] = 934,
  [SMALL_STATE(50)] = 947,
  [SMALL_STATE(51)] = 958,
  [SMALL_STATE(52)] = 967,
  [SMALL_STATE(53)] = 980,
  [SMALL_STATE(54)] = 991,
  [SMALL_STATE(55)] = 1000,
  [SMALL_STATE(56)] = 1011,
  [SMALL_STATE(57)] = 1024,
  [SMALL_STATE(58)] = 1035,
  [SMALL_STATE(59)] = 1048,
  [SMALL_STATE(60)] = 1056,
  [SMALL_STATE(61)] = 1066,
  [SMALL_STATE(62)] = 1076,
  [SMALL_STATE(63)] = 1083,
  [SMALL_STATE(64)] = 1090,
};

static const TSParseActionEntry ts_parse_actions[] = {
  [0] = {.entry = {.count = 0, .reusable = false}},
  [1] = {.entry = {.count = 1, .reusable = false}}, RECOVER(),
  [3] = {.entry = {.count = 1, .reusable = true}}, SHIFT_EXTRA(),
  [5] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_source_file, 0, 0, 0),
  [7] = {.entry = {.count = 1, .reusable = false}}, SHIFT(27),
  [9] = {.entry = {.count = 1, .reusable = false}}, SHIFT(45),
  [11] = {.entry = {.count = 1, .reusable = false}}, SHIFT(17),
  [13] = {.entry = {.count = 1, .reusable = false}}, SHIFT(2),
  [15] = {.entry = {.count = 1, .reusable = true}}, SHIFT(2),
  [17] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 1, 0, 1),
  [19] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 1, 0, 1),
  [21] = {.entry = {.count = 1, .reusable = true}}, SHIFT(6),
  [23] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 3, 0, 1),
  [25] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 3, 0, 1),
  [27] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 4, 0, 1),
  [29] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 4, 0, 1),
  [31] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_term, 5, 0, 1),
  [33] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_term, 5, 0, 1),
  [35] = {.entry = {.count = 1, .reusable = true}}, SHIFT(7),
  [37] = {.entry = {.count = 1, .reusable = true}}, SHIFT(3),
  [39] = {.entry = {.count = 1, .reusable = true}}, SHIFT(34),
  [41] = {.entry = {.count = 1, .reusable = false}}, SHIFT(31),
  [43] = {.entry = {.count = 1, .reusable = true}}, SHIFT(30),
  [45] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0),
  [47] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(27),
  [50] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(45),
  [53] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(17),
  [56] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(2),
  [59] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_source_file_repeat1, 2, 0, 0), SHIFT_REPEAT(2),
  [62] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_source_file, 1, 0, 0),
  [64] = {.entry = {.count = 1, .reusable = true}}, SHIFT(53),
  [66] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_alternative, 1, 0, 0),
  [68] = {.entry = {.count = 1, .reusable = false}}, SHIFT(62),
  [70] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_alternative, 1, 0, 0),
  [72] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_rule, 4, 0, 2),
  [74] = {.entry = {.count = 1, .reusable = true}}, SHIFT(19),
  [76] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_rule, 4, 0, 2),
  [78] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_rule, 3, 0, 2),
  [80] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_rule, 3, 0, 2),
  [82] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_rule_repeat1, 2, 0, 0),
  [84] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_rule_repeat1, 2, 0, 0), SHIFT_REPEAT(19),
  [87] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_rule_repeat1, 2, 0, 0),
  [89] = {.entry = {.count = 1, .reusable = true}}, SHIFT(26),
  [91] = {.entry = {.count = 1, .reusable = false}}, SHIFT(26),
  [93] = {.entry = {.count = 1, .reusable = false}}, SHIFT(35),
  [95] = {.entry = {.count = 1, .reusable = false}}, SHIFT_EXTRA(),
  [97] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_cost, 2, 0, 0),
  [99] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_cost, 2, 0, 0),
  [101] = {.entry = {.count = 1, .reusable = false}}, SHIFT(13),
  [103] = {.entry = {.count = 1, .reusable = true}}, SHIFT(28),
  [105] = {.entry = {.count = 1, .reusable = false}}, SHIFT(28),
  [107] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_alternative, 2, 0, 0),
  [109] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_alternative, 2, 0, 0),
  [111] = {.entry = {.count = 1, .reusable = false}}, SHIFT(41),
  [113] = {.entry = {.count = 1, .reusable = false}}, SHIFT(43),
  [115] = {.entry = {.count = 1, .reusable = true}}, SHIFT(43),
  [117] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_lookahead, 5, 0, 3),
  [119] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_lookahead, 5, 0, 3),
  [121] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 2, 0, 0),
  [123] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 2, 0, 0),
  [125] = {.entry = {.count = 1, .reusable = false}}, SHIFT(50),
  [127] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_directive, 3, 0, 0),
  [129] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_directive, 3, 0, 0),
  [131] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_directive_repeat1, 2, 0, 0),
  [133] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_directive_repeat1, 2, 0, 0),
  [135] = {.entry = {.count = 2, .reusable = false}}, REDUCE(aux_sym_directive_repeat1, 2, 0, 0), SHIFT_REPEAT(35),
  [138] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_group, 2, 0, 0),
  [140] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__child, 1, 0, 0),
  [142] = {.entry = {.count = 1, .reusable = true}}, SHIFT(47),
  [144] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_group, 3, 0, 0),
  [146] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_group, 4, 0, 0),
  [148] = {.entry = {.count = 1, .reusable = true}}, SHIFT(54),
  [150] = {.entry = {.count = 1, .reusable = true}}, SHIFT(36),
  [152] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_directive_repeat1, 1, 0, 0),
  [154] = {.entry = {.count = 1, .reusable = false}}, REDUCE(aux_sym_directive_repeat1, 1, 0, 0),
  [156] = {.entry = {.count = 1, .reusable = false}}, SHIFT(40),
  [158] = {.entry = {.count = 1, .reusable = true}}, SHIFT(46),
  [160] = {.entry = {.count = 1, .reusable = true}}, SHIFT(37),
  [162] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_word_repeat1, 2, 0, 0),
  [164] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_word_repeat1, 2, 0, 0), SHIFT_REPEAT(37),
  [167] = {.entry = {.count = 1, .reusable = true}}, SHIFT(12),
  [169] = {.entry = {.count = 1, .reusable = true}}, SHIFT(33),
  [171] = {.entry = {.count = 1, .reusable = true}}, SHIFT(32),
  [173] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_symbol, 2, 0, 0),
  [175] = {.entry = {.count = 1, .reusable = false}}, REDUCE(sym_symbol, 2, 0, 0),
  [177] = {.entry = {.count = 1, .reusable = false}}, SHIFT(64),
  [179] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_group_repeat1, 2, 0, 0), SHIFT_REPEAT(12),
  [182] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_group_repeat1, 2, 0, 0),
  [184] = {.entry = {.count = 1, .reusable = false}}, SHIFT(10),
  [186] = {.entry = {.count = 1, .reusable = true}}, SHIFT(11),
  [188] = {.entry = {.count = 1, .reusable = true}}, SHIFT(5),
  [190] = {.entry = {.count = 1, .reusable = true}}, SHIFT(23),
  [192] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_word, 3, 0, 0),
  [194] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_repeat, 2, 0, 0),
  [196] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_term_repeat1, 2, 0, 0), SHIFT_REPEAT(11),
  [199] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_term_repeat1, 2, 0, 0),
  [201] = {.entry = {.count = 1, .reusable = true}}, SHIFT(4),
  [203] = {.entry = {.count = 1, .reusable = true}}, SHIFT(22),
  [205] = {.entry = {.count = 1, .reusable = true}}, SHIFT(25),
  [207] = {.entry = {.count = 1, .reusable = false}}, SHIFT(25),
  [209] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_word, 2, 0, 0),
  [211] = {.entry = {.count = 1, .reusable = true}}, SHIFT(57),
  [213] = {.entry = {.count = 1, .reusable = true}}, SHIFT(55),
  [215] = {.entry = {.count = 1, .reusable = true}}, SHIFT(18),
  [217] = {.entry = {.count = 1, .reusable = true}},  ACCEPT_INPUT(),
  [219] = {.entry = {.count = 1, .reusable = true}}, SHIFT(60),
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

TS_PUBLIC const TSLanguage *tree_sitter_treegrammar(void) {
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
