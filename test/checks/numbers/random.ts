/** A seeded source of choices, for generators whose output is a program and not worth shrinking. */
export class Random {
  constructor(private state: number) {}

  /** In `0..count`, by a 32-bit xorshift. */
  below(count: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * count);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Runs one of several generators. */
  oneOf<T>(...choices: (() => T)[]): T {
    return this.pick(choices)();
  }

  bits(count: number): bigint {
    let value = 0n;
    for (let done = 0; done < count; done += 16) value = (value << 16n) | BigInt(this.below(1 << 16));
    return BigInt.asUintN(count, value);
  }

  list<T>(count: number, make: (index: number) => T): T[] {
    return Array.from({ length: count }, (_, index) => make(index));
  }
}
