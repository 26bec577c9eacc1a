import type { Expr, RangeExpr } from "../../body/nodes";

/** None of these asks for an exact size, which only some inclusive ranges have. */
const ADAPTERS: ReadonlySet<string> = new Set(["rev", "map", "filter", "filter_map", "flat_map", "into_iter"]);
const CONSUMERS: ReadonlySet<string> = new Set(
  "all any collect contains count find find_map fold for_each last max min position product sum".split(" "),
);

/** `a..=b` has another type than `a..b`. That is of no account where the range is used up on the spot. */
export function mayBecomeInclusive(range: RangeExpr): boolean {
  for (let inner: Expr = range; ; ) {
    const user: Expr["parent"] = inner.parent;
    if (user?.kind === "ForExpr") return user.iterable === inner;
    if (user?.kind === "LetStatement") return user.pattern.kind === "WildcardPattern" && !user.type;
    if (user?.kind !== "MethodCallExpr" || user.receiver !== inner) return false;
    if (CONSUMERS.has(user.method.text)) return true;
    if (!ADAPTERS.has(user.method.text)) return false;
    inner = user;
  }
}
