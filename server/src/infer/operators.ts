import type { AssignExpr, BinaryExpr, Expr, RangeExpr, UnaryExpr } from "../body/nodes";
import { isStandard } from "../names/defs";
import { standardItem } from "../names/resolve";
import type { ArithmeticOperator } from "../syntax";
import type { Solver } from "../types/solver";
import { BOOL, STR, type Ty, UNIT, UNKNOWN, USIZE } from "../types/ty";
import { coerce, compare } from "./coercion";
import type { Expectation, Inference } from "./context";
import { inferPattern } from "./patterns";

const TRAITS: Readonly<Record<ArithmeticOperator, string>> = {
  "+": "Add",
  "-": "Sub",
  "*": "Mul",
  "/": "Div",
  "%": "Rem",
  "&": "BitAnd",
  "|": "BitOr",
  "^": "BitXor",
  "<<": "Shl",
  ">>": "Shr",
};

/** A type of the built-in library, by its path there. */
export function standardType({ solver }: Inference, path: string, args: readonly Ty[] = []): Ty {
  const def = standardItem(solver.scope.crate, path);
  return def?.kind === "adt"
    ? { kind: "adt", def, args: def.params.map((_, index) => args[index] ?? UNKNOWN) }
    : UNKNOWN;
}

/** Operators on numbers take references to them as well. */
function operandOf(solver: Solver, type: Ty): Ty {
  const head = solver.shape(type);
  return head.kind === "reference" ? solver.shape(head.target) : head;
}

/** Computes the result now if the operands are known. Otherwise returns a variable that is bound once they are. */
function whenKnown(solver: Solver, operands: readonly Ty[], resultOf: () => Ty): Ty {
  const isReady = (): boolean => operands.every((type) => solver.openKind(operandOf(solver, type)) !== "any");
  if (isReady()) return resultOf();
  const result = solver.fresh("any", true);
  solver.eventually(operands, () => {
    if (isReady()) solver.unify(result, resultOf());
    return isReady();
  });
  return result;
}

function arithmetic(solver: Solver, operator: ArithmeticOperator, left: Ty, right: Ty, isAssignment: boolean): Ty {
  return whenKnown(solver, [left, right], () => {
    const a = operandOf(solver, left);
    const b = operandOf(solver, right);
    if (a.kind === "bool" && b.kind === "bool") return BOOL;
    if (solver.numberKind(a) && solver.numberKind(b)) {
      if (operator !== "<<" && operator !== ">>") solver.unify(a, b);
      return a;
    }
    const output = isAssignment ? UNIT : solver.standardProjection(left, `ops::${TRAITS[operator]}`, "Output", [right]);
    solver.taint(left);
    solver.taint(right);
    return output;
  });
}

export function inferBinary(inference: Inference, { operator, right }: BinaryExpr, left: Ty): Ty {
  const { solver } = inference;
  const type = inference.infer(right);
  if (operator === "&&" || operator === "||") {
    for (const operand of [left, type]) coerce(solver, operand, BOOL);
  } else if (operator in TRAITS) {
    return arithmetic(solver, operator as ArithmeticOperator, left, type, false);
  } else {
    inferComparison(solver, left, type);
  }
  return BOOL;
}

function inferComparison(solver: Solver, left: Ty, right: Ty): void {
  whenKnown(solver, [left, right], () => {
    compare(solver, left, right);
    return BOOL;
  });
}

export function inferAssignment(inference: Inference, { operator, pattern, left, right }: AssignExpr): Ty {
  const place = inference.infer(left);
  if (operator) arithmetic(inference.solver, operator, place, inference.infer(right), true);
  else if (!pattern) inference.check(right, place);
  else {
    const value = inference.infer(right, { type: place });
    coerce(inference.solver, value, place);
    inferPattern(inference, pattern, value);
  }
  return UNIT;
}

export function inferUnary(inference: Inference, { operator, operand }: UnaryExpr, expected?: Expectation): Ty {
  const { solver } = inference;
  const keepsType = operator !== "*" && expected && (expected.isCast || solver.numberKind(expected.type));
  const type = solver.shape(inference.infer(operand, keepsType ? expected : undefined));
  if (operator === "*")
    return (type.kind === "pointer" ? type.target : solver.derefOnce(type)) ?? unknownFrom(solver, type);
  return whenKnown(solver, [type], () => {
    const plain = operandOf(solver, type);
    if (solver.numberKind(plain) || plain.kind === "bool" || plain.kind === "never") return plain;
    return solver.standardProjection(type, operator === "-" ? "ops::Neg" : "ops::Not", "Output");
  });
}

