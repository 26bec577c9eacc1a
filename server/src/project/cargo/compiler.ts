/** How Cargo runs rustc: for which platform, and with which flags of its configuration. */
import { dirname, join } from "node:path";
import { readAttribute } from "../../syntax/text/attribute";
import { type CfgOptions, evaluateCfg } from "../cfg";
import { crateOptions } from "../options";
import { hostPlatform, isPlatformKey, platformNamed } from "../platforms";
import type { Config } from "./config";
import { type Rustflags, readRustflags } from "./rustflags";
import type { Cargo } from "./sources";
import { stringOf } from "./toml";

export interface Compiler extends Rustflags {
  /** Undefined for the host's usual platform. */
  readonly triple: string | undefined;
  /** All the flags, as rustc gets them. */
  readonly words: readonly string[];
}

/** The platform of rustup's toolchain, where it is not this machine's usual one: with musl, or with MinGW. */
export function unusualHost({ env, home, manifests }: Cargo): string | undefined {
  const settings = manifests.toml(join(env.RUSTUP_HOME || join(dirname(home), ".rustup"), "settings.toml"))?.table;
  const words = (env.RUSTUP_TOOLCHAIN || stringOf(settings?.default_toolchain))?.split("-") ?? [];
  const triple = words.map((_, index) => words.slice(index).join("-")).find((suffix) => platformNamed(suffix));
  return triple === hostPlatform()?.triple ? undefined : triple;
}

/** Of the places that may give `rustflags`, the first that does counts alone. */
export function compilerFor(triple: string | undefined, { rustflags }: Config): Compiler {
  const withFlags = (words: readonly string[]): Compiler => ({ triple, words, ...readRustflags(words) });
  if (rustflags.environment) return withFlags(rustflags.environment);
  const configured = (compiler: Compiler): Compiler => {
    const words = rustflags.targets.flatMap(([key, flags]) => (appliesTo(key, compiler) ? flags : []));
    return withFlags(words.length > 0 ? words : rustflags.build);
  };
  // A `--cfg` among the flags may bring in the flags of another table. Cargo, too, stops after the second round.
  return configured(configured(withFlags([])));
}

/** Whether a table `[target.KEY]` counts, where the key is a triple or a `cfg(..)`; undefined if that is unknown. */
export function appliesTo(key: string, compiler: Compiler): boolean | undefined {
  const known = answers.get(compiler) ?? new Map<string, boolean | undefined>();
  if (!known.has(key)) answers.set(compiler, known.set(key, evaluateKey(key, compiler)));
  return known.get(key);
}

/** Hundreds of manifests have the same few keys. */
const answers = new WeakMap<Compiler, Map<string, boolean | undefined>>();

function evaluateKey(key: string, { triple, cfg }: Compiler): boolean | undefined {
  const platform = triple === undefined ? hostPlatform() : platformNamed(triple);
  const written = `#[${key}]`;
  const predicate = readAttribute(written, { start: 0, end: written.length }, 0)?.args?.[0];
  if (!predicate) return key === (triple ?? platform?.triple);
  // Cargo asks rustc, which knows of no feature, test or build script.
  const known: CfgOptions = (name, value) =>
    isPlatformKey(name) || name === "target_feature" || name === "panic"
      ? platform?.options(name, value)
      : name === "debug_assertions";
  const condition = evaluateCfg(predicate, crateOptions(["not(nevermiss)", ...cfg], known));
  return typeof condition === "boolean" ? condition : undefined;
}
