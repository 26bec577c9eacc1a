/** Works out what is known of each expression from what is known of its operands. */
import type { AssignExpr, CastExpr, Expr, IndexExpr, PathExpr, RangeExpr, UnaryExpr } from "../../body/nodes";
import type { Body } from "../../infer/body";
import type { AdtDef } from "../../names/defs";
import {
  INT_TYPES,
  type IntOperator,
  type IntType,
  invertRange,
  rangeOfType,
  soleValue,
  wrapRange,
} from "../../numeric";
import { peelReferences, type Ty, UNKNOWN } from "../../types/ty";
import { type AnyCall, calledBy, isWrapperType, operandsOf } from "../calls";
import {
  discriminantValue,
  evaluateTyped,
  intTypeOf,
  isArithmetic,
  mayBeConstant,
  onPlatformOf,
  signedLiteral,
} from "../constants";
import { ELEMENT, isSequence, keyOf, keyOfField, LENGTH, PAYLOAD, type Slot } from "../dataflow/slots";
import type { Writes } from "../dataflow/writes";
import { isCheckedAt, overflowModeAt } from "../overflow-mode";
import {
  between,
  cutTo,
  exactly,
  type Facts,
  factsOfConstant,
  factsOfList,
  IN_DOUBT,
  isNumber,
  joinFacts,
  keyed,
  NO_FACTS,
  type NumberFacts,
  partOf,
  shiftTerms,
  wholeRangeOf,
  withoutTerms,
  withParts,
} from "./facts";
import { applyMethod } from "./integer-methods";
import { fitted, type Operation, operate, wrapped } from "./operations";
import { applyStandardCall, lengthOf, lengthsOf } from "./standard-calls";
import type { RangeState } from "./state";

/** What a call of one of the crate's own functions gives. */
export type CallResult = (caller: Body, call: AnyCall, operands: readonly Facts[]) => Facts;

/** The discriminants of a larger enum are not gone through. */
const MAX_VARIANTS = 256;

export class ExpressionRanges {
  /** The arithmetic that some run of the body gets to, compound assignments included. */
  readonly operations = new Map<Expr, Operation>();
  private readonly facts = new Map<Expr, Facts>();
  private readonly places = new Map<Expr, Slot | undefined>();
  private readonly constants = new Map<Expr, Facts | undefined>();
  private readonly usize: IntType;

  constructor(
    readonly body: Body,
    private readonly writes: Writes,
    private readonly resultOfCall: CallResult,
  ) {
    this.usize = onPlatformOf(body.owner.crate, INT_TYPES.usize);
  }

  /** As they were when it was last evaluated. */
  factsOf(expr: Expr): Facts {
    return this.facts.get(expr) ?? NO_FACTS;
  }

  /** The facts of expressions that were evaluated in this order, as they stand after the last. */
  operands(exprs: readonly Expr[]): Facts[] {
    const changed: Slot[] = [];
    const latestFirst = exprs.toReversed().map((expr) => {
      const facts = withoutChanged(this.factsOf(expr), changed);
      changed.push(...this.writes.changedWithin(expr));
      return facts;
    });
    return latestFirst.reverse();
  }

  lengthOf(sequence: Facts, type: Ty): NumberFacts {
    return lengthOf(sequence, type, this.usize);
  }

  /** Tells the state what a slot holds. */
  declare(state: RangeState, slot: Slot, type: Ty): void {
    state.setType(slot, wholeRangeOf(type, this.body.owner.crate));
    if (isSequence(type)) state.setType(slot.part(LENGTH), lengthsOf(type, this.usize));
  }

  /** `passed` is what the branches of an `if`, a `match`, a block or a loop gave. */
  evaluate(state: RangeState, node: Expr, passed: Facts | undefined): void {
    this.operations.delete(node);
    const facts = this.typed(node, passed ?? this.compute(state, node));
    const changed = [...this.writes.changedBy(node)];
    if (node.kind === "AssignExpr") this.assign(state, node, changed);
    else for (const slot of changed) state.forget(slot);
    // It may be an assertion about them.
    for (const variable of node.kind === "OpaqueMacroExpr" ? node.variables : []) {
      const slot = this.writes.slotOf(variable);
      if (slot) state.doubtSlot(slot);
    }
    this.facts.set(node, withoutChanged(facts, changed));
  }

