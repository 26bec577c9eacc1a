import type { Span } from "../../support/span";
import type { BodySyntax, ErrorItem, Item, ItemSyntax, Name } from "../ast";
import { EMPTY, FIELD, type FlatTree, NONE, type NodeId } from "../native/flat-tree";
import { trimmedEnd } from "../text/lexer";
import { wordsIn } from "../text/strings";
import { lostBlock } from "./blocks";
import { descend, innerAttributes, isMutable, lowerName, nameText, outerAttributes, withAttributes } from "./common";
import { lowerExpr } from "./expressions";
import { lowerFields, lowerVariant, lowerVisibility, PRIVATE, shapeOf } from "./fields";
import { lowerGenerics } from "./generics";
import { lowerImports } from "./imports";
import { lowerParameter } from "./parameters";
import { lowerMacroCall, lowerPath, tokensOf } from "./paths";
import { lowerBounds, lowerType } from "./types";

/** What follows an item's head. */
interface Content {
  readonly end: number;
  readonly body?: BodySyntax;
  readonly items?: readonly Item[];
}

type Lower = (tree: FlatTree, node: NodeId, common: ItemSyntax, content: Content) => Item;

const LOWERINGS = new Map<string, Lower>([
  ["function_item", lowerFunction],
  ["const_item", lowerConstant],
  ["static_item", lowerConstant],
  ["struct_item", lowerStruct],
  ["union_item", lowerStruct],
  ["enum_item", lowerEnum],
  ["type_item", lowerAlias],
  ["trait_item", lowerTrait],
  ["impl_item", lowerImpl],
  ["mod_item", (tree, node, common, { items }) => ({ kind: "ModuleItem", ...common, name: nameOf(tree, node), items })],
  ["foreign_mod_item", (_tree, _node, common, { items = EMPTY }) => ({ kind: "ExternBlockItem", ...common, items })],
  ["use_declaration", (tree, node, common) => ({ kind: "UseItem", ...common, imports: lowerImports(tree, node) })],
  ["extern_crate_declaration", lowerExternCrate],
  ["macro_definition", lowerMacroDefinition],
  ["macro_declaration", lowerMacroDefinition],
  ["macro_item", (tree, node, common) => ({ kind: "MacroCallItem", ...common, call: lowerMacroCall(tree, node) })],
]);

export function isItem(kind: string): boolean {
  return LOWERINGS.has(kind);
}

/** The item itself, where `outer` may be the node that joins it to its attributes. */
export function unwrapItem(tree: FlatTree, outer: NodeId): NodeId {
  const kind = tree.kind(outer);
  return kind === "attributed_item" || kind === "attributed_statement" ? tree.last(outer) : outer;
}

/** The children of a file or of a list of members that stand for items, errors included. */
export function memberNodes(tree: FlatTree, list: NodeId): readonly NodeId[] {
  return tree
    .map(list, (_, child) => child)
    .filter((child) => tree.kind(child) === "ERROR" || isItem(tree.kind(unwrapItem(tree, child))));
}

export function lowerMembers(tree: FlatTree, list: NodeId): Item[] {
  return memberNodes(tree, list).map((member) => lowerItem(tree, member));
}

/** An item in a body or a fragment, with its body and its members. */
export function lowerItem(tree: FlatTree, outer: NodeId): Item {
  if (!descend(tree, outer)) return unreadItem(tree, outer);
  const node = unwrapItem(tree, outer);
  const item = assemble(tree, outer, {
    end: tree.end(node),
    body: tree.optional(node, FIELD.definition, (_, body) =>
      isHeadDamaged(tree, outer) ? lostBlock({ start: tree.start(body), end: tree.end(body) }) : lowerExpr(tree, body),
    ),
    items: tree.optional(node, FIELD.members, lowerMembers),
  });
  tree.depth--;
  return item;
}

/** An item of a summary, with neither its body nor its members. */
export function lowerHead(tree: FlatTree, outer: NodeId): Item {
  const node = unwrapItem(tree, outer);
  const body = tree.field(node, FIELD.definition);
  const members = tree.field(node, FIELD.members);
  let end = tree.end(node);
  if (body !== NONE && tree.kind(node) !== "function_item") end = tree.end(tree.field(node, FIELD.type));
  else if (body !== NONE || members !== NONE)
    end = trimmedEnd(tree.source, tree.sourceStart(body || members)) - tree.anchor;
  return assemble(tree, outer, { end, body: body ? "deferred" : undefined, items: members ? EMPTY : undefined });
}

export function errorItem(text: string, { start, end }: Span): ErrorItem {
  return { kind: "ErrorItem", start, end, visibility: PRIVATE, damaged: true, names: wordsIn(text) };
}

function unreadItem(tree: FlatTree, node: NodeId): ErrorItem {
  return errorItem(tree.text(node), { start: tree.start(node), end: tree.end(node) });
}

