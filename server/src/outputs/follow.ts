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
import type { VariantDef } from "../names/defs";
import { LIMITS } from "../support/limits";
import { Callees, calledBy, conversionBehind, isWrapperType, operandsOf, roleOf } from "../values/calls";
import {
  constantValue,
  evaluateTyped,
  initializerOf,
  partsOf,
  type Value,
  withoutReferences,
} from "../values/constants";
import { rangeOf } from "../values/ranges";
import { isReturned, leavesOf, resultsOf, returnTarget } from "./branches";
import { definitionsOf } from "./definitions";
import { type Image, imageOf } from "./images";
import { isConstantVariable } from "./inputs";
import { partsOfList } from "./lists";
import { ANYTHING, isOneCase, type Piece, partsOfPiece, pieceOf, variantOf } from "./pieces";
import { passedOn } from "./standard-calls";
import { valuesFromTable } from "./tables";
import { formatterOf, textWrittenBy, writesOnlyIn } from "./text";
import { isMatchedAround, siteThatBindsPayload } from "./variables";
import { constructedVariant, payloadType, payloadValue } from "./wrappers";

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
  const ends = leavesOf(body, match ? [match, ...returnsOf(body, match)] : [body.root]);
  const leaves = match ? ends : throughVariables(body, ends);
  const run: OutputWalk = { home: body, leaves: new Set(leaves), runsCalls, callees: new Callees(body), steps: 0 };
  const formatter = !match || isReturned(body, match) ? formatterOf(body) : undefined;
  if (formatter) return textsOf(body, formatter, run.leaves);
  const outputs = leaves.map((leaf) => new OutputSearch(run, body, leaf).finish());
  return run.steps > LIMITS.outputSteps.value ? undefined : outputs;
}

/** The outputs of a match or a body whose value is a list. Items that are written in other items stand at its root. */
export function itemOutputsOf(home: Body, match: MatchExpr | undefined): Output[] | undefined {
  const run: OutputWalk = { home, leaves: new Set(), runsCalls: false, callees: new Callees(home), steps: 0 };
  const list = match ?? home.root;
  const outputs = partsOfList(home, list, run.callees).map(({ body, expr, isItem }): Output => {
    const place = body === home ? expr : (leavesOf(home, [list])[0] ?? list);
    if (isItem) return { ...new OutputSearch(run, body, expr, 1).finish(), expr: place };
    const value = evaluateTyped(body, expr);
    const items = value && partsOf(withoutReferences(value));
    const sure = items?.flatMap((item) => payloadValue(item) ?? []).map(pieceOf) ?? [];
    return { expr: place, sure, unsure: items ? [] : [ANYTHING], mayFail: false, isRecursive: false };
  });
  return run.steps > LIMITS.outputSteps.value ? undefined : outputs;
}

/** What an output that is a tuple has in one of its elements. */
export function inColumn(output: Output, column: number): Output {
  const pieces = [...output.sure, ...output.unsure].flatMap((piece) => partsOfPiece(piece)?.[column] ?? ANYTHING);
  return { ...output, sure: pieces.filter(isOneCase), unsure: pieces.filter((piece) => !isOneCase(piece)) };
}

/** Undefined if some output may be any variant. */
export function variantsAmong(outputs: readonly Output[]): Set<VariantDef> | undefined {
  const variants = outputs.flatMap(({ sure, unsure }) => [...sure, ...unsure]).map(variantOf);
  return variants.every((variant) => variant !== undefined) ? new Set(variants) : undefined;
}

/** In `let kind = match code { .. }; Ok(kind)`, the outputs are the ends of the arms. */
function throughVariables(body: Body, ends: readonly Expr[]): Expr[] {
  const leaves: Expr[] = [];
  const pending = [...ends];
  for (const leaf of pending) {
    const variable = leaf.kind === "PathExpr" ? leaf.binding : undefined;
    const value = variable && initializerOf(variable);
    const isPassedOn = value && isOnlyReturned(body, leaf, variable);
    const inner = isPassedOn ? leavesOf(body, [value]) : [];
    if (inner.length > 1 || inner[0]?.kind === "PathExpr") for (const each of inner) pending.push(each);
    else leaves.push(leaf);
  }
  return leaves.sort((a, b) => a.start - b.start);
}

