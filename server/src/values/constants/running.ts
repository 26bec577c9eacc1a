/**
 * Runs a function as the program would, where that needs no memory: beyond what a constant may do, it may call the crate's
 * other functions, panic, use `?`, search a table, and make or write text. A `String` is its text.
 */
import type { Arm, BuiltinExpr, CallExpr, Expr, ForExpr, FormatArgsExpr, MatchExpr } from "../../body/nodes";
import { resolutionOfTarget } from "../../body/resolutions";
import type { Body } from "../../infer/body";
import { type FunctionDef, isStandard } from "../../names/defs";
import { derivesOf } from "../../names/procedural";
import { resolvePathStart } from "../../names/resolve";
import { fits } from "../../numeric";
import { contains } from "../../support/span";
import { implementedBy } from "../../types/lower";
import { isCopy } from "../../types/standard-traits";
import { peelReferences, type Substitution, type Ty } from "../../types/ty";
import { type AnyCall, calledBy, conversionBehind, operandsOf, roleOf, standardMethodFor } from "../calls";
import { ArmIndex } from "./arm-index";
import { catchingJumps, isTrue, type Jump, type Result } from "./control-flow";
import { giveUp, Unevaluable } from "./failure";
import { Evaluation, Frame } from "./interpreter";
import { constantValue } from "./items";
import { matches } from "./matching";
import { intTypeOf, ordinalOf } from "./primitives";
import { borrowed, callStandardMethod, itemsOf, type MethodCall } from "./standard-methods";
import {
  boolValue,
  intValue,
  sameValue,
  textValue,
  UNIT_VALUE,
  UNKNOWN_VALUE,
  type Value,
  withoutReferences,
} from "./value";

/** Thrown where the code panics on purpose. */
export const PANIC = new Unevaluable();

export class FunctionRun extends Evaluation {
  /** What was written to a `Formatter`. */
  written = "";
  readonly armIndexes = new Map<MatchExpr, ArmIndex>();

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

  override armsFor(match: MatchExpr, value: Value): readonly Arm[] {
    // A pattern such as `Self::MAX` has another value for each instance of a generic function.
    if (this.substitution.size > 0) return match.arms;
    const index = this.current.armIndexes.get(match) ?? new ArmIndex(this, match);
    this.current.armIndexes.set(match, index);
    return index.armsFor(value);
  }

  protected override start(expr: Expr): Result {
    this.current.onExecute(expr);
    switch (expr.kind) {
      case "PanicExpr":
        throw PANIC;
      case "BuiltinExpr":
        return this.builtin(expr);
      case "AssertExpr":
        // The run is that of a release build.
        if (expr.isDebugOnly || isTrue(this.evaluate(expr.condition))) return UNIT_VALUE;
        throw PANIC;
      case "ForExpr":
        return this.loop(expr);
      case "CallExpr":
        return this.error(expr) ?? this.standardCall(expr, undefined) ?? super.start(expr);
      case "PathExpr": {
        const named = expr.binding ? undefined : this.body.resolutionOf(expr);
        return named?.kind === "static" ? (constantValue(named.def) ?? giveUp()) : super.start(expr);
      }
      default:
        return super.start(expr);
    }
  }

  protected override step(link: Expr, first: Value): Value {
    this.current.onExecute(link);
    if (link.kind === "TryExpr") return tried(first);
    if (link.kind === "BinaryExpr" && (link.operator === "==" || link.operator === "!=") && isComparedPlainly(first))
      return boolValue(areEqual(first, this.evaluate(link.right)) === (link.operator === "=="));
    const isWholeSlice =
      link.kind === "IndexExpr" && link.index.kind === "RangeExpr" && !link.index.low && !link.index.high;
    if (isWholeSlice && ["str", "array"].includes(withoutReferences(first).kind)) return withoutReferences(first);
    return (link.kind === "MethodCallExpr" && this.standardCall(link, first)) || super.step(link, first);
  }

  /** How an error is made does not matter, and is seldom code that can be run. */
  private error({ callee }: CallExpr): Value | undefined {
    const named = callee.kind === "PathExpr" ? this.body.resolutionOf(callee) : undefined;
    const isError = named?.kind === "variant" && roleOf(named.def) === "fails";
    return isError ? this.construct(named.def, [UNKNOWN_VALUE]) : undefined;
  }

  private loop(loop: ForExpr): Result {
    for (const item of itemsOf(this.evaluate(loop.iterable))) {
      if (!matches(this, loop.pattern, item)) giveUp();
      const result = catchingJumps(() => this.execute(loop.body));
      if (result.kind !== "jump") continue;
      if (result.target !== loop) return result;
      if (result.keyword === "BreakExpr") break;
    }
    return UNIT_VALUE;
  }

