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
import { allPartsOf, isExplicitDeref, isNever, PatternFacts, type Step, subpatternsOf } from "./pattern-facts";
import { copy, joined, type Piece } from "./rewrite";

/** The default binding mode. */
type Mode = "move" | "ref" | "ref mut";

export interface Hole {
  /** The expression that its alternatives are matched against. */
  readonly value: string;
  readonly mode: Mode;
  readonly alternatives: readonly ast.Pattern[];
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
  readonly facts: PatternFacts;

  constructor(private readonly context: RewriteContext) {
    this.facts = new PatternFacts(context.facts);
  }

  hasHoles(pattern: ast.Pattern): boolean {
    return (
      !isNever(pattern) && (this.facts.derefs(pattern) || subpatternsOf(pattern).some((part) => this.hasHoles(part)))
    );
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
      const live = pattern.kind === "OrPattern" ? pattern.alternatives.filter((each) => !isNever(each)) : [];
      const isHole =
        pattern.kind === "OrPattern"
          ? live.length > 1 && this.hasHoles(pattern)
          : !isPeeled && this.facts.derefs(pattern);
      if (isHole) {
        const { binding, hole } = this.hole(pattern, outer, use);
        holes.push(hole);
        return [binding];
      }
      const steps = this.facts.stepsOf(pattern);
      const stepsLeft = isPeeled ? steps.slice(steps.lastIndexOf("deref") + 1) : steps;
      const mode = pattern.kind === "ReferencePattern" ? "move" : stepsLeft.reduce(modeAfter, outer);
      if (pattern.kind === "OrPattern")
        return joined(
          live.map((each) => write(each, mode)),
          " | ",
        );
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
      const mode = hole.mode === "move" ? "move" : "ref";
      const arms = hole.alternatives.flatMap((alternative) => {
        const { pieces, holes: inner } = this.shell(alternative, { wanted }, { ...hole, mode });
        return [...pieces, ...guardOf(this.tests(inner, wanted)), ` => ${yes}, `];
      });
      const value = hole.value.replace("&mut ", "&");
      return [names.length > 0 ? `let ${yes} = ` : "", `match ${value} { `, ...arms, `${LAST_ARM}${no} }`];
    });
  }

  /** Statements that take the variables out of holes that match. */
  bindings(holes: readonly Hole[]): Piece[] {
    return holes.flatMap((hole): Piece[] => {
      const [first, second] = hole.alternatives;
      const names = this.namesIn(hole);
      if (!first || names.length === 0) return [];
      const head = "#[allow(irrefutable_let_patterns, unused_mut, unused_parens, unused_variables)] let ";
      if (!second) {
        const { pieces, holes: inner } = this.shell(first, "bind", hole);
        return [`${head}(`, ...pieces, `) = ${hole.value} else { ${UNREACHABLE} }; `, ...this.bindings(inner)];
      }
      const arms = hole.alternatives.flatMap((alternative) =>
        this.arm(this.shell(alternative, "bind", hole), tuple(names)),
      );
      return [`${head}${this.variablesOf(first)} = match ${hole.value} { `, ...arms, `${LAST_ARM}${UNREACHABLE} }; `];
    });
  }

  /** An arm that matches a shell and its holes, and gives `result`. */
  arm({ pieces, holes }: Shell, result: string): Piece[] {
    return [
      "#[allow(unused_mut)] ",
      ...pieces,
      ...guardOf(this.tests(holes, new Set())),
      " => { ",
      ...this.bindings(holes),
      `${result} } `,
    ];
  }

  namesOf(pattern: ast.Pattern): string[] {
    return this.facts.bindingsOf(pattern).map((binding) => this.nameOf(binding));
  }

  /** A tuple pattern that declares the variables of a pattern anew. */
  variablesOf(pattern: ast.Pattern): string {
    const declared = (binding: ast.IdentPattern): string =>
      (binding.mutable && !binding.byRef ? "mut " : "") + this.nameOf(binding);
    return tuple(this.facts.bindingsOf(pattern).map(declared));
  }

  namesIn({ alternatives: [first] }: Hole): string[] {
    return first ? this.namesOf(first) : [];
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
    const inner = isExplicitDeref(pattern) ? pattern.inner : pattern;
    const alternatives = inner.kind === "OrPattern" ? inner.alternatives.filter((each) => !isNever(each)) : [inner];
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
    // To change what is behind a `&mut`, the pattern has to go through it.
    const references = isChanged && outer === "move" ? steps.findIndex((step) => step !== "ref mut") : 0;
    const keyword = outer !== "move" ? "" : isMoved ? (isChanged ? "mut " : "") : isChanged ? "ref mut " : "ref ";
    const name = `__${pattern.start}_${pattern.end - pattern.start}`;
    const place = "*".repeat(Number(!isMoved) + steps.length - Math.max(references, 0)) + name;
    // A string literal is a reference itself.
    const isText = alternatives.some(
      (each) =>
        isTextLiteral(each) && (each === pattern ? all.length === steps.length : this.facts.stepsOf(each).length === 0),
    );
    const value = mode === "ref mut" ? `&mut ${place}` : mode === "ref" || isText ? `&${place}` : place;
    const isPeeled = inner === pattern && pattern.kind !== "OrPattern";
    return {
      binding: "&mut ".repeat(Math.max(references, 0)) + keyword + name,
      hole: { value, mode, alternatives, isPeeled },
    };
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
