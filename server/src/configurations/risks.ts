/**
 * Finds the errors that an item may have, each with the formula under which it occurs, in a view with features open.
 */
import type { Node } from "../body/nodes";
import type { BodyContext, Check, Rule } from "../checks/check";
import { NUMBER_CHECKS } from "../checks/numbers";
import { ABSENT_VARIANT } from "../checks/other-configurations";
import { PATTERN_CHECKS } from "../checks/patterns";
import { swallowedVariant } from "../checks/patterns/swallowed-variant";
import { emptyOutcome, type Outcome, type Reported } from "../checks/run-checks";
import { isExternalCrate } from "../expand/definition";
import {
  analyseSite,
  conditionalGaps,
  type Gap,
  isAcceptedForAnyType,
  mayFail,
  type Site,
  type SiteAnalysis,
  sitesOf,
} from "../matches";
import { CfgDependency } from "../names/cfg-dependency";
import type { ItemDef } from "../names/defs";
import { allOf, anyOf, both, type Condition, not } from "../project/conditions";
import { LIMITS } from "../support/limits";
import type { Span } from "../support/span";
import { type NamedVariant, variantsNamedIn } from "./absent-variants";
import type { ViewResult } from "./exploration";

const isCause = (rule: Rule): boolean =>
  rule.isSharedWithRustc === true && (rule.level === "error" || rule.level === "deny");
const ON_NUMBERS = NUMBER_CHECKS.filter(({ rules }) => rules.some(isCause));
const ON_PATTERNS = PATTERN_CHECKS.filter(({ rules }) => rules.some(isCause));

export const CHECKS_OF_RUSTC: readonly Check[] = [...ON_NUMBERS, ...ON_PATTERNS];

export function stopsTheBuild({ rule, level }: Reported): boolean {
  return isCause(rule) && level !== "warn";
}

export type RunChecks = (def: ItemDef, checks: readonly Check[]) => Outcome;

export interface Risk {
  readonly code: string;
  readonly node: Node;
  readonly span: Span;
  /** The condition under which the error occurs, given that the node is compiled. */
  readonly condition: Condition;
  readonly site?: { readonly analysis: SiteAnalysis; readonly gaps: readonly Gap[] };
  readonly variant?: NamedVariant;
}

export interface Risks {
  readonly risks: readonly Risk[];
  /**
   * Only the limits, failures and swallowed variants in this outcome are reported. Its errors are listed in `risks`.
   */
  readonly outcome: Outcome;
  /** The sites on which this view gave no verdict under any `cfg`. */
  readonly undecided: readonly Span[];
}

/**
 * Each alternative definition costs a view. A constant with more, such as one for each clock rate or chip, stays
 * unknown in arithmetic.
 */
const MOST_DEFINITIONS = 6;

export function isWorthSettling({ undecided, crate }: CfgDependency): boolean {
  return undecided.length <= MOST_DEFINITIONS && !isExternalCrate(crate);
}

export function risksIn(
  def: ItemDef,
  run: RunChecks,
  checks: "patterns" | "numbers too" = "numbers too",
): ViewResult<Risks> {
  const { db } = def;
  const found = { risks: [] as Risk[], undecided: [] as Span[] };
  const toSettle = new Set<CfgDependency>();
  // If every site is decided, the alternative definitions that its types met need no second check.
  const harmless = new Set<CfgDependency>();
  const ofRustc: Check = {
    rules: [],
    body(whole) {
      const { body } = whole;
      const sites: Site[] = [];
      let doubt: Doubt = "none";
      const ofNumbers = db.marksDuring(() => {
        for (const check of checks === "patterns" ? [] : ON_NUMBERS) check.body?.(whole);
      })(CfgDependency);
      const ofPatterns = db.marksDuring(() => {
        for (const site of sitesOf(body)) if (!isAcceptedForAnyType(body, site)) sites.push(site);
        variantsNamedIn(body);
      })(CfgDependency);
      const ofTypes = db.marksDuring(() => {
        const context = { ...whole, sites: () => sites };
        for (const check of [...ON_PATTERNS, swallowedVariant]) check.body?.(context);
        doubt = addRisksOfPatterns(context, found);
      })(CfgDependency);
      for (const each of ofNumbers.filter(isWorthSettling)) toSettle.add(each);
      if (needsSettling(doubt, ofPatterns)) for (const each of ofPatterns) toSettle.add(each);
      else for (const each of [...ofPatterns, ...ofTypes]) harmless.add(each);
    },
  };
  let outcome = emptyOutcome();
  const dependencies = db.marksDuring(() => {
    outcome = run(def, [ofRustc]);
  })(CfgDependency);
  for (const each of dependencies) if (!harmless.has(each) && isWorthSettling(each)) toSettle.add(each);
  for (const { rule, node, span } of outcome.findings.filter(stopsTheBuild)) {
    if (node && rule.code !== "E0004" && rule.code !== "E0005")
      found.risks.push({ code: rule.code, node, span, condition: true });
  }
  return { value: { ...found, outcome }, dependencies, toSettle: [...toSettle] };
}

/** What is left undecided of a body's sites: nothing, only the values of constants that rustc accepts, or more. */
type Doubt = "none" | "constants" | "more";

/** The views for a few definitions may still find a swallowed variant. Those for many would only end in a limit. */
function needsSettling(doubt: Doubt, dependencies: readonly CfgDependency[]): boolean {
  if (doubt !== "constants") return doubt === "more";
  return dependencies.every(({ undecided }) => undecided.length < MOST_DEFINITIONS);
}

/** Adds the risks of absent variants and missing arms. */
function addRisksOfPatterns(context: BodyContext, { risks, undecided }: { risks: Risk[]; undecided: Span[] }): Doubt {
  const { body } = context;
  const named = variantsNamedIn(body);
  for (const variant of named.filter(({ exists }) => exists !== true)) {
    const { node, span, adt, exists } = variant;
    risks.push({ code: ABSENT_VARIANT.code, node, span, condition: both(adt.condition, not(exists)), variant });
  }
  // rustc checks no match in a body whose names do not all resolve.
  const resolves = allOf(
    named.map(({ node, adt, exists }) => anyOf([not(node.surroundings.assumption), both(adt.condition, exists)])),
  );
  let doubt: Doubt = "none";
  for (const site of context.sites()) {
    const analysis = analyseSite(body, site);
    const { verdict, isWellFormed } = analysis;
    if (analysis.hasOpaquePatterns || !isWellFormed) undecided.push(site);
    if (verdict.undecided && doubt !== "more") doubt = analysis.isAcceptedForAnyConstant ? "constants" : "more";
    if (mayFail(site) || verdict.isExhaustive || !isWellFormed || verdict.isOverBudget) continue;
    const [code, span] = site.kind === "MatchExpr" ? ["E0004", site.scrutinee] : ["E0005", site.pattern];
    const gaps = conditionalGaps(body, site);
    if (!gaps) context.reportLimit(span, LIMITS.patternWork);
    const condition = both(resolves, anyOf(gaps?.map((gap) => gap.condition) ?? []));
    if (gaps) risks.push({ code, node: site, span, condition, site: { analysis, gaps } });
  }
  return doubt;
}
