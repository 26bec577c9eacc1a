/**
 * Type variables and unification.
 *
 * rustc knows every type, and we do not. A variable that has met something unknown is *tainted*: it can still be settled
 * by a later use, but it never falls back to `i32` or `f64`, since the unknown thing may have settled it otherwise.
 */
import { childrenOf, isVague, mapChildren, mentions, sameHead, type Ty, UNKNOWN } from "./ty";

export type VariableKind = "any" | "int" | "float";

interface Variable {
  readonly kind: VariableKind;
  value: Ty | undefined;
  isTainted: boolean;
}

/** A type is cut off below this depth, since a few lines of code can double a type's size again and again. */
const MAX_DEPTH = 24;
const MAX_SIZE = 2_000;

export class Unifier {
  /** Grows whenever a variable is settled, so that waiting work knows when to look again. */
  progress = 0;
  private readonly variables: Variable[] = [];
  /** While an attempt is under way: how to take back each step. */
  private readonly trail: (() => void)[] = [];
  private attempts = 0;
  /** How many of the variables `applyDefaults` has seen. */
  private defaulted = 0;

  fresh(kind: VariableKind = "any", isTainted = false): Ty {
    return { kind: "variable", id: this.variables.push({ kind, value: undefined, isTainted }) - 1 };
  }

  /** The type with any settled variable at its top replaced. */
  head(type: Ty): Ty {
    let current = type;
    for (let next = this.variableOf(current)?.value; next; next = this.variableOf(current)?.value) current = next;
    return current;
  }

  /** What sort of unsettled variable the type is, if it is one. */
  openKind(type: Ty): VariableKind | undefined {
    return this.variableOf(this.head(type))?.kind;
  }

  isTainted(type: Ty): boolean {
    return this.variableOf(this.head(type))?.isTainted ?? false;
  }

  /** "int" or "float" for a number, settled or not. */
  numberKind(type: Ty): "int" | "float" | undefined {
    const kind = this.openKind(type) ?? this.head(type).kind;
    return kind === "int" || kind === "float" ? kind : undefined;
  }

  /** The type with every settled variable replaced, and the others by what `otherwise` makes of them. */
  resolve(type: Ty, otherwise: (variable: Ty) => Ty = (variable) => variable): Ty {
    let size = 0;
    const visit = (part: Ty, depth: number): Ty => {
      const head = this.head(part);
      if (head.kind === "variable") return otherwise(head);
      return depth > MAX_DEPTH || ++size > MAX_SIZE ? UNKNOWN : mapChildren(head, (child) => visit(child, depth + 1));
    };
    return visit(type, 0);
  }

  /** Whether it has grown so deep that `resolve` would cut it off. */
  isTooDeep(type: Ty): boolean {
    let size = 0;
    const visit = (part: Ty, depth: number): boolean =>
      depth > MAX_DEPTH || (++size <= MAX_SIZE && childrenOf(this.head(part)).some((child) => visit(child, depth + 1)));
    return visit(type, 0);
  }

  /** The type without variables. */
  finish(type: Ty): Ty {
    return this.resolve(type, (variable) => {
      const kind = this.openKind(variable);
      return kind === "int" || kind === "float" ? { kind, name: undefined } : UNKNOWN;
    });
  }

  /** Gives each number that nothing has constrained its default type. */
  applyDefaults(): void {
    const unseen = this.variables.slice(this.defaulted);
    this.defaulted = this.variables.length;
    for (const variable of unseen) {
      if (variable.value || variable.isTainted || variable.kind === "any") continue;
      variable.value = variable.kind === "int" ? { kind: "int", name: "i32" } : { kind: "float", name: "f64" };
      this.progress++;
    }
  }

  taint(type: Ty): void {
    this.resolve(type, (open) => {
      const variable = this.variableOf(open);
      if (variable && !variable.isTainted) {
        variable.isTainted = true;
        if (this.attempts > 0) this.trail.push(() => (variable.isTainted = false));
      }
      return open;
    });
  }

  /** Runs `steps`, and takes them back unless `keep` is content with their outcome. */
  attempt<T>(steps: () => T, keep: (outcome: T) => boolean): T {
    const mark = this.trail.length;
    const { progress } = this;
    this.attempts++;
    const outcome = steps();
    this.attempts--;
    if (!keep(outcome)) {
      while (this.trail.length > mark) this.trail.pop()?.();
      this.progress = progress;
    }
    if (this.attempts === 0) this.trail.length = 0;
    return outcome;
  }

  /** Whether what is settled now may yet be taken back. */
  protected get isTentative(): boolean {
    return this.attempts > 0;
  }

  probe<T>(steps: () => T): T {
    return this.attempt(steps, () => false);
  }

  /** Makes two types the same if they can be; otherwise changes nothing. */
  tryUnify(a: Ty, b: Ty): boolean {
    return a === b || this.attempt(() => this.relate(a, b, 0), Boolean);
  }

  /** A mismatch is the user's type error or a gap in our rules. Either way, neither side can be trusted further. */
  unify(a: Ty, b: Ty): void {
    if (this.tryUnify(a, b)) return;
    this.taint(a);
    this.taint(b);
  }

  private relate(left: Ty, right: Ty, depth: number): boolean {
    const a = this.head(left);
    const b = this.head(right);
    if (a === b) return true;
    if (isVague(a) || isVague(b) || depth > MAX_DEPTH) {
      this.taint(a);
      this.taint(b);
      return a.kind === "unknown" || b.kind === "unknown" || this.numberKind(a) === this.numberKind(b);
    }
    if (a.kind === "variable" || b.kind === "variable") {
      // The younger variable points to the older, which keeps the chain along `1 + 1 + 1 ..` short.
      const isYounger = a.kind === "variable" && (b.kind !== "variable" || a.id > b.id);
      return (
        sameHead(a, b) || (isYounger ? this.settle(a, b) || this.settle(b, a) : this.settle(b, a) || this.settle(a, b))
      );
    }
    if (!sameHead(a, b)) return false;
    const others = childrenOf(b);
    return childrenOf(a).every((child, index) => this.relate(child, others[index] ?? UNKNOWN, depth + 1));
  }

  private settle(open: Ty, type: Ty): boolean {
    const variable = this.variableOf(open);
    if (!variable || (variable.kind !== "any" && variable.kind !== this.numberKind(type))) return false;
    if (childrenOf(type).length > 0 && mentions(this.resolve(type), (part) => this.variableOf(part) === variable))
      return false;
    variable.value = type;
    this.progress++;
    if (this.attempts > 0) this.trail.push(() => (variable.value = undefined));
    if (variable.isTainted) this.taint(type);
    return true;
  }

  private variableOf(type: Ty): Variable | undefined {
    return type.kind === "variable" ? this.variables[type.id] : undefined;
  }
}
