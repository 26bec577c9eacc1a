/** Finds the lists and parsers that had every variant of an enum at the baseline, and lack a new one. */
import type { Body } from "../infer/body";
import { bodyOf } from "../infer/body-of";
import { declaredChildren } from "../names/children";
import type { ConstDef, FunctionDef, ItemDef, VariantDef } from "../names/defs";
import type { Scope } from "../names/scope";
import { hasWord } from "../syntax";
import { type Changes, moduleAt, textAt } from "./changes";
import { fileModuleOf } from "./enums";
import type { History } from "./history";
import { mentionsIn, type Roster, rostersIn, variantNamedBy } from "./rosters";

export interface Forgetful extends Roster {
  readonly forgotten: readonly VariantDef[];
}

export function forgetfulIn(body: Body, history: History): Forgetful[] {
  const { owner } = body;
  if ((owner.kind !== "function" && owner.kind !== "const") || body.isDamaged || mentionsIn(body).size === 0) return [];
  // This is asked after the syntax, so that a new baseline has few bodies checked again.
  const changes = history.changes.get();
  if (!changes) return [];
  return rostersIn(body, (adt) => history.newVariantsOf(adt, owner.crate).length > 0).flatMap((roster) => {
    const { adt, variants } = roster;
    const added = history.newVariantsOf(adt, owner.crate);
    const old = adt.variants.filter(({ name }) => !added.includes(name));
    if (old.length < 2 || !old.every((variant) => variants.has(variant))) return [];
    const forgotten = adt.variants.filter(
      (variant) => added.includes(variant.name) && !variants.has(variant) && !isUsedApart(body, variant, roster),
    );
    return forgotten.length > 0 && hadEveryVariant(owner, roster, changes) ? { ...roster, forgotten } : [];
  });
}

/** Code that builds the variant outside all its lists knows of it, and treats it on its own. */
function isUsedApart(body: Body, variant: VariantDef, { list }: Roster): boolean {
  const listed = new Set([...mentionsIn(body)].flatMap(([group, all]) => (group.kind === "ArrayExpr" ? all : [])));
  const mentions = list ? [...body.nodesOf("PathExpr"), ...body.nodesOf("StructExpr")] : [];
  return mentions.some(
    (each) =>
      each.path.segments.at(-1)?.name === variant.name && !listed.has(each) && variantNamedBy(body, each) === variant,
  );
}

/** A function that is new was written in the knowledge of the new variants. One that has moved is known by its name. */
function hadEveryVariant(def: FunctionDef | ConstDef, { variants }: Roster, changes: Changes): boolean {
  const { before, now } = changes;
  const path = fileModuleOf(def).file()?.path ?? "";
  if (textAt(before, path) === textAt(now, path)) return true;
  const names = new Set([...variants].map(({ name }) => name));
  const isWhole = ({ adt, variants: had }: Roster): boolean =>
    adt.variants.every((each) => had.has(each)) &&
    2 * adt.variants.filter(({ name }) => names.has(name)).length >= had.size;
  return [...new Set([path, ...changes.changedSources()])].some((each) => {
    const module = hasWord(textAt(before, each) ?? "", def.name) ? moduleAt(before, each) : undefined;
    return (module ? namesakesIn(module, def.name) : []).some((old) => {
      const body = bodyOf(old);
      return !!body && rostersIn(body, () => true).some(isWhole);
    });
  });
}

function namesakesIn(scope: Scope, name: string): (FunctionDef | ConstDef)[] {
  return declaredChildren(scope).flatMap((def: ItemDef) => {
    if (def.kind !== "function" && def.kind !== "const")
      return def.kind === "module" && !def.item.items ? [] : namesakesIn(def, name);
    const { file, key } = def.anchor;
    const mayHoldIt = key === undefined || hasWord(file.bodyText(key) ?? "", name);
    const inner = mayHoldIt ? (bodyOf(def)?.blockScopes ?? []).flatMap((block) => namesakesIn(block, name)) : [];
    return def.name === name ? [def, ...inner] : inner;
  });
}
