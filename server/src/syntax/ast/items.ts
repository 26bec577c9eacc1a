import type { Attribute, MacroCall, Name, Path, Syntax } from "./common";
import type { Expr, Param } from "./expressions";
import type { Generics, TypeRef } from "./types";

/** A file's declarations, without bodies or absolute offsets. Typing in a body leaves it the same object. */
export interface FileSummary {
  readonly attributes: readonly Attribute[];
  readonly items: readonly Item[];
}

export type Item =
  | FunctionItem
  | ConstItem
  | StructItem
  | EnumItem
  | AliasItem
  | TraitItem
  | ImplItem
  | ModuleItem
  | ExternBlockItem
  | UseItem
  | ExternCrateItem
  | MacroRulesItem
  | MacroCallItem
  | ErrorItem;

/** One that can be found, and named, before it is parsed. */
export type HeadedItem = FunctionItem | ConstItem | StructItem | EnumItem | AliasItem;

/** Names an item of a summary by kind, name, parent and a count among its namesakes, so edits elsewhere keep it. */
export type ItemKey = string;

/** `pub(crate)` is `["crate"]`, `pub(in a::b)` is `["a", "b"]`, and private is `["self"]`. */
export type Visibility = "public" | readonly string[];

export interface ItemSyntax extends Syntax {
  /**
   * Present on the items of a summary. Each is its own anchor, so `start` is 0, and `end` is that of its head where a
   * body or members follow. Items in bodies and fragments have no key, and carry their bodies with them.
   */
  readonly key?: ItemKey;
  readonly visibility: Visibility;
  /** Its declaration (not its body) did not parse whole: variants, fields or parameters may be missing. */
  readonly damaged: boolean;
}

/** `"deferred"` in a summary: the file gives the body on demand, by the item's key. */
export type BodySyntax = Expr | "deferred";

export interface FunctionItem extends ItemSyntax {
  readonly kind: "FunctionItem";
  readonly name: Name;
  readonly generics: Generics;
  /** The first parameter is `self`. */
  readonly hasSelf: boolean;
  readonly params: readonly Param[];
  readonly result?: TypeRef;
  readonly isAsync: boolean;
  readonly isConst: boolean;
  readonly body?: BodySyntax;
}

export interface ConstItem extends ItemSyntax {
  readonly kind: "ConstItem" | "StaticItem";
  /** May be `_`. */
  readonly name: Name;
  readonly type: TypeRef;
  readonly mutable: boolean;
  readonly body?: BodySyntax;
}

export type Shape = "unit" | "tuple" | "record";

export interface Field extends Syntax {
  /** Absent in a tuple, where `cfg` decides the index. */
  readonly name?: string;
  readonly visibility: Visibility;
  readonly type: TypeRef;
}

export interface StructItem extends ItemSyntax {
  readonly kind: "StructItem" | "UnionItem";
  readonly name: Name;
  readonly generics: Generics;
  readonly shape: Shape;
  readonly fields: readonly Field[];
}

export interface Variant extends Syntax {
  readonly name: Name;
  readonly shape: Shape;
  readonly fields: readonly Field[];
  readonly discriminant?: Expr;
}

export interface EnumItem extends ItemSyntax {
  readonly kind: "EnumItem";
  readonly name: Name;
  readonly generics: Generics;
  readonly variants: readonly Variant[];
}

/** A type alias or an associated type. */
export interface AliasItem extends ItemSyntax {
  readonly kind: "AliasItem";
  readonly name: Name;
  readonly generics: Generics;
  readonly bounds: readonly Path[];
  readonly type?: TypeRef;
}

export interface TraitItem extends ItemSyntax {
  readonly kind: "TraitItem";
  readonly name: Name;
  /** Supertraits are predicates on `Self`. */
  readonly generics: Generics;
  readonly items: readonly Item[];
}

export interface ImplItem extends ItemSyntax {
  readonly kind: "ImplItem";
  readonly generics: Generics;
  readonly trait?: Path;
  readonly negative: boolean;
  readonly selfType: TypeRef;
  readonly items: readonly Item[];
}

export interface ModuleItem extends ItemSyntax {
  readonly kind: "ModuleItem";
  readonly name: Name;
  /** Absent in `mod name;`. */
  readonly items?: readonly Item[];
}

export interface ExternBlockItem extends ItemSyntax {
  readonly kind: "ExternBlockItem";
  readonly items: readonly Item[];
}

/** One leaf of a `use` tree. `a::{self}` is the path `a` with `typeOnly`. Its span leaves out the path before its braces. */
export interface Import extends Syntax {
  readonly global: boolean;
  readonly segments: readonly string[];
  /** The name that it binds, which may be `_`; absent for a glob. */
  readonly name?: string;
  readonly typeOnly: boolean;
}

export interface UseItem extends ItemSyntax {
  readonly kind: "UseItem";
  readonly imports: readonly Import[];
}

export interface ExternCrateItem extends ItemSyntax {
  readonly kind: "ExternCrateItem";
  readonly crate: string;
  /** The name that it binds. */
  readonly name: Name;
}

/** `macro_rules!`, or a `macro` item, which has no `rules`. */
export interface MacroRulesItem extends ItemSyntax {
  readonly kind: "MacroRulesItem";
  readonly name: Name;
  /** The source between the outer delimiters. */
  readonly rules?: string;
  /** How far after the end of the name that starts. */
  readonly rulesOffset?: number;
}

export interface MacroCallItem extends ItemSyntax {
  readonly kind: "MacroCallItem";
  readonly call: MacroCall;
}

/** Text among items that did not parse. It may have been meant to declare any of `names`: the words in it. */
export interface ErrorItem extends ItemSyntax {
  readonly kind: "ErrorItem";
  readonly names: readonly string[];
}
