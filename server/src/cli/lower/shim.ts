/**
 * Cargo starts a wrapper as a bare executable, and on Windows a script would limit the length of its command line. So
 * the user's rustc compiles a small program, the *shim*, whose name says which tool it stands in for. It starts nevermiss
 * for the user's own packages, and spares all others the start of Node.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, linkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { complain } from "../terminal";
import { replaceFile, withScratchFolder } from "./files";

/** "rustc" and "fix" are wrappers, which get the compiler as their first argument. The others replace their tool. */
export type Role = "rustc" | "fix" | "rustdoc" | "rustfmt";

/** The first argument of `nevermiss cargo` when the shim calls it. The role and the tool's command line follow. */
export const SHIM_FLAG = "--nevermiss-shim";

const SOURCE = `
use std::{env, ffi::OsString, path::Path, process};

fn main() {
    let mut args = env::args_os();
    let name = args.next().unwrap_or_default();
    let role = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy().replace("nevermiss-", "");
    let variable = |name: &str| env::var_os(name).unwrap_or_default();
    let package = variable("CARGO_MANIFEST_DIR");
    let is_own = |root: std::path::PathBuf| root.is_absolute() && Path::new(&package).starts_with(root);

    let mut words: Vec<OsString> = Vec::new();
    if role == "rustfmt" || env::split_paths(&variable("NEVERMISS_ROOTS")).any(is_own) {
        words.extend([variable("NEVERMISS_NODE"), variable("NEVERMISS_LAUNCHER")]);
        words.extend(["cargo", "${SHIM_FLAG}", &role].map(OsString::from));
    }
    words.extend(env::var_os(format!("NEVERMISS_{}", role.to_uppercase())));
    words.extend(args);
    let mut command = process::Command::new(&words[0]);
    command.args(&words[1..]);
    #[cfg(unix)]
    let error = std::os::unix::process::CommandExt::exec(&mut command);
    #[cfg(not(unix))]
    let error = command.status().map(|status| -> () { process::exit(status.code().unwrap_or(1)) }).unwrap_err();
    eprintln!("error: {:?} could not be started: {}", words[0], error);
    process::exit(2);
}
`;

const EXTENSION = process.platform === "win32" ? ".exe" : "";

/** Gives the shim's path for each role. Undefined, after a message, if `rustc` cannot compile it. */
export async function buildShim(
  folder: string,
  rustc: readonly string[],
): Promise<((role: Role) => string) | undefined> {
  const version = createHash("sha256").update(`${SOURCE}${process.platform}${process.arch}`).digest("hex").slice(0, 8);
  const pathOf = (role: Role): string => join(folder, `shim-${version}`, `nevermiss-${role}${EXTENSION}`);
  if (existsSync(pathOf("rustc"))) return pathOf;
  return withScratchFolder((scratch) => {
    const [program = "", ...toolchain] = rustc;
    const built = join(scratch, `shim${EXTENSION}`);
    const args = [
      ...toolchain,
      "--edition=2021",
      "--crate-name=shim",
      "-Awarnings",
      "-Cstrip=symbols",
      "-o",
      built,
      "-",
    ];
    const { status, stderr, error } = spawnSync(program, args, { input: SOURCE, encoding: "utf8" });
    if (status !== 0) return void complain(`rustc could not compile its wrapper: ${error?.message ?? stderr.trim()}`);
    replaceFile(pathOf("fix"), (temporary) => copyFileSync(built, temporary));
    for (const role of ["rustdoc", "rustfmt", "rustc"] as const) {
      replaceFile(pathOf(role), (temporary) => {
        try {
          linkSync(pathOf("fix"), temporary);
        } catch {
          copyFileSync(built, temporary);
        }
      });
    }
    return pathOf;
  });
}

/** What the shim reads. `tools` has, for each role, the program that the shim took the place of. */
export function shimVariables(
  launcher: string,
  roots: readonly string[],
  tools: Readonly<Record<Role, string | undefined>>,
): NodeJS.ProcessEnv {
  return {
    NEVERMISS_NODE: process.execPath,
    NEVERMISS_LAUNCHER: launcher,
    NEVERMISS_ROOTS: roots.join(delimiter),
    ...Object.fromEntries(Object.entries(tools).map(([role, tool]) => [`NEVERMISS_${role.toUpperCase()}`, tool])),
  };
}
