/** What can be saved of one item that does not parse: its declaration if the damage is in the body, and some of that. */
import type { Span } from "../../support/span";
import type { Expr } from "../ast";
import { lostBlock, mayDeclareItems } from "../lower/blocks";
import { lowerExpr } from "../lower/expressions";
import { isItem, unwrapItem } from "../lower/items";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId, parseClean, parseRecovering, ROOT } from "../native/flat-tree";
import { type Declaration, depthProblems, readDeclaration, unread } from "../outline/declaration";
import type { LoweredBody } from "../outline/listing";
import { skipTrivia, tokenTreeEnd } from "../text/tokens";
import { findImbalance } from "./imbalance";
import type { Budget } from "./lines";

/** Recovering from errors can be a hundred times slower than parsing, and is charged so. */
const RECOVERY_COST = 100;
const LONGEST_RECOVERY = 100_000;
/** Generic arguments in a head may hold `=` and `{` too. */
const MOST_HEAD_GUESSES = 8;

/**
 * @param text The item's own text, which has an error.
 * @param start Where that is in the file.
 */
export function salvageDeclaration(text: string, start: number, budget: Budget): Declaration {
  const whole = { start: 0, end: text.length };
  const imbalance = findImbalance(text);
  const isAffordable = text.length <= LONGEST_RECOVERY;
  const declared = withSoundHead(text, start);
  const tree = isAffordable && !(imbalance && declared) ? parseRecovering(text) : undefined;
  budget.left -= RECOVERY_COST * (20 + (tree ? text.length : 0));

  const errors = imbalance ? [imbalance.culprit] : tree ? errorSpans(tree) : EMPTY;
  const problems = errors.length > 0 ? errors : [whole];
  const found = declared ?? (tree && withDamagedHead(tree, start));
  if (found === undefined) return { ...unread(text, start), problems };
  return {
    ...found,
    end: start + text.length,
    body: found.body && { start: found.body.start, end: text.length },
    problems,
  };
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

/** Errors on one line are one damaged place. A token that is missing is shown on the character before it. */
function errorSpans(tree: FlatTree): readonly Span[] {
  const spans: Span[] = [];
  for (let node = ROOT; node < tree.after(ROOT); node = tree.following(node)) {
    if (!tree.isError(node)) continue;
    const end = tree.sourceEnd(node);
    const start = Math.max(0, Math.min(tree.sourceStart(node), end - 1));
    const last = spans.at(-1);
    const joins = last !== undefined && !tree.source.slice(last.end, start).includes("\n");
    if (joins) spans.pop();
    spans.push({ start: joins ? last.start : start, end });
  }
  return spans;
}

/**
 * The body of an item with a sound head and an error after it. Where delimiters do not pair up, any later one may be
 * closing what it was not meant to, so only the statements before the fault are read.
 */
export function salvageBody(text: string, body: Span): LoweredBody {
  const lost = { expr: lostBlock(body), problems: EMPTY };
  const imbalance = findImbalance(text);
  const cut = imbalance ? (imbalance.soundEnd ?? 0) : text.length;
  if (cut <= body.start || cut > LONGEST_RECOVERY || mayDeclareItems(text.slice(cut))) return lost;

  const tree = parseRecovering(imbalance ? `${text.slice(0, cut)}}` : text);
  const outer = tree === undefined ? NONE : soleItem(tree);
  if (tree === undefined || outer === NONE) return lost;
  const item = unwrapItem(tree, outer);
  const node = tree.field(item, FIELD.definition);
  if (tree.kind(item) !== "function_item" || tree.isDamaged(item) || tree.start(node) !== body.start) return lost;

  const expr = lowerExpr(tree, node);
  return { expr: imbalance ? withLostTail(expr, { start: cut, end: body.end }) : expr, problems: depthProblems(tree) };
}

function withLostTail(block: Expr, rest: Span): Expr {
  if (block.kind !== "BlockExpr") return block;
  const { tail } = block;
  const last =
    tail && ({ kind: "ExprStatement", start: tail.start, end: tail.end, expr: tail, semicolon: false } as const);
  const statements = last ? [...block.statements, last] : block.statements;
  return { ...block, end: rest.end, statements, tail: { kind: "ErrorExpr", ...rest }, damaged: true };
}
