/** The fix for a variant that does not come back: the encoder's spelling in the decoder, or the right variant. */
import type { LiteralExpr, LiteralPattern, Node } from "../../body/nodes";
import { variantName } from "../../matches";
import { spellNumber } from "../../matches/spelling";
import { valueText } from "../../matches/value-text";
import { Namer } from "../../naming";
import {
  type Code,
  codeOfLiteral,
  comesBack,
  type Decoder,
  type Drift,
  type Entry,
  literalsOf,
  type Pair,
  type Trip,
} from "../../outputs";
import { isSlipFor } from "../../support/wording";
import { genericType } from "../../types/lower";
import { CHAR } from "../../types/ty";
import { textValue } from "../../values/constants";
import type { Fix } from "../check";
import { replacement } from "../fixes/text";
import type { SourceView } from "../source-view";

export function mendEntry(decoder: Decoder, pair: Pair, drift: Drift, source: SourceView): Fix[] {
  const { decoded } = drift;
  const taker = decoded.kind === "variant" && decoded.entry?.test ? decoded.entry : undefined;
  // Where another entry has the code, the same spelling in this one would only be unreachable.
  return taker ? rightVariant(decoder, drift, taker, source) : rightSpelling(decoder, pair, drift, source);
}

/** An entry with several codes keeps its variant, since the others may be right. */
function rightVariant({ body }: Decoder, { variant }: Drift, entry: Entry, source: SourceView): Fix[] {
  const { path, test } = entry;
  const named = body.resolutionOf(path);
  const hasOneCode = test?.kind === "PathPattern" || test?.kind === "IdentPattern" || literalsOf(entry).length === 1;
  if (named.kind !== "variant" || path.generated !== undefined || test?.kind === "OrPattern" || !hasOneCode) return [];
  const type = genericType(variant.adt);
  const precedent = { variant: named.def, type, path: path.path, hasBraces: false };
  const text = new Namer(path, [precedent], (span) => source.slice(span)).variant(variant, type, false);
  if (!text || variant.shape !== "unit" || variant.presence !== true) return [];
  return [{ title: `Decode it as \`${variantName(variant)}\``, edits: [replacement(path, text)], preferred: true }];
}

function rightSpelling(decoder: Decoder, { trips }: Pair, { code, entry }: Drift, source: SourceView): Fix[] {
  const literals = literalsOf(entry).filter((each) => each.generated === undefined);
  const slip = literals.find((each) => isSlipFor(String(codeOfLiteral(each)), String(code)));
  const nearest = slip ?? literals[0];
  if (!nearest || !isWholeCode(nearest, entry)) return [];
  const old = source.slice(nearest);
  const text = spelled(asCompared(decoder, trips, code), nearest, old);
  if (!text || text === old) return [];
  if (slip || literals.length === 1)
    return [{ title: `Write \`${text}\``, edits: [replacement(nearest, text)], preferred: true }];
  // Alternatives that are all unlike the code are other names for the variant, and stay.
  const edits = [replacement(nearest, `${text} | ${old}`)];
  return nearest.kind === "LiteralPattern" ? [{ title: `Accept \`${text}\` too`, edits, preferred: true }] : [];
}

/**
 * A decoder may change a code before it compares it. The entries that work show how: undefined unless it changes nothing,
 * or only the case.
 */
function asCompared(decoder: Decoder, trips: readonly Trip[], code: Code): Code | undefined {
  const changing = (change: (text: string) => string) => (each: Code) =>
    typeof each === "string" ? change(each) : each;
  const [lower, upper] = [changing((text) => text.toLowerCase()), changing((text) => text.toUpperCase())];
  const working = trips.flatMap((trip) => {
    const entry = comesBack(trip) && trip.decoded.kind === "variant" ? trip.decoded.entry : undefined;
    const written = entry ? literalsOf(entry).map(codeOfLiteral) : [];
    return written.length > 0 ? { ...trip, written } : [];
  });
  const ignoresCase = working.every((trip) =>
    [lower, upper].every((change) => comesBack({ ...trip, decoded: decoder.decode(change(trip.code)) })),
  );
  const changes = [...(ignoresCase ? [lower, upper] : []), (each: Code) => each];
  const change = changes.find((each) => working.every((trip) => trip.written.includes(each(trip.code))));
  return working.length > 0 ? change?.(code) : undefined;
}

/** The bound of a range is no code, and nor is an operand of arithmetic. */
function isWholeCode(literal: Node, { test }: Entry): boolean {
  const { parent } = literal;
  if (literal === test || parent?.kind === "OrPattern") return true;
  if (parent?.kind === "BinaryExpr") return parent.operator === "==";
  return parent?.kind === "MethodCallExpr"
    ? parent.method.text.startsWith("eq")
    : parent === test && parent?.kind === "TupleExpr";
}

/** In the form of the literal that it replaces. Undefined if it has no such form. */
function spelled(code: Code | undefined, { literal }: LiteralExpr | LiteralPattern, old: string): string | undefined {
  if (code === undefined) return undefined;
  if (typeof code === "bigint") {
    const isPrintable = literal.kind === "byte" && code >= 32n && code < 127n;
    return isPrintable ? `b${spellNumber(code, CHAR)}` : numberLike(code, old);
  }
  if (literal.kind === "char")
    return [...code].length === 1 ? spellNumber(BigInt(code.codePointAt(0) ?? 0), CHAR) : undefined;
  const text = valueText(textValue(code));
  if (!text.endsWith('"')) return undefined;
  return literal.kind === "string"
    ? text
    : literal.kind === "byte-string" && /^[ -~]*$/.test(code)
      ? `b${text}`
      : undefined;
}

/** In the base of another number's text, with as many digits. */
export function numberLike(value: bigint, other: string): string {
  const [, base, digits = ""] = /^0([xob])([\da-f_]+)/i.exec(other) ?? [];
  if (!base || value < 0n) return String(value);
  const text = value
    .toString(base === "x" ? 16 : base === "o" ? 8 : 2)
    .padStart(digits.replaceAll("_", "").length, "0");
  return `0${base}${/[a-f]/.test(digits) ? text : text.toUpperCase()}`;
}
