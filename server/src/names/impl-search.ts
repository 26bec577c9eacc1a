/** Finding the impls that are written with some name, without reading more of a crate than must be. */
import { query } from "../query/database";
import { hasWord, type ImplItem, type Item, type TypeRef } from "../syntax";
import { flattenedChildren } from "./children";
import type { Crate } from "./crate";
import type { ConstDef, ImplDef, ItemDef, MacroCallDef, Module } from "./defs";
import { expandItems } from "./item-macros";
import { listsByName } from "./members";
import type { ItemScope } from "./name-table";
import { BlockScope } from "./scope";
import { mayMentionBelow, submodulesOf } from "./submodules";

function headName(type: TypeRef): string | undefined {
  if (type.kind === "ReferenceType") return headName(type.target);
  return (type.kind === "PathType" ? type.path : type.kind === "DynType" ? type.bounds[0] : undefined)?.segments.at(-1)
    ?.name;
}

function namesInHead({ selfType, trait }: ImplItem): (string | undefined)[] {
  const last = trait?.segments.at(-1);
  return [headName(selfType), last?.name, ...(last?.args?.types.map(headName) ?? [])];
}

/** The block of a `const _: () = { .. };`, which is there to hold impls. Its macro calls are taken for items. */
const blockOf = query(
  "anonymous constant",
  (def: ConstDef): BlockScope | undefined => {
    const { item, anchor } = def;
    const body = item.body === "deferred" ? anchor.file.body(anchor.key ?? "") : item.body;
    if (body?.kind !== "BlockExpr") return undefined;
    const items = [...body.statements, body.tail].flatMap((statement): Item[] => {
      if (statement?.kind === "ItemStatement") return [statement.item];
      const expr = statement?.kind === "ExprStatement" ? statement.expr : statement;
      if (expr?.kind !== "MacroExpr") return [];
      return [{ ...expr, kind: "MacroCallItem", visibility: "public", damaged: false }];
    });
    return items.length > 0 ? new BlockScope(def, def, items, [], def.condition, []) : undefined;
  },
  { onCycle: () => undefined },
);

type CallTest = (input: string, call: MacroCallDef) => boolean;

/** A scope's items, with those in its anonymous constants and in the macro calls that pass `enter`. */
function itemsIn(scope: ItemScope, enter: CallTest): ItemDef[] {
  return flattenedChildren(scope, enter).flatMap((def) => {
    const block = def.kind === "const" && def.name === "_" ? blockOf(def) : undefined;
    return block ? itemsIn(block, enter) : def;
  });
}

function isImplNaming(word: string): (def: ItemDef) => def is ImplDef {
  return (def): def is ImplDef => def.kind === "impl" && (!word || namesInHead(def.item).includes(word));
}

/**
 * The impls in one module or block whose type, trait or trait's argument is written with the name `word`; all of them for
 * the empty word. A macro call is expanded only if it is passed that word.
 */
export const implsIn: (scope: ItemScope, word: string) => readonly ImplDef[] = listsByName(
  "impls",
  (scope: ItemScope, word) => {
    // The library's macros declare one primitive type each, named first.
    const mentions = scope.crate.isStandardLibrary
      ? (input: string): boolean => input.trimStart().startsWith(word)
      : (input: string): boolean => input.includes(word);
    return itemsIn(scope, mentions).filter(isImplNaming(word));
  },
);

export const implsInCrate: (crate: Crate, word: string) => readonly ImplDef[] = listsByName(
  "crate impls",
  (crate: Crate, word) => modulesMentioning(crate, word).flatMap((module) => implsIn(module, word)),
);

/** The other names that aliases and renaming imports in the crate give to what is written as `word`. */
export const synonymsInCrate: (crate: Crate, word: string) => readonly string[] = listsByName(
  "crate synonyms",
  (crate: Crate, word) =>
    modulesMentioning(crate, word)
      .flatMap((module) => flattenedChildren(module, (input) => input.includes(word)))
      .flatMap((def) => {
        if (def.kind === "alias") return def.item.type && headName(def.item.type) === word ? def.name : [];
        const imports = def.kind === "use" ? def.item.imports : [];
        return imports.flatMap(({ name = "_", segments }) => (segments.at(-1) === word ? name : []));
      })
      .filter((name) => name !== word && name !== "_"),
);

/** The names of the crate's macros whose rules hold `word`. */
const macrosMentioning = listsByName("macros mentioning", (crate: Crate, word) =>
  modulesMentioning(crate, word)
    .flatMap((module) => flattenedChildren(module, (input) => input.includes(word)))
    .flatMap((def) => (def.kind === "macro" && hasWord(def.item.rules ?? "", word) ? def.name : [])),
);

export function isNamedByMacros(crate: Crate, word: string): boolean {
  return macrosMentioning(crate, word).length > 0;
}

/**
 * The impls that name `word` in what the crate's macro calls write, also where the word is in a macro's rules and is not
 * passed to it. With them come the calls that may write such an impl and could not be expanded.
 */
export const generatedInCrate: (crate: Crate, word: string) => readonly (ImplDef | MacroCallDef)[] = listsByName(
  "generated impls",
  (crate: Crate, word) => {
    const words = new Set([word]);
    for (const known of words) for (const macro of macrosMentioning(crate, known)) words.add(macro);
    const enter: CallTest = (input, { item }) =>
      words.has(item.call.path.segments.at(-1)?.name ?? "") || [...words].some((each) => hasWord(input, each));
    const isOpaque = (def: ItemDef): def is MacroCallDef =>
      def.kind === "macro-call" && hasWord(def.item.call.input, word) && expandItems(def).kind !== "items";
    const modules = new Set([...words].flatMap((each) => modulesMentioning(crate, each)));
    const defs = [...modules].flatMap((module) => itemsIn(module, enter));
    return [
      ...defs.filter(isImplNaming(word)).filter(({ item }) => item.generated !== undefined),
      ...defs.filter(isOpaque),
    ];
  },
);

const modulesMentioning = listsByName("modules mentioning", (crate: Crate, word): Module[] => {
  const mayMention = (module: Module): boolean => mayMentionBelow(module, word);
  const modules = [crate.root].filter(mayMention);
  for (const module of modules) modules.push(...submodulesOf(module).filter(mayMention));
  return modules;
});
