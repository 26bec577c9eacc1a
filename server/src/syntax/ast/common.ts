import type { Span } from "../../support/span";
import type { Arm, Expr, FieldInit, Param, Statement } from "./expressions";
import type { FieldPattern, Pattern } from "./patterns";
import type { GenericArgs, TypeRef } from "./types";

/** What a body is made of. Types and the insides of nested items are not walked. */
export type Node = Expr | Pattern | Statement | Arm | Param | FieldInit | FieldPattern;

/** The span of a node in a body leaves its outer attributes out; that of an item takes them in. */
export interface Syntax extends Span {
  /** Outer attributes, then inner ones. Absent where there are none. */
  readonly attributes?: readonly Attribute[];
  /** Set by macro expansion on what the user did not write here: the number of the expansion that wrote it. */
  readonly generated?: number;
}

export interface Name extends Syntax {
  readonly text: string;
}

/** `name`, `name = "value"` or `name(args)`. A bare literal has an empty name; what fits no form has neither. */
export interface Meta extends Span {
  /** A path is joined by `::`. */
  readonly name: string;
  /** A string literal's content, or any other value's source text. */
  readonly value?: string;
  readonly args?: readonly Meta[];
}

/** Spans `#[` to `]`. `#[unsafe(x)]` is read as `#[x]`. Doc comments and `#[doc = ..]` are left out. */
export interface Attribute extends Meta {
  readonly inner: boolean;
}

export interface PathSegment {
  /** Also `self`, `Self`, `super` and `crate`. */
  readonly name: string;
  readonly args?: GenericArgs;
}

export interface Path extends Syntax {
  /** The `<T>` or `<T as Trait>` that the segments follow. */
  readonly qualifier?: { readonly type: TypeRef; readonly trait?: Path };
  /** Starts with `::`. */
  readonly global: boolean;
  readonly segments: readonly PathSegment[];
}

export interface MacroCall extends Syntax {
  readonly path: Path;
  /** The source between the delimiters, and where it starts. */
  readonly input: string;
  readonly inputStart: number;
}

/** Numbers keep their source text, suffix included: reading them is exact arithmetic, not syntax. `1f32` is a float. */
export type Literal =
  | { readonly kind: "int" | "float"; readonly text: string }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "char" | "byte"; readonly value: number }
  /** Escapes are resolved. A byte string has one code unit for each byte. */
  | { readonly kind: "string" | "byte-string" | "c-string"; readonly value: string };
