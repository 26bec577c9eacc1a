/** The arms that rustc asks for and the dialect does not. */

import type { Arm, MatchExpr, Pattern } from "../../../body/nodes";
import { ancestorsOf } from "../../../body/walk";
import { appendArms } from "../../../checks/fixes/arm-layout";
import { insertion, replacement } from "../../../checks/fixes/text";
import type { SourceView } from "../../../checks/source-view";
import type { Body } from "../../../infer/body";
import { analyseSite, isNeverPattern } from "../../../matches";
import { hasKnownShape } from "../../../names/procedural";
import { contains, type TextEdit } from "../../../support/span";
import { peelReferences, type Ty } from "../../../types/ty";

const UNREACHABLE = " => unreachable!()";

/** For a match that is complete only by the range of its scrutinee. */
export function armForRange(body: Body, match: MatchExpr, source: SourceView): TextEdit[] | undefined {
  const analysis = analyseSite(body, match);
  if (!analysis.verdictOnRanges()?.isExhaustive || analysis.verdictOnType().isExhaustive) return undefined;
  return appendArms(source, match, [{ attributes: [], alternatives: ["_"], rest: UNREACHABLE }]);
}

/** `Err(!)` becomes `Err(ref never) => match *never {}`, which rustc still proves, or else `Err(_) => unreachable!()`. */
export function neverArmWithBody(body: Body, arm: Arm, source: SourceView): TextEdit[] | undefined {
  const match = arm.parent;
  const nevers = body.nodesOf("NeverPattern").filter((node) => contains(arm.pattern, node));
  if (match?.kind !== "MatchExpr" || arm.body || arm.guard || !isNeverPattern(arm.pattern)) return undefined;
  const [never, another] = nevers;
  if (!never || nevers.some(({ generated }) => generated !== undefined)) return undefined;

  const type = body.typeOf(never);
  const canMatch = !another && hasNoVariants(peelReferences(type));
  const isAlone = match.syntax.arms.length === 1 && never === arm.pattern && !arm.syntax.attributes;
  if (canMatch && isAlone && type.kind !== "reference" && /^\{\s*!\s*,?\s*\}$/.test(source.slice(match.syntax.braces)))
    return [replacement(match.syntax.braces, "{}")];

  const name = canMatch ? `${isBoundByReference(body, never) ? "" : "ref "}never` : "_";
  const rest = canMatch ? ` => match *${"*".repeat(referenceDepth(type))}never {}` : UNREACHABLE;
  const edits = nevers.map((node) => replacement(node, node.end === arm.end ? name + rest : name));
  return nevers.at(-1)?.end === arm.end ? edits : [...edits, insertion(arm.end, rest)];
}

function hasNoVariants(type: Ty): boolean {
  return type.kind === "never" || (type.kind === "adt" && type.def.variants.length === 0 && hasKnownShape(type.def));
}

function referenceDepth(type: Ty): number {
  return type.kind === "reference" ? 1 + referenceDepth(type.target) : 0;
}

/** Behind a reference that the pattern does not spell, a plain name borrows, and edition 2024 refuses `ref`. */
function isBoundByReference(body: Body, pattern: Pattern): boolean {
  for (const outer of ancestorsOf(pattern)) {
    if (outer.kind === "ReferencePattern" || outer.kind === "Arm") break;
    const peels =
      outer.kind === "TuplePattern" ||
      outer.kind === "TupleStructPattern" ||
      outer.kind === "StructPattern" ||
      outer.kind === "SlicePattern";
    if (peels && body.typeOf(outer).kind === "reference") return true;
  }
  return false;
}
