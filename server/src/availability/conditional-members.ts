/**
 * The methods, associated items and fields that a `cfg` may take from their type, by name. Only a use of such a name is
 * worth the inference of its receiver.
 */
import { isDeepStrictEqual } from "node:util";
import { isExternalCrate } from "../expand/definition";
import { declaredChildren, flattenedChildren } from "../names/children";
import type { Crate, CrateGraph } from "../names/crate";
import type { AdtDef, ImplDef, ItemDef, Module, TraitDef } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { externCrate } from "../names/extern-prelude";
import { typesImportedBy } from "../names/imports";
import type { Member } from "../names/members";
import { expandedNames, type ItemScope, writtenNames } from "../names/name-table";
import { itemScopesAround } from "../names/resolve";
import type { Scope } from "../names/scope";
import { mayMentionBelow, submodulesOf } from "../names/submodules";
import { traitsIn } from "../names/traits-in-scope";
import { withBuildOptions } from "../project/build-options";
import type { Dependency } from "../project/cargo/dependencies";
import { crateName, libraryName } from "../project/cargo/targets";
import { writtenCondition } from "../project/cfg";
import { both, type Condition, either, implies, isPossible, not } from "../project/conditions";
import { query } from "../query/database";
import { implementedAt, implementedBy, implSelfType } from "../types/lower";
import { preludeSuppliers, whenStdIsImplicit } from "./crates";
import { namesOfConditionalDerives, whenDerived } from "./derives";
import { mayLackLinkedMethod } from "./linked-methods";
import { declarationsIn, othersIn } from "./scopes";
import { explicitTraitsNamed } from "./standard-traits";
import { covers, type Supplier } from "./supplier";

/** The configurations in which some type is there without its member of that name. */
interface Loss {
  readonly name: string;
  readonly when: Condition;
  /** What the member is. A method that an impl of a known trait gives can be called only where that trait is in scope. */
  readonly of: "field" | "type" | TraitDef;
}

type Losses = ReadonlyMap<string, readonly Loss[]>;

const LOSSES = {
  equals: (a: Losses, b: Losses): boolean =>
    a.size === b.size && [...a].every(([name, losses]) => sameLosses(losses, b.get(name) ?? [])),
  onCycle: (): Losses => new Map(),
};

function sameLosses(a: readonly Loss[], b: readonly Loss[]): boolean {
  return a.length === b.length && a.every(({ when, of }, index) => when === b[index]?.when && of === b[index].of);
}

function byName(all: Iterable<Loss>): Losses {
  const losses = new Map<string, Loss[]>();
  for (const loss of all) {
    const namesakes = losses.get(loss.name) ?? [];
    const alike = namesakes.find(({ of }) => of === loss.of);
    const others = namesakes.filter((each) => each !== alike);
    losses.set(loss.name, [...others, { ...loss, when: either(alike?.when ?? false, loss.when) }]);
  }
  return losses;
}

function listed(losses: Losses): Loss[] {
  return [...losses.values()].flat();
}

/** How the code names a member: as in `x.name`, `x.name()` or `Type::name`. */
export type MemberUse = "field" | "method" | "path";

/** The traits that only std's prelude has, by their methods. */
const TRAITS_OF_STD_PRELUDE: ReadonlyMap<string, string> = new Map([
  ["to_string", "ToString"],
  ["to_owned", "ToOwned"],
  ["clone_into", "ToOwned"],
]);

/** Whether code that is compiled under `presence` may use a member of that name which is not there. */
export function mayLackMember(scope: Scope, name: string, use: MemberUse, presence: Condition): boolean {
  const { crate } = scope;
  if (use !== "field" && mayLackLinkedMethod(crate, name)) return true;
  const original = crate.info.view?.original;
  const scopes = itemScopesAround(scope);
  // The losses are those of the ordinary analysis, so its traits are compared with this view's by name.
  const isInScope = (trait: TraitDef): boolean =>
    implementedAt(scope)?.trait.name === trait.name ||
    scopes.some((outer) => traitsIn(outer).some(({ target }) => target.name === trait.name));
  const concerns = ({ of, when }: Loss): boolean =>
    (of === "field") === (use === "field") &&
    isPossible(both(presence, when)) &&
    (typeof of === "string" || use === "path" || isInScope(of));
  if (
    lossesNear(original ? crate.graph.crateOf(original) : crate)
      .get(name)
      ?.some(concerns)
  )
    return true;
  if (use === "field") return false;
  const ofPrelude = whenStdIsImplicit(crate).presence === true ? undefined : TRAITS_OF_STD_PRELUDE.get(name);
  const traits = [
    ...scopes.flatMap((outer) => conditionalTraitsIn(outer).get(name) ?? []),
    ...(ofPrelude ? [ofPrelude] : []),
  ];
  function* suppliersOf(trait: string): Generator<Supplier> {
    yield* preludeSuppliers(crate, trait, "type");
    for (const outer of scopes) yield* declarationsIn(outer, trait, "type");
    for (const outer of scopes) yield* othersIn(outer, trait, "type");
  }
  return traits.some((trait) => trait === "_" || !covers(suppliersOf(trait), presence));
}

