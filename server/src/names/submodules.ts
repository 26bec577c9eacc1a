/** Finds the modules below a module, without parsing the files or expanding the macro calls that declare none. */
import { basename, dirname, isAbsolute } from "node:path";
import { query, sameElements, sameMembers } from "../query/database";
import { hasWord, stringsOf, wordsOf } from "../syntax";
import { declaredChildren, flattenedChildren } from "./children";
import type { MacroCallDef, Module } from "./defs";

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
  // The `mod` may be in the macro's rules, as in `modules!(parser lexer)`. The input then names files that no `mod`
  // declares.
  const names = undeclaredNamesBelow(module);
  return names.size > 0 && [...wordsOf(input.slice(0, START_OF_LIST))].some((word) => names.has(word));
}

/**
 * Only this many characters of an input are searched: a list of modules names one early, and other inputs can be huge.
 */
const START_OF_LIST = 1000;

/** False only if no module below this one has a file of its own. A search for files then need not parse this module. */
export const mayLeadToFiles: (module: Module) => boolean = query("leads to files", (module: Module): boolean => {
  const file = module.file();
  return !file || file.mayNameFiles() || namesBelow(module).some((name) => file.outlineMayMention(name));
});

/** False only if the word is neither in the outline of the module's file nor in that of any module below it. */
export function mayMentionBelow(module: Module, word: string): boolean {
  return mayLeadToFiles(module) || module.file()?.outlineMayMention(word) === true;
}

/** The names that submodules could have, judging by the files in the module's folder. */
function namesBelow(module: Module): string[] {
  const { crate, parent } = module;
  const { folder, file } = module.location();
  const own = file && dirname(file.path) === folder ? basename(file.path) : undefined;
  // With `#[path]`, hundreds of modules that mention each other may share a folder, so a shared folder suggests no
  // names.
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
