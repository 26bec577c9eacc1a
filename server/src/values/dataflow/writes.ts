/**
 * Where each variable may change.
 *
 * A mutable borrow counts as a write at the point where it is taken. That is enough, since the variable cannot be read
 * again until the borrow is over. The same goes for a closure that assigns to it. Only a raw pointer outlasts a read, so
 * a variable that is made one is not followed at all, and unsafe code may change whatever has ever been borrowed.
 */
import type { AssignExpr, Expr, IdentPattern, MethodCallExpr, Node, PathExpr, Pattern } from "../../body/nodes";
import { isClosureLike, subpatternsOf } from "../../body/walk";
import { type Body, perBody } from "../../infer/body";
import { mentions, type Ty } from "../../types/ty";
import { calledBy, operandsOf } from "../calls";
import { ELEMENT, isSequence, keyOfField, Slot } from "./slots";

/** Infers the body. */
export const writesOf: (body: Body) => Writes = perBody((body) => new Writes(body));

const NONE: readonly Slot[] = [];

export class Writes {
  private readonly variables = new Map<IdentPattern, Slot>();
  private readonly escaped = new Set<IdentPattern>();
  private readonly changes = new Map<Node, Set<Slot>>();
  private readonly changesInside = new Map<Node, Set<Slot>>();
  private readonly targets = new Map<AssignExpr, Slot>();
  private readonly borrowed = new Set<Slot>();
  private readonly changing = new Set<Slot>();
  /** Names that are used where we cannot tell which variable is meant. */
  private readonly unclearNames = new Set<string | undefined>();
  private readonly closures = new Map<Node | undefined, Node | undefined>();
  private readonly unsafeCode = new Set<Node | undefined>();

  constructor(private readonly body: Body) {
    for (const node of body.nodes) {
      const closure = node.parent && isClosureLike(node.parent) ? node.parent : this.closures.get(node.parent);
      if (closure) this.closures.set(node, closure);
      const isUnsafe = (node.kind === "BlockExpr" && node.modifier === "unsafe") || this.unsafeCode.has(node.parent);
      if (isUnsafe) this.unsafeCode.add(node);
    }
    for (const use of body.nodesOf("PathExpr")) {
      if (use.binding) this.noteUse(use, use.binding);
      else if (use.isUnknownVariable) this.unclearNames.add(use.path.segments[0]?.name);
    }
    const receivers = body.nodesOf("IdentPattern").filter(({ name }) => name.text === "self");
    for (const call of body.nodesOf("OpaqueMacroExpr")) {
      for (const variable of [...call.variables, ...receivers]) {
        if (this.canChange(variable)) this.lend(call, this.rootOf(variable));
      }
    }
    for (const node of this.borrowed.size > 0 ? body.nodes : []) {
      if (this.mayWriteThroughPointer(node)) for (const slot of this.borrowed) this.change(node, slot);
    }
  }

  /** Undefined for a variable that may change at any time. */
  slotOf(variable: IdentPattern): Slot | undefined {
    const isLost = this.escaped.has(variable) || (this.isUnclear(variable) && this.canChange(variable));
    return isLost ? undefined : this.rootOf(variable);
  }

  /** Whether code that we cannot read may use it. */
  isUnclear(variable: IdentPattern): boolean {
    return this.body.isDamaged || this.unclearNames.has(variable.name.text);
  }

  /** The slot that gets the value. It is among those that the assignment changes. */
  targetOf(assignment: AssignExpr): Slot | undefined {
    return this.targets.get(assignment);
  }

  /** What is no longer known once the node has been evaluated. */
  changedBy(node: Node): Iterable<Slot> {
    return this.changes.get(node) ?? NONE;
  }

  /** All that may change while the node is evaluated. */
  changedWithin(node: Node): Iterable<Slot> {
    return this.changesInside.get(node) ?? NONE;
  }

  isEverChanged({ root }: Slot): boolean {
    return this.changing.has(root);
  }

  private rootOf(variable: IdentPattern): Slot {
    const slot = this.variables.get(variable) ?? new Slot();
    this.variables.set(variable, slot);
    return slot;
  }

  private change(at: Node, slot: Slot): void {
    this.changing.add(slot.root);
    for (let node: Node | undefined = at; node; node = this.closures.get(node)) {
      this.changes.set(node, (this.changes.get(node) ?? new Set<Slot>()).add(slot));
    }
    for (let node: Node | undefined = at; node && !this.changesInside.get(node)?.has(slot); node = node.parent) {
      this.changesInside.set(node, (this.changesInside.get(node) ?? new Set<Slot>()).add(slot));
    }
  }

  private lend(at: Node, slot: Slot): void {
    this.borrowed.add(slot);
    this.change(at, slot);
  }

  /** A struct may hold a mutable reference. */
  private canChange(variable: IdentPattern): boolean {
    const type = this.body.typeOfBinding(variable);
    if (variable.mutable) return true;
    if (type.kind === "reference") return type.mutable;
    return mentions(type, (part) => mayBeMutableReference(part) || (part.kind === "adt" && part.def.form !== "enum"));
  }

