/** A *roster* is code that names the variants of an enum one by one: a list of them, or a parser that produces them. */
import type { Expr, ListExpr, Node, PathExpr, StructExpr } from "../body/nodes";
import type { Body } from "../infer/body";
import type { AdtDef, VariantDef } from "../names/defs";
import { outputsOf, outputType, variantsAmong } from "../outputs";

export interface Roster {
  readonly adt: AdtDef;
  /** Absent where the variants are the function's outputs. */
  readonly list: ListExpr | undefined;
  readonly variants: ReadonlySet<VariantDef>;
}

type Mention = PathExpr | StructExpr;

/**
 * The paths that may name the variants of a roster, by its array or, for outputs, by the body's root. Each group has two
 * different names. This resolves nothing, and most bodies have no such group.
 */
export function mentionsIn(body: Body): Map<Expr, Mention[]> {
  const { owner } = body;
  const groups = new Map<Expr, Mention[]>();
  const hasBranches = body.nodesOf("MatchExpr").length + body.nodesOf("IfExpr").length > 0;
  const choosesResult = hasBranches && owner.kind === "function" && owner.item.result !== undefined;
  if (!choosesResult && body.nodesOf("ArrayExpr").length === 0) return groups;
  for (const mention of [...body.nodesOf("PathExpr"), ...body.nodesOf("StructExpr")]) {
    if ((mention.kind === "PathExpr" && mention.binding) || WRAPPERS.has(nameOf(mention))) continue;
    const holder = holderOf(mention);
    const group = holder?.kind === "ArrayExpr" ? holder : choosesResult && isBranch(holder) ? body.root : undefined;
    if (group && !groups.get(group)?.push(mention)) groups.set(group, [mention]);
  }
  for (const [group, mentions] of groups) if (new Set(mentions.map(nameOf)).size < 2) groups.delete(group);
  return groups;
}

const WRAPPERS: ReadonlySet<string> = new Set(["Some", "None", "Ok", "Err"]);

function nameOf({ path }: Mention): string {
  return path.segments.at(-1)?.name ?? "";
}

/** The nearest node around a mention that does more than build a value from it. */
function holderOf(mention: Mention): Node | undefined {
  const builders = ["CallExpr", "TupleExpr", "StructExpr", "FieldInit", "BorrowExpr", "BuiltinExpr"];
  let holder = mention.parent;
  while (holder && builders.includes(holder.kind)) holder = holder.parent;
  return holder;
}

function isBranch(node: Node | undefined): boolean {
  return (
    node?.kind === "Arm" || node?.kind === "ReturnExpr" || (node?.kind === "BlockExpr" && node.parent !== undefined)
  );
}

/** Those on the enums that pass a test. A roster with a part that may be any variant is left out. */
export function rostersIn(body: Body, isWanted: (adt: AdtDef) => boolean): Roster[] {
  return [...mentionsIn(body)].flatMap(([group, mentions]) => {
    const variants = mentions.flatMap((mention) => variantNamedBy(body, mention) ?? []);
    return [...new Set(variants.map(({ adt }) => adt))].flatMap((adt) => {
      const named = new Set(variants.filter((variant) => variant.adt === adt));
      if (named.size < 2 || !isWanted(adt)) return [];
      const list = group.kind === "ArrayExpr" ? group : undefined;
      const all = list ? variantsListed(body, list, adt, mentions) : variantsProduced(body, adt);
      return all ? { adt, list, variants: all } : [];
    });
  });
}

export function variantNamedBy(body: Body, mention: Mention): VariantDef | undefined {
  const named = mention.kind === "PathExpr" && mention.binding ? undefined : body.resolutionOf(mention);
  return named?.kind === "variant" && named.def.adt.form === "enum" ? named.def : undefined;
}

/** Undefined unless each element names a variant. */
function variantsListed(
  body: Body,
  list: ListExpr,
  adt: AdtDef,
  mentions: readonly Mention[],
): Set<VariantDef> | undefined {
  const [variants, elements] = [new Set<VariantDef>(), new Set<Node>()];
  for (const mention of mentions) {
    const variant = variantNamedBy(body, mention);
    if (variant?.adt !== adt) continue;
    let element: Node = mention;
    while (element.parent && element.parent !== list) element = element.parent;
    variants.add(variant);
    elements.add(element);
  }
  return elements.size === list.elements.length ? variants : undefined;
}

function variantsProduced(body: Body, adt: AdtDef): Set<VariantDef> | undefined {
  const type = outputType(body, undefined);
  const outputs = type.kind === "adt" && type.def === adt ? outputsOf(body, undefined, false) : undefined;
  return outputs && variantsAmong(outputs);
}
