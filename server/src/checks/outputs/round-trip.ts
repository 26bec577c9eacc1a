import { writtenAround } from "../../body/walk";
import { variantName } from "../../matches";
import { valueText } from "../../matches/value-text";
import { type Decoder, type Drift, decoderIn, type Encoder, type Pair, pairsOf, traitNameOf } from "../../outputs";
import { textValue } from "../../values/constants";
import type { BodyContext, Check, Related, Rule } from "../check";
import { quoted } from "../patterns/wording";
import { mendEntry, numberLike } from "./mend-entry";
import { asksAboutOutputs } from "./requests";

const example = (close: string): string => `pub enum Frame {
    Data = 1,
    Ping = 2,
    Close = 0xF0,
}

pub fn frame(byte: u8) -> Option<Frame> {
    match byte {
        1 => Some(Frame::Data),
        2 => Some(Frame::Ping),
        ${close} => Some(Frame::Close),
        _ => None,
    }
}
`;

const ROUND_TRIP: Rule = {
  code: "round_trip",
  level: "warn",
  summary: "A decoder that does not give a variant back from the code that its encoder writes.",
  explanation: `An enum's \`Display\`, \`as_str\` or discriminants, and the \`FromStr\`, \`TryFrom\` or other function that reads them back,
are two tables that nothing keeps in step. Each variant is run through both, with no attribute needed. The two count as a pair
only if most variants come back.

Variants that share a code are spared. So are the variant that the decoder's wildcard gives, and one that the decoder leaves out,
which is for \`#[exhaustive_output]\` and \`forgotten_variant\`. If the difference is meant, allow the lint on the arm.`,
  example: { wrong: example("0x0F"), right: example("0xF0") },
};

export const roundTrip: Check = {
  rules: [ROUND_TRIP],
  body(context) {
    const isMarked = asksAboutOutputs(context.body);
    const decoder = decoderIn(context.body, isMarked);
    if (!decoder || !context.isOn(ROUND_TRIP)) return;
    // A `Display` often writes what an `as_str` gives, and then both have the same drift.
    const reported = new Set<string>();
    for (const pair of pairsOf(decoder, isMarked)) {
      for (const drift of pair.drifts) {
        const key = `${drift.variant.name} ${drift.code}`;
        if (!reported.has(key)) reportDrift(context, decoder, pair, drift);
        reported.add(key);
      }
    }
  },
};

function reportDrift({ report, textOf }: BodyContext, decoder: Decoder, pair: Pair, drift: Drift): void {
  const { variant, code, entry } = drift;
  const node = writtenAround(entry.test ?? entry.path);
  const written = typeof code === "string" ? valueText(textValue(code)) : numberLike(code, textOf(node));
  report({
    rule: ROUND_TRIP,
    node,
    message: `${quoted(variantName(variant))} is encoded as ${quoted(written)}, ${outcomeOf(drift)}`,
    label: decoder.entries.has(variant) ? `${quoted(written)} does not get here` : `this takes ${quoted(written)}`,
    related: placeOfEncoder(pair.encoder, drift),
    fixSpans: [node, entry.path],
    fixes: (source) => mendEntry(decoder, pair, drift, source),
  });
}

function outcomeOf({ decoded }: Drift): string {
  if (decoded.kind === "variant") return `which is decoded as ${quoted(variantName(decoded.variant))}`;
  if (decoded.kind === "panics") return "on which this decoder panics";
  return `which is decoded as ${decoded.kind === "Err" ? "an error" : "`None`"}`;
}

function placeOfEncoder({ def }: Encoder, { variant }: Drift): Related[] {
  const name = def ? def.item.name : variant.syntax.name;
  const message = def
    ? `it is encoded by this ${quoted(traitNameOf(def) ?? def.name)}`
    : "its code is its discriminant";
  return name.generated === undefined ? [{ anchor: (def ?? variant.adt).anchor, span: name, message }] : [];
}
