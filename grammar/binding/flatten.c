#include "flatten.h"

#include <stdlib.h>
#include <string.h>

// Offsets are in UTF-16 code units, which tree-sitter counts in bytes.
enum { BYTES_PER_UNIT = 2 };

static const uint32_t NO_NODE = UINT32_MAX;

static bool append(FlatTree *flat, TSNode node, uint32_t head, uint32_t parent) {
  if (flat->length == flat->capacity) {
    size_t capacity = flat->capacity == 0 ? 1024 : flat->capacity * 2;
    uint32_t *words = realloc(flat->words, capacity * sizeof *words);
    if (words == NULL) return false;
    flat->words = words;
    flat->capacity = capacity;
  }
  uint32_t *record = flat->words + flat->length;
  record[0] = head;
  record[1] = ts_node_start_byte(node) / BYTES_PER_UNIT;
  record[2] = ts_node_end_byte(node) / BYTES_PER_UNIT;
  // Until a node is closed its last word points at its parent, which makes the array its own stack.
  record[3] = parent;
  flat->length += WORDS_PER_NODE;
  return true;
}

// Returns the node's parent.
static uint32_t close_node(FlatTree *flat, uint32_t node) {
  uint32_t parent = flat->words[node + 3];
  flat->words[node + 3] = (uint32_t)flat->length;
  return parent;
}

static uint32_t error_flags(TSNode node) {
  return (ts_node_has_error(node) ? FLAG_HAS_ERROR : 0) | (ts_node_is_missing(node) ? FLAG_MISSING : 0);
}

bool flatten(FlatTree *flat, TSNode root, bool outline) {
  const TSLanguage *language = ts_node_language(root);
  TSFieldId definition = outline ? ts_language_field_id_for_name(language, "definition", strlen("definition")) : 0;
  TSSymbol block = outline ? ts_language_symbol_for_name(language, "block", strlen("block"), true) : 0;
  bool broken = ts_node_has_error(root);
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  uint32_t open = NO_NODE;
  uint32_t whole_until = 0;
  bool enough_memory = true;

  for (;;) {
    TSNode node = ts_tree_cursor_current_node(&cursor);
    TSFieldId field = ts_tree_cursor_current_field_id(&cursor);
    uint32_t flags = broken ? error_flags(node) : 0;
    if (open == NO_NODE || field != 0 || flags != 0 || (ts_node_is_named(node) && !ts_node_is_extra(node))) {
      TSSymbol symbol = ts_node_symbol(node);
      uint32_t index = (uint32_t)flat->length;
      enough_memory = append(flat, node, symbol | (uint32_t)field << 16 | flags, open);
      if (!enough_memory) break;

      bool leaf = broken && ts_node_is_error(node);
      if (outline && ts_node_start_byte(node) >= whole_until) {
        if (field == definition) leaf = true;
        else if (symbol == block) whole_until = ts_node_end_byte(node);
      }
      if (!leaf && ts_tree_cursor_goto_first_child(&cursor)) {
        open = index;
        continue;
      }
      close_node(flat, index);
    }
    while (open != NO_NODE && !ts_tree_cursor_goto_next_sibling(&cursor)) {
      ts_tree_cursor_goto_parent(&cursor);
      open = close_node(flat, open);
    }
    if (open == NO_NODE) break;
  }
  ts_tree_cursor_delete(&cursor);
  return enough_memory;
}
