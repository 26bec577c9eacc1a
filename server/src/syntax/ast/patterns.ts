import type { Span } from "../../support/span";
import type { Literal, MacroCall, Name, Path, Syntax } from "./common";
import type { Expr } from "./expressions";

export type Pattern =
  | IdentPattern
  | LiteralPattern
  | RangePattern
  | PathPattern
  | TupleStructPattern
  | StructPattern
  | TuplePattern
  | SlicePattern
  | OrPattern
  | ReferencePattern
  | WrapperPattern
  | ConstBlockPattern
  | MacroPattern
  | BarePattern;

/** A lone name: a binding, unless name resolution finds a constant or a unit variant. */
export interface IdentPattern extends Syntax {
  readonly kind: "IdentPattern";
  readonly name: Name;
  readonly byRef?: "ref" | "ref mut";
  readonly mutable: boolean;
  /** What follows `@`. */
  readonly subpattern?: Pattern;
}

export interface LiteralPattern extends Syntax {
  readonly kind: "LiteralPattern";
  readonly literal: Literal;
  readonly negative: boolean;
}

export interface RangePattern extends Syntax {
  readonly kind: "RangePattern";
  readonly low?: LiteralPattern | PathPattern;
  readonly high?: LiteralPattern | PathPattern;
  /** `..=` or `...`. */
  readonly inclusive: boolean;
  readonly operator: Span;
}

/** A path of several segments, `Self`, or any path that bounds a range. */
export interface PathPattern extends Syntax {
  readonly kind: "PathPattern";
  readonly path: Path;
}

export interface TupleStructPattern extends Syntax {
  readonly kind: "TupleStructPattern";
  readonly path: Path;
  readonly elements: readonly Pattern[];
}

export interface StructPattern extends Syntax {
  readonly kind: "StructPattern";
  readonly path: Path;
  readonly fields: readonly FieldPattern[];
  readonly hasRest: boolean;
}

/** The shorthand `ref x` has the name `x` and an `IdentPattern`. */
export interface FieldPattern extends Syntax {
  readonly kind: "FieldPattern";
  readonly name: string;
  readonly pattern: Pattern;
  readonly shorthand: boolean;
}

export interface TuplePattern extends Syntax {
  readonly kind: "TuplePattern";
  readonly elements: readonly Pattern[];
}

export interface SlicePattern extends Syntax {
  readonly kind: "SlicePattern";
  readonly elements: readonly Pattern[];
}

/** Flat: `a | b | c` has three alternatives. A leading bar before a single pattern is dropped. */
export interface OrPattern extends Syntax {
  readonly kind: "OrPattern";
  readonly alternatives: readonly Pattern[];
}

export interface ReferencePattern extends Syntax {
  readonly kind: "ReferencePattern";
  readonly mutable: boolean;
  readonly inner: Pattern;
}

/** `(p)`, `box p` and `deref!(p)`. */
export interface WrapperPattern extends Syntax {
  readonly kind: "ParenPattern" | "BoxPattern" | "DerefPattern";
  readonly inner: Pattern;
}

export interface ConstBlockPattern extends Syntax {
  readonly kind: "ConstBlockPattern";
  readonly block: Expr;
}

export interface MacroPattern extends Syntax {
  readonly kind: "MacroPattern";
  readonly call: MacroCall;
}

/** `_`, `..`, `!`, and text that did not parse. */
export interface BarePattern extends Syntax {
  readonly kind: "WildcardPattern" | "RestPattern" | "NeverPattern" | "ErrorPattern";
}
