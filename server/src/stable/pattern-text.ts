/**
 * Patterns of the dialect as patterns of stable Rust.
 *
 * A never alternative matches nothing, so it can go. A part that looks through a smart pointer becomes a *hole*: a variable
 * for the pointer, which a guard then tests, and from which the arm's first statements take the variables.
 *
 *     Some(deref!([first, ..])) => ..
 *     Some(ref __1) if match **__1 { [_, ..] => true, _ => false } => { let [first, ..] = **__1 else { unreachable!() }; .. }
 */
import type * as ast from "../syntax";
import type { RewriteContext } from "./context";
import {
  allPartsOf,
  type Choice,
  isExplicitDeref,
  isNever,
  PatternFacts,
  type Step,
  subpatternsOf,
} from "./pattern-facts";
import { copy, joined, type Piece } from "./rewrite";

/** The default binding mode. */
type Mode = "move" | "ref" | "ref mut";

export interface Hole {
  /** The expression that its alternatives are matched against. */
  readonly value: string;
  readonly mode: Mode;
  /** The same for a guard, which may not borrow mutably. */
  readonly shared: { readonly value: string; readonly mode: Mode };
  /** What is matched against it, which may have alternatives. */
  readonly inner: ast.Pattern;
  /** The hole's variable owns the pointer, which ends with the scope of that variable. */
  readonly isMoved: boolean;
  /** The alternative looked through the pointer by itself, which is now done. */
  readonly isPeeled: boolean;
}

/** A pattern with holes. */
export interface Shell {
  readonly pieces: Piece[];
  readonly holes: Hole[];
}

/** A test runs in a guard, where nothing may be moved or changed. It binds, by reference, only the names that are wanted. */
type Use = "bind" | { readonly wanted: ReadonlySet<string> };

export const UNREACHABLE = "unreachable!()";

export class PatternText {
  constructor(
    private readonly context: RewriteContext,
    readonly facts = new PatternFacts(context.facts),
    private readonly choice: Choice = new Map(),
    private readonly forcedHoles: readonly ast.Pattern[] = [],
  ) {}

  /** The same, with only the chosen alternatives. */
  narrowed(choice: Choice): PatternText {
    return new PatternText(this.context, this.facts, choice);
  }

  /** The same, with these or-patterns as holes even if they look through no pointer. */
  withHolesAt(ors: readonly ast.OrPattern[]): PatternText {
    return new PatternText(this.context, this.facts, this.choice, ors);
  }

  /** Those that can match. A pattern that is no or-pattern is its own. */
  private alternativesOf(pattern: ast.Pattern): ast.Pattern[] {
    if (pattern.kind !== "OrPattern") return [pattern];
    const chosen = this.choice.get(pattern);
    return chosen ? [chosen] : pattern.alternatives.filter((each) => !isNever(each));
  }

  hasHoles(pattern: ast.Pattern): boolean {
    return (
      !isNever(pattern) && (this.facts.derefs(pattern) || subpatternsOf(pattern).some((part) => this.hasHoles(part)))
    );
  }

  /** Whether a `!` lies behind a pointer, so that the pattern's outline would match values. */
  hidesNever(pattern: ast.Pattern): boolean {
    const hasNever = (part: ast.Pattern): boolean => allPartsOf(part).some(({ kind }) => kind === "NeverPattern");
    return hasNever(pattern) && allPartsOf(pattern).some((part) => hasNever(part) && this.facts.derefs(part));
  }

