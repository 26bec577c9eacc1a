/**
 * Runs the code of a constant or a `const fn`.
 *
 * Values are immutable trees, so a shared reference is just its target, and an assignment rebuilds the variable.
 * Whatever would need memory (`&mut`, pointers, unions), whatever panics, and whatever rests on an unknown name, type or
 * `cfg` ends the evaluation: a constant without a value is opaque, which is never wrong.
 */

import type {
  Arm,
  AssignExpr,
  BinaryExpr,
  Expr,
  IdentPattern,
  LiteralPattern,
  MatchExpr,
  PathExpr,
  PathPattern,
  Pattern,
  StructExpr,
} from "../../body/nodes";
import type { Body } from "../../infer/body";
import { bodyOf } from "../../infer/body-of";
import type { Crate } from "../../names/crate";
import type { ConstDef, FunctionDef, VariantDef } from "../../names/defs";
import { fits, INT_TYPES, type IntType, wrap } from "../../numeric";
import { LIMITS } from "../../support/limits";
import type { BinaryOperator, Literal } from "../../syntax";
import { peelReferences, type Substitution, substitute, type Ty, UNKNOWN } from "../../types/ty";
import { call } from "./calls";
import { catchingJumps, certain, isTrue, type Result, runBlock, runIf, runLoop, runMatch } from "./control-flow";
import { foldChain, initializerOf, signedLiteral } from "./expressions";
import { giveUp, Unevaluable } from "./failure";
import { discriminantOf, valueOfItem } from "./items";
import { fieldIndex, type MatchHost, matches } from "./matching";
import { dependOnWidthIfWide } from "./pointer-width";
import { applyBinary, applyCast, applyUnary, intTypeOf, isArithmetic } from "./primitives";
import { boolValue, intValue, literalValue, partsOf, sizeOf, UNIT_VALUE, type Value, withoutReferences } from "./value";

/** What the functions that one evaluation calls have in common. */
export class Evaluation {
  stepsLeft: number = LIMITS.constantSteps.value;
  private readonly bodies = new Map<FunctionDef | ConstDef, Body>();

  /** Each is made and inferred once, however often it is called. */
  bodyOf(def: FunctionDef | ConstDef): Body {
    const body = this.bodies.get(def) ?? bodyOf(def) ?? giveUp();
    this.bodies.set(def, body);
    return body;
  }
}

/** Counted across evaluations, since one constant asks for the next on the same stack. */
let depth = 0;

export class Frame implements MatchHost {
  private readonly locals = new Map<IdentPattern, Value>();

  constructor(
    readonly body: Body,
    readonly substitution: Substitution,
    readonly evaluation: Evaluation,
  ) {}

  get crate(): Crate {
    return this.body.owner.crate;
  }

  mayCall(def: FunctionDef): boolean {
    return def.item.isConst;
  }

  frameFor(body: Body, substitution: Substitution): Frame {
    return new Frame(body, substitution, this.evaluation);
  }

  /** The arms that have to be tried on a value. */
  armsFor(match: MatchExpr, _value: Value): readonly Arm[] {
    return match.arms;
  }

  /** Runs the whole body on its arguments. It gives up if it uses one that is undefined. */
  run(args: readonly (Value | undefined)[]): Value {
    const { params, root } = this.body;
    if (this.body.rewriterOf(root) || params.length !== args.length) giveUp();
    for (const [index, { pattern }] of params.entries()) {
      const argument = args[index];
      if (argument && !matches(this, pattern, argument)) giveUp();
    }
    const result = catchingJumps(() => this.execute(root));
    return result.kind === "jump" ? result.value : result;
  }

  /** Evaluates one expression of the body, which must not leave it. */
  runPart(expr: Expr): Value {
    const result = catchingJumps(() => this.execute(expr));
    return result.kind === "jump" ? giveUp() : result;
  }

  typeOf(node: Expr | Pattern): Ty {
    return substitute(this.body.typeOf(node), this.substitution);
  }

  bind(binding: IdentPattern, value: Value): void {
    this.locals.set(binding, value);
  }

  valueOfPattern(pattern: LiteralPattern | PathPattern | IdentPattern): Value {
    return pattern.kind === "LiteralPattern" ? this.literal(pattern, pattern.negative) : this.named(pattern);
  }

  evaluateAll(exprs: readonly Expr[]): Value[] {
    return exprs.map((expr) => this.evaluate(expr));
  }

  construct(variant: VariantDef, fields: readonly Value[]): Value {
    const isPlain = variant.adt.form !== "union" && variant.fields.every((field) => field.condition === true);
    return isPlain && fields.length === variant.fields.length
      ? this.sized({ kind: "variant", variant, fields })
      : giveUp();
  }

