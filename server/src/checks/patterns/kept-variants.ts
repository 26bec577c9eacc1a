/** Tells whether the code around a match has already kept a variant from it, by a test of the same value. */
import type { Expr, IdentPattern, IfExpr, Node, Pattern } from "../../body/nodes";
import { isNamedPattern } from "../../body/resolutions";
import { ancestorsOf, subpatternsOf } from "../../body/walk";
import type { Body } from "../../infer/body";
import { isPlain } from "../../matches";
import type { VariantDef } from "../../names/defs";
import { writesOf } from "../../values/dataflow/writes";

/** Whether a pattern or a condition takes every value of the variant, or none of them. Undefined if neither is known. */
type Answer = boolean | undefined;

/** Whether `scrutinee` cannot be of the variant where it is evaluated. */
export function isKeptFrom(body: Body, scrutinee: Expr, variant: VariantDef): boolean {
  const place = placeOf(scrutinee);
  return place !== undefined && new Narrowing(body, scrutinee, place, variant).excludes();
}

/** A variable with the fields after it. A method without arguments is taken for a field. */
interface Place {
  readonly variable: IdentPattern;
  readonly steps: string;
}

function placeOf(whole: Expr): Place | undefined {
  let steps = "";
  for (let expr = whole; ; ) {
    if (expr.kind === "PathExpr") return expr.binding && { variable: expr.binding, steps };
    if (expr.kind === "BorrowExpr" || (expr.kind === "UnaryExpr" && expr.operator === "*")) {
      expr = expr.operand;
    } else if (expr.kind === "FieldExpr" || (expr.kind === "MethodCallExpr" && expr.args.length === 0)) {
      steps += expr.kind === "FieldExpr" ? `.${expr.field}` : `.${expr.method.text}()`;
      expr = expr.receiver;
    } else return undefined;
  }
}

class Narrowing {
  constructor(
    private readonly body: Body,
    private readonly scrutinee: Expr,
    private readonly place: Place,
    private readonly variant: VariantDef,
  ) {}

  excludes(): boolean {
    const around = [this.scrutinee, ...ancestorsOf(this.scrutinee)];
    return this.isBoundWithout() || around.some((inner) => this.keepsOut(inner));
  }

  /** `x @ (A | B)`, or an `x` whose match takes the variant in an earlier arm. */
  private isBoundWithout(): boolean {
    const { variable, steps } = this.place;
    const { subpattern, parent: arm } = variable;
    if (steps !== "" || this.mayChangeAfter(variable)) return false;
    if (subpattern && this.takes(subpattern) === false) return true;
    const arms = arm?.kind === "Arm" && arm.parent?.kind === "MatchExpr" ? arm.parent.arms : [];
    return arms.some((each) => each.end <= variable.start && !each.guard && this.takes(each.pattern));
  }

  /** Whether the parent of a node runs it only for other variants. */
  private keepsOut(inner: Node): boolean {
    const { parent } = inner;
    if (inner.kind === "Arm" && parent?.kind === "MatchExpr") {
      const earlier = parent.arms.slice(0, parent.arms.indexOf(inner)).filter(({ guard }) => !guard);
      const isTakenEarlier = earlier.some(({ pattern }) => this.matches(parent.scrutinee, pattern));
      return isTakenEarlier || this.matches(parent.scrutinee, inner.pattern) === false;
    }
    if (parent?.kind === "Arm") return inner === parent.body && !!parent.guard && this.holds(parent.guard) === false;
    if (parent?.kind === "IfExpr")
      return inner !== parent.condition && this.holds(parent.condition) === (inner !== parent.consequence);
    if (parent?.kind !== "BlockExpr") return false;
    return parent.statements.some((statement) => {
      if (statement.end > inner.start) return false;
      if (statement.kind === "ExprStatement") return statement.expr.kind === "IfExpr" && this.leavesAt(statement.expr);
      return !!statement.initializer && this.matches(statement.initializer, statement.pattern) === false;
    });
  }

  private leavesAt({ condition, consequence }: IfExpr): boolean {
    if (consequence.kind !== "BlockExpr" || !this.holds(condition)) return false;
    const last = consequence.statements.at(-1);
    const end = consequence.tail ?? (last?.kind === "ExprStatement" ? last.expr : undefined);
    return /^(?:Return|Break|Continue|Panic)Expr$/.test(end?.kind ?? "");
  }

