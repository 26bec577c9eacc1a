#ifndef NEVERMISS_FLATTEN_H
#define NEVERMISS_FLATTEN_H

#include <tree_sitter/api.h>

// A flat tree lists nodes in source order, parents first, as four words each:
//   symbol | field << 16 | flags,  start,  end,  the index of the first word after its descendants.
// It has the named nodes and those in a field. Comments and the insides of errors are left out.
enum { WORDS_PER_NODE = 4, FLAG_HAS_ERROR = 1 << 24, FLAG_MISSING = 1 << 25 };

typedef struct {
  uint32_t *words;
  size_t length;
  size_t capacity;
} FlatTree;

// Appends `root` and its descendants. An outline has nothing below a `definition`, unless that is inside a block.
// False if memory ran out. The caller frees `words` either way.
bool flatten(FlatTree *flat, TSNode root, bool outline);

#endif
