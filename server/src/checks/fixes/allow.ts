/** Allowing a lint on the smallest piece of code where stable rustc takes the attribute and heeds it. */

import type { Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { bodiesOf } from "../../infer/body-of";
import type { ItemDef } from "../../names/defs";
import { ownerOf } from "../../names/scope";
import type { LintSetting } from "../../project/model";
import { contains } from "../../support/span";
import type { Fix, Rule } from "../check";
import { type Directive, directivesAt, directivesIn, levelOf } from "../levels";
import type { Reported } from "../run-checks";
import type { SourceView } from "../source-view";
import { attributeAt, nextToken } from "./text";

const KNOWN_TO_RUSTC: ReadonlySet<string> = new Set(
  `arithmetic_overflow bindings_with_variant_name irrefutable_let_patterns non_contiguous_range_endpoints
  overflowing_literals overlapping_range_endpoints unconditional_panic unreachable_code unreachable_patterns`.split(
    /\s+/,
  ),
);

/** On an operator or an assignment, an attribute would belong to the left side; on a macro call it is ignored. */
const TAKE_ATTRIBUTES: ReadonlySet<Node["kind"]> = new Set([
  "BlockExpr",
  "CallExpr",
  "ForExpr",
  "IfExpr",
  "LoopExpr",
  "MatchExpr",
  "MethodCallExpr",
]);

/** `lints` are the user's settings. Nothing is offered where a `forbid`, or an attribute further in, would win. */
export function allowFixes(finding: Reported, lints: readonly LintSetting[], source: SourceView): Fix[] {
  const { rule } = finding;
  const def = writtenItem(finding.def);
  if (rule.level === "error" || def.kind === "module" || def.kind === "damage") return [];
  const { body, node } = locate(finding) ?? {};
  const host = body && node && hostOf(node, rule);
  // On a macro call, rustc would warn that the attribute is unused.
  if (!host && def.kind === "macro-call" && KNOWN_TO_RUSTC.has(rule.code)) return [];

  const directivesOf = (at: Node | undefined): readonly Directive[] =>
    body && at ? directivesIn(at.surroundings.attributes) : [];
  const outer = [...def.crate.info.lints, ...lints, ...directivesAt(def), ...directivesOf(host)];
  const inner = directivesOf(node).slice(directivesOf(host).length);
  if (levelOf(rule, [...outer, { name: rule.code, level: "allow" }, ...inner]) !== "allow") return [];

  const edit = attributeAt(source, host?.start ?? afterAttributes(def, source), allowAttribute(rule, def));
  return [{ title: `Allow \`${rule.code}\` here`, edits: [edit] }];
}

/** The item itself, or the macro call that made it. */
function writtenItem(def: ItemDef): ItemDef {
  return def.item.generated !== undefined && def.container ? writtenItem(ownerOf(def.container)) : def;
}

/** rustc warns of a lint that it does not know, so ours are hidden from it. */
function allowAttribute({ code, aliases }: Rule, { crate }: ItemDef): string {
  const isKnown = KNOWN_TO_RUSTC.has(code) || crate.hasFeature(`${code}_lint`);
  const name = isKnown ? code : aliases?.find((alias) => alias === `clippy::${code}`);
  return name ? `#[allow(${name})]` : `#[cfg_attr(nevermiss, allow(${code}))]`;
}

/** A body is made anew for each question, and with it the nodes in its macro calls. */
function locate({ def, node: old }: Reported): { body: Body; node: Node } | undefined {
  for (const body of old ? bodiesOf(def) : []) {
    const node = body.nodes.findLast(
      ({ kind, start, end }) => kind === old?.kind && start === old.start && end === old.end,
    );
    if (node) return { body, node };
  }
  return undefined;
}

function hostOf(node: Node, rule: Rule): Node | undefined {
  let host: Node | undefined;
  for (let outer: Node | undefined = node; outer; outer = outer.parent) {
    const parent = outer.parent?.kind;
    const isStatement =
      TAKE_ATTRIBUTES.has(outer.kind) &&
      outer.outer === outer.syntax &&
      (parent === "ExprStatement" || parent === "BlockExpr");
    // Of the lints on patterns, rustc takes only this one's level at the arm, and the others' at the match.
    const isArm = outer.kind === "Arm" && (rule.code === "unreachable_patterns" || !contains(outer.pattern, node));
    // A macro may not take an attribute in its input.
    if (outer.expandedFrom || outer.syntax.kind === "MacroExpr" || outer.syntax.generated !== undefined)
      host = undefined;
    else if (isStatement || isArm || outer.kind === "LetStatement") host ??= outer;
  }
  return host;
}

function afterAttributes({ item }: ItemDef, source: SourceView): number {
  return nextToken(source, item.attributes?.findLast(({ inner }) => !inner)?.end ?? item.start);
}
