/** The suppliers of a method, an associated item or a field: the type, the types behind its `Deref`, and the traits in scope. */
import type { FieldExpr, MethodCallExpr } from "../body/nodes";
import { isExternalCrate } from "../expand/definition";
import type { Body } from "../infer/body";
import type { Guard } from "../names/alternatives";
import type { ImplDef, ImportDef, TraitDef } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { isPassedToOpaqueMacro } from "../names/impl-index";
import { importedBy } from "../names/imports";
import { guardInScope } from "../names/item-macros";
import { mayHaveUnseenMembers } from "../names/members";
import { expandedNames, type ItemScope, type NameTable, switchedOffNames, writtenNames } from "../names/name-table";
import { derivesOf, hasKnownShape, rewriterOf } from "../names/procedural";
import { itemScopesAround, standardItem } from "../names/resolve";
import type { Scope } from "../names/scope";
import { traitsIn } from "../names/traits-in-scope";
import { both, not } from "../project/conditions";
import { mayBeStandardMember } from "../project/standard-names";
import { query } from "../query/database";
import { describeType } from "../types";
import { inherentImpls, mayHaveUnseenInherentMembers } from "../types/impls";
import { implementedAt } from "../types/lower";
import { Solver } from "../types/solver";
import { peelReferences, type Ty } from "../types/ty";
import { declaredMembersOf, mayLackMember } from "./conditional-members";
import { preludeSuppliers } from "./crates";
import { conditionalDerivesOf } from "./derives";
import { gatedAround, implsFor, isImplOf, switchedOffImplsOf, whenImplemented } from "./implementations";
import { linkersOfMethod } from "./linked-methods";
import type { NameRisks } from "./risks";
import { globReachOf, opaquePartsOf } from "./scopes";
import { declaredBy, declaredWith, EVERYWHERE, mayBeIn, type Supplier, together, unless, type When } from "./supplier";

export function checkMember(risks: NameRisks, outer: When, body: Body, node: MethodCallExpr | FieldExpr): void {
  const { scope } = node.surroundings;
  const name = node.kind === "FieldExpr" ? node.field : node.method.text;
  const use = node.kind === "FieldExpr" ? "field" : "method";
  if (!(risks.confirms?.some((each) => each.name === name) ?? mayLackMember(scope, name, use, outer.presence))) return;
  const solver = new Solver(scope);
  const written = body.typeOf(node.receiver);
  // A reference can be cloned whatever it leads to.
  if (written.kind === "reference" && node.kind === "MethodCallExpr" && /^clone(_from)?$/.test(name)) return;
  const receiver = peelReferences(written);
  const steps = [...solver.autoderef(receiver)].flatMap((step): Ty[] =>
    step.kind === "array" ? [step, { kind: "slice", element: step.element }] : [step],
  );
  const [code, what] = node.kind === "FieldExpr" ? (["E0609", "field"] as const) : (["E0599", "method"] as const);
  const requireAmong = (reached: readonly Ty[], when: When): void => {
    // The receiver has this type only where the type is there. Elsewhere it is one that this view does not have.
    const given = reached.reduce(
      (all, step) => (step.kind === "adt" ? together(all, existenceGuardOf(step.def)) : all),
      when,
    );
    const suppliers =
      node.kind === "FieldExpr" ? fieldSuppliers(reached, name) : memberSuppliers(risks, solver, reached, name);
    risks.require(given, suppliers, () => {
      const message = `the type \`${describeType(receiver)}\` has no ${what} \`${name}\``;
      return { code, name, message, span: node.kind === "FieldExpr" ? node : node.method, at: "last", scope, node };
    });
  };
  let goesOn = outer;
  for (const [index, step] of steps.slice(0, -1).entries()) {
    const dereferences = whenDereferenced(step);
    if (dereferences.presence === true) continue;
    requireAmong(steps.slice(0, index + 1), together(goesOn, unless(dereferences)));
    goesOn = together(goesOn, dereferences);
  }
  requireAmong(steps, goesOn);
}

/** When a type that has a `Deref` in this view has it. */
function whenDereferenced(type: Ty): When {
  if (type.kind !== "adt" || isExternalCrate(type.def.crate)) return EVERYWHERE;
  const deref = standardItem(type.def.crate, "ops::Deref");
  const [impl] = deref?.kind === "trait" ? implsFor(type, deref) : [];
  return impl ? existenceGuardOf(impl) : EVERYWHERE;
}

export function associatedSuppliers(risks: NameRisks, scope: Scope, type: Ty, name: string): Iterable<Supplier> {
  return memberSuppliers(risks, new Solver(scope), [type], name);
}

function isOpaque(step: Ty): boolean {
  if (step.kind !== "adt") return step.kind === "unknown" || step.kind === "variable";
  // A derive may add a `Deref` that we cannot see.
  return !hasKnownShape(step.def) || derivesOf(step.def).includes("Deref");
}

function* fieldSuppliers(steps: readonly Ty[], name: string): Generator<Supplier> {
  for (const step of steps) {
    if (isOpaque(step) || step.kind === "tuple") yield EVERYWHERE;
    if (step.kind !== "adt" || step.def.item.kind === "EnumItem") continue;
    for (const field of step.def.item.fields) if (field.name === name) yield declaredWith(step.def, field.attributes);
  }
}

