import { analyseSite, type Site } from "../../matches";
import type { Check, Rule } from "../check";

const IRREFUTABLE_LET_PATTERNS: Rule = {
  code: "irrefutable_let_patterns",
  isSharedWithRustc: true,
  level: "warn",
  summary: "An `if let`, `while let` or `let else` whose pattern always matches.",
  explanation: `The other branch is never taken, which suggests that another pattern was meant. If not, a plain \`let\` says the same.
A \`let\` in a chain of conditions is spared, since it is the only way to bind a name there.`,
  example: {
    wrong: 'fn show(pair: (u8, u8)) {\n    if let (a, b) = pair {\n        println!("{a} {b}");\n    }\n}\n',
    right: 'fn show(pair: (u8, u8)) {\n    let (a, b) = pair;\n    println!("{a} {b}");\n}\n',
  },
};

const CONSEQUENCES = {
  "`if let`": "the condition is always true; a plain `let` says the same",
  "`if let` guard": "the guard is always true; a `let` in the arm's body says the same",
  "`while let`": "the loop never ends by its condition; a `loop` with a `let` inside says the same",
  "`let...else`": "the `else` block is never run, and can be removed",
} as const;

export const irrefutableLet: Check = {
  rules: [IRREFUTABLE_LET_PATTERNS],
  body(context) {
    const { body } = context;
    for (const site of context.sites()) {
      const form = formOf(site);
      if (!form || !analyseSite(body, site).verdict.isExhaustive) continue;
      context.report({
        rule: IRREFUTABLE_LET_PATTERNS,
        node: site,
        span: { start: site.start, end: (site.kind === "LetStatement" && site.initializer?.outer.end) || site.end },
        message: `irrefutable ${form} pattern`,
        label: "this always matches",
        notes: [CONSEQUENCES[form]],
      });
    }
  },
};

function formOf(site: Site): keyof typeof CONSEQUENCES | undefined {
  if (site.kind === "LetStatement") return site.otherwise && "`let...else`";
  const parent = site.kind === "LetExpr" ? site.parent?.syntax.kind : undefined;
  if (parent === "Arm") return "`if let` guard";
  return parent === "IfExpr" ? "`if let`" : parent === "WhileExpr" ? "`while let`" : undefined;
}
