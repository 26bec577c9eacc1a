import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The programs that stable rustc parses in that edition. Each is a module that `cfg` switches off once it is parsed. */
export function parsedByRustc(programs: string[], edition: number): string[] {
  const cwd = mkdtempSync(join(tmpdir(), "nevermiss-syntax-"));
  try {
    for (const [index, text] of programs.entries()) writeFileSync(join(cwd, `m${index}.rs`), `#![cfg(false)]\n${text}`);
    // One kind of error hides the next, such as a gate that is closed, so it takes a few rounds.
    for (let left = [...programs.keys()]; ; ) {
      writeFileSync(join(cwd, "lib.rs"), left.map((index) => `mod m${index};`).join("\n"));
      const flags = `--edition ${edition} --crate-type lib --emit=metadata --error-format short`.split(" ");
      const env = { ...process.env, RUSTC_BOOTSTRAP: "-1" };
      const run = spawnSync("rustc", [...flags, "lib.rs"], { cwd, env, encoding: "utf8", maxBuffer: 1 << 30 });
      // Some unstable syntax earns only a warning where it is switched off.
      const complaints = run.stderr.matchAll(/^m(\d+)\.rs:\S+ (?:error|warning.* (?:unstable|experimental))/gm);
      const refused = new Set([...complaints].map(([, index]) => Number(index)));
      if (refused.size === 0 && run.status !== 0) throw new Error(`rustc failed: ${run.stderr.slice(-2000)}`);
      if (refused.size === 0) return left.map((index) => programs[index]);
      left = left.filter((index) => !refused.has(index));
    }
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
