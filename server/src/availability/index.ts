/**
 * Finds the names that an item uses and that some configuration lacks, each with the formula under which it does. One
 * view serves for all configurations, except those in which code is compiled that the view switches off.
 */
import type { Body } from "../infer/body";
import { bodiesOf } from "../infer/body-of";
import { declaredChildren } from "../names/children";
import type { ItemDef } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { selectedMacro } from "../names/item-macros";
import { isBuiltIn } from "../names/procedural";
import { both, isPossible } from "../project/conditions";
import { isStandardCrate } from "../project/standard-names";
import { type Reference, referencesOfBody, referencesOfItem } from "../references";
import { touches } from "../support/span";
import { whenInDoubt } from "./attribute-macros";
import { checkClashes } from "./clashes";
import { checkFields, checkMemberOfImpl, checkTraitItems } from "./completeness";
import { dependenciesNamed } from "./crates";
import { withEachMacro } from "./macro-alternatives";
import { checkMember } from "./members";
import { checkImport, checkPath } from "./paths";
import { type NameError, NameRisks, type NameSearchContext } from "./risks";
import { together, unless, type When } from "./supplier";
import { checkUnsafeBlock } from "./unsafe-code";

export { type Clash, clashesOfCrate, doubleChoicesOf } from "./clashes";
export { declaredMembersOf, outsideTests } from "./conditional-members";
export { dependenciesNamed, externCratesOf, featuresEnabling, whenOnPlatform, whenStdIsImplicit } from "./crates";
export {
  isClash,
  type NameCause,
  type NameError,
  type NameRisk,
  type NameRisks,
  type NameSearchContext,
} from "./risks";
export { declarationsIn, globReachOf, opaquePartsOf } from "./scopes";
export type { Restriction } from "./supplier";

/** Items that have keys of their own are not entered. With `confirms`, only the places of those errors are looked at. */
export function nameRisksIn(def: ItemDef, search: NameSearchContext, confirms?: readonly NameError[]): NameRisks {
  const risks = new NameRisks(search, confirms);
  checkItem(risks, existenceGuardOf(def), def);
  return risks;
}

function checkItem(risks: NameRisks, outer: When, def: ItemDef): void {
  const written = together(outer, def);
  if (def.condition === false) return void risks.needView(written.presence);
  if (def.item.damaged) return;
  const doubt = whenInDoubt(def);
  const references = referencesOfItem(def, def.presence);
  const first =
    doubt.presence !== false && references.find((each) => each.kind === "path" && each.role === "attribute");
  // The first attribute macro has to be found, whatever it then does with the rest.
  if (first)
    checkReference(risks, def.container ? together(written, unless(whenInDoubt(def.container))) : written, first);
  const given = together(written, unless(doubt));
  if (doubt.presence !== false && !isPossible(given.presence)) return;
  for (const reference of references) checkReference(risks, given, reference);
  risks.enter(given);
  checkClashes(risks, given, def);
  if (def.kind === "impl") checkTraitItems(risks, given, def);
  if (def.kind === "function" || def.kind === "const" || def.kind === "alias") checkMemberOfImpl(risks, given, def);
  for (const body of bodiesOf(def).flatMap(withEachMacro)) checkBody(risks, given, body);

  const holdsInline =
    def.kind === "macro-call" ? !def.file() : def.item.key === undefined && "items" in def.item && def.item.items;
  const ofMacro = (def.kind === "macro-call" && selectedMacro(def)?.presence) || true;
  for (const inner of holdsInline ? declaredChildren(def) : [])
    checkItem(risks, { ...given, presence: both(given.presence, ofMacro) }, inner);
}

function checkBody(risks: NameRisks, given: When, body: Body): void {
  if (body.isDamaged) return;
  for (const presence of body.lowered.switchedOff) risks.needView(both(given.presence, presence));
  for (const reference of referencesOfBody(body.lowered)) {
    const { node } = reference;
    if (!node || node.surroundings.attributes.every(isBuiltIn)) checkReference(risks, given, reference, body);
  }
  for (const node of body.lowered.nodesOf("BlockExpr"))
    if (node.surroundings.attributes.every(isBuiltIn)) checkUnsafeBlock(risks, given, node);
  for (const block of body.blockScopes) for (const inner of declaredChildren(block)) checkItem(risks, given, inner);
}

function checkReference(risks: NameRisks, outer: When, reference: Reference, body?: Body): void {
  const { presence, node } = reference;
  if (risks.confirms && node && !risks.confirms.some(({ span }) => touches(span, node))) return;
  const given = {
    condition: both(outer.condition, node?.surroundings.assumption ?? true),
    presence: both(outer.presence, presence),
  };
  risks.enter(given);
  switch (reference.kind) {
    case "path":
      checkPath(risks, given, reference);
      if (body && reference.role === "struct" && (node?.kind === "StructExpr" || node?.kind === "StructPattern"))
        checkFields(risks, given, body, node);
      break;
    case "import":
      checkImport(risks, given, reference.imported);
      break;
    case "member":
      if (body) checkMember(risks, given, body, reference.node);
      break;
    case "extern-crate": {
      const { def } = reference;
      const name = def.item.crate;
      const message = `cannot find the crate \`${name}\``;
      // The sysroot has these crates, whatever the manifest says.
      const isOfSysroot = isStandardCrate(name) || name === "proc_macro" || name === "test";
      const suppliers = isOfSysroot ? [] : dependenciesNamed(def.crate, name);
      if (suppliers.length > 0)
        risks.require(given, suppliers, () => ({
          code: "E0463",
          name,
          message,
          span: def.item,
          at: "last",
          scope: def,
        }));
    }
  }
}
