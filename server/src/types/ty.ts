import type { AdtDef, FunctionDef, TraitDef, TypeParamDef } from "../names/defs";

export type IntName = `${"i" | "u"}${8 | 16 | 32 | 64 | 128 | "size"}`;
export type FloatName = `f${16 | 32 | 64 | 128}`;

/** A type. Unknown is an ordinary one, and may stand anywhere inside another. */
export type Ty =
  | { readonly kind: "unknown" | "never" | "bool" | "char" | "str" }
  /** Without a name: an integer or float whose width could not be inferred. */
  | { readonly kind: "int"; readonly name: IntName | undefined }
  | { readonly kind: "float"; readonly name: FloatName | undefined }
  | AdtTy
  | { readonly kind: "tuple"; readonly elements: readonly Ty[] }
  | { readonly kind: "reference" | "pointer"; readonly mutable: boolean; readonly target: Ty }
  | { readonly kind: "slice"; readonly element: Ty }
  /** The length is a `const`, a `param` or unknown. */
  | { readonly kind: "array"; readonly element: Ty; readonly length: Ty }
  /** The argument of a `const` parameter. */
  | { readonly kind: "const"; readonly value: bigint }
  | { readonly kind: "param"; readonly def: TypeParamDef }
  | ProjectionTy
  | FunctionTy
  /** `impl Trait` in a result, and `dyn Trait`: all that is known is in the bounds. */
  | { readonly kind: "opaque" | "dyn"; readonly bounds: readonly Bound[] }
  /** Exists only while a body is being inferred. */
  | { readonly kind: "variable"; readonly id: number };

/** A struct, enum or union, with an argument for each of its type and `const` parameters. */
export interface AdtTy {
  readonly kind: "adt";
  readonly def: AdtDef;
  readonly args: readonly Ty[];
}

/** `<self as Trait<args>>::name`. Once inference is done, only those remain that generic code cannot see through. */
export interface ProjectionTy {
  readonly kind: "projection";
  readonly self: Ty;
  readonly trait: TraitDef;
  readonly args: readonly Ty[];
  readonly name: string;
}

/** A function, constructor, closure or function pointer. */
export interface FunctionTy {
  readonly kind: "function";
  readonly params: readonly Ty[];
  readonly result: Ty;
  readonly def?: FunctionDef;
}

/** `Trait<args, Name = T>`, said of some type. */
export interface Bound {
  readonly trait: TraitDef;
  readonly args: readonly Ty[];
  readonly bindings: ReadonlyMap<string, Ty>;
}

export const UNKNOWN: Ty = { kind: "unknown" };
export const NEVER: Ty = { kind: "never" };
export const BOOL: Ty = { kind: "bool" };
export const CHAR: Ty = { kind: "char" };
export const STR: Ty = { kind: "str" };
export const UNIT: Ty = { kind: "tuple", elements: [] };
export const U8: Ty = { kind: "int", name: "u8" };
export const USIZE: Ty = { kind: "int", name: "usize" };

const INT_NAMES = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(" ") as IntName[];
const FLOAT_NAMES: FloatName[] = ["f16", "f32", "f64", "f128"];

export const PRIMITIVES: ReadonlyMap<string, Ty> = new Map<string, Ty>([
  ["bool", BOOL],
  ["char", CHAR],
  ["str", STR],
  ...INT_NAMES.map((name): [string, Ty] => [name, { kind: "int", name }]),
  ...FLOAT_NAMES.map((name): [string, Ty] => [name, { kind: "float", name }]),
]);

export function referenceTo(target: Ty, mutable = false): Ty {
  return { kind: "reference", mutable, target };
}

export function peelReferences(type: Ty): Ty {
  return type.kind === "reference" ? peelReferences(type.target) : type;
}

export function referenceDepth(type: Ty): number {
  return type.kind === "reference" ? 1 + referenceDepth(type.target) : 0;
}