/** Those of the crate, and those under a feature in the workspace's crates that it depends on. */
const lossesNear = query(
  "conditional members in reach",
  (crate: Crate): Losses => {
    const roots = localDependencyNames(crate).map((name) => externCrate(crate, name));
    const others = roots.flatMap((root) =>
      root?.kind === "module" && !isExternalCrate(root.crate) ? listed(underFeatures(root.crate)) : [],
    );
    return byName([...listed(lossesIn(crate, "cfg")), ...others]);
  },
  LOSSES,
);

/** To ask for the name of any other dependency would read its manifest. */
function localDependencyNames({ info: { origin } }: Crate): string[] {
  const manifest = origin?.build.workspace.cargo.manifests.packageAt(origin.folder);
  if (!manifest) return [];
  const isMember = ({ path }: Dependency): boolean => {
    const found = path === undefined ? undefined : origin?.build.workspace.cargo.manifests.packageAt(path);
    return found?.workspaceRoot === manifest.workspaceRoot;
  };
  const keys = manifest.dependencies.filter(isMember).map(({ key }) => crateName(key));
  return origin?.target.kind === "lib" ? keys : [libraryName(manifest), ...keys];
}

const underFeatures = query("members under features", (crate: Crate) => lossesIn(crate, "feature"), LOSSES);

/** A file without `word` has no such member, unless its whole module has a `cfg`. */
function lossesIn(crate: Crate, word: string): Losses {
  const isGated = (module: Module): boolean => outsideTests(module.presence, crate.graph) !== true;
  const modules = [crate.root];
  for (const module of modules) {
    const inner = submodulesOf(module).filter((each) => outsideTests(each.presence, crate.graph) !== false);
    for (const each of inner) if (isGated(each) || mayMentionBelow(each, word)) modules.push(each);
  }
  const read = modules.filter((module) => isGated(module) || module.file()?.outlineMayMention(word) !== false);
  return byName(read.flatMap((module) => listed(lossesOfModule(module))));
}

/** The presence among the configurations whose names are judged: without `--all-targets`, no test build is. */
export function outsideTests(presence: Condition, graph: CrateGraph): Condition {
  if (presence === true || graph.project.judgesAllTargets()) return presence;
  return withBuildOptions(presence, ({ kind }) => (kind === "test" ? false : undefined));
}

const lossesOfModule = query(
  "conditional members",
  (module: Module): Losses => {
    const { crate } = module;
    const isConditional = (presence: Condition): boolean => typeof outsideTests(presence, crate.graph) !== "boolean";
    // To expand every call of a crate costs more than all else here, so what a macro gates from its own rules is not listed.
    const mayDeclareMembers = (input: string): boolean =>
      ["impl", "struct", "trait", "cfg"].some((word) => input.includes(word));
    const defs = [...flattenedChildren(module, mayDeclareMembers), ...switchedOffImplsIn(module)];
    const losses = defs.flatMap((def): Loss[] => {
      const fields = def.kind === "adt" ? def.fieldsWithCfg : [];
      const members = def.kind === "impl" || def.kind === "trait" ? declaredMembersOf(def) : [];
      const ofFields = fields.map(({ name = "", attributes }) => ({
        name,
        presence: writtenCondition(attributes, crate.openCfg),
      }));
      const parts = [
        ...members.map((member) => ({ name: member.name, presence: existenceGuardOf(member).presence })),
        ...(def.kind === "adt" ? derivedMembersOf(def) : []),
      ].filter(({ presence }) => isConditional(presence));
      if (def.kind === "impl" && isConditional(existenceGuardOf(def).presence))
        parts.push(...providedTo(def).map(({ name }) => ({ name, presence: existenceGuardOf(def).presence })));
      return [
        ...lossesAmong(
          ofFields.filter(({ presence }) => isConditional(presence)),
          def,
          "field",
        ),
        ...lossesAmong(parts, def, (def.kind === "impl" && parts.length > 0 && localTraitOf(def)) || "type"),
      ];
    });
    return byName(losses);
  },
  LOSSES,
);

