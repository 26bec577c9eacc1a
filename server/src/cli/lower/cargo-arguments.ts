/** What we have to understand of a cargo command line. All the rest is handed on unread. */
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import type { CargoFlags } from "../../project/model";
import { resolvePath } from "../../project/paths";
import { wordSet } from "../../support/word-set";

const text = { type: "string", multiple: true } as const;
const flag = { type: "boolean" } as const;

/** With the others of Cargo's that take a value, lest that be taken for the subcommand or for a program's argument. */
const OPTIONS = {
  package: { ...text, short: "p" },
  features: { ...text, short: "F" },
  exclude: text,
  target: text,
  "manifest-path": text,
  "target-dir": text,
  "message-format": text,
  path: text,
  workspace: flag,
  "all-features": flag,
  "no-default-features": flag,
  release: { ...flag, short: "r" },
  help: { ...flag, short: "h" },
  list: { ...flag, short: "l" },
  "dry-run": { ...flag, short: "n" },
  bin: text,
  color: text,
  config: text,
  example: text,
  jobs: { ...text, short: "j" },
  profile: text,
  token: text,
  unstable: { ...text, short: "Z" },
} as const;

/** No alias can take the place of these. */
const BUILT_IN = wordSet(`
  add bench build check clean config doc fetch fix generate-lockfile help info init install locate-project login logout
  metadata new owner package pkgid publish read-manifest remove report run rustc rustdoc search test tree uninstall update
  vendor verify-project version yank`);

const SHORT_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ b: "build", c: "check", d: "doc", r: "run", t: "test", rm: "remove" }),
);

interface Option {
  readonly name: string;
  readonly value: string | undefined;
  /** The arguments that it takes up. */
  readonly indexes: readonly number[];
}

export class CargoCommand {
  readonly subcommand: string | undefined;
  private readonly subcommandIndex: number;
  /** Cargo's own, and not those for the program that it runs. */
  private readonly options: readonly Option[];

  constructor(readonly args: readonly string[]) {
    const { tokens } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
    const terminator = tokens.find(({ kind }) => kind === "option-terminator")?.index ?? args.length;
    const [name, next] = tokens
      .filter(({ kind, index }) => kind === "positional" && index < terminator)
      .filter(({ index }) => index > 0 || !this.toolchain);
    this.subcommandIndex = name?.index ?? -1;
    this.subcommand = args[this.subcommandIndex];
    // `cargo run` needs no `--` before an argument that is no flag.
    const end = this.subcommand === "run" && next ? next.index : terminator;
    this.options = tokens.flatMap((token) => {
      if (token.kind !== "option" || token.index >= end) return [];
      const { index, inlineValue } = token;
      return { name: token.name, value: token.value, indexes: inlineValue === false ? [index, index + 1] : [index] };
    });
  }

  /** As in `cargo +nightly build`. */
  get toolchain(): string | undefined {
    return this.args[0]?.startsWith("+") ? this.args[0] : undefined;
  }

  has(name: string): boolean {
    return this.options.some((option) => option.name === name);
  }

  valuesOf(name: keyof typeof OPTIONS): string[] {
    return this.options.flatMap((option) => (option.name === name && option.value) || []);
  }

  /** The folder of `--manifest-path`, or that of `install --path`. */
  private get packageFolder(): string | undefined {
    const isInstall = this.subcommand === "install";
    const path = this.valuesOf(isInstall ? "path" : "manifest-path").at(-1);
    return path && resolvePath(path, isInstall ? "." : "..");
  }

  get flags(): CargoFlags & { readonly features: readonly string[] } {
    const [target, otherTarget] = this.valuesOf("target");
    const targetFolder = this.valuesOf("target-dir").at(-1);
    const packages = this.valuesOf("package");
    return {
      packages: packages.length > 0 ? packages : undefined,
      workspace: this.has("workspace") || this.has("all") || undefined,
      exclude: this.valuesOf("exclude"),
      features: this.valuesOf("features").flatMap((list) => list.split(/[\s,]+/).filter(Boolean)),
      allFeatures: this.has("all-features") || undefined,
      noDefaultFeatures: this.has("no-default-features") || undefined,
      target: otherTarget === undefined ? target : undefined,
      profile: this.has("release") ? "release" : this.valuesOf("profile").at(-1),
      targetFolder: targetFolder && resolvePath(targetFolder),
      config: this.valuesOf("config").map((setting) => (existsSync(setting) ? resolvePath(setting) : setting)),
      manifestFolder: this.packageFolder,
    };
  }

  /** The command with other words in place of its subcommand. */
  as(...words: string[]): CargoCommand {
    return new CargoCommand(this.args.toSpliced(this.subcommandIndex, 1, ...words));
  }

  without(...names: string[]): CargoCommand {
    const dropped = this.options.filter(({ name }) => names.includes(name)).flatMap(({ indexes }) => indexes);
    return new CargoCommand(this.args.filter((_, index) => !dropped.includes(index)));
  }

  /** The command with more options. They follow each `--config`, and so outrank it. */
  with(...options: string[]): CargoCommand {
    const lastConfig = this.options.findLast(({ name }) => name === "config")?.indexes.at(-1) ?? -1;
    return new CargoCommand(this.args.toSpliced(Math.max(lastConfig, this.subcommandIndex) + 1, 0, ...options));
  }

  /** The command that its aliases stand for. A circle of aliases is left for Cargo to report. */
  expanded(aliasOf: (name: string) => readonly string[] | undefined): CargoCommand {
    const seen = new Set<string>();
    for (let command: CargoCommand = this; ; ) {
      const name = command.subcommand;
      if (name === undefined || BUILT_IN.has(name)) return command;
      const words = aliasOf(name) ?? SHORT_NAMES.get(name)?.split(" ");
      if (!words) return command;
      if (seen.has(name) || words.length === 0) return this;
      seen.add(name);
      command = command.as(...words);
    }
  }
}
