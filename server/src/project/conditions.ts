/**
 * What is left of a `cfg` once the known options are filled in: true, false, or a formula over the unknown ones.
 * An unknown option is named as written, `test` or `feature="disk"`.
 */
export type Condition =
  | boolean
  | { readonly kind: "option"; readonly name: string }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "all" | "any"; readonly operands: readonly Condition[] };

/** One way to settle some unknown options: those in the set hold, the others do not. */
export type World = ReadonlySet<string>;

/** Past this many options, their combinations are not enumerated. */
const MAX_OPTIONS = 10;

export function not(operand: Condition): Condition {
  return typeof operand === "boolean" ? !operand : { kind: "not", operand };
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
  const open = operands.filter((operand) => operand !== neutral);
  return open.length > 1 ? { kind, operands: open } : (open[0] ?? neutral);
}

export function holdsIn(world: World, condition: Condition): boolean {
  return assuming(condition, (name) => world.has(name)) === true;
}

function assuming(condition: Condition, settingOf: (option: string) => boolean | undefined): Condition {
  if (typeof condition === "boolean") return condition;
  if (condition.kind === "option") return settingOf(condition.name) ?? condition;
  if (condition.kind === "not") return not(assuming(condition.operand, settingOf));
  const operands = condition.operands.map((operand) => assuming(operand, settingOf));
  return condition.kind === "all" ? allOf(operands) : anyOf(operands);
}

function optionsOf(condition: Condition): string[] {
  if (typeof condition === "boolean") return [];
  if (condition.kind === "option") return [condition.name];
  return condition.kind === "not" ? optionsOf(condition.operand) : condition.operands.flatMap(optionsOf);
}

function firstOptionOf(condition: Condition | undefined): string | undefined {
  if (typeof condition !== "object") return undefined;
  if (condition.kind === "option") return condition.name;
  return firstOptionOf(condition.kind === "not" ? condition.operand : condition.operands[0]);
}

/** False only if the condition surely cannot hold. */
export function isPossible(condition: Condition, budget = MAX_OPTIONS): boolean {
  if (typeof condition === "boolean") return condition;
  const option = firstOptionOf(condition);
  return (
    budget === 0 ||
    [true, false].some((value) =>
      isPossible(
        assuming(condition, (name) => (name === option ? value : undefined)),
        budget - 1,
      ),
    )
  );
}

/** True only if `conclusion` surely holds wherever `premise` does. */
export function implies(premise: Condition, conclusion: Condition): boolean {
  return conclusion === true || premise === conclusion || !isPossible(both(premise, not(conclusion)));
}

/** Every way to settle the options of `conditions` that `assumption` leaves possible; undefined if there are too many. */
export function worldsOf(conditions: readonly Condition[], assumption: Condition): World[] | undefined {
  const options = new Set(conditions.flatMap(optionsOf));
  if (options.size > MAX_OPTIONS) return undefined;
  let worlds: World[] = [new Set()];
  for (const option of options) worlds = worlds.flatMap((world) => [new Set(world).add(option), world]);
  return worlds.filter((world) =>
    isPossible(assuming(assumption, (name) => (options.has(name) ? world.has(name) : undefined))),
  );
}
