/** Reading a dependency costs more than all else. What a manifest asks of one says when that can be spared. */
import { isExternalCrate } from "../expand/definition";
import type { Namespace } from "../names/alternatives";
import type { Crate } from "../names/crate";
import type { Module } from "../names/defs";
import { lookUp } from "../names/lookup";
import type { Scope } from "../names/scope";
import { withBuildOptions } from "../project/build-options";
import type { Dependency } from "../project/cargo/dependencies";
import { impliedFeatures } from "../project/cargo/features";
import type { Manifest } from "../project/cargo/manifest";
import { crateName } from "../project/cargo/targets";
import { query } from "../query/database";
import { declarationsIn, entriesNamed, othersIn } from "./scopes";
import { BEFORE_COSTLY, declaredBy, type Supplier } from "./supplier";

/** The suppliers of a name in a module of a fetched crate. Its globs are searched in full only for a name that it has. */
export function* suppliersInDependency(
  user: Crate,
  module: Module,
  name: string,
  namespaces: readonly Namespace[],
): Generator<Supplier> {
  const { origin } = module.crate.info;
  const asked = origin && requestsOf(user)(origin.folder);
  const asAsked = (supplier: Supplier): Supplier => {
    const presence = withBuildOptions(supplier.presence, (option) =>
      option.kind === "feature" && option.folder === origin?.folder && asked?.has(option.name) ? true : undefined,
    );
    return presence === supplier.presence ? supplier : { ...supplier, presence };
  };
  let isDeclared = false;
  // An import asks in every namespace. Macros come last, since to rule one out takes a search of all the crate's files.
  for (const namespace of namespaces) {
    yield BEFORE_COSTLY;
    for (const each of declaredOrLookedUp(module, name, namespace)) {
      isDeclared = true;
      yield asAsked(each);
    }
  }
  // A view of one configuration may have left the declaration out.
  if (isDeclared || user.info.view) for (const namespace of namespaces) yield* othersIn(module, name, namespace);
}

function* declaredOrLookedUp(module: Module, name: string, namespace: Namespace): Generator<Supplier> {
  let isDeclared = false;
  for (const each of declarationsIn(module, name, namespace)) {
    isDeclared = true;
    yield each;
  }
  for (const found of isDeclared ? [] : lookUp(module, name, namespace)) yield declaredBy(found.via, found);
}

/** Whether a name is imported from a fetched crate that has the same features in every configuration of its user. */
export function isOfFixedDependency(scope: Scope, name: string): boolean {
  const [entry, other] = entriesNamed(scope.module, name);
  const first = entry?.kind === "import" && !other ? entry.syntax.segments[0] : undefined;
  const { crate } = scope;
  const original = crate.info.view?.original;
  return first !== undefined && fixedDependencies(original ? crate.graph.crateOf(original) : crate)(first);
}

const fixedDependencies = query("fixed dependencies", (crate: Crate) =>
  crate.db.table("has fixed features", (name: string): boolean => {
    const manifest = manifestOf(crate);
    const declared = manifest?.dependencies.find(({ key }) => crateName(key) === name);
    const found = declared && crate.info.dependency(name);
    if (!manifest || !declared || typeof found !== "object" || !found.origin) return false;
    const isForwarded = (entry: string): boolean => entry.replace("?/", "/").startsWith(`${declared.key}/`);
    if (!isExternalCrate(crate.graph.crateOf(found)) || [...manifest.features.values()].flat().some(isForwarded))
      return false;
    const asked = requestsOf(crate)(found.origin.folder);
    return [...found.origin.features].every((feature) => asked.has(feature));
  }),
);

/** For the folder of a package, the features that it has wherever it is a dependency of the crate. */
const requestsOf = query("requests", (crate: Crate) =>
  crate.db.table("requested features", (folder: string): ReadonlySet<string> => {
    const workspace = crate.info.origin?.build.workspace;
    const [manifest, wanted] = [manifestOf(crate), workspace?.cargo.manifests.packageAt(folder)];
    if (!manifest || !wanted) return new Set();
    const isIt = (each: Dependency): boolean =>
      each.package === wanted.name && workspace?.locate(each, manifest) === wanted;
    const [first, ...others] = manifest.dependencies
      .filter(isIt)
      .map(({ features, defaultFeatures }) =>
        impliedFeatures(wanted, defaultFeatures ? [...features, "default"] : features),
      );
    return new Set([...(first ?? [])].filter((feature) => others.every((each) => each.has(feature))));
  }),
);

function manifestOf({ info: { origin } }: Crate): Manifest | undefined {
  return origin?.build.workspace.cargo.manifests.packageAt(origin.folder);
}
