import type { Span } from "../support/span";
import { trimmed } from "../support/trimmed";
import type { Attribute, Meta } from "../syntax";
import { allOf, anyOf, both, type Condition, not } from "./conditions";

/** Whether the option `name` or `name = "value"` is set for a crate; undefined if that is unknown. */
export type CfgOptions = (name: string, value: string | undefined) => Condition | undefined;

/** An attribute with its `cfg_attr` wrappers taken off. */
export interface ActiveAttribute extends Meta {
  /** The `#[..]` that it was written in. */
  readonly written: Span;
  readonly inner: boolean;
  /** When it applies: never false, and true unless a wrapper's `cfg` is unknown. */
  readonly condition: Condition;
}

const NONE: readonly ActiveAttribute[] = [];

export function activeAttributes(
  attributes: readonly Attribute[] | undefined,
  options: CfgOptions,
): readonly ActiveAttribute[] {
  if (!attributes?.length) return NONE;
  const active: ActiveAttribute[] = [];
  const unwrap = (meta: Meta, written: Attribute, condition: Condition): void => {
    if (condition === false) return;
    const [predicate, ...wrapped] = meta.name === "cfg_attr" ? (meta.args ?? []) : [];
    const { name, args, value, start, end } = meta;
    if (!predicate) active.push({ name, args, value, start, end, written, inner: written.inner, condition });
    else for (const inner of wrapped) unwrap(inner, written, both(condition, evaluateCfg(predicate, options)));
  };
  for (const attribute of attributes) unwrap(attribute, attribute, true);
  return trimmed(active);
}

/** When the thing that carries these attributes exists. */
export function conditionOf(attributes: readonly ActiveAttribute[], options: CfgOptions): Condition {
  let result: Condition = true;
  for (const { name, args, condition } of attributes) {
    const predicate = name === "cfg" ? args?.[0] : name === "test" || name === "bench" ? TEST : undefined;
    if (predicate) result = both(result, anyOf([not(condition), evaluateCfg(predicate, options)]));
  }
  return result;
}

export function mayBeCondition({ name }: Attribute): boolean {
  return name === "cfg" || name === "cfg_attr" || name === "test" || name === "bench";
}

const TEST: Meta = { name: "test", start: 0, end: 0 };

export function evaluateCfg(predicate: Meta, options: CfgOptions): Condition {
  const { name, value, args } = predicate;
  if (args) {
    const operands = args.map((arg) => evaluateCfg(arg, options));
    if (name === "all") return allOf(operands);
    if (name === "any") return anyOf(operands);
    if (name === "not") return not(allOf(operands));
    return { kind: "option", name: `${name}(${args.map((arg) => arg.value ?? arg.name).join()})` };
  }
  if (name === "" && (value === "true" || value === "false")) return value === "true";
  return options(name, value) ?? { kind: "option", name: value === undefined ? name : `${name}="${value}"` };
}
