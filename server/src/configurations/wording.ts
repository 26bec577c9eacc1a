/** Presents a configuration as a cargo command, as data, and in words. */

import { join, relative, sep } from "node:path";
import { listed } from "../checks/patterns/wording";
import { buildOptionsOf } from "../project/build-options";
import { compilerFor } from "../project/cargo/compiler";
import { configValueAt } from "../project/cargo/config";
import type { Dependency } from "../project/cargo/dependencies";
import { impliedFeatures } from "../project/cargo/features";
import type { Manifest } from "../project/cargo/manifest";
import type { Workspace } from "../project/cargo/workspace";
import type { Condition } from "../project/conditions";
import type { Configuration } from "../project/configuration";
import { parseCfgSpec } from "../project/options";
import { isWithin } from "../project/paths";
import { hostPlatform, type Platform } from "../project/platforms";
import type { Limit } from "../support/limits";
import { platformOf, valueAt } from "./platform-choice";
import type { ConfigurationSpace, Invocation } from "./space";
import { customSpecs } from "./views";

export function configurationOf(invocation: Invocation, { crate, hostTriple }: ConfigurationSpace): Configuration {
  const { root, features, triple, tests, release } = invocation;
  const defaultFeatures = features.includes("default") || !root.features.has("default");
  const named = leastOf(root, features).filter((name) => name !== "default");
  const isHost = triple === hostTriple && crate.origin.build.namedTarget() === undefined;
  const target = isHost ? null : (triple ?? hostPlatform()?.triple ?? null);
  const isTest = tests || crate.origin.target.kind === "test" || crate.origin.target.kind === "bench";
  return { package: root.name, features: named, defaultFeatures, target, tests: isTest, release };
}

/** Removes the features that the remaining ones turn on anyway. */
function leastOf(root: Manifest, features: readonly string[]): string[] {
  const kept = new Set(features);
  for (const name of features.includes("default") ? ["default", ...features] : features) {
    if (!kept.has(name) || name.includes("/")) continue;
    for (const implied of impliedFeatures(root, [name]))
      if (implied !== name && implied !== "default") kept.delete(implied);
  }
  return [...kept];
}

/** rustc reports these lints only when it generates code, so `cargo check` does not show them. */
const NEED_A_BUILD: ReadonlySet<string> = new Set(["arithmetic_overflow", "unconditional_panic"]);

/** The command that reproduces a failure when it is run in the working folder. */
export function commandFor(invocation: Invocation, cause: string, space: ConfigurationSpace): string {
  const { features, defaultFeatures, target, release } = configurationOf(invocation, space);
  const { kind, writtenName, isTested } = space.crate.origin.target;
  // `--example` compiles an example without `cfg(test)`, even one that has `test = true`.
  const isNamed = kind === "test" || kind === "bench" || (kind === "example" && !(invocation.tests && isTested));
  const { variable, config } = customCfgSettings(invocation.triple, space.workspace);
  const command = [
    "cargo",
    NEED_A_BUILD.has(cause) ? "build" : "check",
    ...packageFlags(invocation.root, space),
    ...(isNamed ? [`--${kind}`, writtenName] : invocation.tests ? ["--tests"] : []),
    ...(defaultFeatures ? [] : ["--no-default-features"]),
    ...(features.length > 0 ? ["--features", features.join()] : []),
    ...(target === null ? [] : ["--target", target]),
    ...(release ? ["--release"] : []),
    ...[space.workspace.settings.get().config ?? [], config ?? []].flat().flatMap((setting) => ["--config", setting]),
  ];
  return (variable === undefined ? "" : `RUSTFLAGS=${quoted(variable)} `) + command.map(quoted).join(" ");
}

