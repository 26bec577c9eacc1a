/** The items, imports, fields and variants that can be given a `cfg`, and when other code needs them. */
import { dirname } from "node:path";
import { declaredMembersOf, dependenciesNamed, globReachOf, type NameRisk, opaquePartsOf } from "../../../availability";
import { extentOf } from "../../../checks/fixes/text";
import type { AdtDef, ImplDef, ImportDef, ItemDef, UseDef } from "../../../names/defs";
import { globSource } from "../../../names/imports";
import { mayHaveUnseenMembers } from "../../../names/members";
import { expandedNames, switchedOffNames, writtenNames } from "../../../names/name-table";
import { mayAddMembers } from "../../../names/procedural";
import type { Scope } from "../../../names/scope";
import { includes, resolveVisibility } from "../../../names/visibility";
import type { Manifest } from "../../../project/cargo/manifest";
import { targetsOf } from "../../../project/cargo/targets";
import { writtenCondition } from "../../../project/cfg";
import { allOf, anyOf, both, type Condition, either, not } from "../../../project/conditions";
import { cratesWith } from "../../../project/standard-names";
import { type Mention, Mentions } from "../../../references";
import type { SourceFile } from "../../../sources/source-file";
import { contains, type Span, shifted } from "../../../support/span";
import { type Field, hasWord, type Path, type Variant, type Visibility } from "../../../syntax";
import { implementedBy, implSelfType } from "../../../types/lower";
import { presenceOf } from "../../subject";
import { failureOf } from "../failures";
import { sourcesIn } from "../platforms";
import { mentionsOfImport, mentionsOfMembers } from "../uses";
import type { Mistake } from "./mistake";
import { attributeBefore, type Place, whenMentionedOutside } from "./place";
import { lineBreakAt, splitUse } from "./use-trees";

/** The imports, or the field or variant, that a risk in a declaration is in. */
export function partPlace(risk: NameRisk, mistake: Mistake): Place | undefined {
  const { scope } = risk;
  if (!isWritten(scope, mistake)) return undefined;
  if (scope.kind === "use") return importPlace(scope, mistake);
  return scope.kind === "adt" ? fieldPlace(scope, mistake.locate(risk), mistake) : undefined;
}

/** Whether the scope is written in the item's text, outside all macros. */
export function isWritten(scope: Scope, { def }: Mistake): boolean {
  for (let outer: Scope | undefined = scope; outer; outer = outer.container) {
    if (outer.kind === "macro-call" || (outer.kind !== "block" && outer.item.generated !== undefined)) return false;
    if (outer === def) return true;
  }
  return false;
}

export function itemPlace(def: ItemDef, mistake: Mistake): Place | undefined {
  const absolute = def.anchor.file.syntax()?.spanOf(def.item.key ?? "");
  const { memberOf } = def;
  // A trait needs its items, and the linker or the compiler needs what some attributes mark.
  const isImplicitlyUsed =
    memberOf?.kind === "trait" ||
    memberOf?.item.trait !== undefined ||
    (def.kind === "function" && def.name === "main") ||
    def.attributes.some(({ name }) => USED_IMPLICITLY.test(name));
  if (!absolute || isImplicitlyUsed) return undefined;
  const span = shifted(absolute, -mistake.source.origin);
  const place = { span, presence: presenceOf(def), gate: attributeBefore(span, mistake) };
  const whenNamed = (): Condition =>
    "name" in def ? whenUsed(def, def.item.visibility, [span], mistake, (all) => all.of(def.name)) : true;
  switch (def.kind) {
    case "function":
      return { ...place, noun: memberOf ? "method" : "function", whenNeeded: whenNamed };
    case "const":
      return { ...place, noun: def.isStatic ? "static" : "constant", whenNeeded: whenNamed };
    case "alias":
      return { ...place, noun: "alias", whenNeeded: whenNamed };
    case "adt":
      return { ...place, noun: def.form, whenNeeded: whenNamed };
    case "trait":
      return { ...place, noun: "trait", whenNeeded: whenNamed };
    case "extern-crate":
      return { ...place, noun: "`extern crate`", whenNeeded: whenNamed };
    case "impl":
      return { ...place, noun: "impl", whenNeeded: () => whenImplIsNeeded(def, span, mistake) };
    default:
      return undefined;
  }
}

