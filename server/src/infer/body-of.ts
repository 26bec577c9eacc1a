import type { ConstDef, FunctionDef, ItemDef, VariantDef } from "../names/defs";
import type { Scope } from "../names/scope";
import { query } from "../query/database";
import type { Expr } from "../syntax";
import { constType, discriminantType, paramType, writtenResultType } from "../types/signatures";
import { type Ty, UNKNOWN } from "../types/ty";
import { Body } from "./body";
import type { DeclaredTypes } from "./context";

type Owner = FunctionDef | ConstDef;

/** A query about a body, whose memos go when the body's file is released. */
export function bodyQuery<K extends ItemDef, T>(label: string, compute: (def: K) => T): (def: K) => T {
  const queries = new WeakMap<object, (def: K) => T>();
  return (def) => {
    const { bodyCache } = def.anchor.file;
    const ask = queries.get(bodyCache) ?? query(label, compute);
    queries.set(bodyCache, ask);
    return ask(def);
  };
}

/** The same object until the item's text changes, which is what spares the other bodies of an edited file. */
const syntaxOf = bodyQuery("body syntax", ({ item, anchor }: Owner): Expr | undefined =>
  item.body !== "deferred" ? item.body : anchor.key === undefined ? undefined : anchor.file.body(anchor.key),
);

/**
 * A body works out its types when they are first asked for, and the query that is running then is the one that learns
 * what they depend on. So a body is not shared between queries: each makes its own.
 */
export function bodyOf(def: Owner): Body | undefined {
  const root = syntaxOf(def);
  return root && bodyWith(def, root);
}

/** With this code in place of the item's own. */
export function bodyWith(def: Owner, root: Expr): Body {
  if (def.kind === "const")
    return new Body(
      def,
      [],
      root,
      yielding(() => constType(def)),
    );
  const declared: DeclaredTypes = {
    ofParam: ({ syntax }) => paramType(def, syntax),
    ofResult: () => writtenResultType(def),
  };
  return new Body(def, def.item.params, root, declared);
}

/** For a body without parameters. */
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
      adt,
      [],
      root,
      yielding(() => discriminantType(adt)),
    )
  );
}

/** An array's length or a `const` argument. */
export function anonymousBody(expr: Expr, scope: Scope, type: Ty): Body {
  return new Body(
    scope,
    [],
    expr,
    yielding(() => type),
  );
}