function assemble(tree: FlatTree, outer: NodeId, content: Content): Item {
  const node = unwrapItem(tree, outer);
  const lower = LOWERINGS.get(tree.kind(node));
  if (lower === undefined) return unreadItem(tree, outer);
  const damaged = isHeadDamaged(tree, outer);
  const common = { start: tree.start(outer), end: content.end, visibility: lowerVisibility(tree, node), damaged };
  const item = withAttributes(lower(tree, node, common, content), tree.optional(node, FIELD.members, innerAttributes));
  return withAttributes(item, outerAttributes(tree, outer));
}

function isHeadDamaged(tree: FlatTree, outer: NodeId): boolean {
  if (!tree.hasError(outer)) return false;
  const node = unwrapItem(tree, outer);
  if (tree.isDamaged(outer) || tree.isDamaged(node) || (node !== outer && tree.hasError(tree.first(outer))))
    return true;
  for (let child = tree.first(node); child !== NONE; child = tree.next(node, child)) {
    const field = tree.fieldOf(child);
    if (tree.hasError(child) && field !== FIELD.definition && field !== FIELD.members) return true;
  }
  return false;
}

function nameOf(tree: FlatTree, node: NodeId): Name {
  return lowerName(tree, tree.field(node, FIELD.name));
}

function lowerFunction(tree: FlatTree, node: NodeId, common: ItemSyntax, { body }: Content): Item {
  const modifiers = tree.child(node, "function_modifiers");
  const params = tree.map(tree.field(node, FIELD.parameters), lowerParameter, "parameter");
  const receiver = params[0]?.pattern;
  return {
    kind: "FunctionItem",
    ...common,
    name: nameOf(tree, node),
    generics: lowerGenerics(tree, node),
    hasSelf: receiver?.kind === "IdentPattern" && receiver.name.text === "self",
    params,
    result: tree.optional(node, FIELD.return_type, lowerType),
    isAsync: modifiers !== NONE && tree.field(modifiers, FIELD.async) !== NONE,
    isConst: modifiers !== NONE && tree.field(modifiers, FIELD.const) !== NONE,
    body,
  };
}

function lowerConstant(tree: FlatTree, node: NodeId, common: ItemSyntax, { body }: Content): Item {
  const kind = tree.kind(node) === "const_item" ? "ConstItem" : "StaticItem";
  const type = lowerType(tree, tree.field(node, FIELD.type));
  return { kind, ...common, name: nameOf(tree, node), type, mutable: isMutable(tree, node), body };
}

function lowerStruct(tree: FlatTree, node: NodeId, common: ItemSyntax): Item {
  return {
    kind: tree.kind(node) === "struct_item" ? "StructItem" : "UnionItem",
    ...common,
    name: nameOf(tree, node),
    generics: lowerGenerics(tree, node),
    shape: shapeOf(tree, node),
    fields: lowerFields(tree, node),
  };
}

function lowerEnum(tree: FlatTree, node: NodeId, common: ItemSyntax): Item {
  const variants = tree.map(tree.field(node, FIELD.fields), lowerVariant, "enum_variant");
  return { kind: "EnumItem", ...common, name: nameOf(tree, node), generics: lowerGenerics(tree, node), variants };
}

function lowerAlias(tree: FlatTree, node: NodeId, common: ItemSyntax): Item {
  return {
    kind: "AliasItem",
    ...common,
    name: nameOf(tree, node),
    generics: lowerGenerics(tree, node),
    bounds: tree.optional(node, FIELD.bounds, lowerBounds) ?? EMPTY,
    type: tree.optional(node, FIELD.type, lowerType),
  };
}

function lowerTrait(tree: FlatTree, node: NodeId, common: ItemSyntax, { items = EMPTY }: Content): Item {
  return { kind: "TraitItem", ...common, name: nameOf(tree, node), generics: lowerGenerics(tree, node), items };
}

function lowerImpl(tree: FlatTree, node: NodeId, common: ItemSyntax, { items = EMPTY }: Content): Item {
  return {
    kind: "ImplItem",
    ...common,
    generics: lowerGenerics(tree, node),
    trait: tree.optional(node, FIELD.trait, lowerPath),
    negative: tree.field(node, FIELD.negative) !== NONE,
    selfType: lowerType(tree, tree.field(node, FIELD.type)),
    items,
  };
}

function lowerExternCrate(tree: FlatTree, node: NodeId, common: ItemSyntax): Item {
  const name = tree.optional(node, FIELD.alias, lowerName) ?? nameOf(tree, node);
  return { kind: "ExternCrateItem", ...common, crate: nameText(tree, tree.field(node, FIELD.name)), name };
}

function lowerMacroDefinition(tree: FlatTree, node: NodeId, common: ItemSyntax): Item {
  const name = nameOf(tree, node);
  if (tree.kind(node) !== "macro_definition") return { kind: "MacroRulesItem", ...common, name };
  const rulesOffset = tree.start(tree.child(node, "token_tree")) + 1 - name.end;
  return { kind: "MacroRulesItem", ...common, name, rules: tokensOf(tree, node), rulesOffset };
}
