import type { Arm, BlockExpr, Expr, IfExpr, MatchExpr } from "../ast";
import { FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { canonicalName } from "../text/strings";
import { lowerBlock } from "./blocks";
import { attributed, bare, innerAttributes, withAttributes } from "./common";
import { lowerExpr } from "./expressions";
import { lowerPattern } from "./patterns";

/** The expressions that end with a block. */
export function lowerControl(tree: FlatTree, node: NodeId): Expr {
  const start = tree.start(node);
  const end = tree.end(node);
  switch (tree.kind(node)) {
    case "block":
      return lowerBlock(tree, node);
    case "if_expression":
      return lowerIf(tree, node);
    case "match_expression":
      return lowerMatch(tree, node);
    case "for_expression": {
      const pattern = lowerPattern(tree, tree.field(node, FIELD.pattern));
      const iterable = lowerExpr(tree, tree.field(node, FIELD.value));
      return { kind: "ForExpr", start, end, label: labelOf(tree, node), pattern, iterable, body: loopBody(tree, node) };
    }
    case "while_expression": {
      const condition = lowerExpr(tree, tree.field(node, FIELD.condition));
      return { kind: "WhileExpr", start, end, label: labelOf(tree, node), condition, body: loopBody(tree, node) };
    }
    case "loop_expression":
      return { kind: "LoopExpr", start, end, label: labelOf(tree, node), body: loopBody(tree, node) };
    case "labeled_block":
      return lowerPrefixedBlock(tree, node, undefined);
    case "unsafe_block":
      return lowerPrefixedBlock(tree, node, "unsafe");
    case "const_block":
      return lowerPrefixedBlock(tree, node, "const");
    case "async_block":
      return lowerPrefixedBlock(tree, node, "async");
    case "try_block":
      return lowerPrefixedBlock(tree, node, "try");
    case "gen_block":
      return lowerPrefixedBlock(tree, node, "gen");
    default:
      return bare("ErrorExpr", tree, node);
  }
}

/** Without its quote. */
export function labelOf(tree: FlatTree, node: NodeId): string | undefined {
  const label = tree.field(node, FIELD.label);
  return label === NONE ? undefined : canonicalName(tree.text(label).slice(1));
}

function loopBody(tree: FlatTree, node: NodeId): BlockExpr {
  return lowerBlock(tree, tree.field(node, FIELD.body));
}

function lowerPrefixedBlock(tree: FlatTree, node: NodeId, modifier: BlockExpr["modifier"]): BlockExpr {
  const block = lowerBlock(tree, tree.child(node, "block"));
  return { ...block, start: tree.start(node), modifier, label: labelOf(tree, node) };
}

/** Loops along `else if`, which nests as deep as the chain is long. */
function lowerIf(tree: FlatTree, node: NodeId): IfExpr {
  const elseIfs: NodeId[] = [];
  let branch = elseBranch(tree, node);
  for (; branch !== NONE && tree.kind(branch) === "if_expression"; branch = elseBranch(tree, branch)) {
    elseIfs.push(branch);
  }
  let otherwise: IfExpr["otherwise"] = branch === NONE ? undefined : lowerBlock(tree, branch);
  for (const elseIf of elseIfs.reverse()) otherwise = lowerBranch(tree, elseIf, otherwise);
  return lowerBranch(tree, node, otherwise);
}

function elseBranch(tree: FlatTree, node: NodeId): NodeId {
  const clause = tree.field(node, FIELD.alternative);
  return clause === NONE ? NONE : tree.child(clause, "block") || tree.child(clause, "if_expression");
}

function lowerBranch(tree: FlatTree, node: NodeId, otherwise: IfExpr["otherwise"]): IfExpr {
  const written = tree.field(node, FIELD.condition);
  const condition = tree.isDamaged(node) ? bare("ErrorExpr", tree, written) : lowerExpr(tree, written);
  const consequence = lowerBlock(tree, tree.field(node, FIELD.consequence));
  return { kind: "IfExpr", start: tree.start(node), end: tree.end(node), condition, consequence, otherwise };
}

function lowerMatch(tree: FlatTree, node: NodeId): MatchExpr {
  const block = tree.field(node, FIELD.body);
  const match: MatchExpr = {
    kind: "MatchExpr",
    start: tree.start(node),
    end: tree.end(node),
    keyword: tree.kind(tree.field(node, FIELD.keyword)) as MatchExpr["keyword"],
    scrutinee: lowerExpr(tree, tree.field(node, FIELD.value)),
    braces: { start: tree.start(block), end: tree.end(block) },
    arms: lowerArms(tree, block),
    // Even an error deep in one arm's body may have swallowed the arms after it.
    damaged: tree.hasError(node),
  };
  return withAttributes(match, innerAttributes(tree, block));
}

export function lowerArms(tree: FlatTree, block: NodeId): readonly Arm[] {
  return tree.map(block, lowerArm, "match_arm");
}

function lowerArm(tree: FlatTree, node: NodeId): Arm {
  const written = tree.field(node, FIELD.pattern);
  if (tree.isDamaged(node)) return ruinedArm(tree, node);
  const pattern = lowerPattern(tree, written);
  const guard = tree.optional(node, FIELD.condition, lowerExpr);
  const body = tree.optional(node, FIELD.value, lowerExpr);
  const comma = tree.field(node, FIELD.comma);
  return attributed<Arm>(tree, node, {
    kind: "Arm",
    start: tree.start(written),
    end: (body ?? guard ?? pattern).end,
    pattern,
    guard,
    body,
    comma: comma === NONE ? undefined : tree.start(comma),
  });
}

function ruinedArm(tree: FlatTree, node: NodeId): Arm {
  return { ...bare("Arm", tree, node), pattern: bare("ErrorPattern", tree, node), body: bare("ErrorExpr", tree, node) };
}
