/** What is in scope while a body is lowered. As in rustc, each scope is a *rib*, which is dropped at its end. */
import { nameDependency } from "../names/cfg-dependency";
import { both, type Condition, either, implies, isPossible } from "../project/conditions";
import type { IdentPattern, JumpExpr, JumpTarget, PathExpr, Pattern } from "./nodes";
import { subpatternsOf } from "./walk";

interface Declaration {
  readonly name: string;
  /** "unknown": a macro that we cannot expand may have bound the name anew. An "item" of an inner block hides a variable. */
  readonly what: IdentPattern | "unknown" | "item" | "switched off";
  /** The configurations that have it, if this view switches it off. */
  readonly presence?: Condition;
  readonly index: number;
  readonly shadows: Declaration | undefined;
}

/** Stands for text that could not be read, which may have shadowed any variable. */
const ANY_NAME = "";

export type VariableUse = Pick<PathExpr, "binding" | "isUnknownVariable" | "whenVariable">;

export const NO_VARIABLE: VariableUse = { binding: undefined, isUnknownVariable: false, whenVariable: false };
const UNKNOWN_VARIABLE: VariableUse = { binding: undefined, isUnknownVariable: true, whenVariable: true };

export class VariableRibs {
  private readonly declarations: Declaration[] = [];
  private readonly innermost = new Map<string, Declaration | undefined>();

  constructor(
    /** False for a name that turns out to be a constant or a variant. It is asked only of names that are used again. */
    private readonly isBinding: (pattern: IdentPattern) => boolean,
    /** For each expansion of a macro that the body defines, where that is. */
    private readonly definedAt: ReadonlyMap<number, number>,
  ) {}

  /** Gives what `close` takes. */
  open(): number {
    return this.declarations.length;
  }

  close(rib: number): void {
    while (this.declarations.length > rib) {
      const last = this.declarations.pop();
      if (last) this.innermost.set(last.name, last.shadows);
    }
  }

  declare(name: string, what: Declaration["what"], presence?: Condition): void {
    const declaration = { name, what, presence, index: this.declarations.length, shadows: this.innermost.get(name) };
    this.declarations.push(declaration);
    this.innermost.set(name, declaration);
  }

  declareAnything(): void {
    this.declare(ANY_NAME, "unknown");
  }

  /** Of the namesakes in several alternatives, the first is the variable. */
  bind(pattern: Pattern, rib = this.open()): void {
    if (pattern.kind === "OpaqueMacroPattern" || pattern.kind === "ErrorPattern") this.declareAnything();
    if (pattern.kind === "IdentPattern" && !this.isBoundSince(rib, pattern)) this.declare(pattern.name.text, pattern);
    for (const part of subpatternsOf(pattern)) this.bind(part, rib);
  }

  private isBoundSince(rib: number, { name }: IdentPattern): boolean {
    for (let found = this.innermost.get(name.text); found && found.index >= rib; found = found.shadows) {
      if (typeof found.what === "object" && found.what.name.generated === name.generated) return true;
    }
    return false;
  }

  /** `mark` is that of the expansion that wrote the name, and `assumption` what holds where it stands. */
  resolve(name: string, mark: number | undefined, assumption: Condition): VariableUse {
    let binding: IdentPattern | undefined;
    const whenVariable = this.whenVariable(name);
    for (let found = this.innermost.get(name); found; found = found.shadows) {
      const { what, index } = found;
      if (what === "item") break;
      if (what === "switched off") continue;
      if (what === "unknown") return UNKNOWN_VARIABLE;
      const declaredIf = what.surroundings.assumption;
      if (!this.sees(mark, what) || !isPossible(both(assumption, declaredIf)) || !this.isBinding(what)) continue;
      if (binding) dependOnShadowing(binding);
      if (binding || (name !== "self" && index < (this.innermost.get(ANY_NAME)?.index ?? -1))) return UNKNOWN_VARIABLE;
      binding = what;
      // Under an unknown `cfg`, the variable that this one shadows may be the one that is meant.
      if (implies(assumption, declaredIf)) break;
    }
    return whenVariable === false ? NO_VARIABLE : { binding, isUnknownVariable: false, whenVariable };
  }

  private whenVariable(name: string): Condition {
    let declared: Condition = this.innermost.get(ANY_NAME) !== undefined;
    for (let found = this.innermost.get(name); found && declared !== true; found = found.shadows) {
      const { what, presence = what === "unknown" } = found;
      declared = either(declared, typeof what === "object" ? what.surroundings.presence : presence);
    }
    return declared;
  }

  /** Every variable of that name, shadowed or not, since we do not know whose name it is. */
  allNamed(name: string): IdentPattern[] {
    const bindings: IdentPattern[] = [];
    for (let found = this.innermost.get(name); found && name !== "self"; found = found.shadows) {
      if (typeof found.what === "object" && this.isBinding(found.what)) bindings.push(found.what);
    }
    return bindings;
  }

  /** A name sees the variables of its own expansion, and those in scope where its macro was defined. */
  private sees(mark: number | undefined, { name }: IdentPattern): boolean {
    if (mark === name.generated) return true;
    const definition = mark === undefined ? undefined : this.definedAt.get(mark);
    return definition !== undefined && name.generated === undefined && name.start < definition;
  }
}

/** A variable under a `cfg` that this view leaves open shadows another. */
function dependOnShadowing({ surroundings: { scope, presence, assumption } }: IdentPattern): void {
  scope.db.mark(nameDependency([presence], scope.crate, [], [assumption]));
}

/** Code that a jump can leave. */
export interface LabelRib {
  readonly kind: "loop" | "block" | "closure";
  readonly label?: string | undefined;
  readonly mark?: number | undefined;
}

type Unresolved = { target: JumpExpr["target"] };

export class LabelRibs {
  private readonly ribs: (LabelRib & { readonly jumps: Unresolved[] })[] = [];

  /** A target is built after the jumps inside it, so they learn of it here. */
  within<T extends JumpTarget>(rib: LabelRib, lower: () => T): T {
    const jumps: Unresolved[] = [];
    this.ribs.push({ ...rib, jumps });
    const target = lower();
    this.ribs.pop();
    for (const jump of jumps) jump.target = target;
    return target;
  }

  resolve(jump: JumpExpr, label?: string): JumpExpr {
    const closure = this.ribs.findLastIndex(({ kind }) => kind === "closure");
    const named = this.ribs.slice(closure + 1).filter((rib) => (label ? rib.label === label : rib.kind === "loop"));
    // Labels are hygienic, but a macro may also be passed the user's.
    const left = named.findLast(({ mark }) => label !== undefined && mark === jump.generated) ?? named.at(-1);
    (jump.kind === "BreakExpr" || jump.kind === "ContinueExpr" ? left : this.ribs[closure])?.jumps.push(jump);
    return jump;
  }
}
