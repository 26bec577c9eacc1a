/** The edits that give a variant its arms, in all files. */
import { variantName } from "../../matches";
import type { ItemDef, VariantDef } from "../../names/defs";
import { predicatesIn } from "../../project/cfg";
import type { FileEdits } from "../../support/span";
import { count } from "../../support/wording";
import type { EditTrials } from "../edit-trials";
import { editsToMatch, type MatchEdits } from "./match-edits";
import type { VariantAction } from "./results";
import { sitesOn } from "./sites";
import { usesIn } from "./uses";

export function* variantActions(variant: VariantDef, items: readonly ItemDef[]): Generator<void, VariantAction[]> {
  const { adt, name } = variant;
  // A macro may write a match out more than once, and it is to be edited once.
  const matches = new Map<string, MatchEdits>();
  for (const def of items) {
    // In another platform's view a `cfg` of the variant's may hold, and its arm would be written without it.
    if (def.crate.info.triple !== adt.crate.info.triple && predicatesIn(variant.syntax.attributes).length > 0) continue;
    const hasWork = usesIn(def, adt, name).some(({ isMissing, wildcards }) => isMissing || wildcards.length > 0);
    for (const site of hasWork ? sitesOn(adt, def) : []) {
      const edits = editsToMatch(site, name);
      if (edits?.missing.length || edits?.aboveWildcards.length) matches.set(`${edits.path} ${edits.start}`, edits);
    }
    yield;
  }
  const partsOf = (kind: "missing" | "aboveWildcards"): FileEdits[] =>
    [...matches.values()].flatMap((match) => (match[kind].length > 0 ? { path: match.path, edits: match[kind] } : []));
  const [lacking, swallowing] = [partsOf("missing"), partsOf("aboveWildcards")];
  const start = `Add an arm for \`${variantName(variant)}\``;
  const unnamed = [...matches.values()].filter(({ isUnnamed }) => isUnnamed).length;
  const remark = unnamed > 0 ? ` (as \`_\` in ${unnamed}, where it cannot be named)` : "";
  const toLacking = `to ${count(lacking.length, "match that lacks", "matches that lack")} it${remark}`;
  const actions: VariantAction[] = [];
  if (lacking.length > 0) actions.push({ reach: "missing", title: `${start} ${toLacking}`, parts: lacking });
  if (swallowing.length > 0) {
    const title = `${start} ${lacking.length > 0 ? `${toLacking}, and ` : ""}above each wildcard that takes it`;
    actions.push({ reach: "wildcards", title, parts: [...swallowing, ...lacking] });
  }
  return actions;
}

/** One entry for each file, without the edits to any match that fail their trial. */
export function* triedEdits({ parts }: VariantAction, trials: EditTrials): Generator<void, FileEdits[]> {
  const files: FileEdits[] = [];
  for (const path of new Set(parts.map((part) => part.path))) {
    const inFile = parts.filter((part) => part.path === path);
    files.push({ path, edits: trials.harmlessAmong(path, inFile).flatMap(({ edits }) => edits) });
    yield;
  }
  return files;
}
