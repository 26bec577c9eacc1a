import { isWordCharacter, mayHaveWord } from "./lexer";

/** A search of the text is quicker than making the filter, until there have been about this many. */
const SEARCHES = 8;
/** Words repeat, so few of these are ever set. */
const CHARACTERS_PER_BIT = 2;

/** Tells again and again whether a text may have a word, as `mayHaveWord` does once. It is a Bloom filter with one hash. */
export class WordFilter {
  private searches = 0;
  private bits: Uint8Array | undefined;

  constructor(private readonly text: string) {}

  mayHave(word: string): boolean {
    if (this.searches++ < SEARCHES) return mayHaveWord(this.text, word);
    this.bits ??= bitsOf(this.text);
    let hash = 0;
    for (let index = 0; index < word.length; index++) {
      const code = word.charCodeAt(index);
      // A name that is not ASCII has several spellings.
      if (!isAsciiWordCharacter(code)) return mayHaveWord(this.text, word);
      hash = extended(hash, code);
    }
    const byte = this.bits[(hash >>> 3) % this.bits.length] ?? 0;
    return (byte & (1 << (hash & 7))) !== 0 && this.text.includes(word);
  }
}

function bitsOf(text: string): Uint8Array {
  const bits = new Uint8Array(Math.ceil(text.length / CHARACTERS_PER_BIT / 8) + 1);
  for (let index = 0, hash = 0; index <= text.length; index++) {
    const code = text.charCodeAt(index);
    if (isAsciiWordCharacter(code)) hash = extended(hash, code);
    else {
      const at = (hash >>> 3) % bits.length;
      bits[at] = (bits[at] ?? 0) | (1 << (hash & 7));
      hash = 0;
    }
  }
  return bits;
}

/** A step of FNV-1a. */
function extended(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

function isAsciiWordCharacter(code: number): boolean {
  return code < 0x80 && isWordCharacter(code);
}
