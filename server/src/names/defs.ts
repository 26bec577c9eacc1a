/**
 * Definitions are items placed in a crate. They are compared by identity, and each lives as long as its syntax is
 * unchanged, so whatever was derived from it survives edits to its neighbours.
 */
import { type ActiveAttribute, activeAttributes, conditionOf, writtenCondition } from "../project/cfg";
import { anyOf, both, type Condition, implies } from "../project/conditions";
import { type Database, query } from "../query/database";
import { type ItemHead, isPlainImport, type PartRead, partOf } from "../sources/parts";
import type { Anchor, SourceFile } from "../sources/source-file";
import { trimmed } from "../support/trimmed";
import type {
  AliasItem,
  Attribute,
  ConstItem,
  EnumItem,
  ErrorItem,
  ExternBlockItem,
  ExternCrateItem,
  Field,
  FunctionItem,
  GenericParam,
  ImplItem,
  Import,
  Item,
  MacroCallItem,
  MacroRulesItem,
  ModuleItem,
  Name,
  Shape,
  StructItem,
  TraitItem,
  UseItem,
  Variant,
  Visibility,
} from "../syntax";
import { type CfgDependency, dependOnShape, shapeDependency } from "./cfg-dependency";
import type { Crate } from "./crate";
import { locateInclude, locateModule, type ModuleLocation } from "./module-files";
import type { Scope } from "./scope";

export type ItemDef =
  | Module
  | AdtDef
  | FunctionDef
  | ConstDef
  | AliasDef
  | TraitDef
  | ImplDef
  | UseDef
  | ExternCrateDef
  | ExternBlockDef
  | MacroDef
  | MacroCallDef
  | DamageDef;

/** A definition that a name can resolve to. */
export type Def = Module | AdtDef | VariantDef | FunctionDef | ConstDef | AliasDef | TraitDef | MacroDef | TypeParamDef;

export type GenericDef = AdtDef | FunctionDef | AliasDef | TraitDef | ImplDef;

/**
 * The fields use `declare` because initialising class fields for a dozen subclasses is slow, and definitions are many.
 */
abstract class Declaration<I extends Item> {
  /** Whatever reads more of this than its head has to note that, as `item` does. */
  declare protected readonly declaration: I;
  declare private readonly partRead: PartRead | undefined;
  declare readonly db: Database;
  declare readonly crate: Crate;
  /** The enclosing module, block, impl, trait, `extern` block or macro call. Only a crate's root has none. */
  declare readonly container: Scope | undefined;
  declare readonly anchor: Anchor;
  /** The item's own `cfg` in this view, with those of the macro calls and `extern` blocks that it is written in. */
  declare readonly ownCondition: Condition;
  /** The whole condition under which the item exists in this view. */
  declare readonly condition: Condition;
  declare private active: readonly ActiveAttribute[] | undefined;
  declare private ownFormula: Condition | undefined;
  declare private formula: Condition | undefined;

  constructor(item: I, home: Scope | Crate) {
    this.declaration = item;
    const container = "kind" in home ? home : undefined;
    this.container = container;
    this.db = home.db;
    this.crate = "kind" in home ? home.crate : home;
    this.anchor = anchorIn(home, item);
    const part = this.anchor.file.isFollowed ? partOf(item) : undefined;
    this.partRead = part === undefined ? undefined : this.anchor.file.readOf(part);
    this.active = undefined;
    const own = writtenCondition(item.attributes, this.crate.cfg);
    this.ownCondition = both(isTransparent(container) ? container.ownCondition : true, own);
    this.condition = both(container?.condition ?? true, own);
    this.ownFormula = undefined;
    this.formula = undefined;
  }

  get item(): I {
    this.notePartRead();
    return this.declaration;
  }

  /** For code that goes through all the items of a scope: its results then do not rest on each signature and field. */
  get head(): ItemHead {
    return this.declaration;
  }

