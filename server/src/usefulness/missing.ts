import { arityOf, type Places, UNLISTED, WILDCARD, type WitnessHead } from "./model";
import type { Split } from "./split";

/**
 * What the classes that no pattern names mean at one place. Whether an empty one may be left out, and whether an arm
 * for it is unreachable, are separate questions: rustc says yes to the first far more often than to the second.
 */
export class MissingCases<P> {
  constructor(
    private readonly places: Places<P>,
    private readonly place: P,
    private readonly split: Split,
    private readonly isScrutinee: boolean,
  ) {}

  /** Whether a wildcard is there for any of them. */
  canBeReached(): boolean {
    return this.some(this.isStrict() && this.places.isKnownValid(this.place));
  }

  /** Whether the match has to cover any of them. */
  mustBeCovered(): boolean {
    return this.some(this.mayOmitEmpty());
  }

  /** Those to be covered. rustc lists the empty ones last, and none at all beside a case that cannot be listed. */
  list(complete: boolean): WitnessHead[] {
    if (this.split.present.length === 0 && !this.isScrutinee) return this.mustBeCovered() ? [WILDCARD] : [];
    const all = [...this.split.missing()];
    if (!complete && all.includes(UNLISTED)) return [UNLISTED];
    const empty = new Set(all.filter((head) => this.isEmpty(head)));
    const inhabited = all.filter((head) => !empty.has(head));
    const named = inhabited.filter((head) => !this.isUnnamed(head));
    return [...named, ...(named.length < inhabited.length ? [UNLISTED] : []), ...(this.mayOmitEmpty() ? [] : empty)];
  }

  /** Those that have values and a name. */
  nameable(): WitnessHead[] {
    return [...this.split.missing()].filter((head) => !this.isUnnamed(head) && !this.isEmpty(head));
  }

  private some(skipEmpty: boolean): boolean {
    for (const head of this.split.missing()) if (!skipEmpty || !this.isEmpty(head)) return true;
    return false;
  }

  private isStrict(): boolean {
    return (
      this.places.exhaustivePatterns || (this.isScrutinee && this.places.constructorsOf(this.place).kind === "none")
    );
  }

  private mayOmitEmpty(): boolean {
    return this.isStrict() || this.places.isKnownValid(this.place);
  }

  private isUnnamed(head: WitnessHead): boolean {
    return head === UNLISTED || (head.kind === "variant" && this.places.statusOf(this.place, head.index) === "hidden");
  }

  private isEmpty(head: WitnessHead): boolean {
    const { places, place } = this;
    if (head.kind === "variant") return places.isEmptyVariant(place, head.index);
    if (head.kind === "slice") return arityOf(head) > 0 && places.isEmpty(places.elementOf(place));
    return head === WILDCARD;
  }
}

/** The same for a place below the scrutinee at which every pattern is a wildcard, without listing its constructors. */
export function untouchedCases<P>(places: Places<P>, place: P): WitnessHead[] {
  return (places.exhaustivePatterns || places.isKnownValid(place)) && places.isEmpty(place) ? [] : [WILDCARD];
}
