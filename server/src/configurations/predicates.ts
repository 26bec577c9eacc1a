/** Writes conditions as `cfg` predicates that have the same meaning in the crate that is being edited. */
import type { Crate } from "../names/crate";
import { buildOptionNamed } from "../project/build-options";
import { allOf, anyOf, both, type Condition, implies, not } from "../project/conditions";
import { isPlatformKey, type PlatformOption, platformOptionNamed } from "../project/platforms";
import { type Meta, metaText } from "../syntax";

/** The `cfg` predicates among attributes; undefined if `home` cannot express one, such as another package's feature. */
export function predicatesOn(attributes: readonly Meta[] | undefined, owner: Crate, home: Crate): string[] | undefined {
  const isPortable = ({ name, args }: Meta): boolean =>
    args?.every(isPortable) ?? (isPlatformKey(name) || name === "debug_assertions");
  const texts: string[] = [];
  for (const { name, args = [] } of attributes ?? []) {
    const [predicate, ...wrapped] = args;
    if (name === "cfg_attr" && wrapped.some((inner) => inner.name === "cfg" || inner.name === "cfg_attr"))
      return undefined;
    if (name !== "cfg" || !predicate) continue;
    if (owner !== home && !isPortable(predicate)) return undefined;
    texts.push(metaText(predicate));
  }
  return texts;
}

export function joined(kind: "all" | "any", predicates: readonly string[]): string {
  const [only, ...others] = new Set(predicates);
  return only !== undefined && others.length === 0 ? only : `${kind}(${[...new Set(predicates)].join(", ")})`;
}

export function negated(predicate: string): string {
  return /^not\((.*)\)$/s.exec(predicate)?.[1] ?? `not(${predicate})`;
}

/** Returns no attribute for an empty list of predicates, which always holds. */
export function cfgAttributes(predicates: readonly string[]): string[] {
  return predicates.length > 0 ? [`#[cfg(${joined("all", predicates)})]`] : [];
}

export function platformPredicate({ name, value }: PlatformOption): string {
  return value === undefined ? name : `${name} = ${JSON.stringify(value)}`;
}

/** A formula that agrees with this one wherever `given` holds, without the parts that make no difference there. */
export function simplified(condition: Condition, given: Condition): Condition {
  if (implies(given, condition)) return true;
  if (implies(given, not(condition))) return false;
  if (typeof condition === "boolean" || condition.kind === "option") return condition;
  if (condition.kind === "not") return not(simplified(condition.operand, given));
  const operands: Condition[] = [...condition.operands];
  for (const [index, operand] of operands.entries()) {
    const others = operands.toSpliced(index, 1);
    operands[index] = simplified(operand, both(given, condition.kind === "all" ? allOf(others) : not(anyOf(others))));
  }
  return condition.kind === "all" ? allOf(operands) : anyOf(operands);
}

/** The predicates that together express a condition; undefined if `home` cannot express it. */
export function predicatesFor(condition: Condition, home: Crate): string[] | undefined {
  if (typeof condition === "boolean") return condition ? [] : undefined;
  if (condition.kind === "option") {
    const ofPlatform = platformOptionNamed(condition.name);
    if (ofPlatform) return [platformPredicate(ofPlatform)];
    const option = buildOptionNamed(condition.name);
    if (option?.kind === "feature") {
      return option.folder === home.info.origin?.folder ? [`feature = ${JSON.stringify(option.name)}`] : undefined;
    }
    return option && (option.kind !== "test" || option.rootFile === home.info.rootFile) ? [option.kind] : undefined;
  }
  const parts: string[][] = [];
  for (const operand of condition.kind === "not" ? [condition.operand] : condition.operands) {
    const predicates = predicatesFor(operand, home);
    if (!predicates) return undefined;
    parts.push(predicates);
  }
  if (condition.kind === "all") return parts.flat();
  const any = joined(
    "any",
    parts.map((each) => joined("all", each)),
  );
  return [condition.kind === "not" ? negated(any) : any];
}
