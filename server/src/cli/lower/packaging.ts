/**
 * `cargo package` and `cargo publish` read the files themselves, and a package has to hold lowered text. So they run on
 * a temporary copy, after Cargo has listed the files, and tested for a dirty tree, in the user's own workspace.
 */
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { git } from "../../git/plumbing";
import type { Analysis } from "../../ide/analysis";
import { ancestors, isWithin, resolvePath } from "../../project/paths";
import { attempt } from "../../support/errors";
import { EXIT } from "../report";
import { complain } from "../terminal";
import type { CargoCommand } from "./cargo-arguments";
import { withScratchFolder } from "./files";
import { withoutIgnored } from "./ignored";
import { runProgram } from "./processes";
import type { Sources } from "./sources";
import type { LoweredFile } from "./workspace";

export interface Packaging {
  readonly command: CargoCommand;
  readonly env: NodeJS.ProcessEnv;
  readonly analysis: Analysis;
  readonly sources: Sources;
  readonly lowered: ReadonlyMap<string, LoweredFile>;
  /** That of the manifest which the command starts from. */
  readonly packageFolder: string;
}

/** Gives the exit status. */
export async function runPackaging({
  command,
  env,
  analysis,
  sources,
  lowered,
  packageFolder,
}: Packaging): Promise<number> {
  const listed = listedFiles(command, env);
  if (typeof listed === "number") return listed;
  const [root = sources.base] = sources.roots;
  const tracked = [...(await withoutIgnored(analysis, sources)).files.keys()];
  // A manifest's `include` can bring in what git ignores, and listing may have written the lock file.
  const packages = tracked.filter((path) => basename(path) === "Cargo.toml").map(dirname);
  const included = packages.flatMap((folder) => listed.map((name) => join(folder, name)));
  const files = new Set([...tracked, ...included.filter((path) => sources.files.has(path)), join(root, "Cargo.lock")]);
  const repository = [...ancestors(root)].find((folder) => existsSync(join(folder, ".git")));
  const top = repository && isWithin(repository, sources.base) ? repository : sources.base;

  return withScratchFolder((scratch) => {
    const copyOf = (path: string): string => join(scratch, relative(top, path));
    for (const path of [...files].filter(existsSync)) {
      mkdirSync(dirname(copyOf(path)), { recursive: true });
      const text = lowered.get(path)?.text;
      if (text === undefined) copyFileSync(path, copyOf(path));
      else writeFileSync(copyOf(path), text);
      chmodSync(copyOf(path), sources.files.get(path)?.mode ?? 0o644);
    }
    if (repository)
      mirrorRepository(repository, copyOf(repository), tracked.map(copyOf), join(packageFolder, "Cargo.toml"));
    const staged = command
      .without("manifest-path", "allow-dirty")
      .with("--allow-dirty", "--manifest-path", copyOf(join(packageFolder, "Cargo.toml")));
    const relisted = listedFiles(staged, env);
    if (typeof relisted === "number") return relisted;
    const [odd] = [...differing(listed, relisted), ...differing(relisted, listed)];
    if (odd === undefined) return runProgram(["cargo", ...staged.args], { env });
    complain(
      `the lowered package would differ from yours in whether it has \`${odd}\`; list its files under \`include\``,
    );
    return EXIT.trouble;
  });
}

/** The files that Cargo would package, but for those that it writes. If Cargo refuses, its exit status, after its message. */
function listedFiles(command: CargoCommand, env: NodeJS.ProcessEnv): string[] | number {
  const { args } = command.without("dry-run", "token", "message-format").as("package", "--list");
  const { status, stdout, stderr, error } = spawnSync("cargo", args, { env, encoding: "utf8", maxBuffer: Infinity });
  if (status === 0) return stdout.split(/\r?\n/).filter((name) => name !== "" && name !== ".cargo_vcs_info.json");
  if (error) complain(`cargo could not be started; is it on the path? (${error.message})`);
  else process.stderr.write(stderr);
  return status ?? EXIT.trouble;
}

/** Those of `names` that `others` has fewer times. Several packages may each have a file of one name. */
function differing(names: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const name of others) left.set(name, (left.get(name) ?? 0) + 1);
  return names.filter((name) => (left.set(name, (left.get(name) ?? 0) - 1).get(name) ?? 0) < 0);
}

/** Cargo chooses a package's files by other rules in a repository, and notes its commit. */
function mirrorRepository(repository: string, copy: string, tracked: readonly string[], manifest: string): void {
  const ask = (...args: string[]): string | undefined => attempt(() => git(repository, args).toString().trim());
  if (!ask("ls-files", "--", manifest)) return;
  git(copy, ["init", "--quiet"]);
  const names = tracked.filter((path) => isWithin(copy, path)).map((path) => `${relative(copy, path)}\0`);
  git(copy, ["--literal-pathspecs", "add", "--force", "--pathspec-from-file=-", "--pathspec-file-nul"], names.join(""));
  const [commit, objects] = [ask("rev-parse", "--verify", "HEAD"), ask("rev-parse", "--git-path", "objects")];
  if (!commit || !objects) return;
  writeFileSync(join(copy, ".git/objects/info/alternates"), `${resolvePath(repository, objects)}\n`);
  writeFileSync(join(copy, ".git/HEAD"), `${commit}\n`);
}