/** Whether every value of the variable gets to this use: no branch and no early exit comes between. */
function isOnlyReturned(body: Body, use: Expr, variable: IdentPattern): boolean {
  const statement = variable.parent;
  const around = ancestorsOf(use);
  const between = statement?.parent ? around.slice(0, around.indexOf(statement.parent)) : [];
  const isExit = (node: Node): boolean =>
    /^(?:Return|Break|Continue|Try|Assert|Panic|OpaqueMacro)Expr$/.test(node.kind) &&
    node.start >= (statement?.end ?? 0) &&
    node.end <= use.start;
  return !between.some(({ kind }) => /^(?:If|Match|Loop|For|Closure)Expr$/.test(kind)) && !body.nodes.some(isExit);
}

function textsOf(body: Body, formatter: IdentPattern, leaves: ReadonlySet<Expr>): Output[] {
  const isWhole = writesOnlyIn(body, formatter, leaves);
  return [...leaves].map((expr) => {
    const mayFail = diverges(body, expr) || roleOf(constructedVariant(body, expr)) === "fails";
    const text = isWhole ? textWrittenBy(body, formatter, expr) : undefined;
    const [sure, unsure] = text ? [[pieceOf(text)], []] : [[], mayFail ? [] : [ANYTHING]];
    return { expr, sure, unsure, mayFail, isRecursive: false };
  });
}

/** Where a match's value is returned, `return` in an arm is another way to give it. Elsewhere it is divergence. */
function returnsOf(body: Body, match: MatchExpr): Expr[] {
  if (body.typeOf(match).kind !== "never" && !isReturned(body, match)) return [];
  const isInArm = (node: Node): boolean => ancestorsOf(node).some((outer) => isArmOf(outer, match));
  return resultsOf(body, returnTarget(body, match)).filter(isInArm);
}

function isArmOf(node: Node, match: MatchExpr): boolean {
  return node.kind === "Arm" && node.parent === match;
}

/** What the searches from the outputs of one match or function share. */
interface OutputWalk {
  readonly home: Body;
  readonly leaves: ReadonlySet<Expr>;
  readonly runsCalls: boolean;
  readonly callees: Callees;
  steps: number;
}

interface Call {
  readonly caller: Body;
  readonly args: readonly Expr[];
}

const MAX_TUPLE_DEPTH = 3;

class OutputSearch {
  private readonly output: Output;
  private readonly pending: (readonly [Body, Expr])[];
  private readonly seen = new Set<Expr>();
  /** For each function that was entered, its calls so far, and the positions of the parameters that it returns. */
  private readonly callees = new Map<Body, { calls: (Call | undefined)[]; returned: Set<number> }>();

