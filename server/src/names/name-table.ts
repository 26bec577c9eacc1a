import { query } from "../query/database";
import { flattenedChildren } from "./children";
import type { ImportDef, ItemDef, Module } from "./defs";
import { expandItems } from "./item-macros";
import type { BlockScope } from "./scope";

/** A module or a block. */
export type ItemScope = Module | BlockScope;

/** The names that a scope declares, before any of them is resolved. */
export interface NameTable {
  readonly entries: ReadonlyMap<string, readonly (ItemDef | ImportDef)[]>;
  readonly globs: readonly ImportDef[];
  /** Names that damaged text or an unexpanded macro call seems to declare. */
  readonly suspected: ReadonlySet<string>;
  /** Something here could not be read, and may declare any name. */
  readonly isIncomplete: boolean;
  /** The inputs of those macro calls that hold a `use`. */
  readonly macroInputs: string;
}

const EMPTY: NameTable = { entries: new Map(), globs: [], suspected: new Set(), isIncomplete: false, macroInputs: "" };

/** What is written outright. Most lookups end here, and so expand no macro. */
export const writtenNames: (scope: ItemScope) => NameTable = query(
  "written names",
  (scope: ItemScope) =>
    tableOf(
      flattenedChildren(scope, () => false),
      scope.kind === "block" ? scope.unexpanded : [],
    ),
  { onCycle: () => EMPTY },
);

/** What the scope's macro calls add. */
export const expandedNames: (scope: ItemScope) => NameTable = query(
  "expanded names",
  (scope: ItemScope) => {
    const defs = flattenedChildren(scope);
    const calls = defs.filter((def) => def.kind === "macro-call");
    if (calls.length === 0) return EMPTY;
    const written = new Set(flattenedChildren(scope, () => false));
    return tableOf(
      defs.filter((def) => !written.has(def)),
      calls.filter((call) => expandItems(call).kind !== "items").map((call) => call.item.call.input),
    );
  },
  { onCycle: () => EMPTY },
);

const DECLARED_NAME = /\b(?:enum|struct|union|type|trait|const|static(?:\s+ref|\s+mut)?|fn|mod)\s+(?:r#)?(\w+)/g;

function namesDeclaredIn(input: string): string[] {
  const code = input.replace(/^[ \t]*\/\/.*/gm, "");
  return [...code.matchAll(DECLARED_NAME)].map(([, name = ""]) => name);
}

function tableOf(defs: readonly ItemDef[], unexpanded: readonly string[]): NameTable {
  const entries = new Map<string, (ItemDef | ImportDef)[]>();
  const globs: ImportDef[] = [];
  const suspected = new Set(unexpanded.flatMap(namesDeclaredIn));
  let isIncomplete = unexpanded.length > 0;
  const add = (name: string, entry: ItemDef | ImportDef): void => {
    const namesakes = entries.get(name);
    if (namesakes) namesakes.push(entry);
    else entries.set(name, [entry]);
  };
  for (const def of defs) {
    if (def.kind === "use") {
      isIncomplete ||= def.item.damaged;
      for (const imported of def.imports) {
        if (imported.syntax.name === undefined) globs.push(imported);
        else add(imported.syntax.name, imported);
      }
    } else if (def.kind === "damage") {
      isIncomplete = true;
      for (const name of def.item.names) suspected.add(name);
    } else if ("name" in def) {
      add(def.name, def);
    }
  }
  const inputs = defs.flatMap((def) => (def.kind === "macro-call" ? def.item.call.input : []));
  return {
    entries,
    globs,
    suspected,
    isIncomplete,
    macroInputs: inputs.filter((input) => /\buse\b/.test(input)).join(" "),
  };
}