  /** To be called by whatever hands out something that was derived from `item` and kept outside a query. */
  protected notePartRead(): void {
    if (this.partRead) this.db.mark(this.partRead);
  }

  get attributes(): readonly ActiveAttribute[] {
    this.active ??= activeAttributes(this.head.attributes, this.crate.cfg);
    return this.active;
  }

  /** `ownCondition` with no option filled in: the configurations that have the item, given that its scope exists. */
  get ownPresence(): Condition {
    const { container, head, crate } = this;
    this.ownFormula ??= both(
      isTransparent(container) ? container.ownPresence : true,
      !head.attributes || writtenCondition(head.attributes, crate.openCfg),
    );
    return this.ownFormula;
  }

  /** `condition` with no option filled in: the configurations that have the item. */
  get presence(): Condition {
    let outer = this.container;
    while (isTransparent(outer)) outer = outer.container;
    this.formula ??= both(outer?.presence ?? true, this.ownPresence);
    return this.formula;
  }

  /** The enclosing module. A module returns itself. */
  get module(): Module {
    return this.container?.module ?? this.crate.root;
  }

  /** The impl or trait that the item is a member of. */
  get memberOf(): ImplDef | TraitDef | undefined {
    let { container } = this;
    while (container?.kind === "macro-call") container = container.container;
    return container?.kind === "impl" || container?.kind === "trait" ? container : undefined;
  }
}

/** The items of a macro call or an `extern` block belong to the scope around it. */
function isTransparent(scope: Scope | undefined): scope is MacroCallDef | ExternBlockDef {
  return scope?.kind === "macro-call" || scope?.kind === "extern-block";
}

function anchorIn(home: Scope | Crate, item: Item): Anchor {
  if (!("kind" in home)) return { file: home.graph.sources.at(home.info.rootFile), key: undefined };
  const outer = home.kind === "block" ? home.owner.anchor : home.anchor;
  if (item.key === undefined) return outer;
  return { file: ((home.kind === "module" || home.kind === "macro-call") && home.file()) || outer.file, key: item.key };
}

abstract class NamedDeclaration<I extends Item & { readonly name: Name }> extends Declaration<I> {
  get name(): string {
    return this.declaration.name.text;
  }
}

export class Module extends NamedDeclaration<ModuleItem> {
  readonly kind = "module";

  static rootOf(crate: Crate): Module {
    const name = { text: crate.info.name, start: 0, end: 0 };
    return new Module({ kind: "ModuleItem", name, visibility: "public", damaged: false, start: 0, end: 0 }, crate);
  }

  override get module(): Module {
    return this;
  }

  get parent(): Module | undefined {
    return this.container?.module;
  }

  location(): ModuleLocation {
    return locationOf(this);
  }

  /** The module's file; undefined for an inline module, or if the file is missing. */
  file(): SourceFile | undefined {
    return this.item.items ? undefined : this.location().file;
  }

  /** The attributes on the `mod` item, followed by those at the top of its file. */
  allAttributes(): readonly ActiveAttribute[] {
    return this.item.items ? this.attributes : attributesWithFile(this);
  }
}

const locationOf = query("module file", (module: Module) => locateModule(module), {
  equals: (a, b) => a.file === b.file && a.folder === b.folder,
});

