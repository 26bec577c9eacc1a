/** What can be saved of one item that does not parse: its declaration if the damage is in the body, and some of that. */
import { applyEdits, type Span } from "../../support/span";
import type { BlockExpr, Item } from "../ast";
import { expressionStatement, lostBlock, lowerBlock, mayDeclareItems } from "../lower/blocks";
import { lowerExpr } from "../lower/expressions";
import { isItem, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId, parseClean, parseRecovering, ROOT } from "../native/flat-tree";
import { type Declaration, depthProblems, readDeclaration, unread } from "../outline/declaration";
import { skipTrivia, tokenTreeEnd } from "../text/lexer";
import { type Budget, COST } from "./budget";
import { blankItem, type Heading } from "./heading";
import { findImbalance } from "./imbalance";
import { missingTokens } from "./unfinished";

/** Recovery from errors is far slower than parsing. */
const LONGEST_RECOVERY = 100_000;
const LONGEST_UNBALANCED_RECOVERY = 5000;
/** Generic arguments in a head may hold `=` and `{` too. */
const MOST_HEAD_GUESSES = 8;

/**
 * @param text The item's own text, which has an error.
 * @param start Where that is in the file.
 */
export function salvageDeclaration(text: string, start: number, budget: Budget): Declaration {
  const imbalance = findImbalance(text);
  const sound = withSoundHead(text, start);
  const completed = sound && !imbalance && withMissingTokens(sound, text, budget);
  if (completed) return completed;
  // Where delimiters do not pair up, any later one may close what it was not meant to, so reading stops at the fault.
  const readable = sound && imbalance ? `${text.slice(0, imbalance.soundEnd ?? 0)}}` : text;
  const longest = imbalance && !sound ? LONGEST_UNBALANCED_RECOVERY : LONGEST_RECOVERY;
  const tree = readable.length <= longest ? parseRecovering(readable) : undefined;
  budget.spend(COST.damagedItem + COST.recovery * (tree ? readable.length : 0));

  const errors = imbalance ? [imbalance.culprit] : tree ? errorSpans(tree) : EMPTY;
  const problems = errors.length > 0 ? errors : [{ start: 0, end: text.length }];
  const found = sound ?? (tree && withDamagedHead(tree, start));
  if (found === undefined) return { ...unread(text, start), problems };
  const end = start + text.length;
  if (found.body === undefined) return { ...found, end, problems };

  const body = { start: found.body.start, end: text.length };
  // Under a damaged head, a parameter that is missing would leave its name to whatever else has it.
  const read = sound && tree && readBody(tree, body);
  const expr = (imbalance ? read && withLostTail(read, text) : read) ?? lostBlock(body);
  return { ...found, end, body, problems, lowered: { expr, problems: tree ? depthProblems(tree) : EMPTY } };
}

/** The whole item, if it lacks only the tokens that end the statements around its matches. */
function withMissingTokens(head: Declaration, text: string, budget: Budget): Declaration | undefined {
  const insertions = head.body ? missingTokens(text, head.body.start) : [];
  if (insertions.length === 0) return undefined;
  budget.spend(COST.parse * text.length);
  const edits = insertions.map(({ offset, text }) => ({ start: offset, end: offset, text }));
  const tree = parseClean(applyEdits(text, edits), "whole")?.withoutInsertions(text, insertions);
  const node = tree ? soleBody(tree) : NONE;
  if (!tree || node === NONE) return undefined;
  return {
    ...head,
    end: head.start + text.length,
    body: { start: tree.start(node), end: tree.end(node) },
    problems: insertions.map(({ offset, text }) => ({ start: offset - 1, end: offset, missing: text })),
    lowered: { expr: lowerExpr(tree, node), problems: depthProblems(tree) },
  };
}

