import type { Span } from "../support/span";
import { trimmed } from "../support/trimmed";
import type { Attribute, Meta } from "../syntax";
import { readAttribute } from "../syntax/text/attribute";
import { allOf, anyOf, both, type Condition, not, option } from "./conditions";

/** Whether the option `name` or `name = "value"` is set for a crate; undefined if that is unknown. */
export type CfgOptions = (name: string, value: string | undefined) => Condition | undefined;

/** The predicate that each name stands for. One may use others, but never in a cycle. */
export type CfgAliases = ReadonlyMap<string, Meta>;

/** Adds a crate's aliases to `options`. What `cfg` says of an alias itself, as after a `--cfg`, comes first. */
export function withAliases(
  { aliases, cfg }: { readonly aliases?: CfgAliases; readonly cfg: CfgOptions },
  options: CfgOptions,
): CfgOptions {
  if (!aliases?.size) return options;
  const known = new Map<string, Condition>();
  const extended: CfgOptions = (name, value) => {
    const predicate = value === undefined ? aliases.get(name) : undefined;
    if (!predicate) return options(name, value);
    const condition = known.get(name) ?? cfg(name, undefined) ?? evaluateCfg(predicate, extended);
    known.set(name, condition);
    return condition;
  };
  return extended;
}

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

/** As `conditionOf`, for attributes as they are written. */
export function writtenCondition(attributes: readonly Attribute[] | undefined, options: CfgOptions): Condition {
  return !attributes?.some(mayBeCondition) || conditionOf(activeAttributes(attributes, options), options);
}

/** Under a `cfg_attr`, these attributes change what code there is or how it may be matched. */
const SHAPING: ReadonlySet<string> = new Set(["cfg", "cfg_attr", "path", "non_exhaustive", "repr"]);

/** The predicates among some attributes that decide whether code is there, or what shape it has. */
export function predicatesIn(attributes: readonly Meta[] | undefined): Meta[] {
  if (!attributes?.some(({ name }) => name === "cfg" || name === "cfg_attr")) return [];
  return attributes.flatMap(({ name, args = [] }) => {
    const [predicate, ...wrapped] = args;
    if (!predicate || (name !== "cfg" && name !== "cfg_attr")) return [];
    return name === "cfg" || wrapped.some((inner) => SHAPING.has(inner.name))
      ? [predicate, ...predicatesIn(wrapped)]
      : [];
  });
}

function mayBeCondition({ name }: Attribute): boolean {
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
    return option(`${name}(${args.map((arg) => arg.value ?? arg.name).join()})`);
  }
  if (name === "" && (value === "true" || value === "false")) return value === "true";
  return options(name, value) ?? option(value === undefined ? name : `${name}="${value}"`);
}

/** Reads a predicate, with or without the `cfg(..)` around it. Undefined if it is malformed. */
export function readPredicate(text: string): Meta | undefined {
  const written = `#[cfg(${text})]`;
  const [only, more] = readAttribute(written, { start: 0, end: written.length }, 0)?.args ?? [];
  const predicate = only?.name === "cfg" && only.args?.length === 1 ? only.args[0] : only;
  const isWellFormed = ({ name, value, args }: Meta): boolean =>
    args
      ? ["all", "any", "not"].includes(name) && args.every(isWellFormed)
      : name !== "" || value === "true" || value === "false";
  const isBalanced = text.split("(").length === text.split(")").length;
  return predicate && !more && isBalanced && isWellFormed(predicate) ? predicate : undefined;
}
