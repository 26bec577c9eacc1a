#ifndef NEVERMISS_PARSE_H
#define NEVERMISS_PARSE_H

#include <tree_sitter/api.h>

// UTF-16, with a terminator after `bytes`.
typedef struct {
  uint16_t *units;
  uint32_t bytes;
} Text;

// NULL if the text has an error or, with `recover`, if errors are so dense that recovering would take long.
// Also NULL for nesting so deep that it would exhaust memory. It overwrites any NUL in the text.
TSTree *parse_text(TSParser *parser, Text *text, const TSTree *old, bool recover);

#endif
