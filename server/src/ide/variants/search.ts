/** Questions about an enum that the whole workspace answers. They run in steps, which any change makes void. */
import type { History } from "../../history";
import type { Version } from "../../history/changes";
import { routeTo } from "../../history/dependencies";
import { writtenVariants } from "../../history/enums";
import type { AdtDef, ItemDef, Module } from "../../names/defs";
import { hasKnownShape } from "../../names/procedural";
import type { CrateInfo } from "../../project/model";
import { shortcuts } from "../../support/shortcuts";
import { type FileEdits, shifted } from "../../support/span";
import type { EditTrials } from "../edit-trials";
import { itemsOfFile, originOf } from "../file-items";
import { triedEdits, variantActions } from "./actions";
import { mentionsOf } from "./mentions";
import type { DeclaredEnum, EnumUse, FileSpan, NamedSubject, Subject, VariantAction } from "./results";
import { declaredEnums, enumOf, variantDeclaredAt, variantInPatternAt } from "./subjects";
import { type AnchoredSpan, type Sought, usesIn } from "./uses";

export class EnumSearch {
  constructor(
    private readonly workspace: Version,
    private readonly history: History,
    private readonly trials: EditTrials,
    private readonly moduleOf: (path: string) => Module | undefined,
  ) {}

  declaredIn(path: string): DeclaredEnum[] {
    const module = this.moduleOf(path);
    return module ? declaredEnums(module, this.history) : [];
  }

  variantDeclaredAt(path: string, offset: number): NamedSubject | undefined {
    const module = this.moduleOf(path);
    return module && variantDeclaredAt(module, offset);
  }

  variantInPatternAt(path: string, offset: number): NamedSubject | undefined {
    const module = this.moduleOf(path);
    return module && variantInPatternAt(module, offset);
  }

  isNew(subject: Subject): boolean {
    const adt = this.enumOf(subject);
    return !!adt && this.history.newVariantsOf(adt).includes(subject.variant ?? "");
  }

  /** Whether it is there, but does not parse. */
  isDamaged(subject: Subject): boolean {
    return this.enumOf(subject)?.item.damaged ?? false;
  }

  /**
   * In the order of `paths`, which are the workspace's files. A site that a macro writes out several times comes as
   * often. Undefined if the subject is gone or does not parse.
   */
  *usesOf(subject: Subject, paths: readonly string[]): Generator<void, EnumUse[] | undefined> {
    const sought = this.resolve(subject);
    if (!sought) return undefined;
    const uses: EnumUse[] = [];
    for (const def of yield* this.itemsThatMayUse(sought, paths)) {
      for (const use of usesIn(def, sought)) {
        const [heads = [], namings = [], wildcards = []] = [use.heads, use.namings, use.wildcards].map((spans) =>
          spans.map(placed),
        );
        uses.push({ ...use, place: placed(use.place), heads, namings, wildcards });
      }
      yield;
    }
    return uses;
  }

  *actionsOn(subject: Subject, paths: readonly string[]): Generator<void, VariantAction[]> {
    const sought = this.resolve(subject);
    if (sought?.kind !== "variant") return [];
    return yield* variantActions(sought, yield* this.itemsThatMayUse(sought, paths));
  }

  editsOf(action: VariantAction): Generator<void, FileEdits[]> {
    return triedEdits(action, this.trials);
  }

  private enumOf(subject: Subject): AdtDef | undefined {
    const module = this.moduleOf(subject.path);
    return module && enumOf(subject, module);
  }

  private resolve(subject: Subject): Sought | undefined {
    const adt = this.enumOf(subject);
    if (!adt || !hasKnownShape(adt)) return undefined;
    return subject.variant === undefined ? adt : adt.variantsNamed(subject.variant)[0];
  }

  private *itemsThatMayUse(sought: Sought, paths: readonly string[]): Generator<void, ItemDef[]> {
    const adt = sought.kind === "adt" ? sought : sought.adt;
    const { sources } = this.workspace.graph;
    const files = (shortcuts.enabled ? yield* this.dependentsOf(adt, paths) : paths).map((path) => sources.at(path));
    const names = writtenVariants(adt).map(({ name }) => name.text);
    // A match on what was an empty enum names no variant.
    const mentions = yield* mentionsOf(adt.name, names.length > 1 ? names : [...names, "match"], files);
    const items: ItemDef[] = [];
    for (const file of shortcuts.enabled ? mentions.keys() : files) {
      const module = this.workspace.moduleOf(file);
      const mayUse = ({ kind, item }: ItemDef): boolean => {
        const span = kind === "function" || kind === "const" || kind === "macro-call" ? item.key : undefined;
        const { start = 0, end = 0 } = (span !== undefined && file.syntax()?.spanOf(span)) || {};
        return end > 0 && (!shortcuts.enabled || !!mentions.get(file)?.some((at) => start <= at && at < end));
      };
      for (const def of module ? itemsOfFile(module) : []) if (mayUse(def)) items.push(def);
      yield;
    }
    return items;
  }

  /** The files of the enum's own package and of those that depend on it. The others need not even be read. */
  private *dependentsOf(adt: AdtDef, paths: readonly string[]): Generator<void, string[]> {
    const { project } = this.workspace.graph;
    const all = new Set(paths);
    const homes = [adt.crate.info, ...project.cratesFor(adt.anchor.file.path)];
    const verdicts = new Map<CrateInfo, boolean>();
    const seesEnum = (crate: CrateInfo): boolean => {
      const verdict =
        verdicts.get(crate) ?? homes.some((home) => routeTo(home, crate, ({ rootFile }) => all.has(rootFile)));
      verdicts.set(crate, verdict);
      return verdict;
    };
    const dependents: string[] = [];
    for (const path of paths) {
      const crates = project.cratesFor(path);
      if (crates.length === 0 || crates.some(seesEnum)) dependents.push(path);
      yield;
    }
    return dependents;
  }
}

function placed({ anchor, ...span }: AnchoredSpan): FileSpan {
  return { ...shifted(span, originOf(anchor)), path: anchor.file.path };
}
