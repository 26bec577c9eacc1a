import { basename, dirname } from "node:path";
import { type Command, Option } from "commander";
import { GitError } from "../../git/plumbing";
import type { Settings } from "../../ide/results";
import { namesPackages } from "../../project/cargo/members";
import { diskFileSystem } from "../../project/file-system";
import { resolvePath } from "../../project/paths";
import { analysisFor } from "../analyses";
import { check, type Request } from "../check";
import { FORMATS, type Format, MESSAGE_FORMATS } from "../formats";
import { resolveSince, type Since } from "../since";
import { checkStandardInput } from "../standard-input";
import { COLOUR_CHOICES, type ColourChoice, chooseColour } from "../terminal";
import { watch } from "../watch";
import { defineSettings } from "./settings";

interface Flags {
  readonly format: Format;
  readonly messageFormat?: keyof typeof MESSAGE_FORMATS;
  readonly color: ColourChoice;
  readonly fix?: true;
  readonly diff?: true;
  readonly unsafeFixes?: true;
  readonly watch?: true;
  readonly stdinFilename?: string;
  readonly since?: string;
  readonly cache: boolean;
  readonly manifestPath?: string;
}

/** What text from standard input is called if it is given no name. It is a crate of its own. */
const UNNAMED_INPUT = "<stdin>";

export function defineCheck(
  command: Command,
  { launcher, isUnderCargo }: { launcher: string; isUnderCargo: boolean },
): void {
  command
    .description("check files and folders")
    .argument("[path...]", "files and folders, or - for standard input (default: the working folder)")
    .addOption(new Option("--format <format>", "how to print").choices(Object.keys(FORMATS)).default("human"))
    .addOption(
      new Option("--message-format <format>", "print as Cargo does")
        .choices(Object.keys(MESSAGE_FORMATS))
        .conflicts("format"),
    )
    .addOption(new Option("--color <when>", "when to use colour").choices(COLOUR_CHOICES).default("auto"))
    .option("--fix", "apply the fixes that change no behaviour and lose no code")
    .addOption(
      new Option("--diff", "print what --fix would change, and write nothing").conflicts(["format", "messageFormat"]),
    )
    .option("--unsafe-fixes", "with --fix or --diff, also the other fixes, such as missing arms")
    .addOption(new Option("-w, --watch", "check again after each change").conflicts(["fix", "diff", "stdinFilename"]))
    .option("--since <ref>", "report the wildcards that take a variant added since this commit, and only new warnings")
    .option("--stdin-filename <path>", "check standard input as if it were this file")
    .option("--no-cache", "neither read nor write the cache of findings");
  const readSettings = defineSettings(command);
  command
    .addHelpText("after", "\nThe exit status is 0 without errors, 1 with errors, 2 if something could not be checked.")
    .action(async (paths: string[], flags: Flags) => {
      const { fix, diff, unsafeFixes, stdinFilename } = flags;
      const readsInput = stdinFilename !== undefined || paths.includes("-");
      if (unsafeFixes && !fix && !diff) command.error("error: --unsafe-fixes has no effect without --fix or --diff");
      if (readsInput && paths.some((path) => path !== "-"))
        command.error("error: standard input cannot be checked together with paths");
      if (readsInput && flags.watch) command.error("error: standard input cannot be watched");
      chooseColour(flags.color);

      const settings = readSettings();
      const startsFromManifest = isUnderCargo || flags.manifestPath !== undefined;
      const roots = paths.length > 0 ? paths.map(rootFor) : defaultRoots(settings, startsFromManifest, command);
      const since = flags.since === undefined ? undefined : commitsFor(flags.since, roots, command);
      const request: Request = {
        roots,
        format: flags.messageFormat ? MESSAGE_FORMATS[flags.messageFormat] : FORMATS[flags.format],
        settings: { ...settings, since },
        fix: (fix || diff) && { unsafe: unsafeFixes ?? false, asDiff: diff ?? false },
        useCache: flags.cache,
        launcher,
      };
      const inputPath = stdinFilename === undefined ? UNNAMED_INPUT : resolvePath(stdinFilename);
      if (flags.watch) await watch(request);
      else process.exitCode = await (readsInput ? checkStandardInput(inputPath, request) : check(request));
    });
}

function commitsFor(ref: string, roots: readonly string[], command: Command): Since {
  try {
    return resolveSince(ref, roots);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    return command.error(`error: --since: ${error.message.replaceAll("\n", "\n  | ")}`);
  }
}

/** A manifest stands for its package. */
function rootFor(path: string): string {
  const absolute = resolvePath(path);
  const isManifest = basename(absolute) === "Cargo.toml" && diskFileSystem.read(absolute) !== undefined;
  return isManifest ? dirname(absolute) : absolute;
}

function defaultRoots(settings: Settings, startsFromManifest: boolean, command: Command): readonly string[] {
  if (!startsFromManifest && !namesPackages(settings)) return [resolvePath()];
  const selected = analysisFor(settings).selectedFolders();
  return "complaint" in selected ? command.error(`error: ${selected.complaint}`) : selected;
}
