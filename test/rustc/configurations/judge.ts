import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { errorsOf } from "../../../scripts/corpus/replay.mjs";
import { stdoutOf, UNSTABLE } from "../../../scripts/toolchain.mjs";

const BUILTINS = "#![feature(no_core, compiler_builtins)] #![no_core] #![compiler_builtins]";

const HOST = stdoutOf("rustc", ["--print", "host-tuple"]).trim();

export class Judge {
  constructor(
    private readonly root: string,
    /** A folder in which those libraries are kept. */
    private readonly sysroot: string,
  ) {}

  /** The errors of a command, with their files relative to the root. */
  errors(args: string[]) {
    const triple = args.includes("--target") ? args[args.indexOf("--target") + 1] : undefined;
    const isForeign = triple !== undefined && triple !== HOST;
    if (isForeign) this.install(triple);
    const env = { CARGO_INCREMENTAL: "0", CARGO_ENCODED_RUSTFLAGS: isForeign ? `--sysroot=${this.sysroot}` : "" };
    const { failed, errors, stderr } = errorsOf([...args, "--offline"], this.root, { env });
    if (failed && errors.length === 0) throw new Error(`cargo ${args.join(" ")}: ${stderr}`);
    return errors.map((error) => ({ ...error, file: relative(this.root, error.file) }));
  }

  private install(triple: string) {
    const folder = join(this.sysroot, "lib/rustlib", triple, "lib");
    if (existsSync(folder)) return;
    const flags = ["--edition=2021", "--crate-type=rlib", "--emit=metadata", "-Awarnings", `--target=${triple}`];
    const rustc = (args, input = "") =>
      stdoutOf("rustc", [...flags, `--out-dir=${folder}`, ...args], { env: UNSTABLE, input });
    rustc([join(__dirname, "core.rs")]);
    rustc(["--crate-name=compiler_builtins", "-"], BUILTINS);
    rustc([join(__dirname, "std.rs"), `--sysroot=${this.sysroot}`]);
  }
}
