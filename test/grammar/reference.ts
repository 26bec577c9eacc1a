import Parser from "tree-sitter";
import { binding } from "../../server/src/syntax/native/binding";

const parser = new Parser();
parser.setLanguage({ language: binding.language() });

/** Parses with our grammar, but through the `tree-sitter` package's own binding. */
export function referenceTree(text: string) {
  // Its default buffer may end between the halves of a surrogate pair.
  return parser.parse(text, undefined, { bufferSize: text.length + 2 });
}
