/**
 * The hash by which Cargo names a workspace's build folder: SipHash-1-3 with a zero key, over the bytes that Rust feeds
 * a hasher for a path. Nothing in that folder names its workspace, so it cannot be found by searching. Should Cargo
 * change the hash, the folder is not found, and what build scripts left there stays unknown.
 */

const wrapped = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotatedLeft = (value: bigint, bits: bigint): bigint => wrapped(value << bits) | (value >> (64n - bits));

/** Sixteen hexadecimal digits, for an absolute path of a Unix system. */
export function pathHash(path: string): string {
  const names = path
    .split("/")
    .filter(Boolean)
    .map((name) => Buffer.from(name));
  const lengths = names.reduce((mixed, { length }) => rotatedLeft(wrapped(mixed + BigInt(length)), 62n), 0n);
  const [low, high] = sipHash(Buffer.concat([...names, littleEndian(lengths)]));
  return littleEndian(wrapped(low * 3n + high)).toString("hex");
}

function littleEndian(value: bigint): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(value);
  return bytes;
}

/** The variant with 128 bits of output. */
function sipHash(message: Buffer): [bigint, bigint] {
  let [a, b, c, d] = [0x736f6d6570736575n, 0x646f72616e646f6dn ^ 0xeen, 0x6c7967656e657261n, 0x7465646279746573n];
  const mix = (rounds: number): bigint => {
    for (let round = 0; round < rounds; round++) {
      [a, c] = [wrapped(a + b), wrapped(c + d)];
      [a, b, d] = [rotatedLeft(a, 32n), rotatedLeft(b, 13n) ^ a, rotatedLeft(d, 16n) ^ c];
      [a, c] = [wrapped(a + d), wrapped(c + b)];
      [b, c, d] = [rotatedLeft(b, 17n) ^ c, rotatedLeft(c, 32n), rotatedLeft(d, 21n) ^ a];
    }
    return a ^ b ^ c ^ d;
  };
  const padded = Buffer.concat([message, Buffer.alloc(7 - (message.length % 8)), Buffer.of(message.length)]);
  for (let offset = 0; offset < padded.length; offset += 8) {
    const word = padded.readBigUInt64LE(offset);
    d ^= word;
    mix(1);
    a ^= word;
  }
  c ^= 0xeen;
  const low = mix(3);
  b ^= 0xddn;
  return [low, mix(3)];
}
