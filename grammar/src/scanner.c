// The tokens that no regular expression describes: those that nest, count or look ahead. None of them needs state
// from an earlier token, so there is nothing to serialise.

#include "tree_sitter/parser.h"

// In the order of `externals` in grammar.js.
enum Token {
  BLOCK_COMMENT,
  RAW_STRING,
  FLOAT_ENDING_IN_DOT,
  TOKENS_TEXT,
  UNNAMED,
  FIRST_OF_TWO_ANGLES,
  SHEBANG,
  FRONT_MATTER,
  ERROR_SENTINEL,
};

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool at_end(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

static bool eat(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

static bool is_space(int32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0x200e || c == 0x200f || c == 0x2028 || c == 0x2029;
}

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

// Outside literals and comments, whatever is not ASCII can only be a space or part of a name.
static bool is_word(int32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c) || (c > 0x7f && !is_space(c));
}

static bool is_opener(int32_t c) { return c == '(' || c == '[' || c == '{'; }

static bool is_closer(int32_t c) { return c == ')' || c == ']' || c == '}'; }

// After `/*`.
static bool finish_block_comment(TSLexer *lexer) {
  for (uint32_t depth = 1; !at_end(lexer);) {
    if (eat(lexer, '*')) {
      if (eat(lexer, '/') && --depth == 0) return true;
    } else if (eat(lexer, '/')) {
      if (eat(lexer, '*')) depth++;
    } else {
      advance(lexer);
    }
  }
  return false;
}

static void pass_line(TSLexer *lexer) {
  while (!at_end(lexer) && lexer->lookahead != '\n') advance(lexer);
}

// False if no raw string starts here or it never ends; what was read is consumed either way.
static bool scan_raw_string(TSLexer *lexer) {
  if (lexer->lookahead == 'b' || lexer->lookahead == 'c') advance(lexer);
  if (!eat(lexer, 'r')) return false;
  uint32_t hashes = 0;
  while (eat(lexer, '#')) hashes++;
  if (!eat(lexer, '"')) return false;
  while (!at_end(lexer)) {
    if (!eat(lexer, '"')) {
      advance(lexer);
      continue;
    }
    uint32_t seen = 0;
    while (seen < hashes && eat(lexer, '#')) seen++;
    if (seen == hashes) return true;
  }
  return false;
}

// `1.` is a float, but not in `1..2`, `1.max(2)` or `1.5`.
static bool scan_float_ending_in_dot(TSLexer *lexer) {
  while (is_digit(lexer->lookahead) || lexer->lookahead == '_') advance(lexer);
  return eat(lexer, '.') && lexer->lookahead != '.' && !is_word(lexer->lookahead);
}

// After a single quote: a character, or the start of a lifetime.
static void finish_character(TSLexer *lexer) {
  if (eat(lexer, '\\')) {
    advance(lexer);
    while (is_word(lexer->lookahead) || lexer->lookahead == '{' || lexer->lookahead == '}') advance(lexer);
  } else {
    advance(lexer);
  }
  eat(lexer, '\'');
}

// Passes a comment, a literal, a word or one other character, so that a delimiter inside them is not counted.
static void pass_token(TSLexer *lexer) {
  if (is_word(lexer->lookahead)) {
    if (scan_raw_string(lexer)) return;
    while (is_word(lexer->lookahead)) advance(lexer);
  } else if (eat(lexer, '"')) {
    while (!at_end(lexer) && !eat(lexer, '"')) {
      eat(lexer, '\\');
      advance(lexer);
    }
  } else if (eat(lexer, '\'')) {
    finish_character(lexer);
  } else if (!eat(lexer, '/')) {
    advance(lexer);
  } else if (eat(lexer, '*')) {
    finish_block_comment(lexer);
  } else if (lexer->lookahead == '/') {
    pass_line(lexer);
  }
}

static uint64_t delimiter_kind(int32_t c) { return c == '(' || c == ')' ? 1 : c == '[' || c == ']' ? 2 : 3; }

// Everything up to the delimiter that closes a token tree, or up to one that closes nothing.
static bool scan_tokens_text(TSLexer *lexer) {
  // Two bits for each of the innermost 32 open delimiters. Those further out match any closer.
  uint64_t kinds = 0;
  uint32_t depth = 0;
  while (!at_end(lexer)) {
    int32_t c = lexer->lookahead;
    if (is_opener(c)) {
      kinds = kinds << 2 | delimiter_kind(c);
      depth++;
    } else if (is_closer(c)) {
      if (depth == 0) return true;
      if ((kinds & 3) != 0 && (kinds & 3) != delimiter_kind(c)) return false;
      kinds >>= 2;
      depth--;
    }
    pass_token(lexer);
  }
  return false;
}

// An empty token before a parameter that has no `pattern:`, such as `&self` or the `u8` of `fn(u8)`.
static bool scan_unnamed(TSLexer *lexer) {
  // No type is this long, and the bound keeps nested function types from being read once for each level.
  int32_t depth = 0, angles = 0, previous = 0;
  for (uint32_t tokens = 0; tokens < 4096 && !at_end(lexer); tokens += !is_space(previous)) {
    int32_t c = lexer->lookahead;
    if (depth == 0 && (is_closer(c) || (c == ',' && angles == 0))) return true;
    pass_token(lexer);
    if (depth == 0 && angles == 0 && c == ':' && !eat(lexer, ':')) return false;
    if (depth == 0) angles += (c == '<') - (c == '>' && previous != '-');
    depth += is_opener(c) - is_closer(c);
    previous = c;
  }
  return false;
}

static bool scan_first_of_two_angles(TSLexer *lexer) {
  advance(lexer);
  lexer->mark_end(lexer);
  return eat(lexer, '<') && lexer->lookahead != '=';
}

// `#!` starts an attribute instead if the next token is `[`, on whichever line.
static bool scan_shebang(TSLexer *lexer) {
  if (!eat(lexer, '#') || !eat(lexer, '!')) return false;
  bool is_first_line = true;
  uint32_t comment_depth = 0;
  for (bool in_line_comment = false; !at_end(lexer);) {
    int32_t c = lexer->lookahead;
    if (c == '\n' && is_first_line) lexer->mark_end(lexer);
    if (c == '\n') is_first_line = in_line_comment = false;
    advance(lexer);
    if (in_line_comment || is_space(c)) continue;
    if (c == '/' && eat(lexer, '*')) comment_depth++;
    else if (comment_depth > 0) comment_depth -= c == '*' && eat(lexer, '/');
    else if (c == '/' && eat(lexer, '/')) in_line_comment = true;
    else if (c == '[') return false;
    else break;
  }
  if (is_first_line) {
    pass_line(lexer);
    lexer->mark_end(lexer);
  }
  return true;
}

static uint32_t count_dashes(TSLexer *lexer) {
  uint32_t count = 0;
  while (eat(lexer, '-')) count++;
  return count;
}

// A Cargo script's manifest, between two lines that start with three dashes or more.
static bool scan_front_matter(TSLexer *lexer) {
  uint32_t fence = count_dashes(lexer);
  if (fence < 3) return false;
  do {
    pass_line(lexer);
    if (!eat(lexer, '\n')) return false;
  } while (count_dashes(lexer) < fence);
  return true;
}

static bool emit(TSLexer *lexer, enum Token token, bool found) {
  lexer->result_symbol = (TSSymbol)token;
  return found;
}

// What is left open becomes one token that no rule takes. Declining it instead would have `a /* b` read as `a / *b`,
// and the rest of the text scanned again for each further opening in it.
static bool emit_or_reject(TSLexer *lexer, enum Token token, bool closed) {
  return emit(lexer, closed ? token : ERROR_SENTINEL, true);
}

bool tree_sitter_nevermiss_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  (void)payload;
  // While it recovers, the parser claims that every token is valid.
  bool recovering = valid[ERROR_SENTINEL];
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  if (at_end(lexer) || is_closer(lexer->lookahead)) return false;
  if (valid[TOKENS_TEXT] && !recovering) return emit_or_reject(lexer, TOKENS_TEXT, scan_tokens_text(lexer));
  if (eat(lexer, '/')) return eat(lexer, '*') && emit_or_reject(lexer, BLOCK_COMMENT, finish_block_comment(lexer));
  if (valid[UNNAMED] && !recovering && lexer->lookahead != '#' && !is_digit(lexer->lookahead)) {
    lexer->mark_end(lexer);
    if (!scan_raw_string(lexer)) return emit(lexer, UNNAMED, scan_unnamed(lexer));
    lexer->mark_end(lexer);
    return emit(lexer, RAW_STRING, true);
  }
  if (lexer->lookahead == '<' && valid[FIRST_OF_TWO_ANGLES] && !recovering) {
    return emit(lexer, FIRST_OF_TWO_ANGLES, scan_first_of_two_angles(lexer));
  }
  if (lexer->lookahead == '#' && valid[SHEBANG] && !recovering) return emit(lexer, SHEBANG, scan_shebang(lexer));
  if (lexer->lookahead == '-' && valid[FRONT_MATTER] && !recovering) {
    return emit(lexer, FRONT_MATTER, scan_front_matter(lexer));
  }
  if (is_digit(lexer->lookahead)) {
    return emit(lexer, FLOAT_ENDING_IN_DOT, valid[FLOAT_ENDING_IN_DOT] && scan_float_ending_in_dot(lexer));
  }
  if (!valid[RAW_STRING]) return false;
  bool closed = scan_raw_string(lexer);
  return (closed || at_end(lexer)) && emit_or_reject(lexer, RAW_STRING, closed);
}

void *tree_sitter_nevermiss_external_scanner_create(void) { return NULL; }

void tree_sitter_nevermiss_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_nevermiss_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload;
  (void)buffer;
  return 0;
}

void tree_sitter_nevermiss_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  (void)payload;
  (void)buffer;
  (void)length;
}
