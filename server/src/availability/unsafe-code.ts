/** `unsafe` blocks in the configurations that deny them, as in a crate that has a feature for doing without. */
import type { BlockExpr } from "../body/nodes";
import type { Scope } from "../names/scope";
import { type ActiveAttribute, activeAttributes, type CfgOptions } from "../project/cfg";
import { both, type Condition, either, not } from "../project/conditions";
import type { Attribute } from "../syntax";
import type { NameRisks } from "./risks";
import { inBothWays, together, type When } from "./supplier";

const LINT = "unsafe_code";

export function checkUnsafeBlock(risks: NameRisks, outer: When, node: BlockExpr): void {
  const { scope, assumption, presence, attributes } = node.surroundings;
  // The lint spares what another crate's macro writes.
  if (node.modifier !== "unsafe" || node.generated !== undefined || attributes.some(setsLevel)) return;
  const written = attributesAround(scope);
  const denied = inBothWays(scope.crate, (options) => whenDenied(written, options));
  const given = together(outer, { condition: assumption, presence });
  const failure = together(given, denied);
  // What fails in every configuration is left to rustc, and so is a level that the command line overrides.
  if (typeof failure.presence === "boolean" || scope.crate.info.lints.some(({ strength }) => strength)) return;
  const message = `an \`unsafe\` block where \`${LINT}\` is denied`;
  risks.enter(given);
  risks.add(failure, [], () => ({ code: LINT, name: "unsafe", message, span: node, at: "first", scope, node }));
}

/** Outermost first. Empty if a block on the way sets the level, since only this view's attributes of it are kept. */
function attributesAround(scope: Scope): Attribute[] {
  const attributes: Attribute[] = [];
  for (let outer: Scope | undefined = scope; outer; outer = outer.container) {
    if (outer.kind === "block" && outer.attributes.some(setsLevel)) return [];
    if (outer.kind === "module") attributes.unshift(...(outer.file()?.innerAttributes() ?? []));
    if (outer.kind !== "block") attributes.unshift(...(outer.item.attributes ?? []));
  }
  return attributes;
}

function whenDenied(attributes: readonly Attribute[], options: CfgOptions): Condition {
  let forbidden: Condition = false;
  let denied: Condition = false;
  for (const { name, condition } of activeAttributes(attributes, options).filter(setsLevel)) {
    if (name === "forbid") forbidden = either(forbidden, condition);
    else denied = name === "deny" ? either(denied, condition) : both(denied, not(condition));
  }
  return either(forbidden, denied);
}

function setsLevel({ args = [] }: ActiveAttribute): boolean {
  return args.some(({ name }) => name === LINT);
}