const USED_IMPLICITLY = /^(export_name|global_allocator|macro_use|no_mangle|panic_handler|proc_macro.*|used)$/;

/** When the code that can see a part of `def` has one of the mentions that `find` gives, outside the spans. */
function whenUsed(
  def: ItemDef,
  visibility: Visibility,
  spans: readonly Span[],
  mistake: Mistake,
  find: (mentions: Mentions) => readonly Mention[],
): Condition {
  const { container, crate } = def;
  const { graph, workspace, manifest } = mistake.space;
  const within = resolveVisibility(visibility, def.module);
  let mentions = Mentions.within(container?.kind === "block" ? container : within === "public" ? crate.root : within);
  if (within === "public" && mistake.space.crate.origin.target.kind === "lib") {
    const judgedSourcesOf = (member: Manifest): SourceFile[] =>
      targetsOf(member, workspace.cargo.files)
        .filter(
          ({ kind }) => kind === "lib" || kind === "bin" || (kind !== "build" && graph.project.judgesAllTargets()),
        )
        .flatMap(({ rootFile }) => sourcesIn(graph, dirname(rootFile)));
    const mayUseIt = workspace.dependents.get().mayRestOn([manifest.name]);
    const others = workspace.members.get().filter((member) => member !== manifest && mayUseIt(member));
    mentions = mentions.withFiles(judgedSourcesOf(manifest));
    // The `cfg`s of another package say nothing of the features of this one.
    const isMentionedIn = (file: SourceFile): boolean => find(new Mentions(crate, []).withFiles([file])).length > 0;
    if (graph.db.some(others.flatMap(judgedSourcesOf), isMentionedIn)) return true;
  }
  return either(mentions.unread, whenMentionedOutside(find(mentions), spans, mistake));
}

/** Nothing names the impl of a trait. So it counts as needed wherever both its trait and its type are there. */
function whenImplIsNeeded(impl: ImplDef, span: Span, mistake: Mistake): Condition {
  const { trait, selfType } = impl.item;
  const type = implSelfType(impl);
  const isThere = (written: Span | undefined, def: ItemDef | undefined): Condition => {
    const risks = mistake.risks.filter((risk) => written && contains(written, risk.span) && hasNoOtherPath(risk));
    return both(!def || presenceOf(def), not(failureOf(risks)));
  };
  const hasType = isThere(selfType, type.kind === "adt" ? type.def : undefined);
  if (trait) return allOf([hasType, isThere(trait, implementedBy(impl)?.trait), whenCrateIsThere(trait, impl)]);
  const whenCalled = declaredMembersOf(impl).map((member) =>
    whenUsed(member, member.item.visibility, [span], mistake, (all) => all.of(member.name)),
  );
  return both(hasType, mayHaveUnseenMembers(impl) || anyOf(whenCalled));
}

/** Whether the item itself is absent where the risk fails, and not just an import of it. */
function hasNoOtherPath({ name, rest = [], suppliers }: NameRisk): boolean {
  if (name === "std") return cratesWith(rest).join() === "std";
  return suppliers.every(({ restriction }) => restriction?.kind === "dependency" || restriction?.kind === "platform");
}

/** For a path that starts with an import from a dependency, the configurations that have the dependency. */
function whenCrateIsThere({ segments }: Path, { module, crate }: ItemDef): Condition {
  const [entry, another] = writtenNames(module).entries.get(segments[0]?.name ?? "") ?? [];
  const start = entry?.kind === "import" && !another ? entry.syntax.segments[0] : undefined;
  const dependencies = start === undefined ? [] : dependenciesNamed(crate, start);
  return dependencies.length === 0 || anyOf(dependencies.map(({ presence }) => presence));
}

