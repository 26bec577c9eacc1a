import type { Node } from "../body/nodes";
import type { Alternative, Namespace } from "../names/alternatives";
import type { Def, ImportDef, ItemDef, Module } from "../names/defs";
import { followGlobs } from "../names/globs";
import { isDef, lookUp } from "../names/lookup";
import { expandedNames, type ItemScope, writtenNames } from "../names/name-table";
import { itemScopesAround, resolveName } from "../names/resolve";
import type { Scope } from "../names/scope";
import { includes } from "../names/visibility";
import { anyOf, both, type Condition, implies } from "../project/conditions";

/**
 * A place where a path is to be written. Reading code, one may assume that it compiles; writing it, one may not. So a
 * name counts here only if it is visible, and means the same under every `cfg` that the place is compiled with.
 */
export class InsertionScope {
  constructor(
    readonly scope: Scope,
    readonly assumption: Condition,
  ) {}

  static at({ surroundings }: Node): InsertionScope {
    return new InsertionScope(surroundings.scope, surroundings.assumption);
  }

  supposing(condition: Condition): InsertionScope {
    return new InsertionScope(this.scope, both(this.assumption, condition));
  }

  /** What a lone name surely stands for. */
  resolutionOf(name: string, namespace: Namespace): Def | undefined {
    const target = resolveName(this.scope, name, namespace, this.assumption);
    if (!isDef(target)) return undefined;
    const declared = itemScopesAround(this.scope).flatMap((scope) => lookUp(scope, name, namespace));
    return (declared.length > 0 ? this.isSure(declared, target) : this.hasPreludes) ? target : undefined;
  }

  /** What `module::name` surely stands for. */
  memberOf(module: Module, name: string, namespace: Namespace): Def | undefined {
    const visible = lookUp(module, name, namespace).filter(({ visibility }) => includes(visibility, this.scope.module));
    const target = visible.find(({ condition }) => !implies(condition, false))?.target;
    return isDef(target) && this.isSure(visible, target) ? target : undefined;
  }

  get hasPreludes(): boolean {
    for (let module: Module | undefined = this.scope.module; module; module = module.parent) {
      if (module.allAttributes().some(({ name }) => name === "no_implicit_prelude")) return false;
    }
    return true;
  }

  private isSure(candidates: readonly Alternative[], target: Def): boolean {
    const conditions = candidates.filter((each) => each.target === target).map(({ condition }) => condition);
    return implies(this.assumption, anyOf(conditions));
  }
}

export type NameEntry = ItemDef | ImportDef;

/** The names in a scope, its globs' included, that some entry passing `test` declares. Nothing is resolved but the globs. */
export function namesIn(scope: ItemScope, test: (entry: NameEntry, name: string) => boolean): string[] {
  const scopes = [scope];
  followGlobs(scope, ({ source }) => source?.kind === "module" && scopes.push(source) > 0);
  const entries = scopes.flatMap((each) => [...writtenNames(each).entries, ...expandedNames(each).entries]);
  const names = entries.filter(([name, all]) => name !== "_" && all.some((entry) => test(entry, name)));
  return [...new Set(names.map(([name]) => name))];
}
