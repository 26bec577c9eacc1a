/** The macro calls that expansion leaves: the well-known ones, as what they do, and the opaque ones. */
import { parseInput } from "../expand/expand";
import { shortcuts } from "../support/shortcuts";
import * as ast from "../syntax";
import { wordsIn } from "../syntax/text/strings";
import type { BodyLowering, Stub } from "./lowering";
import type { Builtin, Expr, FormatArgsExpr, OpaqueMacroExpr } from "./nodes";
import type { ShownArguments } from "./shown-arguments";
import { placeOf, type StandardMacro } from "./standard-macros";

export function lowerMacroCall(lowering: BodyLowering, stub: Stub<ast.Expr>, syntax: ast.MacroExpr): Expr {
  const call = new CallLowering(lowering, stub, syntax);
  const macro = lowering.macros.standard.get(syntax);
  return (macro && call.standard(macro)) ?? stub.as(syntax, call.opaque());
}

type Fields<N> = Omit<N, keyof Stub>;

class CallLowering {
  constructor(
    private readonly lowering: BodyLowering,
    private readonly stub: Stub<ast.Expr>,
    private readonly syntax: ast.MacroExpr,
  ) {}

  /** A word in a string counts too, since it may be a format string. */
  opaque(): Fields<OpaqueMacroExpr> {
    const { call } = this.syntax;
    const variables = wordsIn(call.input).flatMap((word) => this.lowering.variables.allNamed(word));
    return { kind: "OpaqueMacroExpr", call, variables };
  }

  /** Undefined if its input does not parse. */
  standard(macro: StandardMacro): Expr | undefined {
    const { stub, syntax } = this;
    if (macro.kind === "sugar") return undefined;
    if (macro.kind === "shows") return this.shown(macro);
    if (macro.kind === "builtin") {
      const args = this.argumentsOf(macro.builtin);
      return args && stub.as(syntax, { kind: "BuiltinExpr", builtin: macro.builtin, args });
    }
    const written = this.parseArguments();
    if (macro.kind === "assert") return written && this.assertion(macro, written);
    if (macro.kind === "format_args") return written && stub.as(syntax, this.formatArgs(written));
    return stub.as(syntax, {
      kind: "PanicExpr",
      message: written ? this.message(written) : stub.desugared(this.opaque()),
    });
  }

  /** As `print!(..)`, under an `if` where it logs. */
  private shown({ showing, values, message }: ShownArguments): Expr {
    const { lowering, stub, syntax } = this;
    const fields = { template: undefined, args: lowering.exprs(values, stub), captures: [], mayTakeCounts: false };
    const args = [stub.desugared({ kind: "FormatArgsExpr", ...fields }), stub.desugared(this.formatArgs(message))];
    const printing = { kind: "BuiltinExpr", builtin: "print", args } as const;
    if (showing !== "logs") return stub.as(syntax, printing);
    const condition = stub.desugared({ kind: "BuiltinExpr", builtin: "enabled", args: [] });
    const consequence = stub.desugared(printing);
    const branch = stub.desugared({ kind: "IfExpr", condition, consequence, otherwise: undefined });
    return stub.as(syntax, { kind: "BuiltinExpr", builtin: "log", args: [branch] });
  }

  private assertion({ operator, isDebugOnly }: StandardMacro & { kind: "assert" }, args: ast.Expr[]): Expr | undefined {
    const { lowering, stub, syntax } = this;
    const here = placeOf(syntax.call);
    const [first, second] = args;
    const borrowed = (operand: ast.Expr): ast.Expr => ({
      kind: "BorrowExpr",
      mutable: false,
      raw: false,
      operand,
      ...here,
    });
    const test: ast.Expr | undefined = !operator
      ? first
      : first &&
        second && {
          kind: "BinaryExpr",
          operator,
          operatorStart: here.start,
          left: borrowed(first),
          right: borrowed(second),
          ...here,
        };
    if (!test) return undefined;
    const condition = lowering.expr(test, stub);
    return stub.as(syntax, {
      kind: "AssertExpr",
      condition,
      message: this.message(args.slice(operator ? 2 : 1)),
      isDebugOnly,
    });
  }

