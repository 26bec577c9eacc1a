/** Code that is removed or moved may be what told the compiler the type of other code. */
import type { Node } from "../body/nodes";
import type { Body } from "../infer/body";
import type { Module } from "../names/defs";
import type { Span } from "../support/span";
import { describeType } from "../types";
import type { Ty } from "../types/ty";
import { bodiesAround } from "./cursor";

/** For each name, literal and call in the bodies around the spans, as it is spelled in its item, the types that it has. */
export type Typings = ReadonlyMap<string, ReadonlySet<string>>;

export function typingsAround(module: Module | undefined, spans: readonly Span[]): Typings {
  const typings = new Map<string, Set<string>>();
  for (const { body, source } of module ? bodiesAround(module, spans) : []) {
    for (const node of body.nodes) {
      const type = node.generated === undefined ? typeWorthKeeping(body, node) : undefined;
      if (!type) continue;
      const text = source.slice(node.kind === "MethodCallExpr" ? node.method : node);
      const spelling = `${body.owner.anchor.key} ${node.kind} ${text}`;
      typings.set(spelling, (typings.get(spelling) ?? new Set<string>()).add(describeType(type)));
    }
  }
  return typings;
}

function typeWorthKeeping(body: Body, node: Node): Ty | undefined {
  switch (node.kind) {
    case "IdentPattern":
      return body.typeOfBinding(node);
    case "ArrayExpr":
    case "LiteralExpr":
    case "MethodCallExpr":
    case "PathExpr":
      return body.typeOf(node);
    default:
      return undefined;
  }
}

export function areKept(before: Typings, after: Typings): boolean {
  return [...after].every(([spelling, types]) => [...types].every((type) => before.get(spelling)?.has(type) ?? true));
}
