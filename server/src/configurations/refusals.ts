/** The configurations that a package refuses, with `compile_error!` or under `unsupported` in its manifest. */
import { doubleChoicesOf } from "../availability";
import { bodyOf } from "../infer/body-of";
import { flattenedChildren } from "../names/children";
import type { Crate } from "../names/crate";
import type { ConstDef, FunctionDef, ItemDef } from "../names/defs";
import { mayMentionBelow, submodulesOf } from "../names/submodules";
import { type BuildOption, formulaOf, onPlatform, possibly, surely, withBuildOptions } from "../project/build-options";
import { BUILT } from "../project/cargo/features";
import type { Manifest } from "../project/cargo/manifest";
import { buildScriptOf, targetsOf } from "../project/cargo/targets";
import { evaluateCfg } from "../project/cfg";
import { anyOf, both, type Condition } from "../project/conditions";
import { query } from "../query/database";
import { hasWord, type MacroCall } from "../syntax";
import type { ConfigurationSpace, Invocation } from "./space";
import { existenceOf } from "./subject";
import { isOfPackage, type PackageCrate, type Valuation } from "./views";

export const COMPILE_ERROR = "compile_error";

/** Features that each define the same name are a choice, and a configuration with two of them is as good as refused. */
export type Refusing = "clashes too" | "only what is declared";

/** A formula that holds for the invocation and for others refused for the same reason; false if it is supported. */
export function refusalOf(
  invocation: Invocation | "current",
  space: ConfigurationSpace,
  refusing: Refusing,
): Condition {
  const asked = invocation === "current" ? invocation : { ...invocation, root: invocation.root.folder, distance: 0 };
  return refusalsIn(space)(JSON.stringify([asked, refusing]));
}

/** Many findings name the same command, and each answer takes a walk through all its dependencies. */
const refusalsIn = query("refusals", (space: ConfigurationSpace) =>
  space.db.table("refusal", (key: string): Condition => {
    const [asked, refusing]: ["current" | (Omit<Invocation, "root"> & { root: string }), Refusing] = JSON.parse(key);
    if (asked === "current") return findRefusal(asked, space, refusing);
    const root = space.workspace.cargo.manifests.packageAt(asked.root);
    return !root || findRefusal({ ...asked, root }, space, refusing);
  }),
);

function findRefusal(invocation: Invocation | "current", space: ConfigurationSpace, refusing: Refusing): Condition {
  const { graph } = space;
  const { root, triple } = invocation === "current" ? { root: space.manifest, triple: space.crate.triple } : invocation;
  const valuation: Valuation = invocation === "current" ? space.current : space.valuationOf(invocation);
  const view = space.views.open(triple);
  const holds = (condition: Condition, valueFor = valuation): boolean => withBuildOptions(condition, valueFor) === true;
  const refusals: Condition[] = [];
  const crates = new Set([space.crate, ...cratesOfRoot(root, space)]);
  for (const info of crates) {
    const crate = graph.crateOf(view.crateOf(info));
    const listed = space.workspace.cargo.manifests.packageAt(info.origin.folder)?.support.unsupported ?? [];
    const conditions = listed.map((predicate) => possibly(evaluateCfg(predicate, crate.cfg)));
    for (const [place, condition] of compileErrorsIn(crate)) {
      if (!holds(possibly(condition))) continue;
      // If an unknown option makes the `compile_error!` possible in the current configuration too, that is no evidence
      // against other configurations, so it refuses only those in which it is certain.
      const now =
        compileErrorsIn(graph.crateOf(space.views.open(space.crate.triple).crateOf(info))).get(place) ?? false;
      conditions.push(holds(possibly(now), space.current) ? surely(condition) : possibly(condition));
    }
    if (refusing === "clashes too" && !isFetched(crate))
      for (const presence of doubleChoicesOf(graph.crateOf(info)))
        conditions.push(surely(onPlatform(presence, triple)));
    const isBuilt = info === space.crate || formulaOf(builtOption(info));
    refusals.push(...conditions.filter((condition) => holds(condition)).map((condition) => both(isBuilt, condition)));
    if (refusals.length > 0) break;
    for (const script of buildScriptsOf(info)) crates.add(script);
    for (const name of info.dependencyNames()) {
      const found = info.dependency(name);
      if (typeof found === "object" && isOfPackage(found) && valuation(builtOption(found))) crates.add(found);
    }
  }
  return anyOf(refusals);
}

function builtOption({ origin: { folder, side } }: PackageCrate): BuildOption {
  return { kind: "feature", folder, side, name: BUILT };
}

function buildScriptsOf({ origin: { build, folder, side } }: PackageCrate): PackageCrate[] {
  const { manifests, files } = build.workspace.cargo;
  const manifest = manifests.packageAt(folder);
  const script = manifest && buildScriptOf(manifest, files);
  return script ? [build.crates.at(manifest, script, side)].filter(isOfPackage) : [];
}

function cratesOfRoot(root: Manifest, { manifest, crate, workspace }: ConfigurationSpace): PackageCrate[] {
  const [target] = root === manifest ? [] : targetsOf(root, workspace.cargo.files);
  return target ? [crate.origin.build.crateOf(root, target)].filter(isOfPackage) : [];
}

/**
 * The condition of each `compile_error!` call, under a key that is the same in every view. In a fetched crate only the
 * root module is searched.
 */
const compileErrorsIn = query(
  "compile errors",
  (crate: Crate): ReadonlyMap<string, Condition> => {
    const found = new Map<string, Condition>();
    const note = (def: ItemDef, call: MacroCall, condition: Condition): void => {
      if (call.path.segments.at(-1)?.name !== COMPILE_ERROR) return;
      const place = [def.anchor.file.path, def.anchor.key, call.start, call.input].join();
      found.set(place, anyOf([found.get(place) ?? false, both(existenceOf(def), condition)]));
    };
    const search = (container: ItemDef): void => {
      for (const def of flattenedChildren(container)) {
        if (def.kind === "macro-call") note(def, def.item.call, true);
        else if (def.kind === "impl") search(def);
        else if ((def.kind === "function" || def.kind === "const") && mayHoldCompileError(def)) {
          for (const { call, surroundings } of bodyOf(def)?.nodesOf("OpaqueMacroExpr") ?? []) {
            note(def, call, surroundings.assumption);
          }
        }
      }
    };
    const { root } = crate;
    if (isFetched(crate)) {
      if (hasWord(root.file()?.syntax()?.text ?? "", COMPILE_ERROR)) search(root);
      return found;
    }
    const modules = [root];
    for (const module of modules) {
      search(module);
      modules.push(...submodulesOf(module).filter((inner) => mayMentionBelow(inner, COMPILE_ERROR)));
    }
    return found;
  },
  { equals: (a, b) => JSON.stringify([...a]) === JSON.stringify([...b]) },
);

function mayHoldCompileError(def: FunctionDef | ConstDef): boolean {
  const { file, key } = def.anchor;
  if (def.head.key !== undefined && !file.outlineMayMention(COMPILE_ERROR)) return false;
  const { item } = def;
  if (item.body !== "deferred" || key === undefined) return item.body !== undefined;
  return hasWord(file.bodyText(key) ?? "", COMPILE_ERROR);
}

function isFetched({ info: { origin } }: Crate): boolean {
  const workspace = origin?.build.workspace;
  const manifest = origin && workspace?.cargo.manifests.packageAt(origin.folder);
  return !manifest || (workspace?.sources.isFetched(manifest) === true && !workspace.isMember(manifest));
}