  spend(steps: number): void {
    this.evaluation.stepsLeft -= steps;
    if (this.evaluation.stepsLeft < 0) throw new Unevaluable(LIMITS.constantSteps);
  }

  /** Values share their parts, so a few steps can make one that nobody could walk. */
  private sized(value: Value): Value {
    if (sizeOf(value) > LIMITS.constantSize.value) throw new Unevaluable(LIMITS.constantSize);
    return value;
  }

  evaluate(expr: Expr): Value {
    return asOperand(this.execute(expr));
  }

  execute(expr: Expr): Result {
    if (depth >= LIMITS.nestingDepth.value) throw new Unevaluable(LIMITS.nestingDepth);
    depth++;
    try {
      return foldChain(
        certain(expr),
        (innermost) => this.start(innermost),
        (link, first) => this.step(link, asOperand(first)),
        this.isLiteral,
      );
    } finally {
      depth--;
    }
  }

  private readonly isLiteral = (expr: Expr): boolean => signedLiteral(expr) !== undefined;

  protected start(expr: Expr): Result {
    this.spend(1);
    const literal = signedLiteral(expr);
    if (literal) return this.literal(literal.node, literal.negative);
    switch (expr.kind) {
      case "PathExpr":
        return this.path(expr);
      case "CallExpr":
        return expr.callee.kind === "PathExpr" ? call(this, expr, expr.callee, undefined) : giveUp();
      case "TupleExpr":
      case "ArrayExpr":
        return this.sized({
          kind: expr.kind === "TupleExpr" ? "tuple" : "array",
          elements: this.evaluateAll(expr.elements),
        });
      case "RepeatExpr": {
        const length = this.index(expr.length);
        if (length > LIMITS.constantSize.value) throw new Unevaluable(LIMITS.constantSize);
        this.spend(length >> 4);
        return this.sized({ kind: "array", elements: new Array<Value>(length).fill(this.evaluate(expr.element)) });
      }
      case "StructExpr":
        return this.struct(expr);
      case "RangeExpr": {
        // The fields of `a..=b` are private, and the built-in library leaves them out.
        const type = expr.inclusive && expr.low ? undefined : this.typeOf(expr);
        const ends = this.evaluateAll([expr.low, expr.high].filter((end) => end !== undefined));
        return this.construct((type?.kind === "adt" && type.def.variants[0]) || giveUp(), ends);
      }
      case "BlockExpr":
        return runBlock(this, expr);
      case "IfExpr":
        return runIf(this, expr);
      case "LetExpr":
        return boolValue(matches(this, expr.pattern, this.evaluate(expr.scrutinee)));
      case "MatchExpr":
        return runMatch(this, expr);
      case "LoopExpr":
        return runLoop(this, expr);
      case "AssignExpr":
        return this.assign(expr);
      case "ReturnExpr":
      case "BreakExpr":
      case "ContinueExpr": {
        const value = expr.value ? this.evaluate(expr.value) : UNIT_VALUE;
        return { kind: "jump", keyword: expr.kind, target: expr.target, value };
      }
      // If an assertion fails, the constant does not compile, and has no value to be wrong about.
      case "AssertExpr":
        return UNIT_VALUE;
      default:
        return giveUp();
    }
  }

  protected step(link: Expr, first: Value): Value {
    this.spend(1);
    switch (link.kind) {
      case "BinaryExpr":
        return this.binary(link, first);
      case "UnaryExpr": {
        if (link.operator === "*") return first.kind === "reference" ? first.target : giveUp();
        const type = this.intTypeFor(first, link);
        const value = applyUnary(link.operator, first, type) ?? giveUp();
        if (value.kind === "int") dependOnWidthIfWide(this.crate, type, value.value);
        return value;
      }
      case "BorrowExpr":
        return link.mutable || link.raw ? giveUp() : { kind: "reference", target: first };
      case "CastExpr": {
        const target = this.typeOf(link);
        if (target.kind === "reference") return first;
        return (
          applyCast(first.kind === "variant" ? intValue(discriminantOf(first.variant)) : first, target, this.crate) ??
          giveUp()
        );
      }
      case "FieldExpr":
      case "IndexExpr": {
        const whole = withoutReferences(first);
        return partsOf(whole)?.[this.positionIn(whole, link)] ?? giveUp();
      }
      case "MethodCallExpr":
        return call(this, link, link, first);
      default:
        return giveUp();
    }
  }

  private intTypeFor(value: Value, expr: Expr): IntType | undefined {
    return value.kind === "int" ? intTypeOf(this.typeOf(expr), this.crate) : undefined;
  }