/** What the heading says stands, since those who skim the file go by it. `text` is the file's. */
export function salvageUnder(heading: Heading, text: string, budget: Budget): Declaration {
  const { start, end, known } = heading;
  const salvaged = salvageDeclaration(text.slice(start, end), start, budget);
  if (salvaged.item.kind === known.kind) return { ...salvaged, item: { ...salvaged.item, ...known } as Item };
  return { start, end, item: blankItem(heading), members: EMPTY, body: undefined, problems: salvaged.problems };
}

/** Tries the head with an empty body in the place of the real one, which gives the very item that it was before. */
function withSoundHead(text: string, start: number): Declaration | undefined {
  let guesses = 0;
  for (let at = 0; at < text.length && guesses < MOST_HEAD_GUESSES; at = skipTrivia(text, tokenTreeEnd(text, at))) {
    if (text[at] !== "{" && text[at] !== "=") continue;
    guesses++;
    const tree = parseClean(text.slice(0, at) + (text[at] === "{" ? "{}" : "=0;"), "outline");
    const outer = tree === undefined ? NONE : soleItem(tree);
    if (tree === undefined || outer === NONE) continue;
    const declaration = readDeclaration(tree, outer, start);
    return declaration.body && declaration;
  }
  return undefined;
}

function withDamagedHead(tree: FlatTree, start: number): Declaration | undefined {
  const outer = soleItem(tree);
  if (outer === NONE) return undefined;
  const node = unwrapItem(tree, outer);
  const name = tree.field(node, FIELD.name);
  // A damaged import or macro could mean anything, and so could the members under a damaged head.
  if (name === NONE || tree.hasError(name) || tree.field(node, FIELD.members) !== NONE) return undefined;
  const declaration = readDeclaration(tree, outer, start);
  return declaration.item.damaged && declaration.item.kind !== "MacroRulesItem" ? declaration : undefined;
}

/** The item that is all of the tree's text. */
export function soleItem(tree: FlatTree): NodeId {
  const outer = tree.first(ROOT);
  const spansText = outer !== NONE && tree.sourceStart(outer) === 0 && tree.sourceEnd(outer) === tree.source.length;
  return spansText && isItem(tree.kind(unwrapItem(tree, outer))) ? outer : NONE;
}

/** The body, if the text is exactly one item that has one. */
export function soleBody(tree: FlatTree): NodeId {
  const outer = soleItem(tree);
  return outer === NONE ? NONE : tree.field(unwrapItem(tree, outer), FIELD.definition);
}

/** Errors on one line are one damaged place. A token that is missing is shown on the character before it. */
function errorSpans(tree: FlatTree): readonly Span[] {
  const spans: Span[] = [];
  for (let node = ROOT; node < tree.after(ROOT); node = tree.following(node)) {
    if (!tree.isError(node)) continue;
    const end = Math.max(1, tree.sourceEnd(node));
    const start = Math.min(tree.sourceStart(node), end - 1);
    const last = spans.at(-1);
    const joins = last !== undefined && !tree.source.slice(last.end, start).includes("\n");
    if (joins) spans.pop();
    spans.push({ start: joins ? last.start : start, end });
  }
  return spans;
}

function readBody(tree: FlatTree, body: Span): BlockExpr | undefined {
  const outer = soleItem(tree);
  const item = unwrapItem(tree, outer);
  if (outer === NONE || tree.kind(item) !== "function_item" || tree.isDamaged(item)) return undefined;
  const block = tree.field(item, FIELD.definition);
  return block !== NONE && tree.start(block) === body.start ? lowerBlock(tree, block) : undefined;
}

/** @param block Ends with a brace that was put in place of the rest of `text`. */
function withLostTail(block: BlockExpr, text: string): BlockExpr | undefined {
  const rest = { start: block.end - 1, end: text.length };
  if (mayDeclareItems(text.slice(rest.start))) return undefined;
  const { tail } = block;
  const statements = tail ? [...block.statements, expressionStatement(tail, tail.end, false)] : block.statements;
  return { ...block, end: rest.end, statements, tail: { kind: "ErrorExpr", ...rest }, damaged: true };
}
