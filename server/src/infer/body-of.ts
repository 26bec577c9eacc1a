import { LoweredBody } from "../body/lowered-body";
import type { Guard } from "../names/alternatives";
import type { ConstDef, FunctionDef, ItemDef, VariantDef } from "../names/defs";
import { BlockScope, type Scope } from "../names/scope";
import { both } from "../project/conditions";
import { query } from "../query/database";
import type { Expr } from "../syntax";
import { constType, discriminantType, paramType, writtenResultType } from "../types/signatures";
import { type Ty, UNKNOWN } from "../types/ty";
import { Body } from "./body";
import type { DeclaredTypes } from "./context";
import { type KeptBody, keptBodiesOf } from "./kept-bodies";

type Owner = FunctionDef | ConstDef;

/** A query about a body. Its memos are dropped when the body's file is released. */
export function bodyQuery<K extends ItemDef, T>(label: string, compute: (def: K) => T): (def: K) => T {
  const queries = new WeakMap<object, (def: K) => T>();
  return (def) => {
    const { bodyCache } = def.anchor.file;
    const ask = queries.get(bodyCache) ?? query(label, compute);
    queries.set(bodyCache, ask);
    return ask(def);
  };
}

/**
 * Returns the same object until the item's text changes, so that an edit does not invalidate the file's other bodies.
 */
const syntaxOf = bodyQuery("body syntax", ({ item, anchor }: Owner): Expr | undefined =>
  item.body !== "deferred" ? item.body : anchor.key === undefined ? undefined : anchor.file.body(anchor.key),
);

const latest = new WeakMap<Owner, KeptBody>();

const keptBodyOf = bodyQuery("lower body", (def: Owner): KeptBody | undefined => {
  const root = syntaxOf(def);
  const body = root && { lowered: lower(def, root) };
  // Each edit lowers the body anew, and nobody asks for the one before.
  keptBodiesOf(def.db).forget(latest.get(def));
  if (body) latest.set(def, body);
  return body;
});

function lower(def: Owner, root: Expr, scope: Scope = def): LoweredBody {
  return new LoweredBody(scope, def.kind === "function" ? def.item.params : [], root);
}

export function bodyOf(def: Owner): Body | undefined {
  const body = keptBodyOf(def);
  const root = body && !body.lowered ? syntaxOf(def) : undefined;
  if (body && root) body.lowered = lower(def, root);
  if (!body?.lowered) return undefined;
  keptBodiesOf(def.db).keep(body);
  return withTypes(def, body.lowered);
}

/** The body that the item would have with `root` in place of its own code. */
export function bodyWith(def: Owner, root: Expr): Body {
  return withTypes(def, lower(def, root));
}

/** The body as it is where a `cfg` holds that its view leaves open. */
export function bodyAssuming(
  def: Owner,
  { condition, presence }: Pick<Guard, "condition" | "presence">,
): Body | undefined {
  const root = syntaxOf(def);
  const scope = new BlockScope(def, def, [], [], both(def.condition, condition), both(def.presence, presence), []);
  return root && withTypes(def, lower(def, root, scope));
}

function withTypes(def: Owner, lowered: LoweredBody): Body {
  if (def.kind === "const")
    return new Body(
      lowered,
      yielding(() => constType(def)),
    );
  const declared: DeclaredTypes = {
    ofParam: ({ syntax }) => paramType(def, syntax),
    ofResult: () => writtenResultType(def),
  };
  return new Body(lowered, declared);
}

/** The declared types of a body without parameters. */
function yielding(ofResult: () => Ty): DeclaredTypes {
  return { ofParam: () => UNKNOWN, ofResult };
}

export function discriminantBody({ adt, syntax }: VariantDef): Body | undefined {
  const attributes = syntax.attributes?.filter(({ name }) => /^(allow|expect|warn|deny|forbid)$/.test(name));
  const root =
    syntax.discriminant && (attributes?.length ? { ...syntax.discriminant, attributes } : syntax.discriminant);
  return (
    root &&
    new Body(
      new LoweredBody(adt, [], root),
      yielding(() => discriminantType(adt)),
    )
  );
}

/** The body of an array's length or of a `const` argument. */
export function anonymousBody(expr: Expr, scope: Scope, type: Ty): Body {
  return new Body(
    new LoweredBody(scope, [], expr),
    yielding(() => type),
  );
}

/** The bodies that are an item's own. */
export function bodiesOf(def: ItemDef): Body[] {
  if (def.kind === "adt")
    return def.item.kind === "EnumItem" && def.item.variants.some((v) => v.discriminant)
      ? def.variants.flatMap((variant) => discriminantBody(variant) ?? [])
      : [];
  const body = def.kind === "function" || def.kind === "const" ? bodyOf(def) : undefined;
  return body ? [body] : [];
}
