/** A lint on new variants that is allowed on the variant itself is silent about that variant everywhere. */

import { isExternalCrate } from "../../expand/definition";
import type { Body } from "../../infer/body";
import { variantName } from "../../matches";
import type { VariantDef } from "../../names/defs";
import { declareCfg } from "../../project/cargo/check-cfg";
import { shifted } from "../../support/span";
import type { Fix, Rule } from "../check";
import { attributeAt } from "../fixes/text";
import { directivesIn, levelOf } from "../levels";
import { SourceView } from "../source-view";

export function isReviewed({ attributes }: VariantDef, rule: Rule): boolean {
  return levelOf(rule, directivesIn(attributes)) === "allow";
}

/** `source` is that of the body with the finding. */
export function markAsReviewed(variant: VariantDef, { code }: Rule, { owner }: Body, source: SourceView): Fix[] {
  const { adt, syntax } = variant;
  const { file, key } = adt.anchor;
  const text = file.peek();
  if (!text || key === undefined || syntax.name.generated !== undefined || isExternalCrate(adt.crate)) return [];
  const origin = text.spanOf(key)?.start ?? 0;
  const attribute = `#[cfg_attr(nevermiss, allow(${code}))]`;
  const edit = attributeAt(new SourceView(text.text, 0), origin + syntax.name.start, attribute);
  const title = `Mark \`${variantName(variant)}\` as reviewed, and allow \`${code}\` for it everywhere`;
  if (file === owner.anchor.file) return [{ title, edits: [{ ...edit, ...shifted(edit, -source.origin) }] }];
  // Cargo warns of a `cfg` name that the enum's own package does not declare.
  const home = adt.crate.info.origin;
  const declaration = home ? declareCfg(home, "nevermiss") : [];
  return declaration ? [{ title, edits: [], elsewhere: [{ path: file.path, edits: [edit] }, ...declaration] }] : [];
}