  private literal(node: (Expr | Pattern) & { readonly literal: Literal }, negative: boolean): Value {
    const typeOfNode = (): Ty => peelReferences(this.typeOf(node));
    const value =
      literalValue(node.literal, node.literal.kind === "float" ? typeOfNode() : UNKNOWN, negative) ?? giveUp();
    if (value.kind !== "int" || node.literal.kind === "byte" || fits(value.value, INT_TYPES.i8)) return value;
    return intValue(wrap(value.value, intTypeOf(typeOfNode(), this.crate) ?? giveUp()));
  }

  private path(expr: PathExpr): Value {
    const { binding } = expr;
    if (!binding) return this.named(expr);
    // A variable from outside the expression that is being evaluated has the value of its `let`.
    const value = this.locals.get(binding) ?? this.evaluate(initializerOf(binding) ?? giveUp());
    this.locals.set(binding, value);
    return value;
  }

  private named(node: PathExpr | PathPattern | IdentPattern): Value {
    const resolution = this.body.resolutionOf(node);
    if (resolution.kind === "variant" && resolution.def.shape === "unit") return this.construct(resolution.def, []);
    if (resolution.kind === "const")
      return valueOfItem(
        resolution.def,
        resolution.self && substitute(resolution.self, this.substitution),
        this.evaluation,
      );
    if (resolution.kind !== "const-param" || node.kind !== "PathExpr" || this.typeOf(node).kind !== "int")
      return giveUp();
    const argument = [...this.substitution].find(([param]) => param.name === node.path.segments[0]?.name)?.[1];
    return argument?.kind === "const" ? intValue(argument.value) : giveUp();
  }

  private binary(expr: BinaryExpr, first: Value): Value {
    const { operator, left, right } = expr;
    if (operator === "&&" || operator === "||")
      return isTrue(first) === (operator === "&&") ? this.evaluate(right) : first;
    const type = isArithmetic(operator) ? this.intTypeFor(first, left) : undefined;
    return this.operate(expr, operator, first, this.evaluate(right), type);
  }

  /** Applies the operator of a binary expression or of a compound assignment. `type` is that of the left operand. */
  protected operate(
    _node: BinaryExpr | AssignExpr,
    operator: BinaryOperator,
    left: Value,
    right: Value,
    type: IntType | undefined,
  ): Value {
    return applyBinary(operator, left, right, type) ?? giveUp();
  }

  private index(expr: Expr): number {
    const value = this.evaluate(expr);
    return value.kind === "int" && value.value >= 0n ? Number(value.value) : giveUp();
  }

  private positionIn(whole: Value, access: Expr): number {
    if (access.kind === "FieldExpr") return fieldIndex(whole, access.field);
    return access.kind === "IndexExpr" && whole.kind === "array" ? this.index(access.index) : giveUp();
  }

  private struct(expr: StructExpr): Value {
    const resolution = this.body.resolutionOf(expr);
    if (resolution.kind !== "variant") giveUp();

    const given = new Map(expr.fields.map((field) => [certain(field).name, this.evaluate(field.value)]));
    const base = expr.base && partsOf(this.evaluate(expr.base));
    const fields = resolution.def.fields.map((field) => given.get(field.name) ?? base?.[field.index] ?? giveUp());
    return this.construct(resolution.def, fields);
  }

  private assign(expr: AssignExpr): Value {
    const { operator, left, right } = expr;
    const value = this.evaluate(right);
    this.update(left, (old) =>
      operator ? this.operate(expr, operator, old ?? giveUp(), value, intTypeOf(this.typeOf(left), this.crate)) : value,
    );
    return UNIT_VALUE;
  }

  private update(place: Expr, change: (old: Value | undefined) => Value): void {
    if (place.kind === "PathExpr") {
      const binding = place.binding ?? giveUp();
      this.locals.set(binding, change(this.locals.get(binding)));
    } else if (place.kind === "FieldExpr" || place.kind === "IndexExpr") {
      this.update(place.receiver, (whole) => {
        const parts = (whole && partsOf(whole)) ?? giveUp();
        const position = this.positionIn(whole ?? giveUp(), place);
        this.spend(parts.length >> 4);
        const changed = parts.with(position, change(parts[position] ?? giveUp()));
        if (whole?.kind === "variant") return { ...whole, fields: changed };
        return { kind: whole?.kind === "tuple" ? "tuple" : "array", elements: changed };
      });
    } else giveUp();
  }
}

function asOperand(result: Result): Value {
  if (result.kind === "jump") throw result;
  return result;
}
