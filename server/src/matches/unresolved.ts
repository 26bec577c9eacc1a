/** Why a name in a pattern could not be resolved. */
import type { NamedPattern } from "../body/resolutions";
import { UnfetchedCrate } from "../names/extern-prelude";
import { lookUpInScope, resolvePathStart } from "../names/resolve";
import { Lowering } from "../types/lower";

/** `name` is the pattern's path as it is written. */
export function unresolvedReason(node: NamedPattern, name: string): string {
  const { scope, assumption } = node.surroundings;
  const marks = scope.db.marksDuring(() => {
    if (node.kind === "IdentPattern") lookUpInScope(scope, name, "value");
    else resolvePathStart(scope, node.path, node.kind === "StructPattern" ? "type" : "value", assumption);
    // The enum may be named through an alias.
    if (node.kind !== "IdentPattern" && node.path.segments.length > 1)
      new Lowering(scope).path(node.path, node.path.segments.length - 1);
  });
  const crates = [...new Set(marks(UnfetchedCrate).map((mark) => `\`${mark.name}\``))].sort();
  const advice = `, and ${crates.join(" and ")} ${crates.length > 1 ? "are" : "is"} not on the disk: run \`cargo fetch\``;
  return `\`${name}\` could not be resolved${crates.length > 0 ? advice : ""}`;
}
