import type { Expr, Node } from "../../body/nodes";
import { isExpr } from "../../body/walk";
import { rangeText } from "../../checks/ranges/origins";
import type { Body } from "../../infer/body";
import {
  bitLength,
  type IntRange,
  type IntType,
  isSubrange,
  isWithin,
  rangeOfInterval,
  rangeOfType,
  wholeRange,
} from "../../numeric";
import { contains, type Span } from "../../support/span";
import { UNKNOWN } from "../../types/ty";
import { intTypeOf } from "../../values/constants";
import { isCheckedAt } from "../../values/overflow-mode";
import { type Operation, rangeOf, rangesOf } from "../../values/ranges";
import type { Cursor } from "../cursor";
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
    intTypeOf(isVariable ? body.typeOfBinding(node) : isExpr(node) ? body.typeOf(node) : UNKNOWN, body.owner.crate);
  if (!type) return undefined;
  const { range = rangeOfType(type) } = operation?.result ?? (isVariable || isExpr(node) ? ranges.factsOf(node) : {});
  const blocks: Block[] = [{ kind: "code", language: "rust", text: headline(type, range) }];
  const content = !isExpr(node) ? undefined : operation ? onOverflow(body, node, operation) : onCast(body, node, type);
  // If only the type is known, the hover is left to rust-analyzer.
  if (!content && isSubrange(rangeOfType(type), range)) return undefined;
  if (content) blocks.push({ kind: "paragraph", content });
  return { start: node.start, end: node.end, blocks };
}

/**
 * The part of a node on which the hover is shown. That excludes the blank space of a block, and `match`, which has its
 * own hover.
 */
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

function headline(type: IntType, range: IntRange): string {
  if (range.low !== range.high) return `${type.name} in ${rangeText(range)}${detailsOf(type, range)}`;
  const bits = BigInt.asUintN(type.bits, range.low);
  return `${type.name} = ${range.low}${bits > 9n ? ` // 0x${bits.toString(16)}` : ""}`;
}

/**
 * The facts that a range's two ends do not show: the values left out between them, and the known bits, with `?` for
 * unknown bits.
 */
function detailsOf(type: IntType, range: IntRange): string {
  const plain = rangeOfInterval(range);
  const holes = range.holes.map(rangeText).sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
  const digitAt = (bit: bigint): string => ((range.ones >> bit) & 1n ? "1" : (range.zeros >> bit) & 1n ? "0" : "?");
  const width = range.low < 0n ? type.bits : Math.ceil(bitLength(range.high) / 4) * 4;
  const digits = Array.from({ length: width }, (_, index) => digitAt(BigInt(width - 1 - index))).join("");
  const details = [
    holes.length > 0 && `not ${holes.join(" | ")}`,
    (range.zeros !== plain.zeros || range.ones !== plain.ones) && `bits ${digits.replace(/(.{4})(?=.)/g, "$1_")}`,
  ].filter(Boolean);
  return details.length > 0 ? ` // ${details.join(", ")}` : "";
}

function onOverflow(body: Body, node: Expr, { risk }: Operation): Inline[] {
  if (!risk) return [{ strong: "Cannot overflow" }, "."];
  const culprit = { code: rangeText(risk.culprit) };
  const effect = (otherwise: string): string =>
    isCheckedAt(body, node)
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
  const before = node.kind === "CastExpr" ? rangeOf(body, node.operand) : undefined;
  if (!before) return undefined;
  if (isWithin(before, wholeRange(type))) return [{ strong: "Keeps the value" }, "."];
  return [{ strong: "May wrap" }, ": the operand has the range ", { code: rangeText(before) }, "."];
}
