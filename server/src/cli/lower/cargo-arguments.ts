/** What we have to understand of a cargo command line. All the rest is handed on unread. */
import { parseArgs } from "node:util";
import type { CargoFlags } from "../../project/model";
import { resolvePath } from "../../project/paths";

export interface CargoCommand {
  /** Without the flags for the manifest and the target folder, which are ours to set. */
  readonly args: readonly string[];
  readonly subcommand: string | undefined;
  /** Where the arguments after the subcommand start. */
  readonly flagsStart: number;
  readonly flags: CargoFlags;
  /** The folder of `--manifest-path`, or that of `install --path`. */
  readonly packageFolder: string | undefined;
  readonly targetFolder: string | undefined;
}

const text = { type: "string", multiple: true } as const;
const flag = { type: "boolean" } as const;

/** With those of Cargo's own that take a value, lest that be taken for the subcommand. */
const OPTIONS = {
  package: { ...text, short: "p" },
  features: { ...text, short: "F" },
  exclude: text,
  target: text,
  "manifest-path": text,
  "target-dir": text,
  path: text,
  workspace: flag,
  "all-features": flag,
  "no-default-features": flag,
  color: text,
  config: text,
  unstable: { ...text, short: "Z" },
} as const;

export function readCargoCommand(all: readonly string[]): CargoCommand {
  const { tokens } = parseArgs({ args: [...all], options: OPTIONS, strict: false, tokens: true });
  const end = tokens.find(({ kind }) => kind === "option-terminator")?.index ?? all.length;
  const name = tokens.find((token) => token.kind === "positional" && token.index < end && !token.value.startsWith("+"));
  const subcommand = name && all[name.index];
  const options = tokens.filter((token) => token.kind === "option");
  const valuesOf = (name: string): string[] =>
    options.flatMap((option) => (option.name === name && option.value) || []);
  const has = (name: string): true | undefined => options.some((option) => option.name === name) || undefined;
  const lastPath = (name: string, ...more: string[]): string | undefined =>
    valuesOf(name)
      .map((path) => resolvePath(path, ...more))
      .at(-1);

  const ours = ["manifest-path", "target-dir", ...(subcommand === "install" ? ["path"] : [])];
  const dropped = options
    .filter((option) => ours.includes(option.name))
    .flatMap(({ index, inlineValue }) => (inlineValue ? [index] : [index, index + 1]));
  const isKept = (_: string, index: number): boolean => !dropped.includes(index);
  const [target, otherTarget] = valuesOf("target");
  const packages = valuesOf("package");
  return {
    args: all.filter(isKept),
    subcommand,
    flagsStart: all.slice(0, (name?.index ?? -1) + 1).filter(isKept).length,
    flags: {
      packages: packages.length > 0 ? packages : undefined,
      workspace: has("workspace"),
      exclude: valuesOf("exclude"),
      features: valuesOf("features").flatMap((list) => list.split(/[\s,]+/).filter(Boolean)),
      allFeatures: has("all-features"),
      noDefaultFeatures: has("no-default-features"),
      target: otherTarget === undefined ? target : undefined,
    },
    packageFolder: subcommand === "install" ? lastPath("path") : lastPath("manifest-path", ".."),
    targetFolder: lastPath("target-dir"),
  };
}
