import type { BlockExpr, Expr, Node, Pattern } from "../../body/nodes";
import { childNodesOf, isExpr } from "../../body/walk";
import type { Body } from "../../infer/body";
import { isPlaceExpression } from "../../matches";
import { shortcuts } from "../../support/shortcuts";
import type { TypeRef } from "../../syntax";
import { describeType } from "../../types";
import type { BodyContext, Check, Rule } from "../check";
import { readNeverPlace } from "../fixes/never";

const example = (pattern: string): string =>
  `#![feature(never_type)]\nunsafe fn absurd(pointer: *const !) -> u8 {\n    let ${pattern} = *pointer;\n}\n`;

const NEVER_PLACE_NOT_READ: Rule = {
  code: "never_place_not_read",
  level: "error",
  summary: "A place of type `!` that is not read, where the code relies on it to diverge or to coerce.",
  explanation: `Only reading a place asserts that it holds a valid value, which for \`!\` cannot be. A \`_\` pattern, \`_ =\`, \`&\` and
\`&raw\` name the place without reading it, so the code goes on and still owes a value. Bind the place to a variable, or write
\`match place {}\`. rustc reports this as E0308, on the whole block.`,
  example: { wrong: example("_"), right: example("_value") },
};

export const unreadPlaces: Check = {
  rules: [NEVER_PLACE_NOT_READ],
  body(context) {
    const { body } = context;
    const { item } = body.owner;
    if (item.kind === "FunctionItem" && item.result) checkValue(context, body.root, item.result);
    for (const { pattern, type, initializer, otherwise } of body.nodesOf("LetStatement")) {
      if (otherwise) checkValue(context, otherwise, undefined);
      if (!type || !initializer) continue;
      checkValue(context, initializer, type);
      // A `ref` binding borrows the place as it is.
      const isBorrowed = pattern.kind === "IdentPattern" && !!pattern.byRef;
      if ((reads(pattern) && !isBorrowed) || !isNeverPlace(body, initializer)) continue;
      const wanted = body.typeOf(pattern);
      if (wanted.kind !== "never" && wanted.kind !== "unknown" && type.kind !== "InferType") {
        report(context, initializer, `so it does not coerce to \`${describeType(wanted)}\``);
      }
    }
  },
};

function report(context: BodyContext, node: Expr, consequence: string): void {
  context.report({
    rule: NEVER_PLACE_NOT_READ,
    node,
    message: `this place of type \`!\` is never read, ${consequence}`,
    label: "named, but not read",
    notes: [`read it with \`match ${context.textOf(node)} {}\`, or bind it to a variable`],
    fixes: (source) => readNeverPlace(node, source),
  });
}

/** `value` has to be of the type `wanted`, or without one, to diverge. */
function checkValue(context: BodyContext, value: Expr, wanted: TypeRef | undefined): void {
  const { body } = context;
  for (const block of blocksWithoutValue(value)) {
    // Nearly every such block ends in a jump or a panic, which shows without inferring the body.
    if (mayDiverge(body, block, undefined) || (shortcuts.enabled && !holdsUnreadNever(body, block))) continue;
    const places: Expr[] = [];
    if (mayDiverge(body, block, places) || places.length === 0 || (wanted && mayBeUnit(body, value))) continue;
    for (const place of places) report(context, place, "so the block does not diverge, and has no value to give");
  }
}

function mayBeUnit(body: Body, value: Expr): boolean {
  const { parent } = value;
  const type = parent?.kind === "LetStatement" ? body.typeOf(parent.pattern) : body.resultType();
  return ["unknown", "opaque"].includes(type.kind) || (type.kind === "tuple" && type.elements.length === 0);
}

/** The blocks that give an expression its value, and that end in a statement. */
function blocksWithoutValue(value: Expr): BlockExpr[] {
  const blocks: BlockExpr[] = [];
  const pending: (Expr | undefined)[] = [value];
  while (pending.length > 0) {
    const expr = pending.pop();
    if (expr?.kind === "IfExpr") pending.push(expr.consequence, expr.otherwise);
    else if (expr?.kind === "MatchExpr") for (const arm of expr.arms) pending.push(arm.body);
    else if (expr?.kind !== "BlockExpr" || expr.isLabelled || (expr.modifier ?? "unsafe") !== "unsafe") continue;
    else if (expr.tail) pending.push(expr.tail);
    else blocks.push(expr);
  }
  return blocks;
}

const JUDGED_BY_PARTS: ReadonlySet<Node["kind"]> = new Set([
  "BlockExpr",
  "CastExpr",
  "IfExpr",
  "MatchExpr",
  "UnderscoreExpr",
  "LoopExpr",
  "BuiltinExpr",
  "FormatArgsExpr",
]);

const LEAVING: ReadonlySet<Node["kind"]> = new Set([
  "ReturnExpr",
  "BreakExpr",
  "ContinueExpr",
  "PanicExpr",
  "OpaqueMacroExpr",
  "NeverPattern",
  "ErrorExpr",
  "OpaqueMacroPattern",
]);

/**
 * False only if the block surely runs to its end. With `places`, it goes by types too, and collects the unread places of
 * type `!` that it passes.
 */
function mayDiverge(body: Body, block: BlockExpr, places: Expr[] | undefined): boolean {
  const pending: Node[] = [block];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (LEAVING.has(node.kind) || ("damaged" in node && node.damaged)) return true;
    if (node.kind === "MatchExpr" && node.arms.length === 0) return true;
    if (node.syntax.kind === "LoopExpr") return true;
    if (places && isExpr(node) && !JUDGED_BY_PARTS.has(node.kind)) {
      if (isUnreadNever(body, node)) places.unshift(node);
      else if (["never", "unknown"].includes(body.typeOf(node).kind)) return true;
    }
    for (const part of partsThatAlwaysRun(node)) pending.push(part);
  }
  return false;
}

/** It asks only for the types of the places that are not read, which are few. */
function holdsUnreadNever(body: Body, block: BlockExpr): boolean {
  const nodes: Node[] = [block];
  for (const node of nodes) for (const part of partsThatAlwaysRun(node)) nodes.push(part);
  return nodes.some((node) => isExpr(node) && isUnreadNever(body, node));
}

function partsThatAlwaysRun(node: Node): Node[] {
  if (node.kind === "ClosureExpr" || node.kind === "FormatArgsExpr") return [];
  if (node.kind === "ForExpr") return [node.iterable];
  const mayBeSkipped = node.kind === "IfExpr" && (!node.otherwise || node.syntax.kind === "WhileExpr");
  return mayBeSkipped || node.kind === "AssertExpr" ? [node.condition] : childNodesOf(node);
}

function isUnreadNever(body: Body, expr: Expr): boolean {
  return !!expr.parent && !isReadBy(expr.parent, expr) && isNeverPlace(body, expr);
}

function isNeverPlace(body: Body, expr: Expr): boolean {
  return isPlaceExpression(body, expr) && body.typeOf(expr).kind === "never";
}

function isReadBy(user: Node, place: Expr): boolean {
  switch (user.kind) {
    case "BorrowExpr":
      return false;
    case "AssignExpr":
      return user.right !== place || user.left.kind !== "UnderscoreExpr";
    case "LetStatement":
    case "LetExpr":
      return reads(user.pattern);
    case "MatchExpr":
      return user.arms.every((arm) => reads(arm.pattern));
    default:
      return true;
  }
}

function reads(pattern: Pattern): boolean {
  return pattern.kind === "OrPattern" ? pattern.alternatives.every(reads) : pattern.kind !== "WildcardPattern";
}
