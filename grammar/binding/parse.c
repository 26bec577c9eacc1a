// Recovery from a run of errors takes time quadratic in its length, so a parse has to be stopped when it meets one.
// The runtime's `has_error` is not enough for that: it stays false as long as each error finds some repair. Only the
// log tells of every error, and it is too slow to leave on, so it is switched on for a moment now and then. The
// moments are counted in parser operations, not in time, which keeps the outcome a function of the text.

#include "parse.h"

#include <string.h>

// In calls of the progress callback. Samples start soon and grow rarer.
enum { FIRST_SAMPLE = 16, LONGEST_PAUSE = 256 };

enum { MOST_ERRORS_IN_RECOVERY = 8 };

typedef struct {
  TSParser *parser;
  bool recover;
  uint32_t calls;
  uint32_t next_sample;
  uint32_t errors;
} Watch;

// The parser's stack takes some 300 bytes for each open delimiter, so megabytes of them are refused beforehand.
enum { DEEPEST_NESTING = 250000 };

static bool is_nested_too_deep(const Text *text) {
  uint32_t length = text->bytes / sizeof *text->units, depth = 0;
  if (length <= DEEPEST_NESTING) return false;
  for (uint32_t index = 0; index < length && depth <= DEEPEST_NESTING; index++) {
    uint16_t c = text->units[index];
    if (c == '(' || c == '[' || c == '{') depth++;
    if ((c == ')' || c == ']' || c == '}') && depth > 0) depth--;
  }
  return depth > DEEPEST_NESTING;
}

static bool starts_with(const char *message, const char *prefix) { return strncmp(message, prefix, strlen(prefix)) == 0; }

// The runtime does these only once no version of its stack is left that is free of errors.
static void count_error(void *payload, TSLogType type, const char *message) {
  Watch *watch = payload;
  if (type != TSLogTypeParse) return;
  if (starts_with(message, "resume version") || starts_with(message, "skip_token")) watch->errors++;
}

static bool should_stop(TSParseState *state) {
  Watch *watch = state->payload;
  bool sampling = ++watch->calls == watch->next_sample;
  if (sampling) watch->next_sample += watch->calls < LONGEST_PAUSE ? watch->calls : LONGEST_PAUSE;
  ts_parser_set_logger(watch->parser, (TSLogger){.payload = watch, .log = sampling ? count_error : NULL});
  return watch->recover ? watch->errors > MOST_ERRORS_IN_RECOVERY : state->has_error || watch->errors > 0;
}

static const char *read_chunk(void *payload, uint32_t byte, TSPoint point, uint32_t *bytes_read) {
  (void)point;
  const Text *text = payload;
  *bytes_read = byte < text->bytes ? text->bytes - byte : 0;
  return *bytes_read == 0 ? "" : (const char *)text->units + byte;
}

TSTree *parse_text(TSParser *parser, Text *text, const TSTree *old, bool recover) {
  if (is_nested_too_deep(text)) return NULL;
  // Rust allows NUL in a string or a comment, but a generated lexer takes it for the end.
  for (uint16_t *unit = text->units, *end = unit + text->bytes / sizeof *unit; unit < end; unit++) *unit += *unit == 0;
  Watch watch = {.parser = parser, .recover = recover, .next_sample = FIRST_SAMPLE};
  TSInput input = {.payload = text, .read = read_chunk, .encoding = TSInputEncodingUTF16LE};
  TSParseOptions options = {.payload = &watch, .progress_callback = should_stop};
  TSTree *tree = ts_parser_parse_with_options(parser, old, input, options);
  ts_parser_set_logger(parser, (TSLogger){0});
  // Otherwise the next parse would resume this one.
  if (tree == NULL) ts_parser_reset(parser);
  if (tree == NULL || recover || !ts_node_has_error(ts_tree_root_node(tree))) return tree;
  ts_tree_delete(tree);
  return NULL;
}
