/** Runs each variant through an encoder and back through a decoder, and decides whether the two are meant as a pair. */
import { bodyOf } from "../infer/body-of";
import type { FunctionDef, VariantDef } from "../names/defs";
import { wordSet } from "../support/word-set";
import { isSlipFor } from "../support/wording";
import { type Code, codeOfLiteral } from "./codes";
import { type Decoded, type Decoder, decoderIn, type Entry, literalsOf, mayBeDecoder } from "./decoders";
import { type Encoder, encodersAmong, functionsNear, traitNameOf } from "./encoders";

export interface Trip {
  readonly variant: VariantDef;
  readonly code: Code;
  readonly decoded: Decoded;
}

/** A variant that does not come back. */
export interface Drift extends Trip {
  /** The decoder's own entry for the variant or, if it has none, the entry that takes its code. */
  readonly entry: Entry;
}

export interface Pair {
  readonly encoder: Encoder;
  /** Those whose outcome is known. */
  readonly trips: readonly Trip[];
  readonly drifts: readonly Drift[];
}

/** With `isMarked`, one variant that comes back is enough to make a pair, if no encoder does better. */
export function pairsOf(decoder: Decoder, isMarked: boolean): Pair[] {
  const functions = functionsNear(decoder.adt, decoder.def);
  const candidates = encodersAmong(functions, decoder.adt, decoder.takesNumbers).map((each) => pairOf(each, decoder));
  const exact = candidates.filter(isExact);
  const namedIn = ({ trips }: Pair): Trip[] => trips.filter(({ variant }) => decoder.entries.has(variant));
  const mostBackAmong = (pairs: readonly Pair[]): number =>
    Math.max(1, ...pairs.map((pair) => namedIn(pair).filter(comesBack).length));
  const mostBack = mostBackAmong(candidates);
  const mostBackByName = mostBackAmong(candidates.filter(({ encoder }) => !isStandard(encoder)));
  return candidates.filter((pair) => {
    const named = namedIn(pair);
    const back = named.filter(comesBack).length;
    const mostComeBack = back >= 2 && 3 * back >= 2 * named.length;
    if (exact.length === 0) {
      // A heading or a label may share most of its texts with the decoder's real partner.
      if (mostComeBack) return isStandard(pair.encoder) || back === mostBackByName;
      if (isMarked && back === mostBack) return true;
      // Where no variant comes back and the encoder has another decoder, this one may be meant to give opposites.
      return hasOneSlip(pair, named, decoder) && (back > 0 || !belongsElsewhere(pair.encoder, decoder, functions));
    }
    const isPair = mostComeBack || (!decoder.takesNumbers && hasOneSlip(pair, named, decoder));
    if (!isPair || pair.drifts.length === 0) return isPair;
    // Of two functions that an enum's author has named, the one that fits exactly is the decoder's partner.
    if (!isStandard(pair.encoder) && !exact.every(({ encoder }) => isStandard(encoder))) return false;
    return !belongsElsewhere(pair.encoder, decoder, functions);
  });
}

function pairOf(encoder: Encoder, decoder: Decoder): Pair {
  const trips = decoder.adt.variants.flatMap((variant) => {
    const code = encoder.codeFor(variant);
    const decoded = code === undefined ? undefined : decoder.decode(code);
    return code !== undefined && decoded && decoded.kind !== "unknown" ? { variant, code, decoded } : [];
  });
  return { encoder, trips, drifts: driftsAmong(trips, decoder) };
}

export function comesBack({ variant, decoded }: Trip): boolean {
  return decoded.kind === "variant" && decoded.variant === variant;
}

function isExact({ trips, drifts }: Pair): boolean {
  return drifts.length === 0 && trips.filter(comesBack).length >= Math.max(2, trips.length / 2);
}

function driftsAmong(trips: readonly Trip[], { entries }: Decoder): Drift[] {
  const users = new Map<Code, number>();
  for (const { code } of trips) users.set(code, (users.get(code) ?? 0) + 1);
  return trips.flatMap((trip) => {
    const { variant, code, decoded } = trip;
    const own = entries.get(variant) ?? [];
    if (comesBack(trip) || users.get(code) !== 1 || own.some(({ test }) => !test)) return [];
    const taker = decoded.kind === "variant" ? decoded.entry : undefined;
    // A list of numbers, as in `1 | 2 => Sync`, merges them on purpose.
    const isMerged = isRange(taker) || (typeof code === "bigint" && taker?.test?.kind === "OrPattern");
    const entry = own[0] ?? (isMerged ? undefined : taker);
    return entry?.test ? { ...trip, entry } : [];
  });
}

/** Like a wildcard, a range takes codes that nobody had in mind. */
function isRange(entry: Entry | undefined): boolean {
  const test = entry?.test;
  return (test?.kind === "OrPattern" ? test.alternatives : [test]).some((each) => each?.kind === "RangePattern");
}

const CONVERSION_TRAITS = wordSet("AsRef Display From FromStr Into ToString TryFrom");

/** Whether an encoder or a decoder is a standard conversion. The discriminants count as one. */
function isStandard({ def }: Encoder | Decoder): boolean {
  return !def || CONVERSION_TRAITS.has(traitNameOf(def) ?? "");
}

/**
 * In a small enum, a single mistake leaves less than two thirds. The two are a pair all the same if they agree but for one
 * misspelt code or one exchange of two, and are unlikely to do so by chance.
 */
function hasOneSlip({ encoder, drifts }: Pair, named: readonly Trip[], decoder: Decoder): boolean {
  const [first, second, third] = named.filter((trip) => !comesBack(trip));
  if (!first || third || drifts.length === 0 || named.length < Math.max(2, decoder.entries.size)) return false;
  if (drifts.some(({ entry }) => isRange(entry))) return false;
  const areBothStandard = isStandard(encoder) && isStandard(decoder);
  if (!second) return typeof first.code === "string" ? drifts.some(isMisspelt) : areBothStandard;
  const gives = ({ decoded }: Trip, { variant }: Trip): boolean =>
    decoded.kind === "variant" && decoded.variant === variant;
  if (!gives(first, second) || !gives(second, first)) return false;
  // A function that gives the name of the opposite, or a rank, may agree in this way too, if the variants are few.
  if (named.length > 3 || areBothStandard || !encoder.def) return true;
  return (named.length === 3 && isStandard(encoder)) || (spellsItsName(first) && spellsItsName(second));
}

/** As `"LABEL_READ_ONLY"` does for `ReadOnly`. */
function spellsItsName({ variant, code }: Trip): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return typeof code === "string" && letters(code).endsWith(letters(variant.name));
}

/** A difference in case alone is more likely one of style. */
function isMisspelt({ code, entry }: Drift): boolean {
  const ours = String(code).toLowerCase();
  const written = literalsOf(entry).map((literal) => String(codeOfLiteral(literal)).toLowerCase());
  return !written.includes(ours) && written.some((each) => isSlipFor(each, ours));
}

/**
 * An enum may have two numberings that differ in little, as the days of the week have. Each encoder then has a decoder that
 * agrees with it throughout. Two standard conversions are a pair whatever else there is.
 */
function belongsElsewhere(encoder: Encoder, decoder: Decoder, functions: readonly FunctionDef[]): boolean {
  if (isStandard(encoder) && isStandard(decoder)) return false;
  return functions.some((def) => {
    const body = def.item !== decoder.def.item && mayBeDecoder(def) ? bodyOf(def) : undefined;
    const other = body && decoderIn(body, false);
    return other?.adt === decoder.adt && isExact(pairOf(encoder, other));
  });
}
