// Runs the cargo command of a `broken_configuration`, and reads what rustc says.
import { spawnSync } from "node:child_process";
import { relative, resolve } from "node:path";
import { cargoDiagnostics, primarySpan, stdoutOf, UNSTABLE } from "../toolchain.mjs";

/** rustc prints this lint under a number. */
const OUR_CODES = { E0170: "bindings_with_variant_name" };
/** These errors have no code in rustc. */
const UNRESOLVED_MACRO = /^cannot find (macro|derive macro|attribute) /;

/** The errors of a cargo command, each with its code, file and line. `root` is the workspace's. */
export function errorsOf(args, cwd, { root = cwd, cargo = "cargo", env = {} } = {}) {
  const { status, diagnostics, stderr } = cargoDiagnostics(args, { cwd, cargo, env });
  const errors = diagnostics
    .filter(({ level, spans }) => level === "error" && spans.length > 0)
    .flatMap(({ code, spans, message }) => {
      const ours = UNRESOLVED_MACRO.test(message) ? "unresolved_macro" : OUR_CODES[code?.code];
      // One error stands for all the unresolved names of a `use`, which may be on several lines.
      const places = code?.code === "E0432" ? spans.filter((span) => span.is_primary) : [primarySpan({ spans })];
      return places.map(({ file_name, line_start }) => ({
        code: ours ?? code?.code,
        file: resolve(root, file_name),
        line: line_start,
        message,
      }));
    });
  return { failed: status !== 0, errors, stderr };
}

/** A compiler that has the source of its standard library, and so can build for any target: Debian's `rustc-web`. */
function crossCompiler(triple) {
  const listed = spawnSync("dpkg", ["-L", "rustc-web", "cargo-web"], { encoding: "utf8" }).stdout ?? "";
  const [rustc, cargo] = ["/bin/rustc", "/bin/cargo"].map((end) =>
    listed.split("\n").find((path) => path.endsWith(end)),
  );
  if (!rustc || !cargo) return undefined;
  // To build std for a target that has none would fail whatever the crate is like.
  const spec = stdoutOf(rustc, ["-Zunstable-options", "--print=target-spec-json", `--target=${triple}`], {
    env: UNSTABLE,
  });
  const libraries = JSON.parse(spec).metadata.std === false ? "core,alloc" : "std";
  return { cargo, env: { RUSTC: rustc, ...UNSTABLE, CARGO_UNSTABLE_BUILD_STD: libraries } };
}

/**
 * What a command's result says of a finding: "confirmed" if rustc gives its error on its line, and "other code" if it
 * gives another there; "masked" if other errors stop it first; "not built" if Cargo does not get as far as that; and
 * "passes" if the command succeeds, which makes the finding a false alarm.
 */
export function verdictOn({ cause, file, line }, { failed, errors, stderr }) {
  if (!failed) return { verdict: "passes" };
  const onLine = errors.filter((error) => error.file === file && error.line === line);
  if (onLine.some(({ code }) => code === cause)) return { verdict: "confirmed" };
  const [first] = [...onLine, ...errors];
  if (!first) return { verdict: "not built", by: stderr };
  const by = `${first.file}:${first.line}: ${first.code}: ${first.message}`;
  return { verdict: onLine.length > 0 ? "other code" : "masked", by };
}

/** Runs a finding's command in a crate. The files of the errors are relative to it. */
export function replay(command, crate) {
  const triple = /--target (\S+)/.exec(command)?.[1];
  const options = (triple && crossCompiler(triple)) || {};
  const { failed, errors, stderr } = errorsOf(command.split(" ").slice(1), crate, options);
  return {
    failed,
    errors: errors.map((error) => ({ ...error, file: relative(crate, error.file) })),
    stderr: stderr.slice(-300),
  };
}
