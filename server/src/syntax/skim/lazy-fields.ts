const SOURCE = Symbol("source of the lazy fields");

interface Lazy {
  [SOURCE]: (() => object) | object;
}

/**
 * Gives a maker of objects that have these fields on top of the known ones, and read them all when one is first wanted.
 * The getters are inherited, so a spread leaves them out. With getters of its own, each object would be a hash table.
 */
export function withLazyFields<T>(fields: readonly string[]): (known: object, read: () => object) => T {
  class WithLazyFields {
    declare [SOURCE]: Lazy[typeof SOURCE];

    constructor(known: object, read: () => object) {
      this[SOURCE] = read;
      Object.assign(this, known);
    }
  }
  for (const field of fields) {
    Object.defineProperty(WithLazyFields.prototype, field, {
      enumerable: true,
      get(this: Lazy): unknown {
        if (typeof this[SOURCE] === "function") this[SOURCE] = this[SOURCE]();
        return (this[SOURCE] as Record<string, unknown>)[field];
      },
    });
  }
  return (known, read) => new WithLazyFields(known, read) as T;
}