  private holds(condition: Expr, depth = 0): Answer {
    if (depth > MAX_DEPTH) return undefined;
    switch (condition.kind) {
      case "LetExpr":
        return this.matches(condition.scrutinee, condition.pattern);
      case "UnaryExpr":
        return condition.operator === "!" ? not(this.holds(condition.operand, depth + 1)) : undefined;
      case "MatchExpr": {
        const [first, second, third] = condition.arms;
        if (!first || third || !isBool(first.body, true) || !isBool(second?.body, false)) return undefined;
        const answer = this.matches(condition.scrutinee, first.pattern);
        return answer && first.guard ? undefined : answer;
      }
      case "BinaryExpr": {
        const { operator, left, right } = condition;
        if (operator === "==" || operator === "!=") {
          const named = right.kind === "PathExpr" && this.isPlace(left) ? this.body.resolutionOf(right) : undefined;
          return named?.kind === "variant" ? (named.def === this.variant) === (operator === "==") : undefined;
        }
        if (operator !== "&&" && operator !== "||") return undefined;
        const answers = [left, right].map((operand) => this.holds(operand, depth + 1));
        return operator === "||" ? any(answers) : not(any(answers.map(not)));
      }
      default:
        return undefined;
    }
  }

  private matches(value: Expr, pattern: Pattern): Answer {
    if (value.kind !== "TupleExpr") return this.isPlace(value) ? this.takes(pattern) : undefined;
    if (pattern.kind === "OrPattern") return any(pattern.alternatives.map((each) => this.matches(value, each)));
    const parts = pattern.kind === "TuplePattern" ? pattern.elements : [];
    if (parts.length !== value.elements.length) return undefined;
    const answers = value.elements.map((element, index) => {
      const part = parts[index];
      return part && (part.kind === "WildcardPattern" || this.matches(element, part));
    });
    return not(any(answers.map(not)));
  }

  private takes(pattern: Pattern): Answer {
    if (pattern.kind === "OrPattern") return any(pattern.alternatives.map((each) => this.takes(each)));
    if (pattern.kind === "ReferencePattern") return this.takes(pattern.inner);
    if (pattern.kind === "IdentPattern" && pattern.subpattern) return this.takes(pattern.subpattern);
    const named = isNamedPattern(pattern) ? this.body.resolutionOf(pattern) : undefined;
    if (named?.kind !== "variant" || named.def.adt !== this.variant.adt) return undefined;
    if (named.def !== this.variant) return false;
    return subpatternsOf(pattern).every((part) => isPlain(this.body, part)) || undefined;
  }

  /** Whether an earlier expression reads the same place, with nothing between the two that could change it. */
  private isPlace(earlier: Expr): boolean {
    const place = placeOf(earlier);
    return place?.variable === this.place.variable && place.steps === this.place.steps && !this.mayChangeAfter(earlier);
  }

  private mayChangeAfter(test: Node): boolean {
    const writes = writesOf(this.body);
    const slot = writes.slotOf(this.place.variable);
    if (!slot || !writes.isEverChanged(slot)) return !slot;
    // A loop that does not repeat the test brings its later writes round to the scrutinee.
    const loop = ancestorsOf(this.scrutinee).findLast(
      ({ kind, start }) => (kind === "LoopExpr" || kind === "ForExpr") && start >= test.end,
    );
    const branch = ancestorsOf(this.scrutinee).findLast(({ kind, start }) => kind === "Arm" && start >= test.end);
    const start = branch && branch.parent === test.parent ? branch.start : test.end;
    const end = (loop ?? this.scrutinee).end;
    const changes = (node: Node): boolean => [...writes.changedBy(node)].some(({ root }) => root === slot);
    return this.body.nodes.some((node) => start <= node.start && node.end <= end && changes(node));
  }
}

const MAX_DEPTH = 16;

const not = (answer: Answer): Answer => (answer === undefined ? undefined : !answer);
const any = (answers: readonly Answer[]): Answer =>
  answers.includes(true) || (answers.includes(undefined) ? undefined : false);

function isBool(expr: Expr | undefined, value: boolean): boolean {
  return expr?.kind === "LiteralExpr" && expr.literal.kind === "bool" && expr.literal.value === value;
}
