/**
 * What the outputs of a match or a function can be.
 *
 * An *output* is an expression at the end of one of its branches. From each, a search goes back through variables,
 * constants, calls and their arguments to where values are written down. It visits nothing twice, which is all that
 * recursion needs, and it never asks whether a branch is taken.
 */

import type { CallExpr, Expr, IdentPattern, MatchExpr, MethodCallExpr, Node, PathExpr } from "../body/nodes";
import { ancestorsOf } from "../body/walk";
import type { Body } from "../infer/body";
import { bodyOf } from "../infer/body-of";
import type { ConstDef, FunctionDef } from "../names/defs";
import { LIMITS } from "../support/limits";
import { memberFor } from "../types";
import type { Ty } from "../types/ty";
import { constantValue, evaluateTyped, type Value } from "../values/constants";
import { rangeOf } from "../values/ranges";
import { isReturned, jumpsTo, leavesOf, resultsOf, returnTarget } from "./branches";
import { type Image, imageOf } from "./images";
import { isConstantVariable } from "./inputs";
import { ANYTHING, type Piece, pieceOf } from "./pieces";
import { conversionBehind, passedOn } from "./standard-calls";
import { assignedTo, isMatchedAround, siteThatBindsPayload } from "./variables";
import { constructedVariant, isWrapperType, payloadType, payloadValue, roleOf } from "./wrappers";

export interface Output {
  readonly expr: Expr;
  /** Values that are produced here. */
  readonly sure: Piece[];
  /** All else that may be. */
  readonly unsure: Piece[];
  /** It may also be `None` or `Err`, or diverge. */
  mayFail: boolean;
  /** It may repeat any other output, by calling the function that it is in. */
  isRecursive: boolean;
  /** Set if it is computed from the input of its arm. */
  image?: Image;
}

/**
 * The outputs of a match, or without one, of the whole body. Undefined at the limit on work. With `runsCalls`, a call of a
 * `const fn` on constants is its one value, and not all that the function can return.
 */
export function outputsOf(body: Body, match: MatchExpr | undefined, runsCalls: boolean): Output[] | undefined {
  const leaves = leavesOf(body, match ? [match, ...returnsOf(body, match)] : [body.root]);
  const run: Run = { home: body, leaves: new Set(leaves), runsCalls, bodies: new Map(), steps: 0 };
  const outputs = leaves.map((leaf) => new Search(run, leaf).finish());
  return run.steps > LIMITS.outputSteps.value ? undefined : outputs;
}

/** Where a match's value is returned, `return` in an arm is another way to give it. Elsewhere it is divergence. */
function returnsOf(body: Body, match: MatchExpr): Expr[] {
  if (body.typeOf(match).kind !== "never" && !isReturned(body, match)) return [];
  const isInArm = (node: Node): boolean => ancestorsOf(node).some((outer) => isArmOf(outer, match));
  return jumpsTo(body, returnTarget(body, match)).filter(isInArm);
}

function isArmOf(node: Node, match: MatchExpr): boolean {
  return node.kind === "Arm" && node.parent === match;
}

/** What the searches from the outputs of one match or function share. */
interface Run {
  readonly home: Body;
  readonly leaves: ReadonlySet<Expr>;
  readonly runsCalls: boolean;
  readonly bodies: Map<FunctionDef | ConstDef, Body | undefined>;
  steps: number;
}

interface Call {
  readonly caller: Body;
  readonly args: readonly Expr[];
}

class Search {
  private readonly output: Output;
  private readonly pending: (readonly [Body, Expr])[];
  private readonly seen = new Set<Expr>();
  /** For each function that was entered, its calls so far, and the positions of the parameters that it returns. */
  private readonly callees = new Map<Body, { calls: Call[]; returned: Set<number> }>();

  constructor(
    private readonly run: Run,
    leaf: Expr,
  ) {
    this.output = { expr: leaf, sure: [], unsure: [], mayFail: false, isRecursive: false };
    this.pending = [[run.home, leaf]];
  }

