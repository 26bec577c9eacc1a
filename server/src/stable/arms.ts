/** Matches and their arms: never patterns, deref patterns, and the arms that rustc asks for and the dialect does not. */

import { appendArms, needsComma } from "../checks/fixes/arm-layout";
import { ALLOW_UNREACHABLE, partsOf } from "../checks/fixes/drafts";
import { extentOf, startsLine } from "../checks/fixes/text";
import { analyseSite, emptinessOf, MatchContext, type SiteAnalysis } from "../matches";
import { hasKnownShape } from "../names/procedural";
import type * as ast from "../syntax";
import { fieldType } from "../types";
import { peelReferences, referenceDepth, type Ty } from "../types/ty";
import { hasRangeGate } from "../values/overflow-mode";
import type { RewriteContext } from "./context";
import { armWithHoles } from "./guards";
import { allPartsOf, analysisOf, isNever } from "./pattern-facts";
import { type PatternText, UNREACHABLE } from "./pattern-text";
import { type Change, change, insert, joined, type Piece } from "./rewrite";
import type { Site } from "./sites";

export function rewriteMatch(context: RewriteContext, patterns: PatternText, match: ast.MatchExpr): void {
  const analyses = context.facts.at(match).map(({ body, node }) => analyseSite(body, node));
  const withHoles = match.arms.filter((arm) => patterns.hasHoles(arm.pattern));
  const unseen = match.arms.filter((arm) => withHoles.includes(arm) || patterns.hidesNever(arm.pattern));
  const hasFallback = match.arms.some((arm) => !arm.guard && !arm.attributes && takesAnything(patterns, arm.pattern));
  const append = (attribute: string | undefined, pattern: readonly Piece[]): Change[] =>
    appendArm(context, match, attribute, pattern);
  const changes = withHoles.flatMap((arm) => armWithHoles(context, patterns, arm) ?? []);
  const isExhaustive = analyses.every(({ verdict }) => verdict.isExhaustive);

  if (hasFallback) {
    if (changes.length > 0) context.rewrite(match, ...changes);
  } else if (analyses.length > 0 && isExhaustive && analyses.some(reliesOnEmptiness)) {
    context.rewrite(match, ...changes, ...append(ALLOW_UNREACHABLE, ["_"]));
  } else if (analyses.some((analysis) => reliesOnRanges(context, analysis))) {
    // Hidden from us, the arm does not end the check of the range.
    const hidden =
      context.purpose === "edit" && changes.length === 0 && analyses.every(({ body }) => hasRangeGate(body));
    const attribute = hidden ? "#[cfg(not(nevermiss))]" : analyses.length > 1 ? ALLOW_UNREACHABLE : undefined;
    context.rewrite(match, ...changes, ...append(attribute, ["_"]));
  } else if (unseen.length > 0 && !isExhaustive) {
    context.refuse(match.scrutinee, "this match has deref patterns and is not known to be exhaustive; add a `_` arm");
  } else if (unseen.length > 0) {
    // rustc does not count an arm with a guard.
    const outlines = unseen.map((arm) => patterns.outline(arm.pattern));
    const isConditional = unseen.some((arm) => arm.attributes);
    context.rewrite(match, ...changes, ...append(ALLOW_UNREACHABLE, isConditional ? ["_"] : joined(outlines, " | ")));
  }
}

function takesAnything(patterns: PatternText, pattern: ast.Pattern): boolean {
  return pattern.kind === "WildcardPattern" || (patterns.facts.isBinding(pattern) && !pattern.subpattern);
}

/** Without the gate such a match is an error, which a build does not get past and an edit mends. */
function reliesOnRanges({ purpose }: RewriteContext, analysis: SiteAnalysis): boolean {
  if (purpose === "build" && !hasRangeGate(analysis.body)) return false;
  return !analysis.verdictOnType().isExhaustive && !!analysis.verdictOnRanges()?.isExhaustive;
}

/** Whether it may leave out an empty case that only `exhaustive_patterns` lets it. */
export function reliesOnEmptiness({ body, site, arms, type }: SiteAnalysis): boolean {
  if (!body.owner.crate.hasFeature("exhaustive_patterns")) return false;
  const matchContext = MatchContext.at(body, site);
  const holdsEmpty = (outer: Ty): boolean => {
    const each = peelReferences(outer);
    const variants = each.kind === "adt" ? each.def.variants : [];
    const fields =
      each.kind === "adt" ? variants.flatMap(({ fields }) => fields.map((field) => fieldType(field, each))) : [];
    return [each, ...fields, ...("element" in each ? [each.element] : [])].some((part) =>
      emptinessOf(part, matchContext),
    );
  };
  return [type, ...arms.flatMap((arm) => partsOf(arm.pattern)).map(({ source }) => source.place.type)].some(holdsEmpty);
}

function appendArm(
  context: RewriteContext,
  match: ast.MatchExpr,
  attribute: string | undefined,
  pattern: readonly Piece[],
): Change[] {
  const rest = ` => ${UNREACHABLE}`;
  const last = match.arms.at(-1);
  if (context.purpose === "build") {
    const comma = last && needsComma(last) ? ", " : "";
    return [insert(match.braces.end - 1, `${comma}${attribute ?? ""} `, ...pattern, `${rest} `)];
  }
  const text = pattern.map((piece) =>
    typeof piece === "string" ? piece : "copy" in piece ? context.source.slice(piece.copy) : "",
  );
  const arm = { attributes: attribute ? [attribute] : [], alternatives: [text.join("")], rest };
  return appendArms(context.source, { syntax: match }, [arm]).map((edit) => change(edit, edit.text));
}

