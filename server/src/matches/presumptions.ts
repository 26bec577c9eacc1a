/** What may be taken for granted to decide a match that would be left undecided. No error rests on it. */
export type Presumption =
  /** An unfamiliar attribute macro leaves the code that it is on as written. */
  | { readonly kind: "attribute"; readonly macro: string }
  /** A macro that cannot be expanded runs the blocks that are passed to it as they are. */
  | { readonly kind: "call"; readonly macro: string }
  /** An unknown type is not empty. */
  | { readonly kind: "inhabited" };

/** The kinds that one analysis may make, and those that it has made. */
export class Presumptions {
  readonly made: Presumption[] = [];

  constructor(private readonly allowed: readonly Presumption["kind"][]) {}

  /** False if it may not be made. */
  make(presumption: Presumption): boolean {
    return this.allowed.includes(presumption.kind) && this.made.push(presumption) > 0;
  }
}

export const NO_PRESUMPTIONS = new Presumptions([]);
