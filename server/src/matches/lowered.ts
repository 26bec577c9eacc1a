import type { Pattern, RangePattern } from "../body/nodes";
import type { AdtDef, Def } from "../names/defs";
import type { Ty } from "../types/ty";
import type { Constructor, Pat } from "../usefulness";
import type { Place } from "./place";

/** Where a lowered pattern came from. As in rustc, `x @ p` comes from `p`. */
export interface Origin {
  readonly node: Pattern;
  readonly place: Place;
  /** The outer pattern that lowering dropped: the expansion of a macro call around `node`, or a `&` around it. */
  readonly wrapper?: Pattern;
  /** Set if the values that the pattern matches are unknown. */
  readonly opaque?: Opacity;
}

export interface Opacity {
  /** Whether the pattern is a constant, which matches one value. Otherwise it may be any pattern, even a binding. */
  readonly isConstant: boolean;
  /** Why the pattern is unknown, in words for the user. */
  readonly reason: string;
}

export type Lowered = Pat<Origin>;

/** A pattern that rustc refuses. rustc then skips the check of the match, and so does this analysis. */
export type PatternFault =
  | { readonly kind: "empty-range"; readonly node: RangePattern; readonly isBelowMinimum: boolean }
  | { readonly kind: "ambiguous"; readonly node: Pattern; readonly name: string; readonly candidates: readonly Def[] }
  | { readonly kind: "nan"; readonly node: Pattern }
  | { readonly kind: "non-structural"; readonly node: Pattern; readonly adt: AdtDef }
  | { readonly kind: "mixed-deref"; readonly node: Pattern; readonly ordinary: Pattern; readonly type: Ty }
  | { readonly kind: "inhabited-never"; readonly node: Pattern; readonly type: Ty };

/** What lowering learnt besides the patterns themselves. */
export class Remarks {
  readonly faults: PatternFault[] = [];
  readonly opaque: Origin[] = [];
  /** The reason why the patterns cannot be judged at all, if there is one. */
  refusal: string | undefined;

  refuse(origin: Origin, reason: string): Lowered {
    this.refusal ??= reason;
    return wildcard(origin);
  }

  mismatch(origin: Origin): Lowered {
    return this.refuse(origin, "a pattern does not fit the type that is matched");
  }

  fault(origin: Origin, fault: PatternFault): Lowered {
    this.faults.push(fault);
    return this.refuse(origin, "one of its patterns is an error");
  }

  /** Patterns with the same `key` match the same values. */
  unknown({ node, place }: Origin, key: string, opaque: Opacity): Lowered {
    const source = { node, place, opaque };
    this.opaque.push(source);
    place.evidence.hasOpaque = true;
    return construct(source, { kind: "atom", text: key });
  }
}

export function wildcard(source: Origin): Lowered {
  return { kind: "wildcard", source };
}

export function construct(source: Origin, head: Constructor, fields: readonly (Lowered | undefined)[] = []): Lowered {
  source.place.evidence.note(head);
  return { kind: "constructor", source, head, fields };
}

/** The constructor of a tuple, a struct, a reference or a smart pointer. */
export const SOLE: Constructor = { kind: "variant", index: 0 };

/** rustc lists `true` before `false`. */
export const BOOLEANS: readonly boolean[] = [true, false];
