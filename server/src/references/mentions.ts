/**
 * The places that may use a name, in all configurations at once. Nothing is resolved: any word that is spelled like the
 * name counts, under no more `cfg`s than surely enclose it. So where there is no mention, there is no use.
 */
import { declaredChildren } from "../names/children";
import type { Crate } from "../names/crate";
import { define, type ItemDef, type Module } from "../names/defs";
import { existenceGuardOf } from "../names/existence";
import { expandItems } from "../names/item-macros";
import { macrosNamed } from "../names/macro-scope";
import { onePerPath } from "../names/module-files";
import { isBuiltIn, isStandardDerive } from "../names/procedural";
import { ownerOf, type Scope } from "../names/scope";
import { mayDeclareModules } from "../names/submodules";
import { type ActiveAttribute, activeAttributes, writtenCondition } from "../project/cfg";
import { allOf, anyOf, both, type Condition, not } from "../project/conditions";
import { query } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import type { Span } from "../support/span";
import { type WordIndex, wordIndexOf } from "./word-index";

export interface Mention {
  readonly file: SourceFile;
  /** From the start of the file. */
  readonly offset: number;
  /** It holds in each configuration that compiles the place. */
  readonly presence: Condition;
}

/** A file or a part of one, with the configurations that have it. */
export interface Stretch {
  readonly file: SourceFile;
  readonly span?: Span;
  readonly presence: Condition;
  /** The module that it is in, if that is known. */
  readonly module?: Module;
}

export class Mentions {
  constructor(
    /** Its options give the `cfg`s their meaning. */
    private readonly crate: Crate,
    private readonly stretches: readonly Stretch[],
    /** The configurations that have further code, which could not be found. */
    readonly unread: Condition = false,
  ) {}

  /** The code that can name what is private to a scope: the item around a block, or a module and all below it. */
  static within(scope: Scope): Mentions {
    const owner = ownerOf(scope);
    if (owner.kind !== "module") return new Mentions(owner.crate, [stretchAround(owner)]);
    const { stretches, unread } = filesBelow(owner);
    return new Mentions(owner.crate, owner.item.items ? [stretchAround(owner), ...stretches] : stretches, unread);
  }

  /** Adds the files that are not among these yet, as if every configuration had them. */
  withFiles(files: readonly SourceFile[]): Mentions {
    const known = new Set(this.stretches.map(({ file }) => file));
    const added = [...new Set(files)].filter((file) => !known.has(file)).map((file) => ({ file, presence: true }));
    return new Mentions(this.crate, [...this.stretches, ...added]);
  }

  of(name: string): Mention[] {
    return this.stretches
      .filter(({ file }) => file.mayMention(name))
      .flatMap((stretch) => this.at(stretch, wordIndexOf(stretch.file).words.get(name) ?? []));
  }

  /** The places that may need a trait in scope whose items are unknown. `write!` calls a method. */
  ofAnyMember(): Mention[] {
    const members = this.stretches.flatMap((stretch) => this.at(stretch, wordIndexOf(stretch.file).members));
    return [...members, ...this.of("write"), ...this.of("writeln")];
  }

  /**
   * The configurations in which a macro may write a name that the text does not show. The standard macros write none,
   * and the rules of one that is defined in these stretches are part of the text.
   */
  whenMacrosMayWrite(): Condition {
    const whenDefined = (name: string): Condition =>
      this.whenAny(({ macros }) => macros.flatMap((each) => (each.name === name ? each.offset : [])));
    const ofCalls = this.stretches.flatMap((stretch) =>
      wordIndexOf(stretch.file)
        .calls.filter(({ name, isLone }) => !isLone || !isPlainMacro(stretch.module, name))
        .flatMap(({ name, offset, isLone }) =>
          this.at(stretch, [offset]).map(({ presence }) => both(presence, !isLone || not(whenDefined(name)))),
        ),
    );
    const ofAttributes = this.whenAny(({ attributes }) =>
      activeAttributes(attributes, this.crate.openCfg)
        .filter(isProcedural)
        .map(({ start }) => start),
    );
    return anyOf([...ofCalls, ofAttributes]);
  }

