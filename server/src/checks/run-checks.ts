/** Runs every check on one item, and on the items that are declared inside its body or its expansion. */

import type { MatchExpr, Node } from "../body/nodes";
import type { History } from "../history";
import type { Body } from "../infer/body";
import { bodiesOf } from "../infer/body-of";
import { bodiesPassedTo, bodiesPassedToItem } from "../infer/passed-bodies";
import { sitesToCheck } from "../matches";
import { dependOnShape } from "../names/cfg-dependency";
import { childrenOf, declaredChildren } from "../names/children";
import type { Crate } from "../names/crate";
import type { ItemDef, Module } from "../names/defs";
import { expandItems } from "../names/item-macros";
import { resolveMacro } from "../names/macro-scope";
import { rewriterOfCode } from "../names/procedural";
import type { Scope } from "../names/scope";
import type { ActiveAttribute } from "../project/cfg";
import type { LintSetting } from "../project/model";
import { LimitReached, query } from "../query/database";
import { Interrupted } from "../query/interruption";
import { stackOf } from "../support/errors";
import type { Limit } from "../support/limits";
import type { Span } from "../support/span";
import type { BodyContext, Check, Finding, Level, Rule } from "./check";
import { type Directive, directivesAt, directivesIn, levelOf, withoutForeignLints } from "./levels";
import { type Placed, placeFinding } from "./macro-definitions";
import { ANALYSIS_LIMIT, limitMessage, UNCHECKED_MATCH, uncheckedMessage } from "./not-checked";
import { underPresumptions } from "./probable-error";
import { CHECKS, RULES } from "./registry";
import { withoutRepeatedCalls } from "./repeated-calls";
import { FULL_TRUST, passedTo, type Trust, underAttribute } from "./trust";

export interface Reported extends Placed {
  readonly level: Exclude<Level, "allow">;
  /** The item whose code it is in. */
  readonly def: ItemDef;
}

/** Spans are relative to the item's anchor. */
export interface Outcome {
  readonly findings: Reported[];
  /** The start of each match, with the reason if it was left undecided. */
  readonly matches: Map<number, (Span & { readonly reason: string }) | undefined>;
  /** The starts of those that rest on a presumption. */
  readonly presumed: Set<number>;
  readonly failures: string[];
}

export function emptyOutcome(): Outcome {
  return { findings: [], matches: new Map(), presumed: new Set(), failures: [] };
}

const lintsOf = query("lints of a crate", ({ info }: Crate) => withoutForeignLints(info.lints, RULES));

/** `lints` are the user's settings; `textOf` gives the text of a span of the item. */
export function checkItem(
  def: ItemDef,
  lints: readonly LintSetting[],
  history: History,
  textOf: (span: Span) => string,
  checks: readonly Check[] = CHECKS,
): Outcome {
  const run = new ItemRun([...lintsOf(def.crate), ...lints], history, textOf, checks);
  run.item(def);
  return run.outcome;
}

/** As `checkItem`, for a body that stands in for the item's own. */
export function checkBody(
  body: Body,
  lints: readonly LintSetting[],
  history: History,
  textOf: (span: Span) => string,
  checks: readonly Check[],
): Outcome {
  const settings = [...lintsOf(body.owner.crate), ...lints];
  const run = new ItemRun(settings, history, textOf, checks);
  run.body(body, [...settings, ...directivesAt(body.owner)], FULL_TRUST);
  return run.outcome;
}

/** Spans are relative to the start of the module's file. */
export function checkFileAttributes(module: Module, lints: readonly LintSetting[], history: History): Outcome {
  const run = new ItemRun([...lintsOf(module.crate), ...lints], history, () => "", CHECKS);
  run.attributes(module, module.allAttributes().slice(module.attributes.length));
  return run.outcome;
}

export function levelInScope(rule: Rule, def: ItemDef, lints: readonly LintSetting[]): Level {
  return levelOf(rule, [...lintsOf(def.crate), ...lints, ...directivesAt(def)]);
}

/** The items that are part of this one's own text and have no key of their own. */
export function inlineItems(def: ItemDef): readonly ItemDef[] {
  const holdsInline =
    (def.kind === "macro-call" && !def.file()) || (def.item.key === undefined && "items" in def.item && def.item.items);
  return holdsInline ? compiledIn(def) : [];
}

/** An item that is left out here is still to be checked in the configurations that have it. */
function compiledIn(scope: Scope): readonly ItemDef[] {
  for (const def of declaredChildren(scope)) if (def.ownCondition === false) dependOnShape(def, def.item.attributes);
  return childrenOf(scope);
}

class ItemRun {
  readonly outcome = emptyOutcome();

  constructor(
    private readonly settings: readonly Directive[],
    private readonly history: History,
    private readonly textOf: (span: Span) => string,
    private readonly checks: readonly Check[],
  ) {}

