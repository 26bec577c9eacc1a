import type { Arm } from "../../body/nodes";
import type { Body } from "../../infer/body";
import {
  analyseSite,
  emptinessOf,
  type Lowered,
  MatchContext,
  mayFail,
  type Site,
  type Unreachable,
  variantName,
} from "../../matches";
import { looksLikeVariable } from "../../names/lower-case-names";
import { isDecidedByCargo } from "../../project/build-options";
import { predicatesIn } from "../../project/cfg";
import { contains, type Span } from "../../support/span";
import type { Meta } from "../../syntax";
import { describeType } from "../../types";
import type { Ty } from "../../types/ty";
import { childPatterns } from "../../usefulness";
import type { Check, Finding, Related, Rule } from "../check";
import { type Intended, intendedBy } from "../fixes/intended-name";
import { unreachableFixes } from "../fixes/unreachable";

const UNREACHABLE_PATTERNS: Rule = {
  code: "unreachable_patterns",
  isSharedWithRustc: true,
  level: "warn",
  callsCodeDead: true,
  aliases: ["unused"],
  summary: "An arm or alternative that no value reaches.",
  explanation: `Arms are tried in order, and the earlier ones already take every value that this one matches. Remove it, or move it up.

A common cause is a name above it that was meant as a constant or a variant but is not in scope. Such a name declares a new variable,
which matches anything.`,
  example: {
    wrong: 'fn name(n: u8) -> &\'static str {\n    match n {\n        _ => "some",\n        0 => "none",\n    }\n}\n',
    right: 'fn name(n: u8) -> &\'static str {\n    match n {\n        0 => "none",\n        _ => "some",\n    }\n}\n',
  },
};

/** How many of the patterns that cover an arm are pointed at. */
const MAX_RELATED = 4;

export const unreachablePatterns: Check = {
  rules: [UNREACHABLE_PATTERNS],
  body(context) {
    const { body } = context;
    if (!context.isOn(UNREACHABLE_PATTERNS)) return;
    for (const site of context.sites()) {
      const causes = new Map<Lowered, Explanation | undefined>();
      for (const unreachable of analyseSite(body, site).verdict.unreachable) {
        const { arm, node, isWhole, coveredBy } = unreachable;
        // `deref!` is a macro of the standard library, and rustc raises no lint on what such a macro writes.
        if ((isWhole && sparesEmptyValue(site)) || node.kind === "DerefPattern") continue;
        if (arm && isUnderCustomCfg(arm)) continue;
        if (!body.owner.crate.info.origin && isOneOfAlternatives(site, unreachable)) continue;
        const [first] = coveredBy;
        if (first && !causes.has(first)) causes.set(first, accidentalBinding(body, first));
        context.report({
          rule: UNREACHABLE_PATTERNS,
          node,
          span: spanOf(unreachable),
          faded: isWhole && arm && arm.generated === undefined ? arm : node,
          ...((first && causes.get(first)) ?? explain(body, unreachable)),
          fixes: (source) => unreachableFixes(body, unreachable, source),
        });
      }
    }
  },
};

/** A pattern that cannot fail is how one takes a value of an empty type. */
function sparesEmptyValue(site: Site): boolean {
  return site.kind !== "MatchExpr" && site.kind !== "ForExpr" && !mayFail(site);
}

/**
 * rustc sees such an arm only if a build script or `RUSTFLAGS` says so. That is typically for an older compiler, which
 * needs it.
 */
function isUnderCustomCfg({ cfg, syntax }: Arm): boolean {
  const isCustom = ({ name, args }: Meta): boolean => args?.some(isCustom) ?? (name !== "" && !isDecidedByCargo(name));
  return cfg !== true && predicatesIn(syntax.attributes).some(isCustom);
}

/**
 * An arm under an unknown `cfg` behind one under a `cfg` that holds here. Outside a package, no manifest tells whether
 * the two are always compiled together, and pairs such as those for `dim2` and `dim3` seldom are.
 */
function isOneOfAlternatives(site: Site, { arm, coveredBy }: Unreachable): boolean {
  if (!arm || site.kind !== "MatchExpr" || arm.cfg === true) return false;
  return site.arms
    .filter((other) => other.cfg === true && predicatesIn(other.syntax.attributes).length > 0)
    .some((other) => coveredBy.some(({ source }) => contains(other, source.node)));
}

/** A leading `|` belongs to the pattern. */
function spanOf({ arm, node, isWhole }: Unreachable): Span {
  const hasLeadingBar = isWhole && arm && arm.generated === undefined && arm.start < arm.pattern.outer.start;
  return hasLeadingBar ? { start: arm.start, end: arm.pattern.outer.end } : node.expandedFrom ? node.outer : node;
}

type Explanation = Pick<Finding, "message" | "label" | "notes" | "related">;

function explain(body: Body, { node, pattern, coveredBy }: Unreachable): Explanation {
  const message = "unreachable pattern";
  if (coveredBy.length === 0) {
    const empty = emptyTypeIn(pattern, MatchContext.at(body, node));
    return { message, label: `matches no values${empty ? `, because \`${describeType(empty)}\` has none` : ""}` };
  }
  const related = coveredBy
    .toSorted((a, b) => a.source.node.start - b.source.node.start)
    .slice(0, MAX_RELATED)
    .map(({ kind, source }): Related => {
      const share = coveredBy.length > 1 ? "some of the same values" : "all the same values";
      return { span: source.node, message: `matches ${kind === "wildcard" ? "any value" : share}` };
    });
  const notes = coveredBy.length > 1 ? [`${coveredBy.length} earlier patterns together match all of its values`] : [];
  return { message, label: "no value can reach this", related, notes };
}

function emptyTypeIn(pattern: Lowered | undefined, matchContext: MatchContext): Ty | undefined {
  if (!pattern) return undefined;
  const inner = childPatterns(pattern).map((child) => emptyTypeIn(child, matchContext));
  const { type } = pattern.source.place;
  return inner.find((each) => each !== undefined) ?? (emptinessOf(type, matchContext) ? type : undefined);
}

function accidentalBinding(body: Body, { kind, source: { node, place } }: Lowered): Explanation | undefined {
  if (kind !== "wildcard" || node.kind !== "IdentPattern") return undefined;
  const name = node.name.text;
  const intended = intendedBy(body, node, place.type);
  if (!intended && looksLikeVariable(name)) return undefined;
  return {
    message: `\`${name}\` above is a new variable that matches anything, so this pattern is unreachable`,
    label: "no value can reach this",
    related: [{ span: node, message: "this declares a variable, and compares with nothing" }],
    notes: [adviceOn(name, intended)],
  };
}

function adviceOn(name: string, intended: Intended | undefined): string {
  switch (intended?.kind) {
    case "variant":
      return `to match the variant, write \`${variantName(intended.def)}\``;
    case "constant":
      return `to compare with the constant, write \`${intended.path}\``;
    case "local":
      return `a pattern cannot compare with a variable; use a guard: \`value if value == ${name}\``;
    default:
      return `no constant or variant named \`${name}\` is in scope`;
  }
}
