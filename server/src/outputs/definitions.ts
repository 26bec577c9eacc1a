/** Reaching definitions, as a domain of the dataflow engine: for a use of a variable, the values it may have been given. */
import type { Step } from "../body/flow";
import type { Expr, PathExpr } from "../body/nodes";
import { type Body, perBody } from "../infer/body";
import { type Domain, solve } from "../values/dataflow/engine";
import type { Slot } from "../values/dataflow/slots";
import { writesOf } from "../values/dataflow/writes";

/** A variable that is not listed may hold anything. */
interface Definitions {
  isDead: boolean;
  readonly values: Map<Slot, ReadonlySet<Expr>>;
}

/** Undefined if it may have got its value in another way than by `let` or `=`. */
export function definitionsOf(body: Body, use: PathExpr): Expr[] | undefined {
  const values = reachingDefinitions(body).get(use);
  return values && [...values];
}

const reachingDefinitions = perBody((body) => {
  const writes = writesOf(body);
  const uses = new Map<Expr, ReadonlySet<Expr> | undefined>();
  const step = ({ values }: Definitions, step: Step): void => {
    if (step.kind === "bind" && step.pattern.kind === "IdentPattern" && !step.pattern.byRef) {
      const slot = writes.slotOf(step.pattern);
      if (slot && step.value && step.pattern.parent?.kind === "LetStatement") values.set(slot, new Set([step.value]));
    }
    if (step.kind !== "evaluate") return;
    const { node } = step;
    const read = node.kind === "PathExpr" && node.binding && writes.slotOf(node.binding);
    if (read) uses.set(node, values.get(read));
    for (const { root } of writes.changedBy(node)) values.delete(root);
    if (node.kind !== "AssignExpr" || node.operator || node.left.kind !== "PathExpr") return;
    const target = writes.targetOf(node);
    if (target) values.set(target, new Set([node.right]));
  };
  const domain: Domain<Definitions> = {
    step,
    join: (states) => states.reduce(join),
    copy: ({ isDead, values }) => ({ isDead, values: new Map(values) }),
    sizeOf: ({ values }) => values.size,
    branch({ values }, _, { test }) {
      if (test.kind === "defers") for (const slot of values.keys()) if (writes.isEverChanged(slot)) values.delete(slot);
    },
    loops: { includes, widen: join },
  };
  return solve(body, domain, { isDead: false, values: new Map() }) ? uses : new Map<Expr, undefined>();
});

function join(a: Definitions, b: Definitions): Definitions {
  const values = new Map<Slot, ReadonlySet<Expr>>();
  for (const [slot, ours] of a.values) {
    const theirs = b.values.get(slot);
    if (theirs) values.set(slot, ours === theirs ? ours : new Set([...ours, ...theirs]));
  }
  return { isDead: a.isDead && b.isDead, values };
}

function includes(outer: Definitions, inner: Definitions): boolean {
  return [...outer.values].every(([slot, ours]) => {
    const theirs = inner.values.get(slot);
    return theirs !== undefined && [...theirs].every((value) => ours.has(value));
  });
}
