/** Gathers the references in types, paths and attributes, which declarations and bodies have in common. */
import { isBuiltIn } from "../names/procedural";
import { activeAttributes, writtenCondition } from "../project/cfg";
import { both, type Condition } from "../project/conditions";
import {
  type Attribute,
  type Expr,
  forEachChild,
  type GenericArgs,
  type Meta,
  type Node,
  type Path,
  type TypeRef,
} from "../syntax";
import type { PathRole, Reference, UseSite } from "./reference";

export class ReferenceCollector {
  readonly references: Reference[] = [];

  /** The site of a field, variant or parameter, which may have `cfg`s of its own. */
  within(site: UseSite, attributes: readonly Attribute[] | undefined): UseSite {
    const own = writtenCondition(attributes, site.scope.crate.openCfg);
    return own === true ? site : { ...site, presence: both(site.presence, own) };
  }

  path(site: UseSite, path: Path, role: PathRole, whenVariable?: Condition): void {
    const { scope, presence, node } = site;
    this.references.push({ kind: "path", scope, presence, node, role, path, whenVariable });
    if (path.qualifier) this.type(site, path.qualifier.type);
    if (path.qualifier?.trait) this.path(site, path.qualifier.trait, "trait");
    for (const { args } of path.segments) this.arguments(site, args);
  }

  bounds(site: UseSite, bounds: readonly Path[] = []): void {
    for (const bound of bounds) this.path(site, bound, "trait");
  }

  arguments(site: UseSite, args: GenericArgs | undefined): void {
    if (!args) return;
    for (const type of args.types) {
      if (type.kind === "PathType" && type.path.segments.length === 1) this.path(site, type.path, "argument");
      else this.type(site, type);
    }
    for (const { type, bounds } of args.bindings) {
      this.type(site, type);
      this.bounds(site, bounds);
    }
  }

  type(site: UseSite, type: TypeRef | undefined): void {
    switch (type?.kind) {
      case "PathType":
        this.path(site, type.path, "type");
        break;
      case "ReferenceType":
      case "PointerType":
        this.type(site, type.target);
        break;
      case "TupleType":
        for (const element of type.elements) this.type(site, element);
        break;
      case "SliceType":
        this.type(site, type.element);
        break;
      case "ArrayType":
        this.type(site, type.element);
        this.constant(site, type.length);
        break;
      case "FunctionType":
        for (const part of [...type.params, type.result]) this.type(site, part);
        break;
      case "ImplType":
      case "DynType":
        this.bounds(site, type.bounds);
        break;
      case "MacroType":
        this.path(site, type.call.path, "macro");
        break;
      case "ConstArgument":
        this.constant(site, type.value);
        break;
    }
  }

  /** The paths in an array's length or a `const` argument. A part that may bind names or has a `cfg` is passed over. */
  private constant(site: UseSite, root: Expr): void {
    const pending: Node[] = [root];
    for (const node of pending) {
      if (node.attributes || (node.kind === "BlockExpr" && node.statements.length > 0)) continue;
      if (node.kind === "PathExpr") this.path(site, node.path, "value");
      else if (WITHOUT_BINDINGS.has(node.kind)) forEachChild(node, (child) => void pending.push(child));
    }
  }

  /** Derives, attribute macros and the helpers of derives. Each has the condition of the `cfg_attr` that it is in. */
  attributes(site: UseSite, attributes: readonly Attribute[] | undefined): void {
    for (const attribute of activeAttributes(attributes, site.scope.crate.openCfg)) {
      const own = { ...site, presence: both(site.presence, attribute.condition) };
      if (attribute.name === "derive") for (const derive of attribute.args ?? []) this.meta(own, derive, "derive");
      else if (!isBuiltIn(attribute)) this.meta(own, attribute, "attribute");
    }
  }

  private meta(site: UseSite, { name, start, end }: Meta, role: PathRole): void {
    const segments = name.split("::").flatMap((each) => (each ? { name: each } : []));
    if (segments.length > 0) this.path(site, { global: name.startsWith("::"), segments, start, end }, role);
  }
}

const WITHOUT_BINDINGS: ReadonlySet<Node["kind"]> = new Set([
  "BinaryExpr",
  "BlockExpr",
  "CallExpr",
  "CastExpr",
  "ParenExpr",
  "UnaryExpr",
]);
