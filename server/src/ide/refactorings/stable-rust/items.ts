import { dialectAttributes, isForUsAlone } from "../../../checks/attributes/dialect";
import type { Fix } from "../../../checks/check";
import { SourceView } from "../../../checks/source-view";
import { childrenOf } from "../../../names/children";
import type { ItemDef, Module } from "../../../names/defs";
import type { Scope } from "../../../names/scope";
import type { ActiveAttribute } from "../../../project/cfg";
import { contains, type Span, shifted, type TextEdit } from "../../../support/span";
import { bodiesAround } from "../../cursor";
import { itemsOfFile, originOf } from "../../file-items";
import { shiftedFix } from "../../report-builder";

export const TITLE = "Rewrite as stable Rust";

/** For an attribute on an item, a field or a variant, or at the top of the module's file. Offsets are absolute. */
export function itemAttributesAsStable(module: Module, span: Span): Fix[] {
  const text = module.file()?.syntax()?.text ?? "";
  const rewrite = (attributes: readonly ActiveAttribute[], scope: Scope, origin: number): Fix[] => {
    if (!attributes.some(({ written }) => contains(shifted(written, origin), span))) return [];
    const edits = hiddenFromRustc(attributes, scope, new SourceView(text, origin));
    return edits.length > 0 ? [shiftedFix({ title: TITLE, edits }, origin)] : [];
  };
  const nested = bodiesAround(module, span).flatMap(({ body }) => body.blockScopes.flatMap(withMembers));
  return [
    ...rewrite(module.allAttributes().slice(module.attributes.length), module, 0),
    ...[...itemsOfFile(module), ...nested].flatMap((def) =>
      attributeListsOf(def).flatMap((attributes) => rewrite(attributes, def, originOf(def.anchor))),
    ),
  ];
}

function withMembers(scope: Scope): ItemDef[] {
  const written = childrenOf(scope).filter(({ item }) => item.generated === undefined);
  return written.flatMap((def) => ("items" in def.item && def.item.items ? [def, ...withMembers(def)] : [def]));
}

function attributeListsOf(def: ItemDef): (readonly ActiveAttribute[])[] {
  const variants = def.kind === "adt" ? def.variants : [];
  const parts = [...(def.item.kind === "EnumItem" ? variants : []), ...variants.flatMap(({ fields }) => fields)];
  return [def, ...parts].map(({ attributes }) => attributes).filter(({ length }) => length > 0);
}

/** Wraps each of the dialect's attributes that rustc would see in `cfg_attr(nevermiss, ..)`. */
export function hiddenFromRustc(attributes: readonly ActiveAttribute[], scope: Scope, source: SourceView): TextEdit[] {
  return dialectAttributes(attributes, scope)
    .filter(({ written }) => !isForUsAlone(written))
    .map((attribute) => {
      // A bare attribute spans its brackets too.
      const [, open = "", close = ""] = /^(#\s*!?\s*\[\s*).*?(\s*\])$/s.exec(source.slice(attribute)) ?? [];
      const span = { start: attribute.start + open.length, end: attribute.end - close.length };
      return { ...span, text: `cfg_attr(nevermiss, ${source.slice(span)})` };
    });
}
