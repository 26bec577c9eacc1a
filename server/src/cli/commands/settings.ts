/** The flags that shape an analysis, for any subcommand that makes one. */
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { lintNamed } from "../../ide/manual";
import type { Settings } from "../../ide/results";
import { lintSettingOf } from "../../project/cargo/rustflags";
import { readToml } from "../../project/cargo/toml";
import { diskFileSystem } from "../../project/file-system";
import { complaintAboutTarget } from "../../project/host";
import type { Edition, LintSetting } from "../../project/model";
import { parseCfgSpec } from "../../project/options";
import { resolvePath } from "../../project/paths";

interface Flags {
  readonly edition: string;
  readonly cfg?: readonly string[];
  readonly package?: readonly string[];
  readonly workspace?: true;
  readonly exclude?: readonly string[];
  readonly features?: readonly string[];
  readonly allFeatures?: true;
  readonly allTargets?: true;
  readonly defaultFeatures: boolean;
  readonly target?: string;
  readonly manifestPath?: string;
  readonly all?: true;
  readonly release?: true;
  readonly profile?: string;
  readonly targetDir?: string;
  readonly config?: readonly string[];
}

/** `cargo clippy` takes these. Every target is checked anyway, no dependency is, and nothing is fetched or built. */
const NEEDLESS_FLAGS = [
  "--lib",
  ...["--bins", "--examples", "--tests", "--benches"],
  ...["--bin", "--example", "--test", "--bench"].map((flag) => `${flag} <name>`),
  ...["--no-deps", "--keep-going", "--offline", "--locked", "--frozen", "--ignore-rust-version", "--timings"],
  ...["--future-incompat-report", "--allow-dirty", "--allow-staged", "--allow-no-vcs"],
  ...["-q, --quiet", "-v, --verbose", "-j, --jobs <number>", "-Z <flag>"],
];

/** Gives the way to read the settings, once the command line is parsed. */
export function defineSettings(command: Command): () => Settings {
  // The flags share a list because the last to name a lint wins.
  const lints: LintSetting[] = [];
  const setLevel = (flag: string) => (value: string) => {
    const setting = lintSettingOf(flag, flag === "--cap-lints" ? value : parseLint(value));
    if (!setting) throw new InvalidArgumentError("Write allow, warn, deny or forbid.");
    lints.push(setting);
  };
  command
    .optionsGroup("Lint levels:")
    .option("-A, --allow <lint>", "allow a lint or a group", setLevel("--allow"))
    .option("-W, --warn <lint>", "warn of a lint or a group", setLevel("--warn"))
    .option("-D, --deny <lint>", "make a lint or a group an error", setLevel("--deny"))
    .option("--forbid <lint>", "as --deny, and no attribute can allow it", setLevel("--forbid"))
    .option("--force-warn <lint>", "warn of a lint, whatever else is said of it", setLevel("--force-warn"))
    .option("--cap-lints <level>", "the highest level that any lint has", setLevel("--cap-lints"))
    .optionsGroup("What is built, as for Cargo:")
    .option("-p, --package <spec>", "a package of the workspace; may be repeated", collect)
    .option("--workspace", "all the packages of the workspace")
    .addOption(new Option("--all").hideHelp())
    .option("--exclude <spec>", "with --workspace, a package to leave out", collect)
    .option("-F, --features <list>", "features to turn on, separated by commas or spaces", parseFeatures)
    .option("--all-features", "turn on every feature")
    .option("--no-default-features", "do not turn on the feature `default`")
    .option("--all-targets", "also look for missing names in tests, examples and benchmarks")
    .option("--target <triple>", "the target to check for", parseTarget)
    .addOption(new Option("-r, --release", "the profile `release`").conflicts("profile"))
    .option("--profile <name>", "the profile, which decides `debug_assertions`")
    .option("--target-dir <path>", "where Cargo has left the output of build scripts")
    .option("--config <setting>", "KEY=VALUE of Cargo's configuration, or a file of it", parseConfig)
    .option("--manifest-path <path>", "the Cargo.toml to start from", parseManifestPath)
    .option("--cfg <spec>", 'a cfg that holds: name, name="value", or not(..) of either', parseCfg)
    .addOption(
      new Option("--edition <year>", "for files outside a package")
        .choices(["2015", "2018", "2021", "2024"])
        .default("2021"),
    );
  for (const flag of NEEDLESS_FLAGS) command.addOption(new Option(flag).hideHelp());

  return () => {
    const flags = command.opts<Flags>();
    const workspace = flags.workspace ?? flags.all;
    if (flags.exclude && !workspace) command.error("error: --exclude can only be used with --workspace");
    return {
      edition: Number(flags.edition) as Edition,
      cfg: flags.cfg ?? [],
      lints,
      packages: flags.package,
      workspace,
      exclude: flags.exclude,
      features: flags.features ?? [],
      allFeatures: flags.allFeatures,
      allTargets: flags.allTargets,
      noDefaultFeatures: !flags.defaultFeatures,
      target: flags.target,
      profile: flags.release ? "release" : flags.profile,
      targetFolder: flags.targetDir && resolvePath(flags.targetDir),
      config: flags.config,
      manifestFolder: flags.manifestPath && dirname(flags.manifestPath),
      workingFolder: resolvePath(),
    };
  };
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function parseLint(name: string): string {
  const lint = lintNamed(name);
  if ("complaint" in lint) throw new InvalidArgumentError(`\n${lint.complaint}`);
  return lint.name;
}

function parseFeatures(list: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...list.split(/[\s,]+/).filter(Boolean)];
}

function parseTarget(triple: string, earlier: string | undefined): string {
  const complaint = earlier === undefined ? complaintAboutTarget(triple) : "name one target at a time";
  if (complaint) throw new InvalidArgumentError(`\n${complaint}`);
  return triple;
}

function parseManifestPath(path: string): string {
  if (basename(path) === "Cargo.toml" && existsSync(path)) return resolvePath(path);
  throw new InvalidArgumentError("Name a Cargo.toml that exists.");
}

function parseConfig(setting: string, earlier: readonly string[] = []): string[] {
  if (diskFileSystem.isFile(setting)) return [...earlier, resolvePath(setting)];
  if (setting.includes("=") && !readToml("", { kind: "text", text: setting })?.problem) return [...earlier, setting];
  throw new InvalidArgumentError("Write KEY=VALUE in TOML, or name a file that exists.");
}

function parseCfg(spec: string, earlier: readonly string[] = []): string[] {
  if (parseCfgSpec(spec)) return [...earlier, spec];
  throw new InvalidArgumentError('Write name, name="value", or not(..) of either.');
}