function* memberSuppliers(risks: NameRisks, solver: Solver, steps: readonly Ty[], name: string): Generator<Supplier> {
  const { scope } = solver;
  const declaring = new Set<Ty>();
  for (const step of steps) {
    const linkers = linkersOfMethod(scope.crate, step, name);
    if (linkers) {
      yield* linkers;
      continue;
    }
    if (isOpaque(step) || solver.hasUnseenBound(step)) yield EVERYWHERE;
    for (const { trait } of solver.knownBounds(step)) yield* membersNamed(trait, name);
    for (const round of inherentImpls(step, scope)) {
      for (const impl of round.filter((each) => isImplOf(each, step))) {
        if (rewriterOf(impl) || mayHaveUnseenMembers(impl)) yield existenceGuardOf(impl);
        for (const supplier of membersNamed(impl, name)) {
          declaring.add(step);
          yield supplier;
        }
      }
    }
    for (const impl of switchedOffImplsOf(step)) if (!impl.item.trait) yield* membersNamed(impl, name);
  }
  let isOfStandardTrait = false;
  for (const [trait, inScope] of traitsAround(scope)) {
    const members = membersNamed(trait, name);
    const impls = members.length > 0 ? steps.flatMap((step) => whenImplemented(solver, step, trait)) : [];
    for (const implemented of impls) {
      isOfStandardTrait ||= trait.crate.isStandardLibrary && implemented === EVERYWHERE;
      for (const member of members)
        yield { ...inScope, ...implemented, ...member, ...together(inScope, together(implemented, member)) };
    }
  }
  for (const [index, step] of steps.entries()) {
    // The built-in library lists only some members. It is trusted for a wrapper around the type that has the name.
    const isPartial =
      step.kind === "adt" ? step.def.crate.isStandardLibrary : !["param", "dyn", "reference"].includes(step.kind);
    const mayHaveIt = step.kind === "opaque" || step.kind === "projection" || mayBeStandardMember(name);
    const isWrapper = steps
      .slice(index + 1)
      .some((inner) => inner.kind === "adt" && !inner.def.crate.isStandardLibrary);
    if (isPartial && mayHaveIt && !isWrapper && !isOfStandardTrait && !linkersOfMethod(scope.crate, step, name))
      yield EVERYWHERE;
    if (step.kind !== "adt" || step.def.crate.isStandardLibrary) continue;
    yield* conditionalDerivesOf(step.def);
    // A derive is taken not to write what is also written by hand, for its own type or in a trait.
    const mayBeDerived = declaring.size > 0 && !declaring.has(step) && mayHaveUnseenInherentMembers(step);
    if (mayBeDerived || isPassedToOpaqueMacro(step.def.crate, step.def.name)) yield EVERYWHERE;
  }
  // The view that found the risk has allowed for unknown traits. In the one that confirms it, other imports may be broken too.
  for (const outer of risks.confirms ? [] : itemScopesAround(scope))
    yield* unknownTraitsIn(outer).filter(({ isStandard }) => !isStandard || mayBeStandardMember(name));
}

export function membersNamed(owner: ImplDef | TraitDef, name: string): Supplier[] {
  return membersByName(owner).get(name) ?? [];
}

const membersByName = query("declared members", (owner: ImplDef | TraitDef): ReadonlyMap<string, Supplier[]> => {
  const byName = new Map<string, Supplier[]>();
  for (const def of declaredMembersOf(owner)) {
    const supplier = declaredBy(gatedAround(def), owner.kind === "impl" ? existenceGuardOf(def) : guardInScope(def));
    byName.set(def.name, [...(byName.get(def.name) ?? []), supplier]);
  }
  return byName;
});

function* traitsAround(scope: Scope): Generator<[TraitDef, Supplier]> {
  const implemented = implementedAt(scope)?.trait;
  if (implemented) yield [implemented, EVERYWHERE];
  const prelude = standardItem(scope.crate, "prelude");
  for (const { target } of prelude?.kind === "module" ? traitsIn(prelude) : [])
    for (const supplier of preludeSuppliers(scope.crate, target.name, "type")) yield [target, supplier];
  for (const outer of itemScopesAround(scope))
    for (const each of traitsIn(outer)) yield [each.target, declaredBy(each.via, each)];
}

/** `isStandard` is set if the traits can only be those of the standard library. */
type UnknownTraits = Supplier & { readonly isStandard?: boolean };

/** The imports, globs and macro calls that may bring a trait into a scope which we do not know. */
const unknownTraitsIn = query("unknown traits", (scope: ItemScope): readonly UnknownTraits[] => {
  const { sources, unknown } = globReachOf(scope);
  const within = (source: ItemScope, route: Guard): UnknownTraits[] => {
    const importsOf = (table: (scope: ItemScope) => NameTable): ImportDef[] =>
      [...table(source).entries.values()].flat().filter((entry) => entry.kind === "import");
    const live = [writtenNames, expandedNames].flatMap(importsOf).flatMap((imported): Supplier[] => {
      const targets = importedBy(imported, "type");
      const guard = guardInScope(imported.use);
      if (targets.some(({ target }) => target.kind === "unknown")) return [mayBeIn(guard)];
      // Elsewhere the import may lead to another trait, which this view does not have.
      const others = targets.filter(({ target, presence }) => target.kind === "trait" && presence !== true);
      return others.map(({ presence }) => mayBeIn({ condition: false, presence: both(guard.presence, not(presence)) }));
    });
    const off = importsOf(switchedOffNames).map(({ use }) => mayBeIn(guardInScope(use)));
    return [...live, ...off, ...opaquePartsOf(source)].map((each) => ({
      ...together(route, each),
      needsView: each.needsView,
      isStandard: source.crate.isStandardLibrary,
    }));
  };
  return [
    ...unknown,
    ...[...sources].flatMap(([source, route]) => (source.kind === "adt" ? [] : within(source, route))),
  ];
});
