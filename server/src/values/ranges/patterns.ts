/** What it shows of a value that it matches a pattern, or does not, and what the pattern's variables then hold. */
import type { IdentPattern, Pattern } from "../../body/nodes";
import { isRest, subpatternsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { type Interval, isWithin, rangeAmong, rangeOutside, single } from "../../numeric";
import { peelReferences, UNKNOWN } from "../../types/ty";
import { constantValue, literalValue, ordinalOf } from "../constants";
import { ELEMENT, keyOf, LENGTH, type PartKey } from "../dataflow/slots";
import { cutTo, type Facts, isNumber, NO_FACTS, partOf, wholeRangeOf } from "./facts";
import type { RangeState } from "./state";

/** Gives a variable its value. */
export type Binder = (state: RangeState, variable: IdentPattern, facts: Facts) => void;

/** More than any sequence has. */
const ENDLESS = 1n << 64n;

export class PatternRanges {
  constructor(
    private readonly body: Body,
    private readonly bind: Binder,
  ) {}

  /** `earlier` has the variables of the alternatives before this one: of namesakes, the first is the variable. */
  assume(state: RangeState, pattern: Pattern, value: Facts, earlier: IdentPattern[] = []): Facts {
    const facts = this.narrow(state, pattern, this.typed(pattern, value));
    if (pattern.kind === "IdentPattern") {
      const inner = pattern.subpattern ? this.assume(state, pattern.subpattern, facts, earlier) : facts;
      if (this.isBinding(pattern)) this.bind(state, namesakeAmong(earlier, pattern), inner);
    } else if (pattern.kind === "OrPattern") {
      if (pattern.alternatives.some((each) => this.isMoreThanNumber(each))) {
        const assumed = pattern.alternatives.map((alternative) => {
          const copy = state.copy();
          this.assume(copy, alternative, facts, earlier);
          return copy;
        });
        state.becomeJoinOf(assumed);
      }
    } else for (const [part, key] of this.partsOf(pattern)) this.assume(state, part, partAt(facts, key), earlier);
    return facts;
  }

  exclude(state: RangeState, pattern: Pattern, value: Facts): void {
    const facts = this.typed(pattern, value);
    const { number, intervals } = this.testOf(pattern, facts);
    if (isNumber(number) && intervals) {
      const isWhole = pattern.kind !== "SlicePattern" || pattern.elements.every((each) => this.isIrrefutable(each));
      if (isWhole) state.assumeWithin(number, rangeOutside(number.range, intervals), pattern);
    } else if (isNumber(number) && !this.isIrrefutable(pattern)) state.doubt(number);
    else if (pattern.kind === "TuplePattern") {
      const [only, other] = this.partsOf(pattern).filter(([part]) => !this.isIrrefutable(part));
      if (only && !other) this.exclude(state, only[0], partAt(facts, only[1]));
    }
  }

  private typed(pattern: Pattern, facts: Facts): Facts {
    const whole = wholeRangeOf(this.body.typeOf(pattern), this.body.owner.crate);
    return whole ? cutTo(facts, whole) : facts;
  }

  private narrow(state: RangeState, pattern: Pattern, facts: Facts): Facts {
    const { number, intervals } = this.testOf(pattern, facts);
    if (!isNumber(number)) return facts;
    if (intervals) {
      const result = state.assumeWithin(number, rangeAmong(number.range, intervals), pattern);
      return number === facts ? result : facts;
    }
    if (this.isIrrefutable(pattern)) return facts;
    state.doubt(number);
    return { ...facts, isInDoubt: true };
  }

  /** The number that a pattern tests, which for a slice is its length, and the values that pass if they are known. */
  private testOf(pattern: Pattern, facts: Facts): { number: Facts; intervals?: readonly Interval[] } {
    if (pattern.kind === "SlicePattern") {
      const count = BigInt(pattern.elements.length);
      const intervals = [pattern.elements.some(isRest) ? { low: count - 1n, high: ENDLESS } : single(count)];
      return { number: partOf(facts, LENGTH), intervals };
    }
    const whole = facts.range && wholeRangeOf(this.body.typeOf(pattern), this.body.owner.crate);
    return { number: facts, intervals: whole && this.valuesOf(pattern, whole) };
  }

  private valuesOf(pattern: Pattern, whole: Interval): readonly Interval[] | undefined {
    if (this.isIrrefutable(pattern)) return [whole];
    const inner = subpatternsOf(pattern).map((each) => this.valuesOf(each, whole));
    if (inner.length > 0) return inner.every((each) => each !== undefined) ? inner.flat() : undefined;
    const isRange = pattern.kind === "RangePattern";
    const [first, last] = isRange ? [pattern.low, pattern.high] : [pattern, pattern];
    const low = first ? this.valueOfBound(first) : whole.low;
    const end = last ? this.valueOfBound(last) : whole.high;
    if (low === undefined || end === undefined) return undefined;
    const high = isRange && last && !pattern.inclusive ? end - 1n : end;
    // A literal outside the type wraps, and matches something else than it says.
    return low <= high && isWithin({ low, high }, whole) ? [{ low, high }] : undefined;
  }

  private valueOfBound(pattern: Pattern): bigint | undefined {
    const isNamed = pattern.kind === "PathPattern" || pattern.kind === "IdentPattern";
    const resolution = isNamed ? this.body.resolutionOf(pattern) : undefined;
    const value =
      pattern.kind === "LiteralPattern"
        ? literalValue(pattern.literal, UNKNOWN, pattern.negative)
        : resolution?.kind === "const" && constantValue(resolution.def, resolution.self);
    return value ? ordinalOf(value) : undefined;
  }

  /** Each with the key of the part that it matches, if that is followed. A reference is not told from its target. */
  private partsOf(pattern: Pattern): (readonly [Pattern, PartKey | undefined | typeof SAME])[] {
    const parts = subpatternsOf(pattern);
    const isNamed = pattern.kind === "TupleStructPattern" || pattern.kind === "StructPattern";
    const resolution = isNamed ? this.body.resolutionOf(pattern) : undefined;
    const fields = resolution?.kind === "variant" ? resolution.def.fields : [];
    const rest = parts.findIndex(isRest);
    const type = peelReferences(this.body.typeOf(pattern));
    return parts.map((part, index) => {
      const position = (count: number): number => (rest >= 0 && index > rest ? index + count - parts.length : index);
      if (index === rest) return [part, undefined];
      switch (pattern.kind) {
        case "ReferencePattern":
          return [part, SAME];
        case "SlicePattern":
          return [part, ELEMENT];
        case "TuplePattern":
          return [part, type.kind === "tuple" ? String(position(type.elements.length)) : undefined];
        case "TupleStructPattern":
          return [part, keyOf(fields[position(fields.length)])];
        case "StructPattern":
          return [part, keyOf(fields.find(({ name }) => name === pattern.fields[index]?.name))];
        default:
          return [part, undefined];
      }
    });
  }

  private isBinding(pattern: IdentPattern): boolean {
    return this.body.resolutionOf(pattern).kind === "binding";
  }

  /** Whether it binds a variable, or tests parts of a value. */
  private isMoreThanNumber(pattern: Pattern): boolean {
    return subpatternsOf(pattern).length > 0 || (pattern.kind === "IdentPattern" && this.isBinding(pattern));
  }

  private isIrrefutable(pattern: Pattern): boolean {
    const { kind } = pattern;
    const passes = kind === "IdentPattern" ? this.isBinding(pattern) : ALWAYS_PASSES.has(kind);
    return passes && subpatternsOf(pattern).every((part) => this.isIrrefutable(part));
  }
}

const ALWAYS_PASSES: ReadonlySet<string> = new Set([
  "WildcardPattern",
  "RestPattern",
  "TuplePattern",
  "ReferencePattern",
]);
const SAME = Symbol("the value itself");

function partAt(facts: Facts, key: PartKey | undefined | typeof SAME): Facts {
  return key === SAME ? facts : key === undefined ? NO_FACTS : partOf(facts, key);
}

function namesakeAmong(earlier: IdentPattern[], variable: IdentPattern): IdentPattern {
  const { text, generated } = variable.name;
  const first = earlier.find(({ name }) => name.text === text && name.generated === generated);
  if (!first) earlier.push(variable);
  return first ?? variable;
}
