import type { CrateInfo, Edition } from "../project/model";
import type { Anchor } from "../sources/source-file";
import type { MacroRulesItem } from "../syntax";

/** What expansion needs to know of the crate that defines a macro, or calls one. */
export interface MacroCrate {
  readonly sharedId: number;
  readonly info: CrateInfo;
  readonly edition: Edition;
  readonly isStandardLibrary: boolean;
  /** What `#![recursion_limit = ".."]` asks for. */
  recursionLimit(): number | undefined;
}

export interface MacroDefinition {
  readonly item: MacroRulesItem;
  readonly anchor: Anchor;
  readonly crate: MacroCrate;
}

/** Whether the crate is the built-in library or a dependency: one whose declarations are wanted, and seldom more. */
export function isExternalCrate({ isStandardLibrary, info: { origin } }: MacroCrate): boolean {
  const workspace = origin?.build.workspace;
  const manifest = origin && workspace?.cargo.manifests.packageAt(origin.folder);
  return isStandardLibrary || (!!manifest && !!workspace?.sources.isFetched(manifest) && !workspace.isMember(manifest));
}

/** Whether the macro is the user's own: of the crate that calls it, or of a member of the workspace. */
export function isOwnMacro(macro: MacroDefinition, from: MacroCrate): boolean {
  if (macro.crate === from) return true;
  const { origin } = macro.crate.info;
  const manifest = origin?.build.workspace.cargo.manifests.packageAt(origin.folder);
  return manifest !== undefined && origin?.build.workspace.isMember(manifest) === true;
}
