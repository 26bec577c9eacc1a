/**
 * What the tokens alone tell of a function, a type or a constant that is laid out as usual: where it ends, what kind of
 * item it is, and its name. That stands whatever the parser makes of the rest, so the rest can be parsed late or never.
 */
import { type Span, shifted } from "../../support/span";
import { trimmed } from "../../support/trimmed";
import type {
  AliasItem,
  Attribute,
  ConstItem,
  EnumItem,
  FunctionItem,
  HeadedItem,
  StructItem,
  TypeRef,
  Visibility,
} from "../ast";
import { PRIVATE } from "../lower/fields";
import { NO_GENERICS } from "../lower/generics";
import { EMPTY } from "../native/flat-tree";
import { readAttribute } from "../text/attribute";
import { Lexer } from "../text/lexer";
import { detached } from "../text/strings";
import { afterAttributes, likelyEnd } from "./extent";

type Kind = HeadedItem["kind"];

/** The span is absolute, and those of the name and the attributes are relative to its start. */
export interface Heading extends Span {
  readonly known: Pick<HeadedItem, "kind" | "name" | "visibility" | "attributes">;
}

const KINDS: ReadonlyMap<string, Kind> = new Map([
  ["fn", "FunctionItem"],
  ["const", "ConstItem"],
  ["static", "StaticItem"],
  ["struct", "StructItem"],
  ["union", "UnionItem"],
  ["enum", "EnumItem"],
  ["type", "AliasItem"],
]);

const UP_TO_NAME =
  /(pub(?:\((crate|super)\))? )?(?:(?:const )?(?:async )?(?:unsafe )?(?:extern "\w+" )?(fn)|(const|static|struct|union|enum|type)) ([A-Za-z_]\w*)(?=[<(:;]| [={])/y;

/** A second item may have run into this one. */
const START_OF_ITEM = /!|(?<!['*])\b(?:pub|fn|const|static|struct|union|enum|type|trait|mod|use)\b/;

/** Undefined wherever there is the least doubt, in particular unless the delimiters and the indentation agree on the end. */
export function headingAt(text: string, start: number): Heading | undefined {
  const keywords = afterAttributes(text, start);
  UP_TO_NAME.lastIndex = keywords;
  const [written, pub, restriction, fn, other, name] = UP_TO_NAME.exec(text) ?? EMPTY;
  const kind = KINDS.get(fn ?? other ?? "");
  if (!kind || !written || !name) return undefined;
  const nameEnd = keywords + written.length;
  const end = likelyEnd(text, start);
  if (end === undefined || !endsAt(new Lexer(text, nameEnd), kind, end)) return undefined;
  const attributes = attributesIn(text, { start, end: keywords });
  if (!attributes) return undefined;
  const visibility: Visibility = !pub ? PRIVATE : restriction ? [restriction] : "public";
  const known = {
    kind,
    name: { start: nameEnd - name.length - start, end: nameEnd - start, text: detached(name) },
    visibility,
    attributes: attributes.length > 0 ? attributes : undefined,
  };
  return { start, end, known };
}

/** It reads no further than `end`, or each of many unfinished items would take a walk through the rest of the file. */
function endsAt(lexer: Lexer, kind: Kind, end: number): boolean {
  if (lexer.text[end - 1] !== "}" && lexer.text[end - 1] !== ";") return false;
  const endsWithBrace = kind !== "ConstItem" && kind !== "StaticItem" && kind !== "AliasItem";
  for (let from = lexer.end; lexer.nextDelimiter() && lexer.end <= end; from = lexer.end) {
    if (lexer.kind === "close" || START_OF_ITEM.test(lexer.text.slice(from, lexer.start))) return false;
    if (lexer.kind === "punctuation") return lexer.end === end;
    const isBlock = lexer.is("{");
    if (!(isBlock ? lexer.skipBlock(end) : lexer.skipGroup(undefined, end))) return false;
    if (isBlock && endsWithBrace) return lexer.end === end;
  }
  return false;
}

/** Undefined unless the stretch is all outer attributes. */
function attributesIn(text: string, { start, end }: Span): readonly Attribute[] | undefined {
  const attributes: Attribute[] = [];
  for (const lexer = new Lexer(text, start); lexer.next() && lexer.start !== end; ) {
    const hash = lexer.start;
    if (!lexer.is("#") || !lexer.next() || !lexer.is("[") || !lexer.skipGroup() || lexer.end > end) return undefined;
    const attribute = readAttribute(text, { start: hash, end: lexer.end }, start);
    if (attribute) attributes.push(attribute);
  }
  return trimmed(attributes);
}

const NO_TYPE: TypeRef = { kind: "ErrorType", start: 0, end: 0 };
const OF_CONSTANT = { type: NO_TYPE, mutable: false, body: undefined };
/** Unlike a record, a unit struct is a value too, so a pattern that names it is not taken for a variable. */
const OF_STRUCT = { generics: NO_GENERICS, shape: "unit", fields: EMPTY } as const;

type Details<I> = Record<
  Exclude<keyof I, keyof Heading["known"] | keyof Span | "damaged" | "key" | "generated">,
  unknown
>;

/** All that each kind of item has besides its heading, as it is when nothing is known of it. */
export const BLANK_DETAILS = {
  FunctionItem: {
    generics: NO_GENERICS,
    hasSelf: false,
    params: EMPTY,
    result: undefined,
    isAsync: false,
    isConst: false,
    body: undefined,
  } satisfies Details<FunctionItem>,
  ConstItem: OF_CONSTANT satisfies Details<ConstItem>,
  StaticItem: OF_CONSTANT,
  StructItem: OF_STRUCT satisfies Details<StructItem>,
  UnionItem: OF_STRUCT,
  EnumItem: { generics: NO_GENERICS, variants: EMPTY } satisfies Details<EnumItem>,
  AliasItem: { generics: NO_GENERICS, bounds: EMPTY, type: undefined } satisfies Details<AliasItem>,
} as const;

/** For one of which nothing but the heading can be read. */
export function blankItem(heading: Heading): HeadedItem {
  const { known } = heading;
  return { ...known, ...shifted(heading, -heading.start), damaged: true, ...BLANK_DETAILS[known.kind] } as HeadedItem;
}
