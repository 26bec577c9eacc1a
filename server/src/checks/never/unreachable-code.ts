import type { BlockExpr, Expr, Node, Statement } from "../../body/nodes";
import { ancestorsOf } from "../../body/walk";
import { isNeverPattern } from "../../matches";
import type { Check, Rule } from "../check";
import { removeDeadCode } from "../fixes/never";

const example = (code: string): string =>
  `#![feature(never_patterns)]\nenum Void {}\n\nfn absurd(!: Void) -> u8 {${code}}\n`;

const UNREACHABLE_CODE: Rule = {
  code: "unreachable_code",
  level: "warn",
  aliases: ["unused"],
  summary: "Code after a never pattern in a `let` or a parameter.",
  explanation: `No value matches a never pattern, so what follows it cannot run, and need not be written: the block has whatever type
is asked of it. Other dead code is left to rustc.`,
  example: { wrong: example("\n    0\n"), right: example("") },
};

export const unreachableCode: Check = {
  rules: [UNREACHABLE_CODE],
  body(context) {
    const { body } = context;
    if (body.nodesOf("NeverPattern").length === 0) return;
    const dead: Node[] = [];
    for (const site of body.nodes) {
      if ((site.kind !== "Param" && site.kind !== "LetStatement") || !isNeverPattern(site.pattern)) continue;
      const { parent } = site;
      const node =
        site.kind === "Param" ? firstOf(parent?.kind === "ClosureExpr" ? parent.body : body.root) : after(site);
      if (!node || site.cfg !== true || dead.some((each) => each === node || follows(site, each))) continue;
      dead.push(node);
      context.report({
        rule: UNREACHABLE_CODE,
        node,
        span: node.outer,
        message: `unreachable ${node.kind.endsWith("Statement") ? "statement" : "expression"}`,
        label: "this can never run",
        faded: node.outer,
        fixes: (source) => removeDeadCode(node, source),
        related: [{ span: site.pattern, message: "no value matches this, so nothing after it runs" }],
      });
    }
  },
};

/** Whether a node is in the statement `first`, or later in its block. */
function follows(node: Node, first: Node): boolean {
  return (
    node.start >= first.start && (node === first || [...ancestorsOf(node)].some((outer) => outer === first.parent))
  );
}

function firstOf(code: Expr): Node | undefined {
  return code.kind === "BlockExpr" ? codeFrom(code, 0) : code;
}

function codeFrom(block: BlockExpr, index: number): Node | undefined {
  return block.statements[index] ?? block.tail;
}

/** What would run next, as far as plain blocks lead. */
function after(node: Statement | BlockExpr): Node | undefined {
  const { parent } = node;
  if (parent?.kind === "ExprStatement") return after(parent);
  if (parent?.kind !== "BlockExpr") return undefined;
  const next = node.kind === "BlockExpr" ? undefined : codeFrom(parent, parent.statements.indexOf(node) + 1);
  const isPlain = !parent.isLabelled && (parent.modifier ?? "unsafe") === "unsafe";
  return next ?? (isPlain ? after(parent) : undefined);
}
