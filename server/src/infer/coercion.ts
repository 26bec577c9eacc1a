import { isStandard } from "../names/defs";
import type { Solver } from "../types/solver";
import { childrenOf, mentions, NEVER, type Ty, UNKNOWN } from "../types/ty";

/** Whether a value of another type can be coerced to this type. */
export function isCoercionTarget(type: Ty): boolean {
  if (type.kind === "reference" || type.kind === "pointer" || type.kind === "function") return true;
  return (
    type.kind === "adt" && type.def.crate.isStandardLibrary && /^(Box|Rc|Arc|Pin|Weak|NonNull)$/.test(type.def.name)
  );
}

/** Coerces one type to another. Returns false if no known coercion applies. */
export function coerce(solver: Solver, from: Ty, to: Ty): boolean {
  const source = solver.shape(from);
  const target = solver.head(to);
  if (source.kind === "never") return true;
  // rustc may know that a tainted variable is `&String`, say, so its use as `&str` does not determine its type.
  const isGuess = source.kind === "variable" && solver.isTainted(source) && isCoercionTarget(target);
  const fits = !isGuess && (coercePointer(solver, source, target) ?? solver.tryUnify(source, target));
  if (!fits) {
    solver.taint(source);
    solver.taint(target);
  }
  return fits;
}

function coercePointer(solver: Solver, source: Ty, target: Ty): boolean | undefined {
  if (
    (source.kind === "reference" || source.kind === "pointer") &&
    (target.kind === "reference" || target.kind === "pointer")
  ) {
    if (solver.openKind(target.target)) return solver.tryUnify(source.target, target.target);
    const referent = solver.shape(source.target);
    if (solver.isTainted(referent) && solver.openKind(referent) === "any") return false;
    if (unsize(solver, referent, solver.head(target.target))) return true;
    for (const step of solver.autoderef(referent)) {
      if (solver.tryUnify(step, target.target)) return true;
      if (source.kind === "pointer" || target.kind === "pointer") break;
    }
    return false;
  }
  if (source.kind !== "adt" || target.kind !== "adt" || source.def !== target.def || !isCoercionTarget(target))
    return undefined;
  const [from = UNKNOWN, to = UNKNOWN] = [source.args[0], target.args[0]].map((arg) => arg && solver.head(arg));
  if (isStandard(source.def, "Pin")) return coerce(solver, from, to);
  return unsize(solver, from, to) || undefined;
}

function unsize(solver: Solver, from: Ty, to: Ty): boolean {
  if (from.kind === "array" && to.kind === "slice") return solver.tryUnify(from.element, to.element);
  if (to.kind !== "dyn" || from.kind === "dyn" || from.kind === "unknown" || solver.openKind(from) === "any")
    return false;
  for (const bound of to.bounds) solver.requireBound(from, bound);
  solver.taint(from);
  return true;
}

/** Infers `a == b`. The operands need not have the same type, but where their structure agrees, their numbers do. */
export function compare(solver: Solver, left: Ty, right: Ty, depth = 0): void {
  const a = solver.shape(left);
  const b = solver.shape(right);
  if (solver.numberKind(a) && solver.numberKind(b)) {
    solver.unify(a, b);
    return;
  }
  const parts = comparedParts(a);
  const others = comparedParts(b);
  const isAlike = (a.kind === "reference") === (b.kind === "reference") && parts.length === others.length;
  if (parts.length > 0 && isAlike && depth < 8) {
    for (const [index, part] of parts.entries()) compare(solver, part, others[index] ?? UNKNOWN, depth + 1);
    return;
  }
  solver.taint(a);
  solver.taint(b);
}

function comparedParts(type: Ty): readonly Ty[] {
  if (type.kind === "array") return [type.element];
  const isTransparent =
    type.kind === "adt" ? type.def.crate.isStandardLibrary : ["reference", "slice", "tuple"].includes(type.kind);
  return isTransparent ? childrenOf(type) : [];
}

/** Merges the types of several branches into one. */
export class Merge {
  private merged: Ty | undefined;
  private hasValue = false;
  private hasUnknown = false;
  private isInconsistent = false;

  /** `wanted` is the type that each branch is coerced to, if the surrounding code has settled one. */
  constructor(
    private readonly solver: Solver,
    readonly wanted?: Ty,
  ) {
    const head = wanted && solver.head(wanted);
    if (head && head.kind !== "variable" && head.kind !== "unknown") this.merged = head;
  }

  add(branch: Ty): void {
    const { solver, merged } = this;
    const type = solver.shape(branch);
    if (type.kind === "never") return;
    this.hasValue = true;
    if (type.kind === "unknown") {
      this.hasUnknown = true;
    } else if (!merged) {
      this.merged = type;
    } else if (!coerce(solver, type, merged)) {
      // A block that ends in a statement may diverge through an unresolved call, so `()` yields to any other type.
      if (isUnit(merged) || (!isUnit(type) && coerce(solver, merged, type))) this.merged = type;
      else this.isInconsistent ||= !isUnit(type);
    }
  }

  result(): Ty {
    const { solver, merged } = this;
    if (!this.hasValue) return NEVER;
    if (!merged) return UNKNOWN;
    if (this.hasUnknown || this.isInconsistent) solver.taint(merged);
    // The branch of unknown type may be the one that the others are coerced to.
    const mayBeCoerced =
      this.hasUnknown && !this.wanted && (isUnit(merged) || mentions(solver.resolve(merged), isCoercible));
    return this.isInconsistent || mayBeCoerced ? UNKNOWN : merged;
  }
}

function isUnit(type: Ty): boolean {
  return type.kind === "tuple" && type.elements.length === 0;
}

/** `&[u8; 3]` may be coerced to `&[u8]`, and `&String` to `&str`, but `&str` and `&u8` are taken as final. */
function isCoercible(type: Ty): boolean {
  return type.kind === "reference" && ["array", "adt", "reference"].includes(type.target.kind);
}
