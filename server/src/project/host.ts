import type { CfgOptions } from "./cfg";
import { hostPlatform, type Platform, platformNamed } from "./platforms";

/** Node does not tell which C library or linker the Rust toolchain uses. */
const ENVIRONMENTS = [
  ["gnu", "musl"],
  ["msvc", "gnu"],
];

/** What is known of a host whose usual platform is this one. */
export function hostOptions(usual: Platform | undefined): CfgOptions {
  const candidates = ENVIRONMENTS.find(([first]) => first === usual?.defaults("target_env")[0]);
  return (name, value) =>
    name === "target_env" && candidates?.includes(value ?? "") ? undefined : usual?.options(name, value);
}

/** Without a triple, the host's. Nothing is known of a platform that rustc does not list, such as one in a JSON file. */
export function optionsFor(triple: string | undefined): CfgOptions {
  return triple === undefined || triple === "host-tuple"
    ? hostOptions(hostPlatform())
    : (platformNamed(triple)?.options ?? (() => undefined));
}

/** Undefined if Cargo would take it for a target. */
export function complaintAboutTarget(triple: string): string | undefined {
  if (platformNamed(triple) || triple === "host-tuple" || triple.endsWith(".json")) return undefined;
  return `\`${triple}\` is no target of rustc's; \`rustc --print target-list\` names them`;
}
