/** What is known of the standard macros that a body may call. */
import { parseInput } from "../expand/expand";
import { fragmentEnd } from "../expand/fragments";
import { is, tokenize } from "../expand/tokens";
import { type Arm, type Expr, type MacroCall, parseArms, parseExpressions } from "../syntax";
import type { Builtin } from "./nodes";
import type { ShownArguments } from "./shown-arguments";

export type StandardMacro =
  | { readonly kind: "panic" | "format_args" }
  /** Without an operator, it asserts its first argument. */
  | { readonly kind: "assert"; readonly operator?: "==" | "!="; readonly isDebugOnly: boolean }
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  /** One call of a dependency's macro that logs its arguments, or compares them with a snapshot. */
  | ({ readonly kind: "shows" } & ShownArguments)
  /** It is another way to write this syntax. */
  | { readonly kind: "sugar"; readonly expand: (call: MacroCall) => Expr | undefined };

const all = (names: string, macro: StandardMacro): [string, StandardMacro][] =>
  names.split(" ").map((name) => [name, macro]);

const builtins = (builtin: Builtin, names: string = builtin): [string, StandardMacro][] =>
  all(names, { kind: "builtin", builtin });

export const STANDARD_MACROS: ReadonlyMap<string, StandardMacro> = new Map([
  ...all("panic unreachable todo unimplemented", { kind: "panic" }),
  ...all("format_args", { kind: "format_args" }),
  ...["", "debug_"].flatMap((prefix) => [
    ...all(`${prefix}assert`, { kind: "assert", isDebugOnly: prefix !== "" }),
    ...all(`${prefix}assert_eq`, { kind: "assert", operator: "==", isDebugOnly: prefix !== "" }),
    ...all(`${prefix}assert_ne`, { kind: "assert", operator: "!=", isDebugOnly: prefix !== "" }),
  ]),
  ...builtins("print", "print println eprint eprintln"),
  ...builtins("str", "stringify concat env file module_path include_str"),
  ...builtins("u32", "line column"),
  ...builtins("bool", "cfg"),
  ...(["format", "write", "writeln", "vec", "dbg", "pin", "ready"] as const).flatMap((name) => builtins(name)),
  ...all("matches", { kind: "sugar", expand: matchesAsMatch }),
  ...all("try", { kind: "sugar", expand: (call) => around(call, { kind: "TryExpr" }) }),
  ...all("addr_of", {
    kind: "sugar",
    expand: (call) => around(call, { kind: "BorrowExpr", raw: true, mutable: false }),
  }),
  ...all("addr_of_mut", {
    kind: "sugar",
    expand: (call) => around(call, { kind: "BorrowExpr", raw: true, mutable: true }),
  }),
]);

/** The mark of what sugar and the standard macros stand for, which declares no variable of its own. */
export const DESUGARED = -1;

export function placeOf({ start, end }: MacroCall): { start: number; end: number; generated: number } {
  return { start, end, generated: DESUGARED };
}

function around(
  call: MacroCall,
  operation: { kind: "TryExpr" } | { kind: "BorrowExpr"; raw: boolean; mutable: boolean },
): Expr | undefined {
  const [operand] = parseInput(call, parseExpressions) ?? [];
  return operand && { ...operation, operand, ...placeOf(call) };
}

function parseMatches(text: string, base: number): { scrutinee: Expr; arm: Arm } | undefined {
  const tokens = tokenize(text) ?? [];
  const comma = tokens[fragmentEnd("expr", tokens, 0)];
  if (!comma || !is(comma, ",")) return undefined;
  const [scrutinee] = parseExpressions(text.slice(0, comma.start), base) ?? [];
  const [arm, extra] = parseArms(text.slice(comma.end), base + comma.end) ?? [];
  return scrutinee && arm && !arm.body && !extra ? { scrutinee, arm } : undefined;
}

function matchesAsMatch(call: MacroCall): Expr | undefined {
  const parts = parseInput(call, parseMatches);
  if (!parts) return undefined;
  const { scrutinee, arm } = parts;
  const here = placeOf(call);
  const answer = (value: boolean): Expr => ({ kind: "LiteralExpr", literal: { kind: "bool", value }, ...here });
  const arms: Arm[] = [
    { kind: "Arm", pattern: arm.pattern, guard: arm.guard, body: answer(true), ...here },
    { kind: "Arm", pattern: { kind: "WildcardPattern", ...here }, body: answer(false), ...here },
  ];
  return { kind: "MatchExpr", keyword: "match", scrutinee, braces: here, arms, damaged: false, ...here };
}