  private typed(node: Expr, facts: Facts): Facts {
    const type = this.body.typeOf(node);
    const whole = wholeRangeOf(type, this.body.owner.crate);
    if (whole) return cutTo(facts, whole, node);
    // A shift's amount need not have a known width.
    if (!facts.range || (type.kind === "int" && node.kind === "LiteralExpr")) return facts;
    return IN_DOUBT;
  }

  private assign(state: RangeState, node: AssignExpr, changed: readonly Slot[]): void {
    const [right = NO_FACTS, left = NO_FACTS] = this.operands([node.right, node.left]);
    const facts = node.operator ? this.binary(state, node, node.operator, left, right, node.left) : right;
    const target = this.writes.targetOf(node);
    for (const slot of changed) if (slot !== target) state.forget(slot);
    if (target) state.assign(target, withoutChanged(this.typed(node.left, facts), changed));
  }

  private compute(state: RangeState, node: Expr): Facts {
    if (signedLiteral(node)) return this.constant(node) ?? NO_FACTS;
    const slot = this.placeOf(node);
    if (slot) {
      const { parent } = node;
      if (parent?.kind === "FieldExpr" && this.placeOf(parent)) return NO_FACTS;
      this.declare(state, slot, this.body.typeOf(node));
      return state.read(slot);
    }
    switch (node.kind) {
      case "PathExpr":
        return this.path(node);
      case "BorrowExpr":
        return node.raw ? NO_FACTS : this.factsOf(node.operand);
      case "UnaryExpr":
        return this.unary(state, node);
      case "BinaryExpr": {
        if (!isArithmetic(node.operator)) return NO_FACTS;
        const [left = NO_FACTS, right = NO_FACTS] = this.operands([node.left, node.right]);
        return this.binary(state, node, node.operator, left, right, node);
      }
      case "CastExpr":
        return this.cast(state, node);
      case "CallExpr":
      case "MethodCallExpr":
        return this.call(state, node);
      case "FieldExpr":
        return partOf(this.factsOf(node.receiver), keyOfField(this.body, node));
      case "IndexExpr":
        return this.index(state, node);
      case "TryExpr":
        return isWrapperType(this.body.typeOf(node.operand)) ? partOf(this.factsOf(node.operand), PAYLOAD) : NO_FACTS;
      case "TupleExpr":
      case "ArrayExpr": {
        if (node.elements.some(({ cfg }) => cfg !== true)) return NO_FACTS;
        const elements = this.operands(node.elements);
        if (node.kind === "ArrayExpr") return factsOfList(elements);
        return withParts(...elements.map((facts, index) => [String(index), facts] as const));
      }
      case "RangeExpr":
        return withParts([ELEMENT, this.itemOf(node)]);
      case "OpaqueMacroExpr":
        return IN_DOUBT;
      default:
        return NO_FACTS;
    }
  }

  /** The slot that an expression names, if it is one that is followed. Its receiver has been asked about before. */
  private placeOf(node: Expr): Slot | undefined {
    if (this.places.has(node)) return this.places.get(node);
    let slot: Slot | undefined;
    if (node.kind === "PathExpr") slot = node.binding && this.writes.slotOf(node.binding);
    else if (node.kind === "UnaryExpr" && this.isPlainDereference(node)) slot = this.places.get(node.operand);
    else if (node.kind === "FieldExpr") {
      const whole = this.places.get(node.receiver);
      const key = whole && keyOfField(this.body, node);
      slot = key === undefined ? undefined : whole?.part(key);
    }
    this.places.set(node, slot);
    return slot;
  }

  private isPlainDereference({ operator, operand }: UnaryExpr): boolean {
    return operator === "*" && this.body.typeOf(operand).kind === "reference";
  }

