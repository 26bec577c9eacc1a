/** Which platforms a crate is checked for. */
import type { CfgOptions } from "../project/cfg";
import {
  allPlatforms,
  hostPlatform,
  type Platform,
  type PlatformOption,
  platformNamed,
  platformOptionName,
} from "../project/platforms";

/** An undefined triple stands for the host. */
export type Triple = string | undefined;

export function platformOf(triple: Triple): Platform | undefined {
  return triple === undefined ? hostPlatform() : platformNamed(triple);
}

/**
 * The 32-bit target with the same system and family of processors. Tier 3 is left out because rustup cannot install it.
 */
export function target32Of(platform: Platform): Platform | undefined {
  if (valueAt(platform, "target_pointer_width") !== "64") return undefined;
  const arch = valueAt(platform, "target_arch") === "aarch64" ? "armv7" : "i686";
  const system = platform.triple.slice(platform.triple.indexOf("-"));
  return [`${arch}${system}`, `${arch}${system}eabihf`, `i686${system}`, "i686-unknown-linux-gnu"]
    .map(platformNamed)
    .find((narrow) => narrow && narrow.tier < 3);
}

let firstTier: readonly Platform[] | undefined;

/**
 * Rust's tier 1, and the platforms that these options name, the nearest first. An option names a platform if no
 * platform of tier 1 has it: `target_os = "redox"` does, while `unix` does not name every Unix.
 */
export function platformsFor(options: readonly PlatformOption[], near: Platform | undefined): readonly Platform[] {
  const key = [near?.triple, ...new Set(options.map(platformOptionName))].sort().join();
  const platforms = chosen.get(key) ?? choosePlatforms(options, near);
  chosen.set(key, platforms);
  return platforms;
}

const chosen = new Map<string, readonly Platform[]>();

function choosePlatforms(asked: readonly PlatformOption[], near: Platform | undefined): Platform[] {
  firstTier ??= allPlatforms().filter(({ tier }) => tier === 1);
  const usual = firstTier;
  const has = (options: CfgOptions, { name, value }: PlatformOption): boolean => options(name, value) === true;
  const naming = asked.filter((meta) => meta.value !== "" && !usual.some(({ options }) => has(options, meta)));
  const named =
    naming.length > 0 ? allPlatforms().filter(({ options }) => naming.some((meta) => has(options, meta))) : [];
  return nearestFirst([...usual, ...named], near);
}

export function nearestFirst(platforms: readonly Platform[], near: Platform | undefined): Platform[] {
  return platforms.toSorted((a, b) => a.tier - b.tier || distance(a, near) - distance(b, near));
}

const WEIGHTS = { target_os: 4, target_pointer_width: 4, target_arch: 2 };

function distance(platform: Platform, near: Platform | undefined): number {
  // Among equally near platforms, prefer the one that most people build for: MSVC, glibc, macOS or the bare `wasm32`.
  const isUnusual = !/-(msvc|linux-gnu\w*|darwin|unknown-unknown)$/.test(platform.triple);
  return Object.entries(WEIGHTS).reduce(
    (sum, [key, weight]) => (near && valueAt(near, key) === valueAt(platform, key) ? sum : sum + weight),
    isUnusual ? (platform.hasStd ? 1 : 5) : 0,
  );
}

export function valueAt(platform: Platform, key: string): string | undefined {
  return platform.defaults(key)[0];
}