/** A word as a shell takes it. */
export function quoted(word: string): string {
  return /^[\p{L}\p{N}_+=:,./@-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Passes the user's `--cfg`s on to rustc. Cargo takes its flags from one place alone, so they have to join those there. */
function customCfgSettings(triple: string | undefined, workspace: Workspace): { variable?: string; config?: string } {
  const flags = customSpecs(workspace.settings.get())
    .flatMap((spec) => parseCfgSpec(spec) ?? [])
    .flatMap(({ name, value, holds }) => (holds ? ["--cfg", value === undefined ? name : `${name}="${value}"`] : []));
  if (flags.length === 0) return {};
  const config = workspace.sources.config.get();
  const { flagsFrom, words } = compilerFor(triple, config);
  if (flagsFrom === "target") return { config: `target."cfg(all())".rustflags=${JSON.stringify(flags)}` };
  // Cargo refuses to join a list to a string.
  const isList = flagsFrom === "build" && typeof configValueAt(config, "build", "rustflags")?.value !== "string";
  return isList ? { config: `build.rustflags=${JSON.stringify(flags)}` } : { variable: [...words, ...flags].join(" ") };
}

/** `-p` is ambiguous if a dependency, direct or not, has the name too. */
function hasNamesake({ name }: Manifest, { members, sources }: Workspace): boolean {
  const dependencies = members.get().flatMap((member) => member.dependencies);
  const isNamesake = ({ package: other, path }: Dependency): boolean =>
    other === name && !members.get().some(({ folder }) => folder === path);
  return (sources.lock.get().packages.get(name)?.length ?? 0) > 1 || dependencies.some(isNamesake);
}

function packageFlags(root: Manifest, { workspace }: ConfigurationSpace): string[] {
  const { manifests } = workspace.cargo;
  const { workingFolder = workspace.root } = workspace.settings.get();
  const here = isWithin(workspace.root, workingFolder) ? manifests.folderAround(workingFolder) : undefined;
  const packageHere = here === undefined ? undefined : manifests.packageAt(here);
  const members = workspace.members.get();
  if (here === root.folder && (here !== workspace.root || members.length === 1)) return [];
  // Under resolver 1, feature flags apply to the package of the working folder, whichever package `-p` names.
  const takesFlags = packageHere
    ? packageHere === root || (workspace.resolver !== 1 && members.includes(packageHere))
    : here === workspace.root;
  if (takesFlags && members.includes(root) && !hasNamesake(root, workspace)) return ["-p", root.name];
  return ["--manifest-path", relative(workingFolder, join(root.folder, "Cargo.toml")).replaceAll(sep, "/")];
}

/** Says how an invocation differs from the current one: "on Windows", "without the feature `disk`". */
export function circumstancesOf(invocation: Invocation, space: ConfigurationSpace): string {
  const { root, features, triple, tests, release } = invocation;
  const usual = space.usualFeaturesOf(root);
  const on = impliedFeatures(root, features);
  const gained = leastOf(root, features).filter((name) => !usual.has(name));
  const lost = [...usual].filter((name) => !on.has(name) && name !== "default");
  // Without a feature, all that turn it on are off too, and need not be named.
  const leastLost = lost.filter((name) => !lost.some((other) => other !== name && isBelow(other, name, root)));
  const isBare = lost.length > 0 && lost.length === usual.size - 1 && usual.has("default");
  const featuresIn = (names: readonly string[]): string => `the feature${names.length > 1 ? "s" : ""} ${listed(names)}`;
  const parts = [
    triple !== space.crate.triple && `on ${platformName(triple, platformOf(space.crate.triple))}`,
    isBare ? "with `--no-default-features`" : lost.length > 0 && `without ${featuresIn(leastLost)}`,
    gained.length > 0 && `${isBare ? "" : "with "}${featuresIn(gained)}`,
    tests && "in a test build",
    release !== space.isRelease && `in a ${release ? "release" : "debug"} build`,
  ].filter((part) => part !== false);
  const flags = parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts[0];
  if (root !== space.manifest) return `when \`${root.name}\` is built${flags ? ` ${flags}` : ""}`;
  return (
    flags ??
    (usual.has("default") && !on.has("default")
      ? "with `--no-default-features`"
      : `when \`${root.name}\` is built by itself`)
  );
}

/** Whether `feature` is turned on by `by`, and not the other way round. */
function isBelow(feature: string, by: string, root: Manifest): boolean {
  return impliedFeatures(root, [by]).has(feature) && !impliedFeatures(root, [feature]).has(by);
}

const SYSTEMS: Readonly<Record<string, string>> = {
  android: "Android",
  freebsd: "FreeBSD",
  ios: "iOS",
  linux: "Linux",
  macos: "macOS",
  netbsd: "NetBSD",
  openbsd: "OpenBSD",
  wasi: "WASI",
  windows: "Windows",
};

/** Names a platform in just enough detail to distinguish it from `near`. */
export function platformName(triple: string | undefined, near: Platform | undefined): string {
  const platform = platformOf(triple);
  if (!platform) return triple === undefined ? "this machine" : `\`${triple}\``;
  const differsIn = (key: string): boolean => !near || valueAt(near, key) !== valueAt(platform, key);
  const system = SYSTEMS[valueAt(platform, "target_os") ?? ""];
  if (system && differsIn("target_pointer_width") && system !== SYSTEMS.wasi) {
    return `${valueAt(platform, "target_pointer_width")}-bit ${system}`;
  }
  if (system && (platform === near || differsIn("target_os"))) return system;
  return `\`${platform.triple}\``;
}

/**
 * `conditions` are the formulas that a check consulted, and `triples` the platforms that it covered, the current one
 * first.
 */
export function describeExtent(
  conditions: readonly Condition[],
  triples: readonly (string | undefined)[],
  limit: Limit | undefined,
): string {
  if (limit) return `Not checked in every configuration: there are more than ${limit.value} ${limit.name}.`;
  const options = buildOptionsOf(conditions);
  const asks = (kind: string): boolean => options.some((option) => option.kind === kind);
  const features = [...new Set(options.flatMap((option) => (option.kind === "feature" && option.name) || []))];
  const platforms = [...new Set(triples.map((triple) => platformName(triple, platformOf(triples[0]))))];
  const parts = [
    features.length > 0 && `with and without the feature${features.length > 1 ? "s" : ""} ${listed(features)}`,
    asks("test") && "with and without tests",
    asks("debug_assertions") && "in debug and release builds",
    platforms.length > 1 && `on ${platforms.slice(0, -1).join(", ")} and ${platforms.at(-1)}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `Checked ${parts.join("; ")}.` : "It is the same in every configuration.";
}
