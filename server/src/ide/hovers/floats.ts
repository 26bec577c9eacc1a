import type { CastExpr, Expr, Node } from "../../body/nodes";
import { floatSite, formatsAt, literalSite } from "../../checks/numbers/literal-sites";
import type { Body } from "../../infer/body";
import type { ConstDef } from "../../names/defs";
import {
  exactValue,
  type FloatFormat,
  type IntType,
  isWithin,
  largestFinite,
  negated,
  shortestText,
  storedValue,
  whole,
} from "../../numeric";
import { contains, type Span } from "../../support/span";
import type { Ty } from "../../types/ty";
import {
  applyCast,
  constantValue,
  evaluateTyped,
  floatFormatOf,
  intTypeOf,
  signedLiteral,
} from "../../values/constants";
import { rangeOf } from "../../values/ranges";
import type { Cursor } from "../cursor";
import type { Block, Hover, Inline } from "../results";
import { calculationBlocks, floatBlocks, type StoredFloat } from "./float-blocks";
import { calculate, initializerOf, writtenValueOf } from "./float-expressions";

/** On a constant float: a literal, an expression, or the name of a constant or variable. And on a cast to or from a float. */
export function floatHover({ body, span, nodes: [node] }: Cursor): Hover | undefined {
  const { owner } = body;
  if (!node) {
    const isOnName = owner.kind === "const" && contains(owner.item.name, span);
    return isOnName ? hoverOf(owner.item.name, ofConstant(owner)) : undefined;
  }
  const literal = node.kind === "UnaryExpr" ? signedLiteral(node)?.node : node;
  const site = literal && literalSite(literal);
  if (site) return hoverOf(site.negation ?? site.node, blocksOf(ofLiteral(body, site.node)));
  switch (node.kind) {
    case "PathExpr":
    case "PathPattern":
    case "IdentPattern": {
      const resolution = body.resolutionOf(node);
      if (resolution.kind === "const") return hoverOf(node, ofConstant(resolution.def, resolution.self));
      const initializer = initializerOf(
        node.kind === "PathExpr" ? node.binding : node.kind === "IdentPattern" ? node : undefined,
      );
      return initializer && hoverOf(node, ofExpression(body, initializer));
    }
    case "CastExpr": {
      const constant = ofExpression(body, node);
      return hoverOf(node, constant.length ? constant : castBlocks(body, node));
    }
    case "UnaryExpr":
    case "BinaryExpr":
      return hoverOf(node, ofExpression(body, node));
    default:
      return undefined;
  }
}

function hoverOf({ start, end }: Span, blocks: readonly Block[]): Hover | undefined {
  return blocks.length ? { start, end, blocks } : undefined;
}

function blocksOf(floats: readonly StoredFloat[]): Block[] {
  const unknown: Block = { kind: "paragraph", content: ["Its type is not known, so here are both."] };
  return [...(floats.length > 1 ? [unknown] : []), ...floats.flatMap((float) => floatBlocks(float))];
}

function ofLiteral(body: Body, node: Node): StoredFloat[] {
  const site = floatSite(literalSite(node));
  if (!site) return [];
  const { literal, negative } = site;
  const source = negative ? negated(literal.value) : literal.value;
  return formatsAt(body, site).map((format) => ({
    stored: storedValue(literal, format, negative),
    source,
    isStandIn: literal.standIn,
  }));
}

function ofCast(body: Body, cast: CastExpr): StoredFloat[] {
  const target = body.typeOf(cast);
  const before = target.kind === "float" ? evaluateTyped(body, cast.operand) : undefined;
  const after = before && applyCast(before, target, body.owner.crate);
  if (after?.kind !== "float") return [];
  const source =
    before?.kind === "int" ? whole(before.value) : before?.kind === "float" ? exactValue(before.value) : undefined;
  return [{ stored: after.value, source }];
}

/**
 * For a literal or a cast, shows the one number that was rounded. For any other expression, shows each step of the
 * calculation.
 */
function ofExpression(body: Body, expr: Expr): Block[] {
  const literal = signedLiteral(expr);
  const calculation = literal ? undefined : calculate(body, expr);
  const isSimpleCast = expr.kind === "CastExpr" && !calculate(body, expr.operand)?.steps.length;
  const once = literal ? ofLiteral(body, literal.node) : isSimpleCast ? ofCast(body, expr) : [];
  return once.length > 0 ? blocksOf(once) : calculation ? calculationBlocks(calculation) : [];
}

function ofConstant(def: ConstDef, self?: Ty): Block[] {
  const value = constantValue(def, self);
  if (value?.kind !== "float") return [];
  const body = writtenValueOf(def);
  const written = body ? ofExpression(body, body.root) : [];
  return written.length > 0 ? written : floatBlocks({ stored: value.value });
}

function castBlocks(body: Body, cast: CastExpr): Block[] {
  const [from, to] = [body.typeOf(cast.operand), body.typeOf(cast)];
  const [fromInt, fromFloat] = [intTypeOf(from), floatFormatOf(from)];
  const [toInt, toFloat] = [intTypeOf(to), floatFormatOf(to)];
  const content = toFloat
    ? fromInt
      ? intToFloatText(body, cast, fromInt, toFloat)
      : fromFloat && floatToFloatText(fromFloat, toFloat)
    : fromFloat && toInt && floatToIntText(toInt);
  const text = `${(fromInt ?? fromFloat)?.name} as ${(toInt ?? toFloat)?.name}`;
  return content
    ? [
        { kind: "code", language: "rust", text },
        { kind: "paragraph", content },
      ]
    : [];
}

function intToFloatText(body: Body, cast: CastExpr, from: IntType, to: FloatFormat): Inline[] {
  const bits = to.fractionBits + 1;
  const limit = 1n << BigInt(bits);
  if (from.max <= limit) return [{ strong: "Exact" }, " for every ", { code: from.name }, "."];
  const range = rangeOf(body, cast.operand);
  const isExactHere = range && isWithin(range, { low: -limit, high: limit });
  return [
    { strong: "Exact" },
    " up to ",
    { code: `${from.signed ? "±" : ""}${limit}` },
    ` (2^${bits})`,
    isExactHere ? ", which this value never exceeds." : "; past that it rounds to nearest, ties to even.",
  ];
}

function floatToFloatText(from: FloatFormat, to: FloatFormat): Inline[] {
  if (from.fractionBits <= to.fractionBits) return [{ strong: "Exact" }, " for every ", { code: from.name }, "."];
  const bits = to.fractionBits + 1;
  return [
    { strong: "Exact" },
    ` for numbers of at most ${bits} significant bits, and so for whole ones up to `,
    { code: `±${1n << BigInt(bits)}` },
    ". Others round to nearest, and become infinite past ",
    { code: `±${shortestText(largestFinite(to))}` },
    ".",
  ];
}

function floatToIntText({ min, max }: IntType): Inline[] {
  return [
    { strong: "Exact" },
    " for whole numbers in ",
    { code: `${min}..=${max}` },
    ". A fraction is dropped, a number outside becomes the nearer end, and NaN becomes 0.",
  ];
}
