/** Follows a path or an import a segment at a time, and asks at each whether the name is always there. */
import type { Node } from "../body/nodes";
import { IDENTITY_MACRO } from "../expand/conditional";
import { isExternalCrate } from "../expand/definition";
import { spellPath } from "../expand/dollar-crate";
import type { Alternative, Namespace } from "../names/alternatives";
import type { ImportDef, Module, TraitDef } from "../names/defs";
import { existenceGuardOf, fileGuardOf } from "../names/existence";
import { startOfImport } from "../names/imports";
import { isDef } from "../names/lookup";
import { rewriterOf } from "../names/procedural";
import { childAlternatives, firstSegment, itemScopesAround, pathKeyword, resolvePathStart } from "../names/resolve";
import type { Scope } from "../names/scope";
import { onPlatform } from "../project/build-options";
import { anyOf, both, type Condition, either, isPossible, not } from "../project/conditions";
import { cratesWith, platformsWith, type StandardCrate } from "../project/standard-names";
import type { PathReference, PathRole } from "../references";
import type { Span } from "../support/span";
import type { Path } from "../syntax";
import { describeType } from "../types";
import { aliasedType, genericType, Lowering } from "../types/lower";
import { type Ty, UNKNOWN } from "../types/ty";
import { isWhole } from "./completeness";
import { mayLackMember } from "./conditional-members";
import { cratesNamed, preludeSuppliers, whenCrateHas } from "./crates";
import { isOfFixedDependency, suppliersInDependency } from "./dependencies";
import { macroSuppliers } from "./macros";
import { associatedSuppliers, membersNamed } from "./members";
import type { NameCause, NameError, NameRisks } from "./risks";
import { declarationsIn, othersIn, pathOf, variantsNamed } from "./scopes";
import { EVERYWHERE, nowhere, type Supplier, together, unless, type When } from "./supplier";

const ROLES: Readonly<Record<PathRole, { namespaces: readonly Namespace[]; code: NameCause; noun: string }>> = {
  type: { namespaces: ["type"], code: "E0425", noun: "type" },
  argument: { namespaces: ["type", "value"], code: "E0425", noun: "type" },
  trait: { namespaces: ["type"], code: "E0405", noun: "trait" },
  value: { namespaces: ["value"], code: "E0425", noun: "value" },
  struct: { namespaces: ["type"], code: "E0422", noun: "struct or variant" },
  pattern: { namespaces: ["value"], code: "E0531", noun: "struct, variant or constant" },
  macro: { namespaces: ["macro"], code: "unresolved_macro", noun: "macro" },
  derive: { namespaces: ["macro"], code: "unresolved_macro", noun: "derive macro" },
  attribute: { namespaces: ["macro"], code: "unresolved_macro", noun: "attribute" },
};

/** rustc has other errors for a name that is missing among values, and that a type or a module has. */
const WRONG_KINDS: Readonly<Partial<Record<PathRole, NameCause>>> = { value: "E0423", pattern: "E0532" };

const TYPES: readonly Namespace[] = ["type"];
const ALL_NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];

/** Stands for a supplier that leaves no module to follow in the rest of the path: a type parameter, or the prelude. */
const FINAL: Supplier = { ...EVERYWHERE };

export function checkPath(risks: NameRisks, given: When, reference: PathReference): void {
  const { path, scope, node } = reference;
  const names = path.segments.map(({ name }) => name);
  if (names[0] === IDENTITY_MACRO) return;
  new PathWalk(risks, { scope, node, names, isGlobal: path.global, span: path, reference }).start(given);
}

export function checkImport(risks: NameRisks, given: When, imported: ImportDef): void {
  const { use, syntax } = imported;
  new PathWalk(risks, { scope: use, names: syntax.segments, isGlobal: syntax.global, span: syntax, imported }).start(
    given,
  );
}

interface WrittenPath {
  readonly scope: Scope;
  readonly node?: Node;
  readonly names: readonly string[];
  readonly isGlobal: boolean;
  readonly span: Span;
  /** Exactly one of these two is set. */
  readonly reference?: PathReference;
  readonly imported?: ImportDef;
}

class PathWalk {
  constructor(
    private readonly risks: NameRisks,
    private readonly path: WrittenPath,
  ) {}

