import type { Span } from "../../support/span";
import type { Item } from "../ast";
import { parseItems } from "../fragments";
import { lostBlock } from "../lower/blocks";
import { errorItem, lowerHead, memberNodes, unwrapItem } from "../lower/items";
import { FIELD, NONE, ROOT } from "../native/flat-tree";
import { DEEPEST_SKIM, insideOf, skim, withBody, withMembers } from "./skim";

/**
 * As `parseItems`, but members and bodies are parsed when they are first read. `adopt` is given each piece of syntax once,
 * when it has been parsed.
 */
export function skimItems(text: string, adopt: (syntax: object) => void): Item[] | undefined {
  const adopted = <T extends object>(syntax: T): T => {
    adopt(syntax);
    return syntax;
  };
  const whole = ({ start, end }: Span): Item[] | undefined => parseItems(text.slice(start, end), start);
  const bodyOf = (span: Span): object => {
    const [item] = whole(span) ?? [];
    return item && "body" in item && typeof item.body === "object" ? item.body : lostBlock(span);
  };
  const list = (span: Span, depth: number): Item[] | undefined => {
    const tree = depth < DEEPEST_SKIM ? skim(text, span) : undefined;
    if (!tree) return whole(span)?.map(adopted);
    return memberNodes(tree, ROOT).map((outer) => {
      const node = unwrapItem(tree, outer);
      const place = { start: tree.start(outer), end: tree.end(outer) };
      const item: Item = adopted(Object.assign(lowerHead(tree, outer), place));
      const members = tree.field(node, FIELD.members);
      if (members === NONE)
        return tree.field(node, FIELD.definition) === NONE ? item : withBody(item, () => adopted(bodyOf(place)));
      const inside = insideOf(tree, members);
      const damage = (): Item[] => [adopted(errorItem(text.slice(inside.start, inside.end), inside))];
      return withMembers(item, () => list(inside, depth + 1) ?? damage());
    });
  };
  return list({ start: 0, end: text.length }, 0);
}
