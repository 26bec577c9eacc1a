/**
 * Finds the configurations in which one item fails.
 *
 * Formulas only suggest candidates. For each risk that a supported configuration meets, the ordinary checks run in a
 * view of exactly that configuration, and only their findings are reported.
 */
import type { Level } from "../checks/check";
import { directivesAt, directivesIn, levelOf } from "../checks/levels";
import { ANALYSIS_LIMIT, limitMessage, UNCHECKED_MATCH, uncheckedMessage } from "../checks/not-checked";
import { ABSENT_VARIANT, BROKEN_CONFIGURATION } from "../checks/other-configurations";
import { PATTERN_CHECKS } from "../checks/patterns";
import { SWALLOWED_VARIANT } from "../checks/patterns/swallowed-variant";
import { emptyOutcome, type Outcome, type Reported } from "../checks/run-checks";
import type { ItemDef } from "../names/defs";
import { surely, withBuildOptions } from "../project/build-options";
import { allOf, both, type Condition } from "../project/conditions";
import type { LintSetting } from "../project/model";
import type { Limit } from "../support/limits";
import { type Span, touches } from "../support/span";
import { absentVariants } from "./absent-variants";
import { disagreeingCfgs } from "./disagreements";
import type { Exploration, ItemInView } from "./exploration";
import { mendingFixes, refusingFixes } from "./fixes";
import { asBroken, failsWheneverBuilt, invocationsFor, nearestSupported } from "./reproduction";
import { CHECKS_OF_RUSTC, type Risk, type Risks, type RunChecks, stopsTheBuild } from "./risks";
import type { ConfigurationSpace, Invocation } from "./space";
import { definitionIn, existenceOf, type Subject } from "./subject";
import type { View } from "./views";
import { circumstancesOf } from "./wording";

export interface RiskInView {
  readonly risk: Risk;
  readonly seen: ItemInView<Risks>;
  /** Formulas over build options: `compiled` says when the node is compiled in that view, and `goal` when it fails. */
  readonly compiled: Condition;
  readonly goal: Condition;
}

/** Its `matches` are those that the ordinary analysis counted as checked, and that are not after all. */
export interface SearchOutcome extends Outcome {
  /** The scrutinees of the matches that the ordinary analysis left undecided, and that have been decided here. */
  readonly decided: Span[];
}

export class ItemSearch {
  private readonly outcome: SearchOutcome = { ...emptyOutcome(), decided: [] };
  private readonly verdicts = new Map<View, readonly Reported[]>();
  private hasMetLimit = false;

  constructor(
    private readonly space: ConfigurationSpace,
    private readonly subject: Subject,
    private readonly exploration: Exploration<Risks>,
    private readonly run: RunChecks,
    private readonly lints: readonly LintSetting[],
    /** The outcome of the ordinary analysis for the item. */
    private readonly ordinary: Outcome,
  ) {}

  find(): SearchOutcome {
    const { results, triples, limit } = this.exploration;
    for (const triple of triples) {
      const candidates = results.filter((each) => each.triple === triple).flatMap((each) => this.candidatesIn(each));
      if (triple === this.space.crate.triple) for (const candidate of candidates) this.tryCurrent(candidate);
      if (!this.space.supports(triple)) continue;
      const nearestFirst = candidates
        .flatMap((candidate) => {
          const invocation = this.isWanted(candidate) ? this.nearest(candidate, candidate.goal) : undefined;
          return invocation ? [{ candidate, invocation }] : [];
        })
        .sort((a, b) => a.invocation.distance - b.invocation.distance);
      for (const { candidate, invocation } of nearestFirst) this.tryOthers(candidate, invocation);
    }
    const def = results[0]?.def;
    if (limit && def) this.reportLimit(def, "name" in def.item ? def.item.name : { start: 0, end: 0 }, limit);
    if (def && this.hasMetLimit) this.leaveMatchesUndecided(def);
    else if (def) this.decideMatches();
    return this.outcome;
  }

  /** A match that the ordinary analysis decided may still fail in a configuration that a limit kept from being seen. */
  private leaveMatchesUndecided(def: ItemDef): void {
    const reason = "a limit was reached in other configurations";
    const level = levelOf(UNCHECKED_MATCH, [...def.crate.info.lints, ...this.lints, ...directivesAt(def)]);
    for (const [start, undecided] of this.ordinary.matches) {
      if (undecided) continue;
      const span = { start, end: start + "match".length };
      this.outcome.matches.set(start, { ...span, reason });
      if (level !== "allow")
        this.outcome.findings.push({ rule: UNCHECKED_MATCH, level, def, span, message: uncheckedMessage(reason) });
    }
  }

  /**
   * Counts a match that depends on a feature as decided if a view of the current configuration decides it and finds
   * nothing new.
   */
  private decideMatches(): void {
    const { space, exploration } = this;
    const open = [...this.ordinary.matches].filter(([, undecided]) => undecided);
    const wasOpened = exploration.results.some(({ triple }) => triple === space.crate.triple);
    const def =
      open.length > 0 && wasOpened ? definitionIn(space.currentView().crateOf(space.crate), this.subject) : undefined;
    if (!def || existenceOf(def) !== true) return;
    const { matches, presumed, findings } = this.run(def, PATTERN_CHECKS);
    const isNews = ({ rule, span }: Reported): boolean =>
      rule.code === "unreachable_patterns" && !this.isReported(rule.code, span);
    if (findings.some(isNews)) return;
    for (const [start, scrutinee] of open) {
      if (scrutinee && matches.has(start) && !matches.get(start) && !presumed.has(start))
        this.outcome.decided.push(scrutinee);
    }
  }

