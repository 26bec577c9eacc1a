import { valueText } from "../../matches/value-text";
import { constType, describeType } from "../../types";
import { constantValue } from "../../values/constants";
import type { Cursor } from "../cursor";
import type { Block, Hover } from "../results";
import { paragraph } from "./text";

export function constantPatternHover({ body, nodes: [node] }: Cursor): Hover | undefined {
  if (node?.kind !== "IdentPattern" && node?.kind !== "PathPattern") return undefined;
  const resolution = body.resolutionOf(node);
  if (resolution.kind !== "const") return undefined;
  const value = constantValue(resolution.def, resolution.self);
  const head = `const ${resolution.def.name}: ${describeType(constType(resolution.def))}`;
  const blocks: Block[] = [{ kind: "code", language: "rust", text: value ? `${head} = ${valueText(value)}` : head }];
  if (!value) blocks.push(paragraph("Its value could not be worked out."));
  return { start: node.start, end: node.end, blocks };
}
