/**
 * Searches the whole workspace for the uses of an enum. A search runs in steps, and has to be started again after any
 * change.
 */
import { type Configurations, keysOfCode } from "../../configurations";
import { declaredItemsOf } from "../../configurations/subject";
import type { History } from "../../history";
import type { Version } from "../../history/changes";
import { routeTo } from "../../history/dependencies";
import { hasVariant, writtenVariants } from "../../history/enums";
import { isSwitchedOff } from "../../names/children";
import { isUnreached } from "../../names/compiled-files";
import type { AdtDef, ItemDef, Module } from "../../names/defs";
import type { CrateInfo } from "../../project/model";
import { shortcuts } from "../../support/shortcuts";
import type { FileEdits } from "../../support/span";
import type { EditTrials } from "../edit-trials";
import { triedEdits, variantActions } from "./actions";
import { mentionsOf } from "./mentions";
import type { DeclaredEnum, EnumUse, NamedSubject, Subject, VariantAction } from "./results";
import { declaredEnums, enumOf, isAsWritten, variantDeclaredAt, variantInPatternAt } from "./subjects";
import { forgetfulOf, useOfRoster, usesIn } from "./uses";

export class EnumSearch {
  constructor(
    private readonly workspace: Version,
    private readonly history: History,
    private readonly configurations: Configurations,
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

  /** Whether the enum exists, but does not parse. */
  isDamaged(subject: Subject): boolean {
    return this.enumOf(subject)?.item.damaged ?? false;
  }

  /**
   * The uses in the order of `paths`, which are the workspace's files. A site that a macro writes out several times is
   * listed once for each. Undefined if the subject is gone or does not parse.
   */
  *usesOf(subject: Subject, paths: readonly string[]): Generator<void, EnumUse[] | undefined> {
    const adt = this.resolve(subject);
    if (!adt) return undefined;
    const uses: EnumUse[] = [];
    for (const def of yield* this.itemsThatMayUse(adt, subject.variant, paths)) {
      uses.push(...usesIn(def, adt, subject.variant, this.history));
      uses.push(...forgetfulOf(def, adt, subject.variant, this.history).map(useOfRoster));
      yield;
    }
    return uses;
  }

  *actionsOn(subject: Subject, paths: readonly string[]): Generator<void, VariantAction[]> {
    const [variant] = this.resolve(subject)?.variantsNamed(subject.variant ?? "") ?? [];
    if (!variant) return [];
    return yield* variantActions(variant, yield* this.itemsThatMayUse(variant.adt, variant.name, paths), this.history);
  }

  editsOf(action: VariantAction): Generator<void, FileEdits[]> {
    return triedEdits(action, this.trials);
  }

  private enumOf(subject: Subject): AdtDef | undefined {
    const module = this.moduleOf(subject.path);
    return module && enumOf(subject, module);
  }

  private resolve(subject: Subject): AdtDef | undefined {
    const adt = this.enumOf(subject);
    const isThere = adt && (subject.variant === undefined || hasVariant(adt, subject.variant));
    return isThere && isAsWritten(adt) ? adt : undefined;
  }

  /** If an item or the variant exists only on another platform, the item is given as that platform compiles it. */
  private *itemsThatMayUse(
    adt: AdtDef,
    variant: string | undefined,
    paths: readonly string[],
  ): Generator<void, ItemDef[]> {
    const isVariantAbsent = variant !== undefined && adt.variantsNamed(variant).length === 0;
    const { sources, project } = this.workspace.graph;
    const dependents = shortcuts.enabled ? yield* this.dependentsOf(adt, paths) : paths;
    const files = dependents.filter((path) => !project.exclusionOf(path)).map((path) => sources.at(path));
    const names = writtenVariants(adt).map(({ name }) => name.text);
    const mentions = yield* mentionsOf(adt.name, names, files);
    const items: ItemDef[] = [];
    for (const file of shortcuts.enabled ? mentions.keys() : files) {
      const module = this.workspace.moduleOf(file);
      if (module && !file.isOpen && isUnreached(module)) continue;
      for (const key of keysOfCode(file.summary()?.items ?? [])) {
        const span = file.syntax()?.spanOf(key);
        if (!span || (shortcuts.enabled && !mentions.get(file)?.some((at) => span.start <= at && at < span.end)))
          continue;
        const def = module && !isSwitchedOff(module) ? declaredItemsOf(module).get(key) : undefined;
        const isCompiled = def !== undefined && def.condition !== false;
        if (isCompiled) items.push(def);
        if (isCompiled && !isVariantAbsent) continue;
        items.push(
          ...this.configurations.onOtherPlatforms(file, module, key, (each) =>
            usesIn(each, adt, variant, this.history),
          ),
        );
        yield;
      }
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
