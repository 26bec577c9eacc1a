/** rustc *promotes* a borrowed constant, such as `&[A as u8, 2]`, to a `'static` one, but not if it has a call in it. */
import type * as ast from "../syntax";
import type { RewriteContext } from "./context";
import { holds } from "./expressions";
import type { Site } from "./sites";

const PROMOTABLE: ReadonlySet<string> = new Set(
  ["Array", "Binary", "Borrow", "Call", "Cast", "Field", "Index", "Literal", "Paren", "Path", "Range", "Repeat"]
    .concat("Struct", "Tuple", "Unary")
    .map((name) => `${name}Expr`)
    .concat("FieldInit"),
);

/** The outermost borrow around a site that rustc may promote. */
export function promotedBorrowAround(context: RewriteContext, site: Site): Site | undefined {
  let borrow: Site | undefined;
  for (let around = site.outer; around && PROMOTABLE.has(around.node.kind); around = around.outer) {
    if (around.node.kind !== "BorrowExpr") continue;
    if (holds(around.node, (node) => !mayBePromoted(context, node))) break;
    borrow = around;
  }
  return borrow;
}

function mayBePromoted(context: RewriteContext, node: ast.Node): boolean {
  if (node.kind === "BorrowExpr") return !node.mutable && !node.raw;
  if (node.kind !== "PathExpr") return PROMOTABLE.has(node.kind);
  const uses = context.facts
    .at(node)
    .map(({ body, node }) => (node.binding ? "variable" : body.resolutionOf(node).kind));
  if (uses.length > 0 && !uses.includes("unknown"))
    return uses.every((kind) => ["const", "const-param", "variant"].includes(kind));
  // Of a name that is not resolved, only the spelling can tell. If it misleads, rustc refuses the result.
  return /^\p{Lu}/u.test(node.path.segments.at(-1)?.name ?? "");
}
