import { query } from "../query/database";
import { ALL_IMPORTS, importsOfName } from "../sources/parts";
import type { SourceFile } from "../sources/source-file";
import { canonicalName, hasWord, Lexer } from "../syntax";
import { declaredChildren, flattenedChildren } from "./children";
import type { ImportDef, ItemDef, MacroCallDef, Module } from "./defs";
import { expandItems } from "./item-macros";
import type { BlockScope } from "./scope";

/** A module or a block. */
export type ItemScope = Module | BlockScope;

export type Namesakes = readonly (ItemDef | ImportDef)[];

export interface Entries extends Iterable<[string, Namesakes]> {
  get(name: string): Namesakes | undefined;
  has(name: string): boolean;
  values(): Iterable<Namesakes>;
}

/** The names that a scope declares, before any of them is resolved. */
export interface NameTable {
  readonly entries: Entries;
  /** As `entries`, for a reader that passes over each `isPrivateImport`, so that its result rests on none of them. */
  readonly unnoted: ReadonlyMap<string, Namesakes>;
  readonly globs: readonly ImportDef[];
  /** Names that damaged text or an unexpanded macro call seems to declare. */
  readonly suspected: ReadonlySet<string>;
  /** Whether some code in the scope could not be read, and so may declare any name. */
  readonly isIncomplete: boolean;
  /** The inputs of the macro calls. */
  readonly inputs: readonly string[];
}

const EMPTY: NameTable = {
  entries: new Map(),
  unnoted: new Map(),
  globs: [],
  suspected: new Set(),
  isIncomplete: false,
  inputs: [],
};

/** The names written directly in a scope. Most lookups end here, and so expand no macro. */
export const writtenNames: (scope: ItemScope) => NameTable = query(
  "written names",
  (scope: ItemScope) => {
    const table = tableOf(
      flattenedChildren(scope, () => false),
      scope.kind === "block" ? scope.unexpanded : [],
    );
    const file = scope.kind === "module" ? (scope.file() ?? scope.anchor.file) : undefined;
    return file?.isFollowed ? { ...table, entries: notingReads(table.entries, file) } : table;
  },
  { onCycle: () => EMPTY },
);

/** Only its own module, and those inside that, can get a name from it. */
export function isPrivateImport(entry: ItemDef | ImportDef): boolean {
  return entry.kind === "import" && entry.use.isPlain;
}

/** Asking for a name rests on the file's imports of that name, even if there are none. */
function notingReads(entries: Entries, file: SourceFile): Entries {
  const after = (part: string): Entries => {
    file.notePartRead(part);
    return entries;
  };
  return {
    get: (name) => after(importsOfName(name)).get(name),
    has: (name) => after(importsOfName(name)).has(name),
    values: () => after(ALL_IMPORTS).values(),
    [Symbol.iterator]: () => after(ALL_IMPORTS)[Symbol.iterator](),
  };
}

/** The names that the scope's macro calls declare. */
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

/**
 * The names that `cfg` removes from the scope in this view. Macro calls that it removes are listed but not expanded.
 */
export const switchedOffNames: (scope: ItemScope) => NameTable & { readonly calls: readonly MacroCallDef[] } = query(
  "switched-off names",
  (scope: ItemScope) => {
    const holders = flattenedChildren(scope).filter(({ kind }) => kind === "macro-call" || kind === "extern-block");
    const defs = [scope, ...holders]
      .flatMap(declaredChildren)
      .filter(({ ownCondition }) => ownCondition === false)
      .flatMap((def) => (def.kind === "extern-block" ? declaredChildren(def) : def));
    return { ...tableOf(defs, []), calls: defs.filter((def) => def.kind === "macro-call") };
  },
  { onCycle: () => ({ ...EMPTY, calls: [] }) },
);

const DECLARING = new Set(["enum", "struct", "union", "type", "trait", "const", "static", "fn", "mod"]);

/** The names that follow an item's keyword. */
function namesDeclaredIn(input: string): string[] {
  const names: string[] = [];
  let isExpected = false;
  for (const lexer = new Lexer(input); lexer.next(); ) {
    const word = lexer.kind === "word" ? lexer.written : undefined;
    if (word === "ref" || word === "mut") continue;
    const isKeyword = word !== undefined && DECLARING.has(word);
    if (word && isExpected && !isKeyword) names.push(canonicalName(word));
    isExpected = isKeyword;
  }
  return names;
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
      isIncomplete ||= def.isDamaged;
      for (const imported of def.importsForTable) {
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
  return { entries, unnoted: entries, globs, suspected, isIncomplete, inputs };
}

/**
 * Whether a macro call may import the name, because its input has the name other than as a macro call. The `use` itself
 * may be in the input or in the macro's rules.
 */
export function mayImport({ inputs }: NameTable, name: string): boolean {
  return inputs.some((input) => {
    if (!hasWord(input, name)) return false;
    let isNamed = false;
    for (const lexer = new Lexer(input); lexer.next(); ) {
      if (isNamed && lexer.written !== "!") break;
      isNamed = lexer.kind === "word" && canonicalName(lexer.written) === name;
    }
    return isNamed;
  });
}