  item(def: ItemDef, trust = FULL_TRUST): void {
    this.guarded(def, () => {
      const directives = [...this.settings, ...directivesAt(def)];
      if (def.item.generated === undefined && !trust.isExcerpt) this.attributes(def, def.attributes);
      const expansion = def.kind === "macro-call" ? expandItems(def) : undefined;
      // The call may mean another macro in another configuration, and resolving it records that.
      if (def.kind === "macro-call") resolveMacro(def, def.item.call.path);
      if (def.kind === "macro-call" && expansion?.kind === "limit") {
        const message = limitMessage(expansion.limit);
        this.add(def, { rule: ANALYSIS_LIMIT, span: def.item.call.path, message }, directives);
      }
      if (def.kind === "macro-call" && expansion?.kind !== "items") {
        for (const body of bodiesPassedToItem(def)) this.body(body, directives, passedTo(trust, def.item.call));
      }
      for (const body of bodiesOf(def)) this.body(body, directives, trust);
      for (const inner of inlineItems(def)) this.item(inner, trust);
    });
  }

  attributes(def: ItemDef, attributes: readonly ActiveAttribute[]): void {
    // The fields and variants of a type may have attributes where it has none.
    if (attributes.length === 0 && def.kind !== "adt") return;
    const report = (finding: Finding & { span: Span }): void =>
      this.add(def, finding, [...this.settings, ...directivesAt(def)]);
    for (const check of this.checks) if (check.item) this.guarded(def, () => check.item?.({ def, attributes, report }));
  }

  body(body: Body, directives: readonly Directive[], trust: Trust): void {
    const { owner } = body;
    const directivesOf = (node: Node | undefined): readonly Directive[] => {
      const inner = node ? directivesIn(node.surroundings.attributes) : [];
      return inner.length > 0 ? [...directives, ...inner] : directives;
    };
    const trustAt = (node: Node | undefined): Trust =>
      underAttribute(trust, node ? body.rewriterOf(node) : rewriterOfCode(owner, []));
    let attributed: readonly Node[] | undefined;
    const reasons = new Map<MatchExpr, string>();
    const reportLimit = (node: Node, limit: Limit): void =>
      this.add(owner, { rule: ANALYSIS_LIMIT, span: node, message: limitMessage(limit) }, directivesOf(node));
    const context: BodyContext = {
      body,
      history: this.history,
      sites: () => sitesToCheck(body),
      textOf: this.textOf,
      levelAt: (rule, node, byDefault) => levelOf(rule, directivesOf(node), byDefault),
      isOn: (rule) => {
        attributed ??= body.nodes.filter((node) => node.attributes.length > 0);
        return [undefined, ...attributed].some((node) => levelOf(rule, directivesOf(node)) !== "allow");
      },
      report: (finding) => {
        const { doubt, presumptions, isExcerpt } = trustAt(finding.node);
        if (doubt || (isExcerpt && !finding.rule.isSharedWithRustc)) return;
        const placed = placeFinding(finding, body);
        const kept = placed && underPresumptions(placed, [...presumptions, ...(finding.presumptions ?? [])]);
        if (kept) this.add(owner, kept, directivesOf(finding.node));
      },
      reportLimit,
      leaveUndecided: (match, reason) => void (reasons.has(match) || reasons.set(match, reason)),
      markPresumed: (match) => void (match.generated === undefined && this.outcome.presumed.add(match.start)),
    };

    const failures = this.outcome.failures.length;
    const marks = owner.db.marksDuring(() => {
      for (const check of this.checks) if (check.body) this.guarded(owner, () => check.body?.(context));
    });
    // A type that a limit cut off is worth a word only if some match went without it.
    const [cutOff] = reasons.size > 0 ? marks(LimitReached) : [];
    if (cutOff) for (const match of reasons.keys()) reportLimit(match.scrutinee, cutOff.limit);
    for (const { node, limit } of body.limitsReached) reportLimit(node, limit);
    for (const match of body.nodesOf("MatchExpr")) {
      if (match.generated !== undefined) continue;
      const { doubt, presumptions } = trustAt(match);
      const failure = this.outcome.failures.length > failures ? "a check failed here" : undefined;
      if (presumptions.length > 0) context.markPresumed(match);
      this.count(owner, match, doubt ?? reasons.get(match) ?? failure, directivesOf(match));
    }
    for (const scope of body.blockScopes) for (const inner of compiledIn(scope)) this.item(inner, trust);
    for (const node of withoutRepeatedCalls(body.nodesOf("OpaqueMacroExpr"))) {
      for (const inner of bodiesPassedTo(body, node))
        this.body(inner, directivesOf(node), passedTo(trustAt(node), node.call));
    }
  }

  /** A macro may write the user's match out more than once. It is one match, and checked only if each copy is. */
  private count(def: ItemDef, match: MatchExpr, reason: string | undefined, directives: readonly Directive[]): void {
    const { matches } = this.outcome;
    if (matches.get(match.start)) return;
    const { start, end } = match.scrutinee.outer;
    matches.set(match.start, reason === undefined ? undefined : { start, end, reason });
    if (reason === undefined) return;
    this.add(def, { rule: UNCHECKED_MATCH, span: { start, end }, message: uncheckedMessage(reason) }, directives);
  }

  private add(def: ItemDef, finding: Placed, directives: readonly Directive[]): void {
    const level = levelOf(finding.rule, directives, finding.byDefault);
    if (level !== "allow") this.outcome.findings.push({ level, def, ...finding });
  }

  /** A fault of ours costs the one result that it was working on. */
  private guarded(def: ItemDef, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      this.outcome.failures.push(`in ${"name" in def ? `\`${def.name}\`` : "an item"}: ${stackOf(error)}`);
    }
  }
}
