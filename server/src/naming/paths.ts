/**
 * The shortest path that names an item from a place. The search is breadth first, from the names in scope, `crate`, `super`
 * and the dependencies, and each step is an ordinary look-up, so re-exports and renamed imports are found like anything else.
 */
import type { Namespace } from "../names/alternatives";
import type { AdtDef, ConstDef, Def, Module, VariantDef } from "../names/defs";
import { externCrate } from "../names/extern-prelude";
import { itemScopesAround } from "../names/resolve";
import { includes, resolveVisibility } from "../names/visibility";
import { identifier } from "./identifiers";
import { type InsertionScope, type NameEntry, namesIn } from "./insertion-scope";
import { standardCrateFor } from "./standard-crates";

export type Nameable = AdtDef | VariantDef | ConstDef;

interface Route {
  readonly module: Module;
  /** Empty for the root of the standard library, whose name depends on what follows. */
  readonly start: string;
  readonly steps: readonly string[];
}

/** Each module that is searched may be a file to parse. Past this many, the item counts as having no name. */
const MAX_MODULES = 500;

/** Undefined if the item cannot be named there. A variant is found only if it is imported or is that of a struct. */
export function shortestPath(from: InsertionScope, target: Nameable, namespace: Namespace): string | undefined {
  const item = target.kind === "variant" ? target.adt : target;
  // That there is a value to name shows that its item is compiled.
  const place = from.supposing(item.condition);
  const search = new PathSearch(place, target, namespace, item.module);
  return (
    search.inScope() ??
    search.through((module) => module.crate === item.crate) ??
    search.through((module) => !module.crate.isStandardLibrary)
  );
}

/** `std`, or `::std` where something else has that name. */
export function crateAt(place: InsertionScope, name: string): string {
  const written = identifier(name, place.scope.crate.edition);
  return place.resolutionOf(name, "type") === externCrate(place.scope.crate, name) ? written : `::${written}`;
}

class PathSearch {
  constructor(
    private readonly place: InsertionScope,
    private readonly target: Nameable,
    private readonly namespace: Namespace,
    /** The module that declares the target. */
    private readonly home: Module,
  ) {}

  inScope(): string | undefined {
    const { place, target, namespace } = this;
    const isTarget = (name: string): boolean => place.resolutionOf(name, namespace) === target;
    const name = isTarget(target.name)
      ? target.name
      : this.namesAround((entry, name) => entry.kind === "import" && !isLowerCase(name)).find(isTarget);
    return name && this.written(name);
  }

  through(mayEnter: (module: Module) => boolean): string | undefined {
    const seen = new Set<Module>();
    for (let level = this.starts(mayEnter); level.length > 0 && seen.size < MAX_MODULES; ) {
      const fresh = level
        .filter(({ module }) => mayEnter(module) && !seen.has(module) && seen.add(module))
        // Of paths that are equally long, the one towards the declaration reads best, and is the likeliest.
        .sort((a, b) => Number(includes(b.module, this.home)) - Number(includes(a.module, this.home)))
        .slice(0, MAX_MODULES);
      for (const route of fresh) {
        const name = this.nameIn(route.module);
        if (name) return this.text({ ...route, steps: [...route.steps, name] });
      }
      level = fresh.flatMap((route) => this.onwards(route));
    }
    return undefined;
  }

  private starts(mayEnter: (module: Module) => boolean): Route[] {
    const { place, home } = this;
    const { crate, module } = place.scope;
    const route = (start: string, def: Def | { readonly kind: "unknown" | "ambiguous" } | undefined): Route[] =>
      def?.kind === "module" && mayEnter(def) ? [{ module: def, start, steps: [] }] : [];
    const dependencies = home.crate === crate ? [] : crate.info.dependencyNames();
    return [
      ...this.namesAround(mayBeModule).flatMap((name) => route(this.written(name), place.resolutionOf(name, "type"))),
      ...route("crate", crate.root),
      ...route("self", module),
      ...route("super", module.parent),
      ...route("", crate.standardLibrary.root),
      ...dependencies.flatMap((name) => route(crateAt(place, name), externCrate(crate, name))),
    ];
  }

  private onwards(route: Route): Route[] {
    return this.publicNames(route.module, mayBeModule).flatMap((name): Route[] => {
      const module = this.place.memberOf(route.module, name, "type");
      return module?.kind === "module" ? [{ module, start: route.start, steps: [...route.steps, name] }] : [];
    });
  }

  private nameIn(module: Module): string | undefined {
    const { place, target, namespace } = this;
    const mayBeTarget = (entry: NameEntry, name: string): boolean =>
      name === target.name || (entry.kind === "import" && !isLowerCase(name) && entry.syntax.segments.at(-1) !== name);
    return this.publicNames(module, mayBeTarget).find((name) => place.memberOf(module, name, namespace) === target);
  }

  private namesAround(test: (entry: NameEntry, name: string) => boolean): string[] {
    return itemScopesAround(this.place.scope).flatMap((scope) => namesIn(scope, test));
  }

  /** Those that the place may use, and that another crate does not keep out of its documentation. */
  private publicNames(module: Module, test: (entry: NameEntry, name: string) => boolean): string[] {
    const from = this.place.scope.module;
    return namesIn(module, (entry, name) => {
      const def = entry.kind === "import" ? entry.use : entry;
      if (
        !test(entry, name) ||
        !includes(resolveVisibility(def.item.visibility, def.container?.module ?? module), from)
      ) {
        return false;
      }
      // The built-in prelude has no `v1` within it, so a path through it would not be a real one.
      if (def.crate.isStandardLibrary && name === "prelude") return false;
      const isHidden = def.attributes.some(
        ({ name, args }) => name === "unstable" || (name === "doc" && args?.some((arg) => arg.name === "hidden")),
      );
      return def.crate === from.crate || !isHidden;
    });
  }

  private text({ start, steps }: Route): string {
    const rest = steps.map((name) => this.written(name)).join("::");
    if (!start && steps[0] === "proc_macro") return [crateAt(this.place, steps[0]), ...steps.slice(1)].join("::");
    return `${start || crateAt(this.place, standardCrateFor(this.place, rest))}::${rest}`;
  }

  private written(name: string): string {
    return identifier(name, this.place.scope.crate.edition);
  }
}

function mayBeModule(entry: NameEntry, name: string): boolean {
  return entry.kind === "module" || entry.kind === "extern-crate" || (entry.kind === "import" && isLowerCase(name));
}

function isLowerCase(name: string): boolean {
  return name === name.toLowerCase();
}
