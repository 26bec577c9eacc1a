/**
 * Finds the imports and variables that some configuration has and does not use. Only the words of the code are asked, so a
 * name counts as used wherever anything of its spelling is compiled, or any macro that may write it.
 */

import { dependenciesNamed, outsideTests } from "../../availability";
import type { IdentPattern } from "../../body/nodes";
import { hasCapital, isVariable } from "../../body/resolutions";
import { isInUserMacro } from "../../body/walk";
import type { Rule } from "../../checks/check";
import { type Directive, directivesAt, directivesIn, levelOf } from "../../checks/levels";
import { UNUSED_IN_CONFIGURATION } from "../../checks/other-configurations";
import type { Reported } from "../../checks/run-checks";
import { spellPath } from "../../expand/dollar-crate";
import { bodiesOf } from "../../infer/body-of";
import { declaredChildren } from "../../names/children";
import type { ImportDef, ItemDef } from "../../names/defs";
import { isBuiltIn } from "../../names/procedural";
import type { Scope } from "../../names/scope";
import { onPlatform, surely } from "../../project/build-options";
import { allOf, anyOf, both, type Condition, not } from "../../project/conditions";
import type { LintSetting } from "../../project/model";
import { type Mention, Mentions, outside, whenMentioned } from "../../references";
import { type Span, shifted } from "../../support/span";
import { asBroken, nearestSupported } from "../reproduction";
import type { ConfigurationSpace, Invocation } from "../space";
import { definitionIn, existenceOf, presenceOf, type Subject } from "../subject";
import { failureOf, mayOccur, openRisksIn, platformsDeciding } from "./failures";
import { platformsForNames } from "./platforms";
import { mentionsOfImport } from "./uses";

const ofRustc = (code: string): Rule => ({ code, level: "warn", aliases: ["unused"], summary: "", explanation: "" });
const LINTS = { import: ofRustc("unused_imports"), variable: ofRustc("unused_variables") };

/** An import or a variable. */
interface Declared {
  readonly kind: keyof typeof LINTS;
  readonly name: string;
  readonly span: Span;
  readonly presence: Condition;
  readonly directives: readonly Directive[];
  /** The code that can name it. */
  readonly scope: Scope;
  readonly usesIn: (mentions: Mentions) => Mention[];
}

export function unusedIn(subject: Subject, space: ConfigurationSpace, lints: readonly LintSetting[]): Reported[] {
  const def = openDefinition(subject, space);
  const settings = [...space.crate.lints, ...lints];
  if (!def || levelOf(UNUSED_IN_CONFIGURATION, [...settings, ...directivesAt(def)]) === "allow") return [];
  return declaredIn(def).flatMap((declared): Reported[] => {
    const { kind, name, span } = declared;
    const invocation = nearestWithoutUse(declared, def, space);
    // The levels may be set by a `cfg_attr`, so they are read in the configuration that is reported.
    const there = invocation && definitionIn(space.viewOf(invocation).crateOf(space.crate), subject);
    const confirmed = there && declaredIn(there).find((each) => each.span.start === span.start);
    if (!confirmed) return [];
    const directives = [...settings, ...confirmed.directives];
    const level = levelOf(UNUSED_IN_CONFIGURATION, [...settings, ...declared.directives]);
    if (level === "allow" || levelOf(LINTS[kind], directives) === "allow") return [];
    const warning = { rule: LINTS[kind], level, def, span, message: `unused ${kind} \`${name}\`` };
    const finding = asBroken(warning, level, invocation, space);
    const isCurrent = invocation.distance === 0 && invocation.triple === space.crate.triple;
    const where = isCurrent ? "in the current configuration" : finding.reproduction?.circumstances;
    const message = `the ${kind} \`${name}\` is unused ${where}`;
    return [{ ...finding, rule: UNUSED_IN_CONFIGURATION, message }];
  });
}

/** The item with its features left open, on the first platform that has it. */
function openDefinition(subject: Subject, space: ConfigurationSpace): ItemDef | undefined {
  const on = (triple: string | undefined): ItemDef | undefined => {
    const def = definitionIn(space.views.open(triple).crateOf(space.crate), subject);
    return def && existenceOf(def) !== false ? def : undefined;
  };
  return (
    on(space.crate.triple) ??
    platformsForNames(space).reduce<ItemDef | undefined>((def, each) => def ?? on(each), undefined)
  );
}

