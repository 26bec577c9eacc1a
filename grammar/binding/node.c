// Hands tree-sitter's trees to JavaScript as flat arrays, and frees them when told. Its TypeScript face is
// server/src/syntax/native/binding.ts. All state belongs to one Node environment, so each worker thread has its own.

#include <node_api.h>
#include <stdlib.h>
#include <string.h>

#include "flatten.h"
#include "parse.h"

const TSLanguage *tree_sitter_nevermiss(void);

// Byte offsets have to fit 32 bits.
static const size_t MOST_UNITS = 0x7ffffff0;

static const napi_type_tag TREE_TAG = {0x6e657665726d6973, 0x732d747265650001};

static napi_value fail(napi_env env, const char *message) {
  napi_throw_error(env, NULL, message);
  return NULL;
}

#define ARGUMENTS(count)                                                                                               \
  napi_value args[count];                                                                                              \
  if (napi_get_cb_info(env, info, &(size_t){count}, args, NULL, NULL) != napi_ok) return fail(env, "no arguments")

static bool read_text(napi_env env, napi_value value, Text *text) {
  size_t length;
  if (napi_get_value_string_utf16(env, value, NULL, 0, &length) != napi_ok || length > MOST_UNITS) return false;
  // The terminator is needed: the runtime looks one unit past a leading surrogate, even at the end.
  text->units = malloc((length + 1) * sizeof(char16_t));
  if (text->units == NULL) return false;
  text->bytes = (uint32_t)(length * sizeof(char16_t));
  if (napi_get_value_string_utf16(env, value, text->units, length + 1, NULL) != napi_ok) {
    free(text->units);
    return false;
  }
  return true;
}

static bool is_true(napi_env env, napi_value value) {
  bool result;
  return napi_get_value_bool(env, value, &result) == napi_ok && result;
}

// Code units, as bytes.
static bool read_offset(napi_env env, napi_value value, uint32_t *bytes) {
  uint32_t units;
  if (napi_get_value_uint32(env, value, &units) != napi_ok || units > MOST_UNITS) return false;
  *bytes = units * (uint32_t)sizeof(char16_t);
  return true;
}

static bool read_position(napi_env env, const napi_value *args, uint32_t *byte, TSPoint *point) {
  return read_offset(env, args[0], byte) && napi_get_value_uint32(env, args[1], &point->row) == napi_ok &&
         read_offset(env, args[2], &point->column);
}

// NULL unless the value is a tree that has not been freed.
static TSTree *read_tree(napi_env env, napi_value value) {
  napi_valuetype type;
  bool tagged;
  void *tree;
  if (napi_typeof(env, value, &type) != napi_ok || type != napi_object) return NULL;
  if (napi_check_object_type_tag(env, value, &TREE_TAG, &tagged) != napi_ok || !tagged) return NULL;
  return napi_unwrap(env, value, &tree) == napi_ok ? tree : NULL;
}

static TSTree *parse_here(napi_env env, Text *text, const TSTree *old, bool recover) {
  void *parser;
  return napi_get_instance_data(env, &parser) == napi_ok ? parse_text(parser, text, old, recover) : NULL;
}

static napi_value flat_array(napi_env env, TSNode root, bool outline) {
  FlatTree flat = {0};
  napi_value buffer, array = NULL;
  void *data;
  if (flatten(&flat, root, outline) &&
      napi_create_arraybuffer(env, flat.length * sizeof(uint32_t), &data, &buffer) == napi_ok) {
    memcpy(data, flat.words, flat.length * sizeof(uint32_t));
    if (napi_create_typedarray(env, napi_int32_array, flat.length, buffer, 0, &array) != napi_ok) array = NULL;
  }
  free(flat.words);
  return array != NULL ? array : fail(env, "out of memory");
}

static void delete_tree(napi_env env, void *tree, void *hint) {
  (void)env;
  (void)hint;
  ts_tree_delete(tree);
}

// parse(text, old): a tree, or undefined if the text has an error.
static napi_value js_parse(napi_env env, napi_callback_info info) {
  ARGUMENTS(2);
  Text text;
  if (!read_text(env, args[0], &text)) return fail(env, "parse takes a string");
  TSTree *tree = parse_here(env, &text, read_tree(env, args[1]), false);
  free(text.units);
  if (tree == NULL) return NULL;
  napi_value handle;
  if (napi_create_object(env, &handle) == napi_ok && napi_type_tag_object(env, handle, &TREE_TAG) == napi_ok &&
      napi_wrap(env, handle, tree, delete_tree, NULL, NULL) == napi_ok) {
    return handle;
  }
  ts_tree_delete(tree);
  return fail(env, "out of memory");
}