  private builtin(expr: BuiltinExpr): Value {
    const [first] = expr.args;
    const last = expr.args.at(-1);
    if (expr.builtin === "print" || expr.builtin === "log") return UNIT_VALUE;
    if (expr.builtin === "vec") return this.evaluate(first ?? giveUp());
    if (!first || last?.kind !== "FormatArgsExpr") giveUp();
    if (expr.builtin === "format") return textValue(this.format(last));
    if (!isFormatter(this.typeOf(first))) giveUp();
    return this.write(expr, this.format(last) + (expr.builtin === "writeln" ? "\n" : ""));
  }

  private format(format: FormatArgsExpr): string {
    const { template, args } = format;
    let position = 0;
    return (template ?? giveUp()).replace(/\{\{|\}\}|\{([^{}]*)\}/g, (written, inside: string | undefined) => {
      if (inside === undefined) return written.charAt(0);
      const name = inside.replace(/:\?$/, "");
      const isCaptured = (arg: Expr): boolean =>
        arg.kind === "PathExpr" && arg.generated !== undefined && arg.path.segments[0]?.name === name;
      const argument = name === "" ? args[position++] : args.find(isCaptured);
      const value = argument ? this.evaluate(argument) : capturedConstant(format, name);
      return name === inside ? this.displayed(value) : debugged(value);
    });
  }

  private displayed(whole: Value): string {
    const value = withoutReferences(whole);
    if (value.kind === "char") return String.fromCodePoint(value.value);
    if (value.kind === "str" || value.kind === "int" || value.kind === "bool") return String(value.value);
    if (value.kind !== "variant") giveUp();
    const type: Ty = { kind: "adt", def: value.variant.adt, args: [] };
    const { current } = this;
    const { written } = current;
    current.written = "";
    const result = this.callFunction(standardMethodFor(this.body.scope, type, "fmt::Display", "fmt"), [
      borrowed(value),
      UNIT_VALUE,
    ]);
    const text = current.written;
    current.written = written;
    return result.kind === "variant" && roleOf(result.variant) === "wraps" ? text : giveUp();
  }

  private callFunction(def: FunctionDef | undefined, args: readonly Value[]): Value {
    return def && this.mayCall(def) ? this.frameFor(this.current.bodyOf(def), new Map()).run(args) : giveUp();
  }

  private write(call: Expr, text: string): Value {
    this.current.written += text;
    return this.wrap(call, "Ok", [UNIT_VALUE]);
  }

  private wrap(call: Expr, variant: string, fields: readonly Value[]): Value {
    const type = this.typeOf(call);
    return this.construct((type.kind === "adt" && type.def.variantsNamed(variant)[0]) || giveUp(), fields);
  }

  /** Undefined for a call that a constant could make too. */
  private standardCall(call: AnyCall, receiver: Value | undefined): Value | undefined {
    const called = calledBy(this.body, call);
    const [subject, ...args] = operandsOf(call);
    if (called?.kind !== "function" || !called.def.crate.isStandardLibrary || !subject) return undefined;
    const { name, memberOf } = called.def;
    const operand = (): Value => receiver ?? this.evaluate(subject);
    switch (name) {
      case "pad":
      case "write_char":
      case "write_str":
        if (!args[0] || !isFormatter(this.typeOf(subject))) giveUp();
        return this.write(call, this.displayed(this.evaluate(args[0])));
      case "fmt": {
        const trait = memberOf?.kind === "impl" ? implementedBy(memberOf)?.trait : memberOf;
        if (trait?.name !== "Display" && trait?.name !== "Debug") giveUp();
        return this.write(call, trait.name === "Debug" ? debugged(operand()) : this.displayed(operand()));
      }
      case "clone":
        return this.cloned(operand(), this.typeOf(call));
      case "to_string":
        return textValue(this.displayed(operand()));
      case "from":
      case "into":
      case "parse":
      case "to_owned":
      case "try_from":
      case "try_into":
        return this.converted(call, name, subject, operand());
      default:
        // An iterator in a variable is changed by a search, and the variable's value would not show that.
        if (ADVANCING.has(name) && (subject.kind === "PathExpr" || subject.kind === "BorrowExpr")) giveUp();
        return callStandardMethod(name, this.methodCall(call, operand(), args));
    }
  }