  private constant(expr: Expr): Facts | undefined {
    if (!this.constants.has(expr)) {
      const value = evaluateTyped(this.body, expr);
      this.constants.set(expr, value && factsOfConstant(value));
    }
    return this.constants.get(expr);
  }

  private path(node: PathExpr): Facts {
    const { kind } = this.body.resolutionOf(node);
    if (kind !== "const") return kind === "unknown" ? IN_DOUBT : NO_FACTS;
    // Evaluating a table takes long, and tells nothing unless it is looked into.
    const isLookedInto = ["FieldExpr", "IndexExpr", "MethodCallExpr", "ForExpr"].includes(node.parent?.kind ?? "");
    if (!isLookedInto && !wholeRangeOf(this.body.typeOf(node), this.body.owner.crate)) return NO_FACTS;
    return this.constant(node) ?? IN_DOUBT;
  }

  private record(state: RangeState, node: Expr, operation: Operation, ...operands: readonly Facts[]): Facts {
    if (!state.isDead) this.operations.set(node, operation);
    return restingOn(operation.result, operands);
  }

  private intTypeAt(node: Expr): IntType | undefined {
    return intTypeOf(peelReferences(this.body.typeOf(node)), this.body.owner.crate);
  }

  private unary(state: RangeState, node: UnaryExpr): Facts {
    const operand = this.factsOf(node.operand);
    if (node.operator === "*") return this.isPlainDereference(node) ? operand : NO_FACTS;
    const type = this.intTypeAt(node);
    if (!type || !isNumber(operand)) return this.withoutNumbers([node.operand]);
    if (node.operator === "!") return restingOn({ range: wrapRange(invertRange(operand.range), type) }, [operand]);
    return this.record(state, node, operate("-", exactly(0), operand, type, isCheckedAt(this.body, node)), operand);
  }

  /** Operators also take references to integers. Any other operand makes the operator someone's own. */
  private binary(
    state: RangeState,
    node: Expr & { left: Expr; right: Expr },
    operator: IntOperator,
    left: Facts,
    right: Facts,
    typedAs: Expr,
  ): Facts {
    const type = this.intTypeAt(typedAs);
    if (!type || !isNumber(left) || !isNumber(right)) return this.withoutNumbers([node.left, node.right]);
    return this.record(state, node, operate(operator, left, right, type, isCheckedAt(this.body, node)), left, right);
  }

  /** The result of an operation on what is not known to be numbers, but may be. */
  private withoutNumbers(operands: readonly Expr[]): Facts {
    const isVague = (type: Ty): boolean => type.kind === "unknown" || (type.kind === "int" && !type.name);
    return operands.some((each) => isVague(peelReferences(this.body.typeOf(each)))) ? IN_DOUBT : NO_FACTS;
  }

  private cast(state: RangeState, node: CastExpr): Facts {
    const from = this.body.typeOf(node.operand);
    const type = this.intTypeAt(node);
    const operand = this.factsOf(node.operand);
    if (!type) return this.body.typeOf(node).kind === "char" ? operand : NO_FACTS;
    if (isNumber(operand)) {
      const result = wrapped(operand, type);
      if (overflowModeAt(this.body, node) !== "on" || from.kind !== "int") return restingOn(result, [operand]);
      return this.record(state, node, { ...fitted(operand, type, false), result }, operand);
    }
    // Evaluating each cast of a chain anew would take quadratic time.
    const constant = node.operand.kind !== "CastExpr" && mayBeConstant(node.operand) ? this.constant(node) : undefined;
    const number = from.kind === "adt" ? discriminantsOf(from.def) : undefined;
    return constant ?? (isNumber(number) ? wrapped(number, type) : this.withoutNumbers([node.operand]));
  }