const attributesWithFile = query(
  "module attributes",
  (module: Module): readonly ActiveAttribute[] => [
    ...module.attributes,
    ...activeAttributes(module.file()?.innerAttributes(), module.crate.cfg),
  ],
  { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
);

export class TypeParamDef {
  readonly kind = "type-param";

  constructor(
    readonly name: string,
    readonly owner: GenericDef,
    /** Absent for a trait's `Self`, and for the parameter behind an `impl Trait` argument. */
    readonly syntax?: GenericParam,
    /** The parameter's own `cfg`. Unless it is true, the positions of generic arguments are unknown. */
    readonly condition: Condition = true,
  ) {}
}

type GenericItem = StructItem | EnumItem | FunctionItem | AliasItem | TraitItem | ImplItem;

abstract class GenericDeclaration<I extends GenericItem> extends Declaration<I> {
  private typeParams: readonly TypeParamDef[] | undefined;
  private conditionalParams: CfgDependency | undefined;

  /** The parameters that `cfg` does not switch off. They are created on demand, since that may need the item parsed. */
  get params(): readonly TypeParamDef[] {
    if (this.head.kind === "FunctionItem") this.notePartRead();
    if (!this.typeParams) {
      const owner = this as unknown as GenericDef;
      const written = this.declaration.generics.params;
      const all = written.map(
        (param) => new TypeParamDef(param.name, owner, param, writtenCondition(param.attributes, this.crate.cfg)),
      );
      this.typeParams = trimmed(all.filter(({ condition }) => condition !== false));
      const attributes = written.flatMap((param) => param.attributes ?? []);
      this.conditionalParams = shapeDependency(
        this,
        attributes,
        all.map(({ condition }) => condition),
      );
    }
    if (this.conditionalParams) this.db.mark(this.conditionalParams);
    return this.typeParams;
  }
}

abstract class NamedGenericDeclaration<I extends Exclude<GenericItem, ImplItem>> extends GenericDeclaration<I> {
  get name(): string {
    return this.declaration.name.text;
  }
}

/** A struct, enum or union. A struct or union has one variant, named like itself. */
export class AdtDef extends NamedGenericDeclaration<StructItem | EnumItem> {
  readonly kind = "adt";
  private declared: readonly VariantDef[] | undefined;
  private byName: ReadonlyMap<string, readonly VariantDef[]> | undefined;
  private anyVariant: Condition | undefined;
  private conditionalParts: CfgDependency | undefined;

  get form(): "struct" | "enum" | "union" {
    return this.head.kind === "EnumItem" ? "enum" : this.head.kind === "UnionItem" ? "union" : "struct";
  }

  /**
   * The variants that `cfg` does not switch off, in declaration order. The list is complete only if `hasKnownShape`.
   */
  get variants(): readonly VariantDef[] {
    const variants = this.namedVariants;
    if (this.conditionalParts) this.db.mark(this.conditionalParts);
    return variants;
  }

  /** The fields of a struct or union that have a `cfg`. A type that has any is wholly in its file's outline. */
  get fieldsWithCfg(): readonly Field[] {
    const fields = this.declaration.kind === "EnumItem" ? [] : this.declaration.fields;
    return fields.filter(({ attributes }) => attributes?.some(({ name }) => name === "cfg" || name === "cfg_attr"));
  }

  /** The variant of a struct or union. */
  get soleVariant(): VariantDef | undefined {
    return this.head.kind === "EnumItem" ? undefined : this.namedVariants[0];
  }

  /**
   * Like `variants`, but records no `cfg` dependency, for a caller that finds variants by name and ignores the rest.
   */
  get namedVariants(): readonly VariantDef[] {
    this.notePartRead();
    if (!this.declared) {
      const { cfg } = this.crate;
      const groups = new Map<string, [Variant, ...Variant[]]>();
      for (const syntax of this.item.kind === "EnumItem" ? this.item.variants : [this.item]) {
        if (this.form === "enum" && conditionOf(activeAttributes(syntax.attributes, cfg), cfg) === false) continue;
        const key = [syntax.name.text, syntax.shape, ...syntax.fields.map(({ name }) => name)].join();
        const group = groups.get(key);
        if (group) group.push(syntax);
        else groups.set(key, [syntax]);
      }
      this.declared = [...groups.values()].map(
        ([syntax, ...duplicates], index) => new VariantDef(this, syntax, index, duplicates),
      );
      this.conditionalParts = shapeDependency(this, attributesOnShape(this.item));
    }
    return this.declared;
  }

  get anyVariantExists(): Condition {
    this.notePartRead();
    this.anyVariant ??= anyOf(this.variants.map(({ condition }) => condition));
    return this.anyVariant;
  }

  /** Returns several variants only if they are under different unknown `cfg`s and differ in their fields. */
  variantsNamed(name: string): readonly VariantDef[] {
    this.notePartRead();
    if (!this.byName) {
      const byName = new Map<string, VariantDef[]>();
      for (const variant of this.namedVariants)
        byName.set(variant.name, [...(byName.get(variant.name) ?? []), variant]);
      this.byName = byName;
    }
    return this.byName.get(name) ?? [];
  }
}

function attributesOnShape(item: StructItem | EnumItem): Attribute[] {
  const variants = item.kind === "EnumItem" ? item.variants : [];
  const fields = item.kind === "EnumItem" ? variants.flatMap((variant) => variant.fields) : item.fields;
  const onType = (item.attributes ?? []).filter(({ name }) => name === "cfg_attr");
  return [...onType, ...[...variants, ...fields].flatMap(({ attributes }) => attributes ?? [])];
}

export class VariantDef {
  readonly kind = "variant";
  readonly db: Database;
  readonly name: string;
  readonly shape: Shape;
  /** The variant of a struct has the struct's attributes. */
  readonly attributes: readonly ActiveAttribute[];
  /** The variant's own `cfg`, given that the type exists. */
  readonly condition: Condition;
  private readonly compiledFields: readonly FieldDef[];
  /** Whether a `cfg` may decide which field a name or a position stands for. */
  private readonly hasAlternativeFields: boolean;

  constructor(
    readonly adt: AdtDef,
    /** Spans in this syntax are relative to the anchor of `adt`. */
    readonly syntax: Variant,
    readonly index: number,
    /** The variant's declarations under other `cfg`s, which differ at most in the types of their fields. */
    readonly duplicates: readonly Variant[],
  ) {
    const { cfg } = adt.crate;
    this.db = adt.db;
    this.name = syntax.name.text;
    this.shape = syntax.shape;
    this.attributes = activeAttributes(syntax.attributes, cfg);
    const conditions = [syntax, ...duplicates].map(({ attributes }) =>
      conditionOf(activeAttributes(attributes, cfg), cfg),
    );
    this.condition =
      adt.form !== "enum" || (duplicates.length > 0 && implies(true, anyOf(conditions))) || anyOf(conditions);
    const fields: FieldDef[] = [];
    for (const written of syntax.fields) {
      const field = new FieldDef(this, written, fields.length);
      if (field.condition !== false) fields.push(field);
    }
    this.compiledFields = fields;
    this.hasAlternativeFields = syntax.fields.some(
      ({ name, attributes }, index) =>
        attributes && (name === undefined || syntax.fields.some((other, at) => at !== index && other.name === name)),
    );
  }

  /** `condition` with no option filled in. */
  get presence(): Condition {
    const { form, crate } = this.adt;
    const declarations = form === "enum" ? [this.syntax, ...this.duplicates] : [];
    return form !== "enum" || anyOf(declarations.map(({ attributes }) => writtenCondition(attributes, crate.openCfg)));
  }

  /** The fields that `cfg` does not switch off. */
  get fields(): readonly FieldDef[] {
    const { adt, syntax, duplicates, compiledFields } = this;
    if (this.hasAlternativeFields || (duplicates.length > 0 && compiledFields.length > 0)) {
      const parts = [...(this.hasAlternativeFields ? syntax.fields : []), ...duplicates];
      const undecided = parts.map(({ attributes }) => writtenCondition(attributes, adt.crate.cfg));
      dependOnShape(
        adt,
        parts.flatMap(({ attributes }) => attributes ?? []),
        undecided,
      );
    }
    return compiledFields;
  }
}

export class FieldDef {
  readonly kind = "field";
  readonly db: Database;
  /** A tuple field is named by its index in decimal. */
  readonly name: string;
  readonly attributes: readonly ActiveAttribute[];
  readonly condition: Condition;
  readonly visibility: Visibility;

  constructor(
    readonly variant: VariantDef,
    readonly syntax: Field,
    readonly index: number,
  ) {
    const { crate, form } = variant.adt;
    this.db = variant.db;
    this.name = syntax.name ?? String(index);
    this.attributes = activeAttributes(syntax.attributes, crate.cfg);
    this.condition = conditionOf(this.attributes, crate.cfg);
    this.visibility = form === "enum" ? "public" : syntax.visibility;
  }
}

export class FunctionDef extends NamedGenericDeclaration<FunctionItem> {
  readonly kind = "function";
}

/** A constant or a static. */
export class ConstDef extends NamedDeclaration<ConstItem> {
  readonly kind = "const";

  get isStatic(): boolean {
    return this.item.kind === "StaticItem";
  }
}

/** A type alias or an associated type. */
export class AliasDef extends NamedGenericDeclaration<AliasItem> {
  readonly kind = "alias";
}

export class TraitDef extends NamedGenericDeclaration<TraitItem> {
  readonly kind = "trait";
  readonly selfParam: TypeParamDef = new TypeParamDef("Self", this);
}

export class ImplDef extends GenericDeclaration<ImplItem> {
  readonly kind = "impl";
}

export class UseDef extends Declaration<UseItem> {
  readonly kind = "use";
  /** For the table of a scope's names, which notes the names that it is asked for. */
  readonly importsForTable: readonly ImportDef[] = this.declaration.imports.map((syntax) => ({
    kind: "import",
    db: this.db,
    use: this,
    syntax,
  }));

  get imports(): readonly ImportDef[] {
    this.notePartRead();
    return this.importsForTable;
  }

  /** Whether it is private and sound, and has no attribute, no glob and no new name. */
  get isPlain(): boolean {
    return isPlainImport(this.declaration);
  }

  get isDamaged(): boolean {
    return this.declaration.damaged;
  }
}

export interface ImportDef {
  readonly kind: "import";
  readonly db: Database;
  readonly use: UseDef;
  readonly syntax: Import;
}

export class ExternCrateDef extends NamedDeclaration<ExternCrateItem> {
  readonly kind = "extern-crate";
}

export class ExternBlockDef extends Declaration<ExternBlockItem> {
  readonly kind = "extern-block";
}

export class MacroDef extends NamedDeclaration<MacroRulesItem> {
  readonly kind = "macro";
}

export class MacroCallDef extends Declaration<MacroCallItem> {
  readonly kind = "macro-call";

  /** The file that the call reads, if it is an `include!` whose path is known. */
  file(): SourceFile | undefined {
    return locateInclude(this);
  }
}

/** Text among items that did not parse. */
export class DamageDef extends Declaration<ErrorItem> {
  readonly kind = "damage";
}

export function define(item: Item, container: Scope): ItemDef {
  switch (item.kind) {
    case "FunctionItem":
      return new FunctionDef(item, container);
    case "ConstItem":
    case "StaticItem":
      return new ConstDef(item, container);
    case "StructItem":
    case "UnionItem":
    case "EnumItem":
      return new AdtDef(item, container);
    case "AliasItem":
      return new AliasDef(item, container);
    case "TraitItem":
      return new TraitDef(item, container);
    case "ImplItem":
      return new ImplDef(item, container);
    case "ModuleItem":
      return new Module(item, container);
    case "ExternBlockItem":
      return new ExternBlockDef(item, container);
    case "UseItem":
      return new UseDef(item, container);
    case "ExternCrateItem":
      return new ExternCrateDef(item, container);
    case "MacroRulesItem":
      return new MacroDef(item, container);
    case "MacroCallItem":
      return new MacroCallDef(item, container);
    case "ErrorItem":
      return new DamageDef(item, container);
  }
}

/** Whether the definition is the built-in standard library's item of that name. */
export function isStandard(def: { readonly crate: Crate; readonly name: string }, name: string): boolean {
  return def.crate.isStandardLibrary && def.name === name;
}
