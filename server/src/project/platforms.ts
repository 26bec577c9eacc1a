/**
 * The targets that rustc compiles for, which Cargo calls platforms to tell them from a package's targets.
 * `scripts/platforms.mjs` writes the table. A row is `tier|std|` and then the values of each key, and is split only
 * when it is asked for.
 */
import type { CfgOptions } from "./cfg";
import table from "./platforms.json";

export interface Platform {
  readonly triple: string;
  readonly tier: number;
  /** Whether `std` exists there, and not only `core`. */
  readonly hasStd: boolean;
  /** What no flag changes is true or false. A `target_feature` that is off by default and `panic` stay unknown. */
  readonly options: CfgOptions;
  /** What `rustc --print cfg` gives for a key, with no flags. */
  defaults(key: string): readonly string[];
}

const ROWS: Readonly<Record<string, string>> = table.rows;
const platforms = new Map<string, Platform>();

export function platformNamed(triple: string): Platform | undefined {
  const row = Object.hasOwn(ROWS, triple) ? ROWS[triple] : undefined;
  if (row === undefined) return undefined;
  const platform = platforms.get(triple) ?? readRow(triple, row);
  platforms.set(triple, platform);
  return platform;
}

let all: readonly Platform[] | undefined;

export function allPlatforms(): readonly Platform[] {
  all ??= Object.keys(ROWS).flatMap((triple) => platformNamed(triple) ?? []);
  return all;
}

/** Whether the platform alone decides this `cfg` name. */
export function isPlatformKey(name: string): boolean {
  return PLATFORM_KEYS.has(name);
}

/** `unix`, or `target_os = "linux"`. */
export interface PlatformOption {
  readonly name: string;
  readonly value?: string;
}

const OPTION_PREFIX = "platform ";

/** The name that a platform's option has in formulas. It is the same for every crate. */
export function platformOptionName({ name, value }: PlatformOption): string {
  return OPTION_PREFIX + (value === undefined ? name : `${name}=${value}`);
}

export function isPlatformOption(option: string): boolean {
  return option.startsWith(OPTION_PREFIX);
}

export function platformOptionNamed(option: string): PlatformOption | undefined {
  if (!isPlatformOption(option)) return undefined;
  const equals = option.indexOf("=");
  return equals < 0
    ? { name: option.slice(OPTION_PREFIX.length) }
    : { name: option.slice(OPTION_PREFIX.length, equals), value: option.slice(equals + 1) };
}

const valuations = new Map<string, readonly ReadonlyMap<string, boolean>[]>();

/** Each way in which some real platform sets these options, once. */
export function platformValuations(options: readonly string[]): readonly ReadonlyMap<string, boolean>[] {
  const key = options.toSorted().join();
  const known = valuations.get(key);
  if (known) return known;
  const asked = options.flatMap((option) => platformOptionNamed(option) ?? []);
  const rows = allPlatforms().map((platform) => asked.map(({ name, value }) => platform.options(name, value) === true));
  const distinct = [...new Map(rows.map((row) => [row.join(), row])).values()];
  const found = distinct.map((row) => new Map(options.map((option, index) => [option, row[index] === true])));
  valuations.set(key, found);
  return found;
}

const SET_BY_FLAGS = ["target_feature", "panic"];
const PLATFORM_KEYS = new Set(["unix", "windows", ...table.keys.filter((key) => !SET_BY_FLAGS.includes(key))]);

/** Keys that a platform may lack. The others have one value, which may be empty. */
const LISTS = ["target_family", "target_has_atomic", "target_feature"];

function readRow(triple: string, row: string): Platform {
  const [tier, std, ...cells] = row.split("|");
  const values = new Map<string, readonly string[]>();
  const defaults = (key: string): readonly string[] => {
    const cell = values.has(key) ? undefined : cells[table.keys.indexOf(key)];
    if (cell !== undefined) values.set(key, !cell && LISTS.includes(key) ? [] : cell.split(","));
    return values.get(key) ?? [];
  };
  const options: CfgOptions = (name, value) => {
    if (name === "unix" || name === "windows") return value === undefined && defaults("target_family").includes(name);
    const isSet = value !== undefined && defaults(name).includes(value);
    if (isPlatformKey(name)) return isSet;
    return name === "target_feature" && isSet ? true : undefined;
  };
  return { triple, tier: Number(tier), hasStd: std === "std", options, defaults };
}

const SYSTEMS: Readonly<Record<string, string>> = {
  linux: "unknown-linux-gnu",
  darwin: "apple-darwin",
  win32: "pc-windows-msvc",
  freebsd: "unknown-freebsd",
  netbsd: "unknown-netbsd",
  openbsd: "unknown-openbsd",
};

const MACHINES: Readonly<Record<string, string>> = {
  x64: "x86_64",
  ia32: "i686",
  arm64: "aarch64",
  loong64: "loongarch64",
  ppc64: "powerpc64le",
  riscv64: "riscv64gc",
  s390x: "s390x",
};

/** The usual target of a machine that Node calls `system` and `machine`. Its toolchain may use another C library. */
export function hostPlatform(system: string = process.platform, machine: string = process.arch): Platform | undefined {
  return platformNamed(`${MACHINES[machine]}-${SYSTEMS[system]}`);
}
