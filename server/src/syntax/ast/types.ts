import type { Attribute, MacroCall, Path, Syntax } from "./common";
import type { Expr } from "./expressions";

/** A type as written. Primitive types and `Self` are paths; parentheses are dropped. */
export type TypeRef = Syntax &
  (
    | { readonly kind: "PathType"; readonly path: Path }
    | { readonly kind: "ReferenceType" | "PointerType"; readonly mutable: boolean; readonly target: TypeRef }
    | { readonly kind: "TupleType"; readonly elements: readonly TypeRef[] }
    | { readonly kind: "SliceType"; readonly element: TypeRef }
    | { readonly kind: "ArrayType"; readonly element: TypeRef; readonly length: Expr }
    | { readonly kind: "FunctionType"; readonly params: readonly TypeRef[]; readonly result?: TypeRef }
    | { readonly kind: "ImplType" | "DynType"; readonly bounds: readonly Path[] }
    | { readonly kind: "MacroType"; readonly call: MacroCall }
    /** A generic argument that can only be a constant: a literal or a block. */
    | { readonly kind: "ConstArgument"; readonly value: Expr }
    | { readonly kind: "NeverType" | "InferType" | "ErrorType" }
  );

/** `Fn(A, B) -> R` is read as `Fn<(A, B), Output = R>`, with `()` where no result is written. */
export interface GenericArgs {
  readonly types: readonly TypeRef[];
  /** `Item = u8` or `Item: Copy`. */
  readonly bindings: readonly AssociatedBinding[];
}

export interface AssociatedBinding {
  readonly name: string;
  readonly type?: TypeRef;
  readonly bounds?: readonly Path[];
}

export interface GenericParam {
  readonly attributes?: readonly Attribute[];
  readonly name: string;
  /** The type of a `const` parameter. */
  readonly constType?: TypeRef;
  readonly default?: TypeRef;
}

/** Bounds are traits alone: `?Sized`, lifetimes and `use<..>` are left out, and `for<'a>` and `const` are dropped. */
export interface Predicate {
  readonly subject: TypeRef;
  readonly bounds: readonly Path[];
}

export interface Generics {
  readonly params: readonly GenericParam[];
  /** The bounds in the parameter list, then the `where` clause. */
  readonly predicates: readonly Predicate[];
}
