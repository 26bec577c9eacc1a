/** What rewriting has to know of a pattern: from the analysis where that sees it, and else from its spelling. */
import type { Pattern } from "../body/nodes";
import { holderOf } from "../body/walk";
import { partsOf } from "../checks/fixes/drafts";
import { analyseSite, type SiteAnalysis, sitesOf } from "../matches";
import { looksLikeVariable } from "../names/lower-case-names";
import * as ast from "../syntax";
import { hasSignificantDrop } from "../types/significant-drop";
import { isCopy } from "../types/standard-traits";
import type { Analysed, FileFacts } from "./facts";

/** One way in which a pattern gets from its place to another. */
export type Step = "ref" | "ref mut" | "deref";

export function subpatternsOf(pattern: ast.Pattern): ast.Pattern[] {
  const parts: ast.Pattern[] = [];
  if (pattern.kind === "RangePattern" || pattern.kind === "ConstBlockPattern") return parts;
  ast.forEachChild(pattern, (child) => {
    if (child.kind === "FieldPattern") parts.push(child.pattern);
    else if (child.kind.endsWith("Pattern")) parts.push(child as ast.Pattern);
  });
  return parts;
}

/** The pattern and all that is in it, each before its parts. */
export function allPartsOf(pattern: ast.Pattern): ast.Pattern[] {
  const parts: ast.Pattern[] = [];
  const add = (part: ast.Pattern): void => {
    parts.push(part);
    for (const inner of subpatternsOf(part)) add(inner);
  };
  add(pattern);
  return parts;
}

export function isNever(pattern: ast.Pattern): boolean {
  if (pattern.kind === "OrPattern") return pattern.alternatives.every(isNever);
  return pattern.kind === "NeverPattern" || subpatternsOf(pattern).some(isNever);
}

export function isExplicitDeref(pattern: ast.Pattern): pattern is ast.WrapperPattern {
  return pattern.kind === "BoxPattern" || pattern.kind === "DerefPattern";
}

/** One alternative for each or-pattern that is reached. */
export type Choice = ReadonlyMap<ast.OrPattern, ast.Pattern>;

/** The choices for patterns that have to match together, from left to right. Undefined if there are more than `limit`. */
export function choicesIn(patterns: readonly ast.Pattern[], limit: number): Choice[] | undefined {
  const choices: Choice[] = [];
  const extend = (choice: Choice, [next, ...rest]: readonly ast.Pattern[]): void => {
    if (choices.length > limit) return;
    if (!next) choices.push(choice);
    else if (next.kind !== "OrPattern") extend(choice, [...subpatternsOf(next), ...rest]);
    else {
      for (const each of next.alternatives)
        if (!isNever(each)) extend(new Map(choice).set(next, each), [each, ...rest]);
    }
  };
  extend(new Map(), patterns);
  return choices.length > limit ? undefined : choices;
}

export function analysisOf({ body, node }: Analysed): SiteAnalysis | undefined {
  const holder = holderOf(node);
  const site = sitesOf(body).find((each) => each === (holder?.kind === "Arm" ? holder.parent : holder));
  return site && analyseSite(body, site);
}

export class PatternFacts {
  private readonly steps = new Map<ast.Pattern, readonly Step[]>();

  constructor(private readonly facts: FileFacts) {}

  analysed(pattern: ast.Pattern): Analysed<Pattern> | undefined {
    return pattern.kind === "ParenPattern" || pattern.kind === "MacroPattern"
      ? undefined
      : this.facts.at({ ...pattern, kind: pattern.kind })[0];
  }

  /** The references and smart pointers that it looks through, unless it is a `&` pattern. */
  stepsOf(pattern: ast.Pattern): readonly Step[] {
    const steps = this.steps.get(pattern) ?? this.findSteps(pattern);
    this.steps.set(pattern, steps);
    return steps;
  }

  private findSteps(pattern: ast.Pattern): Step[] {
    const analysed = pattern.kind === "ReferencePattern" ? undefined : this.analysed(pattern);
    const parts = (analysed && analysisOf(analysed))?.arms.flatMap((arm) => partsOf(arm.pattern)) ?? [];
    const steps = parts.flatMap(({ kind, source: { node, place } }): Step[] => {
      if (kind !== "constructor" || node !== analysed?.node) return [];
      if (place.type.kind === "reference") return [place.type.mutable ? "ref mut" : "ref"];
      return place.dereferencedBy ? ["deref"] : [];
    });
    return isExplicitDeref(pattern) && !steps.includes("deref") ? [...steps, "deref"] : steps;
  }

  /** Whether it looks through a smart pointer, which stable Rust's patterns cannot. */
  derefs(pattern: ast.Pattern): boolean {
    if (isExplicitDeref(pattern)) return true;
    const mayPeel = this.analysed(pattern)?.body.owner.crate.hasFeature("deref_patterns") ?? false;
    return mayPeel && this.stepsOf(pattern).includes("deref");
  }

  isBinding(pattern: ast.Pattern): pattern is ast.IdentPattern {
    if (pattern.kind !== "IdentPattern") return false;
    const [analysed] = this.facts.at(pattern);
    return analysed
      ? analysed.body.resolutionOf(analysed.node).kind === "binding"
      : looksLikeVariable(pattern.name.text);
  }

  /** One for each name, in the alternatives that can match. */
  bindingsOf(pattern: ast.Pattern): ast.IdentPattern[] {
    const parts =
      pattern.kind === "OrPattern"
        ? pattern.alternatives.filter((each) => !isNever(each)).slice(0, 1)
        : subpatternsOf(pattern);
    return [...(this.isBinding(pattern) ? [pattern] : []), ...parts.flatMap((part) => this.bindingsOf(part))];
  }

  /** Whether it leaves a value unbound whose destructor does something. */
  leavesSignificantDrop(pattern: ast.Pattern): boolean {
    if (this.isBinding(pattern) && !pattern.byRef) return false;
    const parts = subpatternsOf(pattern);
    const skipsSome = parts.some(({ kind }) => kind === "RestPattern") || ("hasRest" in pattern && pattern.hasRest);
    if (!skipsSome && pattern.kind !== "WildcardPattern" && !this.isBinding(pattern)) {
      return parts.some((part) => this.leavesSignificantDrop(part));
    }
    return this.hasSignificantDrop(pattern);
  }

  /** Whether a program could tell when the value that it matches is dropped, for all we know. */
  hasSignificantDrop(pattern: ast.Pattern): boolean {
    const analysed = this.analysed(pattern.kind === "ParenPattern" ? pattern.inner : pattern);
    return !analysed || hasSignificantDrop(analysed.body.typeOf(analysed.node), analysed.body.owner);
  }

  /** The variables that own such a value. */
  ownersIn(pattern: ast.Pattern): ast.IdentPattern[] {
    return this.bindingsOf(pattern).filter((binding) => {
      const [analysed] = this.facts.at(binding);
      return analysed
        ? hasSignificantDrop(analysed.body.typeOfBinding(analysed.node), analysed.body.owner)
        : !binding.byRef;
    });
  }

  /** Whether the variable takes its value out of the place, for all we know. */
  moves(binding: ast.IdentPattern): boolean {
    const [analysed] = this.facts.at(binding);
    return !binding.byRef && !(analysed && isCopy(analysed.body.typeOf(analysed.node), analysed.body.owner));
  }
}