  constructor(
    private readonly run: OutputWalk,
    body: Body,
    leaf: Expr,
    /** Of tuples around it. */
    private readonly depth = 0,
  ) {
    this.output = { expr: leaf, sure: [], unsure: [], mayFail: false, isRecursive: false };
    this.pending = [];
    if (depth > 0) this.follow(body, [leaf]);
    else this.pending.push([body, leaf]);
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
      const entries = valuesFromTable(body, expr);
      for (const entry of entries ?? []) this.addValue(entry);
      if (!entries) this.addComputed(body, expr);
    }
  }

  /** Where several parts vary, they may do so together, and not give every combination. */
  private addTuple(body: Body, elements: readonly Expr[]): void {
    const parts = elements.map((element) => new OutputSearch(this.run, body, element, this.depth + 1).finish());
    const possible = parts.map(({ sure, unsure, mayFail, isRecursive }) =>
      mayFail || isRecursive ? [ANYTHING] : [...sure, ...unsure],
    );
    const varying = possible.filter(([first, second]) => !first || second || !isOneCase(first));
    const isSure =
      varying.length <= 1 && !possible.flat().includes(ANYTHING) && parts.every(({ unsure }) => unsure.length === 0);
    (isSure ? this.output.sure : this.output.unsure).push({ kind: "tuple", parts: possible });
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
    else if (expr.kind === "TupleExpr" && this.depth < MAX_TUPLE_DEPTH) this.addTuple(body, expr.elements);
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
    if (resolution.kind === "local") {
      const values = definitionsOf(body, expr);
      return (
        !isMatchedAround(body, expr) && (values ? this.follow(body, values) : this.variable(body, resolution.binding))
      );
    }
    if (resolution.kind !== "const" && resolution.kind !== "static") return false;
    if (this.addValue(constantValue(resolution.def, resolution.self))) return true;
    const code = resolution.def.item.mutable ? undefined : this.run.callees.bodyOf(resolution, body);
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
      case "LetStatement":
        return site.initializer !== undefined && this.follow(body, [site.initializer]);
      default:
        return false;
    }
  }

  private parameter(body: Body, position: number): boolean {
    const callee = this.callees.get(body);
    // Anyone may call the function that is being checked.
    if (!callee || position < 0 || body === this.run.home) return false;
    callee.returned.add(position);
    for (const call of callee.calls) this.argument(call, position);
    return true;
  }

  private call(body: Body, expr: CallExpr | MethodCallExpr): boolean {
    const resolution = calledBy(body, expr);
    if (resolution?.kind !== "function") return false;
    const args = operandsOf(expr);

    if (resolution.def.crate.isStandardLibrary) return this.standardCall(body, expr, resolution.def.name, args);
    // What a function computes from its arguments cannot be followed, but it may be run.
    const runs = this.run.runsCalls || payloadType(body.typeOf(expr)).kind === "int";
    if (runs && this.addValue(evaluateTyped(body, expr))) return true;
    return this.enter(this.run.callees.bodyOf(resolution, body), { caller: body, args });
  }

  private standardCall(body: Body, call: Expr, name: string, args: readonly Expr[]): boolean {
    const passed = passedOn(body, call, name, args);
    if (passed) {
      this.output.mayFail ||= passed.mayFail;
      for (const named of passed.functions) this.addResultsOf(body, named);
      return this.follow(body, passed.sources);
    }
    const def = args[0] && conversionBehind(body, call, name, args[0]);
    return this.enter(def && this.run.callees.bodyOf({ def }, body), { caller: body, args });
  }

  /** A constructor or a function that is passed by its name, and called on values that we do not follow. */
  private addResultsOf(body: Body, name: PathExpr): void {
    const called = body.resolutionOf(name);
    const code = called.kind === "function" ? this.run.callees.bodyOf(called, body) : undefined;
    if (called.kind === "variant" && !roleOf(called.def))
      this.output.sure.push({ kind: "variant", variant: called.def });
    else if (code) this.enter(code, undefined);
    else this.output.unsure.push(ANYTHING);
  }

  private enter(code: Body | undefined, call: Call | undefined): boolean {
    if (!code || (call && code.params.length !== call.args.length)) return false;
    const callee = this.callees.get(code) ?? { calls: [], returned: new Set<number>() };
    if (!this.callees.has(code)) this.follow(code, [code.root]);
    this.callees.set(code, callee);
    callee.calls.push(call);
    for (const position of callee.returned) this.argument(call, position);
    return true;
  }

  private argument(call: Call | undefined, position: number): void {
    if (call) this.follow(call.caller, call.args.slice(position, position + 1));
    else this.output.unsure.push(ANYTHING);
  }
}

function diverges(body: Body, expr: Expr): boolean {
  // Where a value is expected, a block can do without a tail only by never getting there.
  const isTailless = expr.kind === "BlockExpr" && !expr.tail && !expr.modifier && !expr.damaged;
  return isTailless || body.typeOf(expr).kind === "never";
}
