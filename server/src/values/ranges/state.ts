/** What is known of the variables at one point of a body: a range for each, and least differences between some pairs. */

import type { Node } from "../../body/nodes";
import {
  greatest,
  type Interval,
  type IntRange,
  isSubrange,
  least,
  rangeOfInterval,
  rangeWithout,
  soleValue,
  widenRange,
} from "../../numeric";
import { amended } from "../../support/amended";
import type { FlowState } from "../dataflow/engine";
import type { Slot } from "../dataflow/slots";
import {
  type Bounds,
  type Facts,
  isNumber,
  joinBounds,
  leastDifference,
  NO_FACTS,
  type NumberFacts,
  narrowed,
  type Term,
  withoutTerms,
  withParts,
} from "./facts";

/** `high - low` is at least `gap`. */
interface Relation {
  readonly low: Slot;
  readonly high: Slot;
  readonly gap: bigint;
}

/** Past this, the oldest are forgotten. */
const MAX_RELATIONS = 48;
/** Where an end of a range that keeps moving stops, before it goes on to that of its type. */
const STOPS = [-1n, 0n, 1n];

export class RangeState implements FlowState {
  isDead = false;

  constructor(
    /** The range of the type of each slot that holds a number. All the states of a body share it. */
    private readonly types: Map<Slot, IntRange>,
    private bounds = new Map<Slot, Bounds>(),
    private relations: readonly Relation[] = [],
  ) {}

  get size(): number {
    return this.bounds.size + this.relations.length;
  }

  copy(): RangeState {
    return Object.assign(new RangeState(this.types, new Map(this.bounds), this.relations), { isDead: this.isDead });
  }

  /** Says that a slot holds numbers of a type. Nothing is known of it before. */
  setType(slot: Slot | undefined, whole: IntRange | undefined): void {
    if (slot && whole) this.types.set(slot, whole);
  }

  read(slot: Slot): Facts {
    const bounds = this.bounds.get(slot);
    const range = bounds?.range ?? this.types.get(slot);
    if (!range) {
      const parts = withParts(...[...slot.parts].map(([key, part]) => [key, this.read(part)] as const));
      return bounds ? { ...bounds, ...parts } : parts;
    }
    if (slot.isSummary) return bounds ?? NO_FACTS;
    const atLeast: Term[] = [{ slot, offset: 0n }];
    const atMost = [...atLeast];
    for (const { low, high, gap } of this.relations) {
      if (high === slot) atLeast.push({ slot: low, offset: gap });
      else if (low === slot) atMost.push({ slot: high, offset: -gap });
    }
    return amended(bounds ?? NO_FACTS, { range, atLeast, atMost });
  }

  forget(slot: Slot): void {
    const slots = [slot];
    for (const each of slots) {
      this.bounds.delete(each);
      slots.push(...each.parts.values());
    }
    this.unrelate((each) => each.isWithin(slot));
  }

  unrelate(isGone: (slot: Slot) => boolean): void {
    if (this.relations.some(({ low, high }) => isGone(low) || isGone(high)))
      this.relations = this.relations.filter(({ low, high }) => !isGone(low) && !isGone(high));
  }

  forgetAll(isGone: (slot: Slot) => boolean): void {
    for (const slot of this.bounds.keys()) if (isGone(slot)) this.bounds.delete(slot);
    this.unrelate(isGone);
  }

  assign(slot: Slot, facts: Facts): void {
    this.forget(slot);
    this.store(
      slot,
      withoutTerms(facts, (each) => each.isWithin(slot)),
    );
  }

  private store(slot: Slot, { range, lowFrom, highFrom, isInDoubt, atLeast, atMost, parts }: Facts): void {
    const whole = this.types.get(slot);
    const isNarrow = range && !(whole && isSubrange(whole, range));
    if (isNarrow || isInDoubt) this.bounds.set(slot, { range, lowFrom, highFrom, isInDoubt });
    if (range && !slot.isSummary) {
      for (const term of atLeast ?? []) this.relate(term.slot, slot, term.offset);
      for (const term of atMost ?? []) this.relate(slot, term.slot, -term.offset);
    }
    for (const [key, facts] of parts ?? []) {
      const part = slot.part(key);
      if (part) this.store(part, facts);
    }
  }

  /** The variables that a value is compared with may be bounded by something unknown. */
  doubt({ atLeast, parts }: Facts): void {
    for (const { slot } of atLeast ?? []) this.doubtSlot(slot);
    for (const part of parts?.values() ?? []) this.doubt(part);
  }

  doubtAll(): void {
    for (const slot of this.bounds.keys()) this.doubtSlot(slot);
  }

  doubtSlot(slot: Slot): void {
    this.bounds.set(slot, { ...this.bounds.get(slot), isInDoubt: true });
  }

  /** Takes it that the value lies in a range, and gives what is then known of it. */
  assumeWithin(facts: NumberFacts, within: IntRange | undefined, origin: Node): NumberFacts {
    const result = within && narrowed(facts, within, origin);
    if (!result) this.isDead = true;
    if (!result || result === facts) return facts;
    const { low, high } = result.range;
    for (const { slot, offset } of facts.atLeast ?? []) {
      const isSame = offset === 0n && facts.atMost?.some((term) => term.slot === slot && term.offset === 0n);
      this.narrow(slot, (old) => (isSame ? result.range : nonEmpty({ low: old.low, high: high - offset })), origin);
    }
    for (const { slot, offset } of facts.atMost ?? [])
      this.narrow(slot, (old) => nonEmpty({ low: low - offset, high: old.high }), origin);
    return result;
  }