  /** The pattern without its never alternatives. */
  shell(
    whole: ast.Pattern,
    use: Use = "bind",
    start: Pick<Hole, "mode" | "isPeeled"> = { mode: "move", isPeeled: false },
  ): Shell {
    const holes: Hole[] = [];
    const write = (pattern: ast.Pattern, outer: Mode): Piece[] => {
      const isPeeled = pattern === whole && start.isPeeled;
      const live = this.alternativesOf(pattern);
      const isHole =
        pattern.kind === "OrPattern"
          ? live.length > 1 && (this.hasHoles(pattern) || this.forcedHoles.includes(pattern))
          : !isPeeled && this.facts.derefs(pattern);
      if (isHole) {
        const { binding, hole } = this.hole(pattern, outer, use);
        holes.push(hole);
        return [binding];
      }
      const steps = this.facts.stepsOf(pattern);
      const stepsLeft = isPeeled ? steps.slice(steps.lastIndexOf("deref") + 1) : steps;
      // A test spells each `&mut` out, or else its variables would borrow mutably.
      const isSpelled = use !== "bind" && outer === "move" && subpatternsOf(pattern).length > 0;
      const spelled = isSpelled ? leadingMutableSteps(stepsLeft) : 0;
      const mode = pattern.kind === "ReferencePattern" ? "move" : stepsLeft.slice(spelled).reduce(modeAfter, outer);
      if (spelled > 0) return ["&mut ".repeat(spelled), ...this.around(pattern, (part) => write(part, mode))];
      if (pattern.kind === "OrPattern")
        return joined(
          live.map((each) => write(each, mode)),
          " | ",
        );
      if (use === "bind" && this.facts.isBinding(pattern) && pattern.subpattern && this.hasHoles(pattern.subpattern)) {
        // In `name @ inner`, a variable that owns the value, or may change it, allows no other. So it serves as the hole's.
        const own = pattern.byRef ?? mode;
        const value = own === "ref mut" ? `*${this.nameOf(pattern)}` : this.nameOf(pattern);
        if (own === "ref mut" || (own === "move" && this.facts.moves(pattern))) {
          const inner = withoutParentheses(pattern.subpattern);
          holes.push({ value, mode: "move", shared: { value, mode: "move" }, inner, isMoved: false, isPeeled: false });
          return [copy({ start: pattern.start, end: pattern.name.end }), ""];
        }
      }
      if (use === "bind" || !this.facts.isBinding(pattern)) return this.around(pattern, (part) => write(part, mode));
      const inner = pattern.subpattern && write(pattern.subpattern, mode);
      const name = this.nameOf(pattern);
      // A macro's variable may stand for any pattern.
      if (name.startsWith("$") && !inner) return [copy(pattern)];
      if (!use.wanted.has(name)) return inner ?? ["_"];
      return [mode === "move" ? `ref ${name}` : name, ...(inner ? [" @ ", ...inner] : [])];
    };
    return { pieces: write(whole, start.mode), holes };
  }

  /**
   * What the pattern would match if `!` were `_`, with no variable and no hole. `through` narrows each or-pattern around
   * it to the alternative that leads there, and itself to those that match nothing.
   */
  outline(pattern: ast.Pattern, never: string = "_", through?: ast.OrPattern): Piece[] {
    const write = (part: ast.Pattern): Piece[] => this.outline(part, never, through);
    if (pattern.kind === "NeverPattern") return [never];
    if (this.facts.derefs(pattern)) return ["_"];
    if (this.facts.isBinding(pattern)) return pattern.subpattern ? write(pattern.subpattern) : ["_"];
    if (pattern.kind !== "OrPattern") return this.around(pattern, write);
    const leadsThere = (each: ast.Pattern): boolean =>
      pattern === through ? isNever(each) : allPartsOf(each).some((part) => part === through);
    const chosen = pattern.alternatives.filter(leadsThere);
    return joined((chosen.length > 0 ? chosen : pattern.alternatives).map(write), " | ");
  }

  /** Conditions for a guard, which hold if the holes match. They bind the `wanted` variables by reference. */
  tests(holes: readonly Hole[], wanted: ReadonlySet<string>): Piece[][] {
    return holes.map((hole) => {
      const names = this.namesIn(hole).filter((name) => wanted.has(name));
      const [yes, no] = names.length > 0 ? [`Some(${tuple(names)})`, "None"] : ["true", "false"];
      const arms = this.alternativesOf(hole.inner).flatMap((alternative) => {
        const { pieces, holes: inner } = this.shell(alternative, { wanted }, { ...hole, ...hole.shared });
        return [...pieces, ...guardOf(this.tests(inner, wanted)), ` => ${yes}, `];
      });
      return [names.length > 0 ? `let ${yes} = ` : "", `match ${hole.shared.value} { `, ...arms, `${LAST_ARM}${no} }`];
    });
  }

