import { isPlatformOption, platformValuations } from "./platforms";
import { solve } from "./solver";

/**
 * A `cfg` predicate with the known options filled in: true, false, or a formula over the options that are left.
 * Formulas are interned, so two that are built alike are nearly always one object, and the solver sees each only once.
 */
export type Condition = boolean | Formula;

export type Formula = { readonly id: number } & (
  | { readonly kind: "option"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Formula }
  | { readonly kind: "all" | "any"; readonly operands: readonly Formula[] }
);

/** One way to settle some unknown options: those in the set hold, the others do not. */
export type World = ReadonlySet<string>;

/** Past this many options, their combinations are not enumerated. */
const MAX_OPTIONS = 10;

/** A server makes ever new formulas, so the tables start afresh at this size. That costs time and changes no answer. */
const MOST_INTERNED = 100_000;

const interned = new Map<string, Formula>();
const possible = new Map<Formula, boolean>();
let nextId = 0;

function intern<F extends Formula>(key: string, create: (id: number) => F): F {
  const known = interned.get(key);
  if (known) return known as F;
  if (interned.size >= MOST_INTERNED) for (const table of [interned, possible]) table.clear();
  const formula = create(nextId++);
  interned.set(key, formula);
  return formula;
}

export function option(name: string): Formula & { readonly kind: "option" } {
  return intern(`=${name}`, (id) => ({ id, kind: "option", name }));
}

export function not(operand: Condition): Condition {
  if (typeof operand === "boolean") return !operand;
  return operand.kind === "not" ? operand.operand : intern(`!${operand.id}`, (id) => ({ id, kind: "not", operand }));
}

export function allOf(operands: readonly Condition[]): Condition {
  return combine("all", operands, true);
}

export function anyOf(operands: readonly Condition[]): Condition {
  return combine("any", operands, false);
}

export function both(a: Condition, b: Condition): Condition {
  return a === true || a === b ? b : b === true ? a : allOf([a, b]);
}

export function either(a: Condition, b: Condition): Condition {
  return a === false || a === b ? b : b === false ? a : anyOf([a, b]);
}

function combine(kind: "all" | "any", operands: readonly Condition[], neutral: boolean): Condition {
  if (operands.includes(!neutral)) return !neutral;
  const distinct = new Set(operands.filter((operand) => typeof operand !== "boolean"));
  const open = [...distinct];
  if (open.length < 2) return open[0] ?? neutral;
  if (open.some((operand) => operand.kind === "not" && distinct.has(operand.operand))) return !neutral;
  return intern(`${kind} ${open.map(({ id }) => id).join()}`, (id) => ({ id, kind, operands: open }));
}

export function holdsIn(world: World, condition: Condition): boolean {
  return assuming(condition, (name) => world.has(name)) === true;
}

/**
 * Replaces the options for which there is a value. Parts that are shared stay so. A caller that always gives the same
 * values may keep the parts that were `done` from one call to the next.
 */
export function assuming(
  whole: Condition,
  valueFor: (option: string) => Condition | undefined,
  done?: WeakMap<Formula, Condition>,
): Condition {
  if (typeof whole === "boolean") return whole;
  const known = done ?? new Map<Formula, Condition>();
  const visit = (formula: Formula): Condition => {
    if (formula.kind === "option") return valueFor(formula.name) ?? formula;
    if (formula.kind === "not") return not(visit(formula.operand));
    const before = known.get(formula);
    if (before !== undefined) return before;
    const operands = formula.operands.map(visit);
    const isSame = operands.every((operand, index) => operand === formula.operands[index]);
    const result = isSame ? formula : combine(formula.kind, operands, formula.kind === "all");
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

/** False only if the condition surely cannot hold. Options of a platform are set only as some real platform sets them. */
export function isPossible(condition: Condition): boolean {
  if (typeof condition === "boolean") return condition;
  const answer = possible.get(condition) ?? hasModel(condition);
  possible.set(condition, answer);
  return answer;
}

function hasModel(formula: Formula): boolean {
  const ofPlatform = [...optionsOf([formula])].filter(isPlatformOption);
  if (ofPlatform.length === 0) return formula.kind === "option" || solve(formula).kind !== "impossible";
  return platformValuations(ofPlatform).some((values) => isPossible(assuming(formula, (name) => values.get(name))));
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
