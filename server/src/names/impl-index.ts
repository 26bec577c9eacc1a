/**
 * Indexes the impls of a crate by the names in their heads: the type, the trait and the trait's arguments. The index is
 * filled one scope at a time, and a file is parsed for a name only if its text on impls has that word. Callers resolve the heads.
 */
import { isExternalCrate } from "../expand/definition";
import { query, sameElements } from "../query/database";
import { type BlockExpr, forEachChild, hasWord, type ImplItem, type Item, type Node, type TypeRef } from "../syntax";
import { childrenOf } from "./children";
import type { Crate } from "./crate";
import type { ConstDef, FunctionDef, ImplDef, ItemDef, MacroCallDef, MacroDef, Module } from "./defs";
import { expandItems } from "./item-macros";
import { listsByName } from "./members";
import type { ItemScope } from "./name-table";
import { BlockScope, type Scope } from "./scope";
import { mayLeadToFiles, submodulesOf } from "./submodules";

/** The index of the items written directly in a module, a block or the expansion of a macro call. */
interface ScopeIndex {
  /** The impls by each name in their heads. The empty name lists all of them. */
  readonly impls: ReadonlyMap<string, readonly ImplDef[]>;
  /** Maps a name to the other names that renaming imports give it. */
  readonly synonyms: ReadonlyMap<string, readonly string[]>;
  readonly macros: readonly MacroDef[];
  readonly calls: readonly MacroCallDef[];
  /** The blocks of `const _: () = { .. };`, an idiom for holding impls. */
  readonly blocks: readonly BlockScope[];
}

const EMPTY: ScopeIndex = { impls: new Map(), synonyms: new Map(), macros: [], calls: [], blocks: [] };

const indexOf = query(
  "impl index",
  (scope: Scope): ScopeIndex => {
    const defs = childrenOf(scope);
    const [impls, synonyms] = [new Map<string, ImplDef[]>(), new Map<string, string[]>()];
    for (const def of defs) {
      if (def.kind === "impl") for (const name of new Set(["", ...namesInHead(def.item)])) add(impls, name, def);
      for (const { name, segments } of def.kind === "use" && !def.isPlain ? def.item.imports : [])
        if (name && name !== "_" && name !== segments.at(-1)) add(synonyms, segments.at(-1), name);
    }
    return {
      impls,
      synonyms,
      macros: defs.filter((def) => def.kind === "macro"),
      calls: defs.filter((def) => def.kind === "macro-call"),
      blocks: defs.flatMap((def) => (def.kind === "const" && def.name === "_" ? blocksOf(def) : [])),
    };
  },
  { onCycle: () => EMPTY },
);

function add<T>(lists: Map<string, T[]>, name: string | undefined, value: T): void {
  if (name !== undefined && !lists.get(name)?.push(value)) lists.set(name, [value]);
}

function headName(type: TypeRef): string | undefined {
  if (type.kind === "ReferenceType") return headName(type.target);
  const path = type.kind === "PathType" ? type.path : type.kind === "DynType" ? type.bounds[0] : undefined;
  return path?.segments.at(-1)?.name;
}

function namesInHead({ selfType, trait }: ImplItem): (string | undefined)[] {
  const last = trait?.segments.at(-1);
  return [headName(selfType), last?.name, ...(last?.args?.types.map(headName) ?? [])];
}

/**
 * The blocks of a body that declare items. Only syntax is read, because lowering the body would need name resolution.
 */
const blocksOf = query(
  "blocks with items",
  (def: FunctionDef | ConstDef): readonly BlockScope[] => {
    const { item, anchor } = def;
    const root = item.body === "deferred" ? anchor.file.body(anchor.key ?? "") : item.body;
    const blocks: BlockScope[] = [];
    const pending: [Node, Scope][] = root ? [[root, def]] : [];
    for (const [node, outer] of pending) {
      const items = node.kind === "BlockExpr" ? itemsOfBlock(node, def.name === "_") : [];
      const block = items.length > 0 && new BlockScope(outer, def, items, [], def.condition, def.presence, []);
      if (block) blocks.push(block);
      forEachChild(node, (child) => void pending.push([child, block || outer]));
    }
    return blocks;
  },
  { onCycle: () => [] },
);