  /** Statements that take the variables out of holes that match. If these are to `outlive` them, they may not borrow a hole's own. */
  bindings(holes: readonly Hole[], outlive = false): Piece[] {
    return holes.flatMap((hole): Piece[] => {
      const alternatives = this.alternativesOf(hole.inner);
      const [first, second] = alternatives;
      const names = this.namesIn(hole);
      if (!first || names.length === 0) return [];
      if (outlive && hole.isMoved && this.facts.bindingsOf(hole.inner).some(({ byRef }) => byRef)) {
        this.context.refuse(hole.inner, "it moves one part out of a box and borrows another; move both");
      }
      const head = "#[allow(irrefutable_let_patterns, unused_mut, unused_parens, unused_variables)] let ";
      if (!second) {
        const { pieces, holes: inner } = this.shell(first, "bind", hole);
        return [`${head}(`, ...pieces, `) = ${hole.value} else { ${UNREACHABLE} }; `, ...this.bindings(inner, outlive)];
      }
      const arms = alternatives.flatMap((alternative) => this.arm(this.shell(alternative, "bind", hole), tuple(names)));
      return [
        `${head}${this.variablesOf(hole.inner)} = match ${hole.value} { `,
        ...arms,
        `${LAST_ARM}${UNREACHABLE} }; `,
      ];
    });
  }

  /** An arm that matches a shell and its holes, and gives `result`. */
  arm({ pieces, holes }: Shell, result: string): Piece[] {
    return [
      "#[allow(unused_mut)] ",
      ...pieces,
      ...guardOf(this.tests(holes, new Set())),
      " => { ",
      ...this.bindings(holes, true),
      `${result} } `,
    ];
  }

  namesOf(pattern: ast.Pattern): string[] {
    return this.facts.bindingsOf(pattern).map((binding) => this.nameOf(binding));
  }

  /** A tuple pattern that declares the variables of a pattern anew. */
  variablesOf(pattern: ast.Pattern): string {
    return this.declarationOf(this.facts.bindingsOf(pattern));
  }

  declarationOf(bindings: readonly ast.IdentPattern[]): string {
    return tuple(bindings.map((binding) => (binding.mutable && !binding.byRef ? "mut " : "") + this.nameOf(binding)));
  }

  /** Variables are dropped in the reverse order of their declaration, and those of holes are declared late. This restores it. */
  reordering(pattern: ast.Pattern): Piece[] {
    const owners = this.facts.ownersIn(pattern);
    if (owners.length < 2 || !this.hasHoles(pattern)) return [];
    const values = tuple(owners.map((owner) => this.nameOf(owner)));
    return [`#[allow(unused_mut, unused_variables)] let ${this.declarationOf(owners)} = ${values}; `];
  }

  namesIn({ inner }: Hole): string[] {
    return this.namesOf(inner);
  }

  private nameOf({ name }: ast.IdentPattern): string {
    return this.context.source.slice(name);
  }

  /** The pattern's own text around what `write` makes of its parts. */
  private around(pattern: ast.Pattern, write: (part: ast.Pattern) => Piece[]): Piece[] {
    const pieces: Piece[] = [];
    let start = pattern.start;
    for (const part of subpatternsOf(pattern)) {
      const field = pattern.kind === "StructPattern" ? pattern.fields.find((each) => each.pattern === part) : undefined;
      const name = field?.shorthand && part.kind === "IdentPattern" ? [`${this.nameOf(part)}: `] : [];
      const written = write(part);
      const isAsWritten = written.length === 1 && typeof written[0] === "object";
      pieces.push(copy({ start, end: part.start }), ...(isAsWritten ? [] : name), ...written);
      start = part.end;
    }
    return [...pieces, copy({ start, end: pattern.end })];
  }

