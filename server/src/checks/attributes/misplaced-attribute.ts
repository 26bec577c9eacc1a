import type { Node } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { ItemDef } from "../../names/defs";
import type { Span } from "../../support/span";
import { signedLiteral } from "../../values/constants";
import type { Check, Finding, Rule } from "../check";
import { type DialectAttribute, type DialectName, dialectAttributes } from "./dialect";
import { isFunctionBody, isUnread, targetOf } from "./targets";

export const MISPLACED_ATTRIBUTE: Rule = {
  code: "misplaced_attribute",
  level: "error",
  summary: "A dialect attribute with wrong arguments, on the wrong thing or on the wrong type.",
  explanation: `It would check nothing where it stands. The message says where it may stand. In \`cfg_attr(nevermiss, ..)\`, nothing
else would tell you. A bare attribute that may be a procedural macro's, since its name is imported or the type has a custom derive,
is left alone.`,
  example: {
    wrong: "#[overflow_checks(always)]\nfn next(n: u8) -> u8 {\n    n + 1\n}\n",
    right: "#[overflow_checks(on)]\nfn next(n: u8) -> u8 {\n    n + 1\n}\n",
  },
};

interface Placement {
  /** Completes "it may stand on". */
  readonly where: string;
  /** The words of which it takes one. Without them, it takes no arguments. */
  readonly modes?: readonly string[];
  /** It may take `except(A, B)`. */
  readonly takesExceptions?: boolean;
  readonly onField?: boolean;
  readonly onItem: (def: ItemDef) => boolean;
  /** The node in a body that is wrong for it, if any is. */
  readonly objectsTo: (node: Node, body: Body) => Node | undefined;
}

const OVERLAP: Placement = {
  where: "a match or one of its arms, or on a block, function, impl or module around matches",
  onItem: ({ kind }) => ["function", "const", "impl", "trait", "module", "macro-call"].includes(kind),
  objectsTo: (node, body) => (isFunctionBody(body, node) || mayHoldArms(body, node) ? undefined : node),
};

const OUTPUT: Placement = {
  where: "a match, a `let` or statement whose value is a match, or a function with a body",
  onItem: (def) => def.kind === "function" && (def.item.body !== undefined || def.item.damaged),
  objectsTo(node, body) {
    const target = targetOf(node);
    return isFunctionBody(body, node) || target.kind === "MatchExpr" || isUnread(target) ? undefined : target;
  },
};

const PLACEMENTS: Readonly<Record<DialectName, Placement>> = {
  exact: {
    where: "a float literal, or on any code or item around float literals",
    onField: true,
    onItem: () => true,
    objectsTo: literalOfOtherType,
  },
  overflow_checks: {
    where: "a crate, a module, an item, a block or a `let`",
    modes: ["on", "off"],
    onItem: () => true,
    objectsTo: (node) =>
      node.kind === "BlockExpr" || node.kind === "LetStatement" || isUnread(node) ? undefined : node,
  },
  overlapping: OVERLAP,
  not_overlapping: OVERLAP,
  exhaustive_output: {
    ...OUTPUT,
    where: "a match, a `let` or statement whose value is a match, a function with a body, or a constant that is a list",
    takesExceptions: true,
    onItem: (def) => (def.kind === "const" ? def.item.body !== undefined || def.item.damaged : OUTPUT.onItem(def)),
  },
  injective_output: OUTPUT,
};

/** The types that the attributes on outputs need are judged by the checks on outputs. */
export const misplacedAttribute: Check = {
  rules: [MISPLACED_ATTRIBUTE],
  item({ def, attributes, report }) {
    const check = (all: typeof attributes, wrongThing: (placement: Placement) => string | false): void => {
      for (const attribute of dialectAttributes(all, def)) {
        const finding = judge(attribute, wrongThing(PLACEMENTS[attribute.name]));
        if (finding) report(finding);
      }
    };
    check(attributes, ({ onItem }) => !onItem(def) && describeItem(def));
    if (def.kind !== "adt") return;
    for (const variant of def.variants) {
      if (def.form === "enum") {
        const holdsCode = variant.syntax.discriminant !== undefined;
        check(variant.attributes, (placement) => !placement.onField && !(holdsCode && placement.modes) && "a variant");
      }
      for (const field of variant.fields) check(field.attributes, ({ onField }) => !onField && "a field");
    }
  },
  body({ body, report }) {
    for (const node of body.nodes) {
      if (node.attributes.length === 0) continue;
      for (const attribute of dialectAttributes(node.attributes, node.surroundings.scope)) {
        const culprit = PLACEMENTS[attribute.name].objectsTo(node, body);
        const finding = judge(attribute, culprit !== undefined && describeNode(culprit));
        if (finding) report({ ...finding, node });
      }
    }
  },
};

