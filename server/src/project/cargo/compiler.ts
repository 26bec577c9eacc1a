/** How Cargo runs rustc: for which platform, and with which flags of its configuration. */
import { homedir } from "node:os";
import { join } from "node:path";
import { readAttribute } from "../../syntax/text/attribute";
import { type CfgOptions, evaluateCfg } from "../cfg";
import { crateOptions } from "../options";
import { hostPlatform, isPlatformKey, platformNamed } from "../platforms";
import { type Config, rustflagsFor } from "./config";
import { type Rustflags, readRustflags } from "./rustflags";
import type { Cargo } from "./sources";
import { stringOf } from "./toml";

export interface Compiler extends Rustflags {
  /** Undefined for the host's usual platform. */
  readonly triple: string | undefined;
  /** All the flags, as rustc gets them. */
  readonly words: readonly string[];
  /** `RUSTFLAGS`, the tables under `[target]`, or `[build]`. */
  readonly flagsFrom: "environment" | "target" | "build";
}

/** The platform of rustup's toolchain, where it is not this machine's usual one: with musl, or with MinGW. */
export function unusualHost({ env, manifests }: Cargo): string | undefined {
  const settings = manifests.toml(join(env.RUSTUP_HOME || join(homedir(), ".rustup"), "settings.toml"))?.table;
  const words = (env.RUSTUP_TOOLCHAIN || stringOf(settings?.default_toolchain))?.split("-") ?? [];
  const suffixes = words.map((_, index) => words.slice(index).join("-"));
  const triple = [...suffixes, stringOf(settings?.default_host_triple) ?? ""].find((each) => platformNamed(each));
  return triple === hostPlatform()?.triple ? undefined : triple;
}

export function compilerWith(
  triple: string | undefined,
  words: readonly string[],
  flagsFrom: Compiler["flagsFrom"] = "build",
): Compiler {
  return { triple, words, flagsFrom, ...readRustflags(words) };
}

/** Of the places that may give `rustflags`, the first that does counts alone. */
export function compilerFor(triple: string | undefined, config: Config): Compiler {
  const { environment, byCfg, build } = config.rustflags;
  if (environment) return compilerWith(triple, environment, "environment");
  const own = rustflagsFor(triple ?? hostPlatform()?.triple ?? "", config);
  const configured = (compiler: Compiler): Compiler => {
    const words = [...own, ...byCfg.flatMap(([key, flags]) => (appliesTo(key, compiler) ? flags : []))];
    return words.length > 0 ? compilerWith(triple, words, "target") : compilerWith(triple, build);
  };
  // A `--cfg` among the flags may bring in the flags of another table. Cargo, too, stops after the second round.
  return configured(configured(compilerWith(triple, [])));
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
