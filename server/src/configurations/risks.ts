/** The errors that an item may have, each with the formula under which it does. They are read off a view that leaves features open. */
import type { Node } from "../body/nodes";
import type { Check, Rule } from "../checks/check";
import { NUMBER_CHECKS } from "../checks/numbers";
import { ABSENT_VARIANT } from "../checks/other-configurations";
import { PATTERN_CHECKS } from "../checks/patterns";
import { swallowedVariant } from "../checks/patterns/swallowed-variant";
import type { Outcome, Reported } from "../checks/run-checks";
import { isSharedWithRustc } from "../checks/rustc-rules";
import { analyseSite, conditionalGaps, type Gap, mayFail, type SiteAnalysis, sitesOf } from "../matches";
import type { ItemDef } from "../names/defs";
import { Rivalry } from "../names/gates";
import { allOf, anyOf, both, type Condition, not } from "../project/conditions";
import { LIMITS } from "../support/limits";
import type { Span } from "../support/span";
import { type NamedVariant, variantsNamedIn } from "./absent-variants";
import type { Look } from "./exploration";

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

export function risksIn(def: ItemDef, run: Run): Look<Risks> {
  const risks: Risk[] = [];
  const undecided: Span[] = [];
  let rivalries: readonly Rivalry[] = [];
  // The checks on numbers infer only what looks suspicious, so every rivalry that they met may hide an error. One
  // that a pattern met matters only if it left the site undecided.
  const noteRivalries = (): void => {
    rivalries = def.db.marksSoFar(Rivalry);
  };
  const onFormulas: Check = {
    rules: [],
    body(context) {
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
      for (const site of sitesOf(body)) {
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
      if (isInDoubt) noteRivalries();
    },
  };
  const outcome = run(def, [
    ...ON_NUMBERS,
    { rules: [], body: noteRivalries },
    ...ON_PATTERNS,
    swallowedVariant,
    onFormulas,
  ]);
  for (const { rule, node, span } of outcome.findings.filter(stopsTheBuild)) {
    if (node && rule.code !== "E0004" && rule.code !== "E0005")
      risks.push({ code: rule.code, node, span, condition: true });
  }
  return { value: { risks, outcome, undecided }, rivalries };
}