function nearestWithoutUse(declared: Declared, def: ItemDef, space: ConfigurationSpace): Invocation | undefined {
  const mentions = Mentions.within(declared.scope);
  const used = whenMentioned(declared.usesIn(mentions));
  const { presence } = declared;
  // What no configuration uses is left to rustc.
  if (!mayOccur(both(presence, not(used)), space) || !mayOccur(both(presence, used), space)) return undefined;
  const unknown = anyOf([mentions.unread, mentions.whenMacrosMayWrite(), failureOf(openRisksIn(def, space))]);
  const unused = allOf([presence, not(used), not(unknown)]);
  for (const triple of platformsDeciding(unused, space)) {
    const here = outsideTests(onPlatform(unused, triple), space.graph);
    const found = nearestSupported(space, surely(here), triple);
    if (found && "root" in found) return found;
  }
  return undefined;
}

/** What the item and the items in its body declare, outside all macros. */
function declaredIn(def: ItemDef): Declared[] {
  if (def.kind === "macro-call" || def.item.generated !== undefined || def.item.damaged || !isPlain(def)) return [];
  if (def.condition === false) return [];
  if (def.kind === "use") return def.imports.flatMap(declaredImport);
  const inline = def.item.key === undefined && "items" in def.item && def.item.items ? declaredChildren(def) : [];
  const bodies = bodiesOf(def).filter(({ isDamaged }) => !isDamaged);
  return [
    ...bodies.flatMap((body) => body.nodesOf("IdentPattern").flatMap((node) => declaredVariable(node, def))),
    ...[...inline, ...bodies.flatMap(({ blockScopes }) => blockScopes.flatMap(declaredChildren))].flatMap(declaredIn),
  ];
}

/** An attribute macro may use anything in the code that it is on, and rustc spares what is marked as derived. */
function isPlain(scope: Scope): boolean {
  const isHarmless = scope.attributes.every(
    (each) => isBuiltIn(each) && !/^(automatically_derived|naked)$/.test(each.name),
  );
  return isHarmless && (!scope.container || isPlain(scope.container));
}

function declaredImport(imported: ImportDef): Declared[] {
  const { use, syntax } = imported;
  const { visibility } = use.item;
  const { name, segments } = syntax;
  const isPrivate = visibility !== "public" && visibility.join() === "self";
  // An import can be a program's `main`. The paths of a list may start with one of its own names.
  const isCircular = use.imports.some((a) =>
    use.imports.some((b) => a !== b && a.syntax.segments[0] === b.syntax.name),
  );
  if (!isPrivate || !use.container || name === undefined || name === "main" || isCircular) return [];
  // Without its dependency the import is an error, even if a glob hides that from the check of names.
  const dependencies = dependenciesNamed(use.crate, segments[0] ?? "");
  const isResolved = dependencies.length === 0 || anyOf(dependencies.map(({ presence }) => presence));
  return [
    {
      kind: "import",
      name: name === "_" ? spellPath(segments) : name,
      span: { start: syntax.start, end: syntax.end },
      presence: both(presenceOf(use), isResolved),
      directives: directivesAt(use),
      scope: use.container,
      usesIn: (mentions) => otherThan(use.item, mentionsOfImport(imported, mentions), use),
    },
  ];
}

function declaredVariable(node: IdentPattern, owner: ItemDef): Declared[] {
  const { text: name, start, end } = node.name;
  const { attributes, presence, scope } = node.surroundings;
  // A name with a capital may be a constant in another configuration.
  const isSpared = name === "self" || name.startsWith("_") || hasCapital(name);
  if (isSpared || node.generated !== undefined || isInUserMacro(node) || !isVariable(node)) return [];
  return [
    {
      kind: "variable",
      name,
      span: { start: node.start, end },
      presence: both(presenceOf(owner), presence),
      directives: [...directivesAt(scope), ...directivesIn(attributes)],
      scope: owner,
      usesIn: (mentions) => otherThan({ start, end }, mentions.of(name), owner),
    },
  ];
}

function otherThan(span: Span, mentions: readonly Mention[], { anchor: { file, key = "" } }: ItemDef): Mention[] {
  return outside(mentions, file, [shifted(span, file.syntax()?.spanOf(key)?.start ?? 0)]);
}
