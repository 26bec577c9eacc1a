/** Fixes in Cargo.toml: a feature turns on what its code needs, or a test, an example or a benchmark requires it. */
import { featuresEnabling, type NameRisk } from "../../../availability";
import type { Fix } from "../../../checks/check";
import { listed } from "../../../checks/patterns/wording";
import { submodulesOf } from "../../../names/submodules";
import { type BuildOption, buildOptionsOf, formulaOf, withBuildOptions } from "../../../project/build-options";
import { impliedFeatures, publicFeatures } from "../../../project/cargo/features";
import { extendFeature, requireFeatures } from "../../../project/cargo/manifest-edits";
import { allOf, both, type Condition, either, not } from "../../../project/conditions";
import type { FileEdits } from "../../../support/span";
import { nearestSupported } from "../../reproduction";
import type { ConfigurationSpace } from "../../space";
import { declaredItemsOf } from "../../subject";
import { failureOf, mayOccur, openRisksIn } from "../failures";
import type { Mistake } from "./mistake";

/** Something that a feature can list, and what holds once it does. */
interface Entry {
  readonly text: string;
  readonly holds: Condition;
}

export function featureFixes(mistake: Mistake): Fix[] {
  const { kind } = mistake.space.crate.origin.target;
  if (kind === "test" || kind === "example" || kind === "bench") return requiringFixes(mistake);
  return kind === "lib" || kind === "bin" ? implyingFixes(mistake) : [];
}

function inManifest(title: string, edits: FileEdits | undefined): Fix[] {
  return edits ? [{ title, edits: [], elsewhere: [edits] }] : [];
}

function whenOn(name: string, { crate: { origin } }: ConfigurationSpace): Condition {
  return formulaOf({ kind: "feature", folder: origin.folder, side: origin.side, name });
}

function isSupported(condition: Condition, space: ConfigurationSpace): boolean {
  const found = nearestSupported(space, condition, space.crate.triple);
  return found !== undefined && "root" in found;
}

/** A feature is made to turn on an entry only if it fails whenever it is on without that, and never with it. */
function implyingFixes({ risks, space }: Mistake): Fix[] {
  const { manifest, workspace } = space;
  const failure = failureOf(risks);
  const entries = entriesFor(risks, space).filter(({ holds }) => !mayOccur(both(failure, holds), space));
  const users = buildOptionsOf(risks.map(({ compiled }) => compiled)).flatMap((each) =>
    each.kind === "feature" && each.folder === manifest.folder ? each.name : [],
  );
  return users.flatMap((feature) => {
    const isOn = whenOn(feature, space);
    const entry = entries.find(
      ({ text, holds }) =>
        !impliedFeatures(manifest, [text]).has(feature) &&
        !mayOccur(allOf([isOn, not(holds), not(failure)]), space) &&
        isSupported(both(isOn, holds), space),
    );
    if (!entry || mayOccur(both(failure, not(isOn)), space)) return [];
    const edits = extendFeature(manifest, workspace.cargo.files, feature, entry.text);
    return inManifest(`Make the feature \`${feature}\` turn on \`${entry.text}\``, edits);
  });
}

function entriesFor(risks: readonly NameRisk[], space: ConfigurationSpace): Entry[] {
  const { manifest } = space;
  const suppliers = risks.flatMap((risk) => risk.suppliers);
  const ofDependencies = suppliers.flatMap(({ restriction, presence }): Entry[] => {
    const key = restriction?.kind === "dependency" ? restriction.key : undefined;
    // Writing `dep:` would take away the feature that has the dependency's name.
    if (key === undefined || manifest.features.has(key) || featuresEnabling(key, manifest).length === 0) return [];
    const isEverywhere = withBuildOptions(presence, ({ kind }) => kind === "feature") === true;
    return isEverywhere ? [{ text: `dep:${key}`, holds: presence }] : [];
  });
  const ofFeatures = buildOptionsOf(suppliers.map(({ presence }) => presence)).flatMap((each): Entry[] => {
    const text = entryFor(each, space);
    return text === undefined ? [] : [{ text, holds: formulaOf(each) }];
  });
  return [...ofDependencies, ...ofFeatures];
}

function entryFor(option: BuildOption, { manifest, workspace }: ConfigurationSpace): string | undefined {
  if (option.kind !== "feature" || option.name === "default") return undefined;
  const { folder, name } = option;
  if (!workspace.cargo.manifests.packageAt(folder)?.features.has(name)) return undefined;
  if (folder === manifest.folder) return name;
  const dependency = manifest.dependencies.find(
    (each) => each.kind === "normal" && workspace.locate(each, manifest)?.folder === folder,
  );
  return dependency && `${dependency.key}/${name}`;
}

/** The features mend every name of the target that a feature can, and without them the target never builds. */
function requiringFixes({ def, risks, space }: Mistake): Fix[] {
  const { manifest, workspace, crate } = space;
  const modules = [def.crate.root];
  for (const module of modules) modules.push(...submodulesOf(module));
  const items = modules.flatMap((module) => (module.item.items ? [] : [...declaredItemsOf(module).values()]));
  const all = [...risks, ...items.flatMap((item) => openRisksIn(item, space))];
  const failure = failureOf(all);
  const sizeOf = (name: string): number => impliedFeatures(manifest, [name]).size;
  const candidates = publicFeatures(manifest)
    .filter((name) => name !== "default")
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  const chosen: string[] = [];
  const allChosen = (...more: string[]): Condition => allOf([...chosen, ...more].map((name) => whenOn(name, space)));
  for (const each of new Set(all.map((risk) => risk.failure.presence))) {
    if (!mayOccur(both(each, allChosen()), space)) continue;
    const feature = candidates.find(
      (name) =>
        !mayOccur(both(each, allChosen(name)), space) && !mayOccur(not(either(whenOn(name, space), failure)), space),
    );
    if (feature !== undefined) chosen.push(feature);
  }
  if (mayOccur(both(failureOf(risks), allChosen()), space) || !isSupported(allChosen(), space)) return [];
  const needed = chosen.filter(
    (name) => !chosen.some((other, at) => at > chosen.indexOf(name) && impliedFeatures(manifest, [other]).has(name)),
  );
  const edits = requireFeatures(manifest, workspace.cargo.files, crate.origin.target, needed);
  return needed.length > 0 ? inManifest(`Add ${listed(needed)} to \`required-features\``, edits) : [];
}
