/** Runs the user's rustfmt, as `cargo fmt` asked, on a temporary copy in which stand-ins replace the dialect's syntax. */
import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, parse, relative, sep } from "node:path";
import { ancestors, resolvePath } from "../../project/paths";
import { StandIns } from "../../stable/stand-ins";
import { attempt } from "../../support/errors";
import { replaceText } from "../fix";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { complain } from "../terminal";
import { withScratchFolder } from "./files";
import { runProgram } from "./processes";
import type { Sources } from "./sources";

/** The Rust files that are valid UTF-8. rustfmt refuses the others. */
export function rustTexts({ files }: Sources): Map<string, string> {
  const texts = new Map<string, string>();
  for (const path of files.keys()) {
    const bytes = path.endsWith(".rs") ? attempt(() => readFileSync(path)) : undefined;
    if (bytes && isUtf8(bytes)) texts.set(path, bytes.toString());
  }
  return texts;
}

/** `command` starts with rustfmt. Gives the exit status. */
export function runRustfmt(sources: Sources, command: readonly string[]): Promise<number> {
  const texts = rustTexts(sources);
  const isSource = (word: string): boolean => texts.has(resolvePath(word));
  if (!command.some(isSource)) return runProgram(command);
  const standIns = new StandIns([...texts.values()]);

  return withScratchFolder((scratch) => {
    // The copy has the whole path of each file, so that the settings above the workspace can stand above it.
    const { root } = parse(sources.base);
    const copyOf = (path: string): string => join(scratch, relative(root, path));
    const masked = new Map([...texts].map(([path, text]) => [path, standIns.mask(text)]));
    for (const [path, text] of masked) {
      mkdirSync(dirname(copyOf(path)), { recursive: true });
      writeFileSync(copyOf(path), text);
    }
    const folders = new Set([...texts.keys()].flatMap((path) => [...ancestors(dirname(path))]));
    const settings = [...folders].flatMap((folder) => [join(folder, "rustfmt.toml"), join(folder, ".rustfmt.toml")]);
    for (const path of settings.filter(existsSync)) copyFileSync(path, copyOf(path));

    const [program = "", ...args] = command.map((word) => (isSource(word) ? copyOf(resolvePath(word)) : word));
    const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity });
    if (error) {
      complain(`${program} could not be started; is it installed? (${error.message})`);
      return EXIT.trouble;
    }
    const shown = (output: string): string => standIns.unmask(output).replaceAll(scratch + sep, () => root);
    process.stdout.write(shown(stdout));
    process.stderr.write(shown(stderr));

    let result = status ?? EXIT.trouble;
    for (const [path, text] of texts) {
      const [before, after] = [masked.get(path) ?? text, readFileSync(copyOf(path), "utf8")];
      if (after === before) continue;
      const backup = path.replace(/rs$/, "bk");
      if (existsSync(copyOf(backup))) writeFileSync(backup, text);
      const failure = standIns.areKept(before, after)
        ? replaceText(path, text, standIns.unmask(after))
        : "rustfmt would change the dialect's syntax in it";
      if (failure) complain(`\`${shownPath(path)}\` was not formatted: ${failure}`);
      if (failure) result = EXIT.trouble;
    }
    return result;
  });
}
