import { solve } from "./solver";

/**
 * What is left of a `cfg` once the known options are filled in: true, false, or a formula over the unknown ones.
 * An unknown option is named as written, `test` or `feature="disk"`.
 */
export type Condition = boolean | Formula;

export type Formula =
  | { readonly kind: "option"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Formula }
  | { readonly kind: "all" | "any"; readonly operands: readonly Formula[] };

/** One way to settle some unknown options: those in the set hold, the others do not. */
export type World = ReadonlySet<string>;

/** Past this many options, their combinations are not enumerated. */
const MAX_OPTIONS = 10;

export function option(name: string): Formula {
  return { kind: "option", name };
}

export function not(operand: Condition): Condition {
  if (typeof operand === "boolean") return !operand;
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function allOf(operands: readonly Condition[]): Condition {
  return combine("all", operands, true);
}

export function anyOf(operands: readonly Condition[]): Condition {
  return combine("any", operands, false);
}

export function both(a: Condition, b: Condition): Condition {
  return a === true ? b : b === true ? a : allOf([a, b]);
}

function combine(kind: "all" | "any", operands: readonly Condition[], neutral: boolean): Condition {
  if (operands.includes(!neutral)) return !neutral;
  const open = operands.filter((operand) => typeof operand !== "boolean");
  return open.length > 1 ? { kind, operands: open } : (open[0] ?? neutral);
}

export function holdsIn(world: World, condition: Condition): boolean {
  return assuming(condition, (name) => world.has(name)) === true;
}

/** Replaces the options for which there is a value. Parts that are shared stay so. */
export function assuming(whole: Condition, valueFor: (option: string) => Condition | undefined): Condition {
  if (typeof whole === "boolean") return whole;
  const known = new Map<Formula, Condition>();
  const visit = (formula: Formula): Condition => {
    if (formula.kind === "option") return valueFor(formula.name) ?? formula;
    if (formula.kind === "not") return not(visit(formula.operand));
    const result = known.get(formula) ?? combine(formula.kind, formula.operands.map(visit), formula.kind === "all");
    known.set(formula, result);
    return result;
  };
  return visit(whole);
}

export function optionsOf(conditions: readonly Condition[]): Set<string> {
  const options = new Set<string>();
  const parts = new Set(conditions);
  for (const part of parts) {
    if (typeof part === "boolean") continue;
    if (part.kind === "option") options.add(part.name);
    else for (const operand of part.kind === "not" ? [part.operand] : part.operands) parts.add(operand);
  }
  return options;
}

/** False only if the condition surely cannot hold. */
export function isPossible(condition: Condition): boolean {
  if (typeof condition === "boolean") return condition;
  return condition.kind === "option" || solve(condition).kind !== "impossible";
}

/** True only if `conclusion` surely holds wherever `premise` does. */
export function implies(premise: Condition, conclusion: Condition): boolean {
  return conclusion === true || premise === conclusion || !isPossible(both(premise, not(conclusion)));
}

/** Every way to settle the options of `conditions` that `assumption` leaves possible; undefined if there are too many. */
export function worldsOf(conditions: readonly Condition[], assumption: Condition): World[] | undefined {
  const options = optionsOf(conditions);
  if (options.size > MAX_OPTIONS) return undefined;
  let worlds: World[] = [new Set()];
  for (const name of options) worlds = worlds.flatMap((world) => [new Set(world).add(name), world]);
  return worlds.filter((world) =>
    isPossible(assuming(assumption, (name) => (options.has(name) ? world.has(name) : undefined))),
  );
}
