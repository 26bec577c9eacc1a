// The parser's face as a WebAssembly module, for server/src/syntax/native/wasm-binding.ts. It offers what node.c does,
// but leaves the checking of arguments to its caller. Offsets and columns come in as UTF-16 code units.

#include <errno.h>
#include <stdlib.h>

#include "flatten.h"
#include "parse.h"

#define EXPORT(name) __attribute__((export_name(#name)))

const TSLanguage *tree_sitter_nevermiss(void);

enum { BYTES_PER_UNIT = sizeof(uint16_t), BYTES_PER_PAGE = 65536 };

// Replaces the C library's, which grows the memory a page at a time. V8 takes long over each step, however small.
void *sbrk(intptr_t increment) {
  static size_t end;
  size_t pages = __builtin_wasm_memory_size(0);
  if (end == 0) end = pages * BYTES_PER_PAGE;
  size_t start = end, needed = (start + (size_t)increment + BYTES_PER_PAGE - 1) / BYTES_PER_PAGE;
  if (needed > pages && __builtin_wasm_memory_grow(0, needed - pages + pages / 2) == SIZE_MAX &&
      __builtin_wasm_memory_grow(0, needed - pages) == SIZE_MAX) {
    errno = ENOMEM;
    return (void *)-1;
  }
  end += (size_t)increment;
  return (void *)start;
}

// Room for a text and its terminator, which `parse` frees.
EXPORT(allocateText) uint16_t *allocate_text(uint32_t length) {
  uint16_t *units = malloc((length + 1) * BYTES_PER_UNIT);
  if (units == NULL) abort();
  units[length] = 0;
  return units;
}

EXPORT(parse) TSTree *parse(uint16_t *units, uint32_t length, const TSTree *old, bool recover) {
  static TSParser *parser;
  if (parser == NULL && !ts_parser_set_language(parser = ts_parser_new(), tree_sitter_nevermiss())) abort();
  TSTree *tree = parse_text(parser, &(Text){units, length * BYTES_PER_UNIT}, old, recover);
  free(units);
  return tree;
}

// Good until the next call.
static const FlatTree *flat_tree(TSNode root, bool outline) {
  static FlatTree flat;
  flat.length = 0;
  if (!flatten(&flat, root, outline)) abort();
  return &flat;
}

EXPORT(flatten) const FlatTree *flatten_tree(const TSTree *tree, bool outline) {
  return flat_tree(ts_tree_root_node(tree), outline);
}

EXPORT(subtree) const FlatTree *subtree(const TSTree *tree, uint32_t start, uint32_t end) {
  TSNode root = ts_tree_root_node(tree);
  return flat_tree(ts_node_named_descendant_for_byte_range(root, start * BYTES_PER_UNIT, end * BYTES_PER_UNIT), false);
}

EXPORT(edit)
void edit(TSTree *tree, uint32_t start, uint32_t start_row, uint32_t start_column, uint32_t old_end, uint32_t old_row,
          uint32_t old_column, uint32_t new_end, uint32_t new_row, uint32_t new_column) {
  TSInputEdit edit = {
      .start_byte = start * BYTES_PER_UNIT,
      .old_end_byte = old_end * BYTES_PER_UNIT,
      .new_end_byte = new_end * BYTES_PER_UNIT,
      .start_point = {start_row, start_column * BYTES_PER_UNIT},
      .old_end_point = {old_row, old_column * BYTES_PER_UNIT},
      .new_end_point = {new_row, new_column * BYTES_PER_UNIT},
  };
  ts_tree_edit(tree, &edit);
}

EXPORT(deleteTree) void delete_tree(TSTree *tree) { ts_tree_delete(tree); }

// Good until the next call.
EXPORT(sExpression) const char *s_expression(const TSTree *tree) {
  static char *text;
  free(text);
  return text = ts_node_string(ts_tree_root_node(tree));
}

// These two give NULL past the last id.
EXPORT(symbolName) const char *symbol_name(TSSymbol id) { return ts_language_symbol_name(tree_sitter_nevermiss(), id); }

EXPORT(fieldName) const char *field_name(TSFieldId id) {
  return id == 0 ? "" : ts_language_field_name_for_id(tree_sitter_nevermiss(), id);
}