interface Part {
  readonly name: string;
  readonly presence: Condition;
}

/** A part that is declared once for each of several `cfg`s is lost only where none of them holds. */
function lossesAmong(parts: readonly Part[], def: ItemDef, of: Loss["of"]): Loss[] {
  const presences = new Map<string, Condition>();
  for (const { name, presence } of parts) presences.set(name, either(presences.get(name) ?? false, presence));
  const ofType = parts.length === 0 || existenceGuardOf(ownerOfMembers(def)).presence;
  return [...presences].flatMap(([name, presence]) =>
    implies(ofType, presence) ? [] : { name, when: both(ofType, not(presence)), of },
  );
}

/** What may be there without the members of an item: an impl's type, or else the trait that it gives a foreign one. */
function ownerOfMembers(def: ItemDef): ItemDef {
  if (def.kind !== "impl") return def;
  const self = implSelfType(def);
  return self.kind === "adt" && !self.def.crate.isStandardLibrary ? self.def : (localTraitOf(def) ?? def);
}

function derivedMembersOf(adt: AdtDef): Part[] {
  return namesOfConditionalDerives(adt).flatMap((derive) =>
    explicitTraitsNamed(adt.crate, derive)
      .flatMap(declaredMembersOf)
      .map(({ name }) => ({ name, presence: whenDerived(adt, derive).presence })),
  );
}

/** The members that an impl may get from its trait. */
function providedTo(impl: ImplDef): Member[] {
  const local = localTraitOf(impl);
  const name = impl.item.trait?.segments.at(-1)?.name ?? "";
  return (local ? [local] : explicitTraitsNamed(impl.crate, name)).flatMap(declaredMembersOf);
}

/** To resolve any other path than the crate's own would read a dependency. */
function localTraitOf(impl: ImplDef): TraitDef | undefined {
  const name = impl.item.trait?.segments[0]?.name ?? "";
  const [entry] = writtenNames(impl.module).entries.get(name) ?? [];
  const start = entry?.kind === "import" ? entry.syntax.segments[0] : name;
  const isLocal = entry?.kind === "trait" || ["crate", "self", "super", impl.crate.info.name].includes(start ?? "");
  return isLocal ? implementedBy(impl)?.trait : undefined;
}

export function switchedOffImplsIn(module: Module): ImplDef[] {
  return declaredChildren(module).filter((def): def is ImplDef => def.kind === "impl" && def.ownCondition === false);
}

/** With the members that this view switches off. */
export function declaredMembersOf(owner: ImplDef | TraitDef): Member[] {
  const holders: ItemDef[] = [owner, ...flattenedChildren(owner).filter(({ kind }) => kind === "macro-call")];
  return holders
    .flatMap(declaredChildren)
    .filter((def) => def.kind === "function" || def.kind === "const" || def.kind === "alias");
}

/** For the name of a member, the names under which a scope imports its traits with a `cfg`. */
const conditionalTraitsIn = query(
  "conditional traits",
  (scope: ItemScope): ReadonlyMap<string, readonly string[]> => {
    const byMember = new Map<string, string[]>();
    for (const [name, entries] of [writtenNames, expandedNames].flatMap((table) => [...table(scope).unnoted])) {
      const traits = entries
        .filter((entry) => entry.kind === "import")
        .filter(({ use }) => typeof outsideTests(use.ownPresence, scope.crate.graph) !== "boolean")
        .flatMap(typesImportedBy)
        .flatMap(({ target }) => (target.kind === "trait" ? target : []));
      for (const member of traits.flatMap(declaredMembersOf))
        byMember.set(member.name, [...(byMember.get(member.name) ?? []), name]);
    }
    return byMember;
  },
  { equals: isDeepStrictEqual },
);