export function hasRightArguments({ name, args, value }: DialectAttribute): boolean {
  const { modes, takesExceptions } = PLACEMENTS[name];
  const [mode, extra] = args ?? [];
  if (takesExceptions && mode?.name === "except" && !extra)
    return !!mode.args?.every((each) => each.name !== "" && !each.args && each.value === undefined);
  if (!modes) return !args && value === undefined;
  return !!mode && !extra && modes.includes(mode.name) && !mode.args && mode.value === undefined;
}

function judge(attribute: DialectAttribute, wrongThing: string | false): (Finding & { span: Span }) | undefined {
  const { name, written } = attribute;
  const { where, modes, takesExceptions } = PLACEMENTS[name];
  const forms = modes?.map((mode) => `\`#[${name}(${mode})]\``).join(" or ");
  const wrongArguments = forms
    ? `\`${name}\` is written ${forms}`
    : `\`${name}\` takes no arguments${takesExceptions ? " but `except(A, B)`" : ""}`;
  if (!wrongThing && hasRightArguments(attribute)) return undefined;
  return {
    rule: MISPLACED_ATTRIBUTE,
    span: { start: written.start, end: written.end },
    message: wrongThing ? `\`${name}\` does not apply to ${wrongThing}: it may stand on ${where}` : wrongArguments,
    notes: wrongThing ? [] : [`it may stand on ${where}`],
  };
}

function mayHoldArms(body: Body, node: Node): boolean {
  const holds = (inner: Node): boolean => node.start <= inner.start && inner.end <= node.end;
  const isSign = (inner: Node): boolean =>
    ["MatchExpr", "Arm", "OrPattern", "RangePattern"].includes(inner.kind) ||
    (inner.kind === "BlockExpr" && inner.syntax.statements.some(({ kind }) => kind === "ItemStatement")) ||
    isUnread(inner);
  return node.kind === "MatchExpr" || node.kind === "Arm" || body.nodes.some((inner) => holds(inner) && isSign(inner));
}

/** In `#[exact] 3 as f32` the attribute is the operand's only by precedence, so an operand is spared. */
function literalOfOtherType(node: Node): Node | undefined {
  const expr = node.kind === "LetStatement" ? node.initializer : node.kind === "LiteralExpr" ? node : undefined;
  const literal = expr && signedLiteral(expr)?.node;
  const { parent } = node;
  const isOperand = parent?.kind === "CastExpr" || parent?.kind === "BinaryExpr";
  return literal && literal.literal.kind !== "float" && literal.generated === undefined && !isOperand
    ? literal
    : undefined;
}

function describeItem(def: ItemDef): string {
  if (def.kind === "adt") return def.form === "enum" ? "an enum" : `a ${def.form}`;
  if (def.kind === "module") return def.container ? "a module" : "a crate";
  return def.kind === "function" ? "a function without a body" : "this item";
}

const NODE_NAMES: Partial<Record<Node["kind"], string>> = {
  Arm: "an arm",
  BlockExpr: "this block",
  ClosureExpr: "a closure",
  FieldInit: "a field",
  FieldPattern: "a field",
  ForExpr: "a loop",
  IfExpr: "an `if`",
  LetStatement: "this `let`",
  LiteralExpr: "this literal",
  LoopExpr: "a loop",
  MatchExpr: "a match",
  Param: "a parameter",
};

function describeNode({ kind }: Node): string {
  return NODE_NAMES[kind] ?? "this expression";
}
