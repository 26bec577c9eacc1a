/** Two lists that have to agree in every configuration: a struct's fields with those written, and a trait's items with an impl's. */
import type { StructExpr, StructPattern } from "../body/nodes";
import { isExternalCrate } from "../expand/definition";
import type { Body } from "../infer/body";
import { switchedOffCalls } from "../names/children";
import type { ImplDef, ItemDef } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { guardInScope } from "../names/item-macros";
import { type Member, mayHaveUnseenMembers } from "../names/members";
import { hasKnownShape, rewriterOf } from "../names/procedural";
import { both, not } from "../project/conditions";
import { implementedBy } from "../types/lower";
import { declaredMembersOf } from "./conditional-members";
import type { NameError, NameRisks } from "./risks";
import { declaredBy, declaredWith, nowhere, type Supplier, together, type When } from "./supplier";

export function checkFields(risks: NameRisks, outer: When, body: Body, node: StructExpr | StructPattern): void {
  const { syntax, path } = node;
  const resolution = body.resolutionOf(node);
  if (resolution.kind !== "variant" || (syntax.kind !== "StructExpr" && syntax.kind !== "StructPattern")) return;
  const { adt, name: owner, shape, presence, condition } = resolution.def;
  const { fields } = resolution.def.syntax;
  const hasCfg = [...fields, ...syntax.fields].some(({ attributes }) => attributes);
  if (shape !== "record" || !hasKnownShape(adt)) return;
  const given = together(together(outer, existenceGuardOf(adt)), { condition, presence });
  // Where the type is another, so may its fields be.
  if (!isExternalCrate(adt.crate)) risks.needView(both(outer.presence, not(given.presence)));
  if (!hasCfg && !risks.confirms) return;

  const place = { scope: node.surroundings.scope, node };
  const isPattern = syntax.kind === "StructPattern";
  const declared = fields.map(({ name = "", attributes }) => ({ name, ...declaredWith(adt, attributes) }));
  const written = syntax.fields.map((field) => ({
    name: field.name,
    span: field,
    ...declaredWith(body.owner, field.attributes),
  }));
  for (const { name, span, ...when } of written) {
    const code = isPattern ? "E0026" : adt.form === "enum" ? "E0559" : "E0560";
    const message = `\`${owner}\` has no field \`${name}\``;
    risks.require(together(given, when), named(declared, name), () => ({
      code,
      name,
      message,
      span,
      at: "first",
      ...place,
    }));
  }
  const isAssignedTo = node.parent?.kind === "AssignExpr" && node.parent.left === node;
  const mayLeaveOut = isPattern
    ? syntax.hasRest
    : !!syntax.base || isAssignedTo || adt.crate.hasFeature("default_field_values");
  for (const field of mayLeaveOut || adt.form === "union" ? [] : declared) {
    const { name } = field;
    const message = isPattern
      ? `the pattern does not mention the field \`${name}\``
      : `missing field \`${name}\` in \`${owner}\``;
    const error = { code: isPattern ? "E0027" : "E0063", name, message, span: path, at: "whole", ...place } as const;
    requireFor(risks, given, field, named(written, name), error);
  }
}

export function checkTraitItems(risks: NameRisks, outer: When, impl: ImplDef): void {
  const own = declaredMembersOf(impl);
  const trait = impl.item.negative ? undefined : implementedBy(impl)?.trait;
  // The built-in library does not say which items have defaults.
  if (!trait || !impl.item.trait || trait.crate.isStandardLibrary || rewriterOf(trait)) return;
  const given = together(outer, existenceGuardOf(trait));
  if (!isExternalCrate(trait.crate)) risks.needView(both(outer.presence, not(given.presence)));
  const required = declaredMembersOf(trait).filter((def) => (def.kind === "alias" ? !def.item.type : !def.item.body));
  for (const member of isWhole(impl) ? required : []) {
    const { name } = member;
    const message = `the impl lacks \`${name}\`, an item of the trait \`${trait.name}\``;
    const error = { code: "E0046", name, message, span: impl.item.trait, at: "whole", scope: impl } as const;
    requireFor(risks, given, supplierOf(member), named(own, name).map(supplierOf), error);
  }
}

/** For one item of an impl. */
export function checkMemberOfImpl(risks: NameRisks, outer: When, member: Member): void {
  const impl = member.memberOf;
  const trait = impl?.kind === "impl" ? implementedBy(impl)?.trait : undefined;
  if (!trait || trait.crate.isStandardLibrary || !isWhole(trait) || rewriterOf(trait)) return;
  const { name, item } = member;
  const message = `\`${name}\` is not an item of the trait \`${trait.name}\``;
  const error = { code: "E0407", name, message, span: item.name, at: "whole", scope: member } as const;
  risks.require(
    together(outer, existenceGuardOf(trait)),
    named(declaredMembersOf(trait), name).map(supplierOf),
    () => error,
  );
}

/** A part that is there must have its counterpart. A `cfg` on either can part them. */
function requireFor(risks: NameRisks, given: When, part: Supplier, counterparts: Supplier[], error: NameError): void {
  const suppliers = part.restriction ? [...counterparts, nowhere(part.restriction)] : counterparts;
  risks.require(together(given, part), suppliers, () => error);
}

export function isWhole(owner: ItemDef & { readonly kind: "impl" | "trait" }): boolean {
  return !mayHaveUnseenMembers(owner) && switchedOffCalls(owner).length === 0;
}

function supplierOf(member: Member): Supplier {
  return declaredBy([member], guardInScope(member));
}

function named<T extends { readonly name: string }>(parts: readonly T[], name: string): T[] {
  return parts.filter((part) => part.name === name);
}