  finish(): Output {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      if (++this.run.steps > LIMITS.outputSteps.value) break;
      this.visit(...next);
    }
    return this.output;
  }

  /** Returns true, for the callers that say whether they found the way on. */
  private follow(body: Body, exprs: readonly Expr[]): true {
    for (const leaf of leavesOf(body, exprs)) {
      if (body === this.run.home && this.run.leaves.has(leaf)) this.output.isRecursive = true;
      else if (!this.seen.has(leaf)) this.pending.push([body, leaf]);
      this.seen.add(leaf);
    }
    return true;
  }

  private visit(body: Body, expr: Expr): void {
    const variant = constructedVariant(body, expr);
    if (diverges(body, expr) || roleOf(variant) === "fails") {
      this.output.mayFail = true;
    } else if (variant) {
      if (!this.addValue(evaluateTyped(body, expr))) this.output.sure.push({ kind: "variant", variant });
    } else if (!this.lookThrough(body, expr) && !this.addValue(evaluateTyped(body, expr))) {
      this.addComputed(body, expr);
    }
  }

  private addValue(value: Value | undefined): boolean {
    const payload = value && payloadValue(value);
    if (payload) this.output.sure.push(pieceOf(payload));
    else if (value) this.output.mayFail = true;
    return value !== undefined;
  }

  private addComputed(body: Body, expr: Expr): void {
    const { sure, unsure } = this.output;
    const image = imageOf(body, expr, body === this.run.home);
    if (image) {
      for (const piece of image.pieces) (image.isExact ? sure : unsure).push(piece);
      if (expr === this.output.expr) this.output.image = image;
      return;
    }
    const range = rangeOf(body, expr);
    if (range) (range.low === range.high ? sure : unsure).push({ kind: "integers", range });
    else unsure.push(ANYTHING);
  }

  /** False if the value does not come from elsewhere, or not from anywhere that is known. */
  private lookThrough(body: Body, expr: Expr): boolean {
    switch (expr.kind) {
      case "PathExpr":
        return this.name(body, expr);
      case "CallExpr":
      case "MethodCallExpr":
        return this.call(body, expr);
      case "AwaitExpr":
        return this.follow(body, [expr.operand]);
      case "TryExpr":
        return isWrapperType(body.typeOf(expr.operand)) && this.follow(body, [expr.operand]);
      case "UnaryExpr":
        return (
          expr.operator === "*" && this.isPlainDereference(body, expr.operand) && this.follow(body, [expr.operand])
        );
      case "BlockExpr":
        return expr.modifier === "async" && !expr.damaged && this.follow(body, resultsOf(body, expr));
      default:
        return false;
    }
  }

  /** `*self` in an arm of `match self` is better known as the input of that arm. */
  private isPlainDereference(body: Body, operand: Expr): boolean {
    const type = body.typeOf(operand);
    return type.kind === "reference" && !type.mutable && !imageOf(body, operand, false);
  }

  private name(body: Body, expr: PathExpr): boolean {
    const resolution = body.resolutionOf(expr);
    if (resolution.kind === "local") return !isMatchedAround(body, expr) && this.variable(body, resolution.binding);
    if (resolution.kind !== "const" && resolution.kind !== "static") return false;
    if (this.addValue(constantValue(resolution.def, resolution.self))) return true;
    const code = resolution.def.item.mutable ? undefined : this.codeOf(resolution, body);
    return code !== undefined && this.follow(code, [code.root]);
  }

  private variable(body: Body, binding: IdentPattern): boolean {
    if (binding.subpattern || !isConstantVariable(body, binding)) return false;
    const site = siteThatBindsPayload(body, binding);
    switch (site?.kind) {
      case "Param":
        return this.parameter(body, body.params.indexOf(site));
      case "LetExpr":
      case "MatchExpr":
        return this.follow(body, [site.scrutinee]);
      case "LetStatement": {
        const values = site.initializer ? [site.initializer] : assignedTo(body, binding);
        return values !== undefined && this.follow(body, values);
      }
      default:
        return false;
    }
  }

  private parameter(body: Body, position: number): boolean {
    const callee = this.callees.get(body);
    // Anyone may call the function that is being checked.
    if (!callee || position < 0 || body === this.run.home) return false;
    callee.returned.add(position);
    for (const call of callee.calls) this.follow(call.caller, call.args.slice(position, position + 1));
    return true;
  }

  private call(body: Body, expr: CallExpr | MethodCallExpr): boolean {
    const name = expr.kind === "MethodCallExpr" ? expr : expr.callee.kind === "PathExpr" ? expr.callee : undefined;
    const resolution = name && body.resolutionOf(name);
    if (resolution?.kind !== "function") return false;
    const args = expr.kind === "CallExpr" ? expr.args : [expr.receiver, ...expr.args];

    if (resolution.def.crate.isStandardLibrary) return this.standardCall(body, expr, resolution.def.name, args);
    // What a function computes from its arguments cannot be followed, but it may be run.
    const runs = this.run.runsCalls || payloadType(body.typeOf(expr)).kind === "int";
    if (runs && this.addValue(evaluateTyped(body, expr))) return true;
    return this.enter(this.codeOf(resolution, body), { caller: body, args });
  }

  private standardCall(body: Body, call: Expr, name: string, args: readonly Expr[]): boolean {
    const passed = passedOn(body, call, name, args);
    if (passed) {
      this.output.mayFail ||= passed.mayFail;
      return this.follow(body, passed.sources);
    }
    const def = args[0] && conversionBehind(body, call, name, args[0]);
    return this.enter(def && this.codeOf({ def }, body), { caller: body, args });
  }

  private enter(code: Body | undefined, call: Call): boolean {
    if (code?.params.length !== call.args.length) return false;
    const callee = this.callees.get(code) ?? { calls: [], returned: new Set<number>() };
    if (!this.callees.has(code)) this.follow(code, [code.root]);
    this.callees.set(code, callee);
    callee.calls.push(call);
    const returned = call.args.filter((_, position) => callee.returned.has(position));
    return this.follow(call.caller, returned);
  }

  /** The body that a name runs, if it is in this crate and no impl can put another in its place. */
  private codeOf({ def, self }: { def: FunctionDef | ConstDef; self?: Ty }, user: Body): Body | undefined {
    const { home, bodies } = this.run;
    if (def.crate !== home.owner.crate) return undefined;
    if (def.memberOf?.kind === "trait" && (!self || memberFor(def, self, user.owner) !== def)) return undefined;
    if (def === home.owner) return home;
    if (!bodies.has(def)) {
      const body = bodyOf(def);
      bodies.set(def, body && !body.rewriterOf(body.root) && !body.isDamaged ? body : undefined);
    }
    return bodies.get(def);
  }
}

function diverges(body: Body, expr: Expr): boolean {
  // Where a value is expected, a block can do without a tail only by never getting there.
  const isTailless = expr.kind === "BlockExpr" && !expr.tail && !expr.modifier && !expr.damaged;
  return isTailless || body.typeOf(expr).kind === "never";
}
