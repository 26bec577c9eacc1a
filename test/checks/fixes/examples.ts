// The files in examples/ are diffs. `=== name` starts an example, and `> Title` names the action that is taken at `$0`.
// The lines after it start with a space, or with `-` and `+` for what the action changes. `--- path` starts another file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = join(import.meta.dirname, "examples");

function parse(text) {
  const [head, ...others] = text.trimEnd().split(/^--- /m);
  const [name, action, ...lines] = head.trimEnd().split("\n");
  const without = (mark) =>
    lines
      .filter((line) => line[0] !== mark)
      .map((line) => `${line.slice(1)}\n`)
      .join("");
  const files = others.map((other) => other.split(/(?<=^.*)\n/)).map(([path, body]) => [path, `${body}\n`]);
  return {
    name,
    title: action.slice(2),
    before: without("+"),
    after: without("-").replace("$0", ""),
    /** With any, the example is `src/lib.rs` of a package. */
    otherFiles: Object.fromEntries(files),
  };
}

export const EXAMPLES = readdirSync(FOLDER).flatMap((file) =>
  readFileSync(join(FOLDER, file), "utf8").replaceAll("\r\n", "\n").split(/^=== /m).slice(1).map(parse),
);

export function filesOf({ otherFiles }, text) {
  return { [Object.keys(otherFiles).length > 0 ? "src/lib.rs" : "main.rs"]: text, ...otherFiles };
}
