/**
 * Tells from the tokens alone where a variant of an enum can be named, so that no other file is parsed and no other body
 * is lowered. In doubt, a place counts as a mention.
 *
 * A mention is usually a word for the enum, `::` and a variant's name. Aliases and imports make further words for the
 * enum. Constants, macros and renamed variants make *carriers*: words that may name a variant wherever they stand.
 */
import type { SourceFile } from "../../sources/source-file";
import { contains, type Span } from "../../support/span";
import { isWordCharacter, Lexer, trimmedEnd } from "../../syntax/text/lexer";
import { canonicalName } from "../../syntax/text/strings";
import { type Construct, type WordIndex, wordIndexOf } from "./word-index";

/** For each file that can name one of the variants, the offsets at which it may. */
export function* mentionsOf(
  enumName: string,
  variantNames: readonly string[],
  files: readonly SourceFile[],
): Generator<void, Map<SourceFile, readonly number[]>> {
  // A match on what was an empty enum names no variant.
  const vocabulary = new Vocabulary(enumName, variantNames, variantNames.length > 1 ? [] : ["match"]);
  const mentions = new Map<SourceFile, readonly number[]>();
  for (let known = 0; known < vocabulary.size; ) {
    known = vocabulary.size;
    mentions.clear();
    for (const file of files) {
      const offsets = vocabulary.learnFrom(wordIndexOf(file));
      if (offsets.length > 0) mentions.set(file, offsets);
      yield;
    }
  }
  return mentions;
}

class Vocabulary {
  private readonly forEnum: Set<string>;
  private readonly carriers = new Set<string>();

  constructor(
    enumName: string,
    private readonly variants: readonly string[],
    /** Words that count as mentions in any file that has a word for the enum. */
    private readonly nearEnum: readonly string[],
  ) {
    this.forEnum = new Set([enumName]);
  }

  get size(): number {
    return this.forEnum.size + this.carriers.size;
  }

  /** Gives the file's mentions, and adds the aliases and carriers that the file defines. */
  learnFrom(index: WordIndex): number[] {
    const ofEnum = offsetsOf(this.forEnum, index);
    const constructs = ofEnum.length > 0 ? index.constructs : [];
    const imports = constructs.filter(
      (each) => each.keyword === "use" && ofEnum.some((at) => holds(each, at) && isQualifier(index.text, at)),
    );
    const impls = constructs.filter(
      ({ keyword, words }) => keyword === "impl" && words.some((w) => this.forEnum.has(w)),
    );
    const isSelfEnum = (offset: number): boolean => impls.some((impl) => holds(impl, offset));

    const namesVariant = (offset: number): boolean => {
      const qualifier = qualifierBefore(index.text, offset);
      if (qualifier !== undefined && this.forEnum.has(qualifier)) return true;
      const isInMacro = (): boolean => index.macroTexts.some((text) => holds(text, offset));
      if (qualifier === "Self") return isSelfEnum(offset) || isInMacro();
      return qualifier === COMPUTED || (qualifier === undefined && ofEnum.length > 0 && isInMacro());
    };
    const mentions = [
      ...offsetsOf(this.variants, index).filter((offset) => imports.length > 0 || namesVariant(offset)),
      ...offsetsOf(ofEnum.length > 0 ? [...this.carriers, ...this.nearEnum] : this.carriers, index),
      ...imports.map(({ start }) => start),
    ];

    if (imports.some(({ isShared }) => isShared)) for (const name of this.variants) this.carriers.add(name);
    for (const construct of mentions.length + ofEnum.length > 0 ? index.constructs : []) {
      const has = (offsets: readonly number[]): boolean => offsets.some((offset) => holds(construct, offset));
      this.define(construct, {
        enum: () => has(ofEnum),
        variant: () => has(mentions),
        self: () => isSelfEnum(construct.start),
      });
    }
    return mentions;
  }

  private define({ keyword, words }: Construct, has: Record<"enum" | "variant" | "self", () => boolean>): void {
    const { forEnum, carriers } = this;
    const [name = "_", head = ""] = [words[0], words.at(-1)];
    if (keyword === "type" && (forEnum.has(head) || (head === "Self" && has.self()))) forEnum.add(name);
    if (keyword === "const" && name !== "_" && (has.variant() || has.enum() || has.self())) carriers.add(name);
    if (keyword === "macro_rules" && has.enum()) forEnum.add(name);
    if (keyword === "macro_rules" && has.variant()) carriers.add(name);
    for (const [at, alias] of keyword === "use" ? words.entries() : []) {
      const original = words[at - 1] === "as" && alias !== "_" ? words[at - 2] : undefined;
      if (original === undefined) continue;
      if (original === "self" ? has.enum() : forEnum.has(original)) forEnum.add(alias);
      if (carriers.has(original) || (this.variants.includes(original) && has.variant())) carriers.add(alias);
    }
  }
}

function offsetsOf(words: Iterable<string>, { offsets }: WordIndex): number[] {
  return [...words].flatMap((word) => offsets.get(word) ?? []);
}

function holds(span: Span, offset: number): boolean {
  return contains(span, { start: offset, end: offset });
}

function isQualifier(text: string, offset: number): boolean {
  const lexer = new Lexer(text, offset);
  return lexer.next() && lexer.next() && lexer.is(":");
}

/** A qualifier that may stand for any type: `<T>::`, `$t::`, `Self::Item::`, or one that a comment hides. */
const COMPUTED = "";

/** The word before the `::` that comes before an offset. Undefined if there is no `::` there. */
function qualifierBefore(text: string, offset: number): string | undefined {
  const colons = trimmedEnd(text, offset);
  if (!text.endsWith("::", colons)) return text.endsWith("*/", colons) ? COMPUTED : undefined;
  const end = trimmedEnd(text, colons - 2);
  let start = end;
  while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
  const isComputed = text[start - 1] === "$" || text.endsWith(">::", start) || text.endsWith("Self::", start);
  return isComputed ? COMPUTED : canonicalName(text.slice(start, end));
}
