import type { Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { Scope } from "../../names/scope";
import type { ActiveAttribute } from "../../project/cfg";

export function hasRangeGate(body: Body): boolean {
  return body.owner.crate.hasFeature("value_range_analysis");
}

/** Says whether `#[overflow_checks]` is on at a node. The innermost attribute wins. */
export function overflowChecksIn(body: Body): (node: Node) => boolean {
  const outer = modeAround(body.owner) ?? hasRangeGate(body);
  return (node) => modeAmong(node.surroundings.attributes) ?? outer;
}

function modeAround(scope: Scope | undefined): boolean | undefined {
  if (!scope) return undefined;
  return modeAmong(scope.kind === "module" ? scope.allAttributes() : scope.attributes) ?? modeAround(scope.container);
}

/** `off` assumes less, so under an unknown `cfg` it counts and `on` does not. */
function modeAmong(attributes: readonly ActiveAttribute[]): boolean | undefined {
  for (const { name, args, condition } of attributes.toReversed()) {
    const mode = name === "overflow_checks" && args?.length === 1 ? args[0]?.name : undefined;
    if (mode === "off" || (mode === "on" && condition === true)) return mode === "on";
  }
  return undefined;
}
