/**
 * Tells, without following the control flow, that no operation of a body can be known to fail. Propagation needs the type
 * of every call, and so may read half the dependencies; this needs those of a few operands, and mostly none.
 */
import type { AssignExpr, BinaryExpr, Expr, IdentPattern, Node, PathExpr, UnaryExpr } from "../../body/nodes";
import { childNodesOf, holderOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { applyOperator, faultOfRightOperand, INT_TYPES, type IntOperator, type IntType, readInt } from "../../numeric";
import { evaluateTyped, intTypeOf, isArithmetic, mayBeConstant } from "../constants";
import { dependOnWidthOfOperation } from "./arithmetic";

type Operation = BinaryExpr | AssignExpr | UnaryExpr;

/** The most that propagation may know of an expression: nothing, a float, or a value that may be an integer. */
type Knowledge = "none" | "float" | "value";

/** What holds in these holds in every wider type. */
const NARROWEST = [INT_TYPES.i8, INT_TYPES.u8];

const MOST_ASSIGNMENTS = 16;

export class Screening {
  private readonly knowledge = new Map<Node, Knowledge>();
  private readonly assignments = new Map<IdentPattern, AssignExpr[]>();
  private readonly changedInPart = new Set<IdentPattern>();
  /** Each link of a chain is evaluated with all before it. */
  private evaluationsLeft = 96;

  constructor(private readonly body: Body) {
    for (const node of body.nodesOf("AssignExpr")) {
      let place = node.left;
      while (place.kind === "FieldExpr" || place.kind === "IndexExpr") place = place.receiver;
      const binding = place.kind === "PathExpr" ? place.binding : undefined;
      if (binding && place !== node.left) this.changedInPart.add(binding);
      else if (binding && !this.assignments.get(binding)?.push(node)) this.assignments.set(binding, [node]);
    }
  }

  mayFail(node: Operation): boolean {
    if (node.kind !== "UnaryExpr")
      return !!node.operator && isArithmetic(node.operator) && this.mayOverflow(node, node.operator);
    if (node.operator !== "-" || node.operand.kind === "LiteralExpr" || this.knowledgeOf(node.operand) !== "value")
      return false;
    // The value of `PI` in `-PI` takes no inference of the code around it, and its type would.
    const constant = node.operand.kind === "PathExpr" && !node.operand.binding ? this.valueOf(node.operand) : "any";
    if (constant === "none" || (constant !== "any" && constant >= 0n)) return false;
    const type = this.intTypeOf(node.operand);
    const value = type?.signed ? this.valueOf(node.operand) : "none";
    return value === "any" || value === type?.min;
  }

  private mayOverflow({ left, right }: BinaryExpr | AssignExpr, operator: IntOperator): boolean {
    if (operator === "&" || operator === "|" || operator === "^" || this.knowledgeOf(right) !== "value") return false;
    const ofLeft = this.knowledgeOf(left);
    if (ofLeft === "float" || (ofLeft === "none" && "+-*".includes(operator))) return false;
    const failsWith = (a: bigint | "none", b: bigint, type: IntType): boolean =>
      typeof (a === "none" ? faultOfRightOperand(operator, b, type) : applyOperator(operator, a, b, type)) === "string";
    // Only the amount can make a shift fail, and only the divisor a division, unless it is -1.
    const isDecidedBy = (b: bigint): boolean => ofLeft === "none" || (!"+-*".includes(operator) && b >= 0n);

    const [smallLeft, smallRight] = [smallLiteral(left), smallLiteral(right)];
    const given = smallRight !== undefined && isDecidedBy(smallRight) ? "none" : smallLeft;
    if (given !== undefined && smallRight !== undefined) {
      if (!NARROWEST.some((type) => failsWith(given, smallRight, type))) return false;
    }

    const b = right.kind === "PathExpr" && !right.binding ? this.valueOf(right) : undefined;
    if (b === "none" || (b !== undefined && b !== "any" && b > 0n && "/%".includes(operator))) return false;
    const type = this.intTypeOf(left);
    const second = type ? (b ?? this.valueOf(right)) : "none";
    if (!type || typeof second === "string") return second === "any";
    const first = ofLeft === "none" ? "none" : this.valueOf(left);
    if (first === "any" && !isDecidedBy(second)) return true;
    const known = first === "any" ? "none" : first;
    dependOnWidthOfOperation(this.body.owner.crate, type, operator, known === "none" ? undefined : known, second);
    return failsWith(known, second, type);
  }

  private intTypeOf(expr: Expr): IntType | undefined {
    return intTypeOf(this.body.typeOf(expr), this.body.owner.crate);
  }

  /** The integer that propagation has for it, if it has one. "any" where only propagation can tell. */
  private valueOf(expr: Expr): bigint | "none" | "any" {
    if (this.evaluationsLeft-- <= 0 || !mayBeConstant(expr)) return "any";
    const value = evaluateTyped(this.body, expr);
    if (value) return value.kind === "int" ? value.value : "none";
    return expr.kind === "PathExpr" && !expr.binding ? "none" : "any";
  }

  private knowledgeOf(expr: Expr, stepsLeft = 16): Knowledge {
    // A chain may be thousands long, so it is worked through from its start.
    const links: BinaryExpr[] = [];
    let first = expr;
    for (; first.kind === "BinaryExpr" && !this.knowledge.has(first); first = first.left) links.push(first);
    let known = this.knowledge.get(first) ?? (stepsLeft > 0 ? this.ofOperand(first, stepsLeft - 1) : "value");
    this.knowledge.set(first, known);
    for (const link of links.reverse()) {
      const right = known === "none" ? known : this.knowledgeOf(link.right, stepsLeft - 1);
      if (right === "none" || !isArithmetic(link.operator)) known = right === "none" ? right : "value";
      else if (right === "float") known = right;
      this.knowledge.set(link, known);
    }
    return known;
  }

  private ofOperand(expr: Expr, stepsLeft: number): Knowledge {
    const inner = (part: Expr): Knowledge => this.knowledgeOf(part, stepsLeft);
    const ifAny = (parts: readonly Expr[]): Knowledge =>
      parts.some((part) => inner(part) !== "none") ? "value" : "none";
    switch (expr.kind) {
      case "LiteralExpr":
        if (expr.literal.kind.endsWith("string")) return "none";
        return expr.literal.kind === "float" ? "float" : "value";
      case "PathExpr":
        return expr.binding ? this.ofVariable(expr, expr.binding, stepsLeft) : "value";
      case "UnaryExpr":
        return expr.operator === "*" ? "none" : inner(expr.operand);
      case "CastExpr": {
        const name = expr.type.kind === "PathType" ? expr.type.path.segments[0]?.name : undefined;
        return inner(expr.operand) === "none" ? "none" : name === "f32" || name === "f64" ? "float" : "value";
      }
      case "FieldExpr":
      case "IndexExpr":
        return ifAny([expr.receiver]);
      case "TupleExpr":
      case "ArrayExpr":
        return ifAny(expr.elements);
      case "StructExpr":
        return ifAny(expr.fields.map(({ value }) => value));
      case "BlockExpr":
        return expr.modifier === "const" ? "value" : expr.tail ? inner(expr.tail) : "none";
      default:
        return "none";
    }
  }

  /** One that is assigned again keeps a value only to the end of the basic block that gave it. */
  private ofVariable(use: PathExpr, binding: IdentPattern, stepsLeft: number): Knowledge {
    if (this.changedInPart.has(binding)) return "none";
    const holder = holderOf(binding);
    const assignments = this.assignments.get(binding) ?? [];
    const isDeferred = holder?.kind === "LetStatement" && !holder.initializer;
    if (assignments.length > MOST_ASSIGNMENTS) return "value";
    const isFleeting = assignments.length > (isDeferred ? 1 : 0);
    const reaches = (write: Node): boolean => !isFleeting || branchAround(write) === branchAround(use);
    const values = [
      reaches(binding) ? boundValue(binding) : undefined,
      ...assignments.map((write) => (!write.operator && reaches(write) ? write.right : undefined)),
    ];
    // In `x = x + 1`, the question comes round again.
    this.knowledge.set(use, "value");
    const known = values.map((value) => (value ? this.knowledgeOf(value, stepsLeft) : "none"));
    return known.includes("value") ? "value" : known.includes("float") ? "float" : "none";
  }
}

/** What the pattern around a variable is matched against, as far as the two are written alike. */
function boundValue(part: Node): Expr | undefined {
  const { parent } = part;
  if (parent?.kind === "LetStatement") return parent.initializer;
  if (parent?.kind === "Arm") return parent.parent?.kind === "MatchExpr" ? parent.parent.scrutinee : undefined;
  if (parent?.kind !== "TuplePattern") return undefined;
  const whole = boundValue(parent);
  const linesUp = whole?.kind === "TupleExpr" && whole.elements.length === parent.elements.length;
  return linesUp ? whole.elements[childNodesOf(parent).indexOf(part)] : whole;
}

/** The innermost code around a node that starts with a basic block of its own. */
function branchAround(node: Node): Node | undefined {
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.kind === "Arm" || outer.kind === "LoopExpr" || outer.kind === "ClosureExpr") return outer;
    if (outer.kind === "IfExpr" ? inner !== outer.condition : outer.kind === "ForExpr" && inner === outer.body)
      return inner;
  }
  return undefined;
}

/** One that every integer type stores as it is written. */
function smallLiteral(expr: Expr): bigint | undefined {
  const value =
    expr.kind === "LiteralExpr" && expr.literal.kind === "int" ? readInt(expr.literal.text)?.value : undefined;
  return value !== undefined && value <= INT_TYPES.i8.max ? value : undefined;
}
