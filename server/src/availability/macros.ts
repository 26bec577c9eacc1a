/** The suppliers of the lone name of a macro, a derive or an attribute, other than the items and imports in scope. */
import type { Crate } from "../names/crate";
import type { AdtDef, ExternCrateDef, ItemDef } from "../names/defs";
import { externCrate } from "../names/extern-prelude";
import { guardInScope } from "../names/item-macros";
import { lookUp } from "../names/lookup";
import { macrosNamed } from "../names/macro-scope";
import { homeOf } from "../names/members";
import { switchedOffNames } from "../names/name-table";
import { isBuiltIn, isKnownAttributeMacro, isStandardDerive } from "../names/procedural";
import { standardMacro } from "../names/standard-macro-names";
import type { ActiveAttribute } from "../project/cfg";
import { cratesWith, isStandardCrate, onlyInStdPrelude } from "../project/standard-names";
import type { PathReference } from "../references";
import type { Span } from "../support/span";
import { hasWord } from "../syntax";
import { externCratesOf, whenStdIsImplicit } from "./crates";
import { othersIn } from "./scopes";
import { BEFORE_COSTLY, declaredBy, EVERYWHERE, mayBeIn, type Supplier, together, whenAttributed } from "./supplier";

type MacroUse = Pick<PathReference, "scope" | "role"> & { readonly path: Span };

export function* macroSuppliers({ scope, role, path }: MacroUse, name: string): Generator<Supplier> {
  const { crate } = scope;
  if (role === "derive" && isStandardDerive(name)) yield EVERYWHERE;
  if (role === "attribute" && scope.kind === "adt") yield* [macrosWithHelpers(scope, path), derivesWithHelpers(scope)];
  if (role === "macro") {
    yield* standardSuppliers(crate, name);
    const found = macrosNamed(scope, name, path.start).filter(({ target }) => !isOfStandardLibrary(target));
    for (const each of found) yield declaredBy(each.via, each);
    for (const def of found.flatMap(({ via }) => via)) yield* switchedOffBeside(def, name);
  }
  for (const def of externCratesOf(crate)) yield* throughMacroUse(def, name, role !== "attribute");
}

function isOfStandardLibrary(target: object): boolean {
  return "crate" in target && (target as ItemDef).crate.isStandardLibrary;
}

function standardSuppliers(crate: Crate, name: string): Supplier[] {
  const hasStd = whenStdIsImplicit(crate);
  const isKnown = standardMacro(crate, "", name).length > 0;
  const path = hasStd.presence !== true || !isKnown ? onlyInStdPrelude(name, "macro") : undefined;
  if (path) return [{ ...hasStd, restriction: { kind: "no_std", path } }];
  return isKnown ? [EVERYWHERE] : [];
}

/** A lookup finds only the macros that this view has. Another definition would stand beside the one that it found. */
function* switchedOffBeside(def: ItemDef, name: string): Generator<Supplier> {
  const { entries, calls } = switchedOffNames(homeOf(def.container ?? def));
  for (const entry of [...entries.values()].flat()) {
    if (entry.kind === "macro" && entry.name === name) yield declaredBy([entry], guardInScope(entry));
    if (entry.kind === "module") yield mayBeIn(guardInScope(entry));
  }
  for (const call of calls)
    if (hasWord(call.item.call.input, name)) yield { ...mayBeIn(guardInScope(call)), needsView: false };
}

/**
 * What a crate of procedural macros has is unknown. If nothing else has a macro or a derive, it is taken to be that
 * crate's. An attribute is not, since it may be one of the compiler's that we do not know.
 */
function* throughMacroUse(def: ExternCrateDef, name: string, presumesName: boolean): Generator<Supplier> {
  const hasAttribute = whenAttributed(def.crate, def.item.attributes, ({ name }) => name === "macro_use");
  if (hasAttribute.presence === false) return;
  const when = together(guardInScope(def), hasAttribute);
  const declared = declaredBy([def], when);
  const { crate: source } = def.item;
  if (isStandardCrate(source)) {
    if (cratesWith([name]).includes(source)) yield declared;
    return;
  }
  const root = externCrate(def.crate, source);
  if (root?.kind !== "module") return yield presumesName ? declared : when;
  if (lookUp(root, name, "macro").length > 0) return yield declared;
  for (const each of othersIn(root, name, "macro")) if (each !== BEFORE_COSTLY) yield together(when, each);
}

/** An attribute macro on a type takes attributes of its own off the fields and variants, as `pin_project` does `#[pin]`. */
function macrosWithHelpers(adt: AdtDef, attribute: Span): Supplier {
  const isMacro = (each: ActiveAttribute): boolean =>
    each.end <= attribute.start && !isBuiltIn(each) && isKnownAttributeMacro(adt, each.name);
  return whenAttributed(adt.crate, adt.head.attributes, isMacro);
}

/** Which derive declares a helper attribute is unknown, so any that is not a standard one may. */
function derivesWithHelpers(adt: AdtDef): Supplier {
  const { crate, anchor, item } = adt;
  const when = whenAttributed(
    crate,
    item.attributes,
    ({ name, args = [] }) => name === "derive" && args.some((arg) => !isStandardDerive(arg.name)),
  );
  const predicates = (item.attributes ?? []).flatMap(({ name, args = [] }) =>
    name === "cfg_attr" && args.some((arg) => arg.name === "derive") ? args.slice(0, 1) : [],
  );
  return when.presence === false
    ? when
    : { ...when, restriction: { kind: "cfg", sources: () => [{ crate, anchor, predicates }] } };
}
