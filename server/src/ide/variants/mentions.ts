/**
 * Tells from their words alone where a variant of an enum can be named, so that no other file is parsed.
 *
 * It takes a word for the enum somewhere in the file, and a word for the variant. Aliases, imports, constants and macros
 * make further words of each kind: after `const HOME: Key = Key::H`, the word `HOME` is both.
 */
import type { SourceFile } from "../../sources/source-file";
import { type WordIndex, wordIndexOf } from "./word-index";

/** For each file that can name one of the variants, the offsets at which it may. */
export function* mentionsOf(
  enumName: string,
  variantNames: readonly string[],
  files: readonly SourceFile[],
): Generator<void, Map<SourceFile, number[]>> {
  const indexes = new Map<SourceFile, WordIndex>();
  for (const file of files) {
    indexes.set(file, wordIndexOf(file));
    yield;
  }
  const words: Words = { forEnum: new Set([enumName]), forVariant: new Set(variantNames) };
  const size = (): number => words.forEnum.size + words.forVariant.size;
  for (let known = 0; known < size(); yield) {
    known = size();
    for (const index of indexes.values()) learn(words, index);
  }
  const mentions = new Map<SourceFile, number[]>();
  for (const [file, index] of indexes) {
    const offsets = seesEnum(words, index)
      ? [...words.forVariant].flatMap((word) => index.offsets.get(word) ?? [])
      : [];
    if (offsets.length > 0) mentions.set(file, offsets);
  }
  return mentions;
}

interface Words {
  readonly forEnum: Set<string>;
  readonly forVariant: Set<string>;
}

function seesEnum({ forEnum }: Words, { offsets }: WordIndex): boolean {
  for (const word of forEnum) if (offsets.has(word)) return true;
  return false;
}

function learn(known: Words, index: WordIndex): void {
  const { forEnum, forVariant } = known;
  const isNearEnum = seesEnum(known, index);
  for (const { keyword, name, words } of index.definitions) {
    // A macro can be given the enum by its caller.
    if (!isNearEnum && keyword !== "macro_rules") continue;
    const hasEnum = isNearEnum && words.some((word) => word === "Self" || forEnum.has(word));
    if (hasEnum) forEnum.add(name);
    const hasVariant = keyword !== "type" && words.some((word) => forVariant.has(word));
    if (keyword === "const" ? hasEnum : hasVariant) forVariant.add(name);
  }
  if ([...index.importedFrom].some((word) => forEnum.has(word))) for (const word of forVariant) forEnum.add(word);
}
