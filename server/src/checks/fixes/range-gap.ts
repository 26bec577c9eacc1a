import type { Pattern } from "../../body/nodes";
import type { Fix } from "../check";
import { replacement } from "./text";

export function closeRangeGap(node: Pattern): Fix[] {
  if (node.kind !== "RangePattern" || node.inclusive) return [];
  return [{ title: "Include the end, with `..=`", edits: [replacement(node.syntax.operator, "..=")], preferred: true }];
}
