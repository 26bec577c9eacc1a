import type { Fix } from "../checks/check";
import { insertion } from "../checks/fixes/text";
import type { SourceView } from "../checks/source-view";
import type { Gap } from "../matches";
import type { ItemDef } from "../names/defs";
import { ownerOf } from "../names/scope";
import { anyOf, both, type Condition } from "../project/conditions";
import { optionsFor } from "../project/host";
import { allPlatforms, type Platform } from "../project/platforms";
import { type Meta, metaText } from "../syntax";
import { gapFixes, narrowedArm } from "./arm-fixes";
import { surely } from "./build-options";
import { platformOptionsIn } from "./platform-choice";
import { cfgAttributes, predicatesFor } from "./predicates";
import type { Candidate } from "./search";
import type { ConfigurationSpace } from "./space";

/** Those of a match's gaps that some configuration has. */
export function openGaps({ risk, compiled, sighting }: Candidate, space: ConfigurationSpace): Gap[] {
  return (
    risk.site?.gaps.filter((gap) => space.allows(both(compiled, surely(gap.condition)), sighting.triple, "any root")) ??
    []
  );
}

export function mendingFixes(candidate: Candidate, space: ConfigurationSpace, source: SourceView): Fix[] {
  const { risk, sighting } = candidate;
  if (risk.variant) return narrowedArm(risk.variant, source);
  return risk.site ? gapFixes(risk.site.analysis, openGaps(candidate, space), sighting.given, source) : [];
}

/** A `compile_error!` for the configurations in which this fails. `consulted` are the predicates that the item rests on. */
export function refusingFixes(
  candidate: Candidate,
  space: ConfigurationSpace,
  consulted: Iterable<Meta>,
  circumstances: string,
  source: SourceView,
): Fix[] {
  const { risk, sighting, compiled } = candidate;
  const { def, triple } = sighting;
  const fails: Condition = risk.site ? anyOf(openGaps(candidate, space).map((gap) => gap.condition)) : risk.condition;
  const ofBuild = predicatesFor(both(compiled, surely(fails)), def.crate);
  const ofPlatform = describing([...consulted].flatMap(platformOptionsIn), triple);
  const [attribute] = cfgAttributes([...ofPlatform, ...(ofBuild ?? [])]);
  const syntax = def.anchor.file.syntax();
  const item = syntax?.spanOf(outermostOf(def).item.key ?? "");
  if (!ofBuild || !attribute || !item || (triple !== space.crate.triple && ofPlatform.length === 0)) return [];
  // After the item, so that its doc comment stays its own.
  const end = item.end - source.origin;
  const after = source.slice({ start: end, end: source.lineAt(end).end });
  const lineStart = source.newlineAt(end) + source.indentAt(item.start - source.origin);
  const message = JSON.stringify(`this crate cannot be built ${circumstances}`);
  const text = `${source.newlineAt(end)}${lineStart}${attribute}${lineStart}compile_error!(${message});`;
  const at = after.trimStart().startsWith("//") ? source.lineAt(end).end : end;
  return [{ title: "Declare this configuration unsupported", edits: [insertion(at, text)] }];
}

/** What these options say of a platform, less what follows from the rest. Where they say the same, the code fails alike. */
function describing(options: readonly Meta[], triple: string | undefined): string[] {
  const there = optionsFor(triple);
  const distinct = [...new Map(options.map((meta) => [metaText(meta), meta])).values()];
  const holds = ({ name, value }: Meta): boolean => there(name, value) === true;
  const agrees = ({ options: other }: Platform, meta: Meta): boolean => other(meta.name, meta.value) === holds(meta);
  let kept = distinct;
  // What does not hold is the first to go: `windows` reads better than `not(unix)`.
  for (const meta of distinct.toSorted((a, b) => Number(holds(a)) - Number(holds(b)))) {
    const rest = kept.filter((each) => each !== meta);
    const alike = allPlatforms().filter((platform) => rest.every((each) => agrees(platform, each)));
    if (alike.every((platform) => agrees(platform, meta))) kept = rest;
  }
  return kept.map((meta) => (holds(meta) ? metaText(meta) : `not(${metaText(meta)})`));
}

/** The item itself, or the impl or trait that it is in. */
function outermostOf(def: ItemDef): ItemDef {
  return !def.container || def.container.kind === "module" ? def : outermostOf(ownerOf(def.container));
}
