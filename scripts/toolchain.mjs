// How every test and script calls rustc, cargo and Clippy, and reads their diagnostics.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Variables that open the feature gates on a stable compiler, and close them on a nightly one. */
export const UNSTABLE = { RUSTC_BOOTSTRAP: "1" };
export const STABLE = { RUSTC_BOOTSTRAP: "-1" };

/** Runs a program to its end. `env` is added to this process's variables. Throws if the program cannot be started. */
export function run(program, args, { cwd, env, input } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, input, encoding: "utf8", maxBuffer: 1 << 30 };
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The standard output of a program that has to succeed. */
export function stdoutOf(program, args, options) {
  const { status, stdout, stderr } = run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr.slice(-2000)}`);
  return stdout;
}

/** Gives `work` a temporary folder that holds `files`, which maps relative paths to texts. */
export function withFiles(files, work) {
  const folder = mkdtempSync(join(tmpdir(), "nevermiss-rust-"));
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const jsonLines = (text) => text.split("\n").flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []));

/** Undefined for a diagnostic without a place, such as the count of errors. */
export const primarySpan = ({ spans }) => spans.find((span) => span.is_primary) ?? spans[0];

/** The place in `lib.rs`. A diagnostic inside a standard macro belongs to the call that was written there. */
export function writtenSpan(diagnostic) {
  let span = primarySpan(diagnostic);
  while (span.file_name !== "lib.rs" && span.expansion) span = span.expansion.span;
  return span;
}

/**
 * The diagnostics that have a place, for a library whose root is `lib.rs`. `source` is that file's text, or all the files.
 * Throws if the compiler crashes, or fails without naming a place.
 */
export function diagnosticsOf(source, { edition = 2021, emit = "metadata", flags = [], env, compiler = "rustc" } = {}) {
  const args = [
    `--edition=${edition}`,
    "--crate-type=lib",
    `--emit=${emit}`,
    "--error-format=json",
    ...flags,
    "lib.rs",
  ];
  const files = typeof source === "string" ? { "lib.rs": source } : source;
  const { status, stderr } = withFiles(files, (cwd) => run(compiler, args, { cwd, env }));
  const diagnostics = jsonLines(stderr).filter(primarySpan);
  if (status !== 0 && (status !== 1 || !diagnostics.some(({ level }) => level === "error"))) {
    throw new Error(`${compiler} failed: ${stderr.slice(-2000)}`);
  }
  return diagnostics;
}

/** The lines that a program of one file prints. Throws unless it compiles and succeeds. */
export function linesPrintedBy(source, { edition = 2021, flags = [], env } = {}) {
  return withFiles({ "main.rs": source }, (cwd) => {
    stdoutOf("rustc", [`--edition=${edition}`, "--cap-lints=allow", ...flags, "main.rs"], { cwd, env });
    return stdoutOf(join(cwd, "main"), []).trimEnd().split("\n");
  });
}

/** Runs a cargo command that compiles, and adds the compiler's diagnostics to its result. */
export function cargoDiagnostics([subcommand, ...args], { cargo = "cargo", ...options } = {}) {
  const result = run(cargo, [subcommand, "--message-format=json", ...args], options);
  return { ...result, diagnostics: jsonLines(result.stdout).flatMap(({ message }) => message ?? []) };
}