  /** Takes it that `high - low` is at least `gap`. */
  assumeOrder(low: NumberFacts, high: NumberFacts, gap: bigint, origin: Node): void {
    if (leastDifference(low, high) > -gap) this.isDead = true;
    if (this.isDead) return;
    this.assumeWithin(low, nonEmpty({ low: low.range.low, high: high.range.high - gap }), origin);
    this.assumeWithin(high, nonEmpty({ low: low.range.low + gap, high: high.range.high }), origin);
    for (const under of low.atLeast ?? []) {
      for (const over of high.atMost ?? []) this.relate(under.slot, over.slot, gap + under.offset - over.offset);
    }
  }

  assumeEqual(a: NumberFacts, b: NumberFacts, origin: Node): void {
    this.assumeOrder(a, b, 0n, origin);
    this.assumeOrder(b, a, 0n, origin);
    this.assumeWithin(a, b.range, origin);
    this.assumeWithin(b, a.range, origin);
  }

  assumeUnequal(a: NumberFacts, b: NumberFacts, origin: Node): void {
    for (const [one, other] of [[a, b] as const, [b, a] as const]) {
      if (soleValue(other.range) !== undefined) this.assumeWithin(one, rangeWithout(one.range, other.range), origin);
      if (leastDifference(other, one) === 0n) this.assumeOrder(one, other, 1n, origin);
    }
  }

  private narrow(slot: Slot, by: (old: IntRange) => IntRange | undefined, origin: Node): void {
    const old = { ...this.bounds.get(slot), range: this.rangeOf(slot) };
    if (!isNumber(old)) return;
    const within = by(old.range);
    const result = within && narrowed(old, within, origin);
    if (!result) this.isDead = true;
    else if (result !== old) this.bounds.set(slot, result);
  }

  private rangeOf(slot: Slot): IntRange | undefined {
    return this.bounds.get(slot)?.range ?? this.types.get(slot);
  }

  private relate(low: Slot, high: Slot, gap: bigint): void {
    const known = this.relations.find((each) => each.low === low && each.high === high);
    if (low === high || (known && known.gap >= gap)) return;
    this.relations = [...this.relations.filter((each) => each !== known), { low, high, gap }].slice(-MAX_RELATIONS);
  }

  /** The least difference of the same two slots here. */
  private gapOf({ low, high }: Relation): bigint | undefined {
    const related = this.relations.find((each) => each.low === low && each.high === high)?.gap;
    const [under, over] = [this.rangeOf(low), this.rangeOf(high)];
    const byRanges = under && over && over.low - under.high;
    return related === undefined || byRanges === undefined ? (related ?? byRanges) : greatest(related, byRanges);
  }

  private implies(relation: Relation): boolean {
    const gap = this.gapOf(relation);
    return gap !== undefined && gap >= relation.gap;
  }

  becomeJoinOf(states: readonly RangeState[]): void {
    const live = states.filter(({ isDead }) => !isDead);
    const joined = (live.length > 0 ? live : states).reduce((a, b) => a.join(b));
    this.bounds = joined.bounds;
    this.relations = joined.relations;
    this.isDead = joined.isDead;
  }

  join(other: RangeState): RangeState {
    const joined = Object.assign(new RangeState(this.types), { isDead: this.isDead && other.isDead });
    for (const [slot, ours] of this.bounds) joined.keep(slot, joinBounds(ours, other.bounds.get(slot) ?? NO_FACTS));
    for (const [slot, theirs] of other.bounds)
      if (!this.bounds.has(slot)) joined.keep(slot, joinBounds(theirs, NO_FACTS));
    if (this.relations === other.relations) joined.relations = this.relations;
    else {
      for (const relation of new Set([...this.relations, ...other.relations])) {
        const [ours, theirs] = [this.gapOf(relation), other.gapOf(relation)];
        if (ours === undefined || theirs === undefined) continue;
        const gap = least(ours, theirs);
        if (gap >= least(relation.gap, 0n)) joined.relate(relation.low, relation.high, gap);
      }
    }
    return joined;
  }

  private keep(slot: Slot, bounds: Bounds): void {
    if (bounds !== NO_FACTS) this.bounds.set(slot, bounds);
  }

  includes(inner: RangeState): boolean {
    if (this.isDead && !inner.isDead) return false;
    for (const [slot, { range }] of this.bounds) {
      const theirs = inner.rangeOf(slot);
      if (range && !(theirs && isSubrange(theirs, range))) return false;
    }
    for (const [slot, { isInDoubt }] of inner.bounds) if (isInDoubt && !this.bounds.get(slot)?.isInDoubt) return false;
    return this.relations.every((relation) => inner.implies(relation));
  }

  widen(after: RangeState): RangeState {
    const widened = this.join(after);
    widened.relations = this.relations.filter((relation) => after.implies(relation));
    for (const [slot, bounds] of widened.bounds) {
      const [before, whole] = [this.bounds.get(slot)?.range, this.types.get(slot)];
      if (!bounds.range || (before && isSubrange(bounds.range, before))) continue;
      const range = before && whole && widenRange(before, bounds.range, STOPS, whole);
      widened.bounds.set(slot, { ...bounds, range });
    }
    return widened;
  }
}

function nonEmpty(interval: Interval): IntRange | undefined {
  return interval.low <= interval.high ? rangeOfInterval(interval) : undefined;
}
