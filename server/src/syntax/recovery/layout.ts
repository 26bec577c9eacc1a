/**
 * Outlines a file that does not parse.
 *
 * A parser's recovery goes by delimiters, and those are what is wrong in half-typed code: an open `match x {` takes its
 * function's closing brace, that takes the impl's, and the rest of the file lands in one error. Indentation still tells
 * the truth. So the text is cut into items by layout, going into modules, impls and traits, and each is parsed alone.
 */
import { LIMITS } from "../../support/limits";
import type { Attribute } from "../ast";
import { innerAttributes } from "../lower/common";
import { EMPTY, NONE, parseClean, ROOT } from "../native/flat-tree";
import { type Declaration, type Outline, readDeclaration, readDeclarations, unread } from "../outline/declaration";
import type { Known } from "../outline/known";
import { matchEnd, nestingChange, trimmedEnd } from "../text/lexer";
import { preambleEnd } from "../text/preamble";
import { Budget, COST } from "./budget";
import { afterAttributes, endByDelimiters, endByLayout, likelyEnd, type Place, startsItem } from "./extent";
import { headingAt } from "./heading";
import { salvageDeclaration, salvageUnder, soleItem } from "./repair";
import { TokenWalk } from "./token-walk";

const HAS_MEMBERS =
  /(?:pub\s*(?:\([^()]*\))?\s*)?(?:(?:default|const|unsafe|auto)\s+)*(?:(?:impl|trait|mod)\b|extern\s*(?:"[^"\n]*"\s*)?(?=\{))/y;

/** The members of a file or of an item, as far as they have been read. */
interface Members {
  /** Where the item starts; for the file, offset 0 and less than any indentation. */
  readonly owner: Place;
  readonly depth: number;
  readonly attributes: Attribute[];
  readonly declarations: Declaration[];
  end: number;
}

export function outlineByLayout(text: string, known: Known): Outline {
  const end = preambleEnd(text);
  const file: Members = { owner: { start: 0, indent: -1 }, depth: 0, attributes: [], declarations: [], end };
  new LayoutReader(text, known).readMembers(file);
  return { attributes: file.attributes, declarations: file.declarations };
}

class LayoutReader {
  private readonly budget: Budget;
  /** Of the line where reading stopped. */
  private indent = 0;

  constructor(
    private readonly text: string,
    private readonly known: Known,
  ) {
    this.budget = new Budget(text);
  }

  /** True if they end with their owner's closing brace. */
  readMembers(members: Members): boolean {
    const { text } = this;
    const { owner } = members;
    let delimitedEnd: number | undefined;
    for (;;) {
      const walk = new TokenWalk(text, members.end, this.indent, this.budget);
      if (!walk.advance()) {
        if (members.depth === 0 && walk.start < text.length) members.declarations.push(this.restFrom(walk.start));
        return false;
      }
      this.indent = walk.indent;
      const isOutdented = walk.startsLine && walk.indent <= owner.indent;
      if (walk.first === "}" && members.depth > 0) {
        if (isOutdented && walk.indent < owner.indent) return false;
        if (isOutdented || !this.continuesAfter(walk, owner)) {
          members.end = walk.end;
          return true;
        }
      } else if (isOutdented) {
        delimitedEnd ??= endByDelimiters(text, owner, this.budget);
        if (delimitedEnd === undefined || delimitedEnd <= walk.start) return false;
      }
      members.end =
        walk.first === ";" ? walk.end : this.readMember({ start: walk.start, indent: walk.indent }, members);
    }
  }

  /** More members or another closing brace follow, so the brace that `walk` is at is one too many. */
  private continuesAfter(walk: TokenWalk, owner: Place): boolean {
    const next = walk.peek();
    if (!next?.startsLine) return false;
    return next.indent > owner.indent || (next.indent === owner.indent && next.first === "}");
  }

  /** Gives the end of what it has read. */
  private readMember(place: Place, into: Members): number {
    const { text, budget } = this;
    const parent = into.depth < LIMITS.nestingDepth.value ? this.readParent(place, into.depth + 1) : undefined;
    if (parent !== undefined) {
      into.declarations.push(parent);
      return parent.end;
    }
    const guess = likelyEnd(text, place.start);
    if (guess !== undefined && this.readSound(place.start, guess, into)) return guess;
    const heading = budget.isSpent ? undefined : headingAt(text, place.start);
    if (heading) {
      into.declarations.push(salvageUnder(heading, text, budget));
      return heading.end;
    }
    const end = endByLayout(text, place, budget);
    if (end !== guess && this.readSound(place.start, end, into)) return end;
    const otherEnd = endByDelimiters(text, place, budget);
    if (otherEnd !== undefined && otherEnd > end && this.readSound(place.start, otherEnd, into)) return otherEnd;
    const salvaged = budget.isSpent
      ? this.restFrom(place.start)
      : salvageDeclaration(text.slice(place.start, end), place.start, budget);
    into.declarations.push(salvaged);
    return salvaged.end;
  }

  private restFrom(start: number): Declaration {
    return unread(this.text.slice(start), start, LIMITS.recovery);
  }

  /** Takes the stretch if it parses. It may hold several items, or inner attributes. */
  private readSound(start: number, end: number, into: Members): boolean {
    const old = this.known.leaf(start, end);
    if (old !== undefined) {
      into.declarations.push(old);
      return true;
    }
    const stretch = this.text.slice(start, end);
    // The parser would pass over these as it does at the start of a file.
    const hasPreamble = stretch.startsWith("\ufeff") || preambleEnd(stretch) > 0;
    const tree = hasPreamble ? undefined : parseClean(stretch, "outline");
    if (tree === undefined) {
      this.budget.spend(COST.parse * (end - start));
      return false;
    }
    tree.anchor = into.owner.start - start;
    for (const attribute of innerAttributes(tree, ROOT) ?? EMPTY) into.attributes.push(attribute);
    for (const found of readDeclarations(tree, ROOT, start, into.depth, this.known)) into.declarations.push(found);
    return true;
  }

  /** A module, an impl, a trait or an extern block whose head is sound. */
  private readParent(owner: Place, depth: number): Declaration | undefined {
    const brace = this.openingBrace(owner);
    const head = brace === undefined ? undefined : this.readHead(owner.start, brace);
    if (brace === undefined || head === undefined) return undefined;

    const members: Members = { owner, depth, attributes: [], declarations: [], end: brace + 1 };
    const isClosed = this.readMembers(members);
    if (!isClosed) this.budget.spend(COST.damagedItem);
    const attributes = [...(head.item.attributes ?? EMPTY), ...members.attributes];
    const opening = { start: brace - owner.start, end: brace + 1 - owner.start };
    return {
      ...head,
      end: members.end,
      item: members.attributes.length > 0 ? { ...head.item, attributes } : head.item,
      members: members.declarations,
      problems: isClosed ? head.problems : [...head.problems, opening],
    };
  }

  private openingBrace({ start, indent }: Place): number | undefined {
    const keywordEnd = matchEnd(HAS_MEMBERS, this.text, afterAttributes(this.text, start));
    if (keywordEnd === undefined) return undefined;
    const walk = new TokenWalk(this.text, keywordEnd, indent, this.budget);
    // A brace straight after `<` or `=` opens a constant argument, and a semicolon in brackets is an array's.
    let depth = 0;
    for (let previous = ""; walk.advance() && depth >= 0; previous = walk.first) {
      if (depth === 0 && walk.first === ";") break;
      if (walk.startsLine && walk.indent <= indent && startsItem(this.text, walk.start, true, true)) break;
      if (depth === 0 && walk.first === "{" && previous !== "<" && previous !== "=") return walk.start;
      depth += nestingChange(walk.first);
    }
    this.budget.spend(COST.parse * (walk.end - keywordEnd));
    return undefined;
  }

  private readHead(start: number, brace: number): Declaration | undefined {
    const old = this.known.head(start, trimmedEnd(this.text, brace));
    if (old !== undefined) return old;
    const tree = parseClean(`${this.text.slice(start, brace)}{}`, "outline");
    const outer = tree === undefined ? NONE : soleItem(tree);
    if (tree !== undefined && outer !== NONE) return readDeclaration(tree, outer, start);
    this.budget.spend(COST.parse * (brace - start));
    return undefined;
  }
}
