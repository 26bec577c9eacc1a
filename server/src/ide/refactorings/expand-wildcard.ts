import type { Fix } from "../../checks/check";
import { expandWildcard } from "../../checks/fixes/expand-wildcard";
import type { Cursor } from "../provider";

export function expandWildcardAtCursor({ body, nodes: [node], source }: Cursor): Fix[] {
  return node?.kind === "WildcardPattern" ? expandWildcard(body, node, source) : [];
}
