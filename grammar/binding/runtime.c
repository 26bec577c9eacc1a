// The tree-sitter runtime, found on the include path: gyp cannot portably compile a source outside this folder.
#include "lib.c"
