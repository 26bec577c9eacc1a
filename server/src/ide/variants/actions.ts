/** The edits that give a variant its arms, in all files. */
import { armsAboveWildcards, missingVariantArms } from "../../checks/fixes/variant-arms";
import { SourceView } from "../../checks/source-view";
import { variantName } from "../../matches";
import type { ItemDef, VariantDef } from "../../names/defs";
import { type FileEdits, shifted, type TextEdit } from "../../support/span";
import { count } from "../../support/wording";
import type { EditTrials } from "../edit-trials";
import { originOf } from "../file-items";
import type { VariantAction } from "./results";
import { sitesOn, usesIn } from "./uses";

export function* variantActions(variant: VariantDef, items: readonly ItemDef[]): Generator<void, VariantAction[]> {
  // By the place of the match: a macro may write the user's match out more than once, and it is to be edited once.
  const [lacking, swallowing] = [new Map<string, FileEdits>(), new Map<string, FileEdits>()];
  for (const def of items) {
    const hasWork = usesIn(def, variant).some(({ isMissing, wildcards }) => isMissing || wildcards.length > 0);
    const { file } = def.anchor;
    const source = new SourceView(file.peek()?.text ?? "", originOf(def.anchor));
    for (const { analysis, columns } of hasWork ? sitesOn(variant.adt, def) : []) {
      const { site } = analysis;
      if (site.kind !== "MatchExpr" || site.generated !== undefined) continue;
      const keep = (matches: Map<string, FileEdits>, edits: readonly TextEdit[]): void => {
        const placed = edits.map((edit) => ({ ...shifted(edit, source.origin), text: edit.text }));
        if (edits.length > 0)
          matches.set(`${file.path} ${source.origin + site.start}`, { path: file.path, edits: placed });
      };
      keep(lacking, missingVariantArms({ analysis, columns, name: variant.name }, source));
      keep(swallowing, armsAboveWildcards({ analysis, columns, name: variant.name }, source));
    }
    yield;
  }
  const start = `Add an arm for \`${variantName(variant)}\``;
  const toLacking = `to ${count(lacking.size, "match that lacks", "matches that lack")} it`;
  const actions: VariantAction[] = [];
  if (lacking.size > 0)
    actions.push({ reach: "missing", title: `${start} ${toLacking}`, parts: [...lacking.values()] });
  if (swallowing.size > 0) {
    const title = `${start} ${lacking.size > 0 ? `${toLacking}, and ` : ""}above each wildcard that takes it`;
    actions.push({ reach: "wildcards", title, parts: [...swallowing.values(), ...lacking.values()] });
  }
  return actions;
}

/** One entry for each file, without the edits to any match that fail their trial. */
export function* triedEdits({ parts }: VariantAction, trials: EditTrials): Generator<void, FileEdits[]> {
  const files: FileEdits[] = [];
  for (const path of new Set(parts.map((part) => part.path))) {
    const fixes = parts.filter((part) => part.path === path).map(({ edits }) => edits);
    files.push({ path, edits: trials.harmlessAmong(path, fixes) });
    yield;
  }
  return files;
}