/** The arm of a `matches!` has no match around it, and no body. */
export function rewriteArm(context: RewriteContext, patterns: PatternText, { node: arm, parent }: Site<ast.Arm>): void {
  const match = parent?.kind === "MatchExpr" ? parent : undefined;
  const { pattern } = arm;
  if (!match && patterns.hasHoles(pattern)) {
    const changes = armWithHoles(context, patterns, arm);
    if (changes) context.rewrite(pattern, ...changes);
  }
  if (!allPartsOf(pattern).some(({ kind }) => kind === "NeverPattern")) return;
  if (isRefused(patterns, pattern) || (isNever(pattern) && (!match || arm.body || arm.guard))) {
    context.refuse(pattern, "this never pattern is an error");
  } else if (!isNever(pattern)) {
    const live = patterns.hasHoles(pattern) ? [] : [change(pattern, ...patterns.shell(pattern).pieces)];
    context.rewrite(
      arm,
      ...(match && !patterns.hidesNever(pattern) ? [emptyAlternatives(context, patterns, arm)] : []),
      ...live,
    );
  } else if (patterns.hidesNever(pattern)) {
    context.rewrite(arm, change(arm, `${ALLOW_UNREACHABLE} _ if false => ${UNREACHABLE}`));
  } else if (match && isLoneNever(context, patterns, match)) {
    context.rewrite(arm, change(match.braces, "{}"));
  } else {
    const allowance = context.purpose === "build" ? `${ALLOW_UNREACHABLE} ` : "";
    context.rewrite(arm, change(arm, allowance, ...emptyArm(patterns, pattern)));
  }
}

/** Whether the analysis has found that a `!` in it has values. */
export function isRefused(patterns: PatternText, pattern: ast.Pattern): boolean {
  return allPartsOf(pattern).some((part) => {
    const analysed = part.kind === "NeverPattern" ? patterns.facts.analysed(part) : undefined;
    return analysed !== undefined && !!analysisOf(analysed)?.faults.length;
  });
}

/** The never alternatives of an arm become arms before it. They match nothing, so their place does not matter. */
function emptyAlternatives({ source, purpose }: RewriteContext, patterns: PatternText, arm: ast.Arm): Change {
  const { start } = extentOf(arm);
  const gap = purpose === "edit" && startsLine(source, start) ? source.newlineAt(start) + source.indentAt(start) : " ";
  const cfgs = (arm.attributes ?? [])
    .filter(({ name }) => name === "cfg")
    .flatMap((cfg) => [source.slice(cfg).replace(/\s+/g, " "), gap]);
  const allowance = purpose === "build" ? `${ALLOW_UNREACHABLE} ` : "";
  const mixed = allPartsOf(arm.pattern)
    .filter((part) => part.kind === "OrPattern")
    .filter((or) => !isNever(or) && or.alternatives.some(isNever));
  return insert(
    start,
    ...mixed.flatMap((or) => [...cfgs, allowance, ...emptyArm(patterns, arm.pattern, or), `,${gap}`]),
  );
}

/** `Err(!)` becomes `Err(ref never) => match *never {}`, which rustc still proves, or else `Err(_) => unreachable!()`. */
function emptyArm(patterns: PatternText, pattern: ast.Pattern, through?: ast.OrPattern): Piece[] {
  const parts = allPartsOf(pattern);
  const [never, another] = parts.filter(({ kind }) => kind === "NeverPattern");
  const type =
    never && !another && !parts.some((part) => patterns.facts.derefs(part)) ? typeOf(patterns, never) : undefined;
  if (!never || !type || !hasNoVariants(peelReferences(type))) {
    return [...patterns.outline(pattern, "_", through), ` => ${UNREACHABLE}`];
  }
  // Behind a reference that the pattern does not spell, a plain name borrows, and edition 2024 refuses `ref`.
  const around = parts.filter((part) => part !== never && allPartsOf(part).includes(never));
  const inner = around.slice(around.findLastIndex(({ kind }) => kind === "ReferencePattern") + 1);
  const name = inner.some((part) => patterns.facts.stepsOf(part).length > 0) ? "never" : "ref never";
  return [...patterns.outline(pattern, name, through), ` => match *${"*".repeat(referenceDepth(type))}never {}`];
}

function isLoneNever(
  { source }: RewriteContext,
  patterns: PatternText,
  { arms: [arm], braces }: ast.MatchExpr,
): boolean {
  const type = arm && typeOf(patterns, arm.pattern);
  return !!type && hasNoVariants(type) && /^\{\s*!\s*,?\s*\}$/.test(source.slice(braces));
}

export function typeOf(patterns: PatternText, pattern: ast.Pattern): Ty | undefined {
  const analysed = patterns.facts.analysed(pattern);
  return analysed?.body.typeOf(analysed.node);
}

function hasNoVariants(type: Ty): boolean {
  return type.kind === "never" || (type.kind === "adt" && type.def.variants.length === 0 && hasKnownShape(type.def));
}