// parseFlat(text, recover, outline): the flat tree, or undefined where parse_text gives none.
static napi_value js_parse_flat(napi_env env, napi_callback_info info) {
  ARGUMENTS(3);
  Text text;
  if (!read_text(env, args[0], &text)) return fail(env, "parseFlat takes a string");
  TSTree *tree = parse_here(env, &text, NULL, is_true(env, args[1]));
  free(text.units);
  if (tree == NULL) return NULL;
  napi_value array = flat_array(env, ts_tree_root_node(tree), is_true(env, args[2]));
  ts_tree_delete(tree);
  return array;
}

// edit(tree, then offset, row and column of the start, of the old end and of the new end)
static napi_value js_edit(napi_env env, napi_callback_info info) {
  ARGUMENTS(10);
  TSTree *tree = read_tree(env, args[0]);
  TSInputEdit edit;
  if (tree == NULL || !read_position(env, args + 1, &edit.start_byte, &edit.start_point) ||
      !read_position(env, args + 4, &edit.old_end_byte, &edit.old_end_point) ||
      !read_position(env, args + 7, &edit.new_end_byte, &edit.new_end_point) || edit.old_end_byte < edit.start_byte ||
      edit.new_end_byte < edit.start_byte) {
    return fail(env, "edit takes a tree and three positions");
  }
  ts_tree_edit(tree, &edit);
  return NULL;
}

static napi_value js_outline(napi_env env, napi_callback_info info) {
  ARGUMENTS(1);
  TSTree *tree = read_tree(env, args[0]);
  return tree == NULL ? fail(env, "outline takes a tree") : flat_array(env, ts_tree_root_node(tree), true);
}

// subtree(tree, start, end): the smallest named node that covers the span.
static napi_value js_subtree(napi_env env, napi_callback_info info) {
  ARGUMENTS(3);
  TSTree *tree = read_tree(env, args[0]);
  uint32_t start, end;
  if (tree == NULL || !read_offset(env, args[1], &start) || !read_offset(env, args[2], &end) || end < start) {
    return fail(env, "subtree takes a tree and a span");
  }
  return flat_array(env, ts_node_named_descendant_for_byte_range(ts_tree_root_node(tree), start, end), false);
}

static napi_value js_free(napi_env env, napi_callback_info info) {
  ARGUMENTS(1);
  void *tree;
  if (read_tree(env, args[0]) != NULL && napi_remove_wrap(env, args[0], &tree) == napi_ok) ts_tree_delete(tree);
  return NULL;
}

typedef const char *NameOf(const TSLanguage *language, uint16_t id);

static napi_value name_list(napi_env env, NameOf *name_of, uint32_t count) {
  napi_value list, name;
  if (napi_create_array_with_length(env, count, &list) != napi_ok) return NULL;
  for (uint32_t id = 0; id < count; id++) {
    const char *text = name_of(tree_sitter_nevermiss(), (uint16_t)id);
    if (napi_create_string_utf8(env, text == NULL ? "" : text, NAPI_AUTO_LENGTH, &name) != napi_ok) return NULL;
    if (napi_set_element(env, list, id, name) != napi_ok) return NULL;
  }
  return list;
}

static void delete_parser(napi_env env, void *parser, void *hint) {
  (void)env;
  (void)hint;
  ts_parser_delete(parser);
}

NAPI_MODULE_INIT() {
  const TSLanguage *language = tree_sitter_nevermiss();
  TSParser *parser = ts_parser_new();
  if (!ts_parser_set_language(parser, language) || napi_set_instance_data(env, parser, delete_parser, NULL) != napi_ok) {
    ts_parser_delete(parser);
    return fail(env, "the tree-sitter runtime does not accept this grammar's version");
  }
  napi_value fingerprint = NULL;
  napi_create_uint32(env, FINGERPRINT, &fingerprint);
  // Field ids start at 1.
  uint32_t field_count = ts_language_field_count(language) + 1;
  const napi_property_descriptor properties[] = {
      {.utf8name = "parse", .method = js_parse},
      {.utf8name = "parseFlat", .method = js_parse_flat},
      {.utf8name = "edit", .method = js_edit},
      {.utf8name = "outline", .method = js_outline},
      {.utf8name = "subtree", .method = js_subtree},
      {.utf8name = "free", .method = js_free},
      {.utf8name = "fingerprint", .value = fingerprint},
      {.utf8name = "symbols", .value = name_list(env, ts_language_symbol_name, ts_language_symbol_count(language))},
      {.utf8name = "fields", .value = name_list(env, ts_language_field_name_for_id, field_count)},
  };
  napi_status status = napi_define_properties(env, exports, sizeof properties / sizeof *properties, properties);
  return status == napi_ok ? exports : fail(env, "the binding could not be set up");
}