  private candidatesIn(seen: ItemInView<Risks>): RiskInView[] {
    const { value, def, given } = seen;
    this.outcome.failures.push(...value.outcome.failures);
    for (const finding of value.outcome.findings) {
      this.hasMetLimit ||= finding.rule === ANALYSIS_LIMIT && !this.isReported(finding.rule.code, finding.span);
      if (finding.rule === ANALYSIS_LIMIT && !this.isReported(finding.rule.code, finding.span))
        this.outcome.findings.push(finding);
      // The fix is dropped because it would name a variant that other platforms do not have.
      if (finding.rule === SWALLOWED_VARIANT && !this.isReported(finding.rule.code, finding.span))
        this.outcome.findings.push({ ...finding, fixes: undefined });
    }
    return value.risks.map((risk) => {
      const compiled = surely(allOf([given, existenceOf(def), risk.node.surroundings.assumption]));
      return { risk, seen, compiled, goal: both(compiled, surely(risk.condition)) };
    });
  }

  private isWanted({ risk, seen }: RiskInView): boolean {
    return !this.isReported(risk.code, risk.span) && this.levelAt(risk, seen.def) !== "allow";
  }

  private isReported(code: string, span: Span): boolean {
    const isAlike = (other: Reported): boolean =>
      (other.cause ?? other.rule.code) === code && touches(other.span, span);
    return this.ordinary.findings.some(isAlike) || this.outcome.findings.some(isAlike);
  }

  private tryCurrent(candidate: RiskInView): void {
    const { risk, goal } = candidate;
    if (this.isReported(risk.code, risk.span) || withBuildOptions(goal, this.space.current) !== true) return;
    const finding = this.confirm(risk, this.space.currentView());
    if (finding) this.outcome.findings.push(this.withAdvice(finding, candidate, undefined));
  }

  private tryOthers(candidate: RiskInView, first: Invocation): void {
    const { risk } = candidate;
    const { space } = this;
    const nearest = (goal: Condition): Invocation | undefined =>
      goal === candidate.goal ? first : this.nearest(candidate, goal);
    for (const invocation of this.isWanted(candidate) ? invocationsFor(space, candidate.goal, nearest) : []) {
      const finding = this.confirm(risk, space.viewOf(invocation));
      if (!finding) continue;
      const advised = this.withAdvice(finding, candidate, invocation);
      this.outcome.findings.push(
        this.holdsWheneverBuilt(candidate) ? advised : this.asBroken(advised, candidate, invocation),
      );
      return;
    }
  }

  private nearest({ risk, seen }: RiskInView, goal: Condition): Invocation | undefined {
    const found = nearestSupported(this.space, goal, seen.triple);
    if (!found || "root" in found) return found;
    this.reportLimit(seen.def, risk.span, found);
    return undefined;
  }

  private confirm({ code, span }: Risk, view: View): Reported | undefined {
    let findings = this.verdicts.get(view);
    if (!findings) {
      const def = definitionIn(view.crateOf(this.space.crate), this.subject);
      const outcome =
        def && existenceOf(def) === true ? this.run(def, [...CHECKS_OF_RUSTC, absentVariants]) : undefined;
      this.outcome.failures.push(...(outcome?.failures ?? []));
      // Code under an option that is still unknown may not be compiled at all.
      findings =
        outcome?.findings.filter((each) => stopsTheBuild(each) && each.node?.surroundings.assumption === true) ?? [];
      this.verdicts.set(view, findings);
    }
    return findings.find((each) => each.rule.code === code && touches(each.span, span));
  }

  private holdsWheneverBuilt({ risk, seen, compiled, goal }: RiskInView): boolean {
    const { space } = this;
    if (seen.triple !== space.crate.triple || seen.given !== true || risk.code === ABSENT_VARIANT.code) return false;
    return failsWheneverBuilt(space, compiled, goal);
  }

  private withAdvice(finding: Reported, candidate: RiskInView, invocation: Invocation | undefined): Reported {
    const { space, exploration } = this;
    const view = invocation ? space.viewOf(invocation) : space.currentView();
    return {
      ...finding,
      related: [...(finding.related ?? []), ...disagreeingCfgs(candidate, view, space, exploration.dependencies)],
      fixes:
        candidate.risk.variant || candidate.risk.code === "E0004"
          ? (source) => mendingFixes(candidate, space, source)
          : undefined,
    };
  }

  private asBroken(finding: Reported, candidate: RiskInView, invocation: Invocation): Reported {
    const { space, exploration } = this;
    const circumstances = circumstancesOf(invocation, space);
    return {
      ...asBroken(finding, this.levelAt(candidate.risk, finding.def), invocation, space),
      fixes: (source) => [
        ...(finding.fixes?.(source) ?? []),
        ...(invocation.tests ? [] : refusingFixes(candidate, space, exploration.conditions, circumstances, source)),
      ],
    };
  }

  private levelAt({ node }: Risk, def: ItemDef): Level {
    const { scope, attributes } = node.surroundings;
    const settings = [...def.crate.info.lints, ...this.lints];
    return levelOf(BROKEN_CONFIGURATION, [...settings, ...directivesAt(scope), ...directivesIn(attributes)]);
  }

  private reportLimit(def: ItemDef, span: Span, limit: Limit): void {
    this.hasMetLimit = true;
    const level = levelOf(ANALYSIS_LIMIT, [...def.crate.info.lints, ...this.lints, ...directivesAt(def)]);
    if (level === "allow" || this.isReported(ANALYSIS_LIMIT.code, span)) return;
    this.outcome.findings.push({ rule: ANALYSIS_LIMIT, level, def, span, message: limitMessage(limit) });
  }
}
