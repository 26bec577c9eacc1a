/** Patterns that name a variant under a `cfg`. */
import type { NodeOf } from "../body/nodes";
import type { Check } from "../checks/check";
import { ABSENT_VARIANT } from "../checks/other-configurations";
import type { Body } from "../infer/body";
import type { AdtDef } from "../names/defs";
import { hasKnownShape } from "../names/procedural";
import { anyOf, type Condition } from "../project/conditions";
import type { Span } from "../support/span";
import type { Variant } from "../syntax";
import { Lowering } from "../types/lower";

export interface NamedVariant {
  readonly node: NodeOf<"PathPattern" | "TupleStructPattern" | "StructPattern">;
  /** The span that rustc reports, which is the variant's name. */
  readonly span: Span;
  readonly adt: AdtDef;
  /** The variant's declarations, including those that `cfg` switches off. */
  readonly declarations: readonly Variant[];
  readonly exists: Condition;
}

/**
 * Finds patterns that name a variant through its enum. An imported variant is left out: when it is absent, either its
 * import fails or the pattern becomes a variable.
 */
export function variantsNamedIn(body: Body): NamedVariant[] {
  const patterns = [
    ...body.nodesOf("PathPattern"),
    ...body.nodesOf("TupleStructPattern"),
    ...body.nodesOf("StructPattern"),
  ];
  return patterns.flatMap((node): NamedVariant[] => {
    const { path } = node;
    const name = path.segments.at(-1)?.name;
    if (name === undefined || path.segments.length < 2) return [];
    const resolution = body.resolutionOf(node);
    const owner =
      resolution.kind === "unknown"
        ? new Lowering(node.surroundings.scope).path(path, path.segments.length - 1, true)
        : undefined;
    const adt = resolution.kind === "variant" ? resolution.def.adt : owner?.kind === "adt" ? owner.def : undefined;
    if (adt?.item.kind !== "EnumItem" || !hasKnownShape(adt)) return [];
    const declarations = adt.item.variants.filter((variant) => variant.name.text === name);
    const exists = anyOf(adt.variantsNamed(name).map(({ condition }) => condition));
    const span = { start: Math.max(path.start, path.end - name.length), end: path.end };
    return declarations.length > 0 ? [{ node, span, adt, declarations, exists }] : [];
  });
}

export const absentVariants: Check = {
  rules: [ABSENT_VARIANT],
  body({ body, report }) {
    for (const { node, span, adt, declarations, exists } of variantsNamedIn(body)) {
      if (exists !== false) continue;
      const message = `the enum \`${adt.name}\` has no variant \`${declarations[0]?.name.text}\``;
      report({ rule: ABSENT_VARIANT, node, span, message, label: "variant not found" });
    }
  },
};