  start(given: When): void {
    const { scope, names, isGlobal, imported, reference } = this.path;
    const [name] = names;
    // All the code that a macro writes has the span of its call, so the span alone rules little out.
    if (name === undefined || this.risks.confirms?.every((each) => !names.includes(each.name))) return;
    if (reference?.path.qualifier) return void this.afterQualifier(given, reference.path.qualifier);
    if (name === "Self") return void this.afterType(given);
    const asked = pathKeyword(name, scope) ? [EVERYWHERE] : this.require(given, 0, this.firstSuppliers(name));
    if (names.length === 1) return;
    if (asked.includes(FINAL)) return void (this.mayLackMember(given, 1) && this.afterType(given));
    // What such a dependency lacks, it lacks in the current configuration too, and `cargo check` says so.
    if (reference && isOfFixedDependency(scope, name)) return;
    this.intoStandardCrates(given, asked, () => this.firstSuppliers(name), 1);
    const alternatives = imported ? startOfImport(imported, name, "type") : firstSegment(scope, isGlobal, name, "type");
    this.through(given, asked, alternatives, 1);
  }

  /** For a path whose first segment is a type. */
  private afterType(given: When): void {
    const { scope, names, reference } = this.path;
    if (reference && names.length === 2) this.intoType(given, new Lowering(scope).path(reference.path, 1, true), 1);
  }

  private afterQualifier(given: When, { type, trait }: NonNullable<Path["qualifier"]>): void {
    if (!this.mayLackMember(given, 0)) return;
    const lowering = new Lowering(this.path.scope);
    if (!trait) return void this.intoType(given, lowering.type(type), 0);
    const bound = lowering.bound(trait, UNKNOWN);
    if (bound) this.intoTrait(given, bound.trait, 0, "E0576");
  }

  private mayLackMember({ presence }: When, index: number): boolean {
    const { scope, names } = this.path;
    const name = names[index] ?? "";
    return this.risks.confirms?.some((each) => each.name === name) ?? mayLackMember(scope, name, "path", presence);
  }

  private namespacesAt(index: number): readonly Namespace[] {
    const { names, reference, imported } = this.path;
    if (index < names.length - 1) return TYPES;
    if (reference) return ROLES[reference.role].namespaces;
    return imported?.syntax.typeOnly || imported?.syntax.name === undefined ? TYPES : ALL_NAMESPACES;
  }

  /** Any supplier will do, so the order is that of their cost, and not the one in which they shadow each other. */
  private *firstSuppliers(name: string): Generator<Supplier> {
    const { scope, names, isGlobal, imported, reference } = this.path;
    const { crate } = scope;
    const namespaces = this.namespacesAt(0);
    const { whenVariable = false } = reference ?? {};
    if (whenVariable !== false) yield this.variable(whenVariable);
    if (!imported && !isGlobal && isGenericParameter(scope, name)) yield FINAL;
    if (reference && names.length === 1 && namespaces.includes("macro")) yield* macroSuppliers(reference, name);
    // In edition 2015, imports and `::` start at the crate's root.
    const startsAtRoot = crate.edition === 2015 && (isGlobal || imported);
    const scopes = startsAtRoot ? [crate.root] : isGlobal ? [] : itemScopesAround(scope);
    // An import does not supply its own path.
    for (const each of scopes)
      for (const namespace of namespaces) yield* declarationsIn(each, name, namespace, (entry) => entry === imported);
    for (const namespace of isGlobal ? [] : namespaces)
      yield* preludeSuppliers(crate, name, namespace).map((each) => (each === EVERYWHERE && !imported ? FINAL : each));
    if (namespaces.includes("type")) yield* cratesNamed(crate, name);
    // `use name;` also takes a `macro_rules!` that is in scope.
    if (imported && names.length === 1) yield* macroSuppliers({ scope, role: "macro", path: this.path.span }, name);
    for (const each of scopes) for (const namespace of namespaces) yield* othersIn(each, name, namespace);
  }

  private variable(presence: Condition): Supplier {
    const { node } = this.path;
    const isInView = node?.kind === "PathExpr" ? !!node.binding || node.isUnknownVariable : presence === true;
    return { condition: isInView, presence, restriction: { kind: "cfg", sources: () => [] } };
  }