function itemsOfBlock({ statements, tail }: BlockExpr, holdsOnlyItems: boolean): Item[] {
  return [...statements, tail].flatMap((statement): Item[] => {
    if (statement?.kind === "ItemStatement") return [statement.item];
    const expr = statement?.kind === "ExprStatement" ? statement.expr : statement;
    if (expr?.kind !== "MacroExpr" || !(holdsOnlyItems || hasWord(expr.call.input, "impl"))) return [];
    return [{ ...expr, kind: "MacroCallItem", visibility: "public", damaged: false }];
  });
}

/** The views share the syntax of an expansion, so each of its items is walked once. */
const itemsWithBlocks = new WeakMap<Item, boolean>();

/** For an item that carries its body, or whose members do. */
function hasBlockWithItems(item: Item): boolean {
  const known = itemsWithBlocks.get(item);
  if (known !== undefined) return known;
  const nodes: Node[] = "body" in item && typeof item.body === "object" ? [item.body] : [];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  const answer =
    nodes.some((node) => node.kind === "BlockExpr" && itemsOfBlock(node, false).length > 0) ||
    ("items" in item && item.items?.some(hasBlockWithItems) === true);
  itemsWithBlocks.set(item, answer);
  return answer;
}

/** The functions and constants of a scope, and of its impls and traits, that may have an impl in their bodies. */
const bodiesWithImpls: (scope: Scope) => readonly (FunctionDef | ConstDef)[] = query(
  "bodies with impls",
  (scope: Scope) => {
    const mayHoldImpl = (def: ItemDef): boolean =>
      def.head.key === undefined
        ? !isExternalCrate(def.crate) && hasBlockWithItems(def.item)
        : def.anchor.file.mayHoldImpl(def.head.key, def.kind === "impl" || def.kind === "trait");
    return childrenOf(scope).flatMap((def) => {
      if (def.kind === "impl" || def.kind === "trait") return mayHoldImpl(def) ? bodiesWithImpls(def) : [];
      return (def.kind === "function" || def.kind === "const") && def.name !== "_" && mayHoldImpl(def) ? def : [];
    });
  },
  { equals: sameElements, onCycle: () => [] },
);

/** Lists a scope with the blocks and expansions inside it. Only the macro calls that pass `enter` are expanded. */
function scopesIn(scope: Scope, enter: (call: MacroCallDef) => boolean, bodies: "with bodies" | "items only"): Scope[] {
  const scopes = [scope];
  for (const each of scopes) {
    const { blocks, calls } = indexOf(each);
    for (const inner of [...blocks, ...calls.filter(enter)]) scopes.push(inner);
    if (bodies === "with bodies") for (const inner of bodiesWithImpls(each).flatMap(blocksOf)) scopes.push(inner);
  }
  return scopes;
}

/** The impls in a scope that have `name` in their heads, including impls from macro calls whose input has the name. */
export const implsIn: (scope: ItemScope, name: string) => readonly ImplDef[] = listsByName(
  "impls",
  (scope: ItemScope, name) => {
    // Each macro call of the built-in library declares one primitive type, which it names first.
    const isPassed = ({ item: { call }, crate }: MacroCallDef): boolean =>
      crate.isStandardLibrary ? call.input.trimStart().startsWith(name) : call.input.includes(name);
    return scopesIn(scope, isPassed, "items only").flatMap((each) => indexOf(each).impls.get(name) ?? []);
  },
);

/**
 * The scopes of a crate in which a name may appear, either written directly or produced by a macro whose rules have it.
 */
