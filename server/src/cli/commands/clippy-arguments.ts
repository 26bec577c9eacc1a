/** `cargo nevermiss` stands where `cargo clippy` does, so the arguments after `--` are meant for rustc and Clippy. */
import { lintNamed } from "../../ide/manual";
import { lintSettingOf, splitRustflags } from "../../project/cargo/rustflags";
import { printable } from "../terminal";

/** The arguments with those after `--` spelled as our own flags. A `--` that is followed by a path stays. */
export function withoutRustcFlags(args: readonly string[]): readonly string[] {
  const separator = args.indexOf("--");
  if (separator < 0 || !args[separator + 1]?.startsWith("-")) return args;
  const foreign = new Set<string>();
  const own = [...splitRustflags(args.slice(separator + 1))].flatMap(([flag, value]) => {
    if (value === undefined) return flag;
    if (flag === "-C" || flag === "--codegen") return [];
    const lint = flag === "--cap-lints" ? undefined : lintSettingOf(flag, value);
    if (!lint || !("complaint" in lintNamed(value))) return [flag === "-F" ? "--forbid" : flag, value];
    // A name with a tool's prefix is no slip for one of ours.
    if (!value.includes("::")) foreign.add(`\`${printable(value)}\``);
    return [];
  });
  if (foreign.size > 0) process.stderr.write(`note: no lint of nevermiss, and ignored: ${[...foreign].join(", ")}\n`);
  return [...args.slice(0, separator), ...own];
}
