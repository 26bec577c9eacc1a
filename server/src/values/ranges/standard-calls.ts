/** What the standard library's calls give, other than the methods of integers. */

import { isStandard } from "../../names/defs";
import { type IntRange, type IntType, least, rangeOfType, rangeWithin } from "../../numeric";
import { wordSet } from "../../support/word-set";
import { peelReferences, type Ty } from "../../types/ty";
import { isWrapperType } from "../calls";
import { ELEMENT, isSequence, LENGTH, PAYLOAD } from "../dataflow/slots";
import {
  between,
  cutTo,
  type Facts,
  isNumber,
  joinFacts,
  NO_FACTS,
  type NumberFacts,
  partOf,
  shiftTerms,
  withParts,
} from "./facts";

export interface StandardCall {
  readonly name: string;
  /** With the receiver first. */
  readonly operands: readonly Facts[];
  /** Of the first operand. */
  readonly type: Ty;
  /** The numbers that the result, or else what is in its `Some` or `Ok`, can be by its type. */
  readonly target: IntRange | undefined;
  readonly usize: IntType;
}

const UNWRAPS = wordSet("expect unwrap");
const REWRAPS = wordSet("as_ref cloned copied filter map_err ok ok_or ok_or_else");
/** They give the same sequence, or an iterator over it. */
const VIEWS = wordSet("as_bytes as_slice as_str bytes into_iter iter to_vec");
/** They yield some of the same items, and no more of them. */
const ADAPTERS = wordSet("cloned copied filter into_iter peekable rev skip skip_while step_by take take_while");

export function applyStandardCall(call: StandardCall): Facts {
  const { name, operands, target } = call;
  const [first = NO_FACTS, second = NO_FACTS] = operands;
  const type = peelReferences(call.type);
  if (isNumber(first)) return ofNumber(name, first, second, target);
  if (isWrapperType(type)) {
    const payload = partOf(first, PAYLOAD);
    if (name === "unwrap_or") return joinFacts(payload, second);
    return UNWRAPS.has(name) ? payload : REWRAPS.has(name) ? first : NO_FACTS;
  }
  if (isSequence(type)) {
    const length = lengthOf(first, type, call.usize);
    if (name === "len") return length;
    if (name === "find" || name === "rfind") return withParts([PAYLOAD, upTo(length, 0n)]);
    if (name === "chars") return withParts([LENGTH, length]);
    return VIEWS.has(name) ? withParts([LENGTH, length], [ELEMENT, first.parts?.get(ELEMENT)]) : NO_FACTS;
  }
  if (type.kind !== "adt" || !type.def.crate.isStandardLibrary) return NO_FACTS;
  // An iterator's length is that of what it started from, and so only bounds the number of its items.
  const [length, item] = [first.parts?.get(LENGTH), first.parts?.get(ELEMENT)];
  const index = isNumber(length) ? upTo(length, -1n) : undefined;
  if (name === "enumerate") return withParts([LENGTH, length], [ELEMENT, withParts(["0", index], ["1", item])]);
  if (name === "position" || name === "rposition") return withParts([PAYLOAD, index]);
  if (name === "zip") return withParts([LENGTH, length], [ELEMENT, withParts(["0", item])]);
  return ADAPTERS.has(name) ? withParts([LENGTH, length], [ELEMENT, item]) : NO_FACTS;
}

function ofNumber(name: string, number: NumberFacts, second: Facts, target: IntRange | undefined): Facts {
  switch (name) {
    case "clone":
    case "from":
    case "into":
      return target ? number : NO_FACTS;
    case "try_from":
    case "try_into": {
      const range = target && rangeWithin(number.range, target);
      return withParts([PAYLOAD, range && { ...number, range }]);
    }
    case "to_digit":
      return withParts([PAYLOAD, second.range && between(0n, least(second.range.high, 36n) - 1n)]);
    case "len_utf8":
      return between(1n, 4n);
    case "len_utf16":
      return between(1n, 2n);
    default:
      return NO_FACTS;
  }
}

/** From zero to `limit + offset`. */
function upTo(limit: NumberFacts, offset: bigint): Facts {
  const { range } = between(0n, limit.range.high + offset);
  return range ? { range, atMost: shiftTerms(limit.atMost, offset) } : NO_FACTS;
}

export function lengthOf(sequence: Facts, type: Ty, usize: IntType): NumberFacts {
  const known = partOf(sequence, LENGTH);
  const limits = lengthsOf(type, usize);
  const range = known.range && rangeWithin(known.range, limits);
  return cutTo({ ...known, range }, limits);
}

/** Nothing takes more than `isize::MAX` bytes. */
export function lengthsOf(whole: Ty, usize: IntType): IntRange {
  const type = peelReferences(whole);
  const all = rangeOfType(usize);
  if (type.kind === "array" && type.length.kind === "const")
    return rangeWithin(all, { low: type.length.value, high: type.length.value }) ?? all;
  const element = "element" in type ? type.element : type.kind === "adt" ? type.args[0] : undefined;
  return ((!element || takesSpace(element)) && rangeWithin(all, { low: 0n, high: usize.max >> 1n })) || all;
}

function takesSpace(type: Ty): boolean {
  if (type.kind === "tuple") return type.elements.some(takesSpace);
  if (type.kind === "adt") return ["String", "Vec", "Box"].some((name) => isStandard(type.def, name));
  return ["int", "float", "bool", "char", "reference", "pointer"].includes(type.kind);
}
