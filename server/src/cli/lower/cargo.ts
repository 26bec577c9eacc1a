/** `nevermiss cargo`: runs a cargo command on the lowered workspace. Nothing else in nevermiss runs a user's code. */

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import type { Settings } from "../../ide/results";
import { complaintAboutTarget } from "../../project/host";
import { isWithin, resolvePath } from "../../project/paths";
import { wordSet } from "../../support/word-set";
import { analysisFor } from "../analyses";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { complain, printable } from "../terminal";
import { type CargoCommand, readCargoCommand } from "./cargo-arguments";
import { mirror } from "./mirror";
import { sourcesOf } from "./sources";
import { checkBeforeLowering, lowerSources } from "./workspace";

type Subcommands = ReadonlySet<string | undefined>;

/** These have no use for a workspace. */
const WITHOUT_WORKSPACE: Subcommands = wordSet(
  "help info init install login logout new owner report search uninstall version yank",
);
/** These compile nothing, so the code is not checked for them. */
const WITHOUT_CODE: Subcommands = wordSet(
  "clean fetch generate-lockfile locate-project metadata pkgid tree update vendor",
);
/** These take `--manifest-path`, and so can run in the user's own folder, as the program of `cargo run` expects to. */
const WITH_MANIFEST_PATH: Subcommands = wordSet("b bench build c check clippy d doc fix r run rustc rustdoc t test");

/** Gives the exit status. */
export async function runCargo(args: readonly string[], launcher: string): Promise<number> {
  const command = readCargoCommand(args);
  const { subcommand, flags, packageFolder } = command;
  const isForHelp =
    subcommand === undefined ||
    args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).some((arg) => arg === "-h" || arg === "--help");
  if (isForHelp || (WITHOUT_WORKSPACE.has(subcommand) && !packageFolder)) return cargo(args, {});

  const workingFolder = packageFolder ?? resolvePath(".");
  const target = flags.target && !complaintAboutTarget(flags.target) ? flags.target : undefined;
  const settings: Settings = {
    edition: 2021,
    cfg: [],
    lints: [],
    ...flags,
    features: flags.features ?? [],
    target,
    workingFolder,
  };
  const analysis = analysisFor(settings);
  const workspace = analysis.cargoWorkspace(workingFolder);
  // Cargo has the better words for a missing manifest.
  if (!workspace) return cargo(args, {});
  const needsCode = !WITHOUT_CODE.has(subcommand);
  const status = needsCode ? await checkBeforeLowering(workspace.root, settings, launcher) : EXIT.clean;
  if (status !== EXIT.clean) return status;

  // With the same folder for output, Cargo would take a plain build of the user's files for a lowered one.
  const targetFolder = command.targetFolder ?? workspace.targetFolder;
  const output = join(targetFolder, "nevermiss");
  const suffix = isWithin(workspace.root, targetFolder)
    ? ""
    : `-${createHash("sha256").update(workspace.root).digest("hex").slice(0, 8)}`;
  const lowered = join(targetFolder, `lowered${suffix}`);
  // Cargo finds the configuration above the copy by itself, and would read it twice.
  const isLeftOut = (path: string): boolean =>
    path === targetFolder || (basename(path) === ".cargo" && isWithin(dirname(path), lowered));
  const sources = sourcesOf(workspace.root, isLeftOut, (folder) => analysis.cargoWorkspace(folder)?.root ?? folder);
  const texts = lowerSources(analysis, sources);
  if (!texts) return EXIT.errors;
  markAsCache(targetFolder);
  const copies = mirror(sources, texts, lowered);
  const times = new Map(copies.map((path) => [path, statSync(path).mtimeMs]));

  const copyOf = (path: string): string => join(lowered, relative(sources.base, path));
  // The paths of members are relative to the workspace, and so name the user's files already.
  const rustflags = [...workspace.rustflags, `--remap-path-prefix=${lowered}=${sources.base}`].join("\x1f");
  const env = {
    ...process.env,
    CARGO_TARGET_DIR: output,
    CARGO_BUILD_BUILD_DIR: output,
    ...(sources.hasOutsidePackages && { CARGO_ENCODED_RUSTFLAGS: rustflags }),
  };
  const { args: pointed, cwd } = pointedAt(command, copyOf(workspace.packageFolder));
  const result = await cargo(pointed, { cwd, env });
  const changed = copies.find((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs !== times.get(path));
  if (changed && (!needsCode || basename(changed) !== "Cargo.lock")) {
    process.stderr.write(
      `note: cargo changed \`${printable(shownPath(changed))}\`, which is a copy; to change your own file, run plain cargo\n`,
    );
  }
  return result;
}

function pointedAt(
  { args, subcommand, flagsStart }: CargoCommand,
  folder: string,
): { args: readonly string[]; cwd?: string } {
  if (subcommand === "install") return { args: args.toSpliced(flagsStart, 0, "--path", folder) };
  if (!WITH_MANIFEST_PATH.has(subcommand)) return { args, cwd: folder };
  return { args: args.toSpliced(flagsStart, 0, "--manifest-path", join(folder, "Cargo.toml")) };
}

/** Cargo does this only for a folder that it makes itself, and without it `cargo clean` and backups take no hint. */
function markAsCache(folder: string): void {
  if (existsSync(folder)) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "CACHEDIR.TAG"), "Signature: 8a477f597d28d172789f06886806bc55\n");
}

const SIGNALS = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  ...(process.platform === "win32" ? [] : (["SIGQUIT"] as const)),
] as const;

/** Ends as cargo ends, be it with a status or by a signal. */
function cargo(args: readonly string[], options: { cwd?: string; env?: NodeJS.ProcessEnv }): Promise<number> {
  return new Promise((resolve) => {
    const child = spawn("cargo", args, { ...options, stdio: "inherit" });
    // A terminal sends its interrupt to cargo as well, and a program may take a second one for "at once".
    const forward = (signal: NodeJS.Signals): void =>
      void ((signal === "SIGINT" && process.stdin.isTTY) || child.kill(signal));
    for (const signal of SIGNALS) process.on(signal, forward);
    child.on("error", ({ message }) => {
      complain(`cargo could not be started; is it on the path? (${message})`);
      resolve(EXIT.trouble);
    });
    child.on("exit", (status, signal) => {
      for (const each of SIGNALS) process.off(each, forward);
      if (signal) process.kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (status ?? EXIT.trouble));
    });
  });
}
