import { basename, dirname, isAbsolute } from "node:path";
import { conditionOf } from "../project/cfg";
import { query, sameElements, sameMembers } from "../query/database";
import { trimmed } from "../support/trimmed";
import { hasWord, type Item, stringsOf, wordsOf } from "../syntax";
import { define, type ItemDef, type MacroCallDef, type Module } from "./defs";
import { expandItems } from "./item-macros";
import { onePerPath } from "./module-paths";
import type { Scope } from "./scope";

interface Definitions {
  readonly items: readonly Item[];
  readonly defs: readonly ItemDef[];
}

const lastDefinitions = new WeakMap<Scope, Definitions>();

/** The items written directly in a scope or produced by a macro call, in order, without those that `cfg` switches off. */
export const childrenOf: (scope: Scope) => readonly ItemDef[] = query(
  "children",
  (scope: Scope): readonly ItemDef[] => trimmed(declaredChildren(scope).filter((def) => def.ownCondition !== false)),
  { equals: sameElements, onCycle: () => [] },
);

/** With those that `cfg` switches off. An item that was there the last time keeps its definition. */
export function declaredChildren(scope: Scope): readonly ItemDef[] {
  const items = itemsOf(scope);
  if (items.length === 0) return [];
  const last = lastDefinitions.get(scope);
  if (last?.items === items) return last.defs;
  const known = last && new Map<Item, ItemDef>(last.defs.map((def) => [def.item, def]));
  const defs: ItemDef[] = [];
  for (const item of items) for (const each of onePerPath(item)) defs.push(known?.get(each) ?? define(each, scope));
  const definitions = { items, defs: trimmed(defs) };
  lastDefinitions.set(scope, definitions);
  return definitions.defs;
}

function itemsOf(scope: Scope): readonly Item[] {
  switch (scope.kind) {
    case "block":
      return scope.items;
    case "module":
      return scope.item.items ?? (isSwitchedOff(scope) ? [] : (scope.file()?.summary()?.items ?? []));
    case "impl":
    case "trait":
    case "extern-block":
      return scope.item.items;
    case "macro-call": {
      const expansion = expandItems(scope);
      return expansion.kind === "items" ? expansion.items : [];
    }
    default:
      return [];
  }
}

/** By `#![cfg(..)]` at the top of its file. */
export function isSwitchedOff(module: Module): boolean {
  return conditionOf(module.allAttributes(), module.crate.cfg) === false;
}

/** The children, each macro call that passes `enter` and each `extern` block followed by what it holds. */
export function flattenedChildren(
  scope: Scope,
  enter: (input: string, call: MacroCallDef) => boolean = () => true,
): ItemDef[] {
  const defs: ItemDef[] = [];
  const visit = (container: Scope): void => {
    for (const def of childrenOf(container)) {
      defs.push(def);
      if (def.kind === "extern-block" || (def.kind === "macro-call" && enter(def.item.call.input, def))) visit(def);
    }
  };
  visit(scope);
  return defs;
}

/** The modules declared in a module. Only macro calls that may declare one, or include a file, are expanded. */
export const submodulesOf: (module: Module) => readonly Module[] = query(
  "submodules",
  (module: Module): readonly Module[] =>
    flattenedChildren(module, mayDeclareModules).filter((def) => def.kind === "module"),
  { equals: sameElements, onCycle: () => [] },
);

export function mayDeclareModules(input: string, { module }: MacroCallDef): boolean {
  if (hasWord(input, "mod")) return true;
  if (input.includes('.rs"') && stringsOf(input).some((path) => path.endsWith(".rs"))) return true;
  // The `mod` may be in the macro's own text, as in `modules!(parser lexer)`. Then the files give it away.
  const names = undeclaredNamesBelow(module);
  return names.size > 0 && [...wordsOf(input.slice(0, START_OF_LIST))].some((word) => names.has(word));
}

/** A list of modules names one within so many characters. Other inputs may be very long. */
const START_OF_LIST = 1000;

/** False only if no module below this one has a file of its own, so that it need not be parsed to find that. */
export const mayLeadToFiles: (module: Module) => boolean = query("leads to files", (module: Module): boolean => {
  const file = module.file();
  return !file || file.mayNameFiles() || namesBelow(module).some((name) => file.mayMention(name));
});

/** False only if the word is not in the module's file, nor in any that it leads to. */
export function mayMentionBelow(module: Module, word: string): boolean {
  return mayLeadToFiles(module) || module.file()?.mayMention(word) === true;
}

/** The names that modules of this one could have, going by the files. */
function namesBelow({ crate, location, parent }: Module): string[] {
  const { folder, file } = location();
  const own = file && dirname(file.path) === folder ? basename(file.path) : undefined;
  // By `#[path]`, hundreds of modules that mention each other may share a folder.
  const isShared = own !== undefined && own !== "mod.rs" && parent !== undefined;
  if (isShared || !isAbsolute(folder) || crate.isStandardLibrary) return [];
  return crate.graph.files
    .list(folder)
    .filter(({ kind, name }) => (kind === "folder" || name.endsWith(".rs")) && name !== own)
    .map(({ name }) => name.replace(/\.rs$/, ""));
}

const undeclaredNamesBelow = query(
  "undeclared names of files",
  (module: Module): ReadonlySet<string> => {
    const names = new Set(namesBelow(module));
    for (const def of declaredChildren(module)) if (def.kind === "module") names.delete(def.name);
    return names;
  },
  { equals: sameMembers<string>, onCycle: (): ReadonlySet<string> => new Set() },
);
