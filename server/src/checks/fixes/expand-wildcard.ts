import type { Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { Fix } from "../check";
import type { SourceView } from "../source-view";
import { alternativeLines, insertArmsBefore, needsComma } from "./arm-layout";
import { ALLOW_UNREACHABLE, Drafter, namerFor, partsOf } from "./drafts";
import { extentOf, replacement, startsLine } from "./text";
import { Wildcard } from "./wildcard";

const TITLE = "Expand wildcard";

/** As the fix of a lint. */
export function expandWildcardFixes(body: Body, node: Node, source: SourceView): Fix[] {
  return expandWildcard(body, node, source).map((fix) => ({ ...fix, preferred: true }));
}

/**
 * A binding becomes `name @ (A | B)`. Where some values cannot be named, the arm stays for them, after a copy for those
 * that can.
 */
export function expandWildcard(body: Body, node: Node, source: SourceView): Fix[] {
  const wildcard = Wildcard.at(body, node);
  const arm = wildcard?.arm.arm;
  if (!arm?.body || !wildcard || wildcard.analysis.verdict.undecided || !wildcard.isReadable) return [];
  const { analysis, position } = wildcard;
  const { parent } = node;
  const isBinding = node.kind === "IdentPattern";
  const drafts = wildcard.cases(new Drafter(analysis, namerFor(analysis, source)), { position }) ?? [];
  const named = drafts.filter(({ text, mayBeUnreachable }) => text !== "_" && !mayBeUnreachable);
  if (named.length === 0) return [];

  const texts = named.map(({ text }) => text);
  const after = source.slice({ start: node.end, end: arm.end });
  const needsBrackets = texts.length > 1 && (position === "operand" || isBinding || parent?.kind === "IdentPattern");
  const row = binderOf(node, source) + (needsBrackets ? `(${texts.join(" | ")})` : texts.join(" | "));
  const isTop = !isBinding && parent === arm && node.outer === node.syntax;
  if (named.length === drafts.length) {
    const indent = source.indentAt(node.start);
    const lines = isTop && startsLine(source, node.start) ? alternativeLines(texts, indent, after) : [row];
    return [{ title: TITLE, edits: [replacement(node, lines.join(source.newlineAt(node.start) + indent))] }];
  }

  // The copy would repeat the other alternatives, and make them unreachable in the arm that stays.
  if (partsOf(wildcard.arm.pattern).some(({ kind }) => kind === "or")) return [];
  const omitsComma = arm.syntax.comma === undefined && !needsComma(arm.syntax);
  const attributes = (arm.syntax.attributes ?? []).map((attribute) => source.slice(attribute));
  const alternatives = isTop ? texts : [source.slice({ start: arm.start, end: node.start }) + row];
  const copy = insertArmsBefore(source, arm, [{ attributes, alternatives, rest: after, omitsComma }]);
  if (drafts.some(({ text, mayBeUnreachable }) => text === "_" && !mayBeUnreachable))
    return [{ title: TITLE, edits: [copy] }];
  const { start } = extentOf(arm.syntax);
  const gap = startsLine(source, start) ? source.newlineAt(start) + source.indentAt(start) : " ";
  const text = copy.text + source.slice({ start: copy.start, end: start }) + ALLOW_UNREACHABLE + gap;
  return [{ title: TITLE, edits: [{ start: copy.start, end: start, text }] }];
}

/** What goes before the alternatives so that a binding keeps its name. */
function binderOf(node: Node, source: SourceView): string {
  if (node.kind !== "IdentPattern") return "";
  const isShorthand = node.parent?.kind === "FieldPattern" && node.parent.syntax.shorthand;
  return `${isShorthand ? `${source.slice(node.name)}: ` : ""}${source.slice(node)} @ `;
}
