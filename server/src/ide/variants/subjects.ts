/** Converts between the enums and variants of a file and the `Subject`s by which the adapters refer to them. */

import { isNamedPattern } from "../../body/resolutions";
import type { History } from "../../history";
import { enumsIn, enumsOf, fileModuleOf, isSameEnum, labelOf, writtenVariants } from "../../history/enums";
import { fingerprint } from "../../matches/forms";
import type { AdtDef, Module } from "../../names/defs";
import { rewriterOf } from "../../names/procedural";
import { contains, shifted, touches } from "../../support/span";
import type { Name } from "../../syntax";
import { cursorAt } from "../cursor";
import { itemsOfFile, originOf } from "../file-items";
import type { DeclaredEnum, NamedSubject, Subject } from "./results";

export function enumOf({ label, nth }: Subject, module: Module): AdtDef | undefined {
  return enumsIn(module, label)[nth];
}

function subjectOf(adt: AdtDef, variant?: string): Subject {
  const [module, label] = [fileModuleOf(adt), labelOf(adt)];
  const nth = enumsIn(module, label).findIndex((other) => isSameEnum(other, adt));
  return { path: module.file()?.path ?? "", label, nth, variant };
}

function named(adt: AdtDef, name: Name, variant?: string): NamedSubject {
  return { ...shifted(name, originOf(adt.anchor)), subject: subjectOf(adt, variant) };
}

/** False if the enum does not parse, or an attribute macro is known to change its variants. */
export function isAsWritten(adt: AdtDef): boolean {
  return !adt.item.damaged && rewriterOf(adt)?.effect !== "rewrites";
}

function isWrittenIn(module: Module, adt: AdtDef): boolean {
  return adt.anchor.file === module.file() && adt.condition !== false && isAsWritten(adt);
}

/** The enums of a module's file. An enum whose name a macro wrote is placed at the macro's call. */
export function declaredEnums(module: Module, history: History): DeclaredEnum[] {
  return enumsIn(module)
    .filter((adt) => isWrittenIn(module, adt))
    .map((adt) => {
      const added = history.newVariantsOf(adt);
      const fresh = writtenVariants(adt).filter(({ name }) => added.includes(name.text));
      return {
        ...named(adt, adt.item.name),
        isGenerated: adt.item.name.generated !== undefined,
        declaration: shifted(adt.item, originOf(adt.anchor)),
        shape: fingerprint([adt.item.attributes, writtenVariants(adt)]),
        newVariants: fresh.map(({ name }) => named(adt, name, name.text)),
      };
    });
}

export function variantDeclaredAt(module: Module, offset: number): NamedSubject | undefined {
  const cursor = { start: offset, end: offset };
  const syntax = module.file()?.syntax();
  const around = itemsOfFile(module).findLast(({ item }) => {
    const span = item.key === undefined ? undefined : syntax?.spanOf(item.key);
    return span && contains(span, cursor);
  });
  if (!around || "items" in around.item) return undefined;
  const variants = enumsOf(around)
    .filter((adt) => isWrittenIn(module, adt))
    .flatMap((adt) => writtenVariants(adt).map(({ name }) => ({ adt, name })));
  const found = variants.find(
    ({ adt, name }) => name.generated === undefined && touches(shifted(name, originOf(adt.anchor)), cursor),
  );
  return found && named(found.adt, found.name, found.name.text);
}

/** The variant that a pattern names by the last word of its path. */
export function variantInPatternAt(module: Module, offset: number): NamedSubject | undefined {
  const cursor = cursorAt(module, { start: offset, end: offset });
  const node = cursor?.nodes[0];
  if (!cursor || !node || !isNamedPattern(node)) return undefined;
  const resolution = cursor.body.resolutionOf(node);
  if (resolution.kind !== "variant" || resolution.def.adt.form !== "enum") return undefined;
  const { adt, name } = resolution.def;
  const { end } = node.kind === "IdentPattern" ? node.name : node.path;
  const word = { start: end - name.length, end };
  if (adt.crate.isStandardLibrary || !touches(word, cursor.span)) return undefined;
  return { ...shifted(word, cursor.source.origin), subject: subjectOf(adt, name) };
}
