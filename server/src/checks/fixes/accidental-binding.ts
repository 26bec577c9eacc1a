/** Fixes for a name that was meant to be compared with, and became a variable. */

import type { Arm, IdentPattern, Node, PathExpr } from "../../body/nodes";
import { ancestorsOf, isClosureLike } from "../../body/walk";
import type { Body } from "../../infer/body";
import type { ConstDef, VariantDef } from "../../names/defs";
import { Namer } from "../../naming";
import { contains, type TextEdit } from "../../support/span";
import { wordsOf } from "../../syntax";
import { hasEquality, isCopy } from "../../types/standard-traits";
import type { Ty } from "../../types/ty";
import { peelReferences, referenceDepth, sameType, UNKNOWN } from "../../types/ty";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { intendedBy } from "./intended-name";
import { PatternWriter } from "./pattern-text";
import { canReadVariable } from "./place-reads";
import { insertion, nextToken, replacement, startsLine } from "./text";

/** `type` is what the name is matched against. */
export function accidentalBindingFixes(body: Body, node: IdentPattern, type: Ty, source: SourceView): Fix[] {
  const isPlain = node.generated === undefined && !node.byRef && !node.mutable && !node.subpattern;
  const intended = isPlain ? intendedBy(body, node, type) : undefined;
  if (!intended) return [];
  if (intended.kind === "local") return compareInGuard(body, node, intended.binding, source);

  const { def } = intended;
  const namer = new Namer(node);
  const text = def.kind === "const" ? namer.constant(def) : variantPattern(body, namer, def, peelReferences(type));
  if (!text) return [];
  const canImport = def.name === node.name.text && (def.kind === "const" || def.shape === "unit");
  return [
    { title: `Write \`${text}\``, edits: [replacePattern(node, text, source)], preferred: true },
    ...(canImport ? importIntoBody(body, def, source) : []),
  ];
}

/** The shorthand `Point { x }` has to be given its field's name. */
export function replacePattern(node: IdentPattern, text: string, source: SourceView): TextEdit {
  const { parent } = node;
  const isShorthand = parent?.kind === "FieldPattern" && parent.syntax.shorthand;
  return replacement(node, isShorthand ? `${source.slice(node.name)}: ${text}` : text);
}

function variantPattern(body: Body, namer: Namer, variant: VariantDef, type: Ty): string | undefined {
  const writer = new PatternWriter(namer, body.owner.module);
  const fields = variant.fields.map(() => ({ kind: "wildcard", type: UNKNOWN }) as const);
  const whole = { kind: "variant", variant, type, fields } as const;
  return writer.pathOf(whole) && writer.text(whole);
}

/** At the top of the function: in the module, it would change what the name means in other functions too. */
function importIntoBody(body: Body, def: VariantDef | ConstDef, source: SourceView): Fix[] {
  const { root } = body;
  const path = root.kind === "BlockExpr" && root.generated === undefined && new Namer(root).importPath(def);
  if (!path || source.slice(root)[0] !== "{") return [];
  const innerAttributes = [...(body.owner.item.attributes ?? []), ...(root.syntax.attributes ?? [])].filter(
    ({ inner }) => inner,
  );
  const top = Math.max(root.start + 1, ...innerAttributes.map(({ end }) => end));
  const first = nextToken(source, top);
  const edit = startsLine(source, first)
    ? insertion(source.lineAt(top).end, `${source.newlineAt(top)}${source.indentAt(first)}use ${path};`)
    : insertion(first, `use ${path}; `);
  return [{ title: `Import \`${path}\``, edits: [edit] }];
}

function compareInGuard(body: Body, node: IdentPattern, local: IdentPattern, source: SourceView): Fix[] {
  let arm: Node | undefined = node.parent;
  // Under a bar, the other alternatives would have to bind the new name too.
  while (arm?.kind.endsWith("Pattern") && arm.kind !== "OrPattern") arm = arm.parent;
  if (arm?.kind !== "Arm" || arm.generated !== undefined) return [];
  if (isReused(body, local, arm.parent) || !canCompare(body, node, local, arm)) return [];

  const words = wordsOf(source.slice(arm));
  let fresh = "value";
  for (let count = 2; words.has(fresh); count++) fresh = `value${count}`;
  const excess = referenceDepth(body.typeOfBinding(node)) - referenceDepth(body.typeOfBinding(local));
  const test = `${"*".repeat(Math.max(excess, 0))}${fresh} == ${"*".repeat(Math.max(-excess, 0))}${source.slice(node)}`;

  const { guard, pattern } = arm.syntax;
  const isLoose = guard?.kind === "BinaryExpr" && guard.operator === "||";
  const guarded = guard
    ? replacement(guard, `${test} && ${isLoose ? `(${source.slice(guard)})` : source.slice(guard)}`)
    : insertion(pattern.end, ` if ${test}`);
  const renamed = replacePattern(node, fresh, source);
  const edits =
    renamed.end === guarded.start ? [{ ...renamed, text: renamed.text + guarded.text }] : [renamed, guarded];
  return [{ title: `Compare with \`${node.name.text}\` in a guard`, edits, preferred: true }];
}

/** In `match x { Some(x) => .. }` the name is reused on purpose. */
function isReused(body: Body, local: IdentPattern, match: Node | undefined): boolean {
  const isMatched = (use: PathExpr): boolean =>
    match?.kind === "MatchExpr" && contains(match.scrutinee.outer, use) && use.binding === local;
  return body.nodesOf("PathExpr").some(isMatched);
}

/** Whether `==` compiles there, and the variable can stand in for the binding wherever the arm uses that. */
function canCompare(body: Body, node: IdentPattern, local: IdentPattern, arm: Arm): boolean {
  const [ours, theirs] = [body.typeOfBinding(node), body.typeOfBinding(local)];
  const compared = peelReferences(ours);
  if (!sameType(compared, peelReferences(theirs)) || !hasEquality(compared, body.owner)) return false;
  if (isConstContext(body, arm) && !["int", "float", "bool", "char"].includes(compared.kind)) return false;
  const isUsed =
    body.nodesOf("PathExpr").some((use) => use.binding === node) ||
    body.nodesOf("OpaqueMacroExpr").some(({ variables }) => variables.includes(node));
  return (!isUsed || (sameType(ours, theirs) && isCopy(theirs, body.owner))) && canReadVariable(body, local, [], arm);
}

function isConstContext({ owner }: Body, node: Node): boolean {
  const around = ancestorsOf(node).find(
    (outer) => (outer.kind === "BlockExpr" && outer.modifier === "const") || isClosureLike(outer),
  );
  return around ? !isClosureLike(around) : owner.kind !== "function" || owner.item.isConst;
}
