import type { Fix } from "../checks/check";
import { insertion } from "../checks/fixes/text";
import type { SourceView } from "../checks/source-view";
import type { Gap } from "../matches";
import type { ItemDef } from "../names/defs";
import { ownerOf } from "../names/scope";
import { anyOf, both, type Condition } from "../project/conditions";
import { optionsFor } from "../project/host";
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
  const ofPlatform = distinguishing([...consulted].flatMap(platformOptionsIn), triple, space.crate.triple);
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

/** What these options say of one platform and not of the other; what holds there, if that is enough. */
function distinguishing(options: readonly Meta[], triple: string | undefined, other: string | undefined): string[] {
  const [there, here] = [optionsFor(triple), optionsFor(other)];
  const differing = options.filter(({ name, value }) => there(name, value) === !here(name, value));
  const holding = differing.filter(({ name, value }) => there(name, value));
  return holding.length > 0 ? holding.map(metaText) : differing.map((meta) => `not(${metaText(meta)})`);
}

/** The item itself, or the impl or trait that it is in. */
function outermostOf(def: ItemDef): ItemDef {
  return !def.container || def.container.kind === "module" ? def : outermostOf(ownerOf(def.container));
}
