/** What a name in a pattern was probably meant to be, before it became a variable that matches anything. */

import type { IdentPattern } from "../../body/nodes";
import { holderOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import type { ConstDef, Module, VariantDef } from "../../names/defs";
import { looksLikeVariable } from "../../names/lower-case-names";
import { type ItemScope, writtenNames } from "../../names/name-table";
import { itemScopesAround } from "../../names/resolve";
import { submodulesOf } from "../../names/submodules";
import { isSlipFor } from "../../support/wording";
import type { Ty } from "../../types/ty";
import { peelReferences } from "../../types/ty";

export type Intended =
  /** `path` is how it is named from the crate's root, or as it stands if it is in scope. */
  | { readonly kind: "constant"; readonly def: ConstDef; readonly path: string }
  | { readonly kind: "variant"; readonly def: VariantDef }
  /** A variable of that name, which only a guard can compare with. */
  | { readonly kind: "local"; readonly binding: IdentPattern };

/** `type` is what the name is matched against. */
export function intendedBy(body: Body, node: IdentPattern, type: Ty): Intended | undefined {
  const name = node.name.text;
  const adt = peelReferences(type);
  const variants = adt.kind === "adt" && adt.def.form === "enum" ? adt.def.variants : [];
  const variant = variants.find((each) => each.name === name);
  if (variant) return { kind: "variant", def: variant };
  if (looksLikeVariable(name)) {
    const binding = body
      .nodesOf("IdentPattern")
      .findLast((each) => each.name.text === name && isInScope(body, each, node));
    return binding && { kind: "local", binding };
  }
  const elsewhere = constantBelow(body.owner.crate.root, name, "crate");
  if (elsewhere) return elsewhere;
  const nearby = [...variants, ...itemScopesAround(node.surroundings.scope).flatMap(constantsIn)];
  const def = nearby.find((each) => isSlipFor(name, each.name));
  return def && (def.kind === "variant" ? { kind: "variant", def } : { kind: "constant", def, path: def.name });
}

/** Whether a parameter, or a variable of an earlier `let` in a block around `spot`, is still visible there. */
function isInScope(body: Body, binding: IdentPattern, spot: IdentPattern): boolean {
  const site = holderOf(binding);
  const home = site?.kind === "Param" || site?.kind === "LetStatement" ? (site.parent ?? body.root) : site;
  const isBound = site?.kind === "LetStatement" ? site.end <= spot.start : binding.end <= spot.start;
  return isBound && home !== undefined && spot.end <= home.end;
}

function constantsIn(scope: ItemScope): ConstDef[] {
  return [...writtenNames(scope).entries.values()]
    .flat()
    .filter((def): def is ConstDef => def.kind === "const" && !def.isStatic);
}

function constantBelow(module: Module, name: string, path: string): Intended | undefined {
  const def = constantsIn(module).find((each) => each.name === name);
  if (def) return { kind: "constant", def, path: `${path}::${name}` };
  for (const child of submodulesOf(module)) {
    const found = constantBelow(child, name, `${path}::${child.name}`);
    if (found) return found;
  }
  return undefined;
}
