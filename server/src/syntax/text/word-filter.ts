import { isWordCharacter, mayHaveWord } from "./lexer";

/** A search of the text is quicker than making the filter, until there have been about this many. */
const SEARCHES = 24;
/** Words repeat, so few of these are ever set. */
const CHARACTERS_PER_BIT = 2;

/** Tells again and again whether a text may have a word, as `mayHaveWord` does once. It is a Bloom filter with two hashes. */
export class WordFilter {
  private searches = 0;
  private bits: Uint8Array | undefined;

  constructor(private readonly text: string) {}

  mayHave(word: string): boolean {
    const hash = this.searches++ < SEARCHES ? undefined : hashOf(word);
    if (hash === undefined) return mayHaveWord(this.text, word);
    this.bits ??= bitsOf(this.text);
    const wanted = bitsInByte(hash);
    return ((this.bits[byteOf(hash, this.bits)] ?? 0) & wanted) === wanted && this.text.includes(word);
  }
}

const IS_WORD_CHARACTER = Uint8Array.from({ length: 0x80 }, (_, code) => Number(isWordCharacter(code)));

/** The length is a power of two. */
function bitsOf(text: string): Uint8Array {
  const bits = new Uint8Array(2 ** Math.ceil(Math.log2(text.length / CHARACTERS_PER_BIT / 8 + 1)));
  for (let index = 0, hash = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : 0;
    if (code < 0x80 && IS_WORD_CHARACTER[code] === 1) hash = extended(hash, code);
    else if (hash !== 0) {
      const at = byteOf(hash, bits);
      bits[at] = (bits[at] ?? 0) | bitsInByte(hash);
      hash = 0;
    }
  }
  return bits;
}

/** Undefined for a name that is not ASCII, which has several spellings, and for one whose hash is that of no word. */
function hashOf(word: string): number | undefined {
  let hash = 0;
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index);
    if (code >= 0x80 || IS_WORD_CHARACTER[code] !== 1) return undefined;
    hash = extended(hash, code);
  }
  return hash || undefined;
}

/** A step of FNV-1a. */
function extended(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

function byteOf(hash: number, bits: Uint8Array): number {
  return (hash >>> 6) & (bits.length - 1);
}

function bitsInByte(hash: number): number {
  return (1 << (hash & 7)) | (1 << ((hash >>> 3) & 7));
}
