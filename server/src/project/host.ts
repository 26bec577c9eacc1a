import type { CfgOptions } from "./cfg";
import { hostPlatform, platformNamed } from "./platforms";

/** Without a triple, the host's. Nothing is known of a platform that rustc does not list, such as one in a JSON file. */
export function optionsFor(triple: string | undefined): CfgOptions {
  const platform = triple === undefined || triple === "host-tuple" ? hostPlatform() : platformNamed(triple);
  return platform?.options ?? (() => undefined);
}

/** Undefined if Cargo would take it for a target. */
export function complaintAboutTarget(triple: string): string | undefined {
  if (platformNamed(triple) || triple === "host-tuple" || triple.endsWith(".json")) return undefined;
  return `\`${triple}\` is no target of rustc's; \`rustc --print target-list\` names them`;
}
