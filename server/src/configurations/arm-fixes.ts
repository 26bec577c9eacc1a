/** Fixes that make the `cfg`s of arms agree with those of variants. Each fix has to compile in every configuration. */
import type { Arm, MatchExpr, Node } from "../body/nodes";
import { ancestorsOf, childNodesOf } from "../body/walk";
import type { Fix } from "../checks/check";
import { appendArms, insertArmsBefore, type NewArm } from "../checks/fixes/arm-layout";
import { ALLOW_UNREACHABLE, Drafter, namerFor } from "../checks/fixes/drafts";
import { MAX_CASES } from "../checks/fixes/every-case";
import { attributeAt, removal, replacement } from "../checks/fixes/text";
import type { SourceView } from "../checks/source-view";
import { type Gap, type SiteAnalysis, someCase } from "../matches";
import { select } from "../names/alternatives";
import type { Crate } from "../names/crate";
import type { VariantDef } from "../names/defs";
import { firstSegment, followSegments } from "../names/resolve";
import type { Condition } from "../project/conditions";
import { hasWord, metaText } from "../syntax";
import type { NamedVariant } from "./absent-variants";
import { cfgAttributes, joined, negated, predicatesFor, predicatesOn } from "./predicates";
import { predicatesAround } from "./subject";

/** `given` holds the options that were settled in the view that found the gaps. */
export function gapFixes(analysis: SiteAnalysis, gaps: readonly Gap[], given: Condition, source: SourceView): Fix[] {
  const { site, body } = analysis;
  if (site.kind !== "MatchExpr" || site.generated !== undefined) return [];
  const namer = namerFor(analysis, source);
  const drafter = new Drafter(analysis, namer);
  const rest = ` => ${namer.todo()}`;
  const settled = predicatesFor(given, body.owner.crate);
  const armFor = (gap: Gap): NewArm | undefined => {
    const [draft, more] = drafter.draft([gap.case], { after: [] });
    const there = whenThere(gap, analysis);
    const covered = gap.arms.map(({ arm }) => predicatesOn(arm?.syntax.attributes, body.owner.crate, body.owner.crate));
    const isWhole = draft && !more && variantsOf({ ...gap, case: draft.case }).length === variantsOf(gap).length;
    if (!isWhole || variantsOf(gap).length === 0 || !there || !settled || covered.includes(undefined)) return undefined;
    const ofArms = covered.map((each) => joined("all", each ?? []));
    const uncovered = ofArms.length > 0 ? [negated(joined("any", ofArms))] : [];
    const mayOverlap =
      mayBeCoveredElsewhere(gap, site, source) || someCase(gap.case, ({ kind }) => kind === "unlisted");
    const attributes = [
      ...cfgAttributes([...there, ...settled, ...uncovered]),
      ...(mayOverlap ? [ALLOW_UNREACHABLE] : []),
    ];
    return { attributes, alternatives: [draft.text], rest };
  };
  const drafted = gaps.length > MAX_CASES ? [undefined] : gaps.map(armFor);
  const arms = drafted.filter((arm) => arm !== undefined);
  const wildcard: NewArm = { attributes: [ALLOW_UNREACHABLE], alternatives: ["_"], rest };
  const fix = (title: string, added: readonly NewArm[]): Fix => ({ title, edits: appendArms(source, site, added) });
  const addWildcard = fix("Add a wildcard arm", [wildcard]);
  const adding =
    arms.length === 0
      ? [{ ...fix("Add missing arms: `_`", [wildcard]), preferred: true }]
      : [
          {
            ...fix("Add missing arms under their `cfg`s", arms.length < drafted.length ? [...arms, wildcard] : arms),
            preferred: true,
          },
          addWildcard,
        ];
  return [...adding, ...(given === true ? gaps.flatMap((gap) => widenedArm(gap, analysis, site, source)) : [])];
}

export function variantsOf(gap: Gap): VariantDef[] {
  const variants: VariantDef[] = [];
  someCase(gap.case, (part) => {
    if (part.kind === "variant" && part.variant.adt.form === "enum") variants.push(part.variant);
    return false;
  });
  return variants;
}

/**
 * The predicates under which a gap's variants can be named. They include the enum's own, since it may have alternative
 * definitions.
 */
function whenThere(gap: Gap, { body: { owner }, site }: SiteAnalysis): string[] | undefined {
  const around = [
    ...predicatesAround(owner),
    ...site.surroundings.attributes.flatMap(({ name, args = [] }) => (name === "cfg" ? args : [])),
  ].map(metaText);
  const predicates: string[] = [];
  for (const { adt, syntax, duplicates } of variantsOf(gap)) {
    const own = duplicates.length === 0 ? predicatesOn(syntax.attributes, adt.crate, owner.crate) : undefined;
    if (!own) return undefined;
    const ofEnum = adt.crate === owner.crate ? predicatesAround(adt).map(metaText) : [];
    predicates.push(...ofEnum, ...own);
  }
  return predicates.filter((text) => !around.includes(text));
}

/**
 * Whether an arm that is switched off on this platform may cover the gap. Such arms are not lowered, so their text is
 * searched.
 */