  /** `asked` are the suppliers of the segment before `index`, and `parents` what it stands for in this view. */
  private through(given: When, asked: readonly Supplier[], parents: readonly Alternative[], index: number): void {
    const isOff = ({ condition, restriction }: Supplier): boolean => condition === false && restriction !== undefined;
    const presenceOf = (suppliers: readonly When[]): Condition => anyOf(suppliers.map(({ presence }) => presence));
    // Where the segment is absent, that is the first cause. Where a declaration that is switched off has it, we cannot see.
    const declared = both(given.presence, presenceOf(asked));
    let left: When = { condition: given.condition, presence: both(declared, not(presenceOf(asked.filter(isOff)))) };
    let seen: Condition = false;
    let isOwn = false;
    for (const parent of parents) {
      const { target } = parent;
      const here = together(left, target.kind === "module" ? together(parent, fileGuardOf(target)) : parent);
      left = together(left, unless(parent));
      seen = either(seen, here.presence);
      if (!isPossible(here.presence)) continue;
      if (target.kind === "module") this.intoModule(here, target, index);
      else if (target.kind === "adt") this.intoType(here, genericType(target), index);
      else if (target.kind === "alias") this.intoType(here, aliasedType(target), index);
      // In earlier editions the trait's name may stand for its `dyn` type, which has further members.
      else if (target.kind === "trait" && this.path.scope.crate.edition >= 2021)
        this.intoTrait(here, target, index, "E0782");
      isOwn ||=
        (target.kind === "module" || (target.kind === "adt" && target.form === "enum")) &&
        !isExternalCrate(target.crate);
    }
    if (isOwn) this.risks.needView(both(declared, not(seen)));
  }

  private intoModule(given: When, module: Module, index: number): void {
    const { names } = this.path;
    const name = names[index] ?? "";
    if (module.crate.isStandardLibrary) return void this.intoStandardModule(given, module, index);
    const namespaces = this.namespacesAt(index);
    const { declaredInSomeView } = this.risks.search;
    const place = given.presence === true ? "" : `${this.path.span.start} ${index} ${name}`;
    function* suppliers(): Generator<Supplier> {
      if (name === "super" || name === "self") yield EVERYWHERE;
      for (const namespace of namespaces) yield* declarationsIn(module, name, namespace);
      for (const namespace of namespaces) yield* othersIn(module, name, namespace);
      if (declaredInSomeView.has(place)) yield nowhere({ kind: "cfg", sources: () => [] });
    }
    const isFetched = isExternalCrate(module.crate) && name !== "super" && name !== "self";
    const asked = this.require(
      given,
      index,
      isFetched ? suppliersInDependency(this.path.scope.crate, module, name, namespaces) : suppliers(),
    );
    if (place && asked.some((each) => each === EVERYWHERE || each.restriction)) declaredInSomeView.add(place);
    if (index === names.length - 1) return;
    this.intoStandardCrates(given, asked, () => asked, index + 1);
    this.through(given, asked, childAlternatives(module, name, "type"), index + 1);
  }

  /**
   * `core` and `alloc` lack much of `std`, and either may be given its name. `all` lists every supplier of the segment
   * before `first`, since one that was not asked, such as a glob, may shadow them.
   */
  private intoStandardCrates(
    given: When,
    asked: readonly Supplier[],
    all: () => Iterable<Supplier>,
    first: number,
  ): void {
    for (const supplier of asked) {
      const { standardCrate } = supplier;
      const path = standardCrate && startOutside(standardCrate, this.path.names.slice(first));
      if (!path) continue;
      const others = [...all()].filter((each) => each.standardCrate !== standardCrate);
      const unshadowed = others.map(unless).reduce(together, together(given, supplier));
      // Only what is stable is known, and a feature gate may add to it.
      const mayBeUnstable = whenCrateHas(this.path.scope.crate, "feature", (gate) => !gate.startsWith("doc_"));
      this.require(unshadowed, first + path.length - 1, [nowhere({ kind: "no_std", path }), mayBeUnstable]);
    }
  }

  private intoStandardModule(given: When, module: Module, first: number): void {
    const { names, scope } = this.path;
    const path = pathOf(module);
    let reached = given;
    for (let index = first; index < names.length; index++) {
      path.push(names[index] ?? "");
      const presence = platformsWith(path);
      if (presence === true) continue;
      const there = { condition: onPlatform(presence, scope.crate.info.triple), presence };
      this.require(reached, index, [{ ...there, restriction: { kind: "platform" } }]);
      reached = together(reached, there);
    }
  }

