/**
 * Tells from its text alone that a body holds nothing to check, so that it need not be lowered, nor its macros expanded.
 * That is so for most tests, tables and accessors. A check that looks at a new kind of code needs its sign here.
 */

import { definitionSiteOf, userTextIn } from "../expand/placement";
import { bodyQuery } from "../infer/body-of";
import type { ConstDef, FunctionDef, ItemDef } from "../names/defs";
import { hasLowerCaseConstants } from "../sources/source-file";
import { forEachChild, type Node, type Pattern } from "../syntax";
import { dialectAttributes } from "./attributes/dialect";

/** Variables, and tuples and references of them. */
const PLAIN = String.raw`(?:[\s,&()]|(?!true\b|false\b)[a-z_]\w*\b)*`;

/** Skipped whole, so that nothing inside is taken for a sign. */
const HARMLESS = [
  String.raw`//.*|r(#*)"[^]*?"\1|"[^"\\]*(?:\\[^][^"\\]*)*"|'(?:[^'\\]|\\.[^']*)'`,
  String.raw`\b(?:if|while) let Some\(${PLAIN}\) =`,
  String.raw`let(?<=[;{}]\s*let)\s${PLAIN}[=:;]|\bfor\s${PLAIN}\sin\b|\|${PLAIN}\|(?!\s*\w*\s*\|)`,
  String.raw`\b(?:(?:debug_)?assert(?:_eq|_ne)?|e?print(?:ln)?|write(?:ln)?|format|vec|panic|todo|unreachable)!`,
  String.raw`\}\s*else\b|->|\*(?<=[(,=&{;!]\s*\*)|\d\d?\.\.`,
];

const SIGNS = [
  // Patterns, attributes, and macros that may hold either.
  String.raw`match(?:_onto)?\b|\b(?:let|else|for|fn|const)\b|[|#]|\w!(?!=)|[)\]}]\s*=(?![=>])`,
  // Arithmetic, casts, and numbers that may not fit.
  String.raw`[-+*/%]|<<|>>|\bas\b|\b\d(?:\w\w|\d?[.e])`,
];

const SCANNER = new RegExp(`${HARMLESS.join("|")}|(${SIGNS.join("|")})`, "g");

function hasSign(text: string): boolean {
  SCANNER.lastIndex = 0;
  for (let found = SCANNER.exec(text); found; found = SCANNER.exec(text)) if (found[2]) return true;
  return false;
}

const bodyHasSign = bodyQuery(
  "body triage",
  ({ anchor: { file, key } }: FunctionDef | ConstDef): boolean => key === undefined || file.passes(key, hasSign),
);

function isVariable(pattern: Pattern): boolean {
  return (
    pattern.kind === "WildcardPattern" ||
    (pattern.kind === "IdentPattern" && !pattern.subpattern && /^[a-z_]+[a-z_\d]*$/.test(pattern.name.text))
  );
}

/** Of a body that a macro wrote, only what was passed in or stands in the user's own macros can earn a finding. */
function holdsUserCode(root: Node): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "ItemStatement" || ("call" in node && userTextIn(node.call) !== "")) return true;
    if (node.generated === undefined || definitionSiteOf(node)) return true;
    forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}

export function isWorthChecking(def: ItemDef): boolean {
  if (def.crate.hasPatternGate() || hasLowerCaseConstants(def.anchor.file)) return true;
  if (def.kind !== "function" && def.kind !== "const") return true;
  const { body } = def.item;
  if (dialectAttributes(def.attributes, def).length > 0) return true;
  if (
    def.kind === "function" &&
    !def.item.params.every(({ pattern, attributes }) => !attributes && isVariable(pattern))
  )
    return true;
  return body === "deferred" ? bodyHasSign(def) : !!body && holdsUserCode(body);
}