/**
 * The result of an operation that inference cannot follow. Its operands are tainted, since it may determine their
 * types.
 */
export function unknownFrom(solver: Solver, ...types: Ty[]): Ty {
  for (const type of types) solver.taint(type);
  return UNKNOWN;
}

export function inferRange(inference: Inference, { low, high, inclusive }: RangeExpr): Ty {
  const bound = inference.solver.fresh();
  for (const end of [low, high]) if (end) inference.check(end, bound);
  const name = low && high ? "Range" : low ? "RangeFrom" : high ? "RangeTo" : "RangeFull";
  return standardType(inference, `ops::${name}${inclusive ? "Inclusive" : ""}`, [bound]);
}

export function inferIndex(inference: Inference, receiver: Ty, indexExpr: Expr): Ty {
  const { solver } = inference;
  const index = solver.shape(inference.infer(indexExpr));
  const trait = standardItem(solver.scope.crate, "ops::Index");
  const isOwnIndex = index.kind === "adt" && !index.def.crate.isStandardLibrary;
  for (const step of solver.autoderef(receiver)) {
    if (isOwnIndex && trait?.kind === "trait") {
      if (step.kind === "reference" || solver.select(step, trait, [index]) === undefined) continue;
      return solver.standardProjection(step, "ops::Index", "Output", [index]);
    }
    if (step.kind === "slice" || step.kind === "array" || step.kind === "str") {
      const whole: Ty = "element" in step ? { kind: "slice", element: step.element } : STR;
      return whenKnown(solver, [index], () => indexSequence(solver, whole, solver.head(index)));
    }
    // References, `Vec` and `String` are indexed like the slice or `str` that they dereference to.
    if (
      step.kind === "reference" ||
      (step.kind === "adt" && (isStandard(step.def, "Vec") || isStandard(step.def, "String")))
    )
      continue;
    if (
      trait?.kind === "trait" &&
      solver.select(step, trait, []) === undefined &&
      solver.knownBounds(step).length === 0
    )
      continue;
    const output = solver.standardProjection(step, "ops::Index", "Output", [index]);
    solver.taint(index);
    return output;
  }
  return unknownFrom(solver, receiver, index);
}

function indexSequence(solver: Solver, whole: Ty, index: Ty): Ty {
  if (solver.numberKind(index) === "int" && whole.kind === "slice") {
    solver.unify(index, USIZE);
    return whole.element;
  }
  if (index.kind !== "adt" || !index.def.crate.isStandardLibrary || !index.def.name.startsWith("Range")) {
    return unknownFrom(solver, whole, index);
  }
  for (const bound of index.args) solver.unify(bound, USIZE);
  return whole;
}

export function inferTry({ solver }: Inference, operand: Ty): Ty {
  return whenKnown(solver, [operand], () => successOf(solver, solver.head(operand)) ?? unknownFrom(solver, operand));
}

/** The type that `?` yields when it does not return early. */
function successOf(solver: Solver, type: Ty): Ty | undefined {
  if (type.kind !== "adt" || !type.def.crate.isStandardLibrary) return undefined;
  const [first = UNKNOWN, second = UNKNOWN] = type.args.map((arg) => solver.shape(arg));
  switch (type.def.name) {
    case "Option":
      return first;
    case "Result":
      // The error is converted through `From`, which may determine its type.
      solver.taint(second);
      return first;
    case "ControlFlow":
      return second;
    case "Poll": {
      // `Poll<Result<T, E>>` and `Poll<Option<Result<T, E>>>` lose their `Result` and keep the rest.
      const isOptional = first.kind === "adt" && isStandard(first.def, "Option");
      const success = successOf(solver, isOptional ? solver.shape(first.args[0] ?? UNKNOWN) : first);
      return success && { ...type, args: [isOptional ? { ...first, args: [success] } : success] };
    }
    default:
      return undefined;
  }
}
