/** Which attributes are the dialect's. */

import { writtenNames } from "../../names/name-table";
import { hasCustomDerive, rewriterOf } from "../../names/procedural";
import { itemScopesAround } from "../../names/resolve";
import type { Scope } from "../../names/scope";
import type { ActiveAttribute } from "../../project/cfg";
import type { Span } from "../../support/span";
import type { Meta } from "../../syntax";

const NAMES = [
  "exact",
  "overflow_checks",
  "overlapping",
  "not_overlapping",
  "exhaustive_output",
  "injective_output",
] as const;

export type DialectName = (typeof NAMES)[number];
export type DialectAttribute = ActiveAttribute & { readonly name: DialectName };

export function isDialectName(name: string): name is DialectName {
  return NAMES.some((each) => each === name);
}

/** Those of the attributes on or in `scope` that are ours. */
export function dialectAttributes(attributes: readonly ActiveAttribute[], scope: Scope): DialectAttribute[] {
  return attributes.filter(
    (attribute): attribute is DialectAttribute =>
      isDialectName(attribute.name) && (isForUsAlone(attribute.written) || !mayBeForeign(attribute.name, scope)),
  );
}

/** `#[cfg_attr(nevermiss, ..)]`, which no compiler sees. */
export function isForUsAlone({ name, args }: Span & Partial<Meta>): boolean {
  const namesUs = (meta: Meta): boolean => meta.name === "nevermiss" || !!meta.args?.some(namesUs);
  return name === "cfg_attr" && !!args?.[0] && namesUs(args[0]);
}

/** It may be a procedural macro, or the helper of one. */
function mayBeForeign(name: string, scope: Scope): boolean {
  if ((scope.kind === "adt" && hasCustomDerive(scope)) || rewriterOf(scope)) return true;
  return itemScopesAround(scope).some((outer) =>
    writtenNames(outer)
      .entries.get(name)
      ?.some((entry) => entry.kind === "import"),
  );
}
