// rustc confirms what the built-in library says. These tests confirm that we can find it.
import { expect, test } from "vitest";
import { Workspace } from "../../server/src/ide/workspace";
import { flattenedChildren } from "../../server/src/names/children";
import { standardItem } from "../../server/src/names/resolve";
import { signatureOf } from "../../server/src/types";
import { inherentImpls, traitImpls } from "../../server/src/types/impls";
import { aliasedType, implementedBy, implSelfType } from "../../server/src/types/lower";
import { declaredFieldType, predicatesOf } from "../../server/src/types/signatures";
import { mentions } from "../../server/src/types/ty";
import { projectOf } from "./support";

const { db, files, project } = projectOf({ "main.rs": "" });
const workspace = new Workspace(db, files, project);
const { crate } = workspace.moduleOf(workspace.sources.at("/w/main.rs"));

/** Every item, with the public path of the module that it belongs to. */
function* itemsIn(scope, path: string[]) {
  for (const def of flattenedChildren(scope)) {
    yield { def, path, label: `${path.join("::")}: ${def.name ?? def.item.trait?.segments.at(-1).name ?? def.kind}` };
    const isPublicModule = def.kind === "module" && def.item.visibility === "public";
    if (["module", "impl", "trait"].includes(def.kind))
      yield* itemsIn(def, isPublicModule ? [...path, def.name] : path);
  }
}

const ITEMS = [...itemsIn(crate.standardLibrary.root, [])];
const labelsOf = (isFaulty) => ITEMS.filter(isFaulty).map(({ label }) => label);

function typesIn(def) {
  const bounds = def.item.generics ? predicatesOf(def).map(({ bound }) => bound) : [];
  if (def.item.trait) bounds.push(implementedBy(def));
  const own = {
    function: () => [signatureOf(def).result, ...signatureOf(def).params],
    adt: () => def.variants.flatMap(({ fields }) => fields.map(declaredFieldType)),
    alias: () => (def.item.type ? [aliasedType(def)] : []),
    impl: () => [implSelfType(def)],
  };
  const ofBounds = bounds.flatMap((bound) =>
    bound ? [...bound.args, ...bound.bindings.values()] : { kind: "unknown" },
  );
  return [...(own[def.kind]?.() ?? []), ...ofBounds];
}

test("all of it parses", () => {
  expect(ITEMS.length).toBeGreaterThan(5000);
  expect(labelsOf(({ def }) => def.item.damaged || def.item.kind === "ErrorItem")).toEqual([]);
});

test("every type and bound that it mentions resolves", () => {
  const isUnknown = (type) => mentions(type, ({ kind }) => kind === "unknown");
  expect(labelsOf(({ def }) => typesIn(def).some(isUnknown))).toEqual([]);
});

test("every type and trait is at its public path", () => {
  const isLost = ({ def, path }) => standardItem(crate, [...path, def.name].join("::")) !== def;
  expect(labelsOf((item) => ["adt", "trait"].includes(item.def.kind) && isLost(item))).toEqual([]);
});

test("every impl stands where it is looked for", () => {
  const isLost = (impl) => {
    const [type, bound] = [implSelfType(impl), implementedBy(impl)];
    return ![...(bound ? traitImpls(bound.trait, type) : inherentImpls(type, impl))].flat().includes(impl);
  };
  expect(labelsOf(({ def }) => def.kind === "impl" && isLost(def))).toEqual([]);
});