  /** An index that is out of bounds panics. */
  private index(state: RangeState, node: IndexExpr): Facts {
    const type = this.body.typeOf(node.receiver);
    const [sequence = NO_FACTS, index] = this.operands([node.receiver, node.index]);
    if (!isSequence(type) || !isNumber(index) || this.intTypeAt(node.index)?.name !== "usize") return NO_FACTS;
    state.assumeOrder(index, this.lengthOf(sequence, type), 1n, node);
    return partOf(sequence, ELEMENT);
  }

  private itemOf({ low, high, inclusive }: RangeExpr): Facts | undefined {
    const ends = [low, high].filter((end) => end !== undefined);
    const operands = this.operands(ends);
    // A literal has a range even where inference has not found its width.
    const isClosed = low && high && operands.every(isNumber);
    const whole =
      ends[0] && (wholeRangeOf(this.body.typeOf(ends[0]), this.body.owner.crate) ?? (isClosed && operands[0]?.range));
    if (!whole) return this.withoutNumbers(ends);
    const [start, end] = [low && operands[0], high && operands.at(-1)];
    const short = inclusive || !high ? 0n : -1n;
    // With checks off, a range without an end wraps around.
    const first = high ? (start?.range ?? whole).low : whole.low;
    const { range } = between(first, (end?.range ?? whole).high + short);
    const item = { range, atLeast: high && start?.atLeast, atMost: shiftTerms(end?.atMost, short) };
    return range && restingOn(item, operands);
  }

  private call(state: RangeState, call: AnyCall): Facts {
    const { body } = this;
    const called = calledBy(body, call);
    const exprs = operandsOf(call);
    if (exprs.some(({ cfg }) => cfg !== true)) return NO_FACTS;
    const operands = this.operands(exprs);
    if (called?.kind === "variant")
      return withParts(...operands.flatMap((facts, index) => keyed(keyOf(called.def.fields[index]), facts)));
    if (called?.kind !== "function") return NO_FACTS;
    const isFixed = ({ range }: Facts): boolean => !range || soleValue(range) !== undefined;
    const mayEvaluate = this.intTypeAt(call) && operands.every(isFixed) && exprs.every(mayBeConstant);
    const constant = mayEvaluate ? this.constant(call) : undefined;
    if (constant || !called.def.crate.isStandardLibrary) return constant ?? this.resultOfCall(body, call, operands);

    const { name } = called.def;
    const type = exprs[0] ? body.typeOf(exprs[0]) : UNKNOWN;
    const integer = exprs[0] && this.intTypeAt(exprs[0]);
    const numbers = integer && operands.map((each) => (isNumber(each) ? each : { range: rangeOfType(integer) }));
    const result = integer && numbers && applyMethod(name, numbers, integer);
    if (result && "result" in result) return this.record(state, call, result, ...operands, this.withoutNumbers(exprs));
    if (result) return restingOn(result, [...operands, this.withoutNumbers(exprs)]);
    const given = body.typeOf(call);
    const target = wholeRangeOf(
      (given.kind === "adt" && isWrapperType(given) && given.args[0]) || given,
      body.owner.crate,
    );
    if ((name === "from" || name === "into") && given.kind === "adt") return NO_FACTS;
    return applyStandardCall({ name, operands, type, target, usize: this.usize });
  }
}

export function withoutChanged(facts: Facts, changed: readonly Slot[]): Facts {
  return changed.length > 0 ? withoutTerms(facts, (slot) => changed.some((each) => slot.isWithin(each))) : facts;
}

function restingOn(result: Facts, operands: readonly Facts[]): Facts {
  return operands.some(({ isInDoubt }) => isInDoubt) ? { ...result, isInDoubt: true } : result;
}

function discriminantsOf(adt: AdtDef): Facts | undefined {
  const { variants, attributes } = adt;
  if (variants.length > MAX_VARIANTS || attributes.some(({ name }) => name === "non_exhaustive")) return undefined;
  const values = variants.map(discriminantValue);
  const isKnown = values.length > 0 && values.every((value) => value !== undefined);
  return isKnown ? values.map((value): Facts => exactly(value)).reduce(joinFacts) : undefined;
}