  private cloned(whole: Value, type: Ty): Value {
    const value = withoutReferences(whole);
    if (value.kind === "str") return textValue(value.value);
    const isDerived =
      value.kind === "variant" && value.fields.length === 0 && derivesOf(value.variant.adt).includes("Clone");
    return type.kind !== "reference" && (isDerived || isCopy(type, this.body.scope)) ? value : giveUp();
  }

  private converted(call: AnyCall, name: string, subject: Expr, operand: Value): Value {
    const own = conversionBehind(this.body, call, name, subject);
    if (own && !own.crate.isStandardLibrary) return this.callFunction(own, [operand]);
    const [value, result] = [withoutReferences(operand), this.typeOf(call)];
    const isText = result.kind === "adt" && (isStandard(result.def, "String") || isStandard(result.def, "Cow"));
    if (value.kind === "str" && isText) return textValue(value.value);
    const [number, type] = [ordinalOf(value), intTypeOf(result, this.crate)];
    return number !== undefined && type && fits(number, type) ? intValue(number) : giveUp();
  }

  private methodCall(call: AnyCall, receiver: Value, args: readonly Expr[]): MethodCall {
    const value = withoutReferences(receiver);
    this.spend(
      value.kind === "array" ? value.elements.length >> 4 : value.kind === "str" ? value.value.length >> 4 : 0,
    );
    return {
      receiver,
      argument: (position) => this.evaluate(args[position] ?? giveUp()),
      apply: (position, ...values) => this.apply(args[position] ?? giveUp(), values),
      wrap: (variant, ...fields) => this.wrap(call, variant, fields),
      equals: (a, b) => (isComparedPlainly(a) ? areEqual(a, b) : giveUp()),
    };
  }

  /** An iterator's closures are run on items that the program would never get to, so they must have no effect. */
  private apply(callee: Expr, args: readonly Value[]): Value {
    if (callee.kind === "PathExpr") {
      const named = this.body.resolutionOf(callee);
      if (named.kind === "variant") return this.construct(named.def, args);
      return this.callFunction(named.kind === "function" ? named.def : undefined, args);
    }
    if (callee.kind !== "ClosureExpr" || this.body.nodesOf("AssignExpr").some((each) => contains(callee, each)))
      giveUp();
    if (!callee.params.every(({ pattern }, index) => matches(this, pattern, args[index] ?? giveUp()))) giveUp();
    try {
      const result = catchingJumps(() => this.execute(callee.body));
      return result.kind === "jump" ? result.value : result;
    } catch (thrown) {
      throw thrown === PANIC ? giveUp() : thrown;
    }
  }
}

const ADVANCING: ReadonlySet<string> = new Set(["any", "find", "find_map", "next", "position"]);

function capturedConstant({ captures, surroundings }: FormatArgsExpr, name: string): Value {
  const { path } = captures.find((each) => each.path.segments[0]?.name === name) ?? giveUp();
  const named = resolutionOfTarget(resolvePathStart(surroundings.scope, path, "value", surroundings.assumption).target);
  return (named.kind === "const" && constantValue(named.def)) || giveUp();
}

function tried(value: Value): Value {
  const role = value.kind === "variant" ? roleOf(value.variant) : undefined;
  if (value.kind !== "variant" || !role) giveUp();
  if (role === "wraps") return value.fields[0] ?? giveUp();
  // An error goes through `From`, so what it holds is not known afterwards.
  const failure = { ...value, fields: value.fields.map(() => UNKNOWN_VALUE) };
  throw { kind: "jump", keyword: "ReturnExpr", target: undefined, value: failure } satisfies Jump;
}

/** Its `==` is known to compare what it is made of. */
function isComparedPlainly(whole: Value): boolean {
  const value = withoutReferences(whole);
  if (value.kind === "array") return value.elements.every(({ kind }) => kind === "int");
  if (value.kind !== "variant") return value.kind === "str" || ordinalOf(value) !== undefined;
  return value.fields.length === 0 && derivesOf(value.variant.adt).includes("PartialEq");
}

function areEqual(left: Value, right: Value): boolean {
  const [a, b] = [withoutReferences(left), withoutReferences(right)];
  const isAlike = a.kind === "variant" ? b.kind === "variant" && a.variant.adt === b.variant.adt : a.kind === b.kind;
  return isAlike ? sameValue(a, b) : giveUp();
}

/** Only a derived `Debug` of a variant without fields is known. */
function debugged(whole: Value): string {
  const value = withoutReferences(whole);
  const isName =
    value.kind === "variant" && value.fields.length === 0 && derivesOf(value.variant.adt).includes("Debug");
  return isName ? value.variant.name : giveUp();
}
