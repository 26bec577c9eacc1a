/**
 * Runs a function as the program would, where that needs no memory: beyond what a constant may do, it may call the crate's
 * other functions, panic, use `?`, and make or write text. A `String` is its text.
 */
import type { BuiltinExpr, Expr, FormatArgsExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import { type FunctionDef, isStandard } from "../../names/defs";
import { derivesOf } from "../../names/procedural";
import { fits } from "../../numeric";
import { isCopy } from "../../types/standard-traits";
import { peelReferences, type Substitution, type Ty } from "../../types/ty";
import { type AnyCall, roleOf, standardCallee } from "../calls";
import { isTrue, type Jump, type Result } from "./control-flow";
import { giveUp, Unevaluable } from "./failure";
import { Evaluation, Frame } from "./interpreter";
import { intTypeOf, ordinalOf } from "./primitives";
import { boolValue, intValue, sameValue, textValue, UNIT_VALUE, type Value, withoutReferences } from "./value";

/** Thrown where the code panics on purpose. */
export const PANIC = new Unevaluable();

export class FunctionRun extends Evaluation {
  /** What was written to a `Formatter`. */
  written = "";

  constructor(readonly onExecute: (expr: Expr) => void = () => {}) {
    super();
  }
}

export function isFormatter(whole: Ty): boolean {
  const type = peelReferences(whole);
  return type.kind === "adt" && isStandard(type.def, "Formatter");
}

export class RunningFrame extends Frame {
  constructor(
    body: Body,
    substitution: Substitution,
    private readonly current: FunctionRun,
  ) {
    super(body, substitution, current);
  }

  override mayCall(def: FunctionDef): boolean {
    return def.item.isConst || (def.crate === this.crate && def.memberOf?.kind !== "trait" && !def.item.isAsync);
  }

  override frameFor(body: Body, substitution: Substitution): Frame {
    return new RunningFrame(body, substitution, this.current);
  }

  protected override start(expr: Expr): Result {
    this.current.onExecute(expr);
    if (expr.kind === "PanicExpr") throw PANIC;
    if (expr.kind === "BuiltinExpr") return this.builtin(expr);
    if (expr.kind === "AssertExpr") {
      if (isTrue(this.evaluate(expr.condition))) return UNIT_VALUE;
      throw expr.isDebugOnly ? giveUp() : PANIC;
    }
    return (expr.kind === "CallExpr" && this.standardCall(expr, undefined)) || super.start(expr);
  }

  protected override step(link: Expr, first: Value): Value {
    this.current.onExecute(link);
    if (link.kind === "TryExpr") return tried(first);
    if (link.kind === "BinaryExpr" && (link.operator === "==" || link.operator === "!=") && isComparedPlainly(first)) {
      const [a, b] = [withoutReferences(first), withoutReferences(this.evaluate(link.right))];
      const isAlike =
        a.kind === "variant" ? b.kind === "variant" && a.variant.adt === b.variant.adt : a.kind === b.kind;
      return isAlike ? boolValue(sameValue(a, b) === (link.operator === "==")) : giveUp();
    }
    return (link.kind === "MethodCallExpr" && this.standardCall(link, first)) || super.step(link, first);
  }

  private builtin(expr: BuiltinExpr): Value {
    const [first] = expr.args;
    const last = expr.args.at(-1);
    if (!first || last?.kind !== "FormatArgsExpr") giveUp();
    if (expr.builtin === "format") return textValue(this.format(last));
    if (expr.builtin === "print" || !isFormatter(this.typeOf(first))) giveUp();
    return this.write(expr, this.format(last) + (expr.builtin === "writeln" ? "\n" : ""));
  }

  private format({ template, args }: FormatArgsExpr): string {
    let position = 0;
    return (template ?? giveUp()).replace(/\{\{|\}\}|\{([^{}]*)\}/g, (written, name: string | undefined) => {
      if (name === undefined) return written.charAt(0);
      const isCaptured = (arg: Expr): boolean =>
        arg.kind === "PathExpr" && arg.generated !== undefined && arg.path.segments[0]?.name === name;
      return displayed(this.evaluate((name === "" ? args[position++] : args.find(isCaptured)) ?? giveUp()));
    });
  }

  private write(call: Expr, text: string): Value {
    this.current.written += text;
    const type = this.typeOf(call);
    const [ok] = type.kind === "adt" ? type.def.variantsNamed("Ok") : [];
    return this.construct(ok ?? giveUp(), [UNIT_VALUE]);
  }

  /** Undefined for a call that a constant could make too. */
  private standardCall(call: AnyCall, receiver: Value | undefined): Value | undefined {
    const name = standardCallee(this.body, call) ?? "";
    const subject = call.kind === "MethodCallExpr" ? call.receiver : call.args[0];
    const last = call.args.at(-1);
    if (!subject) return undefined;
    const operand = (): Value => withoutReferences(receiver ?? this.evaluate(subject));
    const result = this.typeOf(call);
    switch (name) {
      case "pad":
      case "write_char":
      case "write_str":
        return last && isFormatter(this.typeOf(subject)) ? this.write(call, displayed(this.evaluate(last))) : giveUp();
      case "clone":
        return result.kind !== "reference" && isCopy(result, this.body.scope) ? operand() : giveUp();
      case "to_string":
        return textValue(displayed(operand()));
      case "as_str":
      case "from":
      case "into":
      case "to_owned": {
        const value = operand();
        const isText = result.kind === "adt" ? isStandard(result.def, "String") : name === "as_str";
        if (value.kind === "str" && isText) return textValue(value.value);
        const [number, type] = [ordinalOf(value), intTypeOf(result, this.crate)];
        return number !== undefined && type && fits(number, type) ? intValue(number) : giveUp();
      }
      default:
        return undefined;
    }
  }
}

function tried(value: Value): Value {
  const role = value.kind === "variant" ? roleOf(value.variant) : undefined;
  if (value.kind !== "variant" || !role) giveUp();
  if (role === "wraps") return value.fields[0] ?? giveUp();
  // An error would go through `From`, so what it holds is not known afterwards.
  if (value.fields.length > 0) giveUp();
  throw { kind: "jump", keyword: "ReturnExpr", target: undefined, value } satisfies Jump;
}

/** Its `==` is known to compare what it is made of. */
function isComparedPlainly(whole: Value): boolean {
  const value = withoutReferences(whole);
  if (value.kind !== "variant") return value.kind === "str" || ordinalOf(value) !== undefined;
  return value.fields.length === 0 && derivesOf(value.variant.adt).includes("PartialEq");
}

function displayed(whole: Value): string {
  const value = withoutReferences(whole);
  if (value.kind === "char") return String.fromCodePoint(value.value);
  return value.kind === "str" || value.kind === "int" || value.kind === "bool" ? String(value.value) : giveUp();
}
