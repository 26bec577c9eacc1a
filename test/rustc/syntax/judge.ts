import { diagnosticsOf, primarySpan, STABLE } from "../../../scripts/toolchain.mjs";

/** The programs that stable rustc parses in that edition. Each is a module that `cfg` switches off once it is parsed. */
export function parsedByRustc(programs: string[], edition: number): string[] {
  const modules = Object.fromEntries(programs.map((text, index) => [`m${index}.rs`, `#![cfg(false)]\n${text}`]));
  // One kind of error hides the next, such as a gate that is closed, so it takes a few rounds.
  for (let left = [...programs.keys()]; ; ) {
    const root = left.map((index) => `mod m${index};`).join("\n");
    // Some unstable syntax earns only a warning where it is switched off.
    const complaints = diagnosticsOf({ ...modules, "lib.rs": root }, { edition, env: STABLE }).filter(
      ({ level, message }) => level === "error" || / (?:unstable|experimental)/.test(message),
    );
    if (complaints.length === 0) return left.map((index) => programs[index]);
    const refused = new Set(complaints.map((complaint) => primarySpan(complaint).file_name));
    const accepted = left.filter((index) => !refused.has(`m${index}.rs`));
    if (accepted.length === left.length) throw new Error(complaints[0].rendered);
    left = accepted;
  }
}