  private argumentsOf(builtin: Builtin): Expr[] | undefined {
    const { lowering, stub } = this;
    if (builtin === "str" || builtin === "u32" || builtin === "bool") return [];
    const written = builtin === "vec" ? this.parseArray() : this.parseArguments();
    if (!written) return undefined;
    const plain = builtin === "print" || builtin === "format" ? 0 : builtin.startsWith("write") ? 1 : undefined;
    if (plain === undefined) return lowering.exprs(written, stub);
    return [...lowering.exprs(written.slice(0, plain), stub), stub.desugared(this.formatArgs(written.slice(plain)))];
  }

  private message(args: readonly ast.Expr[]): Expr | undefined {
    return args.length > 0 ? this.stub.desugared(this.formatArgs(args)) : undefined;
  }

  private formatArgs(written: readonly ast.Expr[]): Fields<FormatArgsExpr> {
    const [first] = written;
    const literal = first && withoutParentheses(first);
    const template =
      literal?.kind === "LiteralExpr" && literal.literal.kind === "string" ? literal.literal.value : undefined;
    const named = new Set<string | undefined>();
    const values = written.slice(template === undefined ? 0 : 1).map((arg) => {
      // `name = value` names an argument, and assigns nothing.
      if (arg.kind !== "AssignExpr" || arg.operator) return arg;
      if (arg.left.kind === "PathExpr") named.add(arg.left.path.segments[0]?.name);
      return arg.right;
    });
    const { stub, syntax, lowering } = this;
    const given = lowering.exprs(values, stub);
    const captures = namesIn(template ?? "")
      .filter((name) => !named.has(name))
      .map((name) => ({
        path: { global: false, segments: [{ name }], ...placeOf(syntax.call) },
        // The name means what it would where the template was written.
        ...lowering.variables.resolve(name, literal?.generated, stub.surroundings.assumption),
      }));
    const variables = captures.filter(({ binding, isUnknownVariable }) => binding || isUnknownVariable);
    const args = [...given, ...variables.map((capture) => stub.desugared({ kind: "PathExpr", ...capture }))];
    return {
      kind: "FormatArgsExpr",
      template,
      args,
      captures,
      mayTakeCounts: COUNT.test(template ?? syntax.call.input),
    };
  }

  private parseArguments(): ast.Expr[] | undefined {
    const { call } = this.syntax;
    const text = call.input.trim();
    if (text === "") return [];
    // A lone string with nothing to unescape or to capture is not worth starting the parser for.
    if (!shortcuts.enabled || !PLAIN_STRING.test(text)) return parseInput(call, ast.parseExpressions);
    return [{ kind: "LiteralExpr", literal: { kind: "string", value: text.slice(1, -1) }, ...placeOf(call) }];
  }

  private parseArray(): ast.Expr[] | undefined {
    const { call } = this.syntax;
    return parseInput(call, parseInBrackets)?.map((array) => ({ ...array, ...placeOf(call) }));
  }
}

function parseInBrackets(text: string, base: number): ast.Expr[] | undefined {
  return ast.parseExpressions(`[${text}\n]`, base - 1);
}

const PLAIN_STRING = /^"[^"\\{\r]*"$/;

/** `{:width$}` and `{:.*}`. */
const COUNT = /\$|\.\*/;

/** Those of `{name}`, `{name:?}` and `{:width$}`. */
function namesIn(template: string): string[] {
  const placeholders = template.replaceAll("{{", "").match(/\{[^{}]+\}/g) ?? [];
  const names = placeholders.flatMap(
    (each) => each.match(/(?<=^\{)\p{XID_Continue}+|[_\p{XID_Start}]\p{XID_Continue}{0,80}(?=\$)/gu) ?? [],
  );
  return [...new Set(names)];
}

/** A macro hands an expression on in parentheses. */
function withoutParentheses(expr: ast.Expr): ast.Expr {
  return expr.kind === "ParenExpr" ? withoutParentheses(expr.operand) : expr;
}
