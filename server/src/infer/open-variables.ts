/** The variables whose types their declarations leave open, and the uses that may yet settle them. */

import type { IdentPattern, Node, PathExpr } from "../body/nodes";
import type { ResolvedBody } from "../body/resolved-body";

/** With more open variables than this, it is quicker to infer the whole body. */
const MOST = 32;

export class OpenVariables {
  private readonly positions = new Map<Node, number>();
  private readonly uses = new Map<IdentPattern | undefined, PathExpr[]>();
  /** The names of variables with uses that cannot be followed, in unresolved paths or unexpanded macros. */
  private readonly obscured = new Set<string | undefined>();
  /** The uses that are still to be inferred, in reverse source order. */
  private readonly pending = new Map<IdentPattern, PathExpr[]>();
  private readonly users = new Set<Node>();

  constructor(
    body: ResolvedBody,
    private readonly isSettled: (variable: IdentPattern) => boolean,
  ) {
    for (const [index, path] of body.nodesOf("PathExpr").entries()) {
      this.positions.set(path, index);
      if (path.isUnknownVariable) this.obscured.add(path.path.segments[0]?.name);
      if (!this.uses.get(path.binding)?.push(path)) this.uses.set(path.binding, [path]);
    }
    for (const call of body.nodesOf("OpaqueMacroExpr"))
      for (const { name } of call.variables) this.obscured.add(name.text);
  }

  /** Starts tracking a variable. Returns false if its uses cannot be followed, or if too many variables are open. */
  add(variable: IdentPattern): boolean {
    const uses = this.uses.get(variable) ?? [];
    this.pending.set(variable, uses.toReversed());
    for (const use of uses) {
      for (let outer: Node | undefined = use; outer && !this.users.has(outer); outer = outer.parent)
        this.users.add(outer);
    }
    return !this.obscured.has(variable.name.text) && this.pending.size <= MOST;
  }

  areUsedIn(code: Node): boolean {
    return this.users.has(code);
  }

  /** The first use that has not been taken yet, if it comes before `limit`. */
  takeUse(limit?: Node): PathExpr | undefined {
    let first: PathExpr[] | undefined;
    let position = (limit && this.positions.get(limit)) ?? Infinity;
    for (const [variable, uses] of this.pending) {
      const use = uses.at(-1);
      const at = use && !this.isSettled(variable) ? this.positions.get(use) : undefined;
      if (at === undefined) this.pending.delete(variable);
      else if (at < position) [first, position] = [uses, at];
    }
    return first?.pop();
  }
}
