// Runs the cargo command of a `broken_configuration`, and reads what rustc says.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { cargoDiagnostics, primarySpan, UNSTABLE } from "../toolchain.mjs";

/** rustc prints this lint under a number. */
const OUR_CODES = { E0170: "bindings_with_variant_name" };

/** The errors of a cargo command, each with its code, file and line. `root` is the workspace's. */
export function errorsOf(args, cwd, { root = cwd, cargo = "cargo", env = {} } = {}) {
  const { status, diagnostics, stderr } = cargoDiagnostics(args, { cwd, cargo, env });
  const errors = diagnostics
    .filter(({ level, spans }) => level === "error" && spans.length > 0)
    .map(({ code, spans, message }) => {
      const { file_name, line_start } = primarySpan({ spans });
      return { code: OUR_CODES[code?.code] ?? code?.code, file: resolve(root, file_name), line: line_start, message };
    });
  return { failed: status !== 0, errors, stderr };
}

/** A compiler that has the source of its standard library, and so can build for any target: Debian's `rustc-web`. */
export function crossCompiler(library = "std") {
  const listed = spawnSync("dpkg", ["-L", "rustc-web", "cargo-web"], { encoding: "utf8" }).stdout ?? "";
  const [rustc, cargo] = ["/bin/rustc", "/bin/cargo"].map((end) =>
    listed.split("\n").find((path) => path.endsWith(end)),
  );
  return rustc && cargo && { cargo, env: { RUSTC: rustc, ...UNSTABLE, CARGO_UNSTABLE_BUILD_STD: library } };
}

/**
 * "confirmed" if rustc gives the finding's error on its line; "masked" if other errors stop it first; "not built" if
 * Cargo does not get as far as that; and "passes" if the command succeeds, which makes the finding a false alarm.
 */
export function replay({ command, cause, file, line }, cwd, options) {
  const { failed, errors, stderr } = errorsOf(command.split(" ").slice(1), cwd, options);
  if (!failed) return { verdict: "passes" };
  const isIt = (error) => error.code === cause && error.file === resolve(cwd, file) && error.line === line;
  if (errors.some(isIt)) return { verdict: "confirmed" };
  const [first] = errors;
  return first
    ? { verdict: "masked", by: `${first.code}: ${first.message}` }
    : { verdict: "not built", by: stderr.slice(-300) };
}
