/** From the checker's cases to those that a person would write. */

import { type Case, isBlank } from "../../matches";
import { spellCase } from "../../matches/spelling";
import { INT_TYPES } from "../../numeric";

type Range = Extract<Case, { kind: "range" }>;

const LAST_CHAR = 0x10ffffn;
const AROUND_SURROGATES = [0xd7ffn, 0xe000n];

/**
 * Joins neighbouring ranges, and writes `_` for each part that says nothing or fails `canWrite`. The cases that became
 * wider go last, where they hide no other; they may then be unreachable themselves.
 */
export function tidyCases(cases: readonly Case[], canWrite: (part: Case) => boolean): Case[] {
  const exact: Case[] = [];
  const widened: Case[] = [];
  for (const whole of withJoinedRanges(cases)) {
    let list = exact;
    const tidy = (part: Case): Case => {
      const tidied = "fields" in part ? { ...part, fields: part.fields.map(tidy) } : part;
      if (saysNothing(tidied)) return { kind: "wildcard", type: part.type };
      if (canWrite(tidied)) return tidied;
      if (part.kind === "never") return { kind: "wildcard", type: part.type };
      list = widened;
      return { kind: "unlisted", type: part.type };
    };
    const tidied = tidy(whole);
    list.push(tidied);
  }
  return [...exact, ...widened];
}

/** Whether it is written `_`. An empty case that is to be written so has become a wildcard. */
export function isUnsaid(part: Case): boolean {
  return isBlank(part) && part.kind !== "never";
}

function saysNothing(part: Case): boolean {
  if (part.kind === "range") return isWholeType(part);
  if (!("fields" in part) || !part.fields.every((field) => field.kind === "wildcard")) return false;
  if (part.kind === "slice")
    return part.type.kind === "array" || (part.restAt !== undefined && part.fields.length === 0);
  return part.kind !== "variant" || part.variant.adt.form !== "enum";
}

function isWholeType({ type, low, high }: Range): boolean {
  if (type.kind === "char") return low === 0n && high === LAST_CHAR;
  if (type.kind !== "int" || !type.name) return false;
  const { min, max } = INT_TYPES[type.name];
  if (type.name === "usize") return low === 0n && high === undefined;
  return type.name === "isize" ? low === undefined && high === undefined : low === min && high === max;
}

/** A guarded arm cuts a range into pieces that are all still missing. */
function withJoinedRanges(cases: readonly Case[]): Case[] {
  const result: Case[] = [];
  for (const next of cases) {
    let [last, top] = [result.at(-1), next];
    for (let both = last && joined(last, top); both; both = last && joined(last, top)) {
      result.pop();
      [last, top] = [result.at(-1), both];
    }
    result.push(top);
  }
  return result;
}

/** The one case that stands for both, if they differ only in two ranges that follow each other. */
function joined(a: Case, b: Case): Case | undefined {
  if (a.kind === "range" && b.kind === "range") {
    const spansSurrogates = a.type.kind === "char" && a.high === AROUND_SURROGATES[0] && b.low === AROUND_SURROGATES[1];
    if (!spansSurrogates && (a.high === undefined || a.high + 1n !== b.low)) return undefined;
    const both = { ...a, high: b.high };
    return isWholeType(both) ? { kind: "wildcard", type: a.type } : both;
  }
  if (!("fields" in a && "fields" in b) || spellCase({ ...b, fields: a.fields }, true) !== spellCase(a, true)) {
    return undefined;
  }
  const pairs = a.fields.map((field, index) => [field, b.fields[index] ?? field] as const);
  const [differing, another] = pairs.filter(([x, y]) => spellCase(x, true) !== spellCase(y, true));
  const field = differing && !another && a.fields.length === b.fields.length && joined(...differing);
  return field ? { ...a, fields: a.fields.with(pairs.indexOf(differing), field) } : undefined;
}