export function failingImports(use: UseDef, { risks }: Mistake): ImportDef[] {
  return use.imports.filter(({ syntax }) => risks.some(({ scope, span }) => scope === use && span.end === syntax.end));
}

function importPlace(use: UseDef, mistake: Mistake): Place {
  const { source } = mistake;
  const span = extentOf(use.item);
  const failing = failingImports(use, mistake);
  const isWhole = failing.length === use.imports.length;
  const mentionsIn = (all: Mentions): Mention[] =>
    failing.flatMap((each) =>
      each.syntax.name === undefined
        ? mentionsOfGlob(each, all)
        : mentionsOfImport(each, all, failureOf(mistake.risks)),
    );
  return {
    noun: "import",
    span,
    presence: presenceOf(use),
    whenNeeded: () => !failing.every(hasKnownNames) || whenUsed(use, use.item.visibility, [span], mistake, mentionsIn),
    gate: isWhole
      ? attributeBefore(span, mistake)
      : (attribute) =>
          splitUse(
            use,
            failing,
            source,
            (head, tree) => `${attribute}${lineBreakAt(span.start, source)}${head} ${tree};`,
          ),
  };
}

function hasKnownNames(imported: ImportDef): boolean {
  if (imported.syntax.name !== undefined) return true;
  const target = globSource(imported)?.target;
  if (target?.kind !== "module") return target !== undefined;
  const { sources, unknown } = globReachOf(target);
  return sources.size === 1 && unknown.length === 0 && opaquePartsOf(target).length === 0;
}

function mentionsOfGlob(glob: ImportDef, mentions: Mentions): Mention[] {
  const target = globSource(glob)?.target;
  if (target?.kind !== "module") {
    const variants = target?.item.kind === "EnumItem" ? target.item.variants : [];
    return variants.flatMap(({ name }) => mentions.of(name.text));
  }
  const entries = [writtenNames, expandedNames, switchedOffNames].flatMap((table) => [...table(target).entries]);
  return entries.flatMap(([name, declarations]) =>
    declarations.flatMap((entry) => {
      const { item } = entry.kind === "import" ? entry.use : entry;
      if (!includes(resolveVisibility(item.visibility, target), glob.use.module)) return [];
      if (entry.kind === "import") return mentionsOfImport(entry, mentions);
      return [...mentions.of(name), ...(entry.kind === "trait" ? mentionsOfMembers(entry, mentions) : [])];
    }),
  );
}

/** A field with a name, or else a variant. Taking a field from a tuple would renumber the others. */
function fieldPlace(adt: AdtDef, at: Span, mistake: Mistake): Place | undefined {
  const { item, crate } = adt;
  const holds = (part: Field | Variant): boolean => contains(extentOf(part), at);
  const variant = item.kind === "EnumItem" ? item.variants.find(holds) : undefined;
  const field = item.kind === "EnumItem" ? undefined : item.fields.find(holds);
  const [part, name] = [variant ?? field, variant?.name.text ?? field?.name];
  if (!part || name === undefined || adt.form === "union") return undefined;
  const span = extentOf(part);
  const text = mistake.source.slice(span);
  // A parameter of the type must be used by some field, and a macro may write code that takes each part.
  const usesParameter = item.generics.params.some((param) => hasWord(text, param.name)) || /'(?!static\b)/.test(text);
  const isGivenToMacro = mayAddMembers(adt) || adt.attributes.some((each) => each.name === "repr");
  const isDefault = part.attributes?.some((each) => each.name === "default") === true;
  return {
    noun: variant ? "variant" : "field",
    span,
    presence: allOf([presenceOf(adt), writtenCondition(part.attributes, crate.openCfg)]),
    whenNeeded: () =>
      usesParameter ||
      isGivenToMacro ||
      isDefault ||
      whenUsed(adt, (field ?? item).visibility, [span], mistake, (all) => all.of(name)),
    gate: attributeBefore(span, mistake),
  };
}
