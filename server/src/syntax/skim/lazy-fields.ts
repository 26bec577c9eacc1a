const SOURCE = Symbol("source of the lazy fields");

/**
 * Gives a maker of objects that have these fields on top of the known ones, and read them all when one is first wanted.
 * The getters are inherited, so a spread leaves them out. With getters of its own, each object would be a hash table.
 */
export function withLazyFields<T>(fields: readonly string[]): (known: object, read: () => object) => T {
  class WithLazyFields {
    /** How to read them, or once that is done, what has them. */
    declare [SOURCE]: (() => object) | object;

    constructor(known: object, read: () => object) {
      this[SOURCE] = read;
      Object.assign(this, known);
    }
  }
  for (const field of fields) {
    Object.defineProperty(WithLazyFields.prototype, field, {
      enumerable: true,
      get(this: WithLazyFields): unknown {
        if (typeof this[SOURCE] === "function") this[SOURCE] = this[SOURCE]();
        return (this[SOURCE] as Record<string, unknown>)[field];
      },
    });
  }
  return (known, read) => new WithLazyFields(known, read) as T;
}
