/** The errors that an item may have, each with the formula under which it does. They are read off a view that leaves features open. */
import type { Node } from "../body/nodes";
import type { BodyContext, Check, Rule } from "../checks/check";
import { NUMBER_CHECKS } from "../checks/numbers";
import { ABSENT_VARIANT } from "../checks/other-configurations";
import { PATTERN_CHECKS } from "../checks/patterns";
import { swallowedVariant } from "../checks/patterns/swallowed-variant";
import { emptyOutcome, type Outcome, type Reported } from "../checks/run-checks";
import { isSharedWithRustc } from "../checks/rustc-rules";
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
import type { ItemDef } from "../names/defs";
import { Doubt, ForeignNumber, Gate, Rivalry } from "../names/gates";
import { allOf, anyOf, both, type Condition, not } from "../project/conditions";
import { LIMITS } from "../support/limits";
import type { Span } from "../support/span";
import { type NamedVariant, variantsNamedIn } from "./absent-variants";
import type { Look } from "./exploration";
import { isWorthSettling, mayChangeNumber, mayMatter, mayRename } from "./relevance";

const isCause = (rule: Rule): boolean => isSharedWithRustc(rule) && (rule.level === "error" || rule.level === "deny");
const ON_NUMBERS = NUMBER_CHECKS.filter(({ rules }) => rules.some(isCause));
const ON_PATTERNS = PATTERN_CHECKS.filter(({ rules }) => rules.some(isCause));

export const CHECKS_OF_RUSTC: readonly Check[] = [...ON_NUMBERS, ...ON_PATTERNS];

export function stopsTheBuild({ rule, level }: Reported): boolean {
  return isCause(rule) && level !== "warn";
}

export type Run = (def: ItemDef, checks: readonly Check[]) => Outcome;

export interface Risk {
  readonly code: string;
  readonly node: Node;
  readonly span: Span;
  /** When it fails, given that the node is compiled. */
  readonly condition: Condition;
  readonly site?: { readonly analysis: SiteAnalysis; readonly gaps: readonly Gap[] };
  readonly variant?: NamedVariant;
}

export interface Risks {
  readonly risks: readonly Risk[];
  /** Its limits, faults and swallowed variants count; its other findings are among the risks. */
  readonly outcome: Outcome;
  /** The sites on which this view gave no verdict, whatever the `cfg`s. */
  readonly undecided: readonly Span[];
}

/**
 * A dependency's `cfg`s count where they are on what the patterns name, or on a number. What it uses inside, as a logging
 * macro, a hash map or a vector with SIMD does, is no reason for another look.
 */
export function risksIn(def: ItemDef, run: Run): Look<Risks> {
  const { db, crate } = def;
  const found = { risks: [] as Risk[], undecided: [] as Span[] };
  const [gates, rivalries, harmless] = [new Set<Gate>(), new Set<Rivalry>(), new Set<Rivalry>()];
  const ofRustc: Check = {
    rules: [],
    body(whole) {
      const { body } = whole;
      const sites: Site[] = [];
      let isInDoubt = false;
      const ofNumbers = db.marksDuring(() => {
        for (const check of ON_NUMBERS) check.body?.(whole);
      });
      const ofNames = db.marksDuring(() => {
        for (const site of sitesOf(body)) if (!isAcceptedForAnyType(body, site)) sites.push(site);
        variantsNamedIn(body);
      });
      const ofSites = db.marksDuring(() => {
        const context = { ...whole, sites: () => sites };
        for (const check of [...ON_PATTERNS, swallowedVariant]) check.body?.(context);
        isInDoubt = addRisksOfPatterns(context, found);
      });
      for (const gate of ofNames(Gate)) if (!gates.has(gate) && mayRename(gate, crate)) gates.add(gate);
      for (const gate of ofSites(Gate)) if (gate.on === "shape") gates.add(gate);
      // A rivalry matters only if it may be what left a site undecided, or a number unknown.
      const ofDoubtfulNumbers = ofNumbers(Doubt).length > 0 ? ofNumbers(Rivalry) : [];
      for (const rivalry of ofNumbers(Rivalry)) harmless.add(rivalry);
      if (isInDoubt) for (const rivalry of ofNames(Rivalry)) rivalries.add(rivalry);
      else for (const rivalry of [...ofNames(Rivalry), ...ofSites(Rivalry)]) harmless.add(rivalry);
      for (const rivalry of [...ofDoubtfulNumbers, ...(isInDoubt ? ofSites(Rivalry) : [])]) {
        if (isWorthSettling(rivalry, crate)) rivalries.add(rivalry);
      }
    },
  };
  let outcome = emptyOutcome();
  const all = db.marksDuring(() => {
    outcome = run(def, [ofRustc]);
  });
  const hasForeignNumber = all(ForeignNumber).length > 0;
  for (const gate of all(Gate))
    if (mayMatter(gate, crate) || (hasForeignNumber && mayChangeNumber(gate, crate))) gates.add(gate);
  for (const each of all(Rivalry)) if (!harmless.has(each) && isWorthSettling(each, crate)) rivalries.add(each);
  for (const { rule, node, span } of outcome.findings.filter(stopsTheBuild)) {
    if (node && rule.code !== "E0004" && rule.code !== "E0005")
      found.risks.push({ code: rule.code, node, span, condition: true });
  }
  return { value: { ...found, outcome }, rivalries: [...rivalries], gates: [...gates] };
}

/** Gives whether some site was left undecided. */
function addRisksOfPatterns(context: BodyContext, { risks, undecided }: { risks: Risk[]; undecided: Span[] }): boolean {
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
  let isInDoubt = false;
  for (const site of context.sites()) {
    const analysis = analyseSite(body, site);
    const { verdict, isWellFormed } = analysis;
    if (analysis.hasOpaquePatterns || !isWellFormed) undecided.push(site);
    isInDoubt ||= verdict.undecided !== undefined;
    if (mayFail(site) || verdict.isExhaustive || !isWellFormed || verdict.isOverBudget) continue;
    const [code, span] = site.kind === "MatchExpr" ? ["E0004", site.scrutinee] : ["E0005", site.pattern];
    const gaps = conditionalGaps(body, site);
    if (!gaps) context.reportLimit(span, LIMITS.patternWork);
    const condition = both(resolves, anyOf(gaps?.map((gap) => gap.condition) ?? []));
    if (gaps) risks.push({ code, node: site, span, condition, site: { analysis, gaps } });
  }
  return isInDoubt;
}
