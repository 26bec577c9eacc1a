import type { Node } from "../body/nodes";
import type { Body } from "../infer/body";
import type { Scope } from "../names/scope";
import type { ActiveAttribute } from "../project/cfg";

/**
 * What an overflow does in a lowered build. Under the "gate" arithmetic is checked, but a cast is not. By "profile" Cargo
 * decides. It is "unknown" where the attribute stands under a `cfg` that is not settled.
 */
export type OverflowMode = "on" | "off" | "gate" | "profile" | "unknown";

export function overflowModeAmong(attributes: readonly ActiveAttribute[]): OverflowMode | undefined {
  const last = attributes.findLast(({ name, args }) => name === "overflow_checks" && args?.length === 1);
  const mode = last?.args?.[0]?.name;
  if (mode !== "on" && mode !== "off") return undefined;
  return last?.condition === true ? mode : "unknown";
}

export function overflowModeIn(scope: Scope): OverflowMode {
  const own = overflowModeAmong(scope.kind === "module" ? scope.allAttributes() : scope.attributes);
  if (own || scope.container) return own ?? overflowModeIn(scope.container ?? scope);
  return scope.crate.hasFeature("value_range_analysis") ? "gate" : "profile";
}

export function overflowModeAt(body: Body, node: Node): OverflowMode {
  return overflowModeAmong(node.surroundings.attributes) ?? overflowModeIn(body.owner);
}

/** Whether arithmetic surely panics where it overflows. */
export function isCheckedAt(body: Body, node: Node): boolean {
  const mode = overflowModeAt(body, node);
  return mode === "on" || mode === "gate";
}

export function hasRangeGate(body: Body): boolean {
  return body.owner.crate.hasFeature("value_range_analysis");
}
