/** The places that may need an import or an item, as far as the words of the code tell. */
import { declaredMembersOf } from "../../availability";
import type { Alternative } from "../../names/alternatives";
import type { ImportDef, TraitDef } from "../../names/defs";
import { importedBy } from "../../names/imports";
import { mayHaveUnseenMembers } from "../../names/members";
import { rewriterOf } from "../../names/procedural";
import { anyOf, both, type Condition, not } from "../../project/conditions";
import type { Mention, Mentions } from "../../references";

/** The import itself is among them. It must not be a glob. Where `isAbsent` holds, it is known to lead nowhere. */
export function mentionsOfImport(imported: ImportDef, mentions: Mentions, isAbsent: Condition = false): Mention[] {
  const { name = "_" } = imported.syntax;
  const types = importedBy(imported, "type");
  const known = [...types, ...importedBy(imported, "value"), ...importedBy(imported, "macro")].filter(isKnown);
  // Where the import leads to something else, or to what we do not know, that may be any trait.
  const mayBeAnyTrait = !types.every(isKnown) || not(anyOf([isAbsent, ...known.map(({ presence }) => presence)]));
  return [
    ...(name === "_" ? [] : mentions.of(name)),
    ...types.flatMap(({ target }) => (target.kind === "trait" ? mentionsOfMembers(target, mentions) : [])),
    ...(mayBeAnyTrait === false ? [] : mentions.ofAnyMember()).map((each) => ({
      ...each,
      presence: both(each.presence, mayBeAnyTrait),
    })),
  ];
}

export function mentionsOfMembers(trait: TraitDef, mentions: Mentions): Mention[] {
  // The built-in library declares only some items of a trait.
  if (trait.crate.isStandardLibrary || mayHaveUnseenMembers(trait) || rewriterOf(trait)) return mentions.ofAnyMember();
  const names = declaredMembersOf(trait).map(({ name }) => name);
  return [...names, ...(names.includes("write_fmt") ? ["write", "writeln"] : [])].flatMap((name) => mentions.of(name));
}

function isKnown({ target }: Alternative): boolean {
  return target.kind !== "unknown" && target.kind !== "ambiguous";
}
