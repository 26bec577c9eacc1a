/** The `cfg` options that a cargo command decides, as options of a formula. */
import type { Side } from "./cargo/features";
import { type CfgOptions, withAliases } from "./cfg";
import { allOf, anyOf, assuming, type Condition, type Formula, not, option, optionsOf } from "./conditions";
import { optionsFor } from "./host";
import type { CrateInfo, CrateOrigin } from "./model";
import { isPlatformKey, type PlatformOption, platformOptionName, platformOptionNamed } from "./platforms";

/** One that the flags for features, tests and profiles decide. */
export type BuildOption =
  | { readonly kind: "feature"; readonly folder: string; readonly side: Side; readonly name: string }
  /** It is set for one crate of a build, and not for the others. */
  | { readonly kind: "test"; readonly rootFile: string }
  /** A profile may set it for one package, or for what runs on the host. */
  | { readonly kind: "debug_assertions"; readonly folder: string; readonly side: Side };

export function isDecidedByCargo(name: string): boolean {
  return name === "feature" || name === "test" || name === "debug_assertions" || isPlatformKey(name);
}

export function debugAssertionsOf({ folder, side, target }: CrateOrigin): BuildOption {
  return { kind: "debug_assertions", folder, side: target.kind === "build" ? "host" : side };
}

/** Whether a build script may turn the feature on where Cargo has not. */
export function mayBeSetByScript({ build: { workspace }, folder, target }: CrateOrigin, feature: string): boolean {
  const manifest = target.kind === "build" ? undefined : workspace.cargo.manifests.packageAt(folder);
  return manifest !== undefined && workspace.featuresScriptMaySet(manifest).has(feature);
}

export function formulaOf(buildOption: BuildOption): Formula & { readonly kind: "option" } {
  return option(JSON.stringify(buildOption));
}

/**
 * A crate's options with none filled in, for formulas that speak of every configuration. `id` tells its options that no
 * cargo command decides from those of other crates.
 */
export function openOptions(info: CrateInfo, id: number): CfgOptions {
  const original = info.view?.original ?? info;
  const { origin, rootFile, cfg } = original;
  return withAliases(original, (name, value) => {
    if (isPlatformKey(name)) return option(platformOptionName({ name, value }));
    if (origin && name === "feature" && value !== undefined) {
      const ofCargo = formulaOf({ kind: "feature", folder: origin.folder, side: origin.side, name: value });
      return mayBeSetByScript(origin, value) ? anyOf([ofCargo, option(`${id}:${name}=${value}`)]) : ofCargo;
    }
    if (origin && name === "debug_assertions") return formulaOf(debugAssertionsOf(origin));
    if (name === "test") return formulaOf({ kind: "test", rootFile });
    // Only rustdoc sets the last two, and no configuration that we look at runs it.
    if (name === "nevermiss" || name === "doc" || name === "doctest") return cfg(name, value) === true;
    return option(`${id}:${name}=${value ?? ""}`);
  });
}

/** Fills in the options of a platform. Undefined stands for the host. */
export function onPlatform(condition: Condition, triple: string | undefined): Condition {
  if (typeof condition === "boolean") return condition;
  const options = optionsFor(triple);
  const done = doneOnPlatforms.get(triple) ?? new WeakMap();
  doneOnPlatforms.set(triple, done);
  const valueFor = (name: string): Condition | undefined => {
    const asked = platformOptionNamed(name);
    return asked && options(asked.name, asked.value);
  };
  return assuming(condition, valueFor, done);
}

/** A crate such as libc has long lists of platforms, which each item that uses it asks about again. */
const doneOnPlatforms = new Map<string | undefined, WeakMap<Formula, Condition>>();

export function platformOptionsOf(conditions: readonly Condition[]): PlatformOption[] {
  return [...optionsOf(conditions)].flatMap((name) => platformOptionNamed(name) ?? []);
}

export function buildOptionsOf(conditions: readonly Condition[]): BuildOption[] {
  return [...optionsOf(conditions)].flatMap((name) => buildOptionNamed(name) ?? []);
}

/** Undefined for a platform's option, and for one that a build script or `RUSTFLAGS` may set. */
export function buildOptionNamed(name: string): BuildOption | undefined {
  if (!name.startsWith("{")) return undefined;
  const buildOption: BuildOption = named.get(name) ?? JSON.parse(name);
  named.set(name, buildOption);
  return buildOption;
}

const named = new Map<string, BuildOption>();

/** A formula over build options alone that holds only where this one does, however the other options are set. */
export function surely(condition: Condition, sign = true): Condition {
  if (typeof condition === "boolean") return condition;
  if (condition.kind === "option") return buildOptionNamed(condition.name) ? condition : !sign;
  if (condition.kind === "not") return not(surely(condition.operand, !sign));
  const operands = condition.operands.map((operand) => surely(operand, sign));
  return condition.kind === "all" ? allOf(operands) : anyOf(operands);
}

/** As `surely`, but it holds wherever this one may. */
export function possibly(condition: Condition): Condition {
  return surely(condition, false);
}

export function withBuildOptions(
  condition: Condition,
  valueFor: (option: BuildOption) => Condition | undefined,
): Condition {
  return assuming(condition, (name) => {
    const buildOption = buildOptionNamed(name);
    return buildOption && valueFor(buildOption);
  });
}
