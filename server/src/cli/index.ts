/** The command line: its subcommands, and what becomes of a failure. */

import { isMainThread } from "node:worker_threads";
import { Command, CommanderError } from "commander";
import { stackOf } from "../support/errors";
import { VERSION } from "../support/version";
import { defineCheck } from "./commands/check";
import { withoutRustcFlags } from "./commands/clippy-arguments";
import { defineExplain } from "./commands/explain";
import { defineLower } from "./commands/lower";
import { defineMatrix } from "./commands/matrix";
import { runCargo } from "./lower/cargo";
import { EXIT } from "./report";
import { complain, printableLines } from "./terminal";
import { serveAsWorker } from "./threads";

/** `launcher` is the script that runs this, and that worker threads start from. */
export async function run(args: readonly string[], launcher: string): Promise<void> {
  if (!isMainThread) return serveAsWorker();
  for (const stream of [process.stdout, process.stderr]) stream.on("error", onOutputError);
  // For `cargo nevermiss ARGS`, Cargo runs `cargo-nevermiss nevermiss ARGS`.
  const isUnderCargo = args[0] === "nevermiss";
  try {
    // Every argument after it is cargo's, `--` and `--help` too.
    const [first, ...rest] = args.slice(Number(isUnderCargo));
    if (first === "cargo") {
      process.exitCode = await runCargo(rest, launcher);
      return;
    }
    const root = program(launcher, isUnderCargo);
    await root.parseAsync(isUnderCargo ? fromCargo(args.slice(1), root) : args, { from: "user" });
  } catch (error) {
    const isUsage = error instanceof CommanderError;
    if (!isUsage) complain(`a fault in nevermiss: ${stackOf(error)}`);
    process.exitCode = isUsage && error.exitCode === 0 ? EXIT.clean : EXIT.trouble;
  }
}

/** Without a subcommand it checks, and as for Clippy, lint levels may stand after a `--`. */
function fromCargo(args: readonly string[], root: Command): readonly string[] {
  const known = [...root.commands.map((command) => command.name()), "help", "-V", "--version"];
  const full = known.includes(args[0] ?? "") ? args : ["check", ...args];
  return full[0] === "check" ? withoutRustcFlags(full) : full;
}

/** A reader that has seen enough, such as `head`, does not change the verdict. A full disk does. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
  complain(`the output cannot be written: ${error.message}`);
  process.exit(EXIT.trouble);
}

function program(launcher: string, isUnderCargo: boolean): Command {
  const root = new Command(isUnderCargo ? "cargo nevermiss" : "nevermiss")
    .description("Checks Rust's matches, float literals and integer ranges without compiling.")
    .version(`nevermiss ${VERSION}`)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) });
  defineCheck(root.command("check"), { launcher, isUnderCargo });
  root
    .command("lsp")
    .description("run the language server on stdin and stdout")
    .option("--stdio", "accepted because editors pass it")
    .action((_, command: Command) => command.error("error: `lsp` takes no arguments but --stdio"));
  defineLower(root.command("lower"), launcher);
  root
    .command("cargo")
    .argument("[args...]")
    .description("check the workspace, and run a cargo command whose compiler sees it lowered");
  defineMatrix(root.command("matrix"));
  defineExplain(root.command("explain"));
  return root;
}