const scopesWith = listsByName("scopes with a name", (crate: Crate, name): Scope[] => {
  const words = new Set([name]);
  const mayWrite = ({ item: { call } }: MacroCallDef): boolean =>
    call.input.includes(name) ||
    words.has(call.path.segments.at(-1)?.name ?? "") ||
    (words.size > 1 && [...words].some((word) => hasWord(call.input, word)));
  const modules = new Set<Module>();
  for (const word of words) {
    for (const module of modulesMentioning(crate, word)) {
      modules.add(module);
      const scopes = scopesIn(module, ({ item }) => item.call.input.includes(word), "items only");
      for (const macro of scopes.flatMap((each) => indexOf(each).macros))
        if (hasWord(macro.item.rules ?? "", word)) words.add(macro.name);
    }
  }
  return [...modules].flatMap((module) => scopesIn(module, mayWrite, "with bodies"));
});

function modulesMentioning(crate: Crate, word: string): Module[] {
  // A module that a macro writes may have the word from that macro's rules.
  const mayMention = (module: Module): boolean =>
    module.file()?.mayBearOnImplsOf(word) ??
    (module.head.key === undefined || module.anchor.file.mayBearOnImplsOf(word));
  const mayLeadToOne = (module: Module): boolean => mayLeadToFiles(module) || mayMention(module);
  const modules = [crate.root].filter(mayLeadToOne);
  for (const module of modules) modules.push(...submodulesOf(module).filter(mayLeadToOne));
  return modules.filter(mayMention);
}

/** The impls anywhere in a crate that have a name in their heads. */
export const implsInCrate: (crate: Crate, name: string) => readonly ImplDef[] = listsByName(
  "crate impls",
  (crate: Crate, name) => scopesWith(crate, name).flatMap((scope) => indexOf(scope).impls.get(name) ?? []),
);

/** The other names that aliases and renaming imports in the crate give to a name. */
export const synonymsInCrate: (crate: Crate, name: string) => readonly string[] = listsByName(
  "crate synonyms",
  (crate: Crate, name) =>
    scopesWith(crate, name).flatMap((scope) => [
      ...(indexOf(scope).synonyms.get(name) ?? []),
      ...(aliasesByHead(scope).get(name) ?? []),
    ]),
);

/** The names of a scope's aliases, by the name that each stands for. They are not in its index, since they must be parsed. */
const aliasesByHead = query(
  "aliases by head",
  (scope: Scope): ReadonlyMap<string, readonly string[]> => {
    const aliases = new Map<string, string[]>();
    for (const def of childrenOf(scope)) {
      const head = def.kind === "alias" && def.item.type && headName(def.item.type);
      if (head && head !== def.name) add(aliases, head, def.name);
    }
    return aliases;
  },
  { onCycle: () => new Map() },
);

/** Whether a macro call that could not be expanded is passed the name, and so may write an impl for it. */
export function isPassedToOpaqueMacro(crate: Crate, name: string): boolean {
  return opaqueCallsWith(crate, name).length > 0;
}

const opaqueCallsWith = listsByName("opaque calls", (crate: Crate, name) =>
  scopesWith(crate, name).filter(
    (scope) =>
      scope.kind === "macro-call" && hasWord(scope.item.call.input, name) && expandItems(scope).kind !== "items",
  ),
);

/**
 * Whether one of the crate's macros has the name in its rules. This matters because other crates may call the macro.
 */
export function isNamedByMacros(crate: Crate, name: string): boolean {
  return macrosWith(crate, name).length > 0;
}

const macrosWith = listsByName("macros with a name", (crate: Crate, name) =>
  scopesWith(crate, name).flatMap((scope) =>
    indexOf(scope).macros.filter(({ item }) => hasWord(item.rules ?? "", name)),
  ),
);

/**
 * As `implsInCrate`, without the impls that a macro writes from its own rules. A trait's macro may be called for hundreds of
 * types, and an impl for one of them is found by the name of that type.
 */
export const implsOfTraitInCrate: (crate: Crate, name: string) => readonly ImplDef[] = listsByName(
  "crate impls of a trait",
  (crate: Crate, name) =>
    modulesMentioning(crate, name)
      .flatMap((module) => scopesIn(module, ({ item }) => item.call.input.includes(name), "with bodies"))
      .flatMap((scope) => indexOf(scope).impls.get(name) ?? []),
);