  private hole(pattern: ast.Pattern, outer: Mode, use: Use): { binding: string; hole: Hole } {
    const all = pattern.kind === "OrPattern" ? [] : this.facts.stepsOf(pattern);
    const steps = all.slice(0, all.lastIndexOf("deref") + 1);
    const inner = isExplicitDeref(pattern) ? withoutParentheses(pattern.inner) : pattern;
    const alternatives = this.alternativesOf(inner);
    const variables = this.facts.bindingsOf(inner);
    const mode = variables.length > 0 ? steps.reduce(modeAfter, outer) : "move";

    const isChanged = use === "bind" && this.borrowsMutably(inner, mode);
    const isMoved = use === "bind" && outer === "move" && this.movesOut(inner, mode);
    if (isMoved && this.facts.leavesSignificantDrop(inner)) {
      this.context.refuse(
        pattern,
        "it moves a part out of a box, and the rest would be dropped early; bind the rest too",
      );
    }
    const name = `__${pattern.start}_${pattern.end - pattern.start}`;
    if (isChanged && outer === "move" && this.alternativesReborrow(pattern)) {
      const shared = { value: `&&*${name}`, mode: "ref" } as const;
      const hole: Hole = { value: `&mut *${name}`, mode: "move", shared, inner, isMoved: false, isPeeled: false };
      return { binding: `&mut ref mut ${name}`, hole };
    }
    // To change what is behind a `&mut`, the pattern has to go through it.
    const references = isChanged && outer === "move" ? leadingMutableSteps(steps) : 0;
    const keyword = outer !== "move" ? "" : isMoved ? (isChanged ? "mut " : "") : isChanged ? "ref mut " : "ref ";
    const place = "*".repeat(Number(!isMoved) + steps.length - references) + name;
    // A string literal is a reference itself.
    const isText = alternatives.some(
      (each) =>
        isTextLiteral(each) && (each === pattern ? all.length === steps.length : this.facts.stepsOf(each).length === 0),
    );
    const value = mode === "ref mut" ? `&mut ${place}` : mode === "ref" || isText ? `&${place}` : place;
    const shared = { value: value.replace("&mut ", "&"), mode: mode === "move" ? "move" : "ref" } as const;
    const isPeeled = inner === pattern && pattern.kind !== "OrPattern";
    return {
      binding: "&mut ".repeat(references) + keyword + name,
      hole: { value, mode, shared, inner, isMoved, isPeeled },
    };
  }

  /** Whether it is an or-pattern whose alternatives all look through a `&mut` by themselves. */
  private alternativesReborrow(pattern: ast.Pattern): boolean {
    const reborrows = (each: ast.Pattern): boolean =>
      this.alternativesReborrow(withoutParentheses(each)) ||
      this.facts.stepsOf(withoutParentheses(each))[0] === "ref mut";
    return pattern.kind === "OrPattern" && this.alternativesOf(pattern).every(reborrows);
  }

  private borrowsMutably(pattern: ast.Pattern, outer: Mode): boolean {
    return this.someBinding(pattern, outer, (binding, mode) => (binding.byRef ?? mode) === "ref mut");
  }

  private movesOut(pattern: ast.Pattern, outer: Mode): boolean {
    return this.someBinding(pattern, outer, (binding, mode) => mode === "move" && this.facts.moves(binding));
  }

  private someBinding(
    pattern: ast.Pattern,
    outer: Mode,
    test: (binding: ast.IdentPattern, mode: Mode) => boolean,
  ): boolean {
    if (this.facts.isBinding(pattern) && test(pattern, outer)) return true;
    const mode = this.facts.stepsOf(pattern).reduce(modeAfter, outer);
    return (
      pattern.kind !== "ReferencePattern" && subpatternsOf(pattern).some((part) => this.someBinding(part, mode, test))
    );
  }
}

/** The start of an arm that is there for rustc, which may or may not see that nothing is left. */
export const LAST_ARM = "#[allow(unreachable_patterns)] _ => ";

function withoutParentheses(pattern: ast.Pattern): ast.Pattern {
  return pattern.kind === "ParenPattern" ? withoutParentheses(pattern.inner) : pattern;
}

function leadingMutableSteps(steps: readonly Step[]): number {
  return [...steps, "deref"].findIndex((step) => step !== "ref mut");
}

function modeAfter(mode: Mode, step: Step): Mode {
  return step === "deref" || mode === "ref" ? mode : step;
}

function isTextLiteral(pattern: ast.Pattern): boolean {
  return pattern.kind === "LiteralPattern" && pattern.literal.kind.endsWith("string");
}

export function guardOf(tests: readonly Piece[][]): Piece[] {
  return tests.length > 0 ? [" if ", ...joined(tests, " && ")] : [];
}

export function tuple(parts: readonly string[]): string {
  return `(${parts.map((part) => `${part},`).join(" ")})`;
}
