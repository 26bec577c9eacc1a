/** Adds variants to a list of them, and corrects the length in its type. */
import type { Expr, ListExpr, Node, PathExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { variantName } from "../../matches";
import type { VariantDef } from "../../names/defs";
import { Namer } from "../../naming";
import type { TextEdit } from "../../support/span";
import { wordSet } from "../../support/word-set";
import type { TypeRef } from "../../syntax";
import { genericType } from "../../types/lower";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { extentOf, insertion, replacement, startsLine } from "./text";

/** Nothing is offered unless the elements are plain variants, and the longer list is known to fit where it is used. */
export function extendList(body: Body, list: ListExpr, variants: readonly VariantDef[], source: SourceView): Fix[] {
  const elements = list.elements.flatMap((element) => {
    const named =
      element.kind === "PathExpr" && element.generated === undefined ? body.resolutionOf(element) : undefined;
    return element.kind === "PathExpr" && named?.kind === "variant" ? { element, variant: named.def } : [];
  });
  const [first] = elements;
  const length = lengthEdits(body, list, variants.length, source);
  if (!first || !length || elements.length < list.elements.length) return [];
  if (variants.some(({ shape, presence }) => shape !== "unit" || presence !== true)) return [];

  const type = genericType(first.variant.adt);
  const precedent = { variant: first.variant, type, path: first.element.path, hasBraces: false };
  const namer = new Namer(list, [precedent], (span) => source.slice(span));
  // A list in the order of the declaration may be indexed by discriminant, so it has to stay in that order.
  const isInOrder = elements.every(
    ({ variant }, at) => at === 0 || variant.index > (elements[at - 1]?.variant.index ?? 0),
  );
  const textsAfter = new Map<PathExpr | undefined, string[]>();
  for (const variant of variants) {
    const text = namer.variant(variant, type, false);
    if (!text) return [];
    const previous = elements.findLast((each) => !isInOrder || each.variant.index < variant.index)?.element;
    textsAfter.set(previous, [...(textsAfter.get(previous) ?? []), text]);
  }
  const edits = [...textsAfter].map(([previous, texts]) =>
    previous ? after(previous, texts, source) : before(first.element, texts, source),
  );
  const [name, ...others] = variants.map(variantName);
  const title = `Add \`${name}\`${others.length > 0 ? ` and ${others.length} more` : ""} to the list`;
  return [{ title, edits: [...length, ...edits].sort((a, b) => a.start - b.start), preferred: true }];
}

function separatorAt(element: Expr, source: SourceView): string {
  const { start } = extentOf(element.outer);
  return startsLine(source, start) ? source.newlineAt(start) + source.indentAt(start) : " ";
}

function before(element: Expr, texts: readonly string[], source: SourceView): TextEdit {
  return insertion(
    extentOf(element.outer).start,
    texts.map((text) => `${text},${separatorAt(element, source)}`).join(""),
  );
}

/** A comment at the end of the element's line stays with that element. */
function after(element: Expr, texts: readonly string[], source: SourceView): TextEdit {
  const separator = separatorAt(element, source);
  const { end } = element.outer;
  const line = source.lineAt(end);
  const endsLine = /^\s*,\s*(\/\/.*)?$/.test(source.slice({ start: end, end: line.end }));
  if (separator !== " " && endsLine) return insertion(line.end, texts.map((text) => `${separator}${text},`).join(""));
  return insertion(end, texts.map((text) => `,${separator}${text}`).join(""));
}

/** What these give does not have the length of their receiver in its type. */
const FORGETTING_LENGTH = wordSet("as_slice contains iter len to_vec");

/** Undefined if the length may be fixed somewhere that cannot be corrected. */
function lengthEdits(body: Body, list: ListExpr, added: number, source: SourceView): TextEdit[] | undefined {
  const { owner } = body;
  const inType = (type: TypeRef | undefined): TextEdit[] | undefined => {
    if (type?.kind === "ReferenceType") return inType(type.target);
    if (type?.kind === "SliceType" || type?.kind === "ImplType") return [];
    const written = type?.kind === "ArrayType" && type.length.generated === undefined ? source.slice(type.length) : "";
    return type?.kind === "ArrayType" && /^\d+$/.test(written)
      ? [replacement(type.length, String(Number(written) + added))]
      : undefined;
  };
  const ofOwner = (): TextEdit[] | undefined => {
    // The signature of a trait's member is also written in the trait and in its other impls.
    const type = owner.kind === "const" ? owner.item.type : owner.kind === "function" ? owner.item.result : undefined;
    const edits = inType(type);
    const isShared = owner.memberOf?.kind === "trait" || owner.memberOf?.item.trait !== undefined;
    return isShared && edits?.length ? undefined : edits;
  };
  const atUse = (value: Node): TextEdit[] | undefined => {
    const { parent } = value;
    switch (parent?.kind) {
      case undefined:
        return ofOwner();
      case "BorrowExpr":
        return atUse(parent);
      case "BlockExpr":
        return body.nodesOf("ReturnExpr").length === 0 ? atUse(parent) : undefined;
      case "BuiltinExpr":
      case "ForExpr":
        return [];
      case "MethodCallExpr":
        if (parent.receiver !== value) return undefined;
        if (parent.method.text === "into_iter") return parent.parent?.kind === "BlockExpr" ? atUse(parent) : [];
        return FORGETTING_LENGTH.has(parent.method.text) ? [] : undefined;
      case "LetStatement": {
        const uses = body.nodesOf("PathExpr").filter(({ binding }) => binding === parent.pattern);
        const isFree = parent.pattern.kind === "IdentPattern" && uses.every((use) => atUse(use)?.length === 0);
        return !isFree ? undefined : parent.type ? inType(parent.type) : [];
      }
      default:
        return undefined;
    }
  };
  return atUse(list);
}