/** The same type with `change` applied to each type directly inside it. */
export function mapChildren(type: Ty, change: (child: Ty) => Ty): Ty {
  switch (type.kind) {
    case "adt":
      return type.args.length ? { kind: "adt", def: type.def, args: type.args.map(change) } : type;
    case "tuple":
      return type.elements.length ? { kind: "tuple", elements: type.elements.map(change) } : type;
    case "reference":
    case "pointer":
      return { kind: type.kind, mutable: type.mutable, target: change(type.target) };
    case "slice":
      return { kind: "slice", element: change(type.element) };
    case "array":
      return { kind: "array", element: change(type.element), length: change(type.length) };
    case "projection":
      return { ...type, self: change(type.self), args: type.args.map(change) };
    case "function":
      return { ...type, params: type.params.map(change), result: change(type.result) };
    case "opaque":
    case "dyn":
      return { kind: type.kind, bounds: type.bounds.map((bound) => mapBound(bound, change)) };
    default:
      return type;
  }
}

export function mapBound({ trait, args, bindings }: Bound, change: (child: Ty) => Ty): Bound {
  const changed = bindings.size ? new Map([...bindings].map(([name, type]) => [name, change(type)])) : bindings;
  return { trait, args: args.map(change), bindings: changed };
}

export function childrenOf(type: Ty): readonly Ty[] {
  switch (type.kind) {
    case "adt":
      return type.args;
    case "tuple":
      return type.elements;
    case "reference":
    case "pointer":
      return [type.target];
    case "slice":
      return [type.element];
    case "array":
      return [type.element, type.length];
    case "projection":
      return [type.self, ...type.args];
    case "function":
      return [...type.params, type.result];
    case "opaque":
    case "dyn":
      return type.bounds.flatMap((bound) => [...bound.args, ...bound.bindings.values()]);
    default:
      return [];
  }
}

/** Whether the type, or any type inside it, passes `test`. */
export function mentions(type: Ty, test: (part: Ty) => boolean): boolean {
  return test(type) || childrenOf(type).some((child) => mentions(child, test));
}

/** Whether two types are alike at the top, so that only their children can tell them apart. */
export function sameHead(a: Ty, b: Ty): boolean {
  switch (a.kind) {
    case "int":
    case "float":
      return b.kind === a.kind && a.name === b.name;
    case "adt":
    case "param":
      return b.kind === a.kind && a.def === b.def;
    case "tuple":
      return b.kind === a.kind && a.elements.length === b.elements.length;
    case "reference":
    case "pointer":
      return b.kind === a.kind && a.mutable === b.mutable;
    case "const":
      return b.kind === a.kind && a.value === b.value;
    case "projection":
      return b.kind === a.kind && a.trait === b.trait && a.name === b.name;
    case "function":
      return b.kind === a.kind && a.params.length === b.params.length;
    case "opaque":
    case "dyn":
      return b.kind === a.kind && a.bounds[0]?.trait === b.bounds[0]?.trait;
    case "variable":
      return b.kind === a.kind && a.id === b.id;
    default:
      return b.kind === a.kind;
  }
}

export function sameType(a: Ty, b: Ty): boolean {
  return a === b || (sameHead(a, b) && sameTypes(childrenOf(a), childrenOf(b)));
}

export function sameTypes(a: readonly Ty[], b: readonly Ty[]): boolean {
  return a.length === b.length && a.every((type, index) => sameType(type, b[index] ?? UNKNOWN));
}

/** Arguments for generic parameters. */
export type Substitution = ReadonlyMap<TypeParamDef, Ty>;

export function substitute(type: Ty, substitution: Substitution): Ty {
  if (substitution.size === 0) return type;
  const visit = (part: Ty): Ty =>
    part.kind === "param" ? (substitution.get(part.def) ?? part) : mapChildren(part, visit);
  return visit(type);
}

export function substitutionOf(params: readonly TypeParamDef[], args: readonly Ty[]): Map<TypeParamDef, Ty> {
  return new Map(params.map((param, index) => [param, args[index] ?? UNKNOWN]));
}

/** To a function itself, its `impl Trait` is whatever it returns. */
export function withoutOpaqueTypes(type: Ty): Ty {
  return type.kind === "opaque" ? UNKNOWN : mapChildren(type, withoutOpaqueTypes);
}

/** Unknown, or a number of unknown width. */
export function isVague(type: Ty): boolean {
  return type.kind === "unknown" || ((type.kind === "int" || type.kind === "float") && type.name === undefined);
}