function mayBeCoveredElsewhere(gap: Gap, { arms, syntax }: MatchExpr, source: SourceView): boolean {
  const name = variantsOf(gap)[0]?.name ?? "";
  return syntax.arms
    .filter((written) => !arms.some((arm) => arm.syntax === written))
    .some(({ pattern }) => !("path" in pattern) || hasWord(source.slice(pattern), name));
}

function widenedArm(gap: Gap, analysis: SiteAnalysis, match: MatchExpr, source: SourceView): Fix[] {
  const [covering, another] = gap.arms;
  const arm = covering?.arm;
  const there = whenThere(gap, analysis);
  const variants = variantsOf(gap);
  if (!arm || another || !there || arm.expandedFrom || mayBeCoveredElsewhere(gap, match, source)) return [];
  const [first, ...others] = (arm.syntax.attributes ?? []).filter(({ name }) => name === "cfg");
  const namesOnlyThese = descendantsOf(arm.pattern).filter((node) => "path" in node).length === variants.length;
  if (!first || variants.length === 0 || !namesOnlyThese || !needsNoCfg(arm, analysis.body.owner.crate)) return [];
  const [attribute] = cfgAttributes(there);
  const edits = [
    attribute ? replacement(first, attribute) : removal(source, first),
    ...others.map((each) => removal(source, each)),
  ];
  const name = variants.at(-1)?.name;
  return [
    {
      title: attribute
        ? `Give the arm the \`cfg\` of \`${name}\``
        : `Remove the \`cfg\` that \`${name}\` does not have`,
      edits,
    },
  ];
}

/** The kinds of node that are known to compile without checking their types. */
const PLAIN: ReadonlySet<Node["kind"]> = new Set([
  "BlockExpr",
  "BorrowExpr",
  "CallExpr",
  "ExprStatement",
  "LiteralExpr",
  "PanicExpr",
  "FormatArgsExpr",
  "ReturnExpr",
  "TupleExpr",
  "PathPattern",
  "TupleStructPattern",
  "IdentPattern",
  "WildcardPattern",
  "RestPattern",
]);

/** Whether nothing that the arm names has a `cfg`. An arm often has a `cfg` because the code that it calls has one. */
function needsNoCfg(arm: Arm, crate: Crate): boolean {
  return descendantsOf(arm)
    .slice(1)
    .every((node) => {
      if (node.kind !== "PathExpr") return PLAIN.has(node.kind) && node.cfg === true;
      const { scope, assumption } = node.surroundings;
      if (node.binding)
        return ancestorsOf(node.binding).every((outer) => outer.cfg === true || ancestorsOf(node).includes(outer));
      const [first, ...rest] = node.path.segments.map(({ name }) => name);
      const start = firstSegment(scope, node.path.global, first ?? "", rest.length > 0 ? "type" : "value");
      const found = select(followSegments(start, rest, "value", assumption), assumption);
      const owner = found?.target.kind === "variant" ? found.target.adt : found?.target;
      if (found?.presence !== true || !owner || !("crate" in owner)) return false;
      const isStandardVariant = found.target.kind === "variant" && owner.crate.isStandardLibrary;
      return isStandardVariant || owner.crate.info.origin?.folder === crate.info.origin?.folder;
    });
}

function descendantsOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) nodes.push(...childNodesOf(node));
  return nodes;
}

/**
 * Puts an arm under the `cfg` of a variant that may be absent. An alternative of an or-pattern cannot have an
 * attribute, so it is moved to an arm of its own.
 */
export function narrowedArm({ node, adt, declarations }: NamedVariant, source: SourceView): Fix[] {
  const ancestors = ancestorsOf(node);
  const at = ancestors.findIndex(({ kind }) => !kind.endsWith("Pattern"));
  const arm = ancestors[at];
  const ofEach = declarations.map(({ attributes }) =>
    predicatesOn(attributes, adt.crate, node.surroundings.scope.crate),
  );
  if (arm?.kind !== "Arm" || arm.generated !== undefined || node.expandedFrom || ofEach.includes(undefined)) return [];
  const attributes = cfgAttributes([
    joined(
      "any",
      ofEach.map((each) => joined("all", each ?? [])),
    ),
  ]);
  const title = `Give the arm the \`cfg\` of \`${declarations[0]?.name.text}\``;
  const choices = ancestors.slice(0, at).filter(({ kind }) => kind === "OrPattern");
  if (choices.length === 0)
    return [{ title, edits: [attributeAt(source, arm.start, attributes.join())], preferred: true }];

  const { pattern } = arm;
  if (choices.length > 1 || pattern !== choices[0] || pattern.kind !== "OrPattern" || pattern.outer !== pattern.syntax)
    return [];
  const alternatives = pattern.alternatives.map(({ outer }) => outer);
  const index = pattern.alternatives.findIndex((each) => each === node || ancestors.includes(each));
  const [before, own, after] = [alternatives[index - 1], alternatives[index], alternatives[index + 1]];
  if (!own || !arm.body) return [];
  const taken = after ? { start: own.start, end: after.start } : { start: before?.end ?? own.start, end: own.end };
  const moved: NewArm = {
    attributes: [...(arm.syntax.attributes ?? []).map((each) => source.slice(each)), ...attributes],
    alternatives: [source.slice(own)],
    rest: source.slice({ start: pattern.end, end: arm.body.outer.end }),
  };
  return [{ title, edits: [insertArmsBefore(source, arm, [moved]), replacement(taken, "")], preferred: true }];
}
