import type { Node } from "../body/nodes";
import type { Body } from "../infer/body";
import type { AdtDef, Module } from "../names/defs";
import { rewriterOf } from "../names/procedural";
import type { Scope } from "../names/scope";
import { both, type Condition, implies, not } from "../project/conditions";

/**
 * The context in which patterns are judged. The scope decides privacy and bounds, and the assumption decides `cfg`s.
 */
export class MatchContext {
  /** The conditions that were asked about and could not be settled. */
  readonly unsettled = new Set<Condition>();
  private readonly settled = new Map<Condition, boolean>();

  private constructor(
    readonly scope: Scope,
    private assumption: Condition,
    private readonly presumptions: Presumptions,
  ) {}

  static at(body: Body, node: Node, presumptions = new Presumptions([])): MatchContext {
    return new MatchContext(body.owner, node.surroundings.assumption, presumptions);
  }

  get module(): Module {
    return this.scope.module;
  }

  /** Whether a condition holds here; undefined if that depends on unknown options. */
  holds(condition: Condition): boolean | undefined {
    if (typeof condition === "boolean") return condition;
    if (this.unsettled.has(condition)) return undefined;
    const answer =
      this.settled.get(condition) ??
      (implies(this.assumption, condition) ? true : implies(this.assumption, not(condition)) ? false : undefined);
    if (answer === undefined) this.unsettled.add(condition);
    else this.settled.set(condition, answer);
    return answer;
  }

  holdsGiven(premise: Condition, condition: Condition): boolean {
    return implies(both(this.assumption, premise), condition);
  }

  /** Takes a condition for granted, since the code would not compile without it. */
  assume(condition: Condition): void {
    if (this.holds(condition) !== undefined) return;
    this.assumption = both(condition, this.assumption);
    this.unsettled.clear();
  }

  supposing(condition: Condition): MatchContext {
    return new MatchContext(this.scope, both(condition, this.assumption), this.presumptions);
  }

  /** Whether a type is known, or may be presumed, to have just the variants and fields that are written. */
  trustsShape(adt: AdtDef): boolean {
    if (adt.item.damaged) return false;
    const rewriter = rewriterOf(adt);
    if (!rewriter) return true;
    return rewriter.effect !== "rewrites" && this.presumptions.make({ kind: "attribute", macro: rewriter.name });
  }

  /** Whether an unknown type may be presumed to have values. If so, the presumption is recorded. */
  presumesInhabited(): boolean {
    return this.presumptions.make({ kind: "inhabited" });
  }
}

/** An assumption that may be made to decide a match that would otherwise stay undecided. No error rests on one. */
export type Presumption =
  /** An unfamiliar attribute macro leaves the code that it is attached to unchanged. */
  | { readonly kind: "attribute"; readonly macro: string }
  /** A macro that cannot be expanded runs the blocks that are passed to it as they are. */
  | { readonly kind: "call"; readonly macro: string }
  /** An unknown type is not empty. */
  | { readonly kind: "inhabited" };

/** The kinds of presumption that one analysis may make, and the presumptions that it has made. */
export class Presumptions {
  readonly made: Presumption[] = [];
  /** The kinds that were asked for and are not allowed. */
  readonly refused = new Set<Presumption["kind"]>();

  constructor(private readonly allowed: readonly Presumption["kind"][]) {}

  /** Records a presumption if its kind is allowed, and returns whether it was. */
  make(presumption: Presumption): boolean {
    const isAllowed = this.allowed.includes(presumption.kind);
    if (isAllowed) this.made.push(presumption);
    else this.refused.add(presumption.kind);
    return isAllowed;
  }
}
