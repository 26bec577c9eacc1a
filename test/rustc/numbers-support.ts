import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** `NUMBERS=100000` asks for the full size. */
export const SIZE = Number(process.env.NUMBERS ?? 4000);
export const SEED = Number(process.env.SEED ?? 20_754);

function rustc<T>(source: string, flags: string[], use: (run: { stderr: string }, folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "nevermiss-numbers-"));
  try {
    const run = spawnSync("rustc", ["--edition=2021", "--crate-name=numbers", "--out-dir", folder, ...flags, "-"], {
      input: source,
      encoding: "utf8",
      env: { ...process.env, RUSTC_BOOTSTRAP: "1" },
      maxBuffer: 1 << 30,
    });
    if (run.error) throw run.error;
    return use(run, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The lines that a program prints. */
export function outputOf(program: string): string[] {
  return rustc(program, ["--cap-lints=allow"], ({ stderr }, folder) => {
    if (stderr) throw new Error(stderr.slice(0, 2000));
    return execFileSync(join(folder, "numbers"), { encoding: "utf8", maxBuffer: 1 << 30 })
      .trimEnd()
      .split("\n");
  });
}

/** rustc's errors in a library, as `line:column code`. Any that is not a lint fails the test. */
export function errorsOf(library: string): string[] {
  return rustc(library, ["--crate-type=lib", "--emit=mir", "--error-format=json"], ({ stderr }) =>
    stderr
      .split("\n")
      .flatMap((line) => (line ? [JSON.parse(line)] : []))
      .filter(({ level, spans }) => level === "error" && spans.length > 0)
      .map(({ code, spans, rendered }) => {
        if (!/^[a-z]/.test(code?.code ?? "")) throw new Error(rendered);
        const { line_start, column_start } = spans.find((span) => span.is_primary);
        return `${line_start}:${column_start} ${code.code}`;
      }),
  );
}
