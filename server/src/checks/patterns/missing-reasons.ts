/** Why a case counts as missing, where a reader could think that it does not. */

import { type Case, emptinessOf, isOpenEnum, MatchContext, type SiteAnalysis, someCase } from "../../matches";
import { isVisibleFrom } from "../../names/visibility";
import { INT_TYPES } from "../../numeric";
import { describeType, fieldType } from "../../types";
import { hasRangeGate } from "../../values/overflow-mode";
import { listed } from "./wording";

export function reasonsForMissing(analysis: SiteAnalysis): string[] {
  const { body, site, verdict } = analysis;
  const matchContext = MatchContext.at(body, site);
  const notes = new Set<string | undefined>([guardNote(analysis), rangeNote(analysis)]);
  for (const each of verdict.missing.slice(0, 3)) {
    someCase(each, (part) => {
      notes.add(unlistableNote(part, matchContext) ?? openEndNote(part) ?? emptinessNote(part, matchContext));
      return false;
    });
  }
  return [...notes].filter((note) => note !== undefined);
}

function guardNote(analysis: SiteAnalysis): string | undefined {
  return analysis.isSpoiltByGuards()
    ? "an arm with a guard covers nothing, since the guard may be false; drop the last guard, or add an arm without one"
    : undefined;
}

function rangeNote(analysis: SiteAnalysis): string | undefined {
  if (hasRangeGate(analysis.body)) return undefined;
  const onRanges = analysis.verdictOnRanges();
  if (onRanges?.isExhaustive) {
    return "none of the missing values can occur here, but rustc goes by the type alone: add `_ => unreachable!()`";
  }
  const [possible, all] = [onRanges, analysis.verdict].map((verdict) =>
    verdict?.missing.map((each) => analysis.spell(each)),
  );
  if (!possible?.length || possible.join() === all?.join()) return undefined;
  return `of the missing values, only ${listed(possible, onRanges?.missingCount)} can occur here; the others cannot`;
}

function unlistableNote({ kind, type }: Case, { module }: MatchContext): string | undefined {
  if (kind !== "unlisted") return undefined;
  const name = describeType(type);
  if (type.kind === "str" || type.kind === "float") {
    return `the values of \`${name}\` cannot all be listed, so it takes a wildcard \`_\` to cover them`;
  }
  if (type.kind !== "adt") return undefined;
  return isOpenEnum(type.def, module)
    ? `\`${name}\` is marked \`#[non_exhaustive]\`: it may gain variants, so it takes a wildcard \`_\` to cover it`
    : `\`${name}\` has variants that are hidden or unstable, so it takes a wildcard \`_\` to cover it`;
}

function openEndNote(part: Case): string | undefined {
  if (part.kind !== "range" || part.type.kind !== "int" || !part.type.name) return undefined;
  const { name, min, max } = INT_TYPES[part.type.name];
  if ((part.low ?? min) <= max && (part.high ?? max) >= min) return undefined;
  return `the width of \`${name}\` depends on the target, so only a range with an open end, such as \`0..\`, covers it`;
}

function emptinessNote(part: Case, matchContext: MatchContext): string | undefined {
  const { kind, type } = part;
  if (kind === "never") {
    return `\`${describeType(type)}\` has no values, but behind a reference, pointer or union its case must still be written`;
  }
  if (type.kind === "reference" && kind === "wildcard" && emptinessOf(type.target, matchContext)) {
    return `\`${describeType(type.target)}\` has no values, but a reference to it is always taken to have some`;
  }
  if (type.kind !== "adt" || type.def.form !== "struct") return undefined;
  const hidden = type.def.variants[0]?.fields.find(
    (field) => !isVisibleFrom(field, matchContext.module) && emptinessOf(fieldType(field, type), matchContext),
  );
  return (
    hidden && `\`${describeType(type)}\` has no values, but only because of a private field, which does not count here`
  );
}
