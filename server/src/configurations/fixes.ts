import type { Fix } from "../checks/check";
import { insertion } from "../checks/fixes/text";
import type { SourceView } from "../checks/source-view";
import type { Gap } from "../matches";
import type { ItemDef } from "../names/defs";
import { ownerOf } from "../names/scope";
import { platformOptionsOf, surely } from "../project/build-options";
import { anyOf, both, type Condition } from "../project/conditions";
import { optionsFor } from "../project/host";
import { allPlatforms, type Platform, type PlatformOption } from "../project/platforms";
import { gapFixes, narrowedArm } from "./arm-fixes";
import { cfgAttributes, platformPredicate, predicatesFor } from "./predicates";
import type { RiskInView } from "./search";
import type { ConfigurationSpace } from "./space";

/** The gaps of a match that occur in some configuration. */
function openGaps({ risk, compiled, seen }: RiskInView, space: ConfigurationSpace): Gap[] {
  return (
    risk.site?.gaps.filter((gap) => space.allows(both(compiled, surely(gap.condition)), seen.triple, "any root")) ?? []
  );
}

export function mendingFixes(candidate: RiskInView, space: ConfigurationSpace, source: SourceView): Fix[] {
  const { risk, seen } = candidate;
  if (risk.variant) return narrowedArm(risk.variant, source);
  return risk.site ? gapFixes(risk.site.analysis, openGaps(candidate, space), seen.given, source) : [];
}

/**
 * Offers a `compile_error!` for the configurations that fail. `consulted` are the conditions that the item rests on.
 */
export function refusingFixes(
  candidate: RiskInView,
  space: ConfigurationSpace,
  consulted: readonly Condition[],
  circumstances: string,
  source: SourceView,
): Fix[] {
  const { risk, seen, compiled } = candidate;
  const { def, triple } = seen;
  const fails: Condition = risk.site ? anyOf(openGaps(candidate, space).map((gap) => gap.condition)) : risk.condition;
  const ofBuild = predicatesFor(both(compiled, surely(fails)), def.crate);
  const ofPlatform = describing(platformOptionsOf(consulted), triple);
  if (!ofBuild || (triple !== space.crate.triple && ofPlatform.length === 0)) return [];
  return declaringUnsupported(def, [...ofPlatform, ...ofBuild], circumstances, source);
}

/** Writes a `compile_error!` under the predicates, beside the item. */
export function declaringUnsupported(
  def: ItemDef,
  predicates: readonly string[],
  circumstances: string,
  source: SourceView,
): Fix[] {
  const [attribute] = cfgAttributes(predicates);
  const syntax = def.anchor.file.syntax();
  const item = syntax?.spanOf(outermostOf(def).item.key ?? "");
  if (!attribute || !item) return [];
  // The call goes after the item, so that it does not separate the item from its doc comment.
  const end = item.end - source.origin;
  const after = source.slice({ start: end, end: source.lineAt(end).end });
  const lineStart = source.newlineAt(end) + source.indentAt(item.start - source.origin);
  const message = JSON.stringify(`this crate cannot be built ${circumstances}`);
  const text = `${source.newlineAt(end)}${lineStart}${attribute}${lineStart}compile_error!(${message});`;
  const at = after.trimStart().startsWith("//") ? source.lineAt(end).end : end;
  return [{ title: "Declare this configuration unsupported", edits: [insertion(at, text)] }];
}

/**
 * Describes a platform by the values of these options, omitting any that the rest imply. The code fails in the same way
 * on every platform that fits the description.
 */
function describing(options: readonly PlatformOption[], triple: string | undefined): string[] {
  const there = optionsFor(triple);
  const holds = ({ name, value }: PlatformOption): boolean => there(name, value) === true;
  const agrees = ({ options: other }: Platform, meta: PlatformOption): boolean =>
    other(meta.name, meta.value) === holds(meta);
  let kept = options;
  // Options that do not hold are dropped first, because `windows` reads better than `not(unix)`.
  for (const meta of options.toSorted((a, b) => Number(holds(a)) - Number(holds(b)))) {
    const rest = kept.filter((each) => each !== meta);
    const alike = allPlatforms().filter((platform) => rest.every((each) => agrees(platform, each)));
    if (alike.every((platform) => agrees(platform, meta))) kept = rest;
  }
  return kept.map((meta) => (holds(meta) ? platformPredicate(meta) : `not(${platformPredicate(meta)})`));
}

/** The item itself, or the impl or trait that it is in. */
function outermostOf(def: ItemDef): ItemDef {
  return !def.container || def.container.kind === "module" ? def : outermostOf(ownerOf(def.container));
}
