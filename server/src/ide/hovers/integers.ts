import type { Expr, Node } from "../../body/nodes";
import { isExpr } from "../../body/walk";
import { rangeText } from "../../checks/ranges/possible-overflow";
import type { Body } from "../../infer/body";
import { type Interval, type IntType, isWithin, wholeRange } from "../../numeric";
import { contains, type Span } from "../../support/span";
import { intTypeOf } from "../../values/constants";
import { type Operation, overflowChecksIn, rangesOf } from "../../values/ranges";
import type { Cursor } from "../provider";
import type { Block, Hover, Inline } from "../results";

/** On an integer expression, operator or variable: its range, and what an overflow does there. */
export function integerHover({ body, span, nodes: [node] }: Cursor): Hover | undefined {
  const target = node && hoverTarget(node);
  if (!node || !target || !contains(target, span)) return undefined;
  const ranges = rangesOf(body);
  const operation = isExpr(node) ? ranges.operations.get(node) : undefined;
  const isVariable = node.kind === "IdentPattern" && body.resolutionOf(node).kind === "binding";
  const type =
    operation?.type ??
    (isVariable ? intTypeOf(body.typeOfBinding(node)) : isExpr(node) && intTypeOf(body.typeOf(node)));
  if (!type) return undefined;
  const range = operation?.range ?? (isVariable ? ranges.rangeOfVariable(node) : isExpr(node) && ranges.rangeOf(node));
  const blocks: Block[] = [{ kind: "code", language: "rust", text: headline(type, range || wholeRange(type)) }];
  const content = !isExpr(node) ? undefined : operation ? onOverflow(body, node, operation) : onCast(body, node, type);
  // The type alone is rust-analyzer's to tell.
  if (!content && (!range || isWithin(wholeRange(type), range))) return undefined;
  if (content) blocks.push({ kind: "paragraph", content });
  return { start: node.start, end: node.end, blocks };
}

/** Where a node answers: not in the blank space of a block, nor on `match`, which has a hover of its own. */
function hoverTarget(node: Node): Span | undefined {
  switch (node.kind) {
    case "IdentPattern":
      return node.name;
    case "IfExpr":
      return { start: node.start, end: node.condition.outer.start };
    case "BlockExpr":
    case "MatchExpr":
    case "LoopExpr":
      return undefined;
    default:
      return isExpr(node) ? node : undefined;
  }
}

function headline(type: IntType, range: Interval): string {
  if (range.low !== range.high) return `${type.name} in ${rangeText(range)}`;
  const bits = BigInt.asUintN(type.bits, range.low);
  return `${type.name} = ${range.low}${bits > 9n ? ` // 0x${bits.toString(16)}` : ""}`;
}

function onOverflow(body: Body, node: Expr, { risk }: Operation): Inline[] {
  if (!risk) return [{ strong: "Cannot overflow" }, "."];
  const culprit = { code: rangeText(risk.culprit) };
  const effect = (otherwise: string): string =>
    overflowChecksIn(body)(node)
      ? ". Overflow checks are on here, so that panics."
      : `. Overflow checks are off here, so that ${otherwise}, or panics in a debug build.`;
  switch (risk.fault) {
    case "overflow":
      return [{ strong: "May overflow" }, ": the true result has the range ", culprit, effect("wraps")];
    case "shift-overflow":
      return [{ strong: "May overflow" }, ": the amount has the range ", culprit, effect("shifts by its low bits")];
    case "division-by-zero":
      return [
        { strong: "May divide by zero" },
        ": the divisor has the range ",
        culprit,
        ". That panics in every build.",
      ];
    case "division-overflow":
      return [{ strong: "May overflow" }, ", by dividing the least value by -1. That panics in every build."];
  }
}

function onCast(body: Body, node: Expr, type: IntType): Inline[] | undefined {
  const before = node.kind === "CastExpr" ? rangesOf(body).rangeOf(node.operand) : undefined;
  if (!before) return undefined;
  if (isWithin(before, wholeRange(type))) return [{ strong: "Keeps the value" }, "."];
  return [{ strong: "May wrap" }, ": the operand has the range ", { code: rangeText(before) }, "."];
}
