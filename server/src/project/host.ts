import { endianness } from "node:os";
import type { CfgOptions } from "./cfg";

/** The values that a `cfg` key surely has, and those that it may have. It surely has no others. */
interface Values {
  readonly sure?: readonly string[];
  readonly possible?: readonly string[];
}

/** Node does not tell which C library or linker the Rust toolchain uses, so `target_env` has several candidates. */
const SYSTEMS: Record<string, { os: string; vendor: string; envs: string[] }> = {
  linux: { os: "linux", vendor: "unknown", envs: ["gnu", "musl"] },
  darwin: { os: "macos", vendor: "apple", envs: [""] },
  win32: { os: "windows", vendor: "pc", envs: ["msvc", "gnu"] },
  freebsd: { os: "freebsd", vendor: "unknown", envs: [""] },
  netbsd: { os: "netbsd", vendor: "unknown", envs: [""] },
  openbsd: { os: "openbsd", vendor: "unknown", envs: [""] },
};

const ARCHITECTURES: Record<string, { arch: string; width: string }> = {
  x64: { arch: "x86_64", width: "64" },
  ia32: { arch: "x86", width: "32" },
  arm64: { arch: "aarch64", width: "64" },
  arm: { arch: "arm", width: "32" },
  loong64: { arch: "loongarch64", width: "64" },
  ppc64: { arch: "powerpc64", width: "64" },
  riscv64: { arch: "riscv64", width: "64" },
  s390x: { arch: "s390x", width: "64" },
};

/** What is known of the target when compiling for a machine that Node calls `platform` and `arch`. */
export function targetOptions(platform: string, arch: string): CfgOptions {
  const keys = new Map<string, Values>([["target_endian", { sure: [endianness() === "LE" ? "little" : "big"] }]]);
  const family = platform === "win32" ? "windows" : "unix";
  keys.set("target_family", { sure: [family] });
  const system = SYSTEMS[platform];
  if (system) {
    keys.set("target_os", { sure: [system.os] });
    keys.set("target_vendor", { sure: [system.vendor] });
    keys.set("target_env", system.envs.length === 1 ? { sure: system.envs } : { possible: system.envs });
  }
  const machine = ARCHITECTURES[arch];
  if (machine) {
    keys.set("target_arch", { sure: [machine.arch] });
    keys.set("target_pointer_width", { sure: [machine.width] });
    keys.set("target_has_atomic", { sure: ["8", "16", "32", machine.width, "ptr"], possible: ["64", "128"] });
  }
  return (name, value) => {
    if (value === undefined) return name === "unix" || name === "windows" ? name === family : undefined;
    const values = keys.get(name);
    if (values?.sure?.includes(value)) return true;
    return !values || values.possible?.includes(value) ? undefined : false;
  };
}

export const HOST: CfgOptions = targetOptions(process.platform, process.arch);