  private whenAny(offsetsIn: (index: WordIndex) => readonly number[]): Condition {
    return whenMentioned(this.stretches.flatMap((stretch) => this.at(stretch, offsetsIn(wordIndexOf(stretch.file)))));
  }

  private at({ file, span, presence }: Stretch, offsets: readonly number[]): Mention[] {
    const wanted = span ? offsets.filter((offset) => covers(span, offset)) : offsets;
    if (wanted.length === 0) return [];
    const { openCfg } = this.crate;
    const { attributed, attributes } = wordIndexOf(file);
    const conditional = [
      ...attributed.map((each) => ({ ...each, condition: writtenCondition(each.attributes, openCfg) })),
      ...activeAttributes(attributes, openCfg),
    ].filter(({ condition }) => condition !== true);
    return wanted.map((offset) => {
      const around = conditional.filter((each) => covers(each, offset)).map(({ condition }) => condition);
      return { file, offset, presence: allOf([presence, ...around]) };
    });
  }
}

export function whenMentioned(mentions: readonly Mention[]): Condition {
  return anyOf(mentions.map(({ presence }) => presence));
}

/** The mentions other than those in some spans of a file. */
export function outside(mentions: readonly Mention[], file: SourceFile, spans: readonly Span[]): Mention[] {
  return mentions.filter((each) => each.file !== file || !spans.some((span) => covers(span, each.offset)));
}

function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

function isProcedural(attribute: ActiveAttribute): boolean {
  const { name, args = [] } = attribute;
  return name === "derive" ? args.some((arg) => !isStandardDerive(arg.name)) : !isBuiltIn(attribute);
}

function isPlainMacro(module: Module | undefined, name: string): boolean {
  const found = module && name !== "include" ? macrosNamed(module, name, 0) : [];
  return found.length > 0 && found.every(({ target }) => target.kind === "macro" && target.crate.isStandardLibrary);
}

/** The item with a key that `def` is, or is a part of. */
function stretchAround(def: ItemDef): Stretch {
  let outer = def;
  while (outer.item.key === undefined && outer.container) outer = ownerOf(outer.container);
  const { file, key = "" } = outer.anchor;
  return { file, span: file.syntax()?.spanOf(key), presence: existenceGuardOf(outer).presence, module: def.module };
}

const filesBelow = query("files below a module", (top: Module): { stretches: Stretch[]; unread: Condition } => {
  const stretches: Stretch[] = [];
  const unread: Condition[] = [];
  const visit = (def: ItemDef, outerFiles: readonly SourceFile[]): void => {
    if (def.kind !== "module" && !(def.kind === "macro-call" && mayDeclareModules(def.item.call.input, def))) return;
    const { presence } = existenceGuardOf(def);
    const file = def.file();
    if (file && outerFiles.includes(file)) return;
    if (file) stretches.push({ file, presence, module: def.module });
    const children = childrenWhereverCompiled(def);
    if (!children) unread.push(presence);
    for (const child of children ?? []) visit(child, file ? [...outerFiles, file] : outerFiles);
  };
  visit(top, []);
  return { stretches, unread: anyOf(unread) };
});

/** Unlike `declaredChildren`, this enters the file of a module that is switched off. Undefined if they are unknown. */
function childrenWhereverCompiled(def: ItemDef & { kind: "module" | "macro-call" }): readonly ItemDef[] | undefined {
  const declared = declaredChildren(def);
  if (declared.length > 0) return declared;
  if (def.kind === "macro-call") return expandItems(def).kind === "items" ? [] : undefined;
  const items = def.item.items ?? def.file()?.summary()?.items;
  return items?.flatMap(onePerPath).map((item) => define(item, def));
}
