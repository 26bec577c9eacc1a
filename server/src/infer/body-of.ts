import { LoweredBody } from "../body/lowered-body";
import type { ConstDef, FunctionDef, ItemDef, VariantDef } from "../names/defs";
import type { Scope } from "../names/scope";
import { query } from "../query/database";
import type { Expr } from "../syntax";
import { constType, discriminantType, paramType, writtenResultType } from "../types/signatures";
import { type Ty, UNKNOWN } from "../types/ty";
import { Body } from "./body";
import type { DeclaredTypes } from "./context";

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

interface KeptBody {
  lowered: LoweredBody | undefined;
}

/** Only this many lowered bodies are kept: they are large, and most are needed only while their own item is checked. */
const MOST_KEPT = 32;

/** The kept bodies, the least recently used first. */
const kept = new Set<KeptBody>();

const keptBodyOf = bodyQuery("lower body", (def: Owner): KeptBody | undefined => {
  const root = syntaxOf(def);
  return root && { lowered: lower(def, root) };
});

function lower(def: Owner, root: Expr): LoweredBody {
  return new LoweredBody(def, def.kind === "function" ? def.item.params : [], root);
}

export function bodyOf(def: Owner): Body | undefined {
  const body = keptBodyOf(def);
  const root = body && !body.lowered ? syntaxOf(def) : undefined;
  if (body && root) body.lowered = lower(def, root);
  if (!body?.lowered) return undefined;
  kept.delete(body);
  kept.add(body);
  const [oldest] = kept;
  if (oldest && kept.size > MOST_KEPT && kept.delete(oldest)) oldest.lowered = undefined;
  return withTypes(def, body.lowered);
}

/** The body that the item would have with `root` in place of its own code. */
export function bodyWith(def: Owner, root: Expr): Body {
  return withTypes(def, lower(def, root));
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
