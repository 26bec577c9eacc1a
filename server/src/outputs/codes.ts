/** A *code* is the text or number that stands for a variant outside the program. */
import type { LiteralExpr, LiteralPattern } from "../body/nodes";
import { isStandard } from "../names/defs";
import type { Scope } from "../names/scope";
import { fits } from "../numeric";
import { peelReferences, type Ty, UNKNOWN } from "../types/ty";
import {
  bytesValue,
  intTypeOf,
  intValue,
  literalValue,
  textValue,
  type Value,
  withoutReferences,
} from "../values/constants";
import { asType } from "./wrappers";

/** Characters and bytes in UTF-8 count as text. */
export type Code = string | bigint;

export type CodeType = "text" | "char" | "bytes" | "int";

/** Undefined for a type whose values are no codes. */
export function codeTypeOf(whole: Ty): CodeType | undefined {
  const type = peelReferences(whole);
  switch (type.kind) {
    case "str":
      return "text";
    case "char":
    case "int":
      return type.kind;
    case "slice":
    case "array":
      return type.element.kind === "int" && type.element.name === "u8" ? "bytes" : undefined;
    case "adt":
      if (isStandard(type.def, "String")) return "text";
      return isStandard(type.def, "Cow") && type.args[0]?.kind === "str" ? "text" : undefined;
    default:
      return undefined;
  }
}

export function codeOf(whole: Value): Code | undefined {
  const value = withoutReferences(whole);
  if (value.kind === "str" || value.kind === "int") return value.value;
  if (value.kind === "char") return String.fromCodePoint(value.value);
  if (value.kind !== "array") return undefined;
  const bytes = Buffer.from(value.elements.map((byte) => (byte.kind === "int" ? Number(byte.value) : 0xff)));
  return Buffer.from(bytes.toString()).equals(bytes) ? bytes.toString() : undefined;
}

export function codeOfLiteral(node: LiteralExpr | LiteralPattern): Code | undefined {
  const value = literalValue(node.literal, UNKNOWN, node.kind === "LiteralPattern" && node.negative);
  return value && codeOf(value);
}

/** The code as a value of a type. Undefined if the type cannot hold it. */
export function argumentFor(code: Code, whole: Ty, { crate }: Scope): Value | undefined {
  const [type, form] = [peelReferences(whole), codeTypeOf(whole)];
  if (typeof code === "bigint") {
    const integer = intTypeOf(type, crate);
    return integer && fits(code, integer) ? asType(intValue(code), whole) : undefined;
  }
  // A generic parameter is taken to be one of `AsRef<str>` or the like: the run fails if it is used otherwise.
  if (form === "text" || type.kind === "param") return textValue(code);
  if (form === "char")
    return [...code].length === 1 ? asType({ kind: "char", value: code.codePointAt(0) ?? 0 }, whole) : undefined;
  const bytes = Buffer.from(code);
  const isOtherLength =
    type.kind === "array" && !(type.length.kind === "const" && type.length.value === BigInt(bytes.length));
  return form === "bytes" && !isOtherLength ? asType(bytesValue(bytes), whole) : undefined;
}