  private intoType(outer: When, type: Ty, index: number): void {
    const { names, scope, reference, imported } = this.path;
    const name = names[index] ?? "";
    if (index !== names.length - 1) return;
    const adt = type.kind === "adt" && !type.def.crate.isStandardLibrary ? type.def : undefined;
    // Where a type is expected, the name is that of an associated type.
    const isType = reference?.role === "type" || reference?.role === "argument";
    const variants = !isType && adt?.form === "enum" ? variantsNamed(adt, name) : [];
    // The check of patterns reports their variants, since it can mend the arm.
    const isPattern = reference?.node?.kind.endsWith("Pattern");
    if (variants.includes(EVERYWHERE) || (isPattern && variants.length > 0)) return;
    const isStandardVariant = !adt && type.kind === "adt" && type.def.variantsNamed(name).length > 0;
    const mayBeMember = isType
      ? type.kind === "param"
      : (reference?.role === "value" || reference?.role === "pattern") && !isStandardVariant;
    if (variants.length === 0 && !(mayBeMember && this.mayLackMember(outer, index))) return;
    const { risks } = this;
    function* suppliers(): Generator<Supplier> {
      yield* variants;
      if (mayBeMember) yield* associatedSuppliers(risks, scope, type, name);
    }
    const given = adt ? together(outer, existenceGuardOf(adt)) : outer;
    risks.require(given, suppliers(), () => {
      if (imported) return this.error(index);
      const owner = adt ? `${adt.form} \`${adt.name}\`` : `type \`${describeType(type)}\``;
      const what = isType ? "associated type" : adt?.form === "enum" ? "variant or associated item" : "associated item";
      return this.memberError(index, isType ? "E0220" : "E0599", `the ${owner} has no ${what} \`${name}\``);
    });
  }

  private intoTrait(outer: When, trait: TraitDef, index: number, code: NameCause): void {
    const { names, reference } = this.path;
    const name = names[index] ?? "";
    if (!reference || trait.crate.isStandardLibrary || !this.mayLackMember(outer, index)) return;
    if (!isWhole(trait) || rewriterOf(trait)) return;
    this.risks.require(together(outer, existenceGuardOf(trait)), membersNamed(trait, name), () =>
      this.memberError(index, code, `the trait \`${trait.name}\` has no item \`${name}\``),
    );
  }

  private require(given: When, index: number, suppliers: Iterable<Supplier>): readonly Supplier[] {
    const { imported } = this.path;
    const isGlob = imported && imported.syntax.name === undefined;
    return this.risks.require(given, isGlob ? otherThanGlob(suppliers, imported) : suppliers, () => this.error(index));
  }

  private error(index: number): NameError {
    const { scope, node, names, span, reference, imported } = this.path;
    const name = names[index] ?? "";
    const isLast = index === names.length - 1;
    const where = index === 0 ? "this scope" : `\`${spellPath(names.slice(0, index))}\``;
    const rest = names.slice(index + 1);
    if (imported) {
      // rustc says that the import is unresolved if its last name or the module of that is missing.
      const isUnresolved =
        index >= names.length - (imported.syntax.name === undefined || imported.syntax.typeOnly ? 1 : 2);
      const message = `unresolved import \`${spellPath(names.slice(0, index + 1))}\``;
      const within =
        imported.syntax.generated !== undefined
          ? span
          : { start: isLast ? span.start : imported.use.item.start, end: span.end };
      return { code: isUnresolved ? "E0432" : "E0433", name, message, span: within, at: "last", scope, rest };
    }
    const { code, noun } =
      isLast && reference ? ROLES[reference.role] : ({ code: "E0433", noun: "module, crate or type" } as const);
    return {
      code,
      name,
      message: `cannot find ${noun} \`${name}\` in ${where}`,
      span,
      at: index === 0 ? "first" : "last",
      scope,
      node,
      rest,
      wrongKind: isLast ? this.wrongKind(name) : undefined,
    };
  }

  private wrongKind(name: string): NameError["wrongKind"] {
    const { scope, reference } = this.path;
    const code = reference && WRONG_KINDS[reference.role];
    if (!code || !this.risks.confirms || reference.path.qualifier) return undefined;
    const { target, length } = resolvePathStart(scope, reference.path, "type");
    if (!isDef(target) || length < reference.path.segments.length) return undefined;
    return { code, message: `\`${name}\` is a type or a module, and no ${ROLES[reference.role].noun} has that name` };
  }

  private memberError(index: number, code: NameCause, message: string): NameError {
    return { ...this.error(index), code, message, at: "last", wrongKind: undefined };
  }
}

/** The shortest start of a path that only other standard crates have. */
function startOutside(crate: StandardCrate, names: readonly string[]): string[] | undefined {
  for (let length = 1; crate !== "std" && length <= names.length; length++) {
    const path = names.slice(0, length);
    const crates = cratesWith(path);
    if (!crates.includes(crate)) return crates.length > 0 ? path : undefined;
  }
  return undefined;
}

/** A glob does not supply the segments of its own path. */
function* otherThanGlob(suppliers: Iterable<Supplier>, glob: ImportDef): Generator<Supplier> {
  for (const supplier of suppliers) if (supplier.glob !== glob) yield supplier;
}

function isGenericParameter(scope: Scope, name: string): boolean {
  for (let outer: Scope | undefined = scope; outer && outer.kind !== "module"; outer = outer.container) {
    if ("params" in outer && outer.item.generics.params.some((param) => param.name === name)) return true;
  }
  return false;
}
