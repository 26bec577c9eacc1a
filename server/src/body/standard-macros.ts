/** The standard macros whose arguments are code, as the plainest syntax that holds that code. */

import { parseInput } from "../expand/expand";
import { fragmentEnd } from "../expand/fragments";
import { is, tokenize } from "../expand/tokens";
import { type Arm, type Expr, type MacroCall, parseArms, parseExpressions } from "../syntax";

/** What a standard macro yields, as far as inference cares. */
export type StandardMacro =
  | "unit"
  | "never"
  | "comparison"
  | "string"
  | "write"
  | "vec"
  | "expansion"
  | "argument"
  | "str"
  | "u32"
  | "bool"
  | "other";

const kinds = (kind: StandardMacro, names: string): [string, StandardMacro][] =>
  names.split(" ").map((name) => [name, kind]);

export const STANDARD_MACROS: ReadonlyMap<string, StandardMacro> = new Map([
  ...kinds("unit", "print println eprint eprintln assert debug_assert"),
  ...kinds("never", "panic unreachable todo unimplemented"),
  ...kinds("comparison", "assert_eq assert_ne debug_assert_eq debug_assert_ne"),
  ...kinds("string", "format"),
  ...kinds("write", "write writeln"),
  ...kinds("vec", "vec"),
  ...kinds("expansion", "matches try addr_of addr_of_mut"),
  ...kinds("argument", "dbg"),
  ...kinds("str", "stringify concat env file module_path include_str"),
  ...kinds("u32", "line column"),
  ...kinds("bool", "cfg"),
  ...kinds("other", "format_args pin ready"),
]);

/** The mark of the syntax made here, which declares no variable of its own. */
const GENERATED = -1;

export function expandStandardMacro(name: string, call: MacroCall): Expr | undefined {
  const here = { start: call.start, end: call.end, generated: GENERATED };
  const kind = STANDARD_MACROS.get(name);
  if (kind === "str" || kind === "u32" || kind === "bool" || (kind !== "vec" && LONE_STRING.test(call.input))) {
    return { kind: "TupleExpr", elements: [], ...here };
  }
  if (name === "matches") return matchesAsMatch(call, here);
  if (name === "vec")
    return parseInput(call, (text, base) => parseExpressions(`[${text}\n]`, base - 1))?.map((array) => ({
      ...array,
      ...here,
    }))[0];

  const args = parseInput(call, parseExpressions);
  const [operand] = args ?? [];
  if (!args) return undefined;
  if (kind !== "expansion") {
    // `name = value` names an argument of the format string, and assigns nothing.
    const values = args.map((arg) => (arg.kind === "AssignExpr" && !arg.operator ? arg.right : arg));
    return { kind: "TupleExpr", elements: values, ...here };
  }
  if (name === "try") return operand && { kind: "TryExpr", operand, ...here };
  return operand && { kind: "BorrowExpr", raw: true, mutable: name === "addr_of_mut", operand, ...here };
}

const LONE_STRING = /^\s*(?:"[^"]*")?\s*$/;

function matchesAsMatch(call: MacroCall, here: { start: number; end: number; generated: number }): Expr | undefined {
  const parts = parseInput(call, (text, base) => {
    const tokens = tokenize(text) ?? [];
    const comma = tokens[fragmentEnd("expr", tokens, 0)];
    if (!comma || !is(comma, ",")) return undefined;
    const [scrutinee] = parseExpressions(text.slice(0, comma.start), base) ?? [];
    const [arm, extra] = parseArms(text.slice(comma.end), base + comma.end) ?? [];
    return scrutinee && arm && !arm.body && !extra ? { scrutinee, arm } : undefined;
  });
  if (!parts) return undefined;
  const { pattern, guard } = parts.arm;
  const answer = (value: boolean): Expr => ({ kind: "LiteralExpr", literal: { kind: "bool", value }, ...here });
  const arms: Arm[] = [
    { kind: "Arm", pattern, guard, body: answer(true), ...here },
    { kind: "Arm", pattern: { kind: "WildcardPattern", ...here }, body: answer(false), ...here },
  ];
  return {
    kind: "MatchExpr",
    keyword: "match",
    scrutinee: parts.scrutinee,
    braces: here,
    arms,
    damaged: false,
    ...here,
  };
}
