/** The C runtime that the `tree-sitter` package ships, wherever npm has put it. binding.gyp runs this to print it. */
const { dirname, join } = require("node:path");

exports.runtimePath = join(dirname(require.resolve("tree-sitter/package.json")), "vendor", "tree-sitter", "lib");

// gyp takes a backslash for an escape.
if (require.main === module) console.log(exports.runtimePath.replaceAll("\\", "/"));
