/** The `cfg` options that a cargo command decides, other than those of its platform, as options of a formula. */
import type { Side } from "../project/cargo/features";
import { allOf, anyOf, assuming, type Condition, type Formula, not } from "../project/conditions";

export type BuildOption =
  | { readonly kind: "feature"; readonly folder: string; readonly side: Side; readonly name: string }
  /** It is set for one crate of a build, and not for the others. */
  | { readonly kind: "test"; readonly rootFile: string }
  | { readonly kind: "debug_assertions" };

export function formulaOf(buildOption: BuildOption): Formula & { readonly kind: "option" } {
  return { kind: "option", name: JSON.stringify(buildOption) };
}

/** Undefined for an option that a build script or `RUSTFLAGS` may set. */
export function buildOptionNamed(name: string): BuildOption | undefined {
  if (!name.startsWith("{")) return undefined;
  const buildOption: BuildOption = named.get(name) ?? JSON.parse(name);
  named.set(name, buildOption);
  return buildOption;
}

const named = new Map<string, BuildOption>();

/** A formula over build options alone that holds only where this one does, however the other options are set. */
export function surely(condition: Condition, sign = true): Condition {
  if (typeof condition === "boolean") return condition;
  if (condition.kind === "option") return buildOptionNamed(condition.name) ? condition : !sign;
  if (condition.kind === "not") return not(surely(condition.operand, !sign));
  const operands = condition.operands.map((operand) => surely(operand, sign));
  return condition.kind === "all" ? allOf(operands) : anyOf(operands);
}

/** As `surely`, but it holds wherever this one may. */
export function possibly(condition: Condition): Condition {
  return surely(condition, false);
}

export function withBuildOptions(
  condition: Condition,
  valueFor: (option: BuildOption) => Condition | undefined,
): Condition {
  return assuming(condition, (name) => {
    const buildOption = buildOptionNamed(name);
    return buildOption && valueFor(buildOption);
  });
}
