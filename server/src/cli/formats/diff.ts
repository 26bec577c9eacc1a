/** What `--fix` would change, as a patch that `git apply` and `patch -p1` take. */
import { sep } from "node:path";
import type { Rewrite } from "../report";
import { type Output, painterFor, printable, type Style } from "../terminal";

const STYLES: Readonly<Record<string, Style>> = { "+": "added", "-": "removed", "@": "margin" };

export async function unifiedDiff(rewrites: readonly Rewrite[], output: Output): Promise<string> {
  const { structuredPatch } = await import("diff");
  const paint = painterFor(output);
  // A patch has to keep every byte, and a terminal must not be sent every byte.
  const shown = (line: string): string => (output.isTTY ? printable(line.replace(/\r$/, "")) : line);
  const painted = (line: string): string => {
    const style = STYLES[line.charAt(0)];
    return style ? paint(style, shown(line)) : shown(line);
  };
  const lines = rewrites.flatMap(({ file, before, after }) => [
    paint("strong", shown(`--- ${nameIn("a", file)}`)),
    paint("strong", shown(`+++ ${nameIn("b", file)}`)),
    ...structuredPatch("", "", before, after, "", "", { context: 3 }).hunks.flatMap((hunk) =>
      [`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`, ...hunk.lines].map(painted),
    ),
  ]);
  return lines.map((line) => `${line}\n`).join("");
}

/** As git writes it: quoted if it must be, and ended by a tab if it has a space. */
function nameIn(side: string, file: string): string {
  const name = `${side}/${file.replaceAll(sep, "/")}`;
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
  const escaped = name.replace(/[\p{Cc}"\\]/gu, (character) => [...Buffer.from(character)].map(octal).join(""));
  return escaped !== name ? `"${escaped}"` : name.includes(" ") ? `${name}\t` : name;
}
