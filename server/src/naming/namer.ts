import type { Node } from "../body/nodes";
import type { ConstDef, VariantDef } from "../names/defs";
import { resolveMacro } from "../names/macro-scope";
import { itemScopesAround, resolvePathStart } from "../names/resolve";
import type { Span } from "../support/span";
import type { Path } from "../syntax";
import { Lowering } from "../types/lower";
import { PRIMITIVES, sameType, type Ty } from "../types/ty";
import { identifier } from "./identifiers";
import { InsertionScope, namesIn } from "./insertion-scope";
import { crateAt, shortestPath } from "./paths";
import { standardCrateFor } from "./standard-crates";

/** A variant's path that the user has written nearby. */
export interface Precedent {
  readonly variant: VariantDef;
  /** What it was matched against. */
  readonly type: Ty;
  /** Absent for a lone name. */
  readonly path: Path | undefined;
  readonly hasBraces: boolean;
}

/** Names things at one node of a body: as the code around it does, or else by the shortest path. */
export class Namer {
  private readonly place: InsertionScope;
  private readonly prefixes = new Map<Ty, readonly string[]>();
  private readonly paths = new Map<object, string | undefined>();

  constructor(
    private readonly node: Node,
    private readonly precedents: readonly Precedent[] = [],
    private readonly textOf: (span: Span) => string = () => "",
  ) {
    this.place = InsertionScope.at(node);
  }

  identifier(name: string): string {
    return identifier(name, this.place.scope.crate.edition);
  }

  /** A variant of `type`, for a pattern with braces or without. Undefined if it has no name here. */
  variant(variant: VariantDef, type: Ty, hasBraces: boolean): string | undefined {
    if (variant.adt.form !== "enum") return this.struct(variant, type, hasBraces);
    const name = this.identifier(variant.name);
    const isImported =
      this.place.supposing(variant.condition).resolutionOf(variant.name, hasBraces ? "type" : "value") === variant;
    const followed = this.prefixesFor(type).find((prefix) => prefix !== "" || isImported);
    if (followed !== undefined || isImported) return (followed ?? "") + name;
    const owner = this.typePath(variant, type);
    return owner ? `${owner}::${name}` : shortestPath(this.place, variant, hasBraces ? "type" : "value");
  }

  constant(def: ConstDef): string | undefined {
    return shortestPath(this.place, def, "value");
  }

  /** A path for a `use` here, which can go through neither `Self` nor an alias. */
  importPath(def: VariantDef | ConstDef): string | undefined {
    const { scope, assumption } = this.place;
    const isRelative = scope.crate.edition !== 2015;
    const place = isRelative ? this.place : new InsertionScope(scope.crate.root, assumption);
    const path = def.kind === "const" ? shortestPath(place, def, "value") : shortestPath(place, def.adt, "type");
    if (!path || (!isRelative && path.startsWith("self::"))) return undefined;
    return def.kind === "const" ? path : `${path}::${this.identifier(def.name)}`;
  }

  /** `u8::MAX`, unless something else has taken the name `u8`. */
  limit(type: string, name: "MIN" | "MAX"): string | undefined {
    return this.typeNamed(type) === PRIMITIVES.get(type) ? `${type}::${name}` : undefined;
  }

  /** `todo!()`, with a path if a macro of the user's has taken the name. */
  todo(): string {
    const { place } = this;
    const isStandard = resolveMacro(place.scope, this.lonePath("todo"))?.crate.isStandardLibrary && place.hasPreludes;
    return isStandard ? "todo!()" : `${crateAt(place, standardCrateFor(place, "todo"))}::todo!()`;
  }

  private struct(variant: VariantDef, type: Ty, hasBraces: boolean): string | undefined {
    const precedent = this.precedents.find((each) => each.hasBraces === hasBraces && this.fits(each, type));
    if (precedent?.path) return this.textOf(precedent.path);
    return hasBraces ? this.typePath(variant, type) : shortestPath(this.place, variant, "value");
  }

  /** What stands before the variants of a type that are written already, the commonest first. */
  private prefixesFor(type: Ty): readonly string[] {
    let prefixes = this.prefixes.get(type);
    if (!prefixes) {
      const counts = new Map<string, number>();
      for (const { path } of this.precedents.filter((each) => this.fits(each, type))) {
        const prefix = path ? (/^.*::/s.exec(this.textOf(path))?.[0] ?? "") : "";
        counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
      }
      prefixes = [...counts].sort(([, a], [, b]) => b - a).map(([prefix]) => prefix);
      this.prefixes.set(type, prefixes);
    }
    return prefixes;
  }

  /** `Self`, an alias and `Option::<u8>` fix the type's arguments, so they serve only where those are the same. */
  private fits({ variant, type: theirs, path }: Precedent, type: Ty): boolean {
    if (type.kind !== "adt" || variant.adt !== type.def || path?.segments.at(-1)?.args) return false;
    // `<T>::A` is stable, but `<T>::B(_)` is not.
    if (path?.qualifier) return false;
    const { target } = path ? resolvePathStart(this.place.scope, path, "type") : { target: variant };
    // A module may re-export some variants and not others.
    if (path && path.segments.length > 1 && target?.kind === "variant") return false;
    const isGeneral = (target === variant || target === type.def) && !path?.segments.some(({ args }) => args);
    return isGeneral || sameType(theirs, type);
  }

  private typePath({ adt }: VariantDef, type: Ty): string | undefined {
    if (!this.paths.has(adt)) this.paths.set(adt, shortestPath(this.place, adt, "type"));
    const path = this.paths.get(adt);
    if (path && !path.includes("::")) return path;
    if (!this.paths.has(type)) this.paths.set(type, this.aliasOf(type));
    return this.paths.get(type) ?? path;
  }

  private aliasOf(type: Ty): string | undefined {
    const isAlias = (name: string): boolean => this.place.resolutionOf(name, "type")?.kind === "alias";
    const aliases = itemScopesAround(this.place.scope).flatMap((scope) =>
      namesIn(scope, ({ kind }) => kind === "alias"),
    );
    const name = ["Self", ...aliases.filter(isAlias)].find((each) => sameType(this.typeNamed(each), type));
    return name && this.identifier(name);
  }

  private typeNamed(name: string): Ty {
    return new Lowering(this.place.scope).path(this.lonePath(name));
  }

  private lonePath(name: string): Path {
    return { global: false, segments: [{ name }], start: this.node.start, end: this.node.start };
  }
}