  private noteUse(use: PathExpr, variable: IdentPattern): void {
    const { body } = this;
    let slot = this.rootOf(variable);
    let isExact = true;
    let place: Expr = use;
    for (let outer = place.parent; outer && isProjection(outer, place); place = outer, outer = outer.parent) {
      if (!isExact || (outer.kind === "UnaryExpr" && body.typeOf(place).kind === "reference")) continue;
      const isElement = outer.kind === "IndexExpr" && isSequence(body.typeOf(place));
      const key = outer.kind === "FieldExpr" ? keyOfField(body, outer) : isElement ? ELEMENT : undefined;
      const part: Slot | undefined = key === undefined ? undefined : slot.part(key);
      isExact = part !== undefined && !isElement;
      slot = part ?? slot;
    }
    const assignment = assignmentTo(place);
    if (assignment) {
      if (isExact && assignment.left === place) this.targets.set(assignment, slot);
      this.change(assignment, slot);
      return;
    }
    const user = place.parent;
    if (!user || !this.canChange(variable) || !this.borrowsMutably(user, place)) return;
    // A guard may test the variable while its pattern is about to borrow it.
    const hasGuard = user.kind === "MatchExpr" && user.arms.some((arm) => arm.guard);
    if (hasGuard || this.becomesPointer(user)) this.escaped.add(variable);
    const type = body.typeOfBinding(variable);
    const keepsLength = !variable.mutable && type.kind === "reference" && ["slice", "str"].includes(type.target.kind);
    // The arguments of a call may still read what the call itself borrows.
    const isLate = user.kind === "CallExpr" || user.kind === "MethodCallExpr" || user.kind === "BorrowExpr";
    this.lend(isLate ? user : place, (keepsLength && slot.root.part(ELEMENT)) || slot);
  }

  private borrowsMutably(user: Node, place: Expr): boolean {
    const isReborrowed = mayBeMutableReference(this.body.typeOf(place));
    switch (user.kind) {
      case "BorrowExpr":
        return user.mutable || user.raw;
      case "FormatArgsExpr":
        return false;
      case "MethodCallExpr":
        return user.receiver === place ? this.takesMutably(user, isReborrowed) : isReborrowed;
      case "BuiltinExpr":
        return isReborrowed || user.builtin === "write" || user.builtin === "writeln";
      case "LetStatement":
      case "LetExpr":
        return this.bindsMutably(user.pattern, isReborrowed);
      case "MatchExpr":
        return user.arms.some((arm) => this.bindsMutably(arm.pattern, isReborrowed));
      case "CallExpr":
        return isReborrowed || user.callee === place;
      default:
        return isReborrowed;
    }
  }

  private takesMutably(call: MethodCallExpr, isReborrowed: boolean): boolean {
    const method = this.body.resolutionOf(call);
    if (method.kind !== "function") return true;
    const { item, crate, memberOf } = method.def;
    const self = item.params[0]?.type;
    if (self?.kind === "ReferenceType") return self.mutable;
    // Someone's trait may be implemented for `&mut T`, and then its `self` is such a reference.
    return (
      isReborrowed || (!crate.isStandardLibrary && (memberOf?.kind !== "impl" || memberOf.item.trait !== undefined))
    );
  }

  private bindsMutably(pattern: Pattern, isReborrowed: boolean): boolean {
    if (pattern.kind === "OpaqueMacroPattern") return true;
    if (pattern.kind === "IdentPattern" && this.body.resolutionOf(pattern).kind !== "variant") {
      const type = this.body.typeOfBinding(pattern);
      const isCoerced = isReborrowed && type.kind === "pointer";
      if (pattern.byRef === "ref mut" || isCoerced || mayBeMutableReference(type)) return true;
    }
    return subpatternsOf(pattern).some((part) => this.bindsMutably(part, isReborrowed));
  }

  private becomesPointer(user: Node): boolean {
    if (user.kind === "BorrowExpr" && user.raw) return true;
    const taker = user.kind === "BorrowExpr" ? user.parent : user;
    const typed = taker?.kind === "CastExpr" || taker?.kind === "LetStatement" ? taker.type : undefined;
    return typed?.kind === "PointerType";
  }

  private mayWriteThroughPointer(node: Node): boolean {
    const { body } = this;
    const isUnsafe = this.unsafeCode.has(node);
    const isPointer = (expr: Expr): boolean => body.typeOf(expr).kind === "pointer";
    if (node.kind === "UnaryExpr" && node.operator === "*")
      return isPointer(node.operand) || (isUnsafe && body.typeOf(node.operand).kind === "unknown");
    if (node.kind !== "CallExpr" && node.kind !== "MethodCallExpr") return isUnsafe && node.kind === "OpaqueMacroExpr";
    if (operandsOf(node).some(isPointer)) return true;
    const called = isUnsafe ? calledBy(body, node) : undefined;
    return (
      isUnsafe && called?.kind !== "variant" && !(called?.kind === "function" && called.def.crate.isStandardLibrary)
    );
  }
}

function mayBeMutableReference(type: Ty): boolean {
  return type.kind === "reference" ? type.mutable : type.kind === "unknown" || type.kind === "projection";
}

function isProjection(outer: Node, place: Expr): outer is Expr {
  if (outer.kind === "UnaryExpr") return outer.operator === "*";
  return (outer.kind === "FieldExpr" || outer.kind === "IndexExpr") && outer.receiver === place;
}

const TAKING_APART: ReadonlySet<string> = new Set(["TupleExpr", "ArrayExpr", "CallExpr", "StructExpr", "FieldInit"]);

/** Also where the place is one of several, as in `(a, b) = pair`. */
export function assignmentTo(place: Expr): AssignExpr | undefined {
  let part: Node = place;
  while (part.parent && TAKING_APART.has(part.parent.kind)) part = part.parent;
  return part.parent?.kind === "AssignExpr" && part.parent.left === part ? part.parent : undefined;
}
