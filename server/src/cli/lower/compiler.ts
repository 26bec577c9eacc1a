/** Runs rustc, Clippy or rustdoc as Cargo asked, but on the lowered tree. */
import type { SpawnOptions } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join, relative, sep } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { isWithin, resolvePath } from "../../project/paths";
import { attempt } from "../../support/errors";
import { shownPath } from "../places";
import { EXIT } from "../report";
import { complain } from "../terminal";
import { Messages } from "./compiler-messages";
import { withScratchFolder } from "./files";
import { LoweredTree, PACKAGE_COPY_VARIABLE } from "./lowered-tree";
import type { Plan } from "./plan";
import { runProgram } from "./processes";

const text = { type: "string" } as const;
const list = { type: "string", multiple: true } as const;
const OPTIONS = {
  "crate-name": text,
  "out-dir": text,
  "error-format": text,
  emit: list,
  codegen: { ...list, short: "C" },
  "remap-path-prefix": list,
} as const;

/** `command` starts with the tool, after any wrappers of the user's. Gives the exit status. */
export function runCompiler(plan: Plan, isRustdoc: boolean, command: readonly string[]): Promise<number> {
  const last = command.at(-1) ?? "";
  // Cargo puts the arguments in a file if they are too long for a command line.
  const listed = last.startsWith("@") ? attempt(() => readFileSync(last.slice(1), "utf8")) : undefined;
  if (listed === undefined) return compile(plan, isRustdoc, command, (words) => words);
  const tools = command.slice(0, -1);
  return withScratchFolder((scratch) =>
    compile(plan, isRustdoc, [...tools, ...listed.trimEnd().split(/\r?\n/)], (words) => {
      writeFileSync(join(scratch, "args"), words.slice(tools.length).join("\n"));
      return [...tools, `@${join(scratch, "args")}`];
    }),
  );
}

async function compile(
  plan: Plan,
  isRustdoc: boolean,
  command: readonly string[],
  packed: (words: readonly string[]) => readonly string[],
): Promise<number> {
  const { values, positionals } = parseArgs({ args: [...command], options: OPTIONS, strict: false });
  const valuesOf = (name: keyof typeof OPTIONS): string[] => [values[name] ?? []].flat().map(String);
  const emitted = valuesOf("emit").flatMap((kinds) => kinds.split(","));
  const isLinting = positionals.some((word) => /^clippy-driver(?:\.exe)?$/.test(basename(word)));
  const tree = LoweredTree.current(plan, isLinting && !emitted.includes("link") ? "lint" : "build");
  if (!tree) return EXIT.errors;
  const stdio = inheritedStreams();
  const input = positionals.find((word) => tree.editsOf(resolvePath(word)));
  if (!input) return runProgram(packed(command), { stdio });

  // rustdoc cannot remap paths, so it runs in the tree, where a relative path names the copy.
  const cwd = isRustdoc && !isAbsolute(input) ? tree.copyOf(resolvePath(".")) : undefined;
  const words = [
    ...command.map((word) => (word === input && !cwd ? tree.copyOf(resolvePath(word)) : word)),
    ...(isRustdoc ? [] : remappings(tree, input, valuesOf("remap-path-prefix"))),
  ];
  const env = {
    ...process.env,
    [PACKAGE_COPY_VARIABLE]: tree.copyOf(resolvePath(process.env.CARGO_MANIFEST_DIR ?? ".")),
  };
  const messages = new Messages(tree);
  // Further flags go first, since a later flag cannot lower a lint that an earlier one forbids.
  const run = (more: readonly string[]): Promise<number> =>
    values["error-format"] !== "json"
      ? runProgram(packed(words), { cwd, env, stdio })
      : runProgram(
          packed(words.toSpliced(command.indexOf(input), 0, ...more)),
          { cwd, env, stdio: stdio.with(2, "pipe") },
          ({ stderr }) => {
            if (stderr) createInterface(stderr).on("line", (line) => process.stderr.write(messages.translate(line)));
          },
        );
  let status = await run([]);
  while (status === 1 && messages.waiveLints())
    status = await run(messages.waived.map((lint) => `--force-warn=${lint}`));

  if (status !== 0 || isRustdoc || !emitted.includes("dep-info")) return status;
  const suffix = valuesOf("codegen").find((option) => option.startsWith("extra-filename="));
  const name = `${values["crate-name"]}${suffix?.slice("extra-filename=".length) ?? ""}.d`;
  return watchOriginals(tree, join(String(values["out-dir"]), name));
}

/** With the pipe of Cargo's jobserver, which Node would not hand on by itself. */
function inheritedStreams(): Exclude<SpawnOptions["stdio"], string | undefined> {
  const jobserver =
    /--jobserver-auth=(\d+),(\d+)/
      .exec(process.env.CARGO_MAKEFLAGS ?? "")
      ?.slice(1)
      .map(Number) ?? [];
  return Array.from({ length: Math.max(2, ...jobserver) + 1 }, (_, descriptor) =>
    descriptor <= 2 || jobserver.includes(descriptor) ? descriptor : "ignore",
  );
}

/** Flags that give each copy the name that its original would have had, in messages, `file!()` and debug information. */
function remappings(tree: LoweredTree, input: string, usersOwn: readonly string[]): string[] {
  const [folder, name] = isAbsolute(input) ? [tree.base, tree.base] : [resolvePath("."), ""];
  // The last that applies wins, so the user's own are repeated for the copies.
  const pairs = usersOwn.flatMap((pair) => {
    const [from, to] = [pair.slice(0, pair.lastIndexOf("=")), pair.slice(pair.lastIndexOf("=") + 1)];
    if (isAbsolute(from) !== isAbsolute(input)) return [];
    const path = resolvePath(from);
    if (isWithin(folder, path)) return [[path, to]];
    return isWithin(path, folder) ? [[folder, join(to, relative(path, folder))]] : [];
  });
  return [[folder, name], ...pairs].map(([from = "", to]) => `--remap-path-prefix=${tree.copyOf(from)}=${to}`);
}

/** Adds the user's files to the list that Cargo watches for changes. Gives the exit status. */
function watchOriginals(tree: LoweredTree, dependencyFile: string): number {
  const content = attempt(() => readFileSync(dependencyFile, "utf8")) ?? "";
  const [rule, list] = /^(?!#).*?: (.*)$/m.exec(content) ?? [];
  if (!rule || !list) return EXIT.clean;
  const paths = list.split(/(?<!\\) /).map((path) => path.replaceAll("\\ ", " "));
  const missed = paths.find((path) => path.endsWith(".rs") && tree.editsOf(resolvePath(path))?.length);
  if (missed) {
    complain(`\`${shownPath(missed)}\` is in the dialect, and is lowered only where a relative path includes it`);
    return EXIT.errors;
  }
  const originals = paths
    .filter((path) => path.startsWith(tree.folder + sep))
    .map((path) => ` ${(tree.base + path.slice(tree.folder.length)).replaceAll(" ", "\\ ")}`);
  // Cargo would miss that variable in its own environment, and build again each time.
  const ourVariable = new RegExp(`^# env-dep:${PACKAGE_COPY_VARIABLE}=.*$`, "m");
  writeFileSync(dependencyFile, content.replace(rule, () => rule + originals.join("")).replace(ourVariable, ""));
  return EXIT.clean;
}
