/** The command line: its flags, its help and its exit status. */
import { isMainThread } from "node:worker_threads";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { explanationOf, lintNamed, RULES, ruleNamed, unknownCodeMessage } from "../ide/manual";
import type { Edition, LintLevel, LintSetting } from "../project/model";
import { parseCfgSpec } from "../project/options";
import { stackOf } from "../support/errors";
import { VERSION } from "../support/version";
import { check, EXIT, FORMATS, type Format } from "./check";
import { complain, printableLines } from "./terminal";
import { serveAsWorker } from "./threads";

interface CheckFlags {
  readonly format: Format;
  readonly edition: string;
  readonly features?: readonly string[];
  readonly cfg?: readonly string[];
  readonly fix?: true;
  readonly unsafeFixes?: true;
  readonly cache: boolean;
}

/** `launcher` is the script that runs this, and that worker threads start from. */
export async function run(args: readonly string[], launcher: string): Promise<void> {
  if (!isMainThread) return serveAsWorker();
  for (const stream of [process.stdout, process.stderr]) stream.on("error", onOutputError);
  try {
    await program(launcher).parseAsync(args, { from: "user" });
  } catch (error) {
    const isUsage = error instanceof CommanderError;
    if (!isUsage) complain(`a fault in nevermiss: ${stackOf(error)}`);
    process.exitCode = isUsage && error.exitCode === 0 ? EXIT.clean : EXIT.trouble;
  }
}

/** A reader that has seen enough, such as `head`, does not change the verdict. A full disk does. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
  complain(`the output cannot be written: ${error.message}`);
  process.exit(EXIT.trouble);
}

function program(launcher: string): Command {
  const root = new Command("nevermiss")
    .description("Checks Rust's matches, float literals and integer ranges without compiling.")
    .version(`nevermiss ${VERSION}`)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) });
  defineCheck(root.command("check"), launcher);
  root
    .command("lsp")
    .description("run the language server on stdin and stdout")
    .option("--stdio", "accepted because editors pass it")
    .action((_, command: Command) => command.error("error: `lsp` takes no arguments but --stdio"));
  root
    .command("explain")
    .description("explain a diagnostic code, or list them all")
    .argument("[code]", "such as E0004 or lossy_float_literal")
    .action(explain);
  return root;
}

function defineCheck(command: Command, launcher: string): void {
  // The three flags share a list because the last to name a lint wins.
  const lints: LintSetting[] = [];
  const setLevel = (level: LintLevel) => (name: string) => lints.push({ name: parseLint(name), level });
  command
    .description("check files and folders")
    .argument("[path...]", "files and folders (default: the working folder)")
    .addOption(new Option("--format <format>", "how to print").choices(Object.keys(FORMATS)).default("human"))
    .addOption(
      new Option("--edition <year>", "for files outside a package")
        .choices(["2015", "2018", "2021", "2024"])
        .default("2021"),
    )
    .option("--features <list>", "Cargo features that are on, separated by commas or spaces", parseFeatures)
    .option("--cfg <spec>", 'a cfg that holds: name, name="value", or not(..) of either', parseCfg)
    .option("-A, --allow <lint>", "allow a lint or a group", setLevel("allow"))
    .option("-W, --warn <lint>", "warn of a lint or a group", setLevel("warn"))
    .option("-D, --deny <lint>", "make a lint or a group an error", setLevel("deny"))
    .option("--fix", "apply the fixes that change no behaviour and lose no code")
    .option("--unsafe-fixes", "with --fix, also apply the others, such as missing arms")
    .option("--no-cache", "neither read nor write the cache of findings")
    .addHelpText("after", "\nThe exit status is 0 without errors, 1 with errors, 2 if something could not be checked.")
    .action(
      async (paths: string[], { format, edition, features = [], cfg = [], fix, unsafeFixes, cache }: CheckFlags) => {
        if (unsafeFixes && !fix) command.error("error: --unsafe-fixes has no effect without --fix");
        process.exitCode = await check({
          paths: paths.length > 0 ? paths : ["."],
          format,
          settings: { edition: Number(edition) as Edition, features, cfg, lints },
          fix: fix && { unsafe: unsafeFixes ?? false },
          useCache: cache,
          launcher,
        });
      },
    );
}

function parseLint(name: string): string {
  const lint = lintNamed(name);
  if ("complaint" in lint) throw new InvalidArgumentError(`\n${lint.complaint}`);
  return lint.name;
}

function parseFeatures(list: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...list.split(/[\s,]+/).filter(Boolean)];
}

function parseCfg(spec: string, earlier: readonly string[] = []): string[] {
  if (parseCfgSpec(spec)) return [...earlier, spec];
  throw new InvalidArgumentError('Write name, name="value", or not(..) of either.');
}

function explain(code: string | undefined, _: unknown, command: Command): void {
  if (code === undefined) {
    const width = Math.max(...RULES.map((rule) => rule.code.length));
    const lines = RULES.map((rule) => `${rule.code.padEnd(width)}  ${rule.level.padEnd(5)}  ${rule.summary}\n`);
    process.stdout.write(lines.join(""));
  } else {
    process.stdout.write(explanationOf(ruleNamed(code) ?? command.error(`error: ${unknownCodeMessage(code)}`)));
  }
}
